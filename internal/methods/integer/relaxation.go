package integer

import (
	"context"
	"fmt"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Relaxation is a problem solved on the tableau with its integrality ignored.
type Relaxation struct {
	// Work is the run of the simplex method, on the standard form with the rows added so far.
	Work   simplex.Trace
	Status lp.Status
	// Point, in the original variables, and Value are set unless it is infeasible.
	Point []rational.Number
	Value rational.Number
}

// Start is how both recorded methods begin.
type Start struct {
	// Standard rewrites the problem that the method works on: the given one or,
	// if Endless is set, the same with no objective.
	Standard lp.Standard
	// Endless is the first relaxation if that is unbounded. All that is then left
	// to settle is whether an integer point exists.
	Endless *Relaxation
	// Ray is the direction of Endless, with whole steps in the integer variables.
	Ray []rational.Number
}

// begin solves the first relaxation.
func begin(ctx context.Context, p lp.Problem, o simplex.Options) (Start, Relaxation, error) {
	s := Start{Standard: lp.Standardize(p)}
	root, err := s.relaxation(simplex.TwoPhase(ctx, s.Standard.Problem, o))
	if err != nil || root.Status != lp.Unbounded {
		return s, root, err
	}
	s, search, err := begin(ctx, program.WithoutObjective(p), o)
	s.Endless, s.Ray = &root, wholeRay(p, s.Standard.Direction(root.Work.Solution.Ray))
	return s, search, err
}

// relaxation checks a run and reads its answer.
func (s Start) relaxation(work simplex.Trace, err error) (Relaxation, error) {
	if err != nil {
		return Relaxation{}, err
	}
	if err := lp.Check(work.Setup.Problem(), work.Solution); err != nil {
		return Relaxation{}, fmt.Errorf("a relaxation failed its check: %w", err)
	}
	r := Relaxation{Work: work, Status: work.Solution.Status}
	if r.Status != lp.Infeasible {
		r.Point = s.Standard.Point(work.Solution.Point)
		r.Value = s.Standard.Original.Value(r.Point)
	}
	return r, nil
}

// verdict is the answer once a method has finished, with the best integer point or nil.
func (s Start) verdict(root Relaxation, best []rational.Number) lp.Solution {
	switch {
	case root.Status == lp.Infeasible:
		return s.Standard.Restore(root.Work.Solution)
	case best == nil:
		return lp.Solution{Status: lp.Infeasible}
	case s.Endless != nil:
		return lp.Solution{Status: lp.Unbounded, Point: best, Ray: s.Ray}
	}
	return lp.Solution{Status: lp.Optimal, Point: best}
}

// freshRowName returns a name that no row of p has.
func freshRowName(p lp.Problem, name string) string {
	var namer lp.Namer
	for _, row := range p.Rows {
		namer.Reserve(row.Name)
	}
	return namer.Fresh(name)
}
