package interior

import (
	"context"
	"math"
)

// PotentialTrace is a run of Ye's potential-reduction method.
type PotentialTrace struct {
	Run
	Entry Entry
	// Q is the weight in the potential Q·ln(x·s) − Σ ln xⱼ − Σ ln sⱼ.
	Q          float64
	Potentials []float64 // by state
	Steps      []PotentialStep
}

// PotentialStep moves x or, if Dual, y and s.
type PotentialStep struct {
	// Solved is the Δy that solves the normal equations.
	Solved []float64
	// Gradient is that of the potential in the space where x is e, projected on the equations.
	Gradient []float64
	Size     float64 // its length
	Dual     bool
	// The rest is set for a step of x. Direction has scaled length 1.
	Direction []float64
	Wall      Block[float64]
	Length    float64
}

const (
	// SteepEnough is the length of the projected gradient from which x moves.
	SteepEnough = 0.4
	// PotentialFall is the least by which each step lowers the potential:
	// 0.4 − ln 1.4 for a step of x, and more for one of s.
	PotentialFall = 0.06
)

// Potential lowers the potential with Q = weight·n. It needs a weight of at least 2.
func Potential(ctx context.Context, f *Form, s Settings, weight float64) (*PotentialTrace, error) {
	const halvings, share = 30, 0.99
	t := &PotentialTrace{Run: newRun(f, s)}
	if entered, err := t.begin(ctx, &t.Entry, false); !entered {
		return t, err
	}
	m, at := t.Model, t.pairStart(&t.Entry)
	t.Q = weight * float64(len(at.X))
	for gap := dot(at.X, at.S); t.goesOn(ctx, State{Pair: at, Gap: gap}, gap <= t.GapAllowed(at.X)); gap = dot(at.X, at.S) {
		// s stands in for c: they differ by Aᵀy, which the projection removes.
		mu := gap / t.Q
		w, push := weigh(m.A, at.X), times(mu, inverses(at.X))
		dy, rest := w.solve(along(at.S, -1, push), nil)
		step := PotentialStep{Solved: dy, Gradient: times(1/mu, entrywise(at.X, rest))}
		step.Size = norm(step.Gradient)
		if step.Dual = step.Size < SteepEnough; step.Dual {
			at.Y, at.S = along(at.Y, 1, dy), along(rest, 1, push)
		} else {
			dx := times(-1/step.Size, entrywise(at.X, step.Gradient))
			rate := dot(dx, at.S)
			step.Direction, step.Wall = dx, wallOf(at.X, dx, false)
			step.Length = lastWhere(share*step.Wall.Length, halvings, func(length float64) bool {
				return t.Q*rate/(gap+length*rate)+barrierSlope(at.X, dx, length) < 0
			})
			at.X = along(at.X, step.Length, dx)
		}
		t.Steps = append(t.Steps, step)
	}
	t.Potentials = each(t.States, func(s State) float64 { return t.Q*math.Log(s.Gap) - sumOfLogs(s.X) - sumOfLogs(s.S) })
	return t, t.finish(ctx)
}
