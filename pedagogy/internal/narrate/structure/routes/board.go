package routes

import (
	"fmt"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
)

// board is the textbook's table: each cell has its cost in the corner.
type board struct {
	transport.Table
	// entry gives what a cell holds. If it is nil, the table has the costs alone.
	entry func(transport.Cell) lesson.Cell
	edges []edge
}

func costBoard(t transport.Table) board { return board{Table: t, edges: []edge{amounts(t)}} }

// PlanTable shows a plan on the textbook's table.
func PlanTable(plan transport.Plan) lesson.Table { return planBoard(plan).block() }

func planBoard(plan transport.Plan) board {
	return board{Table: plan.Table, edges: []edge{amounts(plan.Table)}, entry: func(c transport.Cell) lesson.Cell {
		if amount, basic := plan.Amount(c); basic {
			return tell.Cell(lesson.NoRole, amount)
		}
		return lesson.Cell{}
	}}
}

// with returns the board with some entries changed.
func (b board) with(change func(transport.Cell, *lesson.Cell)) board {
	entry := b.entry
	b.entry = func(c transport.Cell) lesson.Cell {
		cell := entry(c)
		change(c, &cell)
		return cell
	}
	return b
}

// withPotentials puts u and v in the place of the supplies and demands.
func (b board) withPotentials(w transport.Potentials) board {
	b.edges = []edge{{lesson.Name("u"), lesson.Name("v"), func(isRow bool, index int) lesson.Cell {
		cell := tell.Cell(lesson.NoRole, price(w.V[min(index, len(w.V)-1)]))
		if isRow {
			cell = tell.Cell(lesson.NoRole, price(w.U[index]))
		}
		for _, link := range w.Order {
			if link.FindsRow == isRow && (isRow && link.Row == index || !isRow && link.Column == index) {
				cell.Why = lesson.TextOf(derivation(b.Table, w, link))
			}
		}
		return cell
	}}}
	return b
}

func ruled(cell lesson.Cell) lesson.Cell {
	cell.RuleLeft = true
	return cell
}

func sourceKey(i int) string { return fmt.Sprint("source-", i) }

// edge is a column on the right of the table, with its row along the bottom.
type edge struct {
	rowsHead, columnsHead any
	cell                  func(isRow bool, index int) lesson.Cell
}

func (b board) block() lesson.Table {
	head := []any{nil}
	for _, l := range b.Destinations {
		head = append(head, ruled(tell.Cell(lesson.NoRole, tell.Place(l.Name))))
	}
	head = append(head, b.rightEdge(func(e edge) lesson.Cell { return tell.Cell(lesson.NoRole, e.rowsHead) })...)
	table := lesson.Table{Caption: lesson.Say("The transportation table, with a row for each source and a column for each destination"), Head: lesson.Headings(head...)}
	for i := range b.Sources {
		table.Body = append(table.Body, b.sourceRow(i))
	}
	for k, e := range b.edges {
		cells := []any{e.columnsHead}
		for j := range b.Destinations {
			cells = append(cells, ruled(e.cell(false, j)))
		}
		row := lesson.Cells(append(cells, b.rightEdge(func(edge) lesson.Cell { return lesson.Cell{} })...)...)
		row.RuleAbove = k == 0
		table.Body = append(table.Body, row)
	}
	return table
}

func (b board) rightEdge(cell func(edge) lesson.Cell) []any {
	cells := seq.Map(b.edges, func(e edge) any { return cell(e) })
	cells[0] = ruled(cell(b.edges[0]))
	return cells
}

func (b board) sourceRow(i int) lesson.TableRow {
	cells := []any{tell.Place(b.Sources[i].Name)}
	for j := range b.Destinations {
		c := transport.Cell{Row: i, Column: j}
		cell := tell.Cell(lesson.NoRole, price(b.Cost(c)))
		switch {
		case b.entry != nil:
			cost := cell.Text
			cell = b.entry(c)
			cell.Corner = cost
		case !b.Routes[i][j].Allowed:
			cell.Text = lesson.Say("—")
		}
		cells = append(cells, ruled(cell))
	}
	row := lesson.Cells(append(cells, b.rightEdge(func(e edge) lesson.Cell { return e.cell(true, i) })...)...)
	row.Key, row.RuleAbove = sourceKey(i), b.entry != nil
	return row
}

func amounts(t transport.Table) edge {
	return edge{"Supply", "Demand", func(isRow bool, index int) lesson.Cell { return tell.Cell(lesson.NoRole, line(t, isRow, index).Amount) }}
}

// rests shows what each line of a draft has still to move.
func rests(d transport.Draft) edge {
	return edge{"Left", "Needs", func(isRow bool, index int) lesson.Cell {
		lines := d.Columns
		if isRow {
			lines = d.Rows
		}
		if lines[index].CrossedOut {
			return tell.Cell(lesson.NoRole, "done")
		}
		return tell.Cell(lesson.NoRole, lines[index].Amount)
	}}
}

func line(t transport.Table, isRow bool, index int) transport.Line {
	if isRow {
		return t.Sources[index]
	}
	return t.Destinations[index]
}
