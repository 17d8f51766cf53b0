package duality

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

func (m mirror) setUp() []lesson.Step {
	steps := append([]lesson.Step{m.Opening(lesson.Say("Every basis of a problem has a twin in its dual. We make each pivot in both problems, and see that solving one solves the other."))}, m.Rewriting(m.form.standard)...)
	if slices.ContainsFunc(m.form.signs, func(sign rational.Number) bool { return !sign.IsOne() }) {
		steps = append(steps, study.Step(narrate.SetUp, lesson.Say("Make every row point the same way"), func() []lesson.Block {
			how := lesson.Say("The mirror is clearest when every row reads #1. A row that reads the other way is multiplied by $-1$.", narrate.BySense[lesson.Operator](m.Problem.Sense, "≤", "≥"))
			if len(m.form.Rows) > len(m.form.standard.Problem.Rows) {
				how = lesson.Sentences(how, lesson.Say("An equation becomes two rows: itself, and itself times $-1$."))
			}
			return study.Blocks(narrate.Statement(m.form.Problem, m.Z), lesson.Paragraph(how), m.Picture(scene.Overlay{Level: true}))
		}))
	}
	return append(steps,
		study.Step(narrate.SetUp, lesson.Say("Its dual"), func() []lesson.Block {
			picture := study.Captioned(m.dual.Picture(scene.Overlay{Level: true}), lesson.Say("The dual’s region."))
			return study.Blocks(narrate.Statement(m.dual.Problem, m.dual.Z), lesson.Paragraph(lesson.Say("The dual has a variable for each row of the primal, and a row for each variable.")), picture)
		}),
		study.Step(narrate.SetUp, lesson.Say("Every variable has a partner"), m.partners))
}

func (m mirror) partners() []lesson.Block {
	t := m.twins[0]
	own, theirs := []any{"Primal"}, []any{"Dual"}
	for j := range t.primal.Width() {
		own, theirs = append(own, notation.Name(t.primal, j)), append(theirs, notation.Name(t.dual, m.partner(j)))
	}
	return study.Blocks(lesson.Table{Caption: lesson.Say("The partners"), Head: lesson.Headings(own...), Body: []lesson.TableRow{lesson.Cells(theirs...)}},
		lesson.Paragraph(lesson.Say("Give each row of each problem a slack, after multiplying the $≥$ rows by $-1$. A variable’s partner is the slack of its row in the other problem.")),
		lesson.Paragraph(lesson.Say("In twin bases, just one of each pair is basic. Leave out the basic columns, and each row of one #1 is a column of the other, but for signs. So each problem’s values can be read in the other’s objective.", m.style.Words().Tableau)),
		m.pictures(t))
}

func (m mirror) pictures(t twin) []lesson.Block {
	optimal := t.primal.IsFeasible() && t.dual.IsFeasible()
	primal := m.Picture(scene.Overlay{Path: t.primalPath, Here: m.point(t), Level: true, Optimal: optimal})
	dual := m.dual.Picture(scene.Overlay{Path: t.dualPath, Here: t.dual.Point(), Level: true, Optimal: optimal})
	aspect := 0.0
	if len(primal) > 0 && len(dual) > 0 {
		aspect = scene.Wide
	}
	return study.Blocks(study.Stacked(primal, aspect, "Primal"), study.Stacked(dual, aspect, "Dual"))
}

// tableaux draws both, with a primal row and a primal column marked in each. Either may be −1 for none.
func (m mirror) tableaux(t twin, row, column int) []lesson.Block {
	own := notation.Marks{Rows: map[int]lesson.Role{}, Columns: map[int]lesson.Role{}, Order: t.primalOrder}
	theirs := notation.Marks{Rows: map[int]lesson.Role{}, Columns: map[int]lesson.Role{}, Order: t.dualOrder}
	if row >= 0 {
		own.Rows[row], theirs.Columns[m.partner(t.primal.Basic(row))] = lesson.Leaving, lesson.Entering
	}
	if column >= 0 {
		own.Columns[column], theirs.Rows[m.dualRow(t, column)] = lesson.Entering, lesson.Leaving
	}
	own.RowNotesHead, theirs.RowNotesHead = lesson.Say("primal"), lesson.Say("dual")
	primal, dual := m.style.Table(t.primal, own), m.style.Table(t.dual, theirs)
	primal.Caption, dual.Caption = lesson.Say("The primal #1", m.style.Words().Tableau), lesson.Say("The dual #1", m.style.Words().Tableau)
	return study.Blocks(primal, dual)
}

func (m mirror) pivotSteps() (steps []lesson.Step) {
	for k, t := range m.twins[:len(m.twins)-1] {
		row, column, _ := t.event.Pivot()
		steps = append(steps, study.Step("Pivots", lesson.Say("Pivot #1, in both problems", k+1), func() []lesson.Block {
			var news lesson.Text
			if t.cycled {
				news = lesson.Say("We have been at these bases before, so the rule is *cycling*. Bland’s rule, which cannot cycle, takes over.")
			}
			return study.Blocks(m.tableaux(t, row, column), lesson.Toned(lesson.Warning, news), lesson.Paragraph(m.pivot(t, row, column)), m.pictures(t))
		}))
	}
	return append(steps, study.Step("Pivots", lesson.Say("Both problems are settled"), m.finish))
}

func (m mirror) pivot(t twin, row, column int) lesson.Text {
	in := func(name lesson.Name) lesson.Math { return lesson.Marked{Role: lesson.Entering, Of: name} }
	out := func(name lesson.Name) lesson.Math { return lesson.Marked{Role: lesson.Leaving, Of: name} }
	moves := lesson.Say("In the primal, #1 enters and #2 leaves. In the dual their partners do the opposite: #3 leaves and #4 enters.",
		in(notation.Name(t.primal, column)), out(notation.Basic(t.primal, row)), out(notation.Name(t.dual, m.partner(column))), in(notation.Name(t.dual, m.partner(t.primal.Basic(row)))))
	_, isDual := t.event.Action.(simplex.DualPivot)
	switch {
	case !isDual:
		return lesson.Sentences(moves, lesson.Say("This simplex pivot in the primal is a dual simplex pivot in the dual."))
	case t.dual.IsFeasible() && t.event.Phase == 2:
		return lesson.Sentences(moves, lesson.Say("This dual simplex pivot in the primal is an ordinary simplex pivot in the dual."))
	}
	return lesson.Sentences(moves, lesson.Say("Neither problem began feasible, so this pivot only works towards a feasible primal."))
}

func (m mirror) finish() []lesson.Block {
	t, row, column := m.twins[len(m.twins)-1], -1, -1
	verdict := lesson.Say("Both bases are feasible, so both are optimal, with $#1 = #2 = #3$. The dual’s solution is #4.", m.Z, m.dual.Z, m.Problem.Value(m.point(t)), narrate.Point(m.dual.Problem, t.dual.Point()))
	switch a := t.event.Action.(type) {
	case simplex.Unbounded:
		column = a.Column
		verdict = lesson.Say("Nothing stops #1, so the primal is unbounded. In the dual, the same numbers say that #2 can never reach zero: the dual is infeasible.", notation.Name(t.primal, column), notation.Name(t.dual, m.partner(column)))
	case simplex.InfeasibleRow:
		row = a.Row
		pattern := "#1 can never reach zero, so the primal is infeasible. In the dual, the same numbers say that nothing stops #2: if the dual is feasible at all, it is unbounded."
		if t.dual.IsFeasible() {
			pattern = "#1 can never reach zero, so the primal is infeasible. In the dual, the same numbers say that nothing stops #2: the dual is unbounded."
		}
		verdict = lesson.Say(pattern, notation.Basic(t.primal, row), notation.Name(t.dual, m.partner(t.primal.Basic(row))))
	}
	return study.Blocks(m.tableaux(t, row, column), lesson.Paragraph(verdict), m.pictures(t))
}
