package solver

import (
	"context"
	"math"

	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/internal/certify"
	"pivotlab/solver/internal/ranging"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// crossed answers a problem in which some bounds cross. That needs no row at all.
func (j *job) crossed(ctx context.Context, p lp.Problem) (Result, error) {
	answer, err := certify.Checked(p, lp.Solution{Status: lp.Infeasible, Farkas: make([]rational.Number, len(p.Rows))}, nil)
	if err != nil {
		return Result{}, err
	}
	return j.proved(ctx, p, answer, Result{Engine: Simplex})
}

func (j *job) onTableau(ctx context.Context, p lp.Problem) (Result, error) {
	found := tableau.Solve(ctx, p)
	if found.Status == lp.Limit {
		return Result{}, ctx.Err()
	}
	answer, err := certify.Checked(p, found.Solution, basisOf(p, found.Nonbasic))
	if err != nil {
		return Result{}, err
	}
	return j.proved(ctx, p, answer, Result{Engine: Simplex, Statistics: Statistics{Iterations: found.Pivots}})
}

func basisOf(p lp.Problem, nonbasic []tableau.Rest) *sparse.Basis {
	positions, n := make([]sparse.Position, sizeOf(p)), len(p.Variables)
	for _, rest := range nonbasic {
		positions[rest.Index] = [...]sparse.Position{sparse.AtLower, sparse.AtZero, sparse.AtUpper}[rest.End+1]
	}
	return &sparse.Basis{Columns: positions[:n:n], Rows: positions[n:]}
}

// certified completes result with the exact verdict, starting from a hint that may be empty.
func (j *job) certified(ctx context.Context, p lp.Problem, hint sparse.Result, result Result) (Result, error) {
	answer, err := certify.Solve(ctx, p, hint, func(stage string, step int) { j.reportStage(stage, step, math.NaN()) })
	if err != nil {
		return Result{}, err
	}
	result.Statistics.Residual = 0
	return j.proved(ctx, p, answer, result)
}

// proved completes result with an answer that the checker has accepted.
func (j *job) proved(ctx context.Context, p lp.Problem, answer certify.Answer, result Result) (Result, error) {
	result.Solution, result.Exact, result.Proved = answer.Solution, true, true
	result.Objective, result.Activities, result.ReducedCosts = answer.Objective, answer.Activities, answer.ReducedCosts
	if !j.Ranges || result.Status != lp.Optimal {
		return result, nil
	}
	j.reportStage("ranges", 0, math.NaN())
	ranges, err := ranging.Exact(ctx, p, result.optimum(answer.Basis))
	result.CostRanges, result.RHSRanges = ranges.Costs, ranges.RHS
	return result, err
}

func (r Result) optimum(basis *sparse.Basis) ranging.Optimum {
	return ranging.Optimum{Point: r.Point, Activities: r.Activities, ReducedCosts: r.ReducedCosts, Duals: r.Duals, Basis: basis}
}
