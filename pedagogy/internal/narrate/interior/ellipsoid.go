package interior

import (
	"context"
	"math"
	"slices"

	"pivotlab/internal/methods/ellipsoid"
	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

var radiusDial = dial{name: "radius", label: "Radius", help: "The radius of the first ball. Left empty, it is chosen from the problem’s numbers.", low: 1e-9, high: 1e15}

// cutStyle is solid, and differs from the ellipsoids and the trail in colour.
var cutStyle = scene.Compared(4)

var ellipsoidMethod = method{
	name: "ellipsoid", title: "Ellipsoid method",
	summary: "Trap the optimum in an ellipsoid, cut away part of it, and wrap what is left in a smaller one.",
	choices: []lesson.Parameter{{
		Name: "cut", Label: "Cuts", Help: "A deep cut lies on the constraint itself, and a central one passes through the centre.", Default: "deep",
		Choices: []lesson.Choice{{Value: "deep", Label: "Deep"}, {Value: "central", Label: "Central"}},
	}},
	dials: []dial{radiusDial}, mostColumns: mostFloatColumns, tell: tellEllipsoid,
}

type ellipsoidStory struct {
	*story
	trace   *ellipsoid.Trace
	central bool
}

func tellEllipsoid(ctx context.Context, s *story) error {
	central := s.options["cut"] == "central"
	t, err := ellipsoid.Solve(ctx, s.Problem, ellipsoid.Settings{Central: central, Tolerance: s.settings.Tolerance, Centre: s.settings.Start, Radius: s.float(radiusDial)})
	if err != nil {
		return err
	}
	e := ellipsoidStory{s, t, central}
	s.finish, s.points = t.Finish, seq.Map(t.States, func(state ellipsoid.State) []float64 { return state.Centre })
	s.frame(slices.Concat(seq.Map(t.States[0].Axes, func(axis []float64) []float64 { return along(t.Ball.Centre, 1, axis) }),
		seq.Map(t.States[0].Axes, func(axis []float64) []float64 { return along(t.Ball.Centre, -1, axis) })))
	s.radius, s.chart, s.describe = t.Ball.Radius, e.volumes, e.figures
	s.steps = append(s.steps, s.Opening(say("The ellipsoid method traps the optimum in an ellipsoid. It cuts off a part that cannot hold the optimum, wraps the rest in a smaller ellipsoid, and repeats.")))
	s.setUp("The first ball", e.ball)
	if e.dimension() > 0 {
		s.setUp("One cut", e.idea)
	}
	s.wholeRun(say("The centres may jump in and out of the region. What shrinks steadily is the volume."), true)
	s.iterations(func(k int) []stage {
		return []stage{{"choose the cut", func() blocks { return e.choice(k) }}, {"wrap what is left", func() blocks { return e.update(k) }}}
	}, e.outcome)
	s.stop(func(k int) float64 { return t.States[k].Gap }, e.whyStopped)
	if t.Finish.By == interior.Rewriting || t.Finish.By == interior.Rounding {
		s.standardForm(finishing)
	}
	s.conclude()
	return nil
}

func (e ellipsoidStory) dimension() int { return len(e.trace.States[0].Axes) }

func (e ellipsoidStory) volumes(k int) lesson.Block {
	states := e.trace.States
	return wideChart("relative volume", true, k,
		scene.Series{Label: "volume", Values: seq.Map(states, func(state ellipsoid.State) float64 { return math.Exp(state.Volume) })},
		e.promise(func(k int) float64 { return math.Exp(-float64(k) / float64(2*e.dimension()+2)) }))
}

func (e ellipsoidStory) figures(k int, it *lesson.Iteration) {
	state := e.trace.States[k]
	if it.Extra["log_volume"] = written(state.Volume); state.Best != nil {
		it.Extra["best"], it.Extra["gap"] = written(e.objectiveAt(state.Best)), written(state.Gap)
	}
}

func (e ellipsoidStory) shape(k int, style scene.Style) []scene.Curve {
	return ellipse(e.points[k], e.trace.States[k].Matrix(), style)
}

func (e ellipsoidStory) ball() blocks {
	ball := e.trace.Ball
	trust := say("The bounds that the constraints imply put the whole region inside it.")
	if !ball.Certain {
		trust = say("Nothing guarantees that it holds an optimum: the method looks only there, and the finish checks the result exactly.")
	}
	var flat lesson.Text
	switch m := e.dimension(); {
	case m == 0:
		flat = say("The equations leave only its centre to examine.")
	case m < len(ball.Centre):
		flat = say(lesson.ByCount(m, "The equations leave one dimension, and only that part of the ball is kept: a segment.", "The equations leave #1 dimensions, and only that part of the ball is kept."), m)
	}
	return append(blocks{
		paragraph(say("Start with the ball of radius #1 round #2.", ball.Radius, e.place(ball.Centre)), trust, flat),
		paragraph(say("Every constraint is loosened by about #1, so that even a region that is a single point has some volume. Until the finish, “feasible” allows for that.", lesson.Rounded(e.trace.Loosened, 2))), floatNote(),
	}, e.region(0, scene.Overlay{Curves: e.shape(0, scene.Ellipse)})...)
}

func (e ellipsoidStory) idea() blocks {
	m := e.dimension()
	place := say("A *deep cut* lies on the border of those points, the share $α$ of the way from the centre to the rim.")
	if e.central {
		place = say("A *central cut* is parallel to the border of those points, and passes through the centre.")
	}
	return append(blocks{
		paragraph(say("If the centre breaks a constraint, every point beyond that constraint’s boundary can be cut off.")),
		paragraph(say("If the centre is feasible, every point that is worse than the best feasible centre so far can be cut off. That is the *sliding objective*.")),
		paragraph(place),
		paragraph(say(lesson.ByCount(m,
			"The smallest ellipsoid round the rest is smaller than the old one. In 1 dimension it is simply the rest of the segment.",
			"The smallest ellipsoid round the rest is smaller than the old one. In $m = #1$ dimensions its volume is at most $e^{-1/(2m + 2)} ≈ #2$ times as large."), m, math.Exp(-1/float64(2*m+2)))),
	}, e.cutPicture(0, false)...)
}

// reason says why a cut is made at the centre of ellipsoid k, which the subject names.
func (e ellipsoidStory) reason(subject string, k int, cut ellipsoid.Cut) lesson.Text {
	p, state := e.Problem, e.trace.States[k]
	end := func(bounds lp.Interval) lp.Interval {
		if cut.Lower {
			return lp.Interval{Lower: bounds.Lower}
		}
		return lp.Interval{Upper: bounds.Upper}
	}
	switch cut.Kind {
	case ellipsoid.Row:
		row := p.Rows[cut.Index]
		return say("#1 breaks #2, so cut with #3.", subject, lesson.Name(row.Name), narrate.Within(narrate.Linear(p, row.Terms).Math(), end(row.Bounds)))
	case ellipsoid.Bound:
		return say("#1 breaks #2, so cut with that.", subject, narrate.Within(narrate.Variable(p, cut.Index), end(p.Variables[cut.Index].Bounds)))
	case ellipsoid.Rim:
		return say("#1 is outside the first ball, so cut along that ball’s rim.", subject)
	default:
		standing := "#4 is feasible, but no better than an earlier one. Keep the points with $#1 #2 #3$."
		if slices.Equal(state.Best, state.Centre) {
			standing = "#4 is feasible, and the best so far. Keep the points with $#1 #2 #3$."
		}
		return say(standing, e.Z, narrate.BySense[lesson.Operator](p.Sense, "≥", "≤"), lesson.Rounded(e.objectiveAt(state.Best), 7), subject)
	}
}

func (e ellipsoidStory) choice(k int) blocks {
	step := e.trace.Steps[k-1]
	depth := say("The cut passes through the centre: its depth is $α = 0$.")
	if e.central {
		depth = say("A central cut runs parallel to that border, through the centre: its depth is $α = 0$.")
	} else if step.Depth > 0 {
		depth = say("The cut has depth $α #1$: it lies that share of the way from the centre to the rim.", equals(step.Depth))
	}
	content := blocks{paragraph(say("The centre is #1.", e.place(e.points[k-1])), e.reason("It", k-1, step.Cut)), paragraph(depth)}
	if q := e.trace.States[k-1].Matrix(); len(q) == e.dimension() && len(q) > 1 && len(q) <= mostRowsOfMatrix {
		content = append(content, paragraph(say("The ellipsoid is the points whose offset $v$ from the centre has $v^T Q^{-1} v ≤ 1$, with")),
			lesson.Display(lesson.Row{lesson.Name("Q"), relation(slices.Concat(q...)...), lesson.MatrixOf(q)}))
	}
	return append(content, e.cutPicture(k-1, false)...)
}

func (e ellipsoidStory) update(k int) blocks {
	step := e.trace.Steps[k-1]
	if e.dimension() == 1 {
		return append(blocks{paragraph(say("What is left of the segment is the next one. Its length is $(1 - α)/2 #1$ times the old length.", equals(step.Shrink)))}, e.cutPicture(k-1, true)...)
	}
	line := func(name, formula string, v float64) lesson.Line {
		return lesson.Line{Cells: []lesson.Math{lesson.M(name), lesson.Operator("="), spliced(lesson.Row{lesson.M(formula), equals(v)})}}
	}
	return slices.Concat(blocks{
		paragraph(say("Write the ellipsoid with its matrix $Q$, and the cut as $a^T x ≤ b$. Then $g = Qa / \\sqrt{a^T Q a}$ leads from the centre to the point that breaks the cut most."),
			say("The centre moves by $-τg$, and $Q$ becomes $δ(Q - σ g g^T)$, where")),
		lesson.Formula{Align: "rcl", Lines: []lesson.Line{
			line("τ", "(1 + mα)/(m + 1)", step.Tau), line("σ", "2τ/(1 + α)", step.Sigma), line("δ", "m^2 (1 - α^2)/(m^2 - 1)", step.Delta),
		}},
	}, e.clash("x", "a", "b", "g", "m", "Q"), e.cutPicture(k-1, true))
}

func (e ellipsoidStory) outcome(k int) blocks {
	state, step := e.trace.States[k], e.trace.Steps[k-1]
	standing := say("No centre has been feasible yet.")
	if state.Best != nil {
		standing = say("The best feasible centre so far has $#1 ≈ #2$. No feasible point of the first ball beats that by more than about #3.", e.Z, lesson.Rounded(e.objectiveAt(state.Best), 7), state.Gap)
	}
	effect := say("The cut, of depth $α #1$, multiplies the volume by about #2.", equals(step.Depth), step.Shrink)
	if e.central {
		effect = say("A parallel cut through the centre multiplies the volume by about #1.", step.Shrink)
	}
	return slices.Concat(blocks{
		paragraph(e.reason("The old centre", k-1, step.Cut), effect),
		paragraph(say("The new centre is #1.", e.place(state.Centre)), standing),
	}, e.cutPicture(k-1, true), blocks{e.chart(k)})
}

// cutPicture draws ellipsoid k with its cut and, if wrapped, the next ellipsoid.
func (e ellipsoidStory) cutPicture(k int, wrapped bool) blocks {
	if k >= len(e.trace.Steps) {
		return e.region(k, scene.Overlay{Curves: e.shape(k, scene.Ellipse)})
	}
	overlay := scene.Overlay{Curves: append(e.shape(k, scene.Ellipse), e.cutCurves(k)...), Legend: []scene.Entry{{Label: "ellipsoid", Style: scene.Ellipse}, {Label: "cut", Style: cutStyle}}}
	if !wrapped {
		return e.closeUp(k, overlay)
	}
	overlay.Curves = slices.Concat(e.shape(k, scene.Excluded), e.shape(k+1, scene.Ellipse), e.cutCurves(k))
	overlay.Legend = []scene.Entry{{Label: "old", Style: scene.Excluded}, overlay.Legend[1], {Label: "new", Style: scene.Ellipse}}
	return e.closeUp(k+1, overlay)
}

// cutCurves draws where the cut meets ellipsoid k. In the plane, that chord is
// lengthened, with arrows on the side that is kept.
func (e ellipsoidStory) cutCurves(k int) []scene.Curve {
	const overhang = 1.3
	state, step := e.trace.States[k], e.trace.Steps[k]
	q, a := state.Matrix(), step.Cut.Normal
	g := seq.Map(q, func(row []float64) float64 { return total(products(row, a)) / state.Reach(a) })
	middle := along(state.Centre, -step.Depth, g)
	if len(a) == 2 && e.dimension() == 2 {
		u, v := state.Axes[0], state.Axes[1]
		across, half := []float64{-a[1], a[0]}, overhang*math.Abs(u[0]*v[1]-u[1]*v[0])/state.Reach(a)
		return []scene.Curve{{Shape: scene.Boundary, Style: cutStyle, Points: [][]float64{along(middle, -half, across), along(middle, half, across)}}}
	}
	if e.dimension() == 1 {
		return []scene.Curve{{Shape: scene.Dots, Style: cutStyle, Points: [][]float64{middle}}}
	}
	section := seq.Of(len(q), func(i int) []float64 {
		return along(make([]float64, len(q)), 1-step.Depth*step.Depth, along(q[i], -g[i], g))
	})
	return ellipse(middle, section, cutStyle)
}

func (e ellipsoidStory) whyStopped() lesson.Text {
	k := len(e.trace.Steps)
	last := e.trace.States[k]
	switch {
	case e.trace.Stop == ellipsoid.Exhausted:
		return say("The method has used all of its #1 iterations without meeting the tolerance.", k)
	case last.Best == nil:
		return lesson.Sentences(e.reason("The last centre", k, e.trace.Missed), say("But that cut leaves nothing of the ellipsoid, so the method finds no feasible point in the first ball."))
	}
	words := say("Nothing that is left beats the best feasible centre, #1, by more than about #2.", e.place(last.Best), last.Gap)
	if last.Gap == 0 {
		words = say("Nothing that is left beats the best feasible centre, #1.", e.place(last.Best))
	}
	if e.finish.By == interior.Simplex {
		return lesson.Sentences(words, say("But that holds only within the first ball, and rounding the point gives no exact optimum."))
	}
	return lesson.Sentences(words, say("What remains is to make that point exact."))
}
