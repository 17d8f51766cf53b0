package sensitivity

import (
	"context"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// PointTest is the test of a feasible point by complementary slackness.
type PointTest struct {
	// Tight lists the rows that hold with equality: only they may have a price.
	// Active lists the variables that are nonzero or free: their dual rows must
	// hold with equality.
	Tight, Active []int
	// Solvable says that those equations have a solution, and Forced holds it
	// if it is the only one. It may still break a sign or a row of the dual.
	Solvable bool
	Forced   []rational.Number

	Optimal bool
	// Duals prove an optimal point to be so.
	Duals []rational.Number
	// Otherwise the objective improves along Direction, which stays feasible for
	// a step of up to Reach.
	Direction []rational.Number
	Reach     lp.Bound
}

// Examine decides whether the feasible point x is optimal, from the rows and
// signs that are tight at x alone.
func Examine(ctx context.Context, p lp.Problem, x []rational.Number) (PointTest, error) {
	var test PointTest
	if err := lp.CheckPoint(p, x); err != nil {
		return test, err
	}
	// The cone holds the directions that lead from x into the region.
	cone := p.Clone()
	for i, row := range p.Rows {
		cone.Rows[i].Bounds = lp.Interval{}
		if sum := row.Activity(x); row.Bounds.Relation() != lp.Free && sum.Equal(row.Bounds.RHS()) {
			test.Tight, cone.Rows[i].Bounds = append(test.Tight, i), row.Bounds.Shift(sum.Neg())
		}
	}
	for j, v := range p.Variables {
		if !x[j].IsZero() || v.Bounds.Relation() == lp.Free {
			test.Active, cone.Variables[j].Bounds = append(test.Active, j), lp.Interval{}
		}
	}
	test.solveEquations(p)
	s, err := verdict(ctx, cone)
	if test.Optimal, test.Duals = s.Status == lp.Optimal, s.Duals; s.Status == lp.Unbounded {
		test.Direction, test.Reach = s.Ray, reach(p, x, s.Ray)
	}
	return test, err
}

func (t *PointTest) solveEquations(p lp.Problem) {
	active := func(all []rational.Number) (picked []rational.Number) {
		for _, j := range t.Active {
			picked = append(picked, all[j])
		}
		return picked
	}
	var rows [][]rational.Number
	for _, i := range t.Tight {
		rows = append(rows, active(p.Rows[i].Dense(len(p.Variables))))
	}
	weights, count := linear.Combination(rows, active(p.Costs()))
	if t.Solvable = count != linear.None; count == linear.One {
		t.Forced = make([]rational.Number, len(p.Rows))
		for k, i := range t.Tight {
			t.Forced[i] = weights[k]
		}
	}
}

// reach returns the longest step from x along d that stays feasible.
func reach(p lp.Problem, x, d []rational.Number) lp.Bound {
	var sides []geometry.HalfSpace
	for j, v := range p.Variables {
		sides = append(sides, geometry.Between(geometry.Unit(len(x), j), v.Bounds)...)
	}
	for _, row := range p.Rows {
		sides = append(sides, geometry.Between(row.Dense(len(x)), row.Bounds)...)
	}
	var longest lp.Bound
	for _, side := range sides {
		if rate := rational.Dot(side.Normal, d); rate.Sign() > 0 {
			if step := side.Slack(x).Div(rate); !longest.Finite || step.Less(longest.Value) {
				longest = lp.At(step)
			}
		}
	}
	return longest
}
