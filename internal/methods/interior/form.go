// Package interior holds the interior-point methods that lessons step through.
// Each returns a trace of its iterates, and ends with an exact, proved verdict.
//
// The methods that only add, multiply and divide work in fractions. Those that
// need roots or logarithms work in floats, on a Model.
package interior

import (
	"slices"
	"strconv"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

type number = rational.Number

// Form is a problem rewritten as: minimise C·x subject to Ax = B and x ≥ 0,
// with independent rows. Its dual is: maximise B·y subject to Aᵀy + s = C and s ≥ 0.
//
// A free variable is solved for, not split into x⁺ − x⁻: the dual slacks of the
// two halves would add up to zero, and there would be no central path.
type Form struct {
	problem lp.Problem
	A       [][]rational.Number
	B, C    []rational.Number
	Columns []Column
	Rows    []Row
	// Variables writes each of the problem's variables in terms of the columns.
	Variables []Affine
	// Solved lists the free variables that are not columns.
	Solved []Solved
	// Dropped names the equations that follow from the others.
	Dropped []string
	// Contradiction names an equation that the others contradict, if there is one.
	Contradiction string

	standard lp.Standard
	// Rows are sums of the standard form's rows, with these weights. C is the
	// costs plus the sum with costWeights, and farkas proves the Contradiction.
	weights             [][]number
	costWeights, farkas []number
}

// Column is one nonnegative variable of a Form.
type Column struct {
	Name string
	// value is the column in terms of the problem's variables.
	value Affine
	// Index is that of the problem's variable whose bound the column measures
	// or, when OfRow, of the problem's row.
	Index int
	OfRow bool
	// Slack tells a slack or surplus from a variable that is at most shifted.
	Slack bool
}

// Row is one equation of a Form, with the name of its dual variable.
type Row struct{ Name, Dual string }

// Solved is a free variable, with the row that was used up to define it. With
// no row, the variable changes nothing and is held at zero.
type Solved struct {
	Variable int
	Row      string
}

// Affine is Constant + Terms·x.
type Affine struct {
	Constant rational.Number
	Terms    []rational.Number
}

func (a Affine) at(x []number) number { return a.Constant.Add(rational.Dot(a.Terms, x)) }

// NewForm rewrites p. Its slacks are named w1, w2, …, as s is the dual slack.
func NewForm(p lp.Problem) *Form {
	signed := p.Clone()
	var free []int
	for j, v := range p.Variables {
		if v.Bounds.Relation() == lp.Free {
			signed.Variables[j].Bounds, free = lp.Nonnegative(), append(free, j)
		}
	}
	// With no variable split, the standard form's variable j is the problem's.
	f := &Form{problem: p, standard: lp.Standardize(signed)}
	w := newWorksheet(f.standard)
	for _, j := range free {
		if solved, gone := w.solveFor(j); gone {
			f.Solved = append(f.Solved, solved)
		}
	}
	kept := slices.DeleteFunc(indices(len(w.columns)), func(j int) bool { return w.gone[j] })
	f.Columns, f.C, f.costWeights = linear.Pick(w.columns, kept), linear.Pick(w.cost, kept), w.weightsOf(w.cost)
	for j := range p.Variables {
		value := w.variable(j)
		f.Variables = append(f.Variables, Affine{value.Constant, linear.Pick(value.Terms, kept)})
	}
	f.keepIndependentRows(w, kept)
	return f
}

func (f *Form) keepIndependentRows(w *worksheet, kept []int) {
	var earlier echelon
	width := len(w.columns)
	duals := f.problem.Namer().Numbered(counting(len(w.rows)), "y", "u", "p")
	for i, row := range w.rows {
		if w.defines[i] {
			continue
		}
		name := f.standard.Problem.Rows[i].Name
		rest, independent := earlier.add(row, width)
		switch {
		case !independent && rest[width].IsZero():
			f.Dropped = append(f.Dropped, name)
			continue
		case !independent && f.Contradiction == "":
			f.Contradiction, f.farkas = name, linear.Scaled(rational.Int(int64(rest[width].Sign())), w.weightsOf(rest))
		}
		f.A, f.B = append(f.A, linear.Pick(row, kept)), append(f.B, row[width])
		f.Rows, f.weights = append(f.Rows, Row{name, duals[i]}), append(f.weights, w.weightsOf(row))
	}
}

// Point returns the problem's variables at x.
func (f *Form) Point(x []rational.Number) []rational.Number {
	return each(f.Variables, func(v Affine) number { return v.at(x) })
}

// Lift returns the columns' values at a point of the problem.
func (f *Form) Lift(point []rational.Number) []rational.Number {
	return each(f.Columns, func(c Column) number { return c.value.at(point) })
}

// HasLevelCost reports whether C is a sum of multiples of the rows, so that all
// the solutions of the equations cost the same.
func (f *Form) HasLevelCost() bool {
	var rows echelon
	for _, row := range f.A {
		rows.add(row, len(f.C))
	}
	_, independent := rows.add(f.C, len(f.C))
	return !independent
}

// Normal returns A·diag(weights)·Aᵀ, the matrix of the normal equations.
func (f *Form) Normal(weights []rational.Number) [][]rational.Number {
	return each(f.A, func(row []number) []number { return f.times(products(row, weights)) })
}

func (f *Form) times(x []number) []number {
	return each(f.A, func(row []number) number { return rational.Dot(row, x) })
}

func (f *Form) transposeTimes(y []number) []number {
	return combination(make([]number, len(f.C)), y, f.A)
}

func (f *Form) optimal(x, y []number) lp.Solution {
	duals := combination(linear.Scaled(rational.Int(-1), f.costWeights), y, f.weights)
	solution := f.standard.Restore(lp.Solution{
		Status: lp.Optimal, Point: make([]number, len(f.Variables)), Duals: linear.Scaled(program.Turn(f.problem.Sense), duals),
	})
	solution.Point = f.Point(x)
	return solution
}

// infeasible takes a y with Aᵀy ≤ 0 and B·y > 0.
func (f *Form) infeasible(y []number) lp.Solution {
	weights := combination(make([]number, len(f.costWeights)), y, f.weights)
	return f.standard.Restore(lp.Solution{Status: lp.Infeasible, Farkas: weights})
}

func (f *Form) unbounded(x, ray []number) lp.Solution {
	direction := each(f.Variables, func(v Affine) number { return rational.Dot(v.Terms, ray) })
	return lp.Solution{Status: lp.Unbounded, Point: f.Point(x), Ray: direction}
}

// settled returns the verdict if rewriting has left nothing to choose.
func (f *Form) settled() (lp.Solution, bool) {
	if f.Contradiction != "" {
		return f.standard.Restore(lp.Solution{Status: lp.Infeasible, Farkas: f.farkas}), true
	}
	if len(f.Columns) == 0 {
		return f.optimal(nil, nil), true
	}
	return lp.Solution{}, false
}

func (f *Form) freshName(stem string, number int) string {
	namer := f.problem.Namer()
	for _, column := range f.Columns {
		namer.Reserve(column.Name)
	}
	for _, row := range f.Rows {
		namer.Reserve(row.Dual)
	}
	if number >= 0 {
		stem += strconv.Itoa(number)
	}
	return namer.Fresh(stem)
}
