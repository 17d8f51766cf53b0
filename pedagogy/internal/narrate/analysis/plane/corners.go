package plane

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/graphical"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const cornerPart = "Corners"

func (n narrator) cornerSteps() []lesson.Step {
	switch {
	case n.Region.IsEmpty():
		return nil
	case len(n.Region.Lines) > 0:
		return []lesson.Step{study.Step(cornerPart, lesson.Say("The region has no corner"), func() []lesson.Block {
			return study.Blocks(lesson.Paragraph(lesson.Say("The region holds a whole line, endless both ways, so it has no corner to test. We must look at how the objective changes across it.")), n.Picture(scene.Overlay{}))
		})}
	}
	return []lesson.Step{
		study.Step(cornerPart, lesson.Say("Find the corners"), n.findCorners),
		study.Step(cornerPart, lesson.Say("Compare the corners"), n.compareCorners),
	}
}

// equation writes a side's boundary.
func (n narrator) equation(side graphical.Side) lesson.Math {
	half := side.HalfSpace
	if !side.Upper {
		half = half.Opposite()
	}
	return narrate.Within(narrate.Linear(n.Problem, lp.TermsOf(half.Normal)).Math(), lp.Exactly(half.Limit))
}

// meeting returns the points that lie on all the sides' boundaries.
func (n narrator) meeting(sides ...int) geometry.Polyhedron {
	var halves []geometry.HalfSpace
	for _, k := range sides {
		halves = append(halves, n.Sides[k].HalfSpace, n.Sides[k].Opposite())
	}
	return geometry.Intersect(len(n.Problem.Variables), halves)
}

// defining picks as few of a corner's boundaries as fix it.
func (n narrator) defining(corner geometry.Corner) []int {
	var picked []int
	for _, k := range corner.Tight {
		if n.meeting(append(slices.Clip(picked), k)...).Dimension < n.meeting(picked...).Dimension {
			picked = append(picked, k)
		}
	}
	return picked
}

func (n narrator) findCorners() []lesson.Block {
	table := study.Table("The corners of the region", "Corner", "It solves")
	for _, corner := range n.Region.Corners {
		equations := seq.Map(n.defining(corner), func(k int) lesson.Math { return n.equation(n.Sides[k]) })
		table.Body = append(table.Body, lesson.Cells(study.Place(corner.Point), lesson.Cell{Text: lesson.List(equations), Prose: true}))
	}
	if n.onLine() {
		return study.Blocks(lesson.Paragraph(lesson.Say("On a line, a *corner* is an end of the region.")), table, n.Picture(scene.Overlay{}))
	}
	warning, overlay := n.falseCorner()
	return study.Blocks(
		lesson.Paragraph(lesson.Say("A *corner* is a feasible point where two boundary lines cross. Solve their two equations together to find it exactly.")),
		table, lesson.Toned(lesson.Aside, warning), n.Picture(overlay))
}

// falseCorner tells of one crossing in view that lies outside the region, between two rows if it can.
func (n narrator) falseCorner() (lesson.Text, scene.Overlay) {
	space, ok := n.Space()
	if !ok {
		return nil, scene.Overlay{}
	}
	walls := study.Box(space.Window())
	for a := len(n.Sides) - 1; a >= 0; a-- {
		for b := len(n.Sides) - 1; b > a; b-- {
			crossing := n.meeting(a, b)
			if crossing.Dimension != 0 {
				continue
			}
			x := crossing.Corners[0].Point
			broken := narrate.Broken(n.Problem, x)
			if len(broken) > 0 && !slices.ContainsFunc(walls, func(h geometry.HalfSpace) bool { return h.Slack(x).Sign() <= 0 }) {
				return lesson.Say("Not every crossing is a corner: two of the lines cross at #1, but that point breaks #2.", lesson.Tuple(x), lesson.List(broken)), scene.Overlay{Here: x}
			}
		}
	}
	return nil, scene.Overlay{}
}

func (n narrator) compareCorners() []lesson.Block {
	p, best := n.Problem, n.ranked[len(n.ranked)-1].Point
	if n.Solution.Status == lp.Optimal {
		best = n.Solution.Point
	}
	table := study.Table("The objective at each corner", "Corner", narrate.Goal(p), n.Z)
	for _, corner := range n.Region.Corners {
		value := lesson.Cell{Text: lesson.TextOf(p.Value(corner.Point))}
		if p.Value(corner.Point).Equal(p.Value(best)) {
			value.Role = lesson.Good
		}
		table.Body = append(table.Body, lesson.Cells(study.Place(corner.Point), n.objectiveAt(corner.Point), value))
	}
	found := lesson.Say(narrate.BySense(p.Sense, "The largest value in the table is #1, at #2.", "The smallest value in the table is #1, at #2."), p.Value(best), study.Place(best))
	return study.Blocks(
		lesson.Paragraph(lesson.Say("If the problem has an optimum, then some corner is optimal. So work out #1 at each.", n.Z)),
		table, lesson.Paragraph(found, n.beyondCorners()), n.Picture(scene.Overlay{Here: best}))
}

// beyondCorners checks the directions in which the region goes on.
func (n narrator) beyondCorners() lesson.Text {
	p := n.Problem
	switch {
	case n.Region.IsBounded():
		return lesson.Say("The region is bounded, so there is an optimum, and this is it.")
	case n.Solution.Status == lp.Unbounded:
		return lesson.Say("But the region goes on without end, and #1 #2 with each step of #3. So no corner is optimal.", n.Z, study.Moves(rational.Dot(p.Costs(), n.Solution.Ray)), study.Place(n.Solution.Ray))
	}
	rates := seq.Map(n.Region.Rays, func(ray []rational.Number) lesson.Text {
		return lesson.Say("#1 with each step of #2", study.Moves(rational.Dot(p.Costs(), ray)), study.Place(ray))
	})
	return lesson.Say("The region goes on without end, so check those directions too: #1 #2. That is no improvement, so the corner is optimal.", n.Z, lesson.List(rates))
}
