// Package certify turns a floating-point answer into an exact, proved one.
//
// The float basis is solved exactly by p-adic lifting. If it is not quite
// optimal, iterative refinement lets the float engine mend it, and exact pivots
// do whatever is left. The hint only saves time: from a wrong one, or none,
// the exact pivots still reach the true verdict.
package certify

import (
	"context"

	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

// Solve finds the exact verdict on p, none of whose intervals may be empty.
// progress may be nil. If ctx ends first, the error is its own.
func Solve(ctx context.Context, p lp.Problem, hint sparse.Result, progress func(stage string, step int)) (Answer, error) {
	c := &certifier{progress: progress}
	answer, err := c.solve(ctx, p, hint)
	answer.Refinements = c.refinements
	return answer, err
}

type certifier struct {
	progress            func(stage string, step int)
	refinements, pivots int
}

func (c *certifier) report(stage string, step int) {
	if c.progress != nil {
		c.progress(stage, step)
	}
}

func (c *certifier) solve(ctx context.Context, p lp.Problem, hint sparse.Result) (Answer, error) {
	var found lp.Solution
	var err error
	switch hint.Status {
	case lp.Infeasible:
		found, err = c.proveInfeasible(ctx, p, hint.Farkas)
	case lp.Unbounded:
		found, err = c.proveUnbounded(ctx, p)
	}
	switch {
	case err != nil:
		return Answer{}, err
	case found.Status.IsVerdict():
		return Checked(p, found, nil)
	}
	return c.solveFrom(ctx, p, hint.Basis)
}

func (c *certifier) solveFrom(ctx context.Context, p lp.Problem, start *sparse.Basis) (Answer, error) {
	b, err := newBasis(ctx, p, start)
	if err != nil {
		return Answer{}, err
	}
	var z zoom
	for range maxRefinements {
		c.report("certification", c.refinements)
		v, err := b.locate(ctx)
		if err != nil {
			return Answer{}, err
		}
		if v.prices, err = b.price(ctx, b.costs); err != nil {
			return Answer{}, err
		}
		if _, improvable := b.entering(v.prices, true); !improvable && v.violations == nil {
			return b.optimal(ctx, p, v)
		}
		if !z.refine(ctx, p, b, v) {
			break
		}
		c.refinements++
		if err := b.factor(ctx); err != nil {
			return Answer{}, err
		}
	}
	return c.pivotOn(ctx, p, b)
}
