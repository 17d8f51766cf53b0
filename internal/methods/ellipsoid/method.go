package ellipsoid

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Settings steer a run. The zero value gives deep cuts in a ball chosen from the data.
type Settings struct {
	// Central puts every cut through the centre.
	Central bool
	// Tolerance is the relative gap at which the run stops.
	Tolerance float64
	// Centre and Radius, if set, are those of the first ball.
	Centre []rational.Number
	Radius float64
}

// Trace is a run. Step k leads from state k to state k + 1.
type Trace struct {
	Ball Ball
	// Loosened is the distance by which every constraint is moved outwards, so
	// that even a region that is one point has some volume.
	Loosened float64
	States   []State
	Steps    []Step
	Stop     Stop
	// Missed, when the run is Emptied, is the cut that keeps none of the ellipsoid.
	Missed Cut
	form   *interior.Form
	Finish interior.Finish
}

// State is one ellipsoid, and what is known once its centre has been examined.
type State struct {
	Ellipsoid
	// Volume is the logarithm of its volume over the first ball's.
	Volume   float64
	feasible bool
	// Best is the best feasible centre so far, or nil.
	Best []float64
	// Gap, with a Best, is the most by which a feasible point of the ball can be better.
	Gap float64
}

// Step is one cut, with the factors that give the next ellipsoid.
type Step struct {
	Cut Cut
	// Depth is the share of the way from the centre to the rim at which the cut is made.
	Depth float64
	Update
}

// Cut is a half-space Normal·x ≤ Limit that holds every point still of interest.
type Cut struct {
	Kind Kind
	// Index is the row's or the variable's, and Lower says which end of it is meant.
	Index  int
	Lower  bool
	Normal []float64
	Limit  float64
}

// Kind is where a cut comes from.
type Kind int

// The kinds of cut.
const (
	Row       Kind = iota
	Bound          // of a variable
	Objective      // no worse than the best point so far
	Rim            // the centre has left the first ball
)

// Stop is why a run ends.
type Stop int

// The reasons to stop.
const (
	Converged Stop = iota // the gap is within the tolerance
	Emptied               // a cut keeps none of the ellipsoid
	Exhausted             // the limit on iterations
)

const (
	mostIterations = 2500
	// loosening is Trace.Loosened as a share of the radius.
	loosening = 1e-10
)

// Solve looks for the best feasible point of a ball. It cuts with the constraint
// that the centre breaks most deeply or, at a feasible centre, with the objective.
func Solve(ctx context.Context, p lp.Problem, s Settings) (t *Trace, err error) {
	sides := sidesOf(p)
	t = &Trace{Ball: s.ball(sides, len(p.Variables)), form: interior.NewForm(p), Stop: Exhausted}
	t.Loosened = loosening * t.Ball.Radius
	state := State{Ellipsoid: t.Ball.within(sides)}
	t.Ball.Centre = state.Centre
	cost := linear.Floats(p.Costs())
	floats.Scale(float64(-p.Sense.Sign()), cost)
	tolerance, unit := cmp.Or(s.Tolerance, interior.DefaultTolerance), min(1, state.Reach(cost))
	best, bound := math.Inf(1), math.Inf(-1)
	for {
		cut, broken := t.brokenAt(state.Ellipsoid, sides)
		value := floats.Dot(cost, state.Centre)
		if state.feasible = !broken; state.feasible {
			if value < best {
				best, state.Best = value, state.Centre
			}
			cut = Cut{Kind: Objective, Normal: cost, Limit: best}
		}
		bound = max(bound, value-state.Reach(cost))
		state.Gap = max(best-bound, 0)
		t.States = append(t.States, state)
		depth := state.depthOf(cut)
		switch {
		case state.Best != nil && state.Gap <= max(tolerance*max(math.Abs(best), unit), t.Loosened*floats.Norm(cost, 2)):
			t.Stop = Converged
		case depth >= 1:
			t.Stop, t.Missed = Emptied, cut
		case len(t.Steps) < mostIterations && ctx.Err() == nil:
			if s.Central {
				depth = 0
			}
			update := updateFor(len(state.Axes), depth)
			state.Ellipsoid, state.Volume = state.cut(cut.Normal, update), state.Volume+math.Log(update.Shrink)
			t.Steps = append(t.Steps, Step{cut, depth, update})
			continue
		}
		t.Finish, err = t.form.FinishAt(ctx, state.Best)
		return t, err
	}
}

func (s Settings) ball(sides []side, n int) Ball {
	ball := ballRound(sides, n)
	if s.Centre != nil {
		centre := linear.Floats(s.Centre)
		ball.Centre, ball.Radius = centre, short(1.05*(ball.Radius+floats.Distance(centre, ball.Centre, 2)), 2)
	}
	if s.Radius > 0 {
		ball.Radius, ball.Certain = s.Radius, ball.Certain && s.Radius >= ball.Radius
	}
	return ball
}

func (e Ellipsoid) depthOf(c Cut) float64 {
	return (floats.Dot(c.Normal, e.Centre) - c.Limit) / e.Reach(c.Normal)
}

// brokenAt returns the deepest cut that the centre is outside of, if there is one.
func (t *Trace) brokenAt(e Ellipsoid, sides []side) (deepest Cut, broken bool) {
	for _, s := range sides {
		cut := s.Cut
		cut.Limit += t.Loosened * floats.Norm(cut.Normal, 2)
		if floats.Dot(cut.Normal, e.Centre) > cut.Limit && (!broken || e.depthOf(cut) > e.depthOf(deepest)) {
			deepest, broken = cut, true
		}
	}
	outward := floats.SubTo(make([]float64, len(e.Centre)), e.Centre, t.Ball.Centre)
	if distance := floats.Norm(outward, 2); !broken && distance > t.Ball.Radius+t.Loosened {
		floats.Scale(1/distance, outward)
		return Cut{Kind: Rim, Normal: outward, Limit: floats.Dot(outward, t.Ball.Centre) + t.Ball.Radius}, true
	}
	return deepest, broken
}
