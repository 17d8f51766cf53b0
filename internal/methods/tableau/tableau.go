// Package tableau solves small problems exactly, on a dense tableau of integers.
//
// Every row is first multiplied up to whole numbers. After any pivots, each
// entry of the tableau is then a determinant of those numbers divided by one
// common determinant, so only numerators are stored and a pivot needs one exact
// division for each entry and no greatest common divisor (Edmonds' pivot).
package tableau

import (
	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// variable is a column of the problem or, after those, the scaled sum of a row.
type variable struct {
	bounds lp.Interval
	value  rational.Number
	scale  rational.Number // what the row was multiplied by; unused for a column
}

// tableau states: basic[i] = Σ entry(i, k)·nonbasic[k] / determinant. One more
// row, the last, gives the objective to be minimised, times costScale.
type tableau struct {
	variables       []variable
	basic, nonbasic []int
	entries         []whole
	determinant     whole // positive
	costScale       rational.Number
	workspace
}

// newTableau starts from the basis of all row sums.
func newTableau(p lp.Problem) *tableau {
	m, n := len(p.Rows), len(p.Variables)
	order := make([]int, n+m)
	for k := range order {
		order[k] = k
	}
	t := &tableau{
		variables: make([]variable, n+m), nonbasic: order[:n], basic: order[n:],
		entries: make([]whole, (m+1)*n), determinant: whole{small: 1}, costScale: rational.Int(1),
	}
	start := make([]rational.Number, n)
	for j, v := range p.Variables {
		start[j] = v.Bounds.RHS()
		if v.Bounds.Lower.Finite {
			start[j] = v.Bounds.Lower.Value
		}
		t.variables[j] = variable{bounds: v.Bounds, value: start[j]}
		t.costScale = linear.Clearing(t.costScale, v.Cost)
	}
	t.costScale = t.costScale.Mul(program.Turn(p.Sense))
	for j, v := range p.Variables {
		t.row(m)[j] = wholeOf(v.Cost.Mul(t.costScale))
	}
	for i, row := range p.Rows {
		scale := rational.Int(1)
		for _, term := range row.Terms {
			scale = linear.Clearing(scale, term.Coefficient)
		}
		for _, term := range row.Terms {
			t.row(i)[term.Variable] = wholeOf(term.Coefficient.Mul(scale))
		}
		bounds := row.Bounds
		bounds.Lower.Value, bounds.Upper.Value = bounds.Lower.Value.Mul(scale), bounds.Upper.Value.Mul(scale)
		t.variables[n+i] = variable{bounds, row.Activity(start).Mul(scale), scale}
	}
	return t
}

func (t *tableau) row(i int) []whole {
	n := len(t.nonbasic)
	return t.entries[i*n : (i+1)*n]
}

// pivot exchanges basic[r] and nonbasic[k].
func (t *tableau) pivot(r, k int) {
	pivotRow := t.row(r)
	// Solving row r for nonbasic[k] divides by the pivot, whose sign must not
	// reach the determinant. So the row is first written with a positive pivot.
	negative := pivotRow[k].sign() < 0
	if negative {
		for j := range pivotRow {
			pivotRow[j].negate()
		}
	}
	pivot := pivotRow[k]
	for i := range len(t.basic) + 1 {
		if i == r {
			continue
		}
		row := t.row(i)
		for j := range row {
			if j != k {
				t.eliminate(&row[j], pivot, row[k], pivotRow[j], t.determinant)
			}
		}
		if negative {
			row[k].negate()
		}
	}
	for j := range pivotRow {
		if j != k {
			pivotRow[j].negate()
		}
	}
	pivotRow[k], t.determinant = t.determinant, pivot
	if negative {
		pivotRow[k].negate()
	}
	t.basic[r], t.nonbasic[k] = t.nonbasic[k], t.basic[r]
}

// resting returns where each nonbasic variable stands.
func (t *tableau) resting() []Rest {
	rests := make([]Rest, len(t.nonbasic))
	for k, j := range t.nonbasic {
		rests[k].Index = j
		switch v := &t.variables[j]; {
		case v.isAt(-1):
			rests[k].End = -1
		case v.isAt(1):
			rests[k].End = 1
		}
	}
	return rests
}

// isAt reports whether v stands on its bound in that direction.
func (v *variable) isAt(direction int) bool {
	end := v.bounds.End(direction)
	return end.Finite && end.Value.Equal(v.value)
}

// violation is +1 above the upper bound, −1 below the lower, and otherwise 0.
func (v *variable) violation() int {
	switch {
	case v.bounds.Lower.Finite && v.value.Less(v.bounds.Lower.Value):
		return -1
	case v.bounds.Upper.Finite && v.bounds.Upper.Value.Less(v.value):
		return 1
	}
	return 0
}
