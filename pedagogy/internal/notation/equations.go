package notation

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// equations draws the Dictionary and SlackForm layouts.
func (d drawing) equations() lesson.Table {
	table := lesson.Table{Equations: true}
	rows := d.rowOrder()
	for k, i := range rows {
		start := []lesson.Cell{d.rowHeading(i), {Text: lesson.Say("$=$"), Role: d.Rows[i]}, d.entry(i, d.value)}
		row := d.row(i, append(start, d.eachColumn(func(j int) lesson.Cell { return d.term(i, j) })...))
		row.RuleAbove = k > 0 && i == d.objective
		table.Body = append(table.Body, row)
	}
	table.Body = append(table.Body, d.columnNotes(3, len(d.columns)+4)...)
	return table
}

func (d drawing) term(i, j int) lesson.Cell {
	coefficient := d.Shown(d.t, i, j)
	if _, isBasic := d.t.RowOf(j); isBasic && i != d.objective {
		return lesson.Cell{Role: d.role(i, j)}
	}
	if coefficient.Sign() == 0 {
		return d.number(i, j, nil)
	}
	// The empty word before the sign makes it an infix, with its usual space.
	return d.number(i, j, append(lesson.Row{lesson.Word("")}, Term(coefficient, Symbol(d.t), Name(d.t, j))...))
}

// basisSets writes the sets B and N of the slack form.
func basisSets(t simplex.Tableau) lesson.Formula {
	var basic, nonbasic []lesson.Name
	for j := range t.Width() {
		if slices.Contains(t.Nonbasic(), j) {
			nonbasic = append(nonbasic, Name(t, j))
		} else {
			basic = append(basic, Name(t, j))
		}
	}
	set := func(letter lesson.Name, names []lesson.Name) lesson.Math {
		return lesson.Row{letter, lesson.Operator("="), lesson.Row{lesson.Operator("{"), lesson.Joined(names, ","), lesson.Operator("}")}}
	}
	return lesson.Display(lesson.Row{set("B", basic), lesson.Operator(","), set("N", nonbasic)})
}
