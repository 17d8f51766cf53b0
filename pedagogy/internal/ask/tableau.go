package ask

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// A tableau in an answer is its numbers as the exercise's layout shows them,
// row by row. This file reads and writes that.

type layout struct{ notation.Style }

func (l layout) objectiveFirst() bool {
	return l.Layout == notation.ZFirst || l.Layout == notation.RHSLeft || l.Layout == notation.SlackForm
}

func (l layout) valueFirst() bool {
	return l.Layout == notation.CjZj || l.Layout == notation.RHSLeft || l.IsEquations()
}

func (l layout) hidesBasic() bool { return l.IsEquations() || l.Layout == notation.Condensed }

func (l layout) signs(sense lp.Sense) judge.Signs {
	t := simplex.Written(make([]simplex.Column, 1), []int{0}, [][]simplex.Polynomial{{{}, {}}, {{}, {}}}, simplex.Objective{Sense: sense}, "")
	return judge.Signs{Body: l.Sign(t, 0, 0) < 0, Prices: l.Sign(t, 1, 0) < 0, Value: l.Sign(t, 1, 1) < 0}
}

// advice says how to type a tableau.
func (l layout) advice() lesson.Text {
	if l.IsEquations() {
		return lesson.Say("Write each dictionary as its equations.")
	}
	if l.Layout == notation.CjZj {
		return lesson.Say("Start each row with its quantity, and end with the rows of $z_j$ and $c_j - z_j$.")
	}
	row, side := "last", "right"
	if l.objectiveFirst() {
		row = "first"
	}
	if l.valueFirst() {
		side = "left"
	}
	return lesson.Say("Write the objective row #1, and the values on the #2.", row, side)
}

// write returns a tableau as a student would type it.
func (l layout) write(t simplex.Tableau) value {
	columns := t.Nonbasic()
	if !l.hidesBasic() {
		columns = slices.Sorted(slices.Values(append(columns, judge.BasisOf(t)...)))
	}
	if columns = append(columns, t.Width()); l.valueFirst() {
		columns = slices.Insert(columns[:len(columns)-1], 0, t.Width())
	}
	var rows []value
	for i := range t.Height() + 1 {
		row := document.ListOf(each(columns, func(j int) value { return document.TextOf(typed(l.Shown(t, i, j))) })...)
		if l.IsWhole() && l.Layout == notation.ZFirst {
			row.Items = slices.Insert(row.Items, 0, l.zEntry(t, i))
		} else if l.IsWhole() {
			row.Items = slices.Insert(row.Items, t.Width(), l.zEntry(t, i))
		}
		rows = append(rows, row)
	}
	if l.objectiveFirst() {
		rows = slices.Insert(rows[:t.Height():t.Height()], 0, rows[t.Height()])
	}
	return document.ListOf(rows...)
}

func (l layout) zEntry(t simplex.Tableau, i int) value {
	if i == t.Height() {
		return text(l.Scale(t, i))
	}
	return text(number{})
}

func typed(x simplex.Polynomial) string {
	return strings.NewReplacer("+ M", "+ M", "− M", "- M", "−", "-", " M", "M").Replace(lesson.TextOf(judge.Show(x)).String())
}

// expected is the shape that a written tableau should have.
type expected struct {
	simplex.Tableau       // whose columns and sense it has
	basis           []int // after the step
	// swapped orders the nonbasic columns as they stand when labels swap at each pivot.
	swapped []int
}

// draft is a tableau as it was read.
type draft struct {
	// ways are its readings in the canonical layout, where there is more than one order of columns.
	ways []judge.Written
	// typo says what could not be read in one row, whose cells are then not judged.
	typo error
}

// read reads a tableau from a step, which may also hold its basis and its columns.
func (l layout) read(step value, want expected) (draft, error) {
	var labels judge.Written
	for step = structured(step); step.Kind == document.Map; step = structured(step.Get("tableau", "rows", "dictionary")) {
		if basis := step.Get("basis"); !basis.IsBlank() {
			labels.Basis = each(items(basis, want.Height()), func(v value) string { return v.Text })
		}
		if columns := step.Get("columns"); !columns.IsBlank() {
			labels.Columns = each(items(columns, want.Width()), func(v value) string { return v.Text })
		}
	}
	rows := rowsOf(step)
	if len(rows) == 0 || len(rows) > want.Height()+mostSpareRows {
		return draft{}, fmt.Errorf("a tableau is a list of %d rows of numbers", want.Height()+1)
	}
	if slices.ContainsFunc(rows, func(row value) bool { return strings.Contains(row.Text, "=") }) {
		w, err := readEquations(rows, want)
		return draft{ways: []judge.Written{w}}, err
	}
	cells, typo, err := l.readCells(rows, want)
	if err != nil {
		return draft{}, err
	}
	named := want.Width()
	if labels.Columns != nil {
		labels.Columns = slices.DeleteFunc(labels.Columns, func(name string) bool {
			_, isVariable := judge.FindName(judge.ColumnNames(want.Tableau), name)
			return !isVariable && slices.Contains([]string{"rhs", "b", "value", "quantity", strings.ToLower(want.Objective().Name)}, document.Fold(name))
		})
		named = len(labels.Columns)
	}
	labels.Rows = l.canonical(cells, want, named)
	if l.hidesBasic() {
		return draft{withBasicColumns(labels, want), typo}, nil
	}
	return draft{[]judge.Written{labels}, typo}, nil
}

// mostSpareRows allows for rows that a wrong set-up adds or that phase 2 could drop.
const mostSpareRows = 40

// rowsOf returns the rows of a list, or the lines of a text.
func rowsOf(v value) []value {
	if v = structured(v); v.Kind != document.Text {
		return v.Items
	}
	marks := "\n"
	if !strings.Contains(strings.TrimSpace(v.Text), "\n") {
		marks = ";"
	}
	var rows []value
	for line := range strings.SplitSeq(v.Text, marks) {
		if strings.Trim(line, " \t-_=+|") != "" { // not a rule
			rows = append(rows, document.TextOf(strings.TrimRight(line, " ;")))
		}
	}
	return rows
}

// readCells reads the numbers. It forgives one row that it cannot read, unless that is all that there is to the step.
func (l layout) readCells(rows []value, want expected) (cells [][]judge.Number, typo, err error) {
	width := want.Width() + 1
	if l.hidesBasic() {
		width -= want.Height()
	}
	texts := each(rows, func(row value) []value { return items(row, width) })
	if last := len(texts) - 1; l.Layout == notation.CjZj && last > 0 && len(texts[last]) == len(texts[last-1])-1 && len(texts[last-1]) > 0 {
		// The zⱼ row is working, but it holds the objective's value.
		texts = append(texts[:last-1:last-1], slices.Insert(slices.Clone(texts[last]), 0, texts[last-1][0]))
	}
	lengths := each(texts, func(row []value) int { return len(row) })
	if width = slices.Sorted(slices.Values(lengths))[len(lengths)/2]; width < 1 || width == 1 && !l.hidesBasic() || width > 4*want.Width()+2 {
		return nil, nil, errors.New("each row of a tableau needs a number for each column, and its value")
	}
	for i, row := range texts {
		numbers, err := readRow(row, width)
		if err != nil && (typo != nil || len(texts) < 3) {
			return nil, nil, firstError(typo, fmt.Errorf("in row %d, %w", i+1, err))
		} else if err != nil {
			typo = fmt.Errorf("in row %d, %w", i+1, err)
		}
		cells = append(cells, numbers)
	}
	return cells, typo, nil
}

func readRow(row []value, width int) (numbers []judge.Number, err error) {
	numbers = slices.Repeat([]judge.Number{{Omitted: true}}, width)
	if len(row) != width {
		return numbers, fmt.Errorf("there are %d numbers, and the other rows have %d", len(row), width)
	}
	for j, cell := range row {
		if n, fault := judge.ReadNumber(cell.Text); fault == nil {
			numbers[j] = n
		} else {
			err = firstError(err, fault)
		}
	}
	return numbers, err
}

// canonical undoes the layout's order and signs, and divides by the objective's own column if there is one.
// A row has so many variables, unless artificial ones have been dropped.
func (l layout) canonical(cells [][]judge.Number, want expected, variables int) [][]judge.Number {
	if l.objectiveFirst() {
		cells = append(cells[1:len(cells):len(cells)], cells[0])
	}
	signs, last := l.signs(want.Objective().Sense), len(cells)-1
	for i, row := range cells {
		if l.valueFirst() {
			row = append(row[1:len(row):len(row)], row[0])
		}
		for j := range row {
			if isValue := j == len(row)-1; i < last && !isValue && signs.Body || i == last && !isValue && signs.Prices || i == last && isValue && signs.Value {
				row[j].Value = row[j].Value.Neg()
			}
		}
		cells[i] = row
	}
	if z, found := l.objectiveColumn(cells, want, variables); found {
		scale := cells[last][z].Value[0]
		for i := range cells {
			cells[i] = slices.Delete(cells[i], z, z+1)
		}
		for j, cell := range cells[last] {
			cells[last][j].Value = cell.Value.Scale(scale.Inv())
		}
	}
	return cells
}

// objectiveColumn finds a first or last column that is zero but in the objective row, where no variable has such a column.
func (l layout) objectiveColumn(cells [][]judge.Number, want expected, variables int) (int, bool) {
	last, width := len(cells)-1, len(cells[0])-1
	if l.hidesBasic() || width == variables {
		return 0, false
	}
	emptyAt := func(j int) bool {
		return j < want.Width() && !slices.ContainsFunc(judge.Cells(want.Tableau)[:want.Height()], func(row []simplex.Polynomial) bool { return row[j].Sign() != 0 })
	}
	places := []int{width - 1, 0}
	if l.Layout == notation.ZFirst {
		slices.Reverse(places)
	}
	for _, j := range places {
		own := cells[last][j].Value
		if own.IsPlain() && own.Sign() != 0 && (width > variables || !emptyAt(j)) &&
			(l.IsWhole() || own[0].Abs().Equal(rational.Int(1))) &&
			!slices.ContainsFunc(cells[:last], func(row []judge.Number) bool { return row[j].Value.Sign() != 0 }) {
			return j, true
		}
	}
	return 0, false
}

// withBasicColumns adds the columns that the layout hides, as cells that are not judged.
func withBasicColumns(w judge.Written, want expected) []judge.Written {
	names, width := judge.ColumnNames(want.Tableau), len(w.Rows[0])-1
	orders := [][]string{w.Columns}
	if w.Columns == nil {
		orders = nil
		for _, order := range [][]int{slices.Sorted(slices.Values(want.swapped)), want.swapped} {
			if len(order) != width {
				order = slices.DeleteFunc(slices.Clone(order), func(j int) bool { return want.Column(j).Kind == simplex.Artificial })
			}
			orders = append(orders, each(order, func(j int) string { return names[j] }))
		}
	}
	return each(orders, func(order []string) judge.Written {
		if len(order) != width {
			return judge.Written{Rows: w.Rows, Columns: order, Basis: w.Basis}
		}
		return judge.Written{
			Basis:   w.Basis,
			Columns: slices.Concat(each(want.basis, func(j int) string { return names[j] }), order),
			Rows: each(w.Rows, func(row []judge.Number) []judge.Number {
				return slices.Concat(slices.Repeat([]judge.Number{{Omitted: true}}, len(want.basis)), row)
			}),
		}
	})
}
