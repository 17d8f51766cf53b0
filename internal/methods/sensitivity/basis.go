// Package sensitivity asks what happens around an answer: how far the data can
// move before the basis changes, what lies beyond, which other points are
// optimal, whether a given point is, and which rows make a problem infeasible.
//
// Every function takes a problem in the form of lp.Pair's Primal: no row has
// two ends, and a variable's only bound is its sign. Free variables are not
// split, so a variable that passes through zero is not taken for a change of basis.
package sensitivity

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Basis is a problem's equations solved for some of its columns. With n
// variables, column n+i is the slack of row i: the surplus of a ≥ row, and
// held at zero in an equality. A Basis is immutable.
type Basis struct {
	problem lp.Problem
	basic   []int
	// rows has an equation for each basic column, then the reduced costs. Each
	// ends with its right-hand side.
	rows [][]rational.Number
}

// Solve finds the verdict on p and, at an optimum, the basis behind it.
func Solve(ctx context.Context, p lp.Problem) (lp.Solution, Basis, error) {
	s, err := verdict(ctx, p)
	if err != nil || s.Status != lp.Optimal {
		return s, Basis{}, err
	}
	b, err := basisOf(ctx, p, s)
	if err != nil {
		return s, b, err
	}
	s.Point, s.Duals = b.Point(), b.Duals()
	return s, b, lp.Check(p, s)
}

func verdict(ctx context.Context, p lp.Problem) (lp.Solution, error) {
	result, err := solver.Solve(ctx, p, solver.Options{Arithmetic: solver.Exact})
	if err == nil && !result.Status.IsVerdict() {
		err = errors.Join(errors.New("the solver stopped without a verdict"), ctx.Err())
	}
	return result.Solution, err
}

func slackSign(row lp.Row) rational.Number {
	if row.Bounds.Relation() == lp.GreaterEqual {
		return rational.Int(-1)
	}
	return rational.Int(1)
}

func slackBasis(p lp.Problem) Basis {
	n, m := len(p.Variables), len(p.Rows)
	b := Basis{problem: p}
	for i, row := range p.Rows {
		equation := linear.Scaled(slackSign(row), append(row.Dense(n+m), row.Bounds.RHS()))
		equation[n+i] = rational.Int(1)
		b.rows, b.basic = append(b.rows, equation), append(b.basic, n+i)
	}
	b.rows = append(b.rows, append(p.Costs(), make([]rational.Number, m+1)...))
	return b
}

// basisOf rebuilds a basis for an optimal solution, so that the figures agree
// with the solver's wherever its point and prices determine them.
func basisOf(ctx context.Context, p lp.Problem, s lp.Solution) (Basis, error) {
	b := slackBasis(p)
	values, reduced := slices.Clone(s.Point), append(p.ReducedCosts(s.Duals), s.Duals...)
	for _, row := range p.Rows {
		values = append(values, row.Activity(s.Point).Sub(row.Bounds.RHS()))
	}
	settled := make([]bool, len(b.basic))
	for _, wanted := range []func(k int) bool{
		func(k int) bool { return !values[k].IsZero() },
		func(k int) bool { return b.Sign(k).Relation() == lp.Free },
		func(k int) bool { return reduced[k].IsZero() && b.IsBasic(k) && !b.isFixed(k) },
		func(k int) bool { return reduced[k].IsZero() && !b.isFixed(k) },
		func(k int) bool { return reduced[k].IsZero() },
	} {
		for k := range b.width() {
			if err := ctx.Err(); err != nil {
				return Basis{}, err
			}
			if wanted(k) {
				b = b.settle(k, settled)
			}
		}
	}
	return b.atVertex().withoutFixedSlacks(), nil
}

// atVertex moves each free variable that is still outside the basis until a
// row stops it. At an optimum that costs nothing.
func (b Basis) atVertex() Basis {
	for k := range b.width() {
		for _, direction := range []int{1, -1} {
			if b.IsBasic(k) || b.Sign(k).Relation() != lp.Free {
				break
			}
			if i, ok := b.ratioTest(k, direction); ok {
				b = b.pivot(i, k)
			}
		}
	}
	return b
}

// settle makes column k basic in a row that is not settled yet, if there is one.
func (b Basis) settle(k int, settled []bool) Basis {
	if i := slices.Index(b.basic, k); i >= 0 {
		settled[i] = true
		return b
	}
	for i := range b.basic {
		if !settled[i] && !b.rows[i][k].IsZero() {
			settled[i] = true
			return b.pivot(i, k)
		}
	}
	return b
}

// withoutFixedSlacks leaves an equality's slack basic only where the row is redundant.
func (b Basis) withoutFixedSlacks() Basis {
	for i := range b.basic {
		for _, side := range []int{-1, 1} {
			if !b.isFixed(b.basic[i]) {
				break
			}
			if k, ok := b.dualRatioTest(i, side); ok {
				b = b.pivot(i, k)
			}
		}
	}
	return b
}

func (b Basis) pivot(i, k int) Basis {
	b.rows, b.basic = linear.Pivot(b.rows, i, k), slices.Clone(b.basic)
	b.basic[i] = k
	return b
}

// width counts the variables and the slacks.
func (b Basis) width() int { return len(b.problem.Variables) + len(b.problem.Rows) }

// Basic returns the basic columns in increasing order.
func (b Basis) Basic() []int { return slices.Sorted(slices.Values(b.basic)) }

// IsBasic reports whether column k is in the basis.
func (b Basis) IsBasic(k int) bool { return slices.Contains(b.basic, k) }

// Sign returns the values that column k may take.
func (b Basis) Sign(k int) lp.Interval {
	n := len(b.problem.Variables)
	if k < n {
		return b.problem.Variables[k].Bounds
	}
	switch b.problem.Rows[k-n].Bounds.Relation() {
	case lp.Free:
		return lp.Interval{}
	case lp.Equal:
		return lp.Exactly(rational.Number{})
	default:
		return lp.Nonnegative()
	}
}

func (b Basis) isFixed(k int) bool { return b.Sign(k).Relation() == lp.Equal }

// canMove reports whether column k may go from zero in that direction.
func (b Basis) canMove(k, direction int) bool { return !b.Sign(k).End(direction).Finite }

// Value returns column k in the basic solution.
func (b Basis) Value(k int) rational.Number {
	if i := slices.Index(b.basic, k); i >= 0 {
		return b.rows[i][b.width()]
	}
	return rational.Number{}
}

// ReducedCost returns the objective's change for each unit of column k.
func (b Basis) ReducedCost(k int) rational.Number { return b.rows[len(b.basic)][k] }

// Point returns the problem's variables in the basic solution.
func (b Basis) Point() []rational.Number {
	point := make([]rational.Number, len(b.problem.Variables))
	for j := range point {
		point[j] = b.Value(j)
	}
	return point
}

// Duals returns the rows' shadow prices.
func (b Basis) Duals() []rational.Number {
	duals := make([]rational.Number, len(b.problem.Rows))
	for i, row := range b.problem.Rows {
		duals[i] = b.ReducedCost(len(b.problem.Variables) + i).Mul(slackSign(row)).Neg()
	}
	return duals
}

// Degenerate returns the basic columns that stand at a bound.
func (b Basis) Degenerate() []int {
	return slices.DeleteFunc(b.Basic(), func(k int) bool { return !b.Value(k).IsZero() || b.Sign(k).Relation() == lp.Free })
}

// edge returns the change in the problem's variables for each unit of a nonbasic column.
func (b Basis) edge(k int) []rational.Number {
	rates := geometry.Unit(b.width(), k)
	for i, j := range b.basic {
		rates[j] = b.rows[i][k].Neg()
	}
	return rates[:len(b.problem.Variables)]
}

// dualRatioTest returns the column that can push row i's variable back from
// the given side while every reduced cost keeps its sign. The lowest wins a tie.
func (b Basis) dualRatioTest(i, side int) (entering int, found bool) {
	var least rational.Number
	for k, entry := range b.rows[i][:b.width()] {
		if entry.IsZero() || k == b.basic[i] || !b.canMove(k, side*entry.Sign()) {
			continue
		}
		if ratio := b.ReducedCost(k).Div(entry).Abs(); !found || ratio.Less(least) {
			entering, least, found = k, ratio, true
		}
	}
	return entering, found
}

// ratioTest returns the row that first stops column k as it moves in the given
// direction. The lowest basic column wins a tie.
func (b Basis) ratioTest(k, direction int) (row int, found bool) {
	var least rational.Number
	for _, j := range b.Basic() {
		i := slices.Index(b.basic, j)
		entry := b.rows[i][k]
		if entry.IsZero() || b.canMove(j, -direction*entry.Sign()) {
			continue
		}
		if ratio := b.Value(j).Div(entry).Abs(); !found || ratio.Less(least) {
			row, least, found = i, ratio, true
		}
	}
	return row, found
}
