package interior

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// AffineTrace is a run of the primal or the dual affine-scaling method. The
// Gap of its states is Σ|xⱼsⱼ|, as the estimated side may be negative.
type AffineTrace struct {
	Run
	Entry Entry
	Dual  bool
	Steps []AffineStep
}

// AffineStep is one step towards the best point of the scaling ellipsoid.
type AffineStep struct {
	// Solved is the solution of the normal equations: y, or in the dual method a multiple of Δy.
	Solved []float64
	// Direction leads to that point. It is zero on the side that does not move.
	Direction Pair[float64]
	Wall      Block[float64]
	Length    float64
}

// Reach is how far an affine-scaling step goes: the Share of the way to the rim
// of the ellipsoid or, if ToWall, to the boundary of the region. 0 < Share < 1.
type Reach struct {
	Share  float64
	ToWall bool
}

func (r Reach) step(at, d Pair[float64], solved []float64) AffineStep {
	step := AffineStep{solved, d, firstWall(at, d), r.Share}
	if r.ToWall && step.Wall.Found {
		step.Length *= step.Wall.Length
	}
	return step
}

// PrimalAffine rescales x to e, and steps against the projected cost.
func PrimalAffine(ctx context.Context, f *Form, s Settings, reach Reach) (*AffineTrace, error) {
	t := &AffineTrace{Run: newRun(f, s)}
	if entered, err := t.begin(ctx, &t.Entry, false); !entered {
		return t, err
	}
	m := t.Model
	for x := t.primalStart(&t.Entry); ; {
		w := weigh(m.A, x)
		y, slacks := w.solve(m.C, nil)
		at := Pair[float64]{x, y, slacks}
		if !t.goesOnAt(ctx, at, slices.Min(slacks)/m.dualSize) {
			return t, t.finish(ctx)
		}
		dx := times(1/norm(entrywise(x, slacks)), w.move(slacks))
		step := reach.step(at, Pair[float64]{dx, make([]float64, len(y)), make([]float64, len(x))}, y)
		x, t.Steps = along(x, step.Length, dx), append(t.Steps, step)
	}
}

// DualAffine rescales s to e, and steps in the direction that raises b·y fastest.
func DualAffine(ctx context.Context, f *Form, s Settings, reach Reach) (*AffineTrace, error) {
	t := &AffineTrace{Run: newRun(f, s), Dual: true}
	if entered, err := t.begin(ctx, &t.Entry, false); !entered {
		return t, err
	}
	m, none := t.Model, make([]float64, len(t.Model.C))
	for at := t.dualStart(&t.Entry); ; {
		w := weigh(m.A, inverses(at.S))
		dy, ds := w.solve(none, m.B)
		at.X = w.move(ds)
		if !t.goesOnAt(ctx, at, slices.Min(at.X)/m.primalSize) {
			return t, t.finish(ctx)
		}
		size := norm(quotients(ds, at.S))
		step := reach.step(at, Pair[float64]{none, times(1/size, dy), times(1/size, ds)}, dy)
		at, t.Steps = stepAlong(at, step.Length, step.Direction), append(t.Steps, step)
	}
}

// goesOnAt takes the least entry of the estimate, relative to its usual size.
func (t *AffineTrace) goesOnAt(ctx context.Context, at Pair[float64], least float64) bool {
	gap := floats.Sum(each(entrywise(at.X, at.S), math.Abs))
	return t.goesOn(ctx, State{Pair: at, Gap: gap}, gap <= t.GapAllowed(at.X) && least >= -t.Settings.Tolerance)
}
