// Package ellipsoid runs the ellipsoid method with a sliding objective, in
// floats and in the problem's own variables, and ends with an exact verdict.
package ellipsoid

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Ellipsoid is the points Centre + Σ vₖ·Axes[k] with ‖v‖ ≤ 1. It has one axis
// for each dimension that the equations leave. Cutting the axes, rather than the
// matrix Σ axis·axisᵀ, keeps that matrix positive however thin the ellipsoid gets.
type Ellipsoid struct {
	Centre []float64
	Axes   [][]float64
}

// Matrix returns Q = Σ axis·axisᵀ. With a full set of axes, the ellipsoid is
// (x − Centre)ᵀQ⁻¹(x − Centre) ≤ 1.
func (e Ellipsoid) Matrix() [][]float64 {
	q := make([][]float64, len(e.Centre))
	for i := range q {
		q[i] = make([]float64, len(e.Centre))
		for _, axis := range e.Axes {
			floats.AddScaled(q[i], axis[i], axis)
		}
	}
	return q
}

func (e Ellipsoid) rates(a []float64) []float64 {
	rates := make([]float64, len(e.Axes))
	for k, axis := range e.Axes {
		rates[k] = floats.Dot(a, axis)
	}
	return rates
}

// Reach returns the most by which a·x differs from a·Centre in the ellipsoid: √(aᵀQa).
func (e Ellipsoid) Reach(a []float64) float64 { return floats.Norm(e.rates(a), 2) }

// Update holds the textbook's factors for a cut. With g = Qa/√(aᵀQa), the centre
// moves by −Tau·g and Q becomes Delta·(Q − Sigma·ggᵀ).
type Update struct {
	Tau, Sigma, Delta float64
	// Shrink is the new volume over the old.
	Shrink float64
}

// updateFor takes a depth from 0, for a cut through the centre, to below 1.
func updateFor(dimension int, depth float64) Update {
	m := float64(dimension)
	if dimension == 1 {
		return Update{Tau: (1 + depth) / 2, Delta: (1 - depth) * (1 - depth) / 4, Shrink: (1 - depth) / 2}
	}
	u := Update{
		Tau:   (1 + m*depth) / (m + 1),
		Sigma: 2 * (1 + m*depth) / ((m + 1) * (1 + depth)),
		Delta: m * m * (1 - depth*depth) / (m*m - 1),
	}
	u.Shrink = math.Pow(u.Delta, m/2) * math.Sqrt(1-u.Sigma)
	return u
}

// cut returns the smallest ellipsoid round the part of e that the cut keeps.
func (e Ellipsoid) cut(a []float64, u Update) Ellipsoid {
	rates, g := e.rates(a), make([]float64, len(a))
	floats.Scale(1/floats.Norm(rates, 2), rates)
	for k, axis := range e.Axes {
		floats.AddScaled(g, rates[k], axis)
	}
	next := Ellipsoid{slices.Clone(e.Centre), make([][]float64, len(e.Axes))}
	floats.AddScaled(next.Centre, -u.Tau, g)
	for k, axis := range e.Axes {
		next.Axes[k] = slices.Clone(axis)
		floats.AddScaled(next.Axes[k], (math.Sqrt(1-u.Sigma)-1)*rates[k], g)
		floats.Scale(math.Sqrt(u.Delta), next.Axes[k])
	}
	return next
}
