package certify

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/lifting"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Answer is a verdict that lp.Check has accepted, with the values that follow from it.
type Answer struct {
	lp.Solution
	Objective                rational.Number
	Activities, ReducedCosts []rational.Number
	Basis                    *sparse.Basis // of an optimum
	// Refinements counts the times that the float engine had to mend the hint.
	Refinements int
}

// Checked passes an exact solution through the checker and completes it.
func Checked(p lp.Problem, s lp.Solution, basis *sparse.Basis) (Answer, error) {
	if err := check(p, s); err != nil {
		return Answer{}, err
	}
	a := Answer{Solution: s, Basis: basis}
	if s.Status != lp.Infeasible {
		a.Objective, a.Activities = p.Value(s.Point), make([]rational.Number, len(p.Rows))
		for i, row := range p.Rows {
			a.Activities[i] = row.Activity(s.Point)
		}
	}
	if s.Status == lp.Optimal {
		a.ReducedCosts = p.ReducedCosts(s.Duals)
	}
	return a, nil
}

func check(p lp.Problem, s lp.Solution) error {
	if err := lp.Check(p, s); err != nil {
		return fmt.Errorf("the exact answer failed its check: %w", err)
	}
	return nil
}

// optimal proves an optimal vertex. The checker is given the same problem in
// smaller units, those of the two common denominators, where the point and the
// duals are whole numbers. That spares it a long division for every term.
func (b *basis) optimal(ctx context.Context, p lp.Problem, v vertex) (Answer, error) {
	n, m, turn := b.n, len(b.rows), program.Turn(p.Sense)
	primalUnit, dualUnit := lifting.Whole(v.values.Den), lifting.Whole(v.prices.Den)
	whole := lp.Problem{Sense: p.Sense, Variables: slices.Clone(p.Variables), Rows: slices.Clone(p.Rows)}
	s := lp.Solution{Status: lp.Optimal, Point: make([]rational.Number, n), Duals: make([]rational.Number, m)}
	for j, original := range p.Variables {
		whole.Variables[j].Bounds, whole.Variables[j].Cost = stretched(original.Bounds, primalUnit), original.Cost.Mul(dualUnit)
		s.Point[j] = lifting.Whole(&v.values.Num[j])
	}
	for i, original := range p.Rows {
		whole.Rows[i].Bounds = stretched(original.Bounds, primalUnit)
		s.Duals[i] = lifting.Whole(&v.prices.Num[n+i]).Mul(b.rowScales[i].Mul(turn))
	}
	values, prices := make([]rational.Number, n+m), make([]rational.Number, n+m)
	var checkErr error
	var checking sync.WaitGroup
	checking.Go(func() { checkErr = check(whole, s) })
	inParallel(ctx, n+m, func(k int) { values[k], prices[k] = b.inLowestTerms(v, k, turn) })
	if checking.Wait(); checkErr != nil {
		return Answer{}, checkErr
	}
	return Answer{
		Solution:   lp.Solution{Status: lp.Optimal, Point: values[:n:n], Duals: prices[n:]},
		Objective:  p.Constant.Add(rational.Dot(p.Costs(), s.Point).Div(primalUnit)),
		Activities: values[n:], ReducedCosts: prices[:n:n], Basis: b.export(),
	}, ctx.Err()
}

// inLowestTerms returns the value and reduced cost of variable k, in the problem's own terms.
func (b *basis) inLowestTerms(v vertex, k int, turn rational.Number) (value, price rational.Number) {
	switch b.positions[k] {
	case sparse.Basic:
		return fraction(&v.values.Num[k], v.values.Den, b.scale(k).Inv()), price
	case sparse.AtLower:
		value = b.bounds[k].Lower.Value
	case sparse.AtUpper:
		value = b.bounds[k].Upper.Value
	}
	return value.Div(b.scale(k)), fraction(&v.prices.Num[k], v.prices.Den, b.scale(k).Mul(turn))
}

// inParallel calls do for each number below count, unless ctx ends first.
func inParallel(ctx context.Context, count int, do func(int)) {
	const leastShare = 256
	workers := min(runtime.GOMAXPROCS(0), count/leastShare+1)
	var group sync.WaitGroup
	for first := range workers {
		group.Go(func() {
			for k := first; k < count && ctx.Err() == nil; k += workers {
				do(k)
			}
		})
	}
	group.Wait()
}
