package notation

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Coefficients is the matrix A of the equations as they were first written: each variable's column, by its name.
type Coefficients map[string][]rational.Number

// Body returns the coefficients of a tableau that no pivot has changed yet.
func Body(t simplex.Tableau) Coefficients {
	a := Coefficients{}
	for j := range t.Width() {
		a[t.Column(j).Name] = seq.Of(t.Height(), func(i int) rational.Number { return t.At(i, j) })
	}
	return a
}

// Without returns the coefficients of all the equations but one.
func (a Coefficients) Without(equation int) Coefficients {
	rest := Coefficients{}
	for name, column := range a {
		rest[name] = slices.Delete(slices.Clone(column), equation, equation+1)
	}
	return rest
}

// of returns a variable's column. One that stands for u − x has the negative of the column of x.
func (a Coefficients) of(c simplex.Column) []rational.Number {
	if c.Cap != nil && c.Cap.Flipped {
		return seq.Map(a[c.Cap.Other], rational.Number.Neg)
	}
	return a[c.Name]
}

// basisMatrices writes B, its inverse and the basic costs. It writes nothing
// when a does not have t's rows and basic columns.
func basisMatrices(t simplex.Tableau, a Coefficients) []lesson.Block {
	m := t.Height()
	if m == 0 {
		return nil
	}
	basis, costs := make([][]rational.Number, m), make([]lesson.Math, m)
	for k := range m {
		column := a.of(t.Column(t.Basic(k)))
		if len(column) != m {
			return nil
		}
		for i := range m {
			basis[i] = append(basis[i], column[i])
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
