package narrate

import (
	"slices"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Ending is how a lesson's last steps differ from method to method.
type Ending struct {
	// Solution is a verdict on the frame's problem, with its proof.
	Solution lp.Solution
	// Remarks, if not nil, follow the verdict: other optima, ways to go on.
	Remarks func() []lesson.Block
	// Picture, if not nil, draws the steps' pictures in place of Frame.Picture.
	// The overlay shows the verdict, and the method may add its path to it.
	Picture func(scene.Overlay) []lesson.Block
}

// Ending returns the last steps: the answer, and its proof.
func (f Frame) Ending(e Ending) []lesson.Step {
	if e.Picture == nil {
		e.Picture = f.Picture
	}
	title := map[lp.Status]string{lp.Optimal: "The optimum", lp.Infeasible: "The problem is infeasible", lp.Unbounded: "The problem is unbounded"}
	proof := map[lp.Status]string{lp.Optimal: "Proof: no point does better", lp.Infeasible: "Proof: the constraints contradict each other", lp.Unbounded: "Proof: the ray never leaves the region"}
	s := e.Solution
	return []lesson.Step{
		{Title: lesson.Say(title[s.Status]), Part: Answer, Blocks: func() []lesson.Block {
			blocks := append(f.verdict(s), f.relaxation(s)...)
			if e.Remarks != nil {
				blocks = append(blocks, e.Remarks()...)
			}
			return append(blocks, e.Picture(f.overlay(s))...)
		}},
		{Title: lesson.Say(proof[s.Status]), Part: Answer, Blocks: func() []lesson.Block {
			return slices.Concat(f.Proof(s), e.Picture(f.overlay(s)))
		}},
	}
}

func (f Frame) overlay(s lp.Solution) scene.Overlay {
	switch s.Status {
	case lp.Optimal:
		return scene.Overlay{Here: s.Point, Path: [][]float64{Floats(s.Point)}, Level: true, Optimal: true}
	case lp.Unbounded:
		return scene.Overlay{Here: s.Point, Path: [][]float64{Floats(s.Point)}, Level: true, Ray: Floats(s.Ray)}
	default:
		styles := map[string]scene.Style{}
		for _, part := range weighted(f.Problem, make([]rational.Number, len(f.Problem.Variables)), s.Farkas, -1) {
			styles[part.key] = scene.Conflict
		}
		return scene.Overlay{Styles: styles, Sides: true}
	}
}

func (f Frame) verdict(s lp.Solution) []lesson.Block {
	p := f.Problem
	switch s.Status {
	case lp.Optimal:
		return append([]lesson.Block{lesson.Toned(lesson.Verdict, Optimum(p, f.Z, s.Point))}, usage(p, s.Point)...)
	case lp.Unbounded:
		pattern := BySense(p.Sense, "There is no maximum: #1 can be made as large as we like.", "There is no minimum: #1 can be made as low as we like.")
		return []lesson.Block{
			lesson.Toned(lesson.Verdict, lesson.Say(pattern, f.Z)),
			lesson.Paragraph(lesson.Say("Start at #1 and move in the direction #2. Every point on the way is feasible, and each such step changes #3 by #4.",
				Point(p, s.Point), lesson.Tuple(s.Ray), f.Z, rational.Dot(p.Costs(), s.Ray))),
			lesson.Toned(lesson.Aside, lesson.Say("In a model of something real, this usually means that a constraint is missing or points the wrong way.")),
		}
	default:
		var conflict []lesson.Math
		for _, part := range weighted(p, make([]rational.Number, len(p.Variables)), s.Farkas, -1) {
			conflict = append(conflict, part.mention())
		}
		blocks := []lesson.Block{lesson.Toned(lesson.Verdict, lesson.Say("No point satisfies all the constraints, so there is nothing to optimise."))}
		if crossed, found := crossedEnds(p); found {
			return append(blocks, lesson.Paragraph(crossed))
		}
		return append(blocks, lesson.Paragraph(lesson.Say(lesson.ByCount(len(conflict),
			"#1 cannot hold, as the next step proves.", "#1 cannot hold together, as the next step proves."), lesson.List(conflict))))
	}
}

// Optimum gives the best value of z, which it has at x. That is only the relaxation's if x lacks a whole number that p demands.
func Optimum(p lp.Problem, z lesson.Name, x []rational.Number) lesson.Text {
	pattern := BySense(p.Sense, "The maximum is $#1 = #2$, at #3.", "The minimum is $#1 = #2$, at #3.")
	if len(integer.Fractional(p, x)) > 0 {
		pattern = BySense(p.Sense, "With fractions allowed, the maximum is $#1 = #2$, at #3.", "With fractions allowed, the minimum is $#1 = #2$, at #3.")
	}
	return lesson.Say(pattern, z, p.Value(x), Values(p, x))
}

// Values writes "x₁ = 2 and x₂ = 6". Of many variables it lists those that are not zero.
func Values(p lp.Problem, x []rational.Number) lesson.Text {
	var items []lesson.Text
	for j := range p.Variables {
		if len(x) <= mostListed || !x[j].IsZero() {
			items = append(items, lesson.Say("$#1 = #2$", Variable(p, j), x[j]))
		}
	}
	switch {
	case len(items) == 0:
		return lesson.Say("the point where every variable is zero")
	case len(items) < len(x):
		return lesson.Say("#1, with every other variable at zero", lesson.List(items))
	}
	return lesson.List(items)
}

// usage tabulates how each row stands at a feasible point.
func usage(p lp.Problem, x []rational.Number) []lesson.Block {
	if len(p.Rows) == 0 {
		return nil
	}
	table := lesson.Table{Caption: lesson.Say("The constraints at the optimum"), Head: lesson.Headings("Row", "Constraint", "Its sum here", "To spare")}
	for i, row := range p.Rows {
		sum := row.Activity(x)
		var spare any = "no limit"
		switch lower, upper := row.Bounds.Lower, row.Bounds.Upper; {
		case atEnd(row.Bounds, sum):
			spare = "none: tight"
		case lower.Finite && upper.Finite:
			spare = rational.Min(sum.Sub(lower.Value), upper.Value.Sub(sum))
		case lower.Finite || upper.Finite:
			spare = sum.Sub(row.Bounds.RHS()).Abs()
		}
		cells := lesson.Cells(lesson.Name(row.Name), Constraint(p, i), sum, spare)
		cells.Key = scene.RowKey(i)
		table.Body = append(table.Body, cells)
	}
	return []lesson.Block{table}
}

// relaxation says what the verdict means for a problem with integer variables.
func (f Frame) relaxation(s lp.Solution) []lesson.Block {
	p := f.Problem
	if !p.HasIntegers() || s.Status == lp.Infeasible {
		return nil
	}
	fractional := seq.Map(integer.Fractional(p, s.Point), func(j int) lesson.Name { return Variable(p, j) })
	onward := lesson.Links{{Label: lesson.Say("Solve it in whole numbers"), Method: "branch-and-bound"}}
	switch {
	case s.Status == lp.Unbounded:
		return []lesson.Block{lesson.Toned(lesson.Warning, lesson.Say("This method ignores the demand for whole numbers: the verdict is about the *relaxation*, in which fractions are allowed.")), onward}
	case len(fractional) == 0:
		return []lesson.Block{lesson.Paragraph(lesson.Say("This method ignores the demand for whole numbers, but its optimum happens to meet it, and so solves the integer problem too."))}
	}
	return []lesson.Block{lesson.Toned(lesson.Warning, lesson.Say(lesson.ByCount(len(fractional),
		"This is the optimum of the *relaxation*, in which fractions are allowed: #1 is not a whole number.",
		"This is the optimum of the *relaxation*, in which fractions are allowed: #1 are not whole numbers."), lesson.List(fractional))), onward}
}
