package tutor

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// grid is a tableau that the student is to write, with a box for each number that its layout shows.
type grid struct{ standing }

// The moves that record how a grid was written.
const (
	exact   = "ok"
	rounded = "rounded"
	// turned is a first phase written as the maximisation of −w.
	turned = "turned"
)

// gridRemark returns what the student should know about how their grid is carried on, or false if the move is no grid.
func (g grid) gridRemark(move string) (lesson.Text, bool) {
	switch move {
	case rounded:
		return lesson.Say("Your decimals are near enough, and the work goes on in exact fractions."), true
	case turned:
		return lesson.Say("Maximising $-#1$ is as good. This page minimises #1, so that #2 has the other signs here.", g.objective(), g.words.Row), true
	}
	return nil, move == exact
}

func (g grid) box(i, j int) box {
	t := g.at.Tableau
	row := g.style.Row(t, i)
	if i == t.Height() && j < t.Width() {
		row = g.style.ObjectiveRow(t)
	}
	label := lesson.Say("the #1 in the #2", g.words.Value, row)
	if j < t.Width() {
		label = lesson.Say("the #1 of #2 in the #3", g.words.Entry, g.name(j), row)
	}
	return box{name: boxName(i, j), label: label, right: g.style.Shown(t, i, j), takesM: i == t.Height() && t.Symbol() == simplex.BigM}
}

// places lists the entries that the layout shows.
func (g grid) places() []judge.Place {
	var places []judge.Place
	g.style.Table(g.at.Tableau, notation.Marks{Order: g.order, Entry: func(i, j int, _ *lesson.Cell) {
		places = append(places, judge.Place{Row: i, Column: j})
	}})
	return places
}

func (g grid) boxesAt(places []judge.Place) []box {
	return seq.Map(places, func(p judge.Place) box { return g.box(p.Row, p.Column) })
}

func (g grid) answer() reply { return filledIn(g.boxesAt(g.places())) }

// table draws the grid with the student's own numbers in it.
func (g grid) table(v *view, marks notation.Marks) lesson.Table {
	t := g.at.Tableau
	marks.Entry = func(i, j int, cell *lesson.Cell) {
		if v.input(g.box(i, j), cell); g.style.IsEquations() && j < t.Width() {
			cell.Text = lesson.TextOf(g.name(j))
		}
	}
	table := g.style.Table(t, marks)
	if g.style.Layout == notation.CjZj { // its zⱼ row would give the numbers away
		cells := table.Body[t.Height()].Cells
		for k, cell := range cells {
			if !cell.Header && cell.Box == nil {
				cells[k].Text, cells[k].Why = nil, nil
			}
		}
	}
	table.Caption = lesson.Say("Your #1", g.words.Tableau)
	return table
}

// solved draws the grid with the right numbers in it.
func (g grid) solved() lesson.Table {
	return g.style.Table(g.at.Tableau, notation.Marks{Order: g.order})
}

// written undoes the layout's signs.
func (g grid) written(read numbers) judge.Written {
	t := g.at.Tableau
	w := judge.Write(t)
	w.Columns = judge.ColumnNames(t)
	for i, row := range w.Rows {
		for j := range row {
			n, shown := read[boxName(i, j)]
			n.Value, n.Omitted = n.Value.Scale(rational.Int(int64(g.style.Sign(t, i, j)))), !shown
			row[j] = n
		}
	}
	return w
}

// judgeBy reads the grid, and asks the judge about it.
func (g grid) judgeBy(r reply, ask func(judge.Written) judge.Ruling) ruling {
	if r.action != check {
		return ruling{}
	}
	places := g.places()
	read, refusal := readBoxes(r, g.boxesAt(places))
	if refusal.refuses() {
		return refusal
	}
	found := ask(g.written(read))
	isTurned := g.isTurned(read, places)
	switch {
	case len(found.Mistakes) > 0:
		if isTurned {
			places = seq.Keep(places, func(p judge.Place) bool { return p.Row < g.at.Tableau.Height() })
		}
		return g.refusal(found.Mistakes, read.differing(g.boxesAt(places)))
	case isTurned:
		return ruling{move: turned}
	case found.Rounded:
		return ruling{move: rounded}
	}
	return ruling{move: exact}
}

// isTurned reports whether the objective row of a first phase has every sign the other way round.
func (g grid) isTurned(read numbers, places []judge.Place) bool {
	signed := seq.Keep(g.boxesAt(seq.Keep(places, func(p judge.Place) bool { return p.Row == g.at.Tableau.Height() })), func(b box) bool { return b.right.Sign() != 0 })
	return g.at.Phase == 1 && len(signed) > 0 && !slices.ContainsFunc(signed, func(b box) bool { return read[b.name].Value.Sign() != -b.right.Sign() })
}

// refusal marks the boxes that the judge blames, and those that only follow from them.
func (g grid) refusal(mistakes []judge.Mistake, differing []string) ruling {
	if k := slices.IndexFunc(mistakes, func(m judge.Mistake) bool { return m.Code == judge.BasisLabel }); k >= 0 {
		// The judge takes rows in any order, and then faults their labels. Here the labels are given.
		row := mistakes[k].Places[0].Row
		text := lesson.Say("The numbers beside #1 look like those of another #2. Keep each #2 beside its own variable.", g.basic(row), g.words.Row)
		return ruling{mistakes: []judge.Mistake{{Code: judge.BasisLabel, Text: text}}, blamed: differing}
	}
	r := ruling{mistakes: mistakes}
	for _, m := range mistakes {
		if len(m.Places) == 0 || m.Places[0].Column == judge.Whole {
			return ruling{mistakes: mistakes, blamed: differing}
		}
		r.blamed = append(r.blamed, seq.Map(m.Places, func(p judge.Place) string { return boxName(p.Row, p.Column) })...)
	}
	if !g.style.IsWhole() { // there a row may be any multiple of ours
		r.carried = seq.Keep(differing, func(name string) bool { return !slices.Contains(r.blamed, name) })
	}
	return r
}
