package integer

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"

	"pivotlab/internal/methods/program"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// DefaultNodeLimit is how many relaxations Solve may solve unless told otherwise.
const DefaultNodeLimit = 100_000

// Options steer Solve. The zero value suits most callers.
type Options struct {
	// NodeLimit is the most relaxations to solve. Zero means DefaultNodeLimit.
	NodeLimit int
	// Relax, if not nil, replaces the dense exact simplex method. It returns an
	// exact verdict on a problem, ignoring integrality, or the status lp.Limit.
	Relax func(context.Context, lp.Problem) (lp.Solution, error)
}

// Result is the outcome of a search.
type Result struct {
	// Status is lp.Limit if the node limit or the context ended the search.
	Status lp.Status
	// Point is the best integer point found, or nil. Under lp.Limit it may not be optimal.
	Point []rational.Number
	// Ray, when unbounded, improves and moves each integer variable by a whole number.
	Ray []rational.Number
	// Farkas is set when even the relaxation is infeasible. See lp.Solution.
	Farkas []rational.Number
	// Bound, if finite, is an objective value that no integer point beats.
	Bound lp.Bound
	// Nodes counts the relaxations solved. lp.Check has accepted the verdict on each.
	Nodes int
}

// Solve finds the verdict on p, integrality included, by branch and bound. An
// error means that a relaxation's answer failed its check.
func Solve(ctx context.Context, p lp.Problem, o Options) (Result, error) {
	s := &search{ctx: ctx, limit: cmp.Or(o.NodeLimit, DefaultNodeLimit), solver: o.Relax}
	root, err := s.relax(p)
	switch {
	case err != nil || root.Status == lp.Limit:
		s.Status = lp.Limit
	case root.Status == lp.Infeasible:
		s.Status, s.Farkas = lp.Infeasible, root.Farkas
	case root.Status == lp.Optimal:
		err = s.explore(p, root)
	default:
		// The relaxation is unbounded, so one integer point makes p unbounded too:
		// a whole multiple of the ray leads from it to ever better integer points.
		err = s.explore(program.WithoutObjective(p), root)
		if s.Bound = (lp.Bound{}); s.Point != nil {
			s.Status, s.Ray = lp.Unbounded, wholeRay(p, root.Ray)
		}
	}
	return s.Result, err
}

type search struct {
	Result
	ctx    context.Context
	limit  int
	solver func(context.Context, lp.Problem) (lp.Solution, error)
}

// relax solves and checks one relaxation, if the limits allow.
func (s *search) relax(p lp.Problem) (solution lp.Solution, err error) {
	solution = lp.Solution{Status: lp.Infeasible, Farkas: make([]rational.Number, len(p.Rows))}
	switch {
	case s.Nodes >= s.limit || s.ctx.Err() != nil:
		solution = lp.Solution{Status: lp.Limit}
	case program.HasCrossedBounds(p):
	case s.solver != nil:
		solution, err = s.solver(s.ctx, p)
	default:
		solution = tableau.Solve(s.ctx, p).Solution
	}
	if err != nil || solution.Status == lp.Limit {
		return solution, err
	}
	s.Nodes++
	if err := lp.Check(p, solution); err != nil {
		return solution, fmt.Errorf("the relaxation at node %d failed its check: %w", s.Nodes, err)
	}
	return solution, nil
}

// explore searches p, given a feasible point of its relaxation whose value is
// the best. It always goes on from the part with the best bound, which finds an
// optimum even in an unbounded region, but dives for a while from each so that
// integer points turn up early.
func (s *search) explore(p lp.Problem, root lp.Solution) error {
	if len(Fractional(p, root.Point)) == 0 {
		s.Status, s.Point, s.Bound = lp.Optimal, root.Point, lp.At(p.Value(root.Point))
		return nil
	}
	p = tightened(p)
	unit := objectiveUnit(p)
	promising := func(bound rational.Number) bool { return s.Point == nil || better(p, bound, p.Value(s.Point)) }
	open := &frontier{sense: p.Sense, parts: []*part{{bound: attainable(p, p.Value(root.Point), unit)}}}
	for open.Len() > 0 && promising(open.parts[0].bound) {
		current := heap.Pop(open).(*part)
		for dive := 0; current != nil; dive++ {
			solution, err := s.relax(current.of(p))
			if err != nil || solution.Status == lp.Limit {
				heap.Push(open, current)
				s.Status, s.Bound = lp.Limit, lp.At(open.parts[0].bound)
				return err
			}
			if solution.Status == lp.Infeasible {
				break
			}
			bound, fractional := attainable(p, p.Value(solution.Point), unit), MostFractional(p, solution.Point)
			if !promising(bound) {
				break
			}
			if len(fractional) == 0 {
				s.Point = solution.Point
				break
			}
			near, far := current.split(fractional[0], solution.Point[fractional[0]], bound, s.Nodes)
			heap.Push(open, far)
			if current = near; dive > 2*len(p.Variables) {
				heap.Push(open, near)
				break
			}
		}
	}
	if s.Status = lp.Infeasible; s.Point != nil {
		s.Status, s.Bound = lp.Optimal, lp.At(p.Value(s.Point))
	}
	return nil
}

// tightened moves each bound, and each row of integer variables, in to a value
// that integer points can reach. That alone settles 2x − 2y = 1, on which
// branching would never end.
func tightened(p lp.Problem) lp.Problem {
	p = withWholeBounds(p)
	for i, row := range p.Rows {
		if len(row.Terms) > 0 && onIntegers(p, row) {
			p.Rows[i].Bounds = roundedIn(row.Bounds, commonUnit(coefficients(row)...))
		}
	}
	return p
}
