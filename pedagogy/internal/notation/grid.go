package notation

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// grid draws the layouts that are a plain table of rows.
func (d drawing) grid() lesson.Table {
	duals := d.dualNames()
	corner, valueHead := heading("Basis"), heading("RHS")
	switch d.Layout {
	case Matrix:
		corner, valueHead = heading(lesson.M("x_B")), heading(lesson.M("B^{-1}b"))
	case RHSLeft:
		valueHead = heading("Value")
	default:
	}
	head, first := d.arrange(corner, heading(Basic(d.t, d.objective)), valueHead, lesson.Cell{}, d.columnHeading)
	table := lesson.Table{Head: []lesson.TableRow{{Cells: append(head, d.notesHeading())}}}
	rows := d.rowOrder()
	for k, i := range rows {
		var own rational.Number
		label, edge := d.rowHeading(i), lesson.Cell{Margin: true}
		if i == d.objective {
			own, label = d.Scale(d.t, i), heading(d.objectiveLabel())
		} else {
			edge.Text = duals[d.t.Basic(i)]
		}
		cells, _ := d.arrange(label, lesson.Cell{Text: lesson.TextOf(own), Role: d.Rows[i]}, d.entry(i, d.value), edge,
			func(j int) lesson.Cell { return d.entry(i, j) })
		row := d.row(i, cells)
		row.RuleAbove = k > 0 && (i == d.objective || rows[k-1] == d.objective)
		table.Body = append(table.Body, row)
	}
	if d.Layout == Condensed && !d.NamesDuals {
		edge := d
		edge.ColumnNotesHead, edge.ColumnNotes = lesson.Say("dual"), duals
		table.Body = append(table.Body, edge.columnNotes(first, len(head)+1)...)
	}
	table.Body = append(table.Body, d.columnNotes(first, len(head)+1)...)
	return table
}

// arrange puts one row's cells in the layout's order, and says where its variables begin.
func (d drawing) arrange(label, z, value, farEdge lesson.Cell, variable func(j int) lesson.Cell) ([]lesson.Cell, int) {
	before, variables := []lesson.Cell{label}, d.eachColumn(variable)
	switch {
	case d.Layout == ZFirst:
		return slices.Concat(before, ruled(z), ruled(variables...), ruled(value)), 2
	case d.Layout == RHSLeft:
		return slices.Concat(before, ruled(value), ruled(variables...)), 2
	case d.Layout == Condensed:
		farEdge.Margin = true
		return slices.Concat(before, ruled(variables...), ruled(value), []lesson.Cell{farEdge}), 1
	case d.Layout != Matrix && (d.ZColumn || d.IsWhole()):
		variables = append(variables, z)
	}
	return slices.Concat(before, ruled(variables...), ruled(value)), 1
}

func (d drawing) objectiveLabel() lesson.Math {
	switch z := Basic(d.t, d.objective); {
	case d.Layout == Matrix:
		return lesson.M("c^T - c_B^T B^{-1}A")
	case d.Sign(d.t, d.objective, d.value) < 0:
		return lesson.M("-#1", z)
	default:
		return z
	}
}

// dualNames pairs each column with the dual variable that is zero when it is
// not: a row's own for its slack, and a dual slack for a variable of the problem.
func (d drawing) dualNames() map[int]lesson.Text {
	if d.Layout != Condensed {
		return nil
	}
	var namer lp.Namer
	var numbers []int
	for j := range d.t.Width() {
		namer.Reserve(d.t.Column(j).Name)
		for len(numbers) <= d.t.Column(j).Of {
			numbers = append(numbers, len(numbers)+1)
		}
	}
	ofRows, ofVariables := namer.Numbered(numbers, "y", "u", "p"), namer.Numbered(numbers, "t", "v", "q")
	names := map[int]lesson.Text{}
	for j := range d.t.Width() {
		switch column := d.t.Column(j); column.Kind {
		case simplex.Decision:
			names[j] = lesson.TextOf(lesson.Name(ofVariables[column.Of]))
		case simplex.Slack, simplex.Surplus:
			names[j] = lesson.TextOf(lesson.Name(ofRows[column.Of]))
		default:
		}
	}
	return names
}
