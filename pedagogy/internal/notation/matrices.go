package notation

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// basisMatrices writes B, its inverse and the basic costs. It writes nothing
// when t's rows or basic columns are not those of the first tableau.
func basisMatrices(t, first simplex.Tableau) []lesson.Block {
	m := t.Height()
	if m == 0 || m != first.Height() {
		return nil
	}
	basis, costs := make([][]rational.Number, m), make([]lesson.Math, m)
	for k := range m {
		j, found := first.ColumnNamed(t.Column(t.Basic(k)).Name)
		if !found {
			return nil
		}
		for i := range m {
			basis[i] = append(basis[i], first.At(i, j))
		}
		costs[k] = Number(t.Objective().Costs[t.Basic(k)], Symbol(t))
	}
	return []lesson.Block{lesson.Formula{Lines: []lesson.Line{{Cells: []lesson.Math{
		lesson.M("B = #1,", lesson.MatrixOf(basis)),
		lesson.M("B^{-1} = #1,", lesson.MatrixOf(inverse(basis))),
		lesson.M("c_B = #1", lesson.ColumnOf(costs)),
	}}}}}
}

// inverse inverts a nonsingular matrix by Gauss–Jordan elimination.
func inverse(matrix [][]rational.Number) [][]rational.Number {
	m := len(matrix)
	rows := make([][]rational.Number, m)
	for i := range rows {
		rows[i] = append(slices.Clone(matrix[i]), make([]rational.Number, m)...)
		rows[i][m+i] = rational.Int(1)
	}
	for k := range m {
		at := k + slices.IndexFunc(rows[k:], func(row []rational.Number) bool { return !row[k].IsZero() })
		rows[k], rows[at] = rows[at], rows[k]
		pivot := rows[k][k]
		for j := range rows[k] {
			rows[k][j] = rows[k][j].Div(pivot)
		}
		for i, row := range rows {
			if factor := row[k]; i != k {
				for j := range row {
					row[j] = row[j].Sub(factor.Mul(rows[k][j]))
				}
			}
		}
	}
	for i := range rows {
		rows[i] = rows[i][m:]
	}
	return rows
}
