package cutting_test

import (
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// everyPattern lists the patterns by brute force, full or not.
func everyPattern(o cutting.Order, begun cutting.Pattern) (patterns []cutting.Pattern) {
	if len(begun) == len(o.Items) {
		return []cutting.Pattern{begun}
	}
	for count := 0; ; count++ {
		next := append(slices.Clone(begun), count)
		if o.Waste(next).Sign() < 0 {
			return patterns
		}
		patterns = append(patterns, everyPattern(o, next)...)
	}
}

func TestTheBoundIsTheOptimumOverAllPatterns(t *testing.T) {
	rng := lptest.Rand(1)
	for range 120 {
		o := cutting.Order{Roll: rational.Int(20 + rng.Int64N(15))}
		for range 1 + rng.IntN(4) {
			o.Items = append(o.Items, cutting.Item{Width: rational.New(8+rng.Int64N(32), 2+rng.Int64N(2)), Demand: rational.Int(1 + rng.Int64N(90))})
		}
		rounds, err := cutting.Solve(t.Context(), o)
		if err != nil {
			t.Fatal(err)
		}
		last := rounds[len(rounds)-1]
		full, _ := o.Full(10_000)
		flow, _ := o.Flow(10_000)
		for _, p := range []lp.Problem{o.Master(everyPattern(o, nil)), o.Master(full), flow} {
			if want := p.Value(tableau.Solve(t.Context(), p).Point); !last.Rolls.Equal(want) {
				t.Fatalf("%v rolls, not %v, for %v", last.Rolls, want, o)
			}
		}
		for _, round := range rounds {
			if last.Rolls.Less(round.Bound()) || o.Waste(round.Knapsack.Pattern).Sign() < 0 {
				t.Fatalf("a false bound or pattern in %+v", round)
			}
		}
		down := last.Rounded(rational.Number.Floor)
		for _, plan := range []cutting.Plan{last.Rounded(rational.Number.Ceil), append(down, o.Completion(down)...)} {
			for i, item := range o.Items {
				if plan.Pieces(i).Less(item.Demand) || o.Waste(plan[len(plan)-1].Pattern).Sign() < 0 {
					t.Fatalf("%v does not meet %v", plan, o)
				}
			}
		}
	}
}
