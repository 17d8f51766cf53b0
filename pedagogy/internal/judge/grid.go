package judge

import (
	"slices"

	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// grid is the cells of a tableau in the canonical layout.
type grid = [][]simplex.Polynomial

// Cells returns a tableau's numbers in the canonical layout.
func Cells(t simplex.Tableau) [][]simplex.Polynomial {
	height, width := t.Height(), t.Width()
	cells, all := make(grid, height+1), make([]simplex.Polynomial, (height+1)*(width+1))
	for i := range cells {
		cells[i] = all[i*(width+1) : (i+1)*(width+1) : (i+1)*(width+1)]
	}
	for i := range height {
		for j := range width {
			cells[i][j][0] = t.At(i, j)
		}
		cells[i][width] = t.Value(i)
	}
	for j := range width {
		cells[height][j] = t.Price(j)
	}
	cells[height][width] = t.ObjectiveValue()
	return cells
}

func columnsOf(t simplex.Tableau) []simplex.Column {
	return each(t.Width(), t.Column)
}

// BasisOf returns the column of each row's basic variable.
func BasisOf(t simplex.Tableau) []int { return each(t.Height(), t.Basic) }

// refilled returns t with other numbers in it.
func refilled(t simplex.Tableau, cells grid) simplex.Tableau {
	return simplex.Written(columnsOf(t), BasisOf(t), cells, t.Objective(), t.Symbol())
}

// reordered returns the tableau whose row k is t's row order[k].
func reordered(t simplex.Tableau, order []int) simplex.Tableau {
	if len(order) == t.Height() && slices.IsSorted(order) {
		return t
	}
	cells := Cells(t)
	rows := each(len(order), func(k int) []simplex.Polynomial { return cells[order[k]] })
	basis := each(len(order), func(k int) int { return t.Basic(order[k]) })
	return simplex.Written(columnsOf(t), basis, append(rows, cells[t.Height()]), t.Objective(), t.Symbol())
}

// withoutArtificials removes the artificial columns, which are the last, and the rows in which they are basic.
func withoutArtificials(t simplex.Tableau) simplex.Tableau {
	t = reordered(t, where(t.Height(), func(i int) bool { return !isArtificial(t, t.Basic(i)) }))
	width, cells, objective := t.Width()-len(artificials(t)), Cells(t), t.Objective()
	for i, row := range cells {
		cells[i] = append(row[:width], row[t.Width()])
	}
	objective.Costs = objective.Costs[:width]
	return simplex.Written(columnsOf(t)[:width], BasisOf(t), cells, objective, t.Symbol())
}

func isArtificial(t simplex.Tableau, j int) bool { return t.Column(j).Kind == simplex.Artificial }

func isBasic(t simplex.Tableau, j int) bool {
	_, basic := t.RowOf(j)
	return basic
}

func artificials(t simplex.Tableau) []int {
	return where(t.Width(), func(j int) bool { return isArtificial(t, j) })
}

// minus returns row − factor·other. At most one of the two may hold M.
func minus(row []simplex.Polynomial, factor simplex.Polynomial, other []simplex.Polynomial) []simplex.Polynomial {
	return each(len(row), func(j int) simplex.Polynomial { return row[j].Add(factor.Scale(other[j][0].Neg())) })
}

func times(row []simplex.Polynomial, factor rational.Number) []simplex.Polynomial {
	return each(len(row), func(j int) simplex.Polynomial { return row[j].Scale(factor) })
}

func each[T any](n int, item func(int) T) []T {
	items := make([]T, n)
	for k := range items {
		items[k] = item(k)
	}
	return items
}

func where(n int, test func(int) bool) []int {
	var found []int
	for k := range n {
		if test(k) {
			found = append(found, k)
		}
	}
	return found
}
