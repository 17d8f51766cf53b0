// Package solver is the one door to an answer: Solve takes any linear program,
// chooses an arithmetic and an engine, and checks the verdict before returning it.
// To follow a solve pivot by pivot, use package simplex.
package solver

import (
	"context"
	"fmt"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

// The sizes, in rows plus variables, at which the choice of method changes.
const (
	// exactUpTo is the largest problem that AutoArithmetic solves exactly. Beyond
	// it the fractions are seldom short enough to read.
	exactUpTo = 250
	// tableauUpTo is the largest that is solved fastest on an exact tableau.
	// Beyond it, certifying a floating-point basis is faster.
	tableauUpTo = 40
)

// Solve finds the verdict on p. It ignores integrality unless o.Integers is set.
// If ctx ends first, the status is lp.Limit. An error means bad options or an
// engine that has failed.
func Solve(ctx context.Context, p lp.Problem, o Options) (Result, error) {
	if err := o.Validate(); err != nil {
		return Result{}, err
	}
	j := newJob(o)
	defer j.finish()
	if o.Integers && p.HasIntegers() {
		return j.integers(ctx, p)
	}
	return j.relaxation(ctx, p)
}

func sizeOf(p lp.Problem) int { return len(p.Rows) + len(p.Variables) }

// wantsExact reports whether the answer must be in exact fractions.
func (o Options) wantsExact(p lp.Problem) bool {
	return o.Certify || o.Arithmetic == Exact || o.Arithmetic != Float && sizeOf(p) <= exactUpTo
}

func (o Options) wantsTableau(p lp.Problem) bool {
	return o.Arithmetic != Float && o.Engine != Interior && sizeOf(p) <= tableauUpTo
}

// relaxation solves p without its integrality. Most of the work notices within
// milliseconds that ctx has ended, but one operation on huge numbers cannot, so
// it runs aside and is left to wind down by itself.
func (j *job) relaxation(ctx context.Context, p lp.Problem) (Result, error) {
	type outcome struct {
		Result
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			if cause := recover(); cause != nil {
				o.err = fmt.Errorf("the solver failed: %v", cause)
			}
			done <- o
		}()
		o.Result, o.err = j.linear(ctx, p)
	}()
	select {
	case o := <-done:
		if o.err == nil || ctx.Err() == nil {
			return o.Result, o.err
		}
	case <-ctx.Done():
	}
	return j.stopped(p), nil
}

// linear returns a verdict or an error, which may be that ctx has ended.
func (j *job) linear(ctx context.Context, p lp.Problem) (Result, error) {
	switch {
	case program.HasCrossedBounds(p):
		return j.crossed(ctx, p)
	case j.wantsTableau(p):
		return j.onTableau(ctx, p)
	}
	model := sparse.FromProblem(p)
	if !fitsFloats(p, model) {
		result, err := j.certified(ctx, p, sparse.Result{}, Result{Engine: Simplex})
		result.Statistics.Escalated = !j.wantsExact(p)
		return result, err
	}
	found := j.inFloats(ctx, p, model)
	result := describe(found)
	if found.Trusted() && !j.wantsExact(p) {
		if result, err := j.approximate(ctx, p, model, found.Result, result); !needsExact(err) {
			return result, err
		}
	}
	result.Statistics.Escalated = !j.wantsExact(p)
	return j.certified(ctx, p, found.Result, result)
}
