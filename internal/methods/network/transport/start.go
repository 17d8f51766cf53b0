package transport

import (
	"slices"

	"pivotlab/solver/rational"
)

// Rule is a way to choose the cells of a first plan.
type Rule string

// The starting rules. The empty one means NorthWest.
const (
	NorthWest Rule = "north-west"
	LeastCost Rule = "least-cost" // the greatest profit, when maximising
	Vogel     Rule = "vogel"
)

// Shipment is a basic cell with its amount, which may be zero.
type Shipment struct {
	Cell
	Amount rational.Number
}

// Rest is what a line has still to move.
type Rest struct {
	Amount     rational.Number
	CrossedOut bool
}

// Draft is a first plan being filled in. It is immutable.
type Draft struct {
	table         Table
	Rows, Columns []Rest
	Shipments     []Shipment
}

// NewDraft returns the empty draft of a balanced table.
func NewDraft(t Table) Draft {
	rests := func(lines []Line) (rests []Rest) {
		for _, l := range lines {
			rests = append(rests, Rest{Amount: l.Amount})
		}
		return rests
	}
	return Draft{table: t, Rows: rests(t.Sources), Columns: rests(t.Destinations)}
}

// Done reports whether the draft has as many shipments as a plan needs.
func (d Draft) Done() bool { return len(d.Shipments) == len(d.Rows)+len(d.Columns)-1 }

// Plan returns the plan of a draft that is done.
func (d Draft) Plan() Plan { return Plan{d.table, d.Shipments} }

func openLines(rests []Rest) (open []int) {
	for k, rest := range rests {
		if !rest.CrossedOut {
			open = append(open, k)
		}
	}
	return open
}

func crossing(rows, columns []int) []Cell {
	cells := make([]Cell, 0, len(rows)*len(columns))
	for _, i := range rows {
		for _, j := range columns {
			cells = append(cells, Cell{i, j})
		}
	}
	return cells
}

// Penalty is what a line loses on each unit if it has to use its second-best
// open cell instead of its best.
type Penalty struct {
	IsRow        bool
	Index        int
	First, Other Price // the best cost, and the next best
	Value        Price
	// cells tie for the best cost.
	cells []Cell
}

// Penalties returns Vogel's penalties: the open rows', then the open columns'.
// There are none once a single row or column is left.
func (d Draft) Penalties() []Penalty {
	rows, columns := openLines(d.Rows), openLines(d.Columns)
	if len(rows) < 2 || len(columns) < 2 {
		return nil
	}
	var penalties []Penalty
	for _, i := range rows {
		penalties = append(penalties, d.penalty(true, i, crossing([]int{i}, columns)))
	}
	for _, j := range columns {
		penalties = append(penalties, d.penalty(false, j, crossing(rows, []int{j})))
	}
	return penalties
}

func (d Draft) penalty(isRow bool, index int, cells []Cell) Penalty {
	t := d.table
	p := Penalty{IsRow: isRow, Index: index, cells: t.best(cells, t.Cost)}
	others := slices.DeleteFunc(cells, func(c Cell) bool { return c == p.cells[0] })
	p.First, p.Other = t.Cost(p.cells[0]), t.Cost(t.best(others, t.Cost)[0])
	if p.Value = p.Other.Sub(p.First); p.Value.Sign() < 0 {
		p.Value = p.First.Sub(p.Other)
	}
	return p
}

// Largest returns the penalties that tie for the largest value.
func Largest(penalties []Penalty) []Penalty {
	if len(penalties) == 0 {
		return nil
	}
	largest := slices.MaxFunc(penalties, func(a, b Penalty) int { return a.Value.Cmp(b.Value) })
	return slices.DeleteFunc(slices.Clone(penalties), func(p Penalty) bool { return p.Value.Cmp(largest.Value) < 0 })
}

// Choices returns every cell that the rule allows next. Solve takes the first.
func (d Draft) Choices(rule Rule) []Cell {
	rows, columns := openLines(d.Rows), openLines(d.Columns)
	switch {
	case d.Done():
		return nil
	case rule != LeastCost && rule != Vogel:
		return []Cell{{rows[0], columns[0]}}
	case rule == LeastCost || len(rows) == 1 || len(columns) == 1:
		return d.table.best(crossing(rows, columns), d.table.Cost)
	}
	var cells []Cell
	for _, penalty := range Largest(d.Penalties()) {
		for _, c := range penalty.cells {
			if !slices.Contains(cells, c) {
				cells = append(cells, c)
			}
		}
	}
	return cells
}

// Fill ships as much as it can through an open cell, and crosses out one line.
// If both run out at once, the row goes, unless it is the last. The line that
// stays later gets a shipment of zero, which keeps the plan connected.
func (d Draft) Fill(c Cell) Draft {
	lastRow := len(openLines(d.Rows)) == 1
	d.Rows, d.Columns = slices.Clone(d.Rows), slices.Clone(d.Columns)
	row, column := &d.Rows[c.Row], &d.Columns[c.Column]
	amount := rational.Min(row.Amount, column.Amount)
	row.Amount, column.Amount = row.Amount.Sub(amount), column.Amount.Sub(amount)
	d.Shipments = append(slices.Clip(d.Shipments), Shipment{c, amount})
	row.CrossedOut = row.Amount.IsZero() && !lastRow
	column.CrossedOut = !row.CrossedOut
	row.CrossedOut = row.CrossedOut || d.Done()
	return d
}
