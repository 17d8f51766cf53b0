package solver_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func solve(t *testing.T, p lp.Problem, o solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%v\n%s", err, format.Text(p))
	}
	return result
}

func parse(t *testing.T, text string) lp.Problem {
	t.Helper()
	reading, err := format.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return reading.Problem
}

func near(got, want rational.Number) bool {
	return math.Abs(got.Float()-want.Float()) <= 1e-6*(1+math.Abs(want.Float()))
}

// degenerate returns a problem of deficient rank.
func degenerate(rng *rand.Rand) lp.Problem {
	p := lptest.Sparse(rng, 1+rng.IntN(25), rng.IntN(25))
	if rng.IntN(4) == 0 {
		p = lptest.AwkwardOfSize(rng, 1+rng.IntN(10), rng.IntN(10))
	}
	return p
}

// difficult returns a degenerate problem that is often badly scaled.
func difficult(rng *rand.Rand) lp.Problem {
	return lptest.Rescaled(rng, lptest.Shuffled(rng, degenerate(rng)), 3*rng.IntN(3))
}

func TestBothEnginesAgreeWithTheExactSolver(t *testing.T) {
	const trials = 600
	verdicts, escalated := map[lp.Status]int{}, 0
	for seed := range uint64(trials) {
		p := difficult(lptest.Rand(seed))
		want := tableau.Solve(t.Context(), p)
		verdicts[want.Status]++
		for _, engine := range []solver.Engine{solver.Simplex, solver.Interior} {
			got := solve(t, p, solver.Options{Arithmetic: solver.Float, Engine: engine})
			if got.Status != want.Status {
				t.Errorf("seed %d, %s: %s, not %s", seed, engine, got.Status, want.Status)
			} else if want.Status == lp.Optimal && !near(got.Objective, p.Value(want.Point)) {
				t.Errorf("seed %d, %s: %v, not %v", seed, engine, got.Objective.Float(), p.Value(want.Point).Float())
			}
			if got.Statistics.Escalated {
				escalated++
			}
		}
	}
	if min(verdicts[lp.Optimal], verdicts[lp.Infeasible], verdicts[lp.Unbounded]) < trials/20 || escalated > trials/50 {
		t.Errorf("verdicts %v, of which %d needed exact arithmetic", verdicts, escalated)
	}
}

// In these, an error that is tiny in the units as written is all that there is of some row or column.
func TestWildUnitsHideNoError(t *testing.T) {
	for digits, seeds := range map[int][]uint64{12: {1396, 3406, 6360, 9446, 10569, 10896}, 20: {616, 1713, 1903, 2622, 7187, 14188}} {
		for _, seed := range seeds {
			rng := lptest.Rand(seed)
			plain := degenerate(rng)
			want, p := solve(t, plain, solver.Options{}), lptest.Rescaled(rng, lptest.Shuffled(rng, plain), digits)
			for _, engine := range []solver.Engine{solver.Simplex, solver.Interior} {
				got := solve(t, p, solver.Options{Arithmetic: solver.Float, Engine: engine})
				if got.Status != want.Status || want.Status == lp.Optimal && !near(got.Objective, want.Objective) {
					t.Errorf("seed %d, %s: %s %v, not %s %v", seed, engine, got.Status, got.Objective.Float(), want.Status, want.Objective)
				}
			}
		}
	}
}

func TestCertifiedAnswersPassTheChecker(t *testing.T) {
	for seed := range uint64(400) {
		p := difficult(lptest.Rand(seed))
		got := solve(t, p, solver.Options{Arithmetic: solver.Float, Certify: true})
		if err := lp.Check(p, got.Solution); err != nil || !got.Proved || !got.Exact {
			t.Fatalf("seed %d: proved %v: %v", seed, got.Proved, err)
		}
		if got.Status != lp.Optimal {
			continue
		}
		for i, row := range p.Rows {
			if !got.Activities[i].Equal(row.Activity(got.Point)) {
				t.Fatalf("seed %d: wrong activity", seed)
			}
		}
		for j, d := range p.ReducedCosts(got.Duals) {
			if !got.ReducedCosts[j].Equal(d) || !got.Objective.Equal(p.Value(got.Point)) {
				t.Fatalf("seed %d: wrong reduced cost or objective", seed)
			}
		}
	}
}

func TestCertificationSeesWhatFloatsCannot(t *testing.T) {
	for text, want := range map[string]string{
		"max x + 1.00000000000000000001 y; x + y <= 1; x - y <= 5": "100000000000000000001/100000000000000000000",
		"max 1.00000000000000000001 x + y; x + y <= 1; x - y <= 5": "100000000000000000001/100000000000000000000",
		"max x; x + y <= 1; x + y >= 1.00000000000000000001":       "infeasible",
		"max x; x - y <= 1; 1.00000000000000000001 x - y >= 2":     "unbounded",
		"max x; x - y >= 0; 1.00000000000000000001 x - y <= 1":     "100000000000000000000",
		"max x; 4611686018427387847 x + y <= 1":                    "1/4611686018427387847",
	} {
		got := solve(t, parse(t, text), solver.Options{Arithmetic: solver.Float, Certify: true})
		if !got.Proved || string(got.Status) != want && got.Objective.String() != want {
			t.Errorf("%s: %s %v, not %s", text, got.Status, got.Objective, want)
		}
	}
}

func TestNumbersBeyondFloatsAreSolvedExactly(t *testing.T) {
	for _, text := range []string{"max x; 1e-400 x + y <= 1e-399", "max x; 1e400 x + y <= 1e401"} {
		got := solve(t, parse(t, text), solver.Options{Arithmetic: solver.Float})
		if !got.Proved || !got.Statistics.Escalated || got.Objective.String() != "10" {
			t.Errorf("%s: %+v", text, got)
		}
	}
}

func TestArithmeticIsChosenBySize(t *testing.T) {
	for size, exact := range map[int]bool{3: true, 60: true, 140: false} {
		if got := solve(t, lptest.Packing(lptest.Rand(1), size, size), solver.Options{}); got.Exact != exact || got.Proved != exact {
			t.Errorf("size %d: exact %v, proved %v", size, got.Exact, got.Proved)
		}
	}
}

func TestCancellingGivesNoVerdict(t *testing.T) {
	p := lptest.Packing(lptest.Rand(1), 150, 150)
	for _, stage := range []string{"interior point", "certification", "ranges"} {
		ctx, cancel := context.WithCancel(t.Context())
		got, err := solver.Solve(ctx, p, solver.Options{Engine: solver.Interior, Certify: true, Ranges: true, Progress: func(at solver.Progress) {
			if at.Stage == stage {
				cancel()
			}
		}})
		if cancel(); err != nil || got.Status != lp.Limit || got.Point != nil || got.Proved {
			t.Errorf("cancelled in %s: %s, %v", stage, got.Status, err)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for _, o := range []solver.Options{{Engine: "steam"}, {Arithmetic: "roman"}, {NodeLimit: -1}} {
		if _, err := solver.Solve(t.Context(), lp.Problem{}, o); err == nil {
			t.Errorf("%+v: no error", o)
		}
	}
}

func TestTheEmptyProblemHasItsConstantAsOptimum(t *testing.T) {
	for _, o := range []solver.Options{{}, {Arithmetic: solver.Float, Ranges: true}, {Engine: solver.Interior, Ranges: true}} {
		if got := solve(t, lp.Problem{Constant: rational.Int(7)}, o); got.Status != lp.Optimal || got.Objective.String() != "7" {
			t.Errorf("%+v: %+v", o, got)
		}
	}
}
