package decompose_test

import (
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/decompose"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
)

func TestAgreesWithTheGeneralSolver(t *testing.T) {
	rng, seen, rays := lptest.Rand(1), map[lp.Status]int{}, 0
	for trial := range 2000 {
		p := lptest.Blocks(rng, 1+rng.IntN(2), 1+rng.IntN(3))
		split, found := decompose.Find(p)
		switch {
		case trial%4 == 0:
			split = decompose.SplitByVariables(p, [][]int{{1, 0}}, nil)
		case trial%4 == 1 || !found:
			split = decompose.OneBlock(p, []int{0})
		}
		trace, err := decompose.Solve(t.Context(), split)
		got, want := trace.Solution, tableau.Solve(t.Context(), p)
		if err != nil || got.Status != want.Status || got.Status == lp.Optimal && !p.Value(got.Point).Equal(p.Value(want.Point)) {
			t.Fatalf("got %v (%v), want %v on %+v", got, err, want.Solution, p)
		}
		seen[got.Status]++
		for _, r := range trace.Rounds {
			if r.Phase == 2 && r.Bound.Finite && (got.Status != lp.Optimal || p.Value(got.Point).Cmp(r.Bound.Value) == p.Sense.Sign()) {
				t.Fatalf("the bound %v is false on %+v", r.Bound.Value, p)
			}
			if slices.ContainsFunc(r.Proposals, func(p decompose.Proposal) bool { return p.IsRay }) {
				rays++
			}
		}
	}
	if min(seen[lp.Optimal], seen[lp.Infeasible], seen[lp.Unbounded], rays) < 100 {
		t.Errorf("too few cases: %v, %d with rays", seen, rays)
	}
}

func TestFindsTheBlocks(t *testing.T) {
	rng := lptest.Rand(2)
	for _, shared := range []int{1, 2, 3, 5} {
		p := lptest.Packing(rng, 12, shared+8)
		for i := shared; i < len(p.Rows); i++ {
			first := (i - shared) % 4 * 3
			p.Rows[i].Terms = p.Rows[i].Terms[first : first+3]
		}
		slices.Reverse(p.Rows)
		if s, found := decompose.Find(p); !found || len(s.Shared) != shared || len(s.Blocks) != 4 {
			t.Errorf("with %d shared rows: %v and %v", shared, s.Shared, s.Blocks)
		}
	}
	if s, found := decompose.Find(lptest.Packing(rng, 4, 4)); found {
		t.Errorf("a dense problem has no blocks, yet got %v", s.Blocks)
	}
}
