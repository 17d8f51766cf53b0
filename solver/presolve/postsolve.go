package presolve

import (
	"fmt"
	"slices"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/reduce"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Postsolve carries a proved verdict on t.Reduced back through the reductions.
// Element k of the result solves Reductions[k].Before, so the first solves the
// original problem. The last element is s itself.
func (t Trace) Postsolve(s lp.Solution) ([]lp.Solution, error) {
	if err := lp.Check(t.Reduced.Problem, s); err != nil {
		return nil, fmt.Errorf("not a solution of the reduced problem: %w", err)
	}
	solutions := slices.Repeat([]lp.Solution{{Status: s.Status}}, len(t.Reductions)+1)
	solutions[len(t.Reductions)] = s
	one := rational.Int(1)
	switch s.Status {
	case lp.Optimal:
		t.restore(s.Point, s.Duals, program.Turn(t.Start.Problem.Sense), false, func(k int, x, y []rational.Number) {
			solutions[k].Point, solutions[k].Duals = x, y
		})
	case lp.Infeasible:
		t.restore(nil, s.Farkas, one, true, func(k int, _, y []rational.Number) { solutions[k].Farkas = y })
	default:
		t.restore(s.Point, nil, one, false, func(k int, x, _ []rational.Number) { solutions[k].Point = x })
		t.restore(s.Ray, nil, one, true, func(k int, x, _ []rational.Number) { solutions[k].Ray = x })
	}
	if err := lp.Check(t.Start.Problem, solutions[0]); err != nil {
		return nil, fmt.Errorf("postsolve failed its check: %w", err)
	}
	return solutions, nil
}

// restore undoes each reduction on the values x and the weights y, either of
// which may be nil, and hands both to keep in the terms of the problem before it.
func (t Trace) restore(x, y []rational.Number, turn rational.Number, homogeneous bool, keep func(k int, x, y []rational.Number)) {
	s := t.presolver.NewSolution()
	s.Homogeneous, s.OnlyPoint = homogeneous, y == nil && x != nil
	for k, value := range x {
		s.Point[t.Reduced.Variables[k]] = fraction(value)
	}
	for k, weight := range y {
		s.Duals[t.Reduced.Rows[k]] = fraction(weight.Mul(turn))
	}
	for k, covered := range t.Reduced.Problem.Combine(gather(s.Duals, t.Reduced.Rows, rational.Int(1))) {
		if !homogeneous {
			covered = covered.Sub(t.Reduced.Problem.Variables[k].Cost.Mul(program.Turn(t.Start.Problem.Sense)))
		}
		s.ReducedCosts[t.Reduced.Variables[k]] = fraction(covered.Neg())
	}
	t.presolver.Postsolve(s, false, func(k int) {
		before := t.Reductions[k].Before
		keep(k, gather(s.Point, before.Variables, rational.Int(1)), gather(s.Duals, before.Rows, turn))
	})
}

func gather(values []reduce.Fraction, indices []int, factor rational.Number) []rational.Number {
	gathered := make([]rational.Number, len(indices))
	for k, index := range indices {
		gathered[k] = values[index].Value.Mul(factor)
	}
	return gathered
}
