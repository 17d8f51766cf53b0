package residual

import (
	"math"

	"pivotlab/solver/internal/sparse"
)

// A variable's unit is the user's choice, so an error of 10⁻¹² may be all that
// there is of it. Without its unit, a sum is judged by its terms alone; but then
// one whose terms are all rounding noise is wrong by its whole size. What tells
// the two apart, in any units, is that a true value can be traced to the data: it
// is a bound, or it takes a fair share in a sum with a constant or another true value.

const (
	// fairShare is the least part of a sum that ties a term to the others.
	fairShare = 1e-5
	// glaring is the part of its own terms by which a sum must miss to be traced.
	glaring = 1e-4
)

// miss is a sum that is off its target by a glaring part of its own terms.
type miss struct {
	sum   int
	error float64
}

func noteMiss(misses []miss, k int, by, size float64) []miss {
	if by > glaring*size {
		return append(misses, miss{k, by / size})
	}
	return misses
}

// system is some values, and the sums that they are terms of.
type system struct {
	values           []float64
	byValue, bySum   *sparse.Matrix // the coefficients, with a column for each value and for each sum
	constants, sizes []float64      // of each sum; a size includes the constant
	given            []int32        // the values that are themselves data
}

// worstTrueMiss returns the largest error among the misses whose sums can be traced to the data.
func (s system) worstTrueMiss(misses []miss) (worst float64) {
	trueValue, trueSum := make([]bool, len(s.values)), make([]bool, len(s.sizes))
	var waiting []int32
	reachSum := func(i int32, term float64) {
		if !trueSum[i] && math.Abs(term) > fairShare*s.sizes[i] {
			trueSum[i], waiting = true, append(waiting, i)
		}
	}
	reachValue := func(j int32) {
		trueValue[j] = true
		sums, coefficients := s.byValue.Column(int(j))
		for k, i := range sums {
			reachSum(i, coefficients[k]*s.values[j])
		}
	}
	for i, constant := range s.constants {
		reachSum(int32(i), constant)
	}
	for _, j := range s.given {
		reachValue(j)
	}
	for len(waiting) > 0 {
		i := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		values, coefficients := s.bySum.Column(int(i))
		for k, j := range values {
			if !trueValue[j] && math.Abs(coefficients[k]*s.values[j]) > fairShare*s.sizes[i] {
				reachValue(j)
			}
		}
	}
	for _, m := range misses {
		if trueSum[m.sum] {
			worst = max(worst, m.error)
		}
	}
	return worst
}

// hiddenPrimalError returns the largest error in a row that its unit may have hidden.
func hiddenPrimalError(m *sparse.Model, x []float64, sums []sum) float64 {
	var misses []miss
	for i, s := range sums {
		nearest := min(max(s.value, m.RowLower[i]), m.RowUpper[i])
		misses = noteMiss(misses, i, math.Abs(s.value-nearest), s.size+math.Abs(nearest))
	}
	if misses == nil {
		return 0
	}
	byRows := m.A.Transpose()
	rows := system{values: x, byValue: &m.A, bySum: &byRows, constants: make([]float64, len(sums)), sizes: make([]float64, len(sums))}
	for i, s := range sums {
		if end := pressed(m.RowUpper[i]-s.value-(s.value-m.RowLower[i]), m.RowLower[i], m.RowUpper[i]); !math.IsInf(end, 0) {
			rows.constants[i] = end // the nearer one
		}
		rows.sizes[i] = s.size + math.Abs(rows.constants[i])
	}
	for j, value := range x {
		if value == m.Lower[j] || value == m.Upper[j] {
			rows.given = append(rows.given, int32(j))
		}
	}
	return rows.worstTrueMiss(misses)
}

// hiddenDualError is the same for the reduced costs that miss. The sizes are those of all the columns' sums.
func hiddenDualError(m *sparse.Model, y, sizes []float64, misses []miss) float64 {
	if misses == nil {
		return 0
	}
	byRows := m.A.Transpose()
	return system{values: y, byValue: &byRows, bySum: &m.A, constants: m.Cost, sizes: sizes}.worstTrueMiss(misses)
}
