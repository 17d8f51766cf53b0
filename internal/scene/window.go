package scene

import (
	"cmp"
	"math"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// How far the window may stretch, as a multiple of its size, for things that
// are good to see but not needed.
const (
	stretchForOrigin    = 5
	stretchForIntercept = 1.4
	stretchForRow       = 2
)

const (
	// planeAspect is about the width over the height of a region's drawing area.
	planeAspect = 1.26
	// finestSpan is the least width of a window, relative to its distance from
	// zero, in which floats still place marks to well under a pixel.
	finestSpan = 1e-10
)

// window is the box in view.
type window struct {
	low, high []float64
	sameScale bool
	walls     []geometry.HalfSpace // for each variable the low wall, then the high one
}

func (w window) span(j int) float64 { return w.high[j] - w.low[j] }

func (w *window) hold(x []float64) {
	if w.low == nil {
		w.low, w.high = slices.Clone(x), slices.Clone(x)
	}
	for j := range x {
		w.low[j], w.high[j] = min(w.low[j], x[j]), max(w.high[j], x[j])
	}
}

// stretch returns the factor by which the window would grow to hold x.
func (w window) stretch(x []float64) float64 {
	factor := 1.0
	for j := range x {
		if needed := max(w.high[j], x[j]) - min(w.low[j], x[j]); needed > 0 {
			factor = max(factor, needed/w.span(j))
		}
	}
	return factor
}

// reach returns the largest t for which x + t·d is still in the window.
func (w window) reach(x, d []float64) float64 {
	t := math.Inf(1)
	for j := range d {
		if d[j] != 0 {
			t = min(t, max((w.high[j]-x[j])/d[j], (w.low[j]-x[j])/d[j]))
		}
	}
	return t
}

// size returns the length of d, with the window's sides as units.
func (w window) size(d []float64) float64 {
	total := 0.0
	for j := range d {
		total = math.Hypot(total, d[j]/w.span(j))
	}
	return total
}

// across returns the direction that looks perpendicular to the planes a·x = b.
func (w window) across(a []float64) []float64 {
	d := make([]float64, len(a))
	for j := range a {
		d[j] = a[j] * w.span(j) * w.span(j)
	}
	return d
}

func (w window) centre() []float64 { return mean([][]float64{w.low, w.high}) }

// fitWindow holds what must be seen, then stretches a little for the origin,
// the rows' intercepts and the rows that would be out of sight.
func (s *Space) fitWindow() (window, bool) {
	var w window
	for _, x := range append(s.landmarks(), s.kept...) {
		w.hold(x)
	}
	intercepts := s.intercepts()
	for j := range w.low {
		if max(-w.low[j], w.high[j]) <= stretchForOrigin*w.span(j) || w.span(j) == 0 {
			w.low[j], w.high[j] = min(w.low[j], 0), max(w.high[j], 0)
		}
	}
	w.giveWidth(intercepts)
	s.openUp(&w)
	core := window{low: slices.Clone(w.low), high: slices.Clone(w.high)}
	if len(w.low) < 3 || s.region.IsEmpty() {
		for _, x := range intercepts {
			if core.stretch(x) <= stretchForIntercept {
				w.hold(x)
			}
		}
		for _, l := range s.limits {
			if x, apart := core.nearest(l); apart && core.stretch(x) <= stretchForRow {
				w.hold(x)
			}
		}
	}
	return w.finished()
}

// landmarks are the region's corners or, when it is empty, the places where the
// limits in conflict come closest to holding together.
func (s *Space) landmarks() [][]float64 {
	var points [][]float64
	for _, corner := range s.region.Corners {
		points = append(points, floats(corner.Point))
	}
	for spared := range s.conflict {
		var rest []geometry.HalfSpace
		for i, k := range s.conflict {
			if i != spared {
				rest = append(rest, s.limits[k].HalfSpace)
			}
		}
		for _, corner := range geometry.Intersect(len(s.names), rest).Corners {
			points = append(points, floats(corner.Point))
		}
	}
	return points
}

// intercepts are the points other than the origin where a limit meets an axis.
func (s *Space) intercepts() [][]float64 {
	var points [][]float64
	for _, l := range s.limits {
		for j, a := range l.Normal {
			if !a.IsZero() && !l.Limit.IsZero() {
				x := make([]float64, len(l.Normal))
				x[j] = l.Limit.Div(a).Float()
				points = append(points, x)
			}
		}
	}
	return points
}

// giveWidth widens the sides that have no width: to the nearest intercept, or
// else as far as the other sides.
func (w *window) giveWidth(intercepts [][]float64) {
	for j := range w.low {
		nearest := math.Inf(1)
		for _, x := range intercepts {
			if x[j] != 0 && math.Abs(x[j]) < math.Abs(nearest) {
				nearest = x[j]
			}
		}
		if w.span(j) == 0 && !math.IsInf(nearest, 0) {
			w.low[j], w.high[j] = min(nearest, 0), max(nearest, 0)
		}
	}
	widest := 0.0
	for j := range w.low {
		widest = max(widest, w.span(j))
	}
	for j := range w.low {
		if w.span(j) == 0 {
			w.high[j] = cmp.Or(widest, 3)
		}
	}
}

// openUp makes room to see an unbounded region go on from each of its corners,
// and to see around a region with no inside.
func (s *Space) openUp(w *window) {
	core := window{low: slices.Clone(w.low), high: slices.Clone(w.high)}
	follow := func(from geometry.Corner, direction []rational.Number, share float64) {
		d := floats(direction)
		w.hold(along(floats(from.Point), share/core.size(d), d))
	}
	for _, edge := range s.region.HalfLines {
		follow(s.region.Corners[edge[0]], s.region.Rays[edge[1]], 0.5)
	}
	for _, corner := range s.region.Corners {
		for _, line := range s.region.Lines {
			follow(corner, line, 0.6)
			follow(corner, line, -0.6)
		}
	}
	if s.region.Dimension < 1 {
		for j := range w.low {
			w.high[j] += 0.2 * core.span(j)
			if w.low[j] != 0 {
				w.low[j] -= 0.2 * core.span(j)
			}
		}
	}
}

// nearest returns a point of l's boundary close to the window, and whether the
// boundary misses the window.
func (w window) nearest(l limit) ([]float64, bool) {
	if !l.hasBoundary() {
		return nil, false
	}
	a, b := floats(l.Normal), l.Limit.Float()
	side := b - dot(a, w.centre())
	corner := w.centre()
	for j := range a {
		if a[j]*side > 0 {
			corner[j] = w.high[j]
		} else if a[j]*side < 0 {
			corner[j] = w.low[j]
		}
	}
	gap, d := b-dot(a, corner), w.across(a)
	return along(corner, gap/dot(a, d), d), gap*side > 0
}

// finished adds margins for the labels, evens out the scales of a plane when
// they are nearly equal, and puts the walls at short decimals.
func (w window) finished() (window, bool) {
	for j := range w.low {
		span := w.span(j)
		if !(span > finestSpan*max(-w.low[j], w.high[j]) && span > 1e-60 && span < 1e60) {
			return window{}, false
		}
		below := 0.1
		if j == 1 && len(w.low) == 2 {
			below = 0.14 // a corner's label fits under the horizontal axis
		}
		w.low[j], w.high[j] = w.low[j]-below*span, w.high[j]+0.12*span
	}
	if len(w.low) == 2 {
		if excess := w.span(0) / w.span(1) / planeAspect; excess > 0.75 && excess < 1.3 {
			w.sameScale = true
			w.high[0] = w.low[0] + w.span(0)/min(excess, 1)
			w.high[1] = w.low[1] + w.span(1)*max(excess, 1)
		}
	}
	for j := range w.low {
		unit, _ := rational.FromFloat(w.span(j) / 300)
		unit = unit.Round(1)
		low := rational.Int(int64(math.Floor(w.low[j] / unit.Float()))).Mul(unit)
		high := rational.Int(int64(math.Ceil(w.high[j] / unit.Float()))).Mul(unit)
		w.low[j], w.high[j] = low.Float(), high.Float()
		w.walls = append(w.walls, geometry.Between(geometry.Unit(len(w.low), j), lp.Between(low, high))...)
	}
	return w, true
}
