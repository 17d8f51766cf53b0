package notation

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// Marks is what one step adds to a tableau. The zero value adds nothing.
type Marks struct {
	// Columns and Rows give roles by index. Where Entering meets Leaving is the pivot.
	Columns, Rows map[int]lesson.Role
	// RowNotes, by row, stand in the margin under RowNotesHead. The margin is
	// there on every step, so that the table does not move.
	RowNotesHead lesson.Text
	RowNotes     map[int]lesson.Text
	// ColumnNotes, by column, stand below the table after ColumnNotesHead.
	ColumnNotesHead lesson.Text
	ColumnNotes     map[int]lesson.Text
	// NamesDuals means that ColumnNotes take the place of the condensed layout's own bottom edge.
	NamesDuals bool
	// Entry, if not nil, may change the cell of each number.
	Entry func(i, j int, cell *lesson.Cell)
	// Key, if not nil, ties a row to the picture.
	Key func(i int) string
	// Order puts the nonbasic columns in order, in the layouts that swap labels. See Swap.
	Order []string
	// A is what the Matrix layout takes B from.
	A Coefficients
}

// Swap returns the order of the nonbasic columns after a pivot: the leaving
// variable takes the entering one's place.
func Swap(order []string, before, after simplex.Tableau) []string {
	names := func(t simplex.Tableau) (list []string) {
		for _, j := range t.Nonbasic() {
			list = append(list, t.Column(j).Name)
		}
		return list
	}
	if order == nil {
		order = names(before)
	}
	now := names(after)
	arrived := slices.DeleteFunc(slices.Clone(now), func(name string) bool { return slices.Contains(order, name) })
	var swapped []string
	for _, name := range order {
		if slices.Contains(now, name) {
			swapped = append(swapped, name)
		} else if len(arrived) > 0 {
			swapped, arrived = append(swapped, arrived[0]), arrived[1:]
		}
	}
	return append(swapped, arrived...)
}

// Blocks draws a tableau: its Table, and whatever the layout writes beside it.
func (s Style) Blocks(t simplex.Tableau, m Marks) []lesson.Block {
	blocks := []lesson.Block{s.Table(t, m)}
	switch s.Layout {
	case SlackForm:
		return append(blocks, basisSets(t))
	case Matrix:
		return append(blocks, basisMatrices(t, m.A)...)
	default:
		return blocks
	}
}

// Table draws a tableau.
func (s Style) Table(t simplex.Tableau, m Marks) lesson.Table {
	d := drawing{Style: s, Marks: m, t: t, objective: t.Height(), value: t.Width()}
	d.columns = d.shownColumns()
	var table lesson.Table
	switch s.Layout {
	case Dictionary, SlackForm:
		table = d.equations()
	case CjZj:
		table = d.costTable()
	default:
		table = d.grid()
	}
	table.Caption = lesson.Say("The #1", s.Words().Tableau)
	return table
}

// drawing is one table being drawn.
type drawing struct {
	Style
	Marks
	t                simplex.Tableau
	columns          []int // those shown, in order
	objective, value int   // the indices of the objective row and the right-hand sides
}

func (d drawing) shownColumns() []int {
	var columns []int
	for j := range d.t.Width() {
		if _, isBasic := d.t.RowOf(j); !isBasic || !d.hidesBasic() || d.t.Price(j).Sign() != 0 {
			columns = append(columns, j)
		}
	}
	if d.Layout == Dictionary || d.Layout == Condensed {
		place := func(j int) int {
			if at := slices.Index(d.Order, d.t.Column(j).Name); at >= 0 {
				return at
			}
			return len(d.Order)
		}
		slices.SortStableFunc(columns, func(a, b int) int { return place(a) - place(b) })
	}
	return columns
}

// rowOrder lists the rows from top to bottom.
func (d drawing) rowOrder() []int {
	rows := make([]int, d.t.Height()+1)
	for i := range rows {
		rows[i] = i
	}
	if d.Layout == ZFirst || d.Layout == RHSLeft || d.Layout == SlackForm {
		return append([]int{d.objective}, rows[:d.objective]...)
	}
	return rows
}

func (d drawing) role(i, j int) lesson.Role {
	switch row, column := d.Rows[i], d.Columns[j]; {
	case row == lesson.Leaving && column == lesson.Entering:
		return lesson.Pivot
	case row != lesson.NoRole:
		return row
	default:
		return column
	}
}

// number returns the cell of one entry, written as given.
func (d drawing) number(i, j int, written lesson.Math) lesson.Cell {
	cell := lesson.Cell{Role: d.role(i, j)}
	if written != nil {
		cell.Text = lesson.TextOf(written)
	}
	if d.Marks.Entry != nil {
		d.Marks.Entry(i, j, &cell)
	}
	return cell
}

func (d drawing) entry(i, j int) lesson.Cell {
	if i == d.objective && d.ComputesPrices() && len(d.t.Unpriced()) > 0 {
		return lesson.Cell{} // not worked out yet
	}
	return d.number(i, j, d.Style.Entry(d.t, i, j))
}

func heading(value any) lesson.Cell { return lesson.Cell{Text: lesson.TextOf(value), Header: true} }

func (d drawing) rowHeading(i int) lesson.Cell {
	cell := heading(Basic(d.t, i))
	cell.Role = d.Rows[i]
	return cell
}

func (d drawing) columnHeading(j int) lesson.Cell {
	cell := heading(Name(d.t, j))
	cell.Role = d.Columns[j]
	return cell
}

// row finishes row i with its note and its key.
func (d drawing) row(i int, cells []lesson.Cell) lesson.TableRow {
	row := lesson.TableRow{Cells: append(cells, lesson.Cell{Text: d.RowNotes[i], Margin: true, Prose: true, Role: d.Rows[i]})}
	if d.Key != nil && i < d.objective {
		row.Key = d.Key(i)
	}
	return row
}

// eachColumn makes one cell for each shown column.
func (d drawing) eachColumn(cell func(j int) lesson.Cell) []lesson.Cell {
	cells := make([]lesson.Cell, len(d.columns))
	for k, j := range d.columns {
		cells[k] = cell(j)
	}
	return cells
}

// columnNotes returns the row of notes, if any, for a table of the given width
// whose first variable is in column first.
func (d drawing) columnNotes(first, width int) []lesson.TableRow {
	if d.ColumnNotesHead == nil {
		return nil
	}
	cells := make([]lesson.Cell, width)
	cells[0] = heading(d.ColumnNotesHead)
	for k, j := range d.columns {
		cells[first+k] = lesson.Cell{Text: d.ColumnNotes[j], Role: d.Columns[j]}
	}
	for k := range cells {
		cells[k].Margin = true
	}
	return []lesson.TableRow{{Cells: cells}}
}

func (d drawing) notesHeading() lesson.Cell {
	return lesson.Cell{Text: d.RowNotesHead, Header: d.RowNotesHead != nil, Margin: true, Prose: true}
}

// ruled puts a rule to the left of the first of the cells.
func ruled(cells ...lesson.Cell) []lesson.Cell {
	if len(cells) > 0 {
		cells[0].RuleLeft = true
	}
	return cells
}
