package revised

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Options are the method's choices.
type Options struct {
	Form  Form
	Rule  simplex.Rule
	Names simplex.Names
	// Basis names the variables to start with, in the order of B's columns.
	Basis []string
}

// run is a trace being written.
type run struct {
	Trace
	problem lp.Problem
	state   State
	rule    simplex.Rule
	real    int // the number of columns that are not artificial
	// reference is the basis at the phase's start, group is where partial
	// pricing looks first, and seen holds the phase's bases so far.
	reference []int
	group     int
	seen      map[string]bool
}

// Run solves a problem in the form that lp.Standardize returns, with a first
// phase if the slacks give no feasible basis. It returns a *simplex.StartError
// if the named basis cannot be used, and simplex.ErrTooLong for too long a run.
func Run(ctx context.Context, p lp.Problem, o Options) (Trace, error) {
	r, err := start(p, o)
	for err == nil && r.Solution.Status == "" {
		if err = ctx.Err(); len(r.Iterations) >= simplex.MaxEvents {
			err = simplex.ErrTooLong
		}
		r.iterate()
	}
	return r.Trace, err
}

func (r *run) iterate() {
	it := Iteration{Before: r.state, After: r.state, Cycled: r.noteBasis(), Rule: r.rule}
	it.Prices = r.state.Factors.solveTransposed(r.state.BasicCosts())
	it.Priced = r.price(it.Prices.Result)
	var improves bool
	if it.Entering, improves = best(it.Priced); !improves {
		r.endPhase(it)
		return
	}
	it.Direction = r.state.Factors.solve(r.System.A[it.Entering])
	if it.Blocking, it.Step = r.ratioTest(it.Direction.Result); len(it.Blocking) == 0 {
		r.end(it, Unbounded, lp.Solution{Status: lp.Unbounded, Point: r.state.Point, Ray: r.ray(it)})
		return
	}
	it.Leaving = r.breakTie(it.Blocking, it.Direction.Result)
	r.pivot(it)
}

func (r *run) pivot(it Iteration) {
	r.exchange(it.Leaving, it.Entering, it.Direction.Result)
	it.After = r.state
	r.Iterations = append(r.Iterations, it)
}

// exchange puts a column, whose direction is d, at a position of the basis.
func (r *run) exchange(position, column int, d []rational.Number) {
	s := r.state
	step := s.Values[position].Div(d[position])
	s.Values, s.Basis = linear.Along(s.Values, step.Neg(), d), slices.Clone(s.Basis)
	s.Values[position], s.Basis[position] = step, column
	s.Factors = s.Factors.updated(position, d, r.System.Matrix(s.Basis))
	r.setState(s)
}

func (r *run) setState(s State) {
	s.Point, s.Objective = r.decisions(s.Basis, s.Values), rational.Dot(s.BasicCosts(), s.Values)
	if s.Phase == 2 {
		s.Objective = s.Objective.Add(r.problem.Constant)
	}
	r.state = s
}

// decisions spreads values by position over the problem's own variables.
func (r *run) decisions(basis []int, values []rational.Number) []rational.Number {
	x := make([]rational.Number, len(r.problem.Variables))
	for i, j := range basis {
		if j < len(x) {
			x[j] = values[i]
		}
	}
	return x
}

func (r *run) ray(it Iteration) []rational.Number {
	one := rational.Int(1)
	return r.decisions(append(slices.Clip(r.state.Basis), it.Entering), append(linear.Scaled(one.Neg(), it.Direction.Result), one))
}

// noteBasis reports whether the basis has come round again, and if so turns to Bland's rule.
func (r *run) noteBasis() bool {
	key := fmt.Sprint(slices.Sorted(slices.Values(r.state.Basis)))
	again := r.seen[key]
	if again {
		r.rule = simplex.Bland
		clear(r.seen)
	}
	r.seen[key] = true
	return again
}

func (r *run) beginPhase(phase int) {
	s := r.state
	s.Phase, s.Sense, s.Costs = phase, r.problem.Sense, make([]rational.Number, r.real)
	if phase == 1 {
		s.Sense, s.Costs = lp.Minimize, append(s.Costs, slices.Repeat([]rational.Number{rational.Int(1)}, len(r.System.A)-r.real)...)
	} else {
		copy(s.Costs, r.problem.Costs())
	}
	r.setState(s)
	r.reference, r.group, r.seen = s.Basis, 0, map[string]bool{}
}

func (r *run) endPhase(it Iteration) {
	switch {
	case r.state.Phase == 2:
		r.end(it, Optimal, lp.Solution{Status: lp.Optimal, Point: r.state.Point, Duals: r.rowWeights(it.Prices.Result)})
	case !r.state.Objective.IsZero():
		r.end(it, Infeasible, lp.Solution{Status: lp.Infeasible, Farkas: r.rowWeights(it.Prices.Result)})
	default:
		it.Outcome = Feasible
		r.Iterations = append(r.Iterations, it)
		r.driveOutArtificials()
		r.beginPhase(2)
	}
}

func (r *run) end(it Iteration, outcome Outcome, solution lp.Solution) {
	it.Outcome = outcome
	r.Iterations, r.Solution = append(r.Iterations, it), solution
}

// rowWeights undoes the turning of rows.
func (r *run) rowWeights(y []rational.Number) []rational.Number {
	weights := slices.Clone(y)
	for i, source := range r.Setup.Sources {
		if source.Turned {
			weights[i] = y[i].Neg()
		}
	}
	return weights
}

func (r *run) driveOutArtificials() {
	for position, j := range r.state.Basis {
		if j < r.real {
			continue
		}
		it := Iteration{Before: r.state, After: r.state, Outcome: Redundant, Leaving: position}
		var found bool
		if it.Prices, it.Entering, found = r.replacement(position); !found {
			r.Iterations = append(r.Iterations, it)
			continue
		}
		it.Outcome, it.Direction = DrivesOut, r.state.Factors.solve(r.System.A[it.Entering])
		r.pivot(it)
	}
}

// replacement finds a row of B⁻¹, and the first real column that it does not turn into zero.
func (r *run) replacement(position int) (row Solved, column int, found bool) {
	row = r.state.Factors.solveTransposed(geometry.Unit(len(r.state.Basis), position))
	column = slices.IndexFunc(r.System.A[:r.real], func(a []rational.Number) bool { return !rational.Dot(row.Result, a).IsZero() })
	return row, column, column >= 0
}
