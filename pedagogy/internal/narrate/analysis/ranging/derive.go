package ranging

import (
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// conditionTable derives a range: what must keep its sign, and what that asks of t.
func conditionTable(s study.Study, d sensitivity.Direction, r sensitivity.Range, t lesson.Name) lesson.Table {
	table := study.Table("What the basis needs to stay optimal", "Basic variable", "Its value must satisfy", "So")
	if d.OfCosts {
		table.Head = lesson.Headings("Nonbasic variable", "Its reduced cost must satisfy", "So")
	}
	limiting := slices.Concat(r.Limiting(-1), r.Limiting(1))
	for _, c := range r.Conditions {
		value := study.Affine(c.Value, c.Rate, t)
		need, so := lesson.TextOf(narrate.Within(value, c.Keep)), lesson.Cell{Text: lesson.Say("no limit")}
		if c.Keep.Relation() == lp.Free {
			need = lesson.Say("#1 may have any sign", value)
		}
		if allowed := c.Allows(); allowed.Relation() != lp.Free {
			so.Text = study.Span(t, allowed, true)
		}
		if slices.ContainsFunc(limiting, func(l sensitivity.Condition) bool { return l.Column == c.Column }) {
			so.Role = lesson.Good
		}
		table.Body = append(table.Body, study.Keyed(s.Key(c.Column), s.Introduce(c.Column), need, so))
	}
	return table
}

func (r *reporter) delta() lesson.Name { return r.Letter("Δ", "δ", "θ") }

// drift returns how the point moves for each unit of a right-hand side.
func (r *reporter) drift(f figure) []rational.Number {
	drift := make([]rational.Number, len(r.Problem.Variables))
	for _, c := range f.basis.Conditions {
		if c.Column < len(drift) {
			drift[c.Column] = c.Rate
		}
	}
	return drift
}

// endPoints returns where the optimum is at the ends of a right-hand side's range.
func (r *reporter) endPoints(f figure) (points [][]rational.Number) {
	for _, side := range []int{-1, 1} {
		if end := f.basis.End(side); end.Finite && !f.OfCosts {
			points = append(points, narrate.Along(r.Solution.Point, end.Value, r.drift(f)))
		}
	}
	return points
}

// lasting returns the changes over which the objective really follows the
// figure's slope. That is wider than the basis's range only if other bases are optimal too.
func (f figure) lasting() lp.Interval {
	reach := func(side *sensitivity.Side) lp.Bound {
		if side.Status != lp.Optimal || !side.Slope.Equal(f.slope) {
			return lp.At(rational.Number{})
		}
		return side.Reach
	}
	if f.below == nil {
		return f.basis.Interval
	}
	return lp.Interval{Lower: reach(f.below), Upper: reach(f.above)}
}

func (f figure) outlastsBasis() bool {
	return !sameBound(f.lasting().Lower, f.basis.Lower) || !sameBound(f.lasting().Upper, f.basis.Upper)
}

func (r *reporter) rowSteps() (steps []lesson.Step) {
	for i, f := range r.rows {
		steps = append(steps,
			study.Step("Rows", lesson.Say("The shadow price of #1", r.Row(i)), func() []lesson.Block { return r.shadowPrice(f) }),
			study.Step("Rows", lesson.Say("How far #1 can move", r.Row(i)), func() []lesson.Block { return r.rhsRange(f) }))
	}
	return steps
}

func (r *reporter) litRow(i int) scene.Overlay {
	o := study.Showing(r.Solution)
	o.Styles = map[string]scene.Style{scene.RowKey(i): scene.Entering}
	return o
}

func (r *reporter) shadowPrice(f figure) []lesson.Block {
	p, i, x, delta := r.Problem, f.index, r.Solution.Point, r.delta()
	slack := len(x) + i
	if r.Basis.IsBasic(slack) {
		return study.Blocks(lesson.Paragraph(r.whyNoPrice(i)), r.Picture(r.litRow(i)))
	}
	drift, objective := r.drift(f), lesson.Sum{}
	moved := make([]lesson.Math, len(x))
	for j := range x {
		if moved[j] = study.Affine(x[j], drift[j], delta); r.Basis.IsBasic(j) {
			objective = objective.Plus(p.Variables[j].Cost, lesson.Bracketed(moved[j]))
		}
	}
	meaning := lesson.Say("So the shadow price is #1: the best #2 #3 for each unit added to the right-hand side, as long as this basis stays optimal.", f.slope, r.Z, study.Moves(f.slope))
	if f.slope.IsZero() {
		meaning = lesson.Say("So the shadow price is 0: the best #1 does not change with the right-hand side, as long as this basis stays optimal.", r.Z)
	}
	if f.basis.Relation() == lp.Equal {
		meaning = lesson.Sentences(meaning, lesson.Say("But here it survives no change at all, as the next step shows."))
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Change the right-hand side of #1 from #2 to #3, and keep the same basis. Solving its equations again gives", r.Row(i), f.now, study.Affine(f.now, rational.Int(1), delta))),
		lesson.Formula{Align: "l", Lines: []lesson.Line{{Cells: []lesson.Math{narrate.Point(p, moved)}}}},
		lesson.Paragraph(lesson.Say("Put these values into the objective:")),
		lesson.Formula{Align: "rcl", Lines: []lesson.Line{
			{Cells: []lesson.Math{r.Z, lesson.Operator("="), objective.Plus(p.Constant, nil).Math()}},
			{Cells: []lesson.Math{nil, lesson.Operator("="), study.Affine(p.Value(x), f.slope, delta)}},
		}},
		lesson.Paragraph(meaning), r.Picture(r.litRow(i)))
}

func (r *reporter) whyNoPrice(i int) lesson.Text {
	row, slack := r.Problem.Rows[i], len(r.Problem.Variables)+i
	switch {
	case row.Bounds.Relation() == lp.Free:
		return lesson.Say("#1 limits nothing, so its shadow price is 0.", r.Row(i))
	case row.Bounds.Relation() == lp.Equal:
		return lesson.Say("#1 follows from the other equations, so this basis gives it the shadow price 0. Its right-hand side cannot move alone: the equations would contradict each other.", r.Row(i))
	case r.Basis.Value(slack).IsZero():
		return lesson.Say("#1 is tight, but #2 is in the basis, with the value 0. A change in the right-hand side goes into #2 alone and leaves the point where it is, so this basis gives the shadow price 0.", r.Row(i), r.Column(slack))
	}
	return lesson.Say("At the optimum the left side of #1 is #2 and its right-hand side is #3, so there is $#4 = #5$ to spare. A small change in the right-hand side only changes that, and leaves the point where it is. So the shadow price is 0.",
		r.Row(i), row.Activity(r.Solution.Point), row.Bounds.RHS(), r.Column(slack), r.Basis.Value(slack))
}

func (r *reporter) rhsRange(f figure) []lesson.Block {
	p, i, delta := r.Problem, f.index, r.delta()
	overlay := r.litRow(i)
	for _, side := range []int{-1, 1} {
		if end := f.basis.End(side); end.Finite && !end.Value.IsZero() {
			b := f.now.Add(end.Value)
			overlay.Curves = append(overlay.Curves, study.Line(r.Frame, p.Rows[i].Dense(len(p.Variables)), b, 0, scene.Guide, study.Label("#1 at #2", r.Row(i), b))...)
		}
	}
	if ends := r.endPoints(f); !r.Basis.IsBasic(len(p.Variables) + i) {
		for _, end := range ends {
			overlay.Curves = append(overlay.Curves, scene.Curve{Shape: scene.Arrows, Style: scene.Path, Points: [][]float64{narrate.Floats(r.Solution.Point), narrate.Floats(end)}})
		}
		overlay.Curves = slices.DeleteFunc(overlay.Curves, func(c scene.Curve) bool { return slices.Equal(c.Points[0], c.Points[1]) })
	}
	overlay.Level = false
	var wider lesson.Text
	if f.outlastsBasis() {
		wider = lesson.Say("Other optimal bases have the same price, so it really holds while the right-hand side is #1.", study.Extent(f.lasting().Shift(f.now)))
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Let the right-hand side of #1 be #2. The basic variables move by #3 times that row’s column of $B^{-1}$, and none may break its sign restriction.", r.Row(i), study.Affine(f.now, rational.Int(1), delta), delta)),
		conditionTable(r.Study, f.Direction, f.basis, delta),
		lesson.Paragraph(together(delta, f.basis), lesson.Say("So the shadow price #1 holds while the right-hand side is #2.", f.slope, study.Extent(f.basis.Shift(f.now))), wider),
		r.Picture(overlay))
}

func together(t lesson.Name, r sensitivity.Range) lesson.Text {
	if r.Relation() == lp.Free {
		return lesson.Say("Nothing limits #1.", t)
	}
	return lesson.Say("That leaves #1.", study.Span(t, r.Interval, true))
}

func (r *reporter) costSteps() (steps []lesson.Step) {
	for j, f := range r.costs {
		steps = append(steps,
			study.Step("Variables", lesson.Say("The reduced cost of #1", r.Column(j)), func() []lesson.Block { return r.reducedCost(j) }),
			study.Step("Variables", lesson.Say("How far the coefficient of #1 can move", r.Column(j)), func() []lesson.Block { return r.costRange(f) }))
	}
	return steps
}

func (r *reporter) reducedCostSum(j int) lesson.Math {
	return lesson.M("#1 - (#2) = #3", r.costs[j].now, study.Products(study.ColumnOf(r.Problem, j), r.Solution.Duals), r.Basis.ReducedCost(j))
}

func (r *reporter) reducedCost(j int) []lesson.Block {
	x, reduced := r.Column(j), r.Basis.ReducedCost(j)
	var meaning lesson.Text
	switch {
	case r.Basis.IsBasic(j):
		meaning = lesson.Say("#1 is basic, and the reduced cost of a basic variable is always 0: the shadow prices are chosen to make it so.", x)
	case reduced.IsZero():
		meaning = lesson.Say("#1 is zero and nonbasic, yet its reduced cost is 0. Bringing it into the basis would leave #2 unchanged.", x, r.Z)
	default:
		meaning = lesson.Say(narrate.BySense(r.Problem.Sense,
			"That is why #1 is zero: each unit by which it is forced away from zero lowers the best #2 by at least #3. Its coefficient must reach #4 before it can be worth using.",
			"That is why #1 is zero: each unit by which it is forced away from zero raises the best #2 by at least #3. Its coefficient must reach #4 before it can be worth using."),
			x, r.Z, reduced.Abs(), r.costs[j].now.Sub(reduced))
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Take the coefficient of #1 in the objective. Subtract its coefficient in each row, times that row’s shadow price:", x)),
		lesson.Display(r.reducedCostSum(j)), lesson.Paragraph(meaning), r.Picture(study.Showing(r.Solution)))
}

func (r *reporter) costRange(f figure) []lesson.Block {
	x, delta, overlay := r.Column(f.index), r.delta(), study.Showing(r.Solution)
	for _, side := range []int{-1, 1} {
		if end := f.basis.End(side); end.Finite && !end.Value.IsZero() {
			costs := f.Apply(r.Problem, end.Value).Costs()
			overlay.Curves = append(overlay.Curves, study.Line(r.Frame, costs, rational.Dot(costs, r.Solution.Point), 0, scene.Entering, study.Label("coefficient #1", costs[f.index]))...)
		}
	}
	var wider, caption lesson.Text
	if f.outlastsBasis() {
		wider = lesson.Say("Other bases give the same point, so it really stays optimal while the coefficient is #1.", study.Extent(f.lasting().Shift(f.now)))
	}
	if len(overlay.Curves) > 0 {
		caption = lesson.Say("The coefficient tilts the level line. It is drawn now, and where the range ends.")
	}
	value := lesson.Say("Meanwhile #1 #2 for each unit added to the coefficient, because $#3 = #4$.", r.Z, study.Moves(f.slope), x, f.slope)
	if f.slope.IsZero() {
		value = lesson.Say("Meanwhile #1 does not change, because $#2 = 0$.", r.Z, x)
	}
	effect := "Let the coefficient of #1 be #2. It is nonbasic, so only its own reduced cost moves, and that must not show an improvement."
	if r.Basis.IsBasic(f.index) {
		effect = "Let the coefficient of #1 be #2. Each reduced cost gains #3 times the change that a unit of its variable makes in #1, and none may show an improvement."
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say(effect, x, study.Affine(f.now, rational.Int(1), delta), delta)),
		conditionTable(r.Study, f.Direction, f.basis, delta),
		lesson.Paragraph(together(delta, f.basis), lesson.Say("So the same point stays optimal while the coefficient is #1.", study.Extent(f.basis.Shift(f.now))), value, wider),
		study.Captioned(r.Picture(overlay), caption))
}
