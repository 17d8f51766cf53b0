package factored

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/revised"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

type vector = []rational.Number

func rowOf(x vector) lesson.Math { return lesson.MatrixOf([]vector{x}) }

func swapsRows(f revised.Factors) bool { return !slices.IsSorted(f.Order) }

func rowOrder(f revised.Factors) lesson.Math {
	return lesson.Joined(seq.Map(f.Order, func(i int) int { return i + 1 }), ",")
}

func (n narrator) keeping(f revised.Factors) lesson.Text {
	switch {
	case f.Form == revised.LU && swapsRows(f):
		return lesson.Say("We keep it as a lower triangular $L$ times an upper triangular $U$, once $P$ has put its rows in the order #1.", rowOrder(f))
	case f.Form == revised.LU:
		return lesson.Say("We keep it as a lower triangular $L$ times an upper triangular $U$.")
	case f.Form == revised.Inverse:
		return lesson.Say("We keep its inverse.")
	case n.named && len(f.Etas) > 0:
		return lesson.Say("We keep it as a product of *eta matrices*, each the identity with one column replaced. This *eta file* starts with one for each variable brought in.")
	}
	return lesson.Say("It is the identity. Each pivot will multiply it by an *eta matrix*, the identity with one column replaced. The list of these is the *eta file*.")
}

// factors shows the first basis matrix in the form that it is kept in.
func (n narrator) factors(s revised.State) lesson.Block {
	b, f := lesson.MatrixOf(n.System.Matrix(s.Basis)), s.Factors
	switch {
	case f.Form == revised.Inverse:
		return sideBySide(lesson.M("B = #1", b), lesson.M("B^{-1} = #1", lesson.MatrixOf(f.Inverse)))
	case f.Form == revised.LU:
		return product(b, f)
	case len(f.Etas) == 0:
		return lesson.Display(lesson.M("B = #1", b))
	}
	etas := lesson.Row{}
	for _, eta := range f.Etas {
		etas = append(etas, etaMatrix(eta))
	}
	return lesson.Display(lesson.M("B = #1 = #2", etaProduct(len(f.Etas)), etas))
}

func sideBySide(left, right lesson.Math) lesson.Formula {
	return lesson.Formula{Lines: []lesson.Line{{Cells: []lesson.Math{lesson.Row{left, lesson.Operator(",")}, right}}}}
}

func product(b lesson.Math, f revised.Factors) lesson.Formula {
	factored := lesson.M("B = LU")
	if swapsRows(f) {
		factored = lesson.M("PB = LU")
	}
	return aligned("=", []lesson.Math{lesson.M("B"), b}, []lesson.Math{factored, lesson.M("#1 #2", lesson.MatrixOf(f.L), lesson.MatrixOf(f.U))})
}

func etaMatrix(eta revised.Eta) lesson.Math {
	rows := make([]vector, len(eta.Column))
	for i := range rows {
		rows[i] = geometry.Unit(len(rows), i)
	}
	matrix := lesson.MatrixOf(rows)
	for i, entry := range eta.Column {
		matrix[i][eta.Position] = lesson.Marked{Role: lesson.Entering, Of: lesson.Exact{Value: entry}}
	}
	return matrix
}

func etaProduct(count int) lesson.Math {
	if count > 4 {
		return lesson.M("E_1 E_2 ⋯ E_#1", count)
	}
	var factors lesson.Row
	for k := range count {
		factors = append(factors, lesson.M("E_#1", k+1))
	}
	return factors
}

// solveForPrices shows yᵀB = cᵀ being solved.
func solveForPrices(y lesson.Name, f revised.Factors, c vector, s revised.Solved) []lesson.Block {
	switch {
	case f.Form == revised.Inverse:
		return study.Blocks(aligned("=",
			[]lesson.Math{lesson.M("#1^T", y), lesson.M("c_B^T B^{-1} = #1 #2", rowOf(c), lesson.MatrixOf(f.Inverse))}, []lesson.Math{nil, rowOf(s.Result)}))
	case f.Form == revised.LU:
		second, reorder := lesson.M("#1^T", y), lesson.Text(nil)
		if swapsRows(f) {
			second, reorder = lesson.M("v^T"), lesson.Say("Undoing the row swaps gives $#1 = #2$.", y, study.Place(s.Result))
		}
		return study.Blocks(lesson.Paragraph(lesson.Say("With $U$ and then $L$, each unknown follows from those already found.")),
			aligned("⇒", []lesson.Math{lesson.M("u^T #1 = #2", lesson.MatrixOf(f.U), rowOf(c)), lesson.M("u^T = #1", rowOf(s.Stages[0]))},
				[]lesson.Math{lesson.M("#1 #2 = u^T", second, lesson.MatrixOf(f.L)), lesson.M("#1 = #2", second, rowOf(ordered(f, s.Result)))}),
			lesson.Paragraph(reorder))
	case len(f.Etas) == 0:
		return study.Blocks(lesson.Paragraph(lesson.Say("The eta file is empty, so $B$ is the identity and $#1 = c_B = #2$.", y, study.Place(s.Result))))
	}
	table := study.Table("The backward pass through the eta file", "Matrix", "Its column", "Solve", "Result")
	known := lesson.M("c_B^T")
	for k, stage := range s.Stages {
		number, unknown := len(f.Etas)-k, lesson.M("u_#1^T", k+1)
		if number == 1 {
			unknown = lesson.M("#1^T", y)
		}
		eta := f.Etas[number-1]
		table.Body = append(table.Body, lesson.Cells(lesson.M("E_#1", number), lit(eta.Column, eta.Position), lesson.M("#1 E_#2 = #3", unknown, number, known), lesson.M("#1 = #2", unknown, lit(stage, eta.Position))))
		known = unknown
	}
	return study.Blocks(lesson.Paragraph(lesson.Say("Go through the eta file from the last matrix to the first. Each changes just one entry: the marked one, where its own column stands.")), table)
}

// solveForDirection shows Bd = a being solved.
func solveForDirection(f revised.Factors, a vector, s revised.Solved) []lesson.Block {
	switch {
	case f.Form == revised.Inverse:
		return study.Blocks(lesson.Display(lesson.M("d = B^{-1} a = #1 #2 = #3", lesson.MatrixOf(f.Inverse), lesson.ColumnOf(a), lesson.ColumnOf(s.Result))))
	case f.Form == revised.LU:
		how := lesson.Say("Solve with $L$ from the top down, and then with $U$ from the bottom up.")
		if swapsRows(f) {
			how = lesson.Say("Swap its entries as the rows of $B$ were swapped. Solve with $L$ from the top down, and then with $U$ from the bottom up.")
		}
		return study.Blocks(lesson.Paragraph(how), aligned("⇒",
			[]lesson.Math{lesson.M("#1 u = #2", lesson.MatrixOf(f.L), lesson.ColumnOf(ordered(f, a))), lesson.M("u = #1", study.Place(s.Stages[0]))},
			[]lesson.Math{lesson.M("#1 d = u", lesson.MatrixOf(f.U)), lesson.M("d = #1", study.Place(s.Result))}))
	case len(f.Etas) == 0:
		return study.Blocks(lesson.Paragraph(lesson.Say("$B$ is the identity, so $d = a = #1$.", study.Place(s.Result))))
	}
	table := study.Table("The forward pass through the eta file", "Matrix", "Its column", "Solve", "Result")
	known := lesson.M("a")
	for k, stage := range s.Stages {
		unknown := lesson.M("u_#1", k+1)
		if k == len(s.Stages)-1 {
			unknown = lesson.M("d")
		}
		eta := f.Etas[k]
		table.Body = append(table.Body, lesson.Cells(lesson.M("E_#1", k+1), lit(eta.Column, eta.Position), lesson.M("E_#1 #2 = #3", k+1, unknown, known), lesson.M("#1 = #2", unknown, lit(stage, eta.Position))))
		known = unknown
	}
	return study.Blocks(lesson.Paragraph(lesson.Say("Go through the eta file from the first matrix to the last. Each divides the marked entry by its own, and takes that multiple of its column from the others.")), table)
}

func ordered(f revised.Factors, x vector) vector {
	return seq.Map(f.Order, func(i int) rational.Number { return x[i] })
}

// aligned writes a line for each pair, with the same sign between its two parts.
func aligned(sign lesson.Operator, pairs ...[]lesson.Math) lesson.Formula {
	return lesson.Formula{Align: "rcl", Lines: seq.Map(pairs, func(pair []lesson.Math) lesson.Line {
		return lesson.Line{Cells: []lesson.Math{pair[0], sign, pair[1]}}
	})}
}

// lit writes a vector with one entry marked.
func lit(x vector, position int) lesson.Math {
	entries := seq.Map(x, func(value rational.Number) lesson.Math { return lesson.Exact{Value: value} })
	entries[position] = lesson.Marked{Role: lesson.Pivot, Of: entries[position]}
	return study.Place(entries)
}

// update shows the factors after a pivot.
func (n narrator) update(it revised.Iteration) []lesson.Block {
	f, d, row := it.After.Factors, it.Direction.Result, it.Leaving+1
	switch f.Form {
	case revised.Inverse:
		how := lesson.Say("To update the inverse, divide its row #1 by $d_#1 = #2$. Then take $d_i$ times the new row from each other row $i$.", row, d[it.Leaving])
		if len(d) == 1 {
			how = lesson.Say("To update the inverse, divide it by $d = #1$.", d[0])
		}
		return study.Blocks(lesson.Paragraph(how), sideBySide(lesson.M("B = #1", lesson.MatrixOf(n.System.Matrix(it.After.Basis))), lesson.M("B^{-1} = #1", lesson.MatrixOf(f.Inverse))))
	case revised.LU:
		how := lesson.Say("Factor the new $B$ by elimination: $U$ is what is left, and $L$ holds the multipliers.")
		if swapsRows(f) {
			how = lesson.Sentences(how, lesson.Say("To avoid a zero pivot, $P$ takes its rows in the order #1.", rowOrder(f)))
		}
		return study.Blocks(lesson.Paragraph(how), n.factors(it.After))
	default:
		count := len(f.Etas)
		return study.Blocks(lesson.Paragraph(lesson.Say("The eta file gains the identity with $d$ in column #1. Nothing else is worked out again.", row)),
			sideBySide(lesson.M("E_#1 = #2", count, etaMatrix(f.Etas[count-1])), lesson.M("B = #1", etaProduct(count))))
	}
}
