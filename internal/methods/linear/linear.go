// Package linear has the exact vector arithmetic and the elimination that the
// classroom methods share. No function changes its arguments.
package linear

import (
	"slices"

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

// IsZero reports whether every entry is zero.
func IsZero(x []rational.Number) bool {
	return !slices.ContainsFunc(x, func(a rational.Number) bool { return !a.IsZero() })
}

// Floats returns the float nearest to each entry.
func Floats(x []rational.Number) []float64 {
	values := make([]float64, len(x))
	for k := range x {
		values[k] = x[k].Float()
	}
	return values
}

// Where returns the indices below n that pass the test.
func Where(n int, test func(int) bool) []int {
	var found []int
	for k := range n {
		if test(k) {
			found = append(found, k)
		}
	}
	return found
}

// Pick returns the values at the given indices.
func Pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, index := range indices {
		picked[k] = values[index]
	}
	return picked
}
