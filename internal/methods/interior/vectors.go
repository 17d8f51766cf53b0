package interior

import (
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// Vectors of fractions. No function changes its arguments, so a trace may share them.

var one = rational.Int(1)

func each[T, U any](values []T, f func(T) U) []U {
	results := make([]U, len(values))
	for j, value := range values {
		results[j] = f(value)
	}
	return results
}

func paired[T any](a, b []T, f func(T, T) T) []T {
	results := make([]T, len(a))
	for j := range a {
		results[j] = f(a[j], b[j])
	}
	return results
}

func filled[T any](n int, value T) []T { return slices.Repeat([]T{value}, n) }

// indices returns 0, 1, …, n − 1.
func indices(n int) []int {
	all := make([]int, n)
	for j := range all {
		all[j] = j
	}
	return all
}

// counting returns 1, 2, …, n.
func counting(n int) []int { return indices(n + 1)[1:] }

func minus(a, b []number) []number    { return paired(a, b, number.Sub) }
func products(a, b []number) []number { return paired(a, b, number.Mul) }

// combination returns base + Σ weights[i]·rows[i].
func combination(base, weights []number, rows [][]number) []number {
	for i, row := range rows {
		base = linear.Along(base, weights[i], row)
	}
	return base
}

func anyNegative(x []number) bool {
	return slices.ContainsFunc(x, func(v number) bool { return v.Sign() < 0 })
}

// shortOf returns f to so many significant digits, and 0 if it is not finite.
func shortOf(f float64, digits int) number {
	x, _ := rational.FromFloat(f)
	return x.Round(digits)
}
