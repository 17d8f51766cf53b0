package ask

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// frame is a tableau without its numbers: the labels that a student's choices lead to.
type frame struct {
	columns   []simplex.Column
	basis     []int
	objective simplex.Objective
	symbol    simplex.Symbol
	order     []string // as in notation.Marks
	// unknown means that a choice is missing, so that nobody knows the basis.
	unknown bool
}

func frameOf(t simplex.Tableau) frame {
	columns := make([]simplex.Column, t.Width())
	for j := range columns {
		columns[j] = t.Column(j)
	}
	return frame{columns: columns, basis: judge.BasisOf(t), objective: t.Objective(), symbol: t.Symbol()}
}

func (fr frame) tableau() simplex.Tableau {
	zeros := slices.Repeat([][]simplex.Polynomial{make([]simplex.Polynomial, len(fr.columns)+1)}, len(fr.basis)+1)
	return simplex.Written(fr.columns, fr.basis, zeros, fr.objective, fr.symbol)
}

func (fr frame) names(columns []int) []string {
	return each(columns, func(j int) string { return fr.columns[j].Name })
}

// candidates returns the variables that could enter, and those that could leave.
func (fr frame) candidates() (entering, leaving []string) {
	t := fr.tableau()
	if fr.unknown {
		return judge.ColumnNames(t), judge.ColumnNames(t)
	}
	return fr.names(t.Nonbasic()), fr.names(fr.basis)
}

// pivotAt returns the place of a pivot, if the names make one.
func (fr frame) pivotAt(entering, leaving string) (row, column int, ok bool) {
	row, column = slices.Index(fr.names(fr.basis), leaving), slices.Index(judge.ColumnNames(fr.tableau()), entering)
	return row, column, !fr.unknown && row >= 0 && column >= 0 && !slices.Contains(fr.basis, column)
}

func (fr frame) after(entering, leaving string) frame {
	row, column, ok := fr.pivotAt(entering, leaving)
	if fr.unknown = !ok; ok {
		before := fr.tableau()
		fr.basis = slices.Clone(fr.basis)
		fr.basis[row] = column
		fr.order = notation.Swap(fr.order, before, fr.tableau())
	}
	return fr
}

// secondPhase drops the artificial variables, which are the last, and the rows in which they are still basic.
func (fr frame) secondPhase(objective simplex.Objective) frame {
	width := len(objective.Costs)
	basis := slices.DeleteFunc(slices.Clone(fr.basis), func(j int) bool { return j >= width })
	for j := 0; fr.unknown && j < width && len(basis) < len(fr.basis); j++ {
		if !slices.Contains(basis, j) {
			basis = append(basis, j)
		}
	}
	fr.columns, fr.basis, fr.objective = fr.columns[:width], basis, objective
	return fr
}

// drawFrame draws a frame, and returns the columns that it shows. Each entry is given its field's part.
func (l layout) drawFrame(fr frame, marks notation.Marks, entry func(part string, i, j int, cell *lesson.Cell)) (lesson.Table, []int) {
	if fr.unknown && l.hidesBasic() {
		fr.columns = each(fr.columns, func(c simplex.Column) simplex.Column { c.Name = "?"; return c })
	}
	t := fr.tableau()
	var shown []int
	marks.Order, marks.Entry = fr.order, func(i, j int, cell *lesson.Cell) {
		row, column := fmt.Sprint("r", i+1), "value"
		if i == t.Height() {
			row = "z"
		}
		if j < t.Width() {
			if !slices.Contains(shown, j) {
				shown = append(shown, j)
			}
			column = fmt.Sprint("c", slices.Index(shown, j)+1)
		}
		if cell.Text = nil; l.IsEquations() && j < t.Width() {
			cell.Text = lesson.TextOf(notation.Name(t, j))
		}
		entry(path("tableau", row, column), i, j, cell)
	}
	table := l.Table(t, marks)
	return table, shown
}

// objectiveRow is the place of that row in a drawn table's body.
func (l layout) objectiveRow(height int) int {
	switch {
	case l.objectiveFirst():
		return 0
	case l.Layout == notation.CjZj:
		return height + 1
	}
	return height
}

// blankOut empties the cells that were worked out from the frame's zeros, and the labels that are not known.
func (l layout) blankOut(table lesson.Table, fr frame) {
	for k, row := range table.Body {
		isWorking := l.Layout == notation.CjZj && k == len(fr.basis)
		isConstraint := !isWorking && k != l.objectiveRow(len(fr.basis)) && !row.Cells[0].Margin
		for c := range row.Cells {
			switch cell := &row.Cells[c]; {
			case cell.Box != nil:
			case fr.unknown && isConstraint && c == 0:
				cell.Text = lesson.TextOf(lesson.Name("?"))
			case isWorking && c > 0, fr.unknown && (cell.Margin || isConstraint && c == 1 && l.Layout == notation.CjZj):
				cell.Text = nil
			}
			row.Cells[c].Why = nil
		}
	}
}

func (l layout) entryLabel(fr frame, t simplex.Tableau, i, j int) lesson.Text {
	words, row := l.Words(), lesson.Say("the #1", l.Row(t, i))
	switch {
	case i == t.Height() && j < t.Width():
		row = lesson.Say("the #1", l.ObjectiveRow(t))
	case i < t.Height() && fr.unknown:
		row = lesson.Say("#1 #2", words.Row, i+1)
	}
	switch {
	case j == t.Width():
		return lesson.Say("the #1 in #2", words.Value, row)
	case fr.unknown && l.hidesBasic():
		return lesson.Say("#1 #2 in #3", words.Entry, slices.Index(t.Nonbasic(), j)+1, row)
	}
	return lesson.Say("the #1 of #2 in #3", words.Entry, notation.Name(t, j), row)
}

// layTableau adds a grid, and returns it with its labels as they stand in a step.
func (t tableauWork) layTableau(f *form, fr frame, marks notation.Marks) value {
	if t.Hidden {
		hint := lesson.Sentences(t.advice(), lesson.Say("Give each #1 a line of its own.", t.Words().Row))
		line := forms.Line{Caption: lesson.TextOf(document.Capital(t.Words().Tableau)), Hint: hint, Size: forms.Lines}
		return given(value{}.With("tableau", f.line("tableau.text", line, anyText)))
	}
	if fr.unknown {
		fr.order = nil
	}
	shape, slots := fr.tableau(), map[judge.Place]*forms.Slot{}
	table, shown := t.drawFrame(fr, marks, func(part string, i, j int, cell *lesson.Cell) {
		s := f.slot(part, t.entryLabel(fr, shape, i, j), numberWithM)
		s.Row, s.Column, s.IsValue = i+1, j+1, j == shape.Width()
		cell.Box, slots[judge.Place{Row: i, Column: j}] = s.Box, s
	})
	t.blankOut(table, fr)
	table.Caption = lesson.Say("Your #1", t.Words().Tableau)
	scale := t.layScale(f, table, shape)
	f.add(forms.Item{Grid: &forms.Grid{Table: table}})
	return t.typedTableau(fr, shown, slots, scale)
}

// layScale gives the objective's own column a box, where rows may be scaled.
func (t tableauWork) layScale(f *form, table lesson.Table, shape simplex.Tableau) value {
	if !t.IsWhole() {
		return value{}
	}
	s := f.slot("tableau.z.scale", lesson.Say("the entry of #1 in its own row", notation.Basic(shape, shape.Height())), plainNumber)
	s.Needed = false
	column := shape.Width() + 1
	if t.Layout == notation.ZFirst {
		column = 1
	}
	cell := &table.Body[t.objectiveRow(shape.Height())].Cells[column]
	cell.Text, cell.Box = nil, s.Box
	return entered(s)
}

// typedTableau gathers a grid's boxes in the order in which the layout is read.
func (t tableauWork) typedTableau(fr frame, shown []int, slots map[judge.Place]*forms.Slot, scale value) value {
	height, width := len(fr.basis), len(fr.columns)
	shown = slices.DeleteFunc(shown, func(j int) bool { return fr.isDropped(j, slots) })
	order := append(slices.Clone(shown), width)
	if t.valueFirst() {
		order = slices.Insert(slices.Clone(shown), 0, width)
	}
	var rows []value
	for i := range height + 1 {
		rows = append(rows, document.ListOf(each(order, func(j int) value { return entered(slots[judge.Place{Row: i, Column: j}]) })...))
	}
	if document.ListOf(rows...).IsBlank() {
		return value{}
	}
	for i := 0; i <= height && !scale.IsBlank(); i++ {
		own, at := text(number{}), len(shown)
		if i == height {
			own = scale
		}
		if t.Layout == notation.ZFirst {
			at = 0
		}
		rows[i].Items = slices.Insert(rows[i].Items, at, own)
	}
	if t.objectiveFirst() {
		rows = slices.Insert(rows[:height:height], 0, rows[height])
	}
	var step value
	if !fr.unknown {
		labels := func(columns []int) value { return document.ListOf(each(fr.names(columns), document.TextOf)...) }
		step = step.With("basis", labels(fr.basis)).With("columns", labels(shown))
	}
	return step.With("tableau", document.ListOf(rows...))
}

// isDropped reports whether a column is that of an artificial variable that has left, and is empty. Its boxes are then not needed.
func (fr frame) isDropped(j int, slots map[judge.Place]*forms.Slot) bool {
	if fr.unknown || fr.columns[j].Kind != simplex.Artificial || slices.Contains(fr.basis, j) {
		return false
	}
	for place, s := range slots {
		if place.Column == j && s.Value != "" {
			return false
		}
	}
	for place, s := range slots {
		s.Needed = s.Needed && place.Column != j
	}
	return true
}

// withGrid adds to a step of the key the fields of a right tableau, which has the frame's labels.
func (t tableauWork) withGrid(step value, fr frame, right simplex.Tableau) value {
	if t.Hidden {
		rows := each(t.write(right).Items, func(row value) string {
			return strings.Join(each(row.Items, func(v value) string { return v.Text }), ", ")
		})
		return step.With("tableau.text", document.TextOf(strings.Join(rows, "\n")))
	}
	t.drawFrame(fr, notation.Marks{}, func(part string, i, j int, _ *lesson.Cell) {
		step = step.With(part, document.TextOf(typed(t.Shown(right, i, j))))
	})
	if t.IsWhole() {
		step = step.With("tableau.z.scale", t.zEntry(right, right.Height()))
	}
	return step
}

// explainM says how to type an entry, in the method that needs it.
func (t tableauWork) explainM(f *form) {
	if t.judge.Method == judge.BigM {
		f.help(lesson.Say("Keep M as a letter, as in 3 - 2M."))
	}
}

func (t initialTableau) lay(f *form) value {
	t.explainM(f)
	return t.layTableau(f, frameOf(t.path[0].Tableau), notation.Marks{})
}

func (t initialTableau) typedKey() value {
	return t.withGrid(value{}, frameOf(t.path[0].Tableau), t.path[0].Tableau)
}
