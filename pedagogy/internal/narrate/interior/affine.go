package interior

import (
	"context"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
)

var shareDial = dial{
	"alpha", "Step share α", "The share of the way that each step goes.", "9/10",
	0.05, 0.999, &lesson.Slider{Min: 0.1, Max: 0.99, Step: 0.01},
}

var reachChoice = []lesson.Parameter{{
	Name: "reach", Label: "Step towards", Help: "Whether α is a share of the way to the rim of the ellipsoid or to the boundary of the region.", Default: "rim",
	Choices: []lesson.Choice{{Value: "rim", Label: "The rim of the ellipsoid"}, {Value: "wall", Label: "The boundary of the region"}},
}}

var affine = method{
	name: "affine", title: "Affine scaling",
	summary: "Fit an ellipse inside the region round the point, and step towards its best point.",
	choices: reachChoice, dials: []dial{shareDial, bigDial}, mostColumns: mostFloatColumns,
	tell: func(ctx context.Context, s *story) error { return tellAffine(ctx, s, interior.PrimalAffine) },
}

var dualAffine = method{
	name: "dual-affine", title: "Dual affine scaling",
	summary: "Affine scaling in the dual region, with estimates of the primal point on the side.",
	choices: reachChoice, dials: []dial{shareDial, bigDial}, mostColumns: mostFloatColumns,
	tell: func(ctx context.Context, s *story) error { return tellAffine(ctx, s, interior.DualAffine) },
}

type affineStory struct {
	*story
	trace *interior.AffineTrace
	reach interior.Reach
	view  dualView
}

func tellAffine(ctx context.Context, s *story, run func(context.Context, *interior.Form, interior.Settings, interior.Reach) (*interior.AffineTrace, error)) error {
	reach := interior.Reach{Share: s.float(shareDial), ToWall: s.options["reach"] == "wall"}
	t, err := run(ctx, s.form, s.settings, reach)
	if err != nil {
		return err
	}
	plan := say("Affine scaling fits an ellipsoid inside the region, round the current point. The best point of an ellipsoid is easy to find, so the method steps towards it and fits a new one.")
	if t.Dual {
		plan = say("Dual affine scaling works on the dual problem. It fits an ellipsoid round the current dual point, steps towards the ellipsoid’s best point, and reads off an estimate of the primal point.")
	}
	if !s.begin(&t.Run, plan) {
		return nil
	}
	a := affineStory{s, t, reach, s.dualView()}
	s.setUp("The scaling ellipsoid", a.idea)
	s.searchPath(t.Entry)
	s.startInside(t.Entry, t.Dual, func() blocks { return a.state(0) })
	advice := say("Nothing draws this method back to the central path. From a start near a wall, it can creep along that wall.")
	if t.Dual {
		advice = say("The picture shows the estimates of $x$, which may lie outside the region until the end.")
	}
	s.wholeRun(advice, s.canDrag() && !t.Dual)
	s.iterations(func(k int) []stage {
		return []stage{{"the best direction", func() blocks { return a.system(k) }}, {"how far to go", func() blocks { return a.length(k) }}}
	}, func(k int) blocks {
		step := say("The step goes the share $α #1$ of the way to the ellipsoid’s best point.", s.setting(shareDial))
		if wall := t.Steps[k-1].Wall; reach.ToWall && wall.Found {
			step = say("The step goes the share $α #1$ of the way to where #2 would reach zero.", s.setting(shareDial), blocker(s, wall))
		}
		return append(blocks{paragraph(step, s.positionOn(t.Dual, k))}, a.state(k)...)
	})
	s.end()
	return nil
}

func (a affineStory) idea() blocks {
	if a.trace.Dual {
		return append(blocks{
			paragraph(say("Measure each dual slack in units of its current value. Then every wall is at distance 1 or more, so the ball $∑_j (Δs_j / s_j)^2 ≤ 1$ stays in the dual region. In $y$ it is an *ellipsoid*."),
				say("With $s$ on the diagonal of $S$, its point with the largest $b^T y$ lies in the direction $v$:")),
			equations("A S^{-2} A^T v", "b", "x", "S^{-2} A^T v"),
			paragraph(say("This $x$ satisfies $Ax = b$, and estimates the primal optimum.")), floatNote(),
		}, a.drawn(0, nil)...)
	}
	return append(blocks{
		paragraph(say("Measure each variable in units of its current value. Then every wall is at distance 1 or more, so the ball $∑_j (Δx_j / x_j)^2 ≤ 1$ stays in the region. In the usual units it is an *ellipsoid*."),
			say("With $x$ on the diagonal of $X$, its cheapest point is $x + Δx$:")),
		equations("A X^2 A^T y", "A X^2 c", "s", "c - A^T y", "Δx", "-X^2 s / ‖Xs‖"), floatNote(),
	}, a.drawn(0, nil)...)
}

// drawn shows the ellipsoid at iterate k, with an arrow along d if that is not nil.
func (a affineStory) drawn(k int, d *interior.Pair[float64]) blocks {
	at, m := a.run.States[k], a.run.Model
	if a.trace.Dual {
		overlay := scene.Overlay{Curves: ellipse(at.Y, m.DualEllipsoid(at.S), scene.Ellipse)}
		if d != nil {
			overlay.Move = [][]float64{at.Y, along(at.Y, 1, d.Y)}
		}
		return a.view.picture(k, overlay, true)
	}
	var overlay scene.Overlay
	if d != nil {
		overlay = a.heading(k, d.X)
	}
	overlay.Curves, overlay.Level = ellipse(a.points[k], m.Ellipsoid(at.X), scene.Ellipse), true
	return a.closeUp(k, overlay)
}

func (a affineStory) system(k int) blocks {
	at, step := a.run.States[k-1], a.trace.Steps[k-1]
	words, system := say("At this point, $A X^2 A^T y = A X^2 c$ reads:"), a.normalAt(at.X, "y", step.Solved)
	if a.trace.Dual {
		words, system = say("At this point, $A S^{-2} A^T v = b$ reads:"), a.normalAt(inverses(at.S), "v", step.Solved)
	}
	return slices.Concat(blocks{paragraph(words)}, system, a.drawn(k-1, nil))
}

func (a affineStory) length(k int) blocks {
	at, step := a.run.States[k-1], a.trace.Steps[k-1]
	length := say("Go the share $α #1$ of the way to the rim.", a.setting(shareDial))
	if a.reach.ToWall && step.Wall.Found {
		length = say("Go the share $α #1$ of that: a step of about #2.", a.setting(shareDial), step.Length)
	}
	table := a.table("The direction", list("x_j", at.X), list("s_j", at.S), rates("Δx_j", step.Direction.X, false, step.Wall))
	if a.trace.Dual {
		table = a.table("The direction", list("s_j", at.S), rates("Δs_j", step.Direction.S, true, step.Wall))
	}
	words := paragraph(say("A step of 1 reaches the best point of the ellipsoid, on its rim."), wallAhead(a.story, step.Wall), length)
	return append(blocks{words, table}, a.drawn(k-1, &step.Direction)...)
}

func (a affineStory) state(k int) blocks {
	at := a.run.States[k]
	standing := a.estimate(a.trace.Dual, k, "In place of the gap we watch $∑_j |x_j s_j| #1$.")
	return slices.Concat(blocks{pairTable(a.story, at.Pair), paragraph(standing)}, a.drawn(k, nil), blocks{a.chart(k)})
}
