package scene

import (
	"math"
	"slices"

	"pivotlab/solver/rational"
)

func floats(x []rational.Number) []float64 {
	values := make([]float64, len(x))
	for j := range x {
		values[j] = x[j].Float()
	}
	return values
}

func finite(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

func pointOf(x []float64) Point {
	var padded [3]float64
	copy(padded[:], x)
	return Point{padded[0], padded[1], padded[2]}
}

func pointsOf(xs ...[]float64) []Point {
	points := make([]Point, len(xs))
	for k, x := range xs {
		points[k] = pointOf(x)
	}
	return points
}

func (p Point) values(n int) []float64 { return []float64{p.X, p.Y, p.Z}[:n] }

func dot(a, b []float64) float64 {
	total := 0.0
	for j := range a {
		total += a[j] * b[j]
	}
	return total
}

// along returns x + t·d.
func along(x []float64, t float64, d []float64) []float64 {
	moved := make([]float64, len(x))
	for j := range x {
		moved[j] = x[j] + t*d[j]
	}
	return moved
}

func mean(points [][]float64) []float64 {
	centre := make([]float64, len(points[0]))
	for _, x := range points {
		centre = along(centre, 1/float64(len(points)), x)
	}
	return centre
}

// leftward orders a segment's ends so that direction d points to its left.
func leftward(ends []Point, d []float64) []Point {
	a, b := ends[0], ends[1]
	if (b.X-a.X)*d[1]-(b.Y-a.Y)*d[0] < 0 {
		a, b = b, a
	}
	return []Point{a, b}
}

// exactDot returns a·x, or a short fraction near a·approximate when x is nil.
func exactDot(a, x []rational.Number, approximate []float64) (rational.Number, bool) {
	if x != nil {
		return rational.Dot(a, x), true
	}
	value, ok := rational.FromFloat(dot(floats(a), approximate))
	return value.Round(12), ok
}
