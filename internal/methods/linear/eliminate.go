package linear

import (
	"slices"

	"pivotlab/solver/rational"
)

// Pivot returns the rows after a Gauss–Jordan step on entry (r, k), which must not be zero.
func Pivot(rows [][]rational.Number, r, k int) [][]rational.Number {
	unit := Scaled(rows[r][k].Inv(), rows[r])
	rows = slices.Clone(rows)
	for i, row := range rows {
		if i != r && !row[k].IsZero() {
			rows[i] = Along(row, row[k].Neg(), unit)
		}
	}
	rows[r] = unit
	return rows
}

// Count says how many solutions a system of equations has.
type Count int

// The counts.
const (
	None Count = iota
	One
	Many
)

// Combination finds weights for which Σ weights[k]·vectors[k] is the target.
func Combination(vectors [][]rational.Number, target []rational.Number) ([]rational.Number, Count) {
	last := len(vectors)
	rows := make([][]rational.Number, len(target))
	for i := range rows {
		for _, v := range vectors {
			rows[i] = append(rows[i], v[i])
		}
		rows[i] = append(rows[i], target[i])
	}
	var solvedFor []int
	for k := range vectors {
		r := len(solvedFor)
		if at := slices.IndexFunc(rows[r:], func(row []rational.Number) bool { return !row[k].IsZero() }); at >= 0 {
			rows[r], rows[r+at] = rows[r+at], rows[r]
			rows, solvedFor = Pivot(rows, r, k), append(solvedFor, k)
		}
	}
	if slices.ContainsFunc(rows[len(solvedFor):], func(row []rational.Number) bool { return !row[last].IsZero() }) {
		return nil, None
	}
	weights := make([]rational.Number, len(vectors))
	for r, k := range solvedFor {
		weights[k] = rows[r][last]
	}
	if len(solvedFor) < len(vectors) {
		return weights, Many
	}
	return weights, One
}
