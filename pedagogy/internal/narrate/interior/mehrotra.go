package interior

import (
	"context"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
)

var (
	boldThetaDial  = thetaDial.withUsual("99/100")
	correctorsDial = dial{
		"correctors", "Gondzio’s correctors", "How many further correctors each iteration may try.", "0",
		0, 3, &lesson.Slider{Min: 0, Max: 3, Step: 1},
	}
)

var mehrotra = method{
	name: "mehrotra", title: "Mehrotra’s predictor-corrector method",
	summary: "The method in real solvers: predict, choose how much to centre, and correct, all with one matrix.",
	dials:   []dial{boldThetaDial, correctorsDial, digitsDial}, mostColumns: mostExactColumns, tell: tellMehrotra,
}

type mehrotraStory struct {
	*story
	trace *interior.MehrotraTrace
	theta number
}

func tellMehrotra(ctx context.Context, s *story) error {
	theta := s.number(boldThetaDial)
	t, err := interior.Mehrotra(ctx, s.form, s.settings, theta, s.whole(correctorsDial))
	if err != nil || !s.begin(&t.Run, say("Mehrotra’s method first tries a Newton step straight for the optimum. From how well that would go, it learns how much to steer back to the central path, and what to correct.")) {
		return err
	}
	m := mehrotraStory{s, t, theta}
	s.chart = s.residualChart
	s.describe = func(k int, it *lesson.Iteration) {
		s.describeExactly(it, t.Iterates[k], t.Iterates[k].X, k)
		if k > 0 {
			step := t.Steps[k-1]
			it.Extra["sigma"], it.Extra["primal_step"], it.Extra["dual_step"] = step.Sigma.String(), step.Move.Primal.String(), step.Move.Dual.String()
		}
	}
	exactStart(s, t.Iterates[0], number.Float, say("Take the shortest $x$ and $s$ that satisfy the equations, raise them until all are well above zero, and keep two digits."))
	s.setUp("Three directions, one matrix", m.idea)
	s.wholeRun(say("Gondzio’s correctors use the same matrix again, to lengthen a step that one product holds back."), true)
	s.iterations(m.stages, func(k int) blocks {
		move := t.Steps[k-1].Move
		return s.exactOutcome(k, t.Iterates[k], say("The steps are $α_P #1$ and $α_D #2$.", equals(move.Primal), equals(move.Dual)))
	})
	s.end()
	return nil
}

func (m mehrotraStory) idea() blocks {
	table := lesson.Table{Caption: say("The three right-hand sides"), Head: lesson.Headings("Direction", lesson.M("A Δx"), lesson.M("A^T Δy + Δs"), lesson.M("s_j Δx_j + x_j Δs_j")), Body: []lesson.TableRow{
		lesson.Cells("Predictor", lesson.M("r_P"), lesson.M("r_D"), lesson.M("-x_j s_j")),
		lesson.Cells("Centring", 0, 0, lesson.M("σμ")),
		lesson.Cells("Corrector", 0, 0, lesson.M(`-Δx_j^\text{aff} Δs_j^\text{aff}`)),
	}}
	return append(blocks{
		paragraph(say("Each iteration solves the Newton system for three right-hand sides, and adds up the directions. All three share the matrix $A X S^{-1} A^T$, with $x$ and $s$ on the diagonals of $X$ and $S$, so it is factored only once."),
			say("The predictor is also called the affine direction, so “aff” marks its values.")),
		table, m.arithmeticNote(),
	}, m.region(0, scene.Overlay{})...)
}

func (m mehrotraStory) stages(k int) []stage {
	it, step := m.trace.Iterates[k-1], m.trace.Steps[k-1]
	changes := func(caption string, d interior.Pair[number], before ...listing) lesson.Table {
		return m.table(caption, append(before, list("Δx_j", d.X), list("Δs_j", d.S))...)
	}
	stages := []stage{
		{"the Newton system", func() blocks {
			return slices.Concat(blocks{paragraph(say("The *predictor* aims every product, and both residuals, at zero. Its normal equations are:"))},
				normalEquations("Δy", m.normalOf(it), step.Predictor.Direction.Y), blocks{m.productPlane(productsOf(it), nil, nil)})
		}},
		{"the predictor", func() blocks {
			p := step.Predictor
			return append(blocks{
				paragraph(say("Going no further than a wall or the whole step, the predictor allows $α_P #1$ for $x$ and $α_D #2$ for $s$.", equals(p.Primal), equals(p.Dual)),
					say("That would take the mean product from $μ #1$ to $μ_\\text{aff} #2$.", equals(it.Mu), equals(step.PredictedMu))),
				m.moveTable(it, p),
			}, m.arrows(k, 1, false)...)
		}},
		{"how much to centre", func() blocks {
			share := say("Mehrotra’s rule takes $(μ_\\text{aff} / μ)^3$ to three digits: $σ #1$.", equals(step.Sigma.Float()))
			if step.Sigma.IsOne() {
				share = say("This predictor lowers $μ$ by next to nothing, if at all, so $σ$ takes its largest value, 1.")
			}
			return append(blocks{
				paragraph(say("The better the predictor does, the less centring is needed."), share, say("The *centring* direction aims to add $σμ #1$ to every product.", equals(step.Sigma.Mul(it.Mu).Float()))),
				changes("The centring direction", step.Centring),
			}, m.arrows(k, 2, false)...)
		}},
		{"the corrector", func() blocks {
			return append(blocks{
				paragraph(say("Newton’s method ignores the term $Δx_j Δs_j$ in each new product. The predictor tells roughly how large it will be, and the *corrector* cancels that much.")),
				changes("The corrector", step.Corrector, list(`\text{Ignored}`, step.Errors)),
			}, m.arrows(k, 3, false)...)
		}},
	}
	for count, c := range step.Gondzio {
		stages = append(stages, stage{"one of Gondzio’s correctors", func() blocks {
			fate := "It would change the steps from #1 and #2 to #3 and #4. That is no real gain, so it is dropped."
			if c.Kept {
				fate = "It changes the steps from #1 and #2 to #3 and #4, and is kept."
			}
			return append(blocks{
				paragraph(say("Try steps up to 0.3 longer than the walls allow. A further corrector pulls the products there that are more than ten times above or below $σμ$ back towards that range."),
					say(fate, shown(c.Before.Primal), shown(c.Before.Dual), shown(c.After.Primal), shown(c.After.Dual))),
				changes("Gondzio’s corrector", c.Direction, list(`\text{Trial product}`, c.Trial), list(`\text{Change}`, c.Changes)),
			}, m.arrows(k, 4+count, false)...)
		}})
	}
	return append(stages, stage{"how far to go", func() blocks { return m.length(k) }})
}

func (m mehrotraStory) length(k int) blocks {
	step := m.trace.Steps[k-1]
	move, drawn := step.Move, 3
	for _, c := range step.Gondzio {
		if c.Kept {
			drawn++
		}
	}
	side := func(name, symbol string, block interior.Block[number], length number) lesson.Text {
		if length.IsOne() {
			return say("For #1 the whole step fits: $#2 = 1$.", lesson.Name(name), lesson.M(symbol))
		}
		return say("For #1 the wall is at a step of about #5, where #2 reaches zero, so $#3 #4$.", lesson.Name(name), blocker(m.story, block), lesson.M(symbol), equals(length), block.Length.Float())
	}
	return append(blocks{
		paragraph(say("Add up the directions. Each side goes at most the share $θ = #1$ of the way to its own wall.", m.theta),
			side("x", "α_P", move.PrimalBlock, move.Primal), side("s", "α_D", move.DualBlock, move.Dual)),
		m.moveTable(m.trace.Iterates[k-1], move),
	}, m.arrows(k, drawn, true)...)
}

// moveTable gives the point in decimals, which is how the start was rounded.
func (m mehrotraStory) moveTable(it interior.Iterate, move interior.Move) lesson.Table {
	return m.table("The point and the direction", list("x_j", narrate.Floats(it.X)), rates("Δx_j", move.Direction.X, false, move.PrimalBlock),
		list("s_j", narrate.Floats(it.S)), rates("Δs_j", move.Direction.S, true, move.DualBlock))
}

// arrows draws the first so many parts of the direction head to tail, and perhaps the step taken.
func (m mehrotraStory) arrows(k, count int, taken bool) blocks {
	step := m.trace.Steps[k-1]
	parts := slices.Concat([]interior.Pair[number]{step.Predictor.Direction, step.Centring, step.Corrector},
		seq.Map(step.Gondzio, func(c interior.Correction) interior.Pair[number] { return c.Direction }))
	kinds := []scene.Entry{
		{Label: "predictor", Style: scene.Predictor}, {Label: "centring", Style: scene.Compared(4)},
		{Label: "corrector", Style: scene.Corrector}, {Label: "Gondzio", Style: scene.Compared(2)},
	}
	overlay, tail := scene.Overlay{Legend: kinds[:min(count, len(kinds))]}, m.points[k-1]
	var newest [][]float64
	for at, part := range parts[:count] {
		head := along(tail, 1, m.run.Model.Direction(narrate.Floats(part.X)))
		newest, tail = [][]float64{tail, head}, head
		overlay.Curves = append(overlay.Curves, scene.Curve{Shape: scene.Arrows, Style: kinds[min(at, len(kinds)-1)].Style, Points: newest})
	}
	if taken {
		overlay.Move = m.points[k-1 : k+1]
		return m.closeUp(k-1, overlay)
	}
	// A later part is often far shorter than the predictor. Show it, with some of its surroundings.
	const surroundings = 1.5
	d := along(newest[1], -1, newest[0])
	return magnified(m.region(k-1, overlay), [][]float64{along(newest[0], -surroundings, d), along(newest[1], surroundings, d)})
}
