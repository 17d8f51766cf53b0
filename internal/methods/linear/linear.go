// Package linear has the exact vector arithmetic and the elimination that the
// classroom methods share. No function changes its arguments.
package linear

import (
	"pivotlab/solver/rational"
)

// Along returns x + t·d.
func Along(x []rational.Number, t rational.Number, d []rational.Number) []rational.Number {
	sum := make([]rational.Number, len(x))
	if t.IsZero() {
		copy(sum, x)
		return sum
	}
	for k := range x {
		sum[k] = x[k].Add(t.Mul(d[k]))
	}
	return sum
}

// Scaled returns t·d.
func Scaled(t rational.Number, d []rational.Number) []rational.Number {
	product := make([]rational.Number, len(d))
	for k, x := range d {
		product[k] = t.Mul(x)
	}
	return product
}

// Floats returns the float nearest to each entry.
func Floats(x []rational.Number) []float64 {
	values := make([]float64, len(x))
	for k := range x {
		values[k] = x[k].Float()
	}
	return values
}

// Pick returns the values at the given indices.
func Pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, index := range indices {
		picked[k] = values[index]
	}
	return picked
}
