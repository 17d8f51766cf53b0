// Package transport solves transportation problems on the table that textbooks
// use, in exact arithmetic. Solve is written with the queries that a student
// uses, and each query returns every legal choice.
package transport

import (
	"cmp"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Cell is a place in the table: a source's row and a destination's column.
type Cell struct{ Row, Column int }

// Compare orders cells as a page is read.
func (c Cell) Compare(d Cell) int { return cmp.Or(c.Row-d.Row, c.Column-d.Column) }

// Line is a source with its supply, or a destination with its demand.
type Line struct {
	Name   string
	Amount rational.Number
	// Relation compares what the line ships or receives with its Amount.
	Relation lp.Relation
	// Dummy marks a line that Balanced has added.
	Dummy bool

	row   int             // of the problem
	scale rational.Number // that row's coefficient on each of its variables
}

// Route is what one cell offers.
type Route struct {
	Cost    rational.Number
	Allowed bool

	variable int // of the problem, if the route is allowed and joins no dummy
}

// Table is a transportation problem. Only its names may be changed.
type Table struct {
	Problem               lp.Problem
	Sources, Destinations []Line
	Routes                [][]Route
}

// Price is M times a number larger than any other, plus Plain.
type Price struct {
	M     int
	Plain rational.Number
}

// Polynomial returns the price as a tableau would hold it.
func (p Price) Polynomial() simplex.Polynomial {
	return simplex.Polynomial{p.Plain, rational.Int(int64(p.M))}
}

// Sub returns p − q.
func (p Price) Sub(q Price) Price { return Price{p.M - q.M, p.Plain.Sub(q.Plain)} }

// Cmp compares p with q for every large enough M.
func (p Price) Cmp(q Price) int {
	if p.M != q.M {
		return cmp.Compare(p.M, q.M)
	}
	return p.Plain.Cmp(q.Plain)
}

// Sign is the sign of p for every large enough M.
func (p Price) Sign() int { return p.Cmp(Price{}) }

// Cost returns a cell's cost. A forbidden route costs M, or earns −M.
func (t Table) Cost(c Cell) Price {
	if route := t.Routes[c.Row][c.Column]; route.Allowed {
		return Price{Plain: route.Cost}
	}
	return Price{M: -t.Problem.Sense.Sign()}
}

// Variable returns the problem's variable for a cell, if it has one.
func (t Table) Variable(c Cell) (int, bool) {
	route := t.Routes[c.Row][c.Column]
	return route.variable, route.Allowed && !t.Sources[c.Row].Dummy && !t.Destinations[c.Column].Dummy
}

// Cells returns every cell, row by row.
func (t Table) Cells() []Cell {
	cells := make([]Cell, 0, len(t.Sources)*len(t.Destinations))
	for i := range t.Sources {
		for j := range t.Destinations {
			cells = append(cells, Cell{i, j})
		}
	}
	return cells
}

// Totals returns the sum of the supplies and the sum of the demands.
func (t Table) Totals() (supply, demand rational.Number) {
	return total(t.Sources), total(t.Destinations)
}

// IsAssignment reports whether every supply and demand, dummies aside, is 1.
func (t Table) IsAssignment() bool {
	return !slices.ContainsFunc(slices.Concat(t.Sources, t.Destinations), func(l Line) bool { return !l.Dummy && !l.Amount.IsOne() })
}

func total(lines []Line) (sum rational.Number) {
	for _, l := range lines {
		sum = sum.Add(l.Amount)
	}
	return sum
}

// best returns the cells that tie for the best price: the lowest when
// minimising, and the highest when maximising.
func (t Table) best(cells []Cell, price func(Cell) Price) []Cell {
	var tied []Cell
	var record Price
	for _, c := range cells {
		switch p := price(c); {
		case tied == nil || p.Cmp(record) == t.Problem.Sense.Sign():
			tied, record = append(tied[:0], c), p
		case p.Cmp(record) == 0:
			tied = append(tied, c)
		}
	}
	return tied
}
