package notation

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// costTable draws the CjZj layout.
func (d drawing) costTable() lesson.Table {
	t, costs := d.t, d.t.Objective().Costs
	cost := func(j int) lesson.Cell { return lesson.Cell{Text: lesson.TextOf(Number(costs[j], Symbol(t)))} }
	line := func(label, basicCost, value lesson.Cell, variable func(j int) lesson.Cell) []lesson.Cell {
		return slices.Concat([]lesson.Cell{label, basicCost}, ruled(value), ruled(d.eachColumn(variable)...))
	}
	blank, margin := lesson.Cell{}, lesson.Cell{Margin: true, Prose: true}
	table := lesson.Table{Head: []lesson.TableRow{
		{Cells: append(line(blank, blank, heading(lesson.M("c_j")), cost), margin)},
		{Cells: append(line(heading("Basis"), heading(lesson.M("c_B")), heading("Quantity"), d.columnHeading), d.notesHeading())},
	}}
	for i := range t.Height() {
		table.Body = append(table.Body, d.row(i, line(d.rowHeading(i), cost(t.Basic(i)), d.entry(i, d.value),
			func(j int) lesson.Cell { return d.entry(i, j) })))
	}
	total := d.entry(d.objective, d.value)
	if total.Text != nil {
		total.Why = d.costOfColumn(d.value).Why
	}
	table.Body = append(table.Body,
		lesson.TableRow{Cells: append(line(heading(lesson.M("z_j")), blank, total, d.costOfColumn), margin), RuleAbove: true},
		d.row(d.objective, line(heading(lesson.M("c_j - z_j")), blank, blank, d.netCost)))
	table.Body = append(table.Body, d.columnNotes(3, len(d.columns)+4)...)
	return table
}

// costOfColumn is the cell of zⱼ, or of the objective's value.
func (d drawing) costOfColumn(j int) lesson.Cell {
	t, objective := d.t, d.t.Objective()
	if len(t.Unpriced()) > 0 {
		return lesson.Cell{}
	}
	var total simplex.Polynomial
	var products []lesson.Math
	for i := range t.Height() {
		cost, entry := objective.Costs[t.Basic(i)], Canonical(t, i, j)
		total = total.Add(cost.Mul(entry))
		products = append(products, lesson.M("#1 × #2", Factor(cost, Symbol(t)), Factor(entry, Symbol(t))))
	}
	if constant := t.ObjectiveValue().Add(total.Neg()); j == d.value && constant.Sign() != 0 {
		total, products = t.ObjectiveValue(), append(products, Factor(constant, Symbol(t)))
	}
	cell := lesson.Cell{Text: lesson.TextOf(Number(total, Symbol(t))), Role: d.Columns[j]}
	if len(products) > 0 {
		cell.Why = lesson.Say("$#1 = #2$", lesson.Joined(products, "+"), Number(total, Symbol(t)))
	}
	return cell
}

func (d drawing) netCost(j int) lesson.Cell {
	t, cell := d.t, d.entry(d.objective, j)
	if cost := t.Objective().Costs[j]; cell.Text != nil {
		cell.Why = lesson.Say("$#1 - #2 = #3$", Number(cost, Symbol(t)), Factor(cost.Add(t.Price(j)), Symbol(t)), d.Style.Entry(t, d.objective, j))
	}
	return cell
}
