package interior

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// BarrierTrace is a run of the primal or the dual logarithmic barrier method.
type BarrierTrace struct {
	Run
	Entry Entry
	Dual  bool
	Steps []BarrierStep
}

// BarrierStep is one Newton step on the barrier function for Mu.
type BarrierStep struct {
	Mu float64
	// Solved is the solution of the normal equations: y, or in the dual method Δy.
	Solved []float64
	// Direction is zero on the side that the method does not move.
	Direction Pair[float64]
	// Decrement is the direction's length, each entry taken relative to its variable.
	Decrement float64
	Wall      Block[float64]
	// Length is where the barrier function is best along the direction.
	Length float64
	// Remaining is the decrement for the same μ after the step.
	Remaining float64
}

// Centred is the decrement at or below which the barrier method lowers μ.
const Centred = 0.25

// Barrier minimises c·x − μ Σ ln xⱼ or, if dual, maximises b·y + μ Σ ln sⱼ, by
// Newton's method. Whenever it is near the best point it multiplies μ by γ. It
// needs 0 < γ < 1.
func Barrier(ctx context.Context, f *Form, s Settings, gamma float64, dual bool) (*BarrierTrace, error) {
	t := &BarrierTrace{Run: newRun(f, s), Dual: dual}
	if entered, err := t.begin(ctx, &t.Entry, false); !entered {
		return t, err
	}
	at, newton := t.Entry.Centre(), t.Model.primalBarrierStep
	if dual {
		at, newton = t.dualStart(&t.Entry), t.Model.dualBarrierStep
	} else {
		at.X = t.primalStart(&t.Entry)
	}
	mu, n := t.Entry.Mu, float64(len(at.X))
	step, at := newton(at, mu)
	for t.goesOn(ctx, State{Pair: at, Gap: dot(at.X, at.S)}, step.Decrement <= Centred && max(n*mu, dot(at.X, at.S)) <= t.GapAllowed(at.X)) {
		// Lowering μ only once keeps a step for each μ, even where the point need not move.
		if step.Decrement <= Centred {
			mu *= gamma
			step, _ = newton(at, mu)
		}
		taken := step
		step, at = newton(stepAlong(at, taken.Length, taken.Direction), mu)
		taken.Remaining = step.Decrement
		t.Steps = append(t.Steps, taken)
	}
	return t, t.finish(ctx)
}

// primalBarrierStep also returns x with the y and s that the Newton system estimates.
func (m *Model) primalBarrierStep(at Pair[float64], mu float64) (BarrierStep, Pair[float64]) {
	w, push := weigh(m.A, at.X), times(mu, inverses(at.X))
	y, rest := w.solve(along(m.C, -1, push), nil)
	dx := times(1/mu, w.move(rest))
	step := BarrierStep{Mu: mu, Solved: y, Direction: Pair[float64]{dx, make([]float64, len(y)), make([]float64, len(dx))}}
	step.search(at.X, dx, false)
	return step, Pair[float64]{at.X, y, along(rest, 1, push)}
}

// dualBarrierStep also returns y and s with the x that the Newton system estimates.
func (m *Model) dualBarrierStep(at Pair[float64], mu float64) (BarrierStep, Pair[float64]) {
	w := weigh(m.A, inverses(at.S))
	dy, rest := w.solve(times(-1, at.S), times(1/mu, m.B))
	ds := along(rest, 1, at.S)
	step := BarrierStep{Mu: mu, Solved: dy, Direction: Pair[float64]{make([]float64, len(ds)), dy, ds}}
	step.search(at.S, ds, true)
	return step, Pair[float64]{times(mu, w.move(rest)), at.Y, at.S}
}

// search finds the best length. Along a Newton direction the slope of the
// barrier function over μ starts at −decrement², which gives its linear part.
func (s *BarrierStep) search(values, rates []float64, dual bool) {
	const halvings, negligible = 40, 1e-7
	relative := quotients(rates, values)
	s.Decrement, s.Wall, s.Length = norm(relative), wallOf(values, rates, dual), 1
	if linear := floats.Sum(relative) - s.Decrement*s.Decrement; s.Decrement > negligible {
		s.Length = lastWhere(s.Wall.Length, halvings, func(t float64) bool { return linear+barrierSlope(values, rates, t) < 0 })
	}
}
