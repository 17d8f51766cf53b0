// Package ranging narrates what happens when a problem's data change: the
// sensitivity report, sliders, parametric analysis and re-optimisation.
package ranging

import (
	"cmp"
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Sensitivity is the sensitivity report's entry in the catalogue.
func Sensitivity() lesson.Method {
	return lesson.Method{
		Name: "sensitivity", Title: "Sensitivity report", Family: study.Family, Tableaux: true, Teach: teachReport,
		Summary: "Shadow prices, reduced costs and ranges, laid out as in a spreadsheet solver, each with its derivation and meaning.",
	}
}

const reportPart = "Report"

// figure is one cost or one right-hand side, with what is known of moving it alone.
type figure struct {
	sensitivity.Direction
	index int
	now   rational.Number
	// slope is the objective's change for each unit: the variable's value, or the row's price.
	slope rational.Number
	// basis is the range of the optimal basis.
	basis sensitivity.Range
	// below and above are filled in only at a degenerate optimum or one of several.
	below, above *sensitivity.Side
}

func costDirection(p lp.Problem, j int) sensitivity.Direction {
	return sensitivity.Direction{OfCosts: true, Rates: geometry.Unit(len(p.Variables), j)}
}

func rhsDirection(p lp.Problem, i int) sensitivity.Direction {
	return sensitivity.Direction{Rates: geometry.Unit(len(p.Rows), i)}
}

type reporter struct {
	study.Study
	costs, rows []figure
	optima      sensitivity.Optima
	last        simplex.Tableau
	// engine is the solver's own answer, with its ranges.
	engine solver.Result
	// firstDerivation is the number of the step that derives the first shadow price.
	firstDerivation int
}

func teachReport(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.OfOptimum(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	r := &reporter{Study: s, optima: s.Basis.Optima()}
	if err := r.measure(ctx); err != nil {
		return nil, err
	}
	steps := slices.Concat(
		r.Start(lesson.Say("A model’s numbers are seldom certain. We solve it once, and then ask what each number is worth and how far it can move before the answer changes.")),
		r.Verdict(), r.reportSteps(), r.degeneracySteps(), r.optimaSteps(),
		[]lesson.Step{study.Step(reportPart, lesson.Say("Where the figures come from"), r.lastTableau)})
	report := slices.IndexFunc(steps, func(step lesson.Step) bool { return step.Part == reportPart })
	r.firstDerivation = len(steps) + 1
	l := r.Lesson(steps, r.rowSteps(), r.costSteps(), []lesson.Step{study.Step("Limits", lesson.Say("What the report does not say"), r.limits)})
	l.Opening = r.OpenAt(report)
	return l, nil
}

func (r *reporter) measure(ctx context.Context) (err error) {
	p := r.Problem
	for j, v := range p.Variables {
		r.costs = append(r.costs, figure{Direction: costDirection(p, j), index: j, now: v.Cost, slope: r.Solution.Point[j]})
	}
	for i, row := range p.Rows {
		r.rows = append(r.rows, figure{Direction: rhsDirection(p, i), index: i, now: row.Bounds.RHS(), slope: r.Solution.Duals[i]})
	}
	var inView [][]float64
	for _, figures := range [][]figure{r.costs, r.rows} {
		for k := range figures {
			f := &figures[k]
			f.basis = r.Basis.Range(f.Direction)
			inView = append(inView, seq.Map(r.endPoints(*f), narrate.Floats)...)
			if r.isPlain() {
				continue
			}
			pieces, err := r.Basis.Parametric(ctx, f.Direction)
			if err != nil {
				return tooManyPieces(err)
			}
			f.below, f.above = new(sensitivity.SideOf(pieces, -1)), new(sensitivity.SideOf(pieces, 1))
		}
	}
	r.Frame = r.Framing(p, inView...)
	if r.last, err = r.LastTableau(ctx); err == nil {
		r.engine, err = solver.Solve(ctx, r.Pair.Original, solver.Options{Ranges: true, Arithmetic: solver.Exact})
	}
	return cmp.Or(err, ctx.Err()) // the solver reports an ended context as a limit, not an error
}

// isPlain reports whether just one basis is optimal, so that its figures are the whole truth.
func (r *reporter) isPlain() bool { return len(r.Basis.Degenerate())+len(r.optima.Ties) == 0 }

// allowance writes how far a figure can move to one side.
func allowance(f figure, side int) lesson.Math {
	if end := f.basis.End(side); end.Finite {
		return lesson.Exact{Value: end.Value.Abs()}
	}
	return lesson.Name("∞")
}

// derived is a cell that leads to the step which derives it.
func (r *reporter) derived(value any, step int, why lesson.Text) lesson.Cell {
	return lesson.Cell{Text: lesson.TextOf(value), Why: why, Link: &lesson.Link{Label: why, Step: r.firstDerivation + step}}
}

func (r *reporter) reportSteps() []lesson.Step {
	hint := lesson.Toned(lesson.Hint, lesson.Say("Choose a figure to see how it is worked out and what it means."))
	steps := []lesson.Step{study.Step(reportPart, lesson.Say("The report: variables"), func() []lesson.Block {
		return study.Blocks(r.variableTable(), lesson.Paragraph(
			lesson.Say("The *reduced cost* is what a unit of the variable changes #1 by, once the rows that it uses are charged at their shadow prices.", r.Z),
			lesson.Say("One coefficient can rise or fall by its allowance, and the same point stays optimal.")), hint, r.Picture(study.Showing(r.Solution)))
	})}
	if len(r.rows) == 0 {
		return steps
	}
	return append(steps, study.Step(reportPart, lesson.Say("The report: constraints"), func() []lesson.Block {
		var caution lesson.Text
		if len(r.Basis.Degenerate()) > 0 {
			caution = lesson.Say("This optimum is degenerate, so read the next step before you trust these prices.")
		}
		return study.Blocks(r.constraintTable(), lesson.Paragraph(
			lesson.Say("The *shadow price* is the change in the best #1 for each unit added to the right-hand side.", r.Z),
			lesson.Say("It holds while that one right-hand side rises or falls by no more than its allowance.")),
			lesson.Toned(lesson.Warning, caution), hint, r.Picture(study.Showing(r.Solution)))
	}))
}

func (r *reporter) variableTable() lesson.Table {
	table := study.TallTable("Variables", "Variable", "Final value", "Reduced cost", "Objective coefficient", "Allowable increase", "Allowable decrease")
	for j, f := range r.costs {
		name, step := r.Column(j), 2*(len(r.rows)+j)
		why := lesson.Say("The same point stays optimal while the coefficient of #1 is #2.", name, study.Extent(f.basis.Shift(f.now)))
		table.Body = append(table.Body, study.Keyed(scene.BoundKey(j), name, f.slope,
			r.derived(r.Basis.ReducedCost(j), step, lesson.TextOf(r.reducedCostSum(j))), f.now,
			r.derived(allowance(f, 1), step+1, why), r.derived(allowance(f, -1), step+1, why)))
	}
	return table
}

func (r *reporter) constraintTable() lesson.Table {
	table := study.TallTable("Constraints", "Row", "Final value", "Shadow price", "Right-hand side", "Allowable increase", "Allowable decrease")
	for i, f := range r.rows {
		why := lesson.Say("The price holds while the right-hand side of #1 is #2.", r.Row(i), study.Extent(f.basis.Shift(f.now)))
		worth := lesson.Say("In this basis, #1 #2 for each unit added to #3.", r.Z, study.Moves(f.slope), r.Row(i))
		if f.slope.IsZero() {
			worth = lesson.Say("In this basis, #1 does not change with the right-hand side of #2.", r.Z, r.Row(i))
		}
		table.Body = append(table.Body, study.Keyed(scene.RowKey(i), r.Row(i), r.Problem.Rows[i].Activity(r.Solution.Point),
			r.derived(f.slope, 2*i, worth), f.now,
			r.derived(allowance(f, 1), 2*i+1, why), r.derived(allowance(f, -1), 2*i+1, why)))
	}
	return table
}

func (r *reporter) lastTableau() []lesson.Block {
	var basis lesson.Text
	if basic := r.Columns(r.Basis.Basic()); len(basic) > 0 {
		basis = lesson.Say("Every figure comes from the optimal basis, #1.", lesson.List(basic))
	}
	var omitted lesson.Text
	if slices.ContainsFunc(r.Basis.Basic(), func(k int) bool { return r.Basis.Sign(k).Relation() == lp.Equal }) {
		omitted = lesson.Say("An equation that follows from the others keeps its artificial variable in the basis, and the #1 leaves it out.", r.Style.Words().Tableau)
	}
	return study.Blocks(
		lesson.Paragraph(basis, lesson.Say("It stays optimal as long as two things hold: no basic variable breaks its sign restriction, and no reduced cost shows an improvement.")),
		r.Style.Blocks(r.last, notation.Marks{}),
		lesson.Paragraph(lesson.Say("A right-hand side moves only the basic variables’ values, and a cost only the reduced costs. So each range needs just one of the two tests.")),
		lesson.Toned(lesson.Aside, omitted, r.Substitutes()),
		r.Picture(study.Showing(r.Solution)))
}

func (r *reporter) limits() []lesson.Block {
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Each range is for one number moving alone. When several costs move, write each change as a share of its allowance. If the shares add up to at most 100%, the basis stays optimal. The same test works for several right-hand sides.")),
		lesson.Paragraph(lesson.Say("Beyond a range the report is silent, and the problem must be solved again.")),
		lesson.Toned(lesson.Aside, r.disagreement()),
		lesson.Links{
			{Label: lesson.Say("Move the numbers with sliders"), Method: "what-if"},
			{Label: lesson.Say("Follow one change past its range"), Method: "parametric"},
			{Label: lesson.Say("Add a row or a column"), Method: "reoptimise"},
		}, r.Picture(study.Showing(r.Solution)))
}

// disagreement says why the solver's own ranges differ from the report's, if they do.
func (r *reporter) disagreement() lesson.Text {
	same := func(f figure, slope rational.Number, ranges []lp.Interval) bool {
		mine := f.basis.Shift(f.now)
		return f.slope.Equal(slope) && f.index < len(ranges) && sameBound(mine.Lower, ranges[f.index].Lower) && sameBound(mine.Upper, ranges[f.index].Upper)
	}
	switch {
	case len(r.rows) > len(r.Pair.Original.Rows):
		return lesson.Say("Here each bound, and each side of a two-sided row, is a row with a price of its own. Solving with ranges keeps them as they were written, so it reports a bound’s price as that variable’s reduced cost, and one range for a two-sided row.")
	case slices.ContainsFunc(r.costs, func(f figure) bool { return !same(f, r.engine.Point[f.index], r.engine.CostRanges) }),
		slices.ContainsFunc(r.rows, func(f figure) bool { return !same(f, r.engine.Duals[f.index], r.engine.RHSRanges) }):
		return lesson.Say("This problem has more than one optimal basis. Solving with ranges ends at another one than this report, so some of its figures differ. Each set is right for its own basis.")
	}
	return nil
}

func sameBound(a, b lp.Bound) bool { return a.Finite == b.Finite && a.Value.Equal(b.Value) }
