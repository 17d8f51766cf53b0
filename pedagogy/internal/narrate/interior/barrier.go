package interior

import (
	"context"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
)

var reductionDial = dial{
	"gamma", "Reduction γ", "Once the point is near the central path, μ is multiplied by γ.", "1/5",
	0.001, 0.95, &lesson.Slider{Min: 0.01, Max: 0.9, Step: 0.01},
}

var barrier = method{
	name: "barrier", title: "Logarithmic barrier method",
	summary: "A barrier keeps the point off the walls, and Newton’s method follows its minimum as it weakens.",
	choices: []lesson.Parameter{{
		Name: "side", Label: "Barrier on", Help: "Whether the barrier guards x or the dual slacks.", Default: "primal",
		Choices: []lesson.Choice{{Value: "primal", Label: "The primal problem"}, {Value: "dual", Label: "The dual problem"}},
	}},
	dials: []dial{reductionDial, bigDial}, mostColumns: mostFloatColumns, tell: tellBarrier,
}

type barrierStory struct {
	*story
	trace *interior.BarrierTrace
	view  dualView
}

func tellBarrier(ctx context.Context, s *story) error {
	t, err := interior.Barrier(ctx, s.form, s.settings, s.float(reductionDial), s.options["side"] == "dual")
	if err != nil || !s.begin(&t.Run, say("The barrier method replaces the walls by a penalty that is infinite on them. It finds the best point under that penalty, weakens the penalty, and repeats.")) {
		return err
	}
	b := barrierStory{s, t, s.dualView()}
	n := float64(len(t.Model.C))
	s.chart = func(k int) lesson.Block {
		return s.gapChart(k, scene.Series{Label: "nμ, the gap on the path", Style: scene.Guide, Values: seq.Of(len(s.points), func(k int) float64 { return n * b.mu(k) })})
	}
	s.describe = func(k int, it *lesson.Iteration) { it.Extra["mu"] = written(b.mu(k)) }
	s.setUp("Newton’s method on the barrier", b.idea)
	s.searchPath(t.Entry)
	s.startInside(t.Entry, t.Dual, func() blocks { return b.state(0) })
	s.wholeRun(say("A small $γ$ needs few values of $μ$, but more Newton steps for each."), s.canDrag() && !t.Dual)
	s.iterations(func(k int) []stage {
		return []stage{{"the Newton system", func() blocks { return b.system(k) }}, {"how far to go", func() blocks { return b.length(k) }}}
	}, b.outcome)
	s.end()
	return nil
}

// mu returns the μ of the step that led to iterate k.
func (b barrierStory) mu(k int) float64 {
	if k == 0 {
		return b.trace.Entry.Mu
	}
	return b.trace.Steps[k-1].Mu
}

func (b barrierStory) idea() blocks {
	rule := paragraph(say("The *decrement* $δ$ is the length of that direction, each entry taken relative to its variable. Once $δ ≤ #1$ the point is near the path, and $μ$ is multiplied by $γ #2$.", interior.Centred, b.setting(reductionDial)))
	if b.trace.Dual {
		return append(blocks{
			paragraph(say("The dual barrier method maximises $b^T y + μ ∑_j \\text{ln} s_j$, where $s = c - A^T y$. With $s$ on the diagonal of $S$, and $e$ all ones, Newton’s direction is given by")),
			equations("A S^{-2} A^T Δy", "b/μ - A S^{-1} e", "Δs", "-A^T Δy"), rule, floatNote(),
		}, b.view.picture(0, scene.Overlay{}, false)...)
	}
	return append(blocks{
		paragraph(say("For a fixed $μ$, Newton’s method minimises the barrier function while keeping $Ax = b$. With $x$ on the diagonal of $X$, and $e$ all ones, its direction is given by")),
		equations("A X^2 A^T y", "A X^2 c - μ A X e", "Δx", "x - X^2 (c - A^T y)/μ"), rule, floatNote(),
	}, b.region(0, b.contours(b.mu(0)))...)
}

func (b barrierStory) contours(mu float64) scene.Overlay {
	path, exists := b.path()
	if !exists {
		return scene.Overlay{}
	}
	at := path.At(mu)
	return scene.Overlay{Curves: append(contourCurves(path, at), scene.Curve{
		Shape: scene.Dots, Style: scene.CentralPath, Points: [][]float64{b.run.Model.Point(at.X)}, Label: "μ ≈ " + plain(mu),
	})}
}

func (b barrierStory) system(k int) blocks {
	at, step := b.run.States[k-1], b.trace.Steps[k-1]
	lead := say("The point is not yet near the path for $μ #1$, so $μ$ stays.", equals(step.Mu))
	if step.Mu != b.mu(k-1) {
		lead = say("The point is near the path, so lower $μ #1$ to $γμ #2$.", equals(b.mu(k-1)), equals(step.Mu))
	}
	words := blocks{paragraph(lead, say("The Newton system at this point is:"))}
	if b.trace.Dual {
		return slices.Concat(words, b.normalAt(inverses(at.S), "Δy", step.Solved), b.view.picture(k-1, scene.Overlay{}, false))
	}
	return slices.Concat(words, b.normalAt(at.X, "y", step.Solved), b.closeUp(k-1, b.contours(step.Mu)))
}

func (b barrierStory) length(k int) blocks {
	at, step := b.run.States[k-1], b.trace.Steps[k-1]
	words := paragraph(say("The decrement is $δ #1$.", equals(step.Decrement)), wallAhead(b.story, step.Wall),
		say("Along the direction, the barrier function is best at a step of $α #1$.", equals(step.Length)))
	if b.trace.Dual {
		move := scene.Overlay{Move: [][]float64{at.Y, along(at.Y, step.Length, step.Direction.Y)}}
		return append(blocks{words, b.table("The direction", list("s_j", at.S), rates("Δs_j", step.Direction.S, true, step.Wall))}, b.view.picture(k-1, move, true)...)
	}
	picture := b.contours(step.Mu)
	picture.Move = b.points[k-1 : k+1]
	return append(blocks{words, b.table("The direction", list("x_j", at.X), rates("Δx_j", step.Direction.X, false, step.Wall))}, b.closeUp(k-1, picture)...)
}

func (b barrierStory) outcome(k int) blocks {
	step := b.trace.Steps[k-1]
	verdict := say("The decrement is now $δ #1$: still above #2, so the next step keeps this $μ$.", equals(step.Remaining), interior.Centred)
	if step.Remaining <= interior.Centred {
		verdict = say("The decrement is now $δ #1$, so the point is near the path for this $μ$.", equals(step.Remaining))
	}
	where := b.positionOn(b.trace.Dual, k)
	return append(blocks{paragraph(say("With $μ #1$, Newton’s method takes a step of $α #2$.", equals(step.Mu), equals(step.Length)), where, verdict)}, b.state(k)...)
}

func (b barrierStory) state(k int) blocks {
	at := b.run.States[k]
	standing := b.estimate(b.trace.Dual, k, "For what it is worth, $x^T s #1$.")
	if b.trace.Dual {
		note := paragraph(say("The Newton system at this point gives an estimate of $x$."), standing)
		return slices.Concat(blocks{pairTable(b.story, at.Pair), note}, b.view.picture(k, scene.Overlay{}, false), blocks{b.chart(k)})
	}
	note := paragraph(say("The Newton system at this point gives a $y$, and so an estimate $s = c - A^T y$."), standing)
	return append(blocks{pairTable(b.story, at.Pair), note}, b.progress(k, b.contours(b.mu(k)))...)
}
