package solver

import (
	"cmp"
	"context"
	"math"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/branch"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const branching = "branch and bound"

// integers solves p with its integrality. The floating-point search needs a
// relaxation that has an optimum; the exact one handles every case.
func (j *job) integers(ctx context.Context, p lp.Problem) (Result, error) {
	j.NodeLimit, j.Ranges = cmp.Or(j.NodeLimit, DefaultNodeLimit), false
	if j.wantsExact(p) || program.HasCrossedBounds(p) {
		return j.exactIntegers(ctx, p)
	}
	if model := sparse.FromProblem(p); fitsFloats(p, model) {
		root := j.inFloats(ctx, p, model)
		result := describe(root)
		result.Integer = true
		switch {
		case ctx.Err() != nil:
			result.Status, result.Statistics.Residual = lp.Limit, 0
			return result, nil //nolint:nilerr // a limit is a status
		case root.Trusted() && root.Status == lp.Infeasible:
			return j.approximate(ctx, p, model, root.Result, result)
		case root.Trusted() && root.Status == lp.Optimal:
			return j.floatIntegers(ctx, p, model, root.Result, result)
		}
	}
	result, err := j.exactIntegers(ctx, p)
	result.Statistics.Escalated = true
	return result, err
}

func (j *job) exactIntegers(ctx context.Context, p lp.Problem) (Result, error) {
	result := Result{Exact: true, Integer: true, Engine: Simplex}
	node, nodes := newJob(Options{Arithmetic: Exact}), 0
	found, err := integer.Solve(ctx, p, integer.Options{
		NodeLimit: j.NodeLimit,
		Relax: func(ctx context.Context, p lp.Problem) (lp.Solution, error) {
			j.reportStage(branching, nodes, math.NaN())
			relaxed, err := node.relaxation(ctx, p)
			nodes, result.Statistics.Iterations = nodes+1, result.Statistics.Iterations+relaxed.Statistics.Iterations
			return relaxed.Solution, err
		},
	})
	if err != nil {
		return Result{}, err
	}
	result.Solution = lp.Solution{Status: found.Status, Point: found.Point, Farkas: found.Farkas, Ray: found.Ray}
	result.Proved, result.Bound, result.Statistics.Nodes = found.Status.IsVerdict(), found.Bound, found.Nodes
	if found.Point == nil {
		return result, nil
	}
	result.Objective, result.Activities = p.Value(found.Point), make([]rational.Number, len(p.Rows))
	for i, row := range p.Rows {
		result.Activities[i] = row.Activity(found.Point)
	}
	return result, integer.CheckPoint(p, found.Point)
}

func (j *job) floatIntegers(ctx context.Context, p lp.Problem, model *sparse.Model, root sparse.Result, result Result) (Result, error) {
	var columns []int
	for k, v := range p.Variables {
		if v.Integer {
			columns = append(columns, k)
		}
	}
	found, err := branch.Solve(ctx, model, columns, root, branch.Options{
		NodeLimit: j.NodeLimit,
		Progress:  func(nodes int, bound float64) { j.reportStage(branching, nodes, turnOf(p)*bound) },
	})
	if err != nil {
		return Result{}, err
	}
	result.Status, result.Statistics.Nodes = found.Status, found.Nodes
	result.Statistics.Iterations += found.Iterations
	result.Statistics.Residual = max(result.Statistics.Residual, found.Residual)
	result.Bound.Value, result.Bound.Finite = rational.FromFloat(turnOf(p) * found.Bound)
	if found.Point != nil {
		result.setPoint(p, model, found.Point)
	}
	return result, nil
}
