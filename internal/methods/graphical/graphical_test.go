package graphical_test

import (
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/graphical"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

func TestProvesItsVerdict(t *testing.T) {
	rng := lptest.Rand(1)
	seen := map[lp.Status]int{}
	for k := range 3000 {
		p := lptest.AwkwardOfSize(rng, 1+min(k%4, 1), rng.IntN(6))
		solution := graphical.Solve(p).Solution
		if err := lp.Check(p, solution); err != nil {
			t.Fatalf("%s%v", format.Text(p), err)
		}
		seen[solution.Status]++
	}
	if len(seen) != 3 {
		t.Errorf("verdicts met: %v", seen)
	}
}
