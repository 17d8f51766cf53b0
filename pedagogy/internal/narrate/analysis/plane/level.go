package plane

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const levelPart = "Level line"

func (n narrator) levelSteps(o lesson.Options) ([]lesson.Step, error) {
	if n.Region.IsEmpty() || n.isFlat() || n.onLine() {
		return nil, nil
	}
	steps := []lesson.Step{study.Step(levelPart, lesson.Say("Draw a level line"), n.firstLevel)}
	if slider := n.slider(); slider != nil {
		low, _ := rational.FromFloat(slider.Min)
		high, _ := rational.FromFloat(slider.Max)
		level := study.Middle(low, high)
		if o["level"] != "" {
			var err error
			if level, err = o.Number("level"); err != nil {
				return nil, err
			}
		}
		steps = append(steps, study.Step(levelPart, lesson.Say("Slide it"), func() []lesson.Block { return n.slide(level, slider) }))
	}
	if n.Solution.Status == lp.Unbounded {
		return append(steps, study.Step(levelPart, lesson.Say("The line never leaves the region"), n.endless)), nil
	}
	return append(steps, study.Step(levelPart, lesson.Say("The last touch"), n.lastTouch)), nil
}

func (n narrator) levelEquation(level rational.Number) lesson.Math {
	return lesson.M("#1 = #2", narrate.Goal(n.Problem), level)
}

func (n narrator) firstLevel() []lesson.Block {
	x := n.ranked[0].Point
	level := n.Problem.Value(x)
	return study.Blocks(
		lesson.Paragraph(lesson.Say("The points at which #1 has one value lie on a *level line*. At #2 the value is #3, so the level line through that point is", n.Z, lesson.Tuple(x), level)),
		lesson.Display(n.levelEquation(level)),
		lesson.Paragraph(lesson.Say("Another value changes only the right-hand side, so all level lines are parallel."), lesson.Say(narrate.BySense(n.Problem.Sense,
			"The small arrows point to the side where #1 is larger, which is the way we want to go.",
			"The small arrows point to the side where #1 is smaller, which is the way we want to go."), n.Z)),
		n.Picture(study.At(x, false)))
}

// slider spans the levels whose lines are in view, with a mark at each corner's.
func (n narrator) slider() *lesson.Slider {
	space, ok := n.Space()
	if !ok {
		return nil
	}
	value := func(c geometry.Corner) rational.Number { return n.Problem.Value(c.Point) }
	inView := seq.Map(geometry.Intersect(2, study.Box(space.Window())).Corners, value)
	low, high := slices.MinFunc(inView, rational.Number.Cmp).Float(), slices.MaxFunc(inView, rational.Number.Cmp).Float()
	margin := (high - low) / 25
	return study.Slider(low+margin, high-margin, rational.Number{}, seq.Map(n.Region.Vertices(), value))
}

func (n narrator) slide(level rational.Number, slider *lesson.Slider) []lesson.Block {
	p := n.Problem
	sum, onLevel := level.Sub(p.Constant), p.Clone()
	onLevel.Rows = append(onLevel.Rows, lp.Row{Terms: lp.TermsOf(p.Costs()), Bounds: lp.Exactly(sum)})
	met, atBest := geometry.Feasible(onLevel), level.Cmp(p.Value(n.Solution.Point))*p.Sense.Sign()
	var sentence lesson.Text
	switch {
	case met.IsEmpty() && atBest > 0:
		sentence = lesson.Say("The line #1 has passed the region: no feasible point is this good.", n.levelEquation(level))
	case met.IsEmpty():
		sentence = lesson.Say("The line #1 has not reached the region yet: every feasible point is better than this.", n.levelEquation(level))
	case atBest == 0 && n.Solution.Status == lp.Optimal:
		sentence = lesson.Say("The line #1 still meets the region, but any further and it would miss. This is the best level.", n.levelEquation(level))
	default:
		sentence = lesson.Say("The line #1 meets the region, for example at #2. So this level can be reached, and the line can still move on.", n.levelEquation(level), lesson.Tuple(met.Corners[0].Point))
	}
	label := study.Label("#1 = #2", n.Z, level)
	overlay := scene.Overlay{Curves: study.Line(n.Frame, p.Costs(), sum, p.Sense.Sign(), scene.Level, label), Description: "The level line is at " + label + "."}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Move the line in the direction of its arrows for as long as it meets the region.")),
		lesson.Form{Submit: "Move the line", Fields: []lesson.Field{{Option: "level", Value: study.Typed(level), Label: lesson.Say("Level of #1", n.Z), Slider: slider}}},
		lesson.Paragraph(sentence), n.Picture(overlay))
}

func (n narrator) lastTouch() []lesson.Block {
	x := n.Solution.Point
	pattern := "The last level line that meets the region is #1. It touches the region only at the corner #2."
	if len(n.Best) > 1 || len(n.Level) > 0 {
		pattern = "The last level line that meets the region is #1. It lies along an edge of the region, through #2, so every point of that edge is optimal."
	}
	return study.Blocks(lesson.Paragraph(lesson.Say(pattern, n.levelEquation(n.Problem.Value(x)), lesson.Tuple(x))),
		lesson.Paragraph(lesson.Say("Every better line misses the region.")), n.Picture(study.Showing(n.Solution)))
}

func (n narrator) endless() []lesson.Block {
	s := n.Solution
	return study.Blocks(lesson.Paragraph(lesson.Say("From #1 the region goes on for ever in the direction #2, and #3 #4 with each such step. However far the line slides, it still meets the region.",
		lesson.Tuple(s.Point), lesson.Tuple(s.Ray), n.Z, study.Moves(rational.Dot(n.Problem.Costs(), s.Ray)))), n.Picture(study.Showing(s)))
}
