package interior

import (
	"math"
	"slices"
)

// PathPoint is the point of the central path at which every product xⱼsⱼ is Mu.
type PathPoint struct {
	Pair[float64]
	Mu float64
}

// Path is the central path of a model, by falling μ.
type Path struct {
	Points []PathPoint
	// Centre is the analytic centre, where the path begins. It is nil when the
	// region is unbounded.
	Centre []float64

	model *Model
}

// CentralPath traces the path. It reports false when Newton's method finds none,
// as when the model or its dual has no strictly feasible point.
func (m *Model) CentralPath() (Path, bool) {
	if len(m.C) == 0 {
		return Path{}, false
	}
	from, mu := m.firstGuess()
	search, ok := m.centre(from, mu)
	if !ok {
		return Path{}, false
	}
	start := search[len(search)-1].Pair
	path := Path{Points: m.pathFrom(start, mu), model: m}
	level := *m
	level.C = make([]float64, len(m.C))
	if search, ok := level.centre(from, mu); ok {
		path.Centre = search[len(search)-1].X
	}
	return path, true
}

// pathFrom follows the path both ways from its point for μ, with short steps
// where it bends and long ones where it is straight.
func (m *Model) pathFrom(start Pair[float64], mu float64) []PathPoint {
	const above, shortest, longest, bent = 300, 1.28, 10.0, 0.02
	below := 1e-8 * min(1, m.primalSize*m.dualSize/mu)
	follow := func(sign, end float64) (points []PathPoint) {
		at, factor := PathPoint{start, mu}, shortest
		for sign*(end-at.Mu) > 0 {
			next, ok := m.pathPoint(at, at.Mu*math.Pow(factor, sign))
			if !ok {
				break
			}
			// On a straight stretch each variable is constant, or proportional to μ.
			bend, ratio := 0.0, next.Mu/at.Mu
			for _, change := range quotients(next.X, at.X) {
				power := math.Log(change) / math.Log(ratio)
				bend = max(bend, min(math.Abs(power), math.Abs(power-1)))
			}
			if factor = min(factor*factor, longest); bend > bent {
				factor = shortest
			}
			at, points = next, append(points, next)
		}
		return points
	}
	higher := follow(1, above*mu)
	slices.Reverse(higher)
	return slices.Concat(higher, []PathPoint{{start, mu}}, follow(-1, below*mu))
}

// pathPoint goes from one point of the path to that for another μ.
func (m *Model) pathPoint(from PathPoint, mu float64) (PathPoint, bool) {
	const nearEnough, share = 1e-7, 0.95
	at := from.Pair
	for range mostCentringSteps {
		changes := towards(at, mu)
		if norm(changes) <= nearEnough*mu {
			return PathPoint{at, mu}, true
		}
		d := m.newton(at, newtonTargets[float64]{products: changes})
		at = stepAlong(at, min(1, share*firstWall(at, d).Length), d)
	}
	return from, false
}

// At returns the path's point for μ, or the nearest that it has if floats cannot reach that.
func (p Path) At(mu float64) PathPoint {
	nearest := p.Points[0]
	for _, point := range p.Points {
		if math.Abs(math.Log(point.Mu/mu)) < math.Abs(math.Log(nearest.Mu/mu)) {
			nearest = point
		}
	}
	point, _ := p.model.pathPoint(nearest, mu)
	return point
}
