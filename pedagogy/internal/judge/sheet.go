package judge

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Written is a tableau as a student wrote it, in the canonical layout. The
// constraint rows may be in any order, and the columns of artificial variables
// that are not basic may be left out.
type Written struct {
	Rows [][]Number
	// Columns, which may be nil, names the variables in the order that they were written.
	Columns []string
	// Basis, which may be nil, holds the label of each constraint row.
	Basis []string
}

// Write returns a tableau as a faultless student would write it.
func Write(t simplex.Tableau) Written {
	w := Written{Basis: each(t.Height(), func(i int) string { return t.Column(t.Basic(i)).Name })}
	for _, row := range Cells(t) {
		w.Rows = append(w.Rows, each(len(row), func(j int) Number { return Exactly(row[j]) }))
	}
	return w
}

// is reports whether the numbers are exactly the tableau's, in its order. Most work is, and needs no closer look.
func (w Written) is(t simplex.Tableau) bool {
	return slices.EqualFunc(w.Rows, Cells(t), func(row []Number, want []simplex.Polynomial) bool { return slices.EqualFunc(row, want, Number.Is) })
}

// sheet is a written tableau laid over the one that is wanted, cell for cell.
type sheet struct {
	*Judge
	cells  [][]Number        // divided by their rows' scales
	scales []rational.Number // the multiple of each row that was written
	labels []string
	order  []int // for each written row, the wanted tableau's row

	t       simplex.Tableau // the wanted tableau, in the written order
	want    grid
	carried grid // what the student goes on from
	// loose means that the numbers come from rounded ones, so whole ones may be rounded too.
	loose, rounded bool
	blurred        bool // as in Position
	mistakes       []Mistake
}

// lay fits what was written over the wanted tableau, or says why it does not fit.
func (j *Judge) lay(w Written, want simplex.Tableau, turned bool) (*sheet, []Mistake) {
	if len(w.Rows) != want.Height()+1 {
		return nil, unplaced(WrongShape, lesson.Say("The tableau should have #1 rows, the objective row included, but it has #2.", want.Height()+1, len(w.Rows)))
	}
	s := &sheet{Judge: j, labels: w.Basis}
	columns, fault := writtenColumns(w, want)
	if fault != nil {
		return nil, unplaced(WrongShape, fault)
	}
	for i, row := range w.Rows {
		if len(row) != len(columns)+1 {
			return nil, unplaced(WrongShape, lesson.Say("Row #1 should have #2 numbers, one for each of #3 and one for its value, but it has #4.",
				i+1, len(columns)+1, lesson.List(each(len(columns), func(k int) lesson.Name { return name(want, columns[k]) })), len(row)))
		}
		cells := each(want.Width()+1, func(int) Number { return Number{Omitted: true} })
		for k, column := range columns {
			cells[column] = row[k]
		}
		cells[want.Width()] = row[len(columns)]
		s.cells = append(s.cells, cells)
	}
	if len(s.labels) != 0 && len(s.labels) != want.Height() {
		return nil, unplaced(WrongShape, lesson.Say("The basis should name #1 variables, one for each constraint row, but it names #2.", want.Height(), len(s.labels)))
	}
	s.order = s.matchRows(want)
	s.t = reordered(want, s.order)
	s.want, s.carried = Cells(s.t), Cells(s.t)
	for i := range s.cells {
		sign := rational.Int(1)
		if turned && i == want.Height() {
			sign = sign.Neg()
		}
		s.scales = append(s.scales, sign.Mul(j.scaleOf(divided(s.cells[i], sign), s.want[i])))
		s.cells[i] = divided(s.cells[i], s.scales[i])
	}
	return s, nil
}

// writtenColumns returns the wanted tableau's column for each written one.
func writtenColumns(w Written, want simplex.Tableau) ([]int, lesson.Text) {
	needed := func(j int) bool { return !isArtificial(want, j) || isBasic(want, j) }
	if w.Columns == nil {
		if kept := where(want.Width(), needed); len(w.Rows[0]) == len(kept)+1 {
			return kept, nil
		}
		return each(want.Width(), func(j int) int { return j }), nil
	}
	var columns []int
	for _, label := range w.Columns {
		j, found := FindName(ColumnNames(want), label)
		if !found || slices.Contains(columns, j) {
			return nil, lesson.Say("The column “#1” is not expected here. The variables are #2.", label, variableList(want))
		}
		columns = append(columns, j)
	}
	for _, j := range where(want.Width(), needed) {
		if !slices.Contains(columns, j) {
			return nil, lesson.Say("The tableau has no column for #1.", name(want, j))
		}
	}
	return columns, nil
}

func variableList(t simplex.Tableau) lesson.Text {
	return lesson.List(each(t.Width(), func(j int) lesson.Name { return name(t, j) }))
}

func divided(row []Number, scale rational.Number) []Number {
	if scale.IsOne() {
		return row
	}
	return each(len(row), func(j int) Number {
		n := row[j]
		n.Value = n.Value.Scale(scale.Inv())
		return n
	})
}

// scaleOf returns the positive multiple of the wanted row that explains most of the written one.
func (j *Judge) scaleOf(row []Number, want []simplex.Polynomial) rational.Number {
	best := rational.Int(1)
	if !j.Scaled {
		return best
	}
	most := j.agreeing(row, want)
	for k, cell := range row {
		if most == len(row) || want[k][0].IsZero() || cell.Value[0].Sign() != want[k][0].Sign() {
			continue
		}
		scale := cell.Value[0].Div(want[k][0])
		if count := j.agreeing(divided(row, scale), want); count > most {
			best, most = scale, count
		}
	}
	return best
}

func (j *Judge) agreeing(row []Number, want []simplex.Polynomial) int {
	count := 0
	for k, cell := range row {
		if cell.Agrees(want[k], j.Tolerance) {
			count++
		}
	}
	return count
}

// matchRows finds the wanted row for each written one. Rows that nothing identifies keep their order.
func (s *sheet) matchRows(t simplex.Tableau) []int {
	height, want := t.Height(), Cells(t)
	misses := each(height, func(k int) []int {
		return each(height, func(i int) int {
			return t.Width() + 1 - s.agreeing(divided(s.cells[k], s.scaleOf(s.cells[k], want[i])), want[i])
		})
	})
	// A row is told by its basic variable too: that is the one basic column in which it is not zero.
	holdsOnly := func(k, i int) bool {
		return slices.Equal(where(height, func(other int) bool { return s.cells[k][t.Basic(other)].Value.Sign() != 0 }), []int{i})
	}
	order := each(height, func(int) int { return Whole })
	assign := func(fits func(k, i int) bool) {
		for shift := range height { // a row's own place is tried first
			for k := range height {
				if i := (k + shift) % height; order[k] == Whole && !slices.Contains(order, i) && fits(k, i) {
					order[k] = i
				}
			}
		}
	}
	assign(func(k, i int) bool { return misses[k][i] == 0 })
	assign(holdsOnly)
	assign(func(k, i int) bool { return misses[k][i] == 1 })
	assign(func(k, i int) bool { return len(s.labels) > 0 && s.labelled(k, t, i) })
	assign(func(int, int) bool { return true })
	return order
}

func (s *sheet) labelled(k int, t simplex.Tableau, i int) bool {
	j, found := FindName(ColumnNames(t), s.labels[k])
	return found && j == t.Basic(i)
}

// near reports whether a cell is the value, as nearly as it need be.
func (s *sheet) near(i, j int, value simplex.Polynomial) bool {
	cell := s.cells[i][j]
	cell.Decimal = cell.Decimal || s.loose
	if s.blurred { // the slip has cost already, so a hundredth more is allowed for what its rounding has grown into
		cell.Decimal = true
		return cell.Agrees(value, s.Tolerance.Add(rational.Max(value[0].Abs(), rational.Int(1)).Div(rational.Int(100))))
	}
	return cell.Agrees(value, s.Tolerance)
}

func (s *sheet) rowIs(i int, row []simplex.Polynomial) bool {
	return len(where(len(row), func(j int) bool { return !s.near(i, j, row[j]) })) == 0
}

// wrong returns the cells of a row that agree neither with what is wanted nor with any of the other rows.
func (s *sheet) wrong(i int, others ...[]simplex.Polynomial) []int {
	return where(len(s.want[i]), func(j int) bool {
		if s.near(i, j, s.want[i][j]) || slices.ContainsFunc(others, func(row []simplex.Polynomial) bool { return s.near(i, j, row[j]) }) {
			s.rounded = s.rounded || !s.cells[i][j].Is(s.want[i][j]) && (s.loose || s.cells[i][j].Decimal)
			return false
		}
		return true
	})
}

// keep carries the student's own numbers in those cells into the next step.
func (s *sheet) keep(i int, columns []int) {
	for _, j := range columns {
		s.carried[i][j] = s.cells[i][j].Value
	}
}

// blame records a mistake in some cells of a row.
func (s *sheet) blame(code Code, cause Cause, i int, columns []int, sentences ...lesson.Text) {
	s.keep(i, columns)
	places := each(len(columns), func(k int) Place { return Place{i, columns[k]} })
	s.mistakes = append(s.mistakes, Mistake{code, cause, places, lesson.Sentences(sentences...)})
}

// blameOnce is blame for a habit: doing the same in another row is the same mistake.
func (s *sheet) blameOnce(code Code, cause Cause, i int, columns []int, sentences ...lesson.Text) {
	s.blame(code, cause, i, columns, sentences...)
	last := len(s.mistakes) - 1
	if k := slices.IndexFunc(s.mistakes, func(m Mistake) bool { return m.Code == code && m.Cause == cause }); k < last {
		s.mistakes[k].Places = append(s.mistakes[k].Places, s.mistakes[last].Places...)
		s.mistakes[k].Text = lesson.Sentences(s.mistakes[k].Text, lesson.Say("The same happened in #1.", rowName(s.t, i)))
		s.mistakes = s.mistakes[:last]
	}
}

// shown is a canonical value as it stands in that cell of the student's own tableau.
func (s *sheet) shown(i, j int, value simplex.Polynomial) simplex.Polynomial {
	return value.Scale(s.scales[i].Mul(s.sign(s.t, i, j)))
}

func (s *sheet) written(i, j int) lesson.Math {
	cell := s.cells[i][j]
	cell.Value = s.shown(i, j, cell.Value)
	return cell.Math()
}

// shouldBe says "the entry for x in the row of y should be 3, not 4".
func (s *sheet) shouldBe(i, j int) lesson.Text {
	return lesson.Say("#1 should be #2, not #3", cellName(s.t, i, j), Show(s.shown(i, j, s.want[i][j])), s.written(i, j))
}

// checkLabels compares the rows' labels with the basis.
func (s *sheet) checkLabels() {
	for i, label := range s.labels {
		if !s.labelled(i, s.t, i) {
			s.mistakes = append(s.mistakes, mistake(BasisLabel, "", Place{i, Whole},
				lesson.Say("Row #1 is labelled “#2”, but its basic variable is now #3.", i+1, label, basicName(s.t, i)))...)
			return
		}
	}
}

// ruling closes the sheet. Right is the position that a faultless student would be in.
func (s *sheet) ruling(right Position) Ruling {
	if r, broken := s.tooManySlips(right); broken {
		return r
	}
	s.checkLabels()
	for _, m := range s.mistakes {
		right.blurred = right.blurred || slices.ContainsFunc(m.Places, func(at Place) bool { return at.Column != Whole && s.cells[at.Row][at.Column].Decimal })
	}
	next := right.holding(refilled(s.t, s.carried))
	if s.rounded {
		next.typed = Cells(next.Tableau)
		for i, row := range s.cells {
			for j, cell := range row {
				if !cell.Is(s.carried[i][j]) {
					next.typed[i][j] = cell.Value
				}
			}
		}
	}
	return Ruling{Mistakes: s.mistakes, Next: next, Rounded: s.rounded}
}

// tooManySlips refuses to follow a tableau with more unexplained entries than
// slips account for: more than three, and more than a fifth of all.
func (s *sheet) tooManySlips(right Position) (Ruling, bool) {
	var slips []Place
	for _, m := range s.mistakes {
		if (m.Code == Arithmetic || m.Code == Miscopied) && m.Cause == "" {
			slips = append(slips, m.Places...)
		}
	}
	if len(slips) <= max(3, len(s.want)*len(s.want[0])/5) {
		return Ruling{}, false
	}
	text := lesson.Say("This tableau does not follow from what came before: #1 of its entries are wrong. For one, #2.", len(slips), s.shouldBe(slips[0].Row, slips[0].Column))
	if i := slips[0].Row; i < len(s.labels) && !s.labelled(i, s.t, i) {
		text = lesson.Sentences(text, lesson.Say("That is the row that you have labelled “#1”.", s.labels[i]))
	}
	return Ruling{Mistakes: []Mistake{{Code: DoesNotFollow, Places: slips, Text: text}}, Next: right, Broken: true}, true
}
