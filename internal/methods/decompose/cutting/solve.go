package cutting

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Round is one solve of the master, and the pricing that follows it.
type Round struct {
	Patterns []Pattern
	Master   lp.Problem
	// Solution has the rolls of each pattern as its Point, and the price of each
	// item, in rolls, as its Duals.
	Solution lp.Solution
	Rolls    rational.Number
	Knapsack Knapsack
}

// Bound returns a number of rolls that no plan can beat: divided by the
// knapsack's value, the prices are feasible for the dual over all patterns.
func (r Round) Bound() rational.Number { return r.Rolls.Div(r.Knapsack.Value) }

// Solve starts from the plain patterns, and adds the knapsack's best for as long
// as that is worth more than the one roll that it costs. The last round is optimal
// over all patterns.
func Solve(ctx context.Context, o Order) ([]Round, error) {
	var rounds []Round
	for patterns := o.Plain(); ; {
		r := Round{Patterns: patterns, Master: o.Master(patterns)}
		if r.Solution = tableau.Solve(ctx, r.Master).Solution; ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err := lp.Check(r.Master, r.Solution); err != nil {
			return nil, fmt.Errorf("the master's answer failed its check: %w", err)
		}
		r.Rolls, r.Knapsack = r.Master.Value(r.Solution.Point), o.knapsack(r.Solution.Duals)
		if rounds = append(rounds, r); !number(1).Less(r.Knapsack.Value) {
			return rounds, nil
		}
		patterns = append(slices.Clip(patterns), r.Knapsack.Pattern)
	}
}
