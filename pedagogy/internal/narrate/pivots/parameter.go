package pivots

import (
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// The steps of the self-dual method.

func (m moment) perturbation() lesson.Step {
	return m.step(lesson.Say("Add a parameter $μ$"), m.to, func(v *screen) {
		v.say(lesson.Say(narrate.BySense(m.After.Objective().Sense,
			"Add $μ$ to the value of each basic variable, and take $μ$ off the objective coefficient of each nonbasic one.",
			"Add $μ$ to the value of each basic variable, and to the objective coefficient of each nonbasic one.")),
			lesson.Say("For large $μ$ no value is negative and no column improves #1, so the #2 is optimal. We now lower $μ$ to zero, and pivot whenever it would stop being so.", objective(m.After), m.words.Tableau))
	})
}

// noteThresholds writes, for each value and objective entry, the μ below which it turns the wrong way.
func (m moment) noteThresholds(v *screen) {
	t := m.Before
	v.RowNotesHead, v.ColumnNotesHead = lesson.Say("Needs"), lesson.Say("needs")
	for i := range t.Height() {
		if mu, ok := t.Value(i).Threshold(); ok {
			v.RowNotes[i] = lesson.Say("$μ ≥ #1$", mu)
		}
	}
	for j := range t.Width() {
		if mu, ok := t.Gain(j).Neg().Threshold(); ok {
			v.ColumnNotes[j] = lesson.Say("$μ ≥ #1$", mu)
		}
	}
}

func (m moment) columnThreshold(v *screen, column int, mu rational.Number) lesson.Text {
	t := m.Before
	m.noteThresholds(v)
	return lesson.Say("The #1 stays optimal as $μ$ falls to #2. Below that, the #4 of #3 in the #5, #6, turns #7, so #3 improves #8.",
		m.words.Tableau, mu, m.enters(v, t, column), m.words.Entry, m.style.ObjectiveRow(t), m.style.Entry(t, t.Height(), column), m.style.Improving(t), objective(t))
}

func (m moment) parametricPivot(a simplex.ParametricPivot) []lesson.Step {
	t, fixed := m.Before, m.from
	fixed.Tableau = t.WithSymbolAt(a.Mu)
	shownAt := lesson.Say("Here is the #1 at $μ = #2$.", m.words.Tableau, a.Mu)
	if a.Dual {
		choose := m.step(lesson.Say("At $μ = #1$, #2 leaves", a.Mu, leaving(t, a.Row)), m.from, func(v *screen) {
			m.noteThresholds(v)
			v.say(lesson.Say("The #1 stays optimal as $μ$ falls to #2. Below that, $#3 = #4$ turns negative, which calls for a dual pivot.",
				m.words.Tableau, a.Mu, m.leaves(v, t, a.Row), notation.Number(t.Value(a.Row), notation.Symbol(t))))
		})
		test := m.step(lesson.Say("Dual ratio test: #1 enters", entering(t, a.Column)), fixed, func(v *screen) {
			m.leaves(v, t, a.Row)
			m.enters(v, t, a.Column)
			m.noteDualRatios(v, fixed.Tableau, a.Row)
			v.say(shownAt, m.dualRatioWords(fixed.Tableau, a.Row, a.Column))
		})
		return []lesson.Step{choose, test, m.resultStep(a.Row, a.Column)}
	}
	choose := m.step(lesson.Say("At $μ = #1$, #2 enters", a.Mu, entering(t, a.Column)), m.from, func(v *screen) {
		v.say(m.columnThreshold(v, a.Column, a.Mu), lesson.Say("That calls for a primal pivot."))
	})
	test := m.step(lesson.Say("Ratio test: #1 leaves", leaving(t, a.Row)), fixed, func(v *screen) {
		m.noteRatios(v, fixed.Tableau, a.Column)
		v.say(shownAt, lesson.Say("As #1 grows, no basic variable reaches zero sooner than #2, at $#1 = #3$.", m.enters(v, t, a.Column), m.leaves(v, t, a.Row), m.ratio(fixed.Tableau, a.Row, a.Column)))
		v.say(m.skipped(fixed.Tableau, a.Column))
	})
	return []lesson.Step{choose, test, m.resultStep(a.Row, a.Column)}
}

func (m moment) openColumn(a simplex.OpenColumn) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("At $μ = #1$, nothing stops #2", a.Mu, entering(t, a.Column)), m.from, func(v *screen) {
		v.say(m.columnThreshold(v, a.Column, a.Mu))
		v.say(lesson.Say("No #1 limits it, so the problem has no optimum. It is unbounded if it has any feasible point at all, and otherwise infeasible.", m.words.Row))
	})
}

func (m moment) parameterGone() lesson.Step {
	return m.step(lesson.Say("Set $μ = 0$"), m.to, func(v *screen) {
		switch next := m.trace.Events[m.to.index].Action.(type) {
		case simplex.Optimal:
			v.say(lesson.Say("Nothing turns the wrong way as $μ$ falls to zero. At $μ = 0$ the #1 is that of the original problem.", m.words.Tableau))
		case simplex.InfeasibleRow:
			t := m.Before
			v.say(lesson.Say("As $μ$ falls, $#1 = #2$ turns negative, and no variable can raise it. So we look at the original problem, where $μ = 0$.",
				m.leaves(v, t, next.Row), notation.Number(t.Value(next.Row), notation.Symbol(t))))
		default:
			v.say(lesson.Say("At $μ = 0$ the #1 is that of the original problem, and no basic variable is negative.", m.words.Tableau))
		}
	})
}

func (m moment) rayHolds() lesson.Step {
	return m.step(lesson.Say("There is a feasible point"), m.from, func(v *screen) {
		v.overlay.Ray = narrate.Floats(m.Solution().Ray)
		v.say(lesson.Say("#1 is feasible. The direction that nothing stopped improves #2 without limit from any feasible point, so the problem is unbounded.",
			narrate.Point(m.standard.Original, m.from.point), m.Frame.Z))
	})
}
