package plane

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const regionPart = "Region"

// firstRows returns the problem with only so many of its rows.
func (n narrator) firstRows(count int) lp.Problem {
	p := n.Problem
	p.Rows = p.Rows[:count]
	return p
}

// regionSteps adds the constraints one by one, until they are all in or nothing is left.
func (n narrator) regionSteps() []lesson.Step {
	steps := []lesson.Step{study.Step(regionPart, lesson.Say("Start with the variables’ own limits"), n.boundBlocks)}
	before := geometry.Feasible(n.firstRows(0))
	for i := 0; i < len(n.Problem.Rows) && !before.IsEmpty(); i++ {
		old, now := before, geometry.Feasible(n.firstRows(i+1))
		steps = append(steps, study.Step(regionPart, lesson.Say("Add #1", lesson.Name(n.Problem.Rows[i].Name)), func() []lesson.Block {
			overlay := scene.Overlay{Sides: true, Styles: map[string]scene.Style{scene.RowKey(i): scene.Entering}}
			return study.Blocks(
				lesson.Formula{Lines: []lesson.Line{{Key: scene.RowKey(i), Cells: []lesson.Math{narrate.Constraint(n.Problem, i)}}}},
				n.drawing(n.Problem.Rows[i]), lesson.Paragraph(n.effect(i, old, now)), study.Variant(n.Frame, n.firstRows(i+1), overlay))
		}))
		before = now
	}
	return steps
}

func (n narrator) boundBlocks() []lesson.Block {
	var sentences []lesson.Text
	ways := [][2]string{{"right of", "left of"}, {"above", "below"}}
	for j, v := range n.Problem.Variables {
		x := narrate.Variable(n.Problem, j)
		within := narrate.Within(x, v.Bounds)
		switch relation := v.Bounds.Relation(); {
		case relation == lp.Free:
			sentences = append(sentences, lesson.Say("#1 is free, so it rules nothing out.", x))
		case v.Bounds.IsEmpty():
			sentences = append(sentences, lesson.Say("No number satisfies #1, so nothing is left.", within))
		case relation == lp.Equal || relation == lp.TwoSided || n.onLine():
			sentences = append(sentences, lesson.Say("Only the points with #1 are kept.", within))
		case relation == lp.GreaterEqual:
			sentences = append(sentences, lesson.Say("The bound #1 keeps the points on or #2 the line $#3 = #4$.", within, ways[j][0], x, v.Bounds.RHS()))
		default:
			sentences = append(sentences, lesson.Say("The bound #1 keeps the points on or #2 the line $#3 = #4$.", within, ways[j][1], x, v.Bounds.RHS()))
		}
	}
	var next lesson.Text
	if len(n.Problem.Rows) > 0 && !geometry.Feasible(n.firstRows(0)).IsEmpty() {
		next = lesson.Say("Each constraint can only take points away from these.")
	}
	return study.Blocks(lesson.Paragraph(sentences...), lesson.Paragraph(next), study.Variant(n.Frame, n.firstRows(0), scene.Overlay{Sides: true}))
}

// drawing says how to draw a row's boundary, and which side to keep.
func (n narrator) drawing(row lp.Row) []lesson.Block {
	relation := row.Bounds.Relation()
	switch {
	case len(row.Terms) == 0 || relation == lp.Free:
		return study.Blocks(lesson.Paragraph(lesson.Say("This row has no boundary to draw: it holds either everywhere or nowhere.")))
	case n.onLine():
		return study.Blocks(lesson.Paragraph(n.solved(row)))
	case relation == lp.TwoSided:
		return study.Blocks(lesson.Paragraph(n.boundary(row, row.Bounds.Lower.Value), n.boundary(row, row.Bounds.Upper.Value)),
			lesson.Paragraph(lesson.Say("The two lines are parallel, and a point must lie on or between them.")))
	case relation == lp.Equal:
		return study.Blocks(lesson.Paragraph(n.boundary(row, row.Bounds.RHS())), lesson.Paragraph(lesson.Say("The row is an equation, so it keeps only the points on the line itself.")))
	}
	return study.Blocks(lesson.Paragraph(n.boundary(row, row.Bounds.RHS())), lesson.Paragraph(testPoint(row)))
}

// solved divides a row of one variable by its coefficient.
func (n narrator) solved(row lp.Row) lesson.Text {
	a, bounds := row.Terms[0].Coefficient, row.Bounds
	bounds.Lower.Value, bounds.Upper.Value = bounds.Lower.Value.Div(a), bounds.Upper.Value.Div(a)
	if a.Sign() < 0 {
		bounds.Lower, bounds.Upper = bounds.Upper, bounds.Lower
	}
	within := narrate.Within(narrate.Variable(n.Problem, 0), bounds)
	if a.IsOne() {
		return nil
	}
	if a.Sign() < 0 && row.Bounds.Relation() != lp.Equal {
		return lesson.Say("Dividing by #1, which is negative, turns the inequality round and gives #2.", a, within)
	}
	return lesson.Say("Dividing by #1 gives #2.", a, within)
}

// boundary gives two points of the line on which the row's sum is b.
func (n narrator) boundary(row lp.Row, b rational.Number) lesson.Text {
	var zero rational.Number
	a, equation := row.Dense(2), narrate.Within(narrate.Linear(n.Problem, row.Terms).Math(), lp.Exactly(b))
	at := func(x, y rational.Number) lesson.Math { return lesson.Tuple([]rational.Number{x, y}) }
	switch {
	case a[1].IsZero():
		return lesson.Say("Draw the line #1: it is vertical, through #2.", equation, at(b.Div(a[0]), zero))
	case a[0].IsZero():
		return lesson.Say("Draw the line #1: it is horizontal, through #2.", equation, at(zero, b.Div(a[1])))
	case b.IsZero():
		return lesson.Say("Draw the line #1: it passes through the origin and #2.", equation, at(a[1].Abs(), a[0].Neg().Mul(rational.Int(int64(a[1].Sign())))))
	}
	return lesson.Say("Draw the line #1. Setting each variable to 0 in turn gives two of its points, #2 and #3.", equation, at(zero, b.Div(a[1])), at(b.Div(a[0]), zero))
}

func testPoint(row lp.Row) lesson.Text {
	x := make([]rational.Number, 2)
	if row.Bounds.RHS().IsZero() {
		x[row.Terms[0].Variable] = rational.Int(1)
	}
	sum := row.Activity(x)
	pattern := "To find the side, test a point off the line. At #1 the row reads #2, which is false, so we keep the other side, and the line itself."
	if row.Bounds.Contains(sum) {
		pattern = "To find the side, test a point off the line. At #1 the row reads #2, which is true, so we keep that side, and the line itself."
	}
	return lesson.Say(pattern, lesson.Tuple(x), narrate.Within(lesson.Exact{Value: sum}, row.Bounds))
}

// effect says what row i does to the region of the rows before it.
func (n narrator) effect(i int, old, now geometry.Polyhedron) lesson.Text {
	row := n.Problem.Rows[i]
	if now.IsEmpty() {
		return lesson.Say("None of the points that were left satisfies it. The region is empty.")
	}
	var idle, last lesson.Text
	if implies(old, row) {
		idle = lesson.Say("Every point that was left satisfies it already, so the region does not change: the row is *redundant*.")
	}
	if i == len(n.Problem.Rows)-1 {
		last = lesson.Say("That was the last constraint. What is left is the *feasible region*.")
	}
	return lesson.Sentences(idle, last)
}

func implies(region geometry.Polyhedron, row lp.Row) bool {
	escapes := func(d []rational.Number) bool {
		rate := row.Activity(d)
		return !rate.IsZero() && row.Bounds.End(rate.Sign()).Finite
	}
	return !slices.ContainsFunc(region.Corners, func(c geometry.Corner) bool { return !row.Bounds.Contains(row.Activity(c.Point)) }) &&
		!slices.ContainsFunc(region.Rays, escapes) &&
		!slices.ContainsFunc(region.Lines, func(d []rational.Number) bool { return row.Bounds.Relation() != lp.Free && !row.Activity(d).IsZero() })
}
