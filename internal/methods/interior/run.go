package interior

import (
	"cmp"
	"context"
	"math"
	"slices"

	"pivotlab/solver/rational"
)

// Settings are what all the methods share. A zero field takes its default.
type Settings struct {
	// Tolerance is the relative size below which the gap and residuals count as
	// zero. The default is DefaultTolerance.
	Tolerance float64
	// Digits, at most 18, is the length past which a fraction of an iterate is
	// rounded. The default is 10.
	Digits int
	// Start is a point in the problem's own variables.
	Start []rational.Number
	// Big is how many times larger than the problem's own numbers an artificial
	// variable's cost and a bound on the region are. The default is 1000.
	Big float64
}

// The defaults of Settings.
const (
	DefaultTolerance = 1e-6
	defaultDigits    = 10
	defaultBig       = 1000
)

// Limits on the iterations of the methods in fractions, and in floats.
const (
	mostExactIterations = 80
	mostIterations      = 2500
)

func (s Settings) completed() Settings {
	s.Tolerance, s.Digits, s.Big = cmp.Or(s.Tolerance, DefaultTolerance), cmp.Or(s.Digits, defaultDigits), cmp.Or(s.Big, defaultBig)
	return s
}

// Run is what the traces of all the methods have in common.
type Run struct {
	form     *Form
	Settings Settings
	// Model is the problem that the States belong to.
	Model *Model
	// States holds the start, and then the state after each iteration. It is
	// empty when the Form leaves nothing to choose.
	States []State
	Stop   Stop
	Finish Finish
}

// State is an iterate in floats. A method that moves only one of x and (y, s)
// records its estimate of the other, which may have negative entries.
type State struct {
	Pair[float64]
	// Gap is the method's measure of the distance to the optimal value.
	Gap float64
	// The residuals are the lengths of b − Ax and c − Aᵀy − s.
	PrimalResidual, DualResidual float64
}

// Stop is why a method's iterations end.
type Stop int

// The reasons to stop.
const (
	Running        Stop = iota
	Converged           // the gap and the residuals are within the tolerance
	PrimalDiverged      // x grows without bound
	DualDiverged        // y and s grow without bound
	Stalled             // the steps have become too short to matter, or floats have run out of digits
	Exhausted           // the limit on iterations
	TauVanished         // the homogeneous method's τ is negligible beside κ
)

func newRun(f *Form, s Settings) Run { return Run{form: f, Settings: s.completed(), Model: modelOf(f)} }

// Last returns the final state.
func (r *Run) Last() State { return r.States[len(r.States)-1] }

// isSettled ends the run at once if the form leaves nothing to choose.
func (r *Run) isSettled() bool {
	solution, settled := r.form.settled()
	if settled {
		r.Finish = Finish{By: Rewriting, Solution: solution}
	}
	return settled
}

// GapAllowed returns the gap that counts as zero at x.
func (r *Run) GapAllowed(x []float64) float64 {
	m := r.Model
	return r.Settings.Tolerance * max(math.Abs(dot(m.C, x)), min(1, m.primalSize*m.dualSize))
}

func (r *Run) isAccurate(s State) bool {
	m, tolerance := r.Model, r.Settings.Tolerance
	return s.Gap <= r.GapAllowed(s.X) && s.PrimalResidual <= tolerance*cmp.Or(norm(m.B), 1) && s.DualResidual <= tolerance*cmp.Or(norm(m.C), 1)
}

// An iterate this many times larger than the problem's numbers and the start is
// running away, and a step as many times shorter is no step.
const runaway = 1e6

// goesOnFromOutside records a state of a method that starts off the equations,
// which a step of the given length has reached, and says whether to take another.
func (r *Run) goesOnFromOutside(ctx context.Context, s State, step float64) bool {
	r.States = append(r.States, s)
	m, first := r.Model, r.States[0]
	size := max(m.primalSize, m.dualSize, largest(first.X), largest(first.S))
	switch {
	case r.isAccurate(s):
		r.Stop = Converged
	case largest(s.X) > runaway*size:
		r.Stop = PrimalDiverged
	case largest(s.S) > runaway*size:
		r.Stop = DualDiverged
	case step*runaway*size < min(1, slices.Min(first.X), slices.Min(first.S)):
		r.Stop = Stalled
	case len(r.States) > mostExactIterations || ctx.Err() != nil:
		r.Stop = Exhausted
	}
	return r.Stop == Running
}

// goesOn records a state of a method that stays feasible, and says whether to
// take another step. A state that floats have spoilt is not recorded.
func (r *Run) goesOn(ctx context.Context, s State, converged bool) bool {
	if len(r.States) > 0 && !isFinite(dot(s.X, s.S)+s.Gap) {
		r.Stop = Stalled
		return false
	}
	r.States = append(r.States, s)
	switch {
	case converged:
		r.Stop = Converged
	case len(r.States) > mostIterations || ctx.Err() != nil:
		r.Stop = Exhausted
	}
	return r.Stop == Running
}

// finish goes from the last state to an exact verdict.
func (r *Run) finish(ctx context.Context) (err error) {
	n, last := len(r.form.C), r.Last()
	r.Finish, err = r.form.finishFrom(ctx, last.X[:n], last.S[:n], r.Stop == Converged)
	return err
}
