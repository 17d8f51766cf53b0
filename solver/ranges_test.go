package solver_test

import (
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// withRHS moves the end of row i that a range speaks of, and returns where it stood.
func withRHS(p lp.Problem, i int, result solver.Result, to rational.Number) (lp.Problem, rational.Number) {
	q := p.Clone()
	bounds := &q.Rows[i].Bounds
	from := bounds.RHS()
	switch {
	case bounds.Relation() == lp.Equal:
		*bounds = lp.Exactly(to)
	case !bounds.Upper.Finite || result.Duals[i].Sign() == -p.Sense.Sign():
		from, bounds.Lower.Value = bounds.Lower.Value, to
	default:
		bounds.Upper.Value = to
	}
	return q, from
}

func TestTheOptimalValueIsLinearOverEachRange(t *testing.T) {
	for seed := range uint64(250) {
		rng := lptest.Rand(seed)
		p := lptest.Sparse(rng, 1+rng.IntN(7), rng.IntN(7))
		result := solve(t, p, solver.Options{Arithmetic: []solver.Arithmetic{solver.Exact, solver.Float}[seed%2], Certify: true, Ranges: true})
		probe := func(v lp.Interval, slope rational.Number, move func(rational.Number) (lp.Problem, rational.Number)) {
			for side := -1; side <= 1; side += 2 {
				to := rational.Int(int64(side) * 1e6)
				if v.End(side).Finite {
					to = v.End(side).Value
				}
				q, from := move(to)
				if got := solve(t, q, solver.Options{}); !v.Contains(from) || got.Status != lp.Optimal || !got.Objective.Equal(result.Objective.Add(slope.Mul(to.Sub(from)))) {
					t.Fatalf("seed %d: the range from %v does not reach %v", seed, from, to)
				}
			}
		}
		for j, v := range result.CostRanges {
			probe(v, result.Point[j], func(to rational.Number) (lp.Problem, rational.Number) {
				q := p.Clone()
				q.Variables[j].Cost = to
				return q, p.Variables[j].Cost
			})
		}
		for i, v := range result.RHSRanges {
			if p.Rows[i].Bounds.Relation() != lp.TwoSided || !result.Duals[i].IsZero() {
				probe(v, result.Duals[i], func(to rational.Number) (lp.Problem, rational.Number) { return withRHS(p, i, result, to) })
			}
		}
	}
}

func TestRangesOfTheRunningExample(t *testing.T) {
	p := parse(t, "max 40 x1 + 30 x2; 2/5 x1 + 1/2 x2 <= 20; 0.2 x2 <= 5; 3/5 x1 + 3/10 x2 <= 21")
	result := solve(t, p, solver.Options{Ranges: true})
	var got []string
	for _, v := range slices.Concat(result.CostRanges, result.RHSRanges) {
		if got = append(got, v.Lower.Value.String()); v.Upper.Finite {
			got = append(got, v.Upper.Value.String())
		}
	}
	if want := []string{"24", "60", "20", "50", "14", "43/2", "4", "75/4", "30"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Certification keeps a basis that is optimal already, so both are ranges of one basis.
func TestFloatRangesAreTheExactOnes(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		rng := lptest.Rand(seed)
		p := lptest.Rescaled(rng, lptest.Sparse(rng, 1+rng.IntN(20), rng.IntN(20)), 1)
		exact := solve(t, p, solver.Options{Arithmetic: solver.Float, Ranges: true, Certify: true})
		float := solve(t, p, solver.Options{Arithmetic: solver.Float, Ranges: true})
		if exact.Status != lp.Optimal {
			continue
		}
		compared++
		same := func(a, b lp.Interval) bool {
			return a.Lower.Finite == b.Lower.Finite && a.Upper.Finite == b.Upper.Finite && near(a.Lower.Value, b.Lower.Value) && near(a.Upper.Value, b.Upper.Value)
		}
		if float.Exact || !slices.EqualFunc(float.CostRanges, exact.CostRanges, same) || !slices.EqualFunc(float.RHSRanges, exact.RHSRanges, same) ||
			!slices.EqualFunc(float.Duals, exact.Duals, near) || !slices.EqualFunc(float.ReducedCosts, exact.ReducedCosts, near) ||
			!slices.EqualFunc(float.Point, exact.Point, near) || !slices.EqualFunc(float.Activities, exact.Activities, near) {
			t.Errorf("seed %d: the answers differ", seed)
		}
	}
	if compared < 50 {
		t.Errorf("only %d optima were compared", compared)
	}
}
