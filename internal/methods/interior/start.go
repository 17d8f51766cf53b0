package interior

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pivotlab/internal/methods/linear"
)

// Entry is how a method that must start strictly inside gets there.
type Entry struct {
	// Search holds the points of Newton's method on its way to the central path
	// of the run's Model. The last has all its products equal to Mu.
	Search []State
	Mu     float64
	// Wish says what became of the start in the settings.
	Wish Wish
}

// Wish is what became of a start that was asked for.
type Wish int

// The fates of a start.
const (
	NoWish  Wish = iota
	Granted      // it is strictly inside
	Pulled       // it is not, so a point inside on the way to it stands in
	Ignored      // the method starts outside the region, or in the dual
)

const (
	mostCentringSteps = 60
	// centred is the distance from the path at which centring stops.
	centred = 1e-9
	// vanished is the share of its first value at which a variable shows that
	// centring is pressing against a wall that it cannot leave.
	vanished = 1e-12
)

// enter finds a point of the central path. If the model has none, it bounds the
// region, and if that is not enough it adds an artificial column too. With
// analytic set, the point is the analytic centre, which needs a bounded region.
func (r *Run) enter(analytic bool) (Entry, bool) {
	plain, big := r.Model, r.Settings.Big
	larger := []func() *Model{
		func() *Model { return plain },
		func() *Model { return plain.withLimit(r.form, big) },
		func() *Model { return plain.withArtificial(r.form, big).withLimit(r.form, big) },
	}
	for _, enlarge := range larger {
		m := enlarge()
		target := *m
		if analytic {
			target.C = make([]float64, len(m.C))
		}
		from, mu := m.firstGuess()
		if search, ok := target.centre(from, mu); ok {
			r.Model = m
			return Entry{Search: search, Mu: mu}, true
		}
	}
	r.Stop = Stalled
	return Entry{}, false
}

// firstGuess returns a positive pair, and a μ large enough that its point of
// the path is well inside. With an artificial column the pair is feasible.
func (m *Model) firstGuess() (Pair[float64], float64) {
	n, size := len(m.C), roundUp(m.primalSize)
	if m.Limit == 0 {
		size = roundUp(m.primalSize / float64(n)) // the variables share each row
	}
	mu := roundUp(max(m.primalSize*m.dualSize, m.Limit*m.dualSize/float64(n), m.Penalty))
	at := Pair[float64]{filled(n, size), make([]float64, len(m.B)), filled(n, mu/size)}
	if m.Penalty != 0 {
		at.X[n-2], at.X[n-1] = 1, 0
		at.X[n-1] = m.Limit - floats.Sum(at.X)
		at.Y[len(at.Y)-1] = -mu / size
		at.S = m.slacks(at.Y)
	}
	return at, mu
}

// centre runs Newton's method towards the point of the path for μ. It reports
// false if no step reaches the equations, as happens when there is no interior.
func (m *Model) centre(at Pair[float64], mu float64) ([]State, bool) {
	const share = 0.9 // of the way to the boundary
	var states []State
	first, feasible := at, false
	for range mostCentringSteps {
		var targets newtonTargets[float64]
		if !feasible {
			targets.primal, targets.dual = m.residuals(at)
		}
		targets.products = towards(at, mu)
		states = append(states, State{at, dot(at.X, at.S), norm(targets.primal), norm(targets.dual)})
		if feasible && norm(targets.products) <= centred*mu {
			return states, true
		}
		if least := min(slices.Min(quotients(at.X, first.X)), slices.Min(quotients(at.S, first.S))); !feasible && (least < vanished || math.IsNaN(least)) {
			break
		}
		d := m.newton(at, targets)
		alpha := min(1, share*firstWall(at, d).Length)
		at, feasible = stepAlong(at, alpha, d), feasible || alpha == 1
	}
	return states, false
}

// Centre returns the point that the search found.
func (e Entry) Centre() Pair[float64] { return e.Search[len(e.Search)-1].Pair }

// primalStart returns the start that the settings ask for if it is strictly
// inside, or else a point on the way to it from the centre.
func (r *Run) primalStart(e *Entry) []float64 {
	const share, inside = 0.95, 1 + 1e-6
	m, x := r.Model, e.Centre().X
	if r.Settings.Start == nil {
		return x
	}
	if m.Penalty != 0 {
		e.Wish = Ignored
		return x
	}
	wished := m.lift(linear.Floats(r.Settings.Start))
	d := along(wished, -1, x)
	w := weigh(m.A, x)
	_, rest := w.solve(make([]float64, len(x)), m.times(d))
	correction := w.move(rest)
	d, e.Wish = along(d, -1, correction), Granted
	length := 1.0
	if wall := wallOf(x, d, false).Length; wall < inside {
		length, e.Wish = share*wall, Pulled
	} else if largest(quotients(correction, x)) > 1e-9 {
		e.Wish = Pulled
	}
	return along(x, length, d)
}

// dualStart returns the centre: a start in the problem's variables does not fix y.
func (r *Run) dualStart(e *Entry) Pair[float64] {
	if r.Settings.Start != nil {
		e.Wish = Ignored
	}
	return e.Centre()
}

// pairStart gives the primal start the s, from along the path, that suits it best.
func (r *Run) pairStart(e *Entry) Pair[float64] {
	best := e.Centre()
	best.X = r.primalStart(e)
	if e.Wish == Granted || e.Wish == Pulled {
		for _, point := range r.Model.pathFrom(e.Centre(), e.Mu) {
			if point.X = best.X; Distance(point.Pair) < Distance(best) {
				best = point.Pair
			}
		}
	}
	return best
}

// Distance returns ‖XSe − μe‖/μ, which is zero on the central path.
func Distance(at Pair[float64]) float64 {
	mu := dot(at.X, at.S) / float64(len(at.X))
	return norm(towards(at, mu)) / mu
}

// begin reports whether there are iterations to run. If not, the run is finished.
func (r *Run) begin(ctx context.Context, e *Entry, analytic bool) (entered bool, err error) {
	if r.isSettled() {
		return false, nil
	}
	if *e, entered = r.enter(analytic); !entered {
		r.Finish, err = r.form.finishFrom(ctx, nil, nil, false)
	}
	return entered, err
}
