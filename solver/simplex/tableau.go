// Package simplex runs the tableau methods in exact arithmetic and records
// what they do. The methods are written with the same queries and operations
// that a student uses: Improving, Ratio, Pivot.
//
// Every method takes a problem in the form that lp.Standardize returns.
package simplex

import (
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Kind says what a column's variable stands for.
type Kind int

// The kinds of column.
const (
	Decision Kind = iota
	Slack
	Surplus
	Artificial
)

// Column is one variable of a tableau.
type Column struct {
	Name string
	Kind Kind
	// Of is the problem's variable for a Decision column, and otherwise its row.
	Of int
	// Cap is the upper bound that the bounded method keeps out of the rows.
	Cap *Cap
}

// Cap is an upper bound on a variable x.
type Cap struct {
	Value rational.Number
	// Flipped means that the column now holds Value − x instead of x.
	Flipped bool
	// Other is the name of whichever of the two the column does not hold.
	Other string

	row    int             // the problem's row that states the bound
	weight rational.Number // that row times weight reads x ≤ Value
}

// Objective is what a tableau optimises: Constant + Costs·x.
type Objective struct {
	Name     string
	Sense    lp.Sense
	Costs    []Polynomial // one for each column
	Constant Polynomial
}

// Tableau is a system of equations solved for a basis, with the row of
// z − c·x = constant. It is immutable: operations return a new one.
type Tableau struct {
	columns   []Column
	basis     []int
	rows      []equation
	objective Objective
	// prices is the objective row, and symbolPrices the part of it that is
	// multiplied by the symbol.
	prices, symbolPrices equation
	symbol               Symbol
}

// equation is entries·x = value + symbolValue·symbol. It remembers how it was
// made: mix holds the multiple of each of the problem's rows that went into
// it, which is where duals and Farkas weights are read from.
type equation struct {
	entries, mix       []rational.Number
	value, symbolValue rational.Number
}

func blankEquation(columns, problemRows int) equation {
	return equation{entries: make([]rational.Number, columns), mix: make([]rational.Number, problemRows)}
}

// plus returns e + factor·other.
func (e equation) plus(factor rational.Number, other equation) equation {
	if factor.IsZero() {
		return e
	}
	return equation{
		linear.Along(e.entries, factor, other.entries), linear.Along(e.mix, factor, other.mix),
		e.value.Add(factor.Mul(other.value)), e.symbolValue.Add(factor.Mul(other.symbolValue)),
	}
}

func (e equation) times(factor rational.Number) equation {
	return blankEquation(len(e.entries), len(e.mix)).plus(factor, e)
}

// without returns e less the multiple of unit that clears column j, in which unit has a 1.
func (e equation) without(j int, unit equation) equation { return e.plus(e.entries[j].Neg(), unit) }

// Height returns the number of constraint rows.
func (t Tableau) Height() int { return len(t.rows) }

// Width returns the number of variables.
func (t Tableau) Width() int { return len(t.columns) }

// Column describes the variable of column j.
func (t Tableau) Column(j int) Column { return t.columns[j] }

// ColumnNamed finds a variable by its name.
func (t Tableau) ColumnNamed(name string) (int, bool) {
	j := slices.IndexFunc(t.columns, func(c Column) bool { return c.Name == name })
	return j, j >= 0
}

// Basic returns the column that is basic in row i.
func (t Tableau) Basic(i int) int { return t.basis[i] }

// RowOf returns the row in which column j is basic, if there is one.
func (t Tableau) RowOf(j int) (int, bool) {
	i := slices.Index(t.basis, j)
	return i, i >= 0
}

// Nonbasic returns the columns outside the basis, from left to right.
func (t Tableau) Nonbasic() []int {
	return seq.Where(t.Width(), func(j int) bool { return !slices.Contains(t.basis, j) })
}

// At returns the entry in row i and column j.
func (t Tableau) At(i, j int) rational.Number { return t.rows[i].entries[j] }

// Value returns the right-hand side of row i.
func (t Tableau) Value(i int) Polynomial { return Polynomial{t.rows[i].value, t.rows[i].symbolValue} }

// Price returns column j's entry in the objective row, zⱼ − cⱼ.
func (t Tableau) Price(j int) Polynomial {
	return Polynomial{t.prices.entries[j], t.symbolPrices.entries[j]}
}

// ObjectiveValue returns the right-hand side of the objective row.
func (t Tableau) ObjectiveValue() Polynomial {
	return Polynomial{t.prices.value, t.prices.symbolValue.Add(t.symbolPrices.value), t.symbolPrices.symbolValue}
}

// Objective returns what the tableau optimises. Its Costs must not be changed.
func (t Tableau) Objective() Objective { return t.objective }

// Symbol returns the letter that the tableau's polynomials are in.
func (t Tableau) Symbol() Symbol { return t.symbol }

// Pivot makes column j basic in row i. The entry there must not be zero.
func (t Tableau) Pivot(i, j int) Tableau {
	unit := t.rows[i].times(t.At(i, j).Inv())
	t = t.eliminate(j, unit)
	t.rows[i] = unit
	t.basis = slices.Clone(t.basis)
	t.basis[i] = j
	return t
}

func (t Tableau) eliminate(j int, unit equation) Tableau {
	return t.mapEquations(func(e equation) equation { return e.without(j, unit) })
}

func (t Tableau) mapEquations(change func(equation) equation) Tableau {
	t.rows = slices.Clone(t.rows)
	for i, row := range t.rows {
		t.rows[i] = change(row)
	}
	t.prices, t.symbolPrices = change(t.prices), change(t.symbolPrices)
	return t
}

// least returns the candidates that tie for first place, in their given order.
func least(candidates []int, compare func(a, b int) int) []int {
	if len(candidates) == 0 {
		return nil
	}
	best := slices.MinFunc(candidates, compare)
	return slices.DeleteFunc(slices.Clone(candidates), func(k int) bool { return compare(k, best) != 0 })
}
