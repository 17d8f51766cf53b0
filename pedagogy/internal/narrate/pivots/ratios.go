package pivots

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// ratio writes how far row i lets the entering variable grow, as a division of the numbers shown.
func (s *Story) ratio(t simplex.Tableau, i, column int) lesson.Math {
	result, _ := t.Ratio(i, column)
	entry := s.style.Shown(t, i, column).Plain().Abs()
	if t.At(i, column).Sign() < 0 {
		return lesson.M("(#1 - #2) ÷ #3 = #4", t.Column(t.Basic(i)).Cap.Value, t.Value(i).Plain(), t.At(i, column).Abs(), result)
	}
	return lesson.M("#1 ÷ #2 = #3", t.Value(i).Plain().Mul(s.style.Scale(t, i)), entry, result)
}

// noteRatios writes the ratio test in the margin.
func (s *Story) noteRatios(v *screen, t simplex.Tableau, column int) {
	v.RowNotesHead = lesson.Say("Ratio")
	for i := range t.Height() {
		v.RowNotes[i] = lesson.Say("no limit")
		if _, limits := t.Ratio(i, column); limits {
			v.RowNotes[i] = lesson.TextOf(s.ratio(t, i, column))
		}
	}
}

// skipped explains the rows that set no limit.
func (s *Story) skipped(t simplex.Tableau, column int) lesson.Text {
	withSign := func(sign int) []int {
		return seq.Where(t.Height(), func(i int) bool {
			_, limits := t.Ratio(i, column)
			return !limits && t.At(i, column).Sign() == sign
		})
	}
	var sentences []lesson.Text
	if rows := withSign(0); len(rows) > 0 {
		sentences = append(sentences, lesson.Say(lesson.ByCount(len(rows),
			"#1 sets no limit: its #2 is 0, so it does not change.", "#1 set no limit: their #3 are 0, so they do not change."),
			basics(t, rows), s.words.Entry, s.words.Entries))
	}
	if rows := withSign(-1); len(rows) > 0 {
		sentences = append(sentences, lesson.Say(lesson.ByCount(len(rows),
			"#1 sets no limit: its #2 is #4, so it only grows.", "#1 set no limit: their #3 are #4, so they only grow."),
			basics(t, rows), s.words.Entry, s.words.Entries, s.words.Freeing))
	}
	return lesson.Sentences(sentences...)
}

// ratioStep explains which row leaves in a primal pivot.
func (m moment) ratioStep(row, column int, choice simplex.Choice) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Ratio test: #1 leaves", leaving(t, row)), m.from, func(v *screen) {
		in, out := m.enters(v, t, column), m.leaves(v, t, row)
		m.noteRatios(v, t, column)
		m.showMove(v)
		reach, _ := t.Ratio(row, column)
		var first lesson.Text
		switch {
		case t.At(row, column).Sign() < 0:
			first = lesson.Say("As #1 grows, so does #2, and it reaches its upper bound #4 at $#1 = #3$. No limit comes sooner.", in, out, m.ratio(t, row, column), t.Column(t.Basic(row)).Cap.Value)
		case reach.IsZero():
			first = lesson.Say("#2 is zero already, and would turn negative as soon as #1 grew: its ratio is $#3$.", in, out, m.ratio(t, row, column))
		case len(t.Blocking(column)) > 1:
			first = lesson.Say("As #1 grows, #2 reaches zero at $#1 = #3$, and no limit comes sooner.", in, out, m.ratio(t, row, column))
		default:
			first = lesson.Say("As #1 grows, #2 is the first to reach zero, at $#1 = #3$.", in, out, m.ratio(t, row, column))
		}
		var own lesson.Text
		if limit := t.Column(column).Cap; limit != nil {
			own = lesson.Say("The upper bound of #1 itself, #2, is further off.", in, limit.Value)
		}
		v.say(first, own, m.tie(row, column, choice))
		v.say(m.skipped(t, column))
	})
}

func (m moment) showMove(v *screen) {
	if from, to := narrate.Floats(m.from.point), narrate.Floats(m.to.point); !slices.Equal(from, to) {
		v.overlay.Move = [][]float64{from, to}
	}
}

func (m moment) tie(row, column int, choice simplex.Choice) lesson.Text {
	t := m.Before
	tied := t.Blocking(column)
	switch {
	case len(tied) == 1:
		return nil
	case m.hasAuxiliary() && t.Column(t.Basic(row)).Kind == simplex.Artificial:
		return lesson.Say("The variables #1 tie. We let #2 leave, since that brings it to zero for good.", basics(t, tied), leaving(t, row))
	case choice.Rule == simplex.Bland:
		return lesson.Say("The variables #1 tie. Bland’s rule takes the one that comes first among the variables.", basics(t, tied))
	case choice.Rule == simplex.Lexicographic:
		if _, used := choice.TieBreak(t, column); len(used) > 0 {
			return lesson.Say(lesson.ByCount(len(used),
				"The variables #1 tie. The lexicographic rule repeats the ratio test on those rows with the full tableau’s column of #2 in place of the values, and that picks #3.",
				"The variables #1 tie. The lexicographic rule repeats the ratio test on those rows with the full tableau’s columns of #2 in turn in place of the values, and that picks #3."),
				basics(t, tied), names(t, used), leaving(t, row))
		}
	}
	return lesson.Say("The variables #1 tie, and we take the topmost.", basics(t, tied))
}

// noteDualRatios writes the dual ratio test below the table.
func (s *Story) noteDualRatios(v *screen, t simplex.Tableau, row int) {
	v.ColumnNotesHead = lesson.Say("ratio")
	for j := range t.Width() {
		if _, counts := t.DualRatio(row, j); counts {
			v.ColumnNotes[j] = lesson.TextOf(s.style.Shown(t, t.Height(), j).Plain().Div(s.style.Shown(t, row, j).Plain()).Abs())
		}
	}
}

// dualRatio writes the division that makes column j's dual ratio.
func (s *Story) dualRatio(t simplex.Tableau, row, j int) lesson.Math {
	price, entry := s.style.Shown(t, t.Height(), j).Plain().Abs(), s.style.Shown(t, row, j).Plain().Abs()
	return lesson.M("#1 ÷ #2 = #3", price, entry, price.Div(entry))
}

// dualRatioWords explains which column enters in a dual pivot on t.
func (s *Story) dualRatioWords(t simplex.Tableau, row, column int) lesson.Text {
	usable := seq.Where(t.Width(), func(j int) bool { return t.At(row, j).Sign() < 0 })
	if len(usable) == 1 {
		return lesson.Say("Only a variable with a #1 #2 in the #3 can raise #4, and #5 is the only one.",
			s.words.Freeing, s.words.Entry, s.style.Row(t, row), leaving(t, row), entering(t, column))
	}
	var tie lesson.Text
	if tied := t.DualBlocking(row); len(tied) > 1 {
		tie = lesson.Say("The variables #1 tie, and we take the one that comes first among the variables.", names(t, tied))
	}
	return lesson.Sentences(
		lesson.Say("Only a variable with a #1 #2 in the #3 can raise #4: here #5.", s.words.Freeing, s.words.Entry, s.style.Row(t, row), leaving(t, row), names(t, usable)),
		lesson.Say("For each, divide its #1 in the #2 by that in the #3, ignoring signs.", s.words.Entry, s.style.ObjectiveRow(t), s.style.Row(t, row)),
		lesson.Say("The smallest ratio is that of #1, $#2$; a larger one would make some #3 of the #4 #5.", entering(t, column), s.dualRatio(t, row, column), s.words.Entry, s.style.ObjectiveRow(t), s.style.Improving(t)),
		tie)
}

func (m moment) dualPivot(a simplex.DualPivot) []lesson.Step {
	t := m.Before
	choose := m.step(lesson.Say("#1 leaves", leaving(t, a.Row)), m.from, func(v *screen) {
		out, negative := m.leaves(v, t, a.Row), t.Violated()
		value := notation.Number(t.Value(a.Row), notation.Symbol(t))
		switch tied := a.Choice.DualLeaving(t); {
		case len(negative) == 1:
			v.say(lesson.Say("$#1 = #2$ is the only negative basic variable, so it leaves: the pivot will raise it to zero.", out, value))
		case a.Choice.Rule == simplex.Bland:
			v.say(lesson.Say("#1 are negative. Bland’s rule takes the one that comes first among the variables, #2. The pivot will raise it to zero.", values(t, negative), out))
		case len(tied) > 1:
			v.say(lesson.Say("#1 tie as the most negative, and we take the topmost, #2. The pivot will raise it to zero.", values(t, tied), out))
		default:
			v.say(lesson.Say("#1 are negative. The most negative, #2, leaves: the pivot will raise it to zero.", values(t, negative), out))
		}
	})
	test := m.step(lesson.Say("Dual ratio test: #1 enters", entering(t, a.Column)), m.from, func(v *screen) {
		m.leaves(v, t, a.Row)
		m.enters(v, t, a.Column)
		m.noteDualRatios(v, t, a.Row)
		m.showMove(v)
		v.say(m.dualRatioWords(t, a.Row, a.Column))
	})
	return []lesson.Step{choose, test, m.resultStep(a.Row, a.Column)}
}

func (m moment) primalPivot(row, column int, choice simplex.Choice) []lesson.Step {
	return []lesson.Step{m.enteringStep(column, choice), m.ratioStep(row, column, choice), m.resultStep(row, column)}
}
