package notation

import (
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Working is the arithmetic of one pivot, as a layout writes it.
type Working struct {
	Style
	Before, After simplex.Tableau
	Row, Column   int
}

// HasRowOperations reports whether the layout pivots by adding multiples of rows.
func (s Style) HasRowOperations() bool { return !s.hidesBasic() }

// RowLabel names row i in a row operation: R₁, or L₁ if R names variables.
func (s Style) RowLabel(t simplex.Tableau, i int) lesson.Math {
	letter := lesson.Name("R")
	for j := range t.Width() {
		if stem, _, _ := Name(t, j).Parts(); stem == "R" {
			letter = "L"
		}
	}
	switch {
	case i < t.Height():
		return lesson.M("#1_#2", letter, i+1)
	case s.Layout == ZFirst || s.Layout == RHSLeft:
		return lesson.M("#1_0", letter)
	}
	return lesson.M("#1_#2", letter, Basic(t, i))
}

// Operation writes what is done to row i, or returns nil if the layout does
// not work that row by a row operation. R′ is the new pivot row.
func (w Working) Operation(i int) lesson.Text {
	t := w.Before
	if !w.HasRowOperations() || i == t.Height() && w.ComputesPrices() {
		return nil
	}
	label, pivotLabel := w.RowLabel(t, i), lesson.Row{w.RowLabel(t, w.Row), lesson.Operator("′")}
	own, other := w.multiples(i)
	switch {
	case i == w.Row && own.IsOne():
		return lesson.Say("$#1 = #2$", pivotLabel, label)
	case i == w.Row:
		return lesson.Say("$#1 = #2 ÷ #3$", pivotLabel, label, lesson.Factor(own.Inv()))
	case other.Sign() == 0:
		return lesson.Say("unchanged")
	}
	return lesson.TextOf(append(lesson.Row{lesson.Multiple(own, label)}, Term(other, Symbol(t), pivotLabel)...))
}

// multiples returns how much of its old self, and of the new pivot row, the new row i holds.
func (w Working) multiples(i int) (own rational.Number, other simplex.Polynomial) {
	t := w.Before
	own = w.Scale(w.After, i).Div(w.Scale(t, i))
	if i == w.Row {
		return own.Div(t.At(i, w.Column)), other
	}
	return own, w.Shown(t, i, w.Column).Scale(own.Div(w.Scale(w.After, w.Row)).Neg())
}

// Why writes the arithmetic that makes entry (i, j) of the new tableau.
func (w Working) Why(i, j int) lesson.Text {
	t := w.Before
	factor := func(p simplex.Polynomial) lesson.Math { return Factor(p, Symbol(t)) }
	old, pivot, result := w.Entry(t, i, j), w.Shown(t, w.Row, w.Column), w.Entry(w.After, i, j)
	own, other := w.multiples(i)
	leaves := w.hidesBasic() && j == t.Basic(w.Row)
	switch {
	case i == w.Row && leaves:
		return lesson.Say("$1 ÷ #1 = #2$", factor(pivot), result)
	case i == w.Row:
		return lesson.Say("$#1 ÷ #2 = #3$", old, lesson.Factor(own.Inv()), result)
	case leaves && w.IsEquations():
		return lesson.Say("$#1 × #2 = #3$", w.Entry(t, i, w.Column), factor(w.Shown(w.After, w.Row, j)), result)
	case leaves:
		return lesson.Say("$-#1 ÷ #2 = #3$", factor(w.Shown(t, i, w.Column)), factor(pivot), result)
	}
	sign := lesson.Operator("−")
	if w.Sign(t, i, j)*w.Sign(t, i, w.Column)*w.Sign(t, w.Row, j) < 0 {
		sign = "+"
	}
	if !own.IsOne() {
		old = lesson.M("#1 × #2", own, factor(w.Shown(t, i, j)))
	}
	return lesson.Say("$#1 #2 #3 × #4 = #5$", old, sign, factor(other.Neg()), factor(w.Shown(w.After, w.Row, j)), result)
}
