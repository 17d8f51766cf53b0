// Package residual measures how nearly a floating-point answer proves its
// verdict on the original model. It shares no code with presolve or the engines.
//
// Each error is relative to the terms of the sum in which it appears, plus a unit
// that is at most 1 and shrinks with the sum's data. So a row of tiny numbers
// cannot hide a broken constraint, and a row of huge ones is not blamed for rounding.
// A sum whose terms can be traced to the data is also judged with no unit at all.
package residual

import (
	"math"

	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

// Errors are the largest relative errors of an answer. An answer that proves
// nothing, such as one that holds a NaN, has an infinite error.
type Errors struct {
	Primal float64 // of the point or the ray, in the rows
	Dual   float64 // of the duals or the Farkas weights, in the columns
	Gap    float64 // between the objective and the limit that the duals put on it
}

// Worst returns the largest of the errors.
func (e Errors) Worst() float64 {
	if worst := max(e.Primal, e.Dual, e.Gap); !math.IsNaN(worst) {
		return worst
	}
	return math.Inf(1)
}

// Measure first moves the answer's values onto the bounds and signs that they
// must have, changing them in place, and then returns the errors that remain.
func Measure(m *sparse.Model, r *sparse.Result) Errors {
	rows, columns := m.A.Rows, m.A.Columns
	switch {
	case r.Status == lp.Optimal && len(r.Point) == columns && len(r.Duals) == rows:
		sums, primal := pointError(m, r.Point)
		dual, gap := dualError(m, r.Point, sums, r.Duals)
		return Errors{primal, dual, gap}
	case r.Status == lp.Infeasible && len(r.Farkas) == rows:
		return Errors{Dual: farkasError(m, r.Farkas)}
	case r.Status == lp.Unbounded && len(r.Point) == columns && len(r.Ray) == columns:
		_, primal := pointError(m, r.Point)
		return Errors{Primal: max(primal, rayError(m, r.Ray))}
	}
	return Errors{Gap: math.Inf(1)}
}

// sum is a sum of products, with what is needed to judge its accuracy.
type sum struct {
	value   float64
	size    float64 // of its terms together
	largest float64 // of its coefficients
}

func (s *sum) add(coefficient, x float64) {
	s.value += coefficient * x
	s.size += math.Abs(coefficient * x)
	if a := math.Abs(coefficient); a > s.largest {
		s.largest = a
	}
}

// dwarfing is how many times larger than a sum's target its unit may be.
const dwarfing = 1e3

// scale is what an error is measured against, in a sum that should reach target.
func (s *sum) scale(unit, target float64) float64 {
	if s.largest > 0 && s.largest < 1 {
		unit *= s.largest
	}
	if limit := dwarfing * math.Abs(target); limit > 0 && limit < unit {
		unit = limit
	}
	return s.size + unit
}

func rowSums(a *sparse.Matrix, x []float64) []sum {
	sums := make([]sum, a.Rows)
	for j, value := range x {
		rows, coefficients := a.Column(j)
		for k, i := range rows {
			sums[i].add(coefficients[k], value)
		}
	}
	return sums
}

func columnSum(a *sparse.Matrix, j int, y []float64) (s sum) {
	rows, coefficients := a.Column(j)
	for k, i := range rows {
		s.add(coefficients[k], y[i])
	}
	return s
}

func pointError(m *sparse.Model, x []float64) (sums []sum, worst float64) {
	for j := range x {
		if x[j] = min(max(x[j], m.Lower[j]), m.Upper[j]); math.IsNaN(x[j] - x[j]) {
			worst = math.Inf(1)
		}
	}
	sums = rowSums(&m.A, x)
	for i, s := range sums {
		nearest := min(max(s.value, m.RowLower[i]), m.RowUpper[i])
		worst = max(worst, math.Abs(s.value-nearest)/s.scale(1, nearest))
	}
	return sums, max(worst, hiddenPrimalError(m, x, sums))
}

// pressed returns the bound that a dual value or reduced cost of this sign holds on to.
func pressed(price, lower, upper float64) float64 {
	if price > 0 {
		return lower
	}
	return upper
}

// touching is the relative distance within which a value is on its bound.
const touching = 1e-6

func dualError(m *sparse.Model, x []float64, sums []sum, y []float64) (worst, gap float64) {
	objective := sum{}
	for j, cost := range m.Cost {
		objective.add(cost, x[j])
	}
	costUnit := (&sum{largest: objective.largest}).scale(1, 0)
	for i, s := range sums {
		bound := pressed(y[i], m.RowLower[i], m.RowUpper[i])
		if slack := s.value - bound; math.Abs(slack) > touching*s.scale(1, bound) {
			y[i] = 0
		} else {
			gap += y[i] * slack
		}
	}
	sizes := make([]float64, len(m.Cost))
	var misses []miss
	for j, cost := range m.Cost {
		s := columnSum(&m.A, j, y)
		s.add(cost, -1)
		reduced := -s.value
		sizes[j] = s.size
		if slack := x[j] - pressed(reduced, m.Lower[j], m.Upper[j]); !(math.Abs(slack) <= touching*math.Abs(x[j])) {
			worst = max(worst, math.Abs(reduced)/s.scale(costUnit, cost))
			misses = noteMiss(misses, j, math.Abs(reduced), s.size)
		}
	}
	return max(worst, hiddenDualError(m, y, sizes, misses)), math.Abs(gap) / (math.Abs(objective.value) + touching*objective.size + costUnit)
}
