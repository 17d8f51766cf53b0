package interior

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Slice is a plane through the simplex, with perpendicular axes of length 1.
type Slice struct {
	origin []float64
	axes   [][]float64
}

// Dimension returns that of the canonical form's feasible set.
func (k Canonical) Dimension() int { return len(k.C) - len(k.a) - 1 }

// Slices returns a plane through the feasible point u, and its image under the
// projective map that takes u to the middle. The plane holds the whole feasible
// set if it can, a segment lying on its first axis, and otherwise the point
// next. There is none in a simplex with fewer than three corners.
func (k Canonical) Slices(u, next []float64) (before, after Slice, ok bool) {
	n := len(u)
	if n < 3 {
		return before, after, false
	}
	e := filled(n, 1.0)
	middle := times(1/float64(n), e)
	before, after = Slice{origin: middle}, Slice{origin: middle}
	if k.Dimension() > 2 {
		before.origin = u
		before.add(along(next, -1, u), 0)
	}
	const independent = 1e-3
	for _, rows := range [][][]float64{append(slices.Clone(k.a), e), {e}} {
		w := weigh(rows, e)
		for j := 0; j < n && len(before.axes) < 2; j++ {
			_, d := w.solve(unit(n, j), nil)
			before.add(d, independent)
		}
	}
	for _, axis := range before.axes {
		d := quotients(axis, u)
		after.add(along(d, -mean(d), e), 0)
	}
	return before, after, len(after.axes) == 2
}

// add takes as an axis what d has that is new, if that is longer than least.
func (s *Slice) add(d []float64, least float64) {
	for _, axis := range slices.Concat(s.axes, s.axes) { // twice, against cancellation
		d = along(d, -dot(d, axis), axis)
	}
	if size := norm(d); size > least {
		s.axes = append(s.axes, times(1/size, d))
	}
}

// Place returns the two coordinates of a point of the plane.
func (s Slice) Place(u []float64) []float64 {
	d := along(u, -1, s.origin)
	return []float64{dot(d, s.axes[0]), dot(d, s.axes[1])}
}

// At is the inverse of Place.
func (s Slice) At(place []float64) []float64 {
	return along(along(s.origin, place[0], s.axes[0]), place[1], s.axes[1])
}

// Segment returns the places where the first axis leaves the simplex.
func (s Slice) Segment() [][]float64 {
	return [][]float64{{-wallOf(s.origin, times(-1, s.axes[0]), false).Length, 0}, {wallOf(s.origin, s.axes[0], false).Length, 0}}
}

// Outline returns the corners of the plane's part of the simplex, and for the
// side from each to the next the column that is zero on it.
func (s Slice) Outline() (corners [][]float64, sides []int) {
	corners = [][]float64{{-2, -2}, {2, -2}, {2, 2}, {-2, 2}}
	for j := range s.origin {
		var kept [][]float64
		for k, from := range corners {
			to := corners[(k+1)%len(corners)]
			a, b := s.At(from)[j], s.At(to)[j]
			if a >= 0 {
				kept = append(kept, from)
			}
			if a*b < 0 {
				kept = append(kept, along(from, a/(a-b), along(to, -1, from)))
			}
		}
		corners = kept
	}
	for k, from := range corners {
		sides = append(sides, floats.MinIdx(along(s.At(from), 1, s.At(corners[(k+1)%len(corners)]))))
	}
	return corners, sides
}
