package transport

import (
	"slices"

	"pivotlab/solver/rational"
)

// Plan is a basic solution of a balanced table. Its shipments, one fewer than
// the lines, join all the lines and hold no loop. It is immutable.
type Plan struct {
	Table     Table
	Shipments []Shipment
}

// Amount returns what a cell carries, and whether it is basic.
func (p Plan) Amount(c Cell) (rational.Number, bool) {
	if k := p.index(c); k >= 0 {
		return p.Shipments[k].Amount, true
	}
	return rational.Number{}, false
}

func (p Plan) index(c Cell) int {
	return slices.IndexFunc(p.Shipments, func(s Shipment) bool { return s.Cell == c })
}

// Point returns the values of the problem's variables.
func (p Plan) Point() []rational.Number {
	x := make([]rational.Number, len(p.Table.Problem.Variables))
	for _, s := range p.Shipments {
		if j, ok := p.Table.Variable(s.Cell); ok {
			x[j] = s.Amount
		}
	}
	return x
}

// Total returns the objective over the allowed routes, and the amount on the forbidden ones.
func (p Plan) Total() (objective, forbidden rational.Number) {
	objective = p.Table.Problem.Constant
	for _, s := range p.Shipments {
		if route := p.Table.Routes[s.Row][s.Column]; route.Allowed {
			objective = objective.Add(route.Cost.Mul(s.Amount))
		} else {
			forbidden = forbidden.Add(s.Amount)
		}
	}
	return objective, forbidden
}

// Link is a basic cell through which a walk reaches a new line.
type Link struct {
	Cell
	FindsRow bool // and otherwise its column
}

// walk lists the basic cells outward from a row.
func (p Plan) walk(from int) []Link {
	inRow, inColumn := make([][]Cell, len(p.Table.Sources)), make([][]Cell, len(p.Table.Destinations))
	for _, s := range p.Shipments {
		inRow[s.Row], inColumn[s.Column] = append(inRow[s.Row], s.Cell), append(inColumn[s.Column], s.Cell)
	}
	links := append(make([]Link, 0, len(p.Shipments)+1), Link{Cell{from, -1}, true})
	for k := 0; k < len(links); k++ {
		reached, onward := links[k], inRow[links[k].Row]
		if !reached.FindsRow {
			onward = inColumn[reached.Column]
		}
		for _, c := range onward {
			if c != reached.Cell {
				links = append(links, Link{c, !reached.FindsRow})
			}
		}
	}
	return links[1:]
}

// Potentials solve u + v = cost on every basic cell, with the first u at 0.
type Potentials struct {
	U, V []Price
	// Order lists the basic cells as they are used, each to find one more value.
	Order []Link
	table Table
}

// Potentials returns the plan's u and v.
func (p Plan) Potentials() Potentials {
	t := p.Table
	w := Potentials{make([]Price, len(t.Sources)), make([]Price, len(t.Destinations)), p.walk(0), t}
	for _, link := range w.Order {
		if link.FindsRow {
			w.U[link.Row] = t.Cost(link.Cell).Sub(w.V[link.Column])
		} else {
			w.V[link.Column] = t.Cost(link.Cell).Sub(w.U[link.Row])
		}
	}
	return w
}

// Reduced returns cost − u − v: the change in the objective for each unit sent through the cell.
func (w Potentials) Reduced(c Cell) Price { return w.table.Cost(c).Sub(w.U[c.Row]).Sub(w.V[c.Column]) }

// Improving returns the allowed cells that would improve the objective, row by row.
func (w Potentials) Improving() []Cell {
	var cells []Cell
	better := w.table.Problem.Sense.Sign()
	for i, routes := range w.table.Routes {
		for j := range routes {
			if routes[j].Allowed && w.Reduced(Cell{i, j}).Sign() == better {
				cells = append(cells, Cell{i, j})
			}
		}
	}
	return cells
}

// Entering returns the improving cells that tie for the largest gain on each unit.
func (w Potentials) Entering() []Cell { return w.table.best(w.Improving(), w.Reduced) }

// Loop returns the one closed path that an empty cell makes with basic cells. It
// starts with that cell and then moves along its row. The cells at even places
// gain, and those at odd places lose.
func (p Plan) Loop(entering Cell) []Cell {
	loop, wantsRow := []Cell{}, false
	at := entering
	for _, link := range slices.Backward(p.walk(entering.Row)) {
		if link.FindsRow == wantsRow && (wantsRow && link.Row == at.Row || !wantsRow && link.Column == at.Column) {
			loop, at, wantsRow = append(loop, link.Cell), link.Cell, !wantsRow
		}
	}
	loop = append(loop, entering)
	slices.Reverse(loop)
	return loop
}

// Leaving returns the most that can move round a loop, and the losing cells that
// it empties, row by row. Exactly one of them leaves.
func (p Plan) Leaving(loop []Cell) (amount rational.Number, cells []Cell) {
	for k := 1; k < len(loop); k += 2 {
		switch held, _ := p.Amount(loop[k]); {
		case cells == nil || held.Less(amount):
			amount, cells = held, []Cell{loop[k]}
		case held.Equal(amount):
			cells = append(cells, loop[k])
		}
	}
	slices.SortFunc(cells, Cell.Compare)
	return amount, cells
}

// Shift moves the amount of a losing cell round the loop, and puts the loop's
// first cell in its place.
func (p Plan) Shift(loop []Cell, leaving Cell) Plan {
	amount, _ := p.Amount(leaving)
	p.Shipments = append(slices.Clone(p.Shipments), Shipment{Cell: loop[0]})
	for _, c := range loop {
		s := &p.Shipments[p.index(c)]
		s.Amount, amount = s.Amount.Add(amount), amount.Neg()
	}
	p.Shipments = slices.DeleteFunc(p.Shipments, func(s Shipment) bool { return s.Cell == leaving })
	return p
}

func (p Plan) sameCells(q Plan) bool {
	return !slices.ContainsFunc(p.Shipments, func(s Shipment) bool { return q.index(s.Cell) < 0 })
}
