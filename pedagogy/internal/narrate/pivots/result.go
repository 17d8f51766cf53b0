package pivots

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// resultStep shows the tableau after a pivot, how it was made and what it means.
func (m moment) resultStep(row, column int) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Pivot: #1 replaces #2", entering(t, column), leaving(t, row)), m.to, func(v *screen) {
		v.say(m.showWorking(v, row, column))
		v.say(m.meaning())
		if m.to.iteration == 1 {
			v.tone(lesson.Hint, lesson.Say("Point at any #1 to see the arithmetic that made it.", m.words.Entry))
		}
	})
}

// markPivot marks, in the tableau after it, where a pivot was made.
func (m moment) markPivot(v *screen, row, column int) {
	t := m.Before
	if m.style.HasRowOperations() {
		v.Columns[column] = lesson.Entering
	} else {
		v.Rows[row], v.Columns[t.Basic(row)] = lesson.Entering, lesson.Leaving
	}
	m.light(v, t.Column(t.Basic(row)), scene.Leaving)
}

// showWorking adds a pivot's arithmetic to the table, and returns it in words.
func (m moment) showWorking(v *screen, row, column int) lesson.Text {
	t := m.Before
	working := notation.Working{Style: m.style, Before: t, After: m.After, Row: row, Column: column}
	m.markPivot(v, row, column)
	for i := range t.Height() + 1 {
		v.RowNotes[i] = working.Operation(i)
	}
	if m.style.HasRowOperations() {
		v.RowNotesHead = lesson.Say("Row operation")
	}
	v.Entry = func(i, j int, cell *lesson.Cell) {
		cell.Why = working.Why(i, j)
		if i == row && j == column {
			cell.Role = lesson.Pivot
		}
	}
	in, pivot := entering(t, column), lesson.Marked{Role: lesson.Pivot, Of: m.style.Entry(t, row, column)}
	switch {
	case m.style.IsEquations():
		return lesson.Say("Solve the #1 for #2, and put the result in place of #2 in every other line.", m.style.Row(t, row), in)
	case !m.style.HasRowOperations():
		return lesson.Say("The labels #1 and #2 swap, and the pivot #3 becomes its reciprocal. The rest of its row is divided by it, and the rest of its column by its negative. Every other entry loses its row’s old entry in the pivot column times the new pivot row.", in, leaving(t, row), pivot)
	case m.style.IsWhole():
		return lesson.Say("Combine each other row with the pivot row so that the column of #1 is cleared, scaling to keep whole numbers. A basic variable’s value is its right-hand side divided by its own entry.", in)
	case t.At(row, column).IsOne():
		return lesson.Say("The pivot is #1 already. Multiples of its row clear the rest of the column of #2.", pivot, in)
	}
	return lesson.Say("Divide the pivot row by the pivot, #1. Multiples of the new row then clear the rest of the column of #2.", pivot, in)
}

// meaning says where the event has taken the point and the objective.
func (m moment) meaning() lesson.Text {
	p, t := m.standard.Original, m.After
	point, z, value := narrate.Point(p, m.to.point), objective(t), objectiveValue(t)
	change := t.ObjectiveValue().Cmp(m.Before.ObjectiveValue())
	if t.Symbol() == simplex.Mu {
		return lesson.Sentences(lesson.Say("At $μ = 0$ this basis gives the point #1.", point), m.outside(m.to, false))
	}
	trend := lesson.Say(map[int]string{1: "The objective #1 rises from #2 to #3.", 0: "The objective #1 stays at #3.", -1: "The objective #1 falls from #2 to #3."}[change], z, objectiveValue(m.Before), value)
	if slices.EqualFunc(m.from.point, m.to.point, rational.Number.Equal) {
		if row, _, pivots := m.Pivot(); pivots && m.Before.Value(row).Sign() == 0 {
			return lesson.Say("The pivot is *degenerate*: the basis changes, but the point stays at #1, and #2 at #3.", point, z, value)
		}
		return lesson.Sentences(lesson.Say("The point stays at #1.", point), trend)
	}
	wasOutside := len(narrate.Broken(p, m.from.point)) > 0
	if outside := m.outside(m.to, wasOutside); outside != nil {
		return lesson.Sentences(lesson.Say("The point moves to #1.", point), outside, trend)
	}
	arrival := lesson.Say("The point moves to #1.", point)
	if wasOutside {
		arrival = lesson.Say("The point moves to #1, which is feasible.", point)
	}
	return lesson.Sentences(arrival, trend, tightness(p, m.to.point))
}

func tightness(p lp.Problem, point []rational.Number) lesson.Text {
	tight := narrate.Tight(p, point)
	if len(tight) == 0 {
		return nil
	}
	return lesson.Say(lesson.ByCount(len(tight), "The constraint #1 is tight there.", "The constraints #1 are tight there."), lesson.List(tight))
}
