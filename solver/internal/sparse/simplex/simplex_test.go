package simplex

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

// verdict is what the exact solver says, with the objective of a minimisation.
type verdict struct {
	status    lp.Status
	objective float64
}

func exactVerdict(p lp.Problem) verdict {
	s := tableau.Solve(context.Background(), p).Solution
	if s.Status != lp.Optimal {
		return verdict{status: s.Status}
	}
	return verdict{s.Status, -float64(p.Sense.Sign()) * p.Value(s.Point).Float()}
}

// solveAndCheck fails unless the engine reaches the wanted verdict, with a proof.
func solveAndCheck(m *sparse.Model, o Options, want verdict) (sparse.Result, error) {
	got, err := Solve(context.Background(), m, o)
	switch {
	case err != nil:
		return got, err
	case got.Status != want.status:
		return got, fmt.Errorf("the verdict is %s, not %s", got.Status, want.status)
	case got.Status == lp.Optimal && !(math.Abs(objective(m, got.Point)-want.objective) <= slack*(1+math.Abs(want.objective))):
		return got, fmt.Errorf("the optimum is %g, not %g", objective(m, got.Point), want.objective)
	}
	return got, checkProof(m, got)
}

// degenerate returns a problem with ties, repeated rows and columns, and any verdict.
func degenerate(rng *rand.Rand) lp.Problem {
	if rng.IntN(2) == 0 {
		return lptest.Awkward(rng)
	}
	return lptest.Sparse(rng, 1+rng.IntN(30), 1+rng.IntN(30))
}

// randomBasis is seldom regular, and seldom has the right number of basic variables.
func randomBasis(rng *rand.Rand, m *sparse.Model) *sparse.Basis {
	positions := make([]sparse.Position, m.A.Columns+m.A.Rows)
	for j := range positions {
		positions[j] = sparse.Position(rng.IntN(2) * (1 + rng.IntN(3)))
	}
	return &sparse.Basis{Columns: positions[:m.A.Columns], Rows: positions[m.A.Columns:]}
}

func TestAgreesWithTheExactSolver(t *testing.T) {
	seen := map[lp.Status]int{}
	for seed := range uint64(600) {
		rng := lptest.Rand(seed)
		p := degenerate(rng)
		m, want := sparse.FromProblem(p), exactVerdict(p)
		seen[want.status]++
		for name, c := range map[string]struct {
			model *sparse.Model
			Options
		}{
			"as it is":         {m, Options{}},
			"shuffled":         {sparse.FromProblem(lptest.Shuffled(rng, p)), Options{}},
			"badly scaled":     {sparse.FromProblem(lptest.Rescaled(rng, p, 4)), Options{}},
			"from any basis":   {m, Options{Start: randomBasis(rng, m)}},
			"strict tolerance": {m, Options{PrimalTolerance: 1e-10, DualTolerance: 1e-10}},
		} {
			if _, err := solveAndCheck(c.model, c.Options, want); err != nil {
				t.Errorf("seed %d, %s: %v", seed, name, err)
			}
		}
	}
	if min(seen[lp.Optimal], seen[lp.Infeasible], seen[lp.Unbounded]) < 50 {
		t.Fatalf("some verdict was hardly tried: %v", seen)
	}
}

func TestTheUnitsOfBoundsAndCostsDoNotMatter(t *testing.T) {
	for seed := range uint64(200) {
		p := degenerate(lptest.Rand(seed))
		want := exactVerdict(p)
		for _, unit := range []float64{1e-9, 1e12} {
			m, inUnits := sparse.FromProblem(p), sparse.FromProblem(p)
			for _, values := range [][]float64{inUnits.Lower, inUnits.Upper, inUnits.RowLower, inUnits.RowUpper, inUnits.Cost} {
				floats.Scale(unit, values)
			}
			got, err := Solve(context.Background(), inUnits, Options{})
			if err != nil || got.Status != want.status {
				t.Fatalf("seed %d in units of %g: %s (%v), not %s", seed, unit, got.Status, err, want.status)
			}
			floats.Scale(1/unit, got.Point)
			if want.status == lp.Optimal && !(math.Abs(objective(m, got.Point)-want.objective) <= slack) {
				t.Fatalf("seed %d in units of %g: the optimum is %g, not %g", seed, unit, objective(m, got.Point), want.objective)
			}
		}
	}
}

// Problems beyond the exact solver's reach in a quick test reach the sparse
// sweeps and the refactorisations. Their proofs vouch for them.
func TestProvesItsVerdictsOnLargerProblems(t *testing.T) {
	for seed := range uint64(15) {
		rng := lptest.Rand(seed)
		p := lptest.Sparse(rng, 100+rng.IntN(400), 100+rng.IntN(400))
		m := sparse.FromProblem(p)
		first, err := Solve(context.Background(), m, Options{})
		if err == nil {
			err = checkProof(m, first)
		}
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		want := verdict{status: first.Status}
		if first.Status == lp.Optimal {
			want.objective = objective(m, first.Point)
		}
		if _, err := solveAndCheck(m, Options{Start: randomBasis(rng, m)}, want); err != nil {
			t.Errorf("seed %d, from any basis: %v", seed, err)
		}
	}
}

func TestWarmStartSavesIterations(t *testing.T) {
	cold, warm := 0, 0
	for seed := range uint64(20) {
		rng := lptest.Rand(seed)
		m := sparse.FromProblem(lptest.Packing(rng, 60, 40))
		first, _ := Solve(context.Background(), m, Options{})
		again, err := solveAndCheck(m, Options{Start: first.Basis}, verdict{lp.Optimal, objective(m, first.Point)})
		if err != nil || again.Iterations != 0 {
			t.Fatalf("seed %d: %d iterations from the optimum (%v)", seed, again.Iterations, err)
		}
		// A change of cost calls for the primal method, and one of a bound for the dual.
		m.Cost[rng.IntN(60)] *= 2
		m.RowUpper[rng.IntN(40)] *= 0.8
		afresh, _ := Solve(context.Background(), m, Options{})
		again, err = solveAndCheck(m, Options{Start: first.Basis}, verdict{lp.Optimal, objective(m, afresh.Point)})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		cold, warm = cold+afresh.Iterations, warm+again.Iterations
	}
	if warm == 0 || 2*warm > cold {
		t.Fatalf("warm starts took %d iterations, and cold ones %d", warm, cold)
	}
}
