package simplex

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// WithObjective replaces the objective row by z − c·x = constant, as it is
// first written: basic columns may still have entries in it.
func (t Tableau) WithObjective(o Objective) Tableau {
	t.objective = o
	row := func(power int) equation {
		e := blankEquation(t.Width(), len(t.prices.mix))
		for j, cost := range o.Costs {
			e.entries[j] = cost[power].Neg()
		}
		e.value = o.Constant[power]
		return e
	}
	t.prices, t.symbolPrices = row(0), row(1)
	return t
}

// WithObjectiveOf is WithObjective for the objective of p, whose variables are
// this tableau's Decision columns.
func (t Tableau) WithObjectiveOf(p lp.Problem, name string) Tableau {
	o := Objective{Name: name, Sense: p.Sense, Costs: make([]Polynomial, t.Width()), Constant: Polynomial{p.Constant}}
	var flipped []int
	for j, v := range p.Variables {
		o.Costs[j] = Polynomial{v.Cost}
		if limit := t.columns[j].Cap; limit != nil && limit.Flipped {
			flipped = append(flipped, j)
		}
	}
	t = t.WithObjective(o)
	for _, j := range flipped {
		t.objective, t.prices = t.objective.flip(j, t.columns[j].Cap), t.prices.flip(j, t.columns[j].Cap)
	}
	return t
}

// Unpriced returns the rows whose basic variable still appears in the objective row.
func (t Tableau) Unpriced() []int {
	return seq.Where(t.Height(), func(i int) bool { return t.Price(t.basis[i]).Sign() != 0 })
}

// PriceOut clears the basic columns from the objective row.
func (t Tableau) PriceOut() Tableau {
	for i, j := range t.basis {
		t.prices, t.symbolPrices = t.prices.without(j, t.rows[i]), t.symbolPrices.without(j, t.rows[i])
	}
	return t
}

func (t Tableau) dropRow(i int) Tableau {
	t.rows = slices.Delete(slices.Clone(t.rows), i, i+1)
	t.basis = slices.Delete(slices.Clone(t.basis), i, i+1)
	return t
}

// dropArtificials removes the artificial columns, which are the last ones and
// must all be nonbasic.
func (t Tableau) dropArtificials() Tableau {
	width := len(seq.Where(t.Width(), func(j int) bool { return t.columns[j].Kind != Artificial }))
	t.columns, t.objective.Costs = t.columns[:width:width], t.objective.Costs[:width:width]
	return t.mapEquations(func(e equation) equation {
		e.entries = e.entries[:width:width]
		return e
	})
}

// addColumn appends a variable that costs nothing, with the given entry in each row.
func (t Tableau) addColumn(column Column, entry func(i int) rational.Number) Tableau {
	last := t.Width()
	t.columns = append(slices.Clip(t.columns), column) // clipped, so that it is a copy
	t.objective.Costs = append(slices.Clip(t.objective.Costs), Polynomial{})
	t = t.mapEquations(func(e equation) equation {
		e.entries = append(slices.Clip(e.entries), rational.Number{})
		return e
	})
	for i := range t.rows {
		t.rows[i].entries[last] = entry(i)
	}
	return t
}

// flip writes column j's variable as its cap less the other of the pair.
func (t Tableau) flip(j int) Tableau {
	column, limit := t.columns[j], *t.columns[j].Cap
	t = t.mapEquations(func(e equation) equation { return e.flip(j, &limit) })
	t.objective = t.objective.flip(j, &limit)
	if i, isBasic := t.RowOf(j); isBasic {
		t.rows[i] = t.rows[i].times(rational.Int(-1))
	}
	column.Name, limit.Other, limit.Flipped = limit.Other, column.Name, !limit.Flipped
	column.Cap = &limit
	t.columns = slices.Clone(t.columns)
	t.columns[j] = column
	return t
}

// flip subtracts a multiple of x + x̄ = cap, which is the bound's own row.
func (e equation) flip(j int, limit *Cap) equation {
	a := e.entries[j]
	e.entries, e.mix = slices.Clone(e.entries), slices.Clone(e.mix)
	e.entries[j] = a.Neg()
	e.value = e.value.Sub(a.Mul(limit.Value))
	e.mix[limit.row] = e.mix[limit.row].Sub(a.Mul(limit.weight))
	return e
}

func (o Objective) flip(j int, limit *Cap) Objective {
	o.Constant = o.Constant.Add(o.Costs[j].Scale(limit.Value))
	o.Costs = slices.Clone(o.Costs)
	o.Costs[j] = o.Costs[j].Neg()
	return o
}
