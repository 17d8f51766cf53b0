package ellipsoid

import (
	"context"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/interior"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
)

func solved(t *testing.T, p lp.Problem, s Settings) *Trace {
	t.Helper()
	trace, err := Solve(context.Background(), p, s)
	if err != nil {
		t.Fatal(err)
	}
	if err := lp.Check(p, trace.Finish.Solution); err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	return trace
}

func TestVerdictsAreProvedAndMostOptimaAreItsOwn(t *testing.T) {
	rng := lptest.Rand(1)
	optima, helped := 0, 0
	for k := range 150 {
		trace := solved(t, lptest.Awkward(rng), Settings{Central: k%2 == 0})
		if trace.Stop == Exhausted {
			t.Errorf("problem %d ran into the limit", k)
		}
		if trace.Finish.Solution.Status == lp.Optimal {
			optima++
			if trace.Finish.By == interior.Simplex {
				helped++
			}
		}
	}
	if helped*20 > optima {
		t.Errorf("the simplex method finished %d of %d optima", helped, optima)
	}
}

func TestEachEllipsoidHoldsTheOptimumAndShrinksAsStated(t *testing.T) {
	rng := lptest.Rand(2)
	for k := range 24 {
		n := 1 + k%4
		trace := solved(t, lptest.Packing(rng, n, 3), Settings{Central: k%3 == 0, Tolerance: 1e-5})
		if !trace.Ball.Certain || len(trace.Steps) < 5 {
			t.Fatalf("problem %d: ball %+v, %d steps", k, trace.Ball, len(trace.Steps))
		}
		optimum, volume := linear.Floats(trace.Finish.Solution.Point), 0.0
		for i, state := range trace.States {
			axes := mat.NewDense(n, n, nil)
			for j, axis := range state.Axes {
				axes.SetCol(j, axis)
			}
			var v mat.VecDense
			if err := v.SolveVec(axes, mat.NewVecDense(n, floats.SubTo(make([]float64, n), optimum, state.Centre))); err != nil || v.Norm(2) > 1+1e-6 {
				t.Fatalf("problem %d, ellipsoid %d: the optimum is %v of the way to the rim (%v)", k, i, v.Norm(2), err)
			}
			before := volume
			if volume = math.Abs(mat.Det(axes)); i == 0 {
				continue
			}
			if stated := trace.Steps[i-1].Shrink; math.Abs(volume/before/stated-1) > 1e-6 || stated > math.Exp(-0.5/float64(n+1)) {
				t.Fatalf("problem %d, ellipsoid %d: shrank by %v, stated %v", k, i, volume/before, stated)
			}
		}
	}
}
