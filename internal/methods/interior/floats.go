package interior

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Vectors of floats. As with fractions, no function changes its arguments.

func dot(a, b []float64) float64  { return floats.Dot(a, b[:len(a)]) }
func norm(x []float64) float64    { return floats.Norm(x, 2) }
func largest(x []float64) float64 { return floats.Norm(x, math.Inf(1)) }
func mean(x []float64) float64    { return floats.Sum(x) / float64(len(x)) }
func isFinite(v float64) bool     { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func times(t float64, x []float64) []float64 { return floats.ScaleTo(make([]float64, len(x)), t, x) }

// along returns x + t·d.
func along(x []float64, t float64, d []float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(x)), x, t, d)
}

func entrywise(a, b []float64) []float64 { return floats.MulTo(make([]float64, len(a)), a, b) }
func quotients(a, b []float64) []float64 { return floats.DivTo(make([]float64, len(a)), a, b) }
func inverses(x []float64) []float64     { return each(x, func(v float64) float64 { return 1 / v }) }

func sumOfLogs(x []float64) float64 { return floats.Sum(each(x, math.Log)) }

// wallOf returns the first of the values to reach zero. With none, its Length is infinite.
func wallOf(values, rates []float64, dual bool) Block[float64] {
	first := Block[float64]{Length: math.Inf(1)}
	for j, rate := range rates {
		if length := -values[j] / rate; rate < 0 && length < first.Length {
			first = Block[float64]{true, j, dual, length}
		}
	}
	return first
}

func firstWall(at, d Pair[float64]) Block[float64] {
	primal, dual := wallOf(at.X, d.X, false), wallOf(at.S, d.S, true)
	if dual.Length < primal.Length {
		return dual
	}
	return primal
}

func stepAlong(at Pair[float64], alpha float64, d Pair[float64]) Pair[float64] {
	return Pair[float64]{along(at.X, alpha, d.X), along(at.Y, alpha, d.Y), along(at.S, alpha, d.S)}
}

// lastWhere returns the end of the stretch from 0, and short of limit, on which
// a condition holds, to within limit/2^halvings. The limit may be infinite.
func lastWhere(limit float64, halvings int, holds func(t float64) bool) float64 {
	low, high := 0.0, limit
	if math.IsInf(limit, 1) {
		for high = 1; high < 1e30 && holds(high); {
			high *= 2
		}
	}
	for range halvings {
		if middle := (low + high) / 2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// barrierSlope returns the derivative of −Σ ln(values + t·rates).
func barrierSlope(values, rates []float64, t float64) float64 {
	slope := 0.0
	for j, rate := range rates {
		slope -= rate / (values[j] + t*rate)
	}
	return slope
}
