package tableau

import (
	"context"
	"math"
	"math/big"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func TestEveryVerdictIsProved(t *testing.T) {
	rng, seen := lptest.Rand(1), map[lp.Status]int{}
	for trial := range 4000 {
		p := lptest.Awkward(rng)
		if trial%100 == 0 {
			p = lptest.AwkwardOfSize(rng, 22, 25) // outgrows machine words
		}
		found := Solve(t.Context(), p)
		if err := lp.Check(p, found.Solution); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		seen[found.Status]++
	}
	if len(seen) != 3 {
		t.Errorf("verdicts seen: %v", seen)
	}
}

func TestDegenerateVertexIsLeft(t *testing.T) {
	rng := lptest.Rand(2)
	for trial := range 100 {
		p := lptest.AwkwardOfSize(rng, 12, 16)
		for i := range p.Rows {
			p.Rows[i].Bounds = lp.AtMost(rational.Number{})
		}
		if err := lp.Check(p, Solve(t.Context(), p).Solution); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
	}
}

func TestCancelledSolveEndsAtTheLimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found := Solve(ctx, lptest.Packing(lptest.Rand(3), 3, 3)); found.Status != lp.Limit {
		t.Errorf("status %s", found.Status)
	}
}

func TestEliminateAtTheEdgeOfAWord(t *testing.T) {
	edges := []int64{0, 1, -1, 3, -6, 1 << 32, -1 << 31, 1 << 62, math.MaxInt64, -math.MaxInt64}
	var w workspace
	for _, x := range edges {
		for _, p := range edges {
			for _, b := range edges {
				for _, d := range []int64{1, 2, 1 << 62, math.MaxInt64} {
					want := new(big.Int).Mul(big.NewInt(x), big.NewInt(p))
					want.Sub(want, new(big.Int).Mul(big.NewInt(b), big.NewInt(d))).Quo(want, big.NewInt(d))
					got := whole{small: x}
					w.eliminate(&got, whole{small: p}, whole{small: b}, whole{small: d}, whole{small: d})
					if got.view(new(big.Int)).Cmp(want) != 0 {
						t.Fatalf("(%d·%d − %d·%d)/%[4]d = %v, not %v", x, p, b, d, want, got)
					}
				}
			}
		}
	}
}
