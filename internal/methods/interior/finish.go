package interior

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Finish is the way from a method's last iterate to an exact verdict.
type Finish struct {
	By Source
	// Solution is in the problem's own terms, and lp.Check has accepted it.
	Solution lp.Solution

	// The other fields are set when rounding has found an optimum.

	// Near is the approximate pair that was rounded, without its y.
	Near Pair[float64]
	// Positive marks the columns whose x was guessed to stay positive. The
	// others have x = 0 on the Face, and these have s = 0.
	Positive []bool
	// Face is an exact optimal pair beside the last iterate.
	Face Pair[rational.Number]
	// Borrowed says that the point's dual values could not be guessed. The Face
	// then has only x, and the Solution's duals come from the simplex method.
	Borrowed bool
	// Freedom is the number of independent directions in which x can move with
	// the same columns at zero: 0 at a vertex and 1 on an edge.
	Freedom int
	// Slides lead from the Face to a vertex, through optimal points.
	Slides []Slide
}

// Source is what gave a verdict.
type Source int

// The sources of a verdict.
const (
	Rounding  Source = iota // the method's own last iterate, made exact
	Rewriting               // the equations alone, before any iteration
	Simplex                 // the exact simplex method, as the iterates proved nothing
)

// Slide is a move among optimal points that takes one more column to zero.
type Slide struct {
	Direction, To []rational.Number
	Block         Block[rational.Number]
}

// IsStrict reports whether the Face is strictly complementary: xⱼ + sⱼ > 0 in
// every column. Then no optimal point has any other column positive.
func (f Finish) IsStrict() bool {
	return !f.Borrowed && !slices.ContainsFunc(paired(f.Face.X, f.Face.S, number.Add), number.IsZero)
}

// FinishAt goes to an exact verdict from a nearly optimal point of the problem,
// for a method that has no dual values. A nil point says that it found none.
func (f *Form) FinishAt(ctx context.Context, point []float64) (Finish, error) {
	if solution, settled := f.settled(); settled {
		return Finish{By: Rewriting, Solution: solution}, nil
	}
	if point == nil {
		return f.finishFrom(ctx, nil, nil, false)
	}
	m := modelOf(f)
	lifted, least := m.lift(point), 1e-9*m.primalSize
	x := each(lifted, func(v float64) float64 { return max(v, least) })
	s := m.dualEstimate(x)
	for j := range s {
		// A column on its wall is guessed to be zero, even if the cost does not press it there.
		if lifted[j] <= least {
			s[j] = max(s[j], 2*least)
		}
	}
	finish, err := f.finishFrom(ctx, x, s, true)
	if err == nil && finish.By == Simplex && finish.Solution.Status == lp.Optimal {
		if own, ok := f.roundWithDuals(ctx, x, filled(len(x), 1e-4*m.primalSize), finish.Solution); ok {
			finish = own
		}
	}
	if finish.By == Rounding {
		finish.Near.X = lifted
	}
	return finish, err
}

// roundWithDuals rounds x alone, and proves the result with another optimum's
// duals. At a degenerate vertex x does not determine them.
func (f *Form) roundWithDuals(ctx context.Context, x, small []float64, proof lp.Solution) (Finish, bool) {
	r := f.rankedBy(ctx, x, small)
	for guess := range r.guesses(ctx, 3, 6, 12) {
		if exactX, ok := r.primal(guess, f.B); ok {
			finish := r.finishOn(guess, Pair[number]{X: exactX})
			finish.Borrowed, finish.Solution, finish.Near.S = true, proof, nil
			finish.Solution.Point = f.Point(finish.vertex())
			return finish, f.problem.Value(f.Point(exactX)).Equal(f.problem.Value(proof.Point)) && lp.Check(f.problem, finish.Solution) == nil
		}
	}
	return Finish{}, false
}

func (f Finish) vertex() []number {
	if len(f.Slides) == 0 {
		return f.Face.X
	}
	return f.Slides[len(f.Slides)-1].To
}

func (f *Form) finishFrom(ctx context.Context, x, s []float64, nearOptimal bool) (Finish, error) {
	if err := ctx.Err(); err != nil {
		return Finish{}, err
	}
	if nearOptimal {
		if finish, ok := f.roundToOptimum(ctx, x, s); ok {
			return finish, nil
		}
	}
	result, err := solver.Solve(ctx, f.problem, solver.Options{Arithmetic: solver.Exact, Engine: solver.Simplex})
	if err != nil {
		return Finish{}, fmt.Errorf("finishing with the simplex method: %w", err)
	}
	return Finish{By: Simplex, Solution: result.Solution}, ctx.Err()
}

func (f *Form) roundToOptimum(ctx context.Context, x, s []float64) (Finish, bool) {
	r := f.rankedBy(ctx, x, s)
	for guess := range r.guesses(ctx, 3, 6, 12) {
		exactX, ok := r.primal(guess, f.B)
		if !ok {
			continue
		}
		y, exactS, ok := r.dual(guess, f.C)
		if !ok {
			continue
		}
		finish := r.finishOn(guess, Pair[number]{exactX, y, exactS})
		finish.Solution = f.optimal(finish.vertex(), y)
		return finish, lp.Check(f.problem, finish.Solution) == nil
	}
	return Finish{}, false
}
