// Package presolve makes the sparse engine's reductions in exact arithmetic, one
// at a time, and undoes them on a solution and its proof.
package presolve

import (
	"cmp"
	"context"
	"slices"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/reduce"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Stage is the problem as it stands at some point of presolve. It has the verdict
// and the optimal value of the original.
type Stage struct {
	Problem lp.Problem
	// Rows and Variables give the original index of each that remains.
	Rows, Variables []int
}

// Trace is a run of presolve.
type Trace struct {
	// Start is the original problem, and Reduced what is left at the end.
	Start, Reduced Stage
	Reductions     []Reduction
	presolver      *reduce.Presolver[reduce.Fraction]
}

// Run reduces p, ignoring integrality. It keeps the whole problem after each
// reduction, so it is meant for problems of a lesson's size. It gives no verdict:
// it stops at a row that cannot hold, and makes no reduction if some bounds cross.
func Run(ctx context.Context, p lp.Problem) (Trace, error) {
	turn := program.Turn(p.Sense)
	presolver := reduce.New(len(p.Rows), len(p.Variables), p.Nonzeros(), fraction(p.Constant.Mul(turn)))
	crossed := false
	for j, v := range p.Variables {
		presolver.SetColumn(j, fraction(v.Cost.Mul(turn)), extended(v.Bounds))
		crossed = crossed || v.Bounds.IsEmpty()
	}
	for i, row := range slices.Backward(p.Rows) {
		presolver.SetRow(i, extended(row.Bounds))
		crossed = crossed || row.Bounds.IsEmpty()
		for _, term := range slices.Backward(row.Terms) {
			presolver.SetEntry(i, term.Variable, fraction(term.Coefficient))
		}
	}
	t := Trace{Start: snapshot(p, presolver), presolver: presolver}
	t.Reduced = t.Start
	presolver.Observe = func(r reduce.Reduction[reduce.Fraction]) {
		step := describe(r)
		step.Before, step.After = t.Reduced, snapshot(p, presolver)
		t.Reductions, t.Reduced = append(t.Reductions, step), step.After
	}
	if !crossed {
		presolver.Run(ctx)
	}
	return t, ctx.Err()
}

func fraction(x rational.Number) reduce.Fraction { return reduce.Fraction{Value: x} }

func extended(v lp.Interval) reduce.Interval[reduce.Fraction] {
	end := func(b lp.Bound, sign int) reduce.Fraction {
		if !b.Finite {
			return reduce.Fraction{Infinite: sign}
		}
		return fraction(b.Value)
	}
	return reduce.Interval[reduce.Fraction]{Lower: end(v.Lower, -1), Upper: end(v.Upper, 1)}
}

func interval(v reduce.Interval[reduce.Fraction]) lp.Interval {
	return lp.Interval{
		Lower: lp.Bound{Value: v.Lower.Value, Finite: v.Lower.Finite()},
		Upper: lp.Bound{Value: v.Upper.Value, Finite: v.Upper.Finite()},
	}
}

func snapshot(original lp.Problem, presolver *reduce.Presolver[reduce.Fraction]) Stage {
	rows, variables := presolver.Remaining()
	p, turn := original, program.Turn(original.Sense)
	p.Constant, p.Variables, p.Rows = presolver.Offset().Value.Mul(turn), nil, nil
	for _, j := range variables {
		cost, bounds := presolver.Column(j)
		p.Variables = append(p.Variables, lp.Variable{Name: original.Variables[j].Name, Cost: cost.Value.Mul(turn), Bounds: interval(bounds)})
	}
	for _, i := range rows {
		bounds, terms := presolver.Row(i, nil)
		row := lp.Row{Name: original.Rows[i].Name, Bounds: interval(bounds)}
		for _, term := range terms {
			k, _ := slices.BinarySearch(variables, int(term.Index))
			row.Terms = append(row.Terms, lp.Term{Variable: k, Coefficient: term.Value.Value})
		}
		slices.SortFunc(row.Terms, func(a, b lp.Term) int { return cmp.Compare(a.Variable, b.Variable) })
		p.Rows = append(p.Rows, row)
	}
	return Stage{p, rows, variables}
}
