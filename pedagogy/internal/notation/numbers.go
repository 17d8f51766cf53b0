package notation

import (
	"math/big"
	"strings"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Canonical returns an entry of the tableau itself, with the objective row
// read as z − c·x = value.
func Canonical(t simplex.Tableau, i, j int) simplex.Polynomial {
	switch {
	case i == t.Height() && j == t.Width():
		return t.ObjectiveValue()
	case i == t.Height():
		return t.Price(j)
	case j == t.Width():
		return t.Value(i)
	}
	return simplex.Polynomial{t.At(i, j)}
}

// Shown returns an entry as the layout writes it: Canonical times Sign times Scale.
func (s Style) Shown(t simplex.Tableau, i, j int) simplex.Polynomial {
	return Canonical(t, i, j).Scale(s.Scale(t, i).Mul(rational.Int(int64(s.Sign(t, i, j)))))
}

// Sign is −1 where the layout writes an entry with the opposite sign, and else +1.
func (s Style) Sign(t simplex.Tableau, i, j int) int {
	isObjective, isValue := i == t.Height(), j == t.Width()
	switch {
	case s.IsEquations() && !isValue, s.ComputesPrices() && isObjective && !isValue:
		return -1
	case s.Layout == RHSLeft && isObjective:
		return t.Objective().Sense.Sign()
	case s.Layout == Condensed && isObjective && !s.Negated:
		return -1
	}
	return 1
}

// Scale is the positive number that row i is multiplied by: 1, unless rows are whole.
func (s Style) Scale(t simplex.Tableau, i int) rational.Number {
	scale := rational.Int(1)
	if !s.IsWhole() {
		return scale
	}
	for j := range t.Width() + 1 {
		for _, x := range Canonical(t, i, j) {
			if scaled := x.Mul(scale); !scaled.IsInt() {
				scale = scale.Mul(rational.FromRat(new(big.Rat).SetInt(scaled.Den())))
			}
		}
	}
	return scale
}

// Symbol is how t's symbol is written: the penalty is M₀ if a variable has taken the letter.
func Symbol(t simplex.Tableau) simplex.Symbol {
	symbol := t.Symbol()
	isTaken := func() bool {
		for j := range t.Width() {
			if strings.TrimRight(t.Column(j).Name, "'+-") == string(symbol) {
				return true
			}
		}
		return t.Objective().Name == string(symbol)
	}
	for t.Symbol() == simplex.BigM && isTaken() {
		symbol += "0"
	}
	return symbol
}

// Number writes a polynomial in the tableau's symbol, such as 3 − 2M or 2M − 3.
func Number(p simplex.Polynomial, symbol simplex.Symbol) lesson.Math {
	if p.IsPlain() {
		return lesson.Exact{Value: p[0]}
	}
	letter := lesson.Name(symbol)
	if p[0].Sign() < 0 && p[1].Sign() > 0 && p[2].IsZero() {
		return lesson.Sum{}.Plus(p[1], letter).Plus(p[0], nil).Math()
	}
	return lesson.Sum{}.Plus(p[0], nil).Plus(p[1], letter).Plus(p[2], lesson.M("#1^2", letter)).Math()
}

// Factor is Number as it stands in a product: bracketed unless it is one positive term.
func Factor(p simplex.Polynomial, symbol simplex.Symbol) lesson.Math {
	if p.Sign() < 0 || terms(p) > 1 {
		return lesson.Bracketed(Number(p, symbol))
	}
	return Number(p, symbol)
}

func terms(p simplex.Polynomial) (count int) {
	for _, x := range p {
		if !x.IsZero() {
			count++
		}
	}
	return count
}

// Term writes coefficient·of with its sign in front, as a later term of a sum.
// The coefficient must not be zero.
func Term(coefficient simplex.Polynomial, symbol simplex.Symbol, of lesson.Math) lesson.Row {
	sign := lesson.Operator("+")
	if terms(coefficient) == 1 && coefficient.Sign() < 0 {
		sign, coefficient = "−", coefficient.Neg()
	}
	if coefficient.IsPlain() {
		return lesson.Row{sign, lesson.Multiple(coefficient[0], of)}
	}
	return lesson.Row{sign, lesson.Row{Factor(coefficient, symbol), of}}
}

// Entry writes an entry as the layout shows it.
func (s Style) Entry(t simplex.Tableau, i, j int) lesson.Math {
	return Number(s.Shown(t, i, j), Symbol(t))
}

// Name returns the variable of column j.
func Name(t simplex.Tableau, j int) lesson.Name { return lesson.Name(t.Column(j).Name) }

// Basic returns the variable that row i is solved for, which for the objective row is the objective.
func Basic(t simplex.Tableau, i int) lesson.Name {
	if i == t.Height() {
		return lesson.Name(t.Objective().Name)
	}
	return Name(t, t.Basic(i))
}

// Solved writes row i solved for its basic variable, as a dictionary has it.
func Solved(t simplex.Tableau, i int) lesson.Math {
	var sum lesson.Row
	if value := Canonical(t, i, t.Width()); value.Sign() != 0 {
		sum = append(sum, Number(value, Symbol(t)))
	}
	for j := range t.Width() {
		if entry := Canonical(t, i, j); entry.Sign() != 0 && (i == t.Height() || j != t.Basic(i)) {
			sum = append(sum, Term(entry.Neg(), Symbol(t), Name(t, j))...)
		}
	}
	if len(sum) > 0 && sum[0] == lesson.Operator("+") {
		sum = sum[1:]
	}
	return lesson.Row{Basic(t, i), lesson.Operator("="), lesson.Sum(sum).Math()}
}
