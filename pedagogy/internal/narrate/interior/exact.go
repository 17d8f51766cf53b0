package interior

import (
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// What the methods that work in fractions, from a start off the equations, say alike.

func (s *story) arithmeticNote() lesson.Block {
	return lesson.Toned(lesson.Aside, say("Each system is solved exactly. Fractions grow fast, so a new point is rounded to #1 significant digits once its fractions are longer than that. Long numbers are shown to #2 digits.", s.run.Settings.Digits, shownDigits))
}

// chosenStart says how a start that the reader gave was used.
func (s *story) chosenStart() lesson.Text {
	switch {
	case s.settings.Start == nil:
		return nil
	case s.startTouchesWall():
		return say("Your start replaces those values of $x$, except where it would make one zero or negative.")
	}
	return say("Your start replaces those values of $x$.")
}

func (s *story) startTouchesWall() bool {
	return s.settings.Start != nil && slices.ContainsFunc(s.form.Lift(s.settings.Start), func(v number) bool { return v.Sign() <= 0 })
}

// noteStart readies the remark on a start that is not strictly inside.
func (s *story) noteStart() {
	if s.startTouchesWall() {
		s.movedStart = say("The point that you chose is not strictly inside. A variable or slack that it would make zero or negative keeps its usual starting value.")
	}
}

// exactStart adds the step that shows the first iterate, as fractions or as decimals.
func exactStart[T value](s *story, it interior.Iterate, as func(number) T, how lesson.Text) {
	s.noteStart()
	s.setUp("The start", func() blocks {
		x, slacks := seq.Map(it.X, as), seq.Map(it.S, as)
		return append(blocks{
			paragraph(how, s.chosenStart(), say("The gap is $x^T s #1$, and the mean product $μ #2$.", equals(it.Gap), equals(it.Mu))),
			s.table("The start", list("x_j", x), list("s_j", slacks), list("x_j s_j", products(x, slacks)), list("r_D", seq.Map(it.DualResidual, as))),
			paragraph(say("The equations need not hold yet. What they lack are the *residuals*: $r_D = c - A^T y - s$ is in the table."), duals("The other is $r_P = b - Ax #1$.", seq.Map(it.PrimalResidual, as)),
				say("While any residual is left, a small gap does not show that the point is nearly optimal.")),
		}, s.progress(0, scene.Overlay{})...)
	})
}

func (s *story) normalOf(it interior.Iterate) [][]rational.Number {
	return s.form.Normal(seq.Of(len(s.form.C), func(j int) rational.Number { return it.X[j].Div(it.S[j]) }))
}

// stepLength shows a direction, and the step along it from iterate k.
func (s *story) stepLength(k int, it interior.Iterate, step interior.NewtonStep, theta rational.Number, picture scene.Overlay) blocks {
	length := say("To stay inside, go the share $θ = #1$ of that: $α #2$.", theta, equals(step.Length))
	switch {
	case !step.Block.Found:
		length = say("Take the whole Newton step: $α = 1$.")
	case step.Length.IsOne():
		length = say("The share $θ = #1$ of that leaves room for the whole Newton step: $α = 1$.", theta)
	}
	return append(blocks{
		paragraph(say("From $Δy$, the equations give $Δs$ and then $Δx$."), wallAhead(s, step.Block), length),
		directionTable(s, it.Pair, step.Direction, step.Block),
	}, s.closeUp(k, picture)...)
}

// residuals gives the sizes of what iterate k leaves of the equations.
func (s *story) residuals(k int) lesson.Text {
	state := s.run.States[k]
	return say("The residuals have lengths $‖r_P‖ #1$ and $‖r_D‖ #2$.", equals(state.PrimalResidual), equals(state.DualResidual))
}

func (s *story) rounding(it interior.Iterate) blocks {
	if !it.Rounded {
		return nil
	}
	return blocks{lesson.Toned(lesson.Aside, say("This point is rounded to #1 digits, which adds a little to the residuals.", s.run.Settings.Digits))}
}

// exactOutcome shows iterate k, after a sentence on the step that led to it.
func (s *story) exactOutcome(k int, it interior.Iterate, step lesson.Text) blocks {
	point := s.form.Point(it.X)
	content := blocks{
		paragraph(step, say("The point is #1, where $#2 #3$.", placeOf(s, point), s.Z, equals(s.Problem.Value(point))), duals("The dual variables are $y #1$.", it.Y)),
		pairTable(s, it.Pair),
		paragraph(say("The gap is $x^T s #1$, so $μ #2$.", equals(it.Gap), equals(it.Mu)), s.residuals(k)),
	}
	return append(append(content, s.rounding(it)...), s.progress(k, scene.Overlay{})...)
}

func productsOf(it interior.Iterate) []float64 {
	return products(narrate.Floats(it.X), narrate.Floats(it.S))
}
