package pivots

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// ownPivot shows where the reader's pivot leads.
func (m moment) ownPivot(a simplex.OwnPivot) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Your pivot: #1 replaces #2", entering(t, a.Column), leaving(t, a.Row)), m.to, func(v *screen) {
		m.showWorking(v, a.Row, a.Column)
		v.say(m.meaning())
		if a.Dual {
			m.judgeDual(v, a)
		} else {
			m.judgePrimal(v, a)
		}
		v.words = append(v.words, lesson.Links{
			{Label: lesson.Say("Continue from here"), Step: m.shownAt[m.to.index] + 1},
			{Label: lesson.Say("Take this pivot back"), Step: m.shownAt[m.from.index], Set: map[string]string{"moves": writeMoves(m.movesBefore(m.from.index))}},
		})
	})
}

func (m moment) judgePrimal(v *screen, a simplex.OwnPivot) {
	t, after := m.Before, m.After
	if violated := after.Violated(); len(violated) > 0 {
		for _, i := range violated {
			v.Rows[i] = lesson.Wrong
		}
		v.tone(lesson.Warning, lesson.Say("The basis is not feasible: #1.", m.violations(violated)), m.whyInfeasible(a))
		return
	}
	switch gain := t.Gain(a.Column).Sign(); {
	case !t.IsFeasible():
		v.say(lesson.Say("The basis is feasible again."))
	case t.At(a.Row, a.Column).Sign() < 0:
		v.say(lesson.Say("The pivot #1 is #2, which the ratio test skips. It does no harm here only because #3 was zero.", m.words.Entry, m.words.Freeing, leaving(t, a.Row)))
	case gain > 0:
		v.say(lesson.Say("This is a valid simplex pivot: the column improves #1, and the #2 passes the ratio test.", objective(t), m.words.Row))
	case gain == 0:
		v.say(lesson.Say("The basis stays feasible, but #1 has no effect on #2, so the method would not choose it.", entering(t, a.Column), objective(t)))
	default:
		v.tone(lesson.Warning, lesson.Say("The basis stays feasible, but the method would not choose #1: only a column with a #2 #3 in the #4 improves #5.",
			entering(t, a.Column), m.style.Improving(t), m.words.Entry, m.style.ObjectiveRow(t), objective(t)))
	}
}

func (m moment) violations(rows []int) lesson.Text {
	t := m.After
	list := make([]lesson.Text, len(rows))
	for k, i := range rows {
		list[k] = lesson.Say("#1 is negative", values(t, []int{i}))
		if t.Value(i).Sign() > 0 {
			list[k] = lesson.Say("#1 is above its upper bound", values(t, []int{i}))
		}
	}
	return lesson.List(list)
}

func (m moment) whyInfeasible(a simplex.OwnPivot) lesson.Text {
	t := m.Before
	reach, _ := t.Reach(a.Column)
	switch {
	case !t.IsFeasible():
		return nil
	case t.At(a.Row, a.Column).Sign() < 0:
		return lesson.Say("The pivot #1 was #2, so #3 had to go below zero to bring #4 down to zero.", m.words.Entry, m.words.Freeing, entering(t, a.Column), leaving(t, a.Row))
	}
	return lesson.Say("The ratio test stops #1 at #2, and this #3 took it on to #4.", entering(t, a.Column), reach, m.words.Row, m.After.Value(a.Row).Plain())
}

func (m moment) judgeDual(v *screen, a simplex.OwnPivot) {
	t, after := m.Before, m.After
	switch improving := after.Improving(); {
	case len(improving) > 0:
		for _, j := range improving {
			v.Columns[j] = lesson.Wrong
		}
		v.tone(lesson.Warning, lesson.Say(lesson.ByCount(len(improving),
			"The #1 is not optimal: #2 has a #3 #4 in it. The dual simplex method must keep that row optimal, which is what its ratio test is for.",
			"The #1 is not optimal: #2 have #3 #5 in it. The dual simplex method must keep that row optimal, which is what its ratio test is for."),
			m.style.ObjectiveRow(after), names(after, improving), m.style.Improving(after), m.words.Entry, m.words.Entries))
	case !t.IsDualFeasible():
		v.say(lesson.Say("The #1 is optimal again.", m.style.ObjectiveRow(after)))
	case t.Value(a.Row).Sign() < 0 && slices.Contains(t.DualBlocking(a.Row), a.Column):
		v.say(lesson.Say("This is a valid dual simplex pivot: #1 was negative, and the column passes the dual ratio test.", leaving(t, a.Row)))
	case t.Value(a.Row).Sign() < 0:
		v.tone(lesson.Warning, lesson.Say("The #1 stays optimal, but the pivot #2 was #3, so #4 comes in negative and nothing is repaired.", m.style.ObjectiveRow(t), m.words.Entry, m.words.Blocking, entering(t, a.Column)))
	default:
		v.tone(lesson.Warning, lesson.Say("The #1 stays optimal, but #2 was not negative, so the method would not have chosen it to leave.", m.style.ObjectiveRow(t), leaving(t, a.Row)))
	}
}

func (m moment) rewind(a simplex.Rewind) lesson.Step {
	return m.step(lesson.Say("Back to the last #1 that the method can use", m.words.Tableau), m.to, func(v *screen) {
		if a.Dual {
			v.say(lesson.Say("The dual simplex method cannot go on unless the #1 is optimal, so we return to the last #2 in which it was.", m.style.ObjectiveRow(m.After), m.words.Tableau))
		} else {
			v.say(lesson.Say("The primal simplex method cannot go on from a basis that is not feasible, so we return to the last one that was."))
		}
	})
}

func (m moment) repeat(a simplex.Repeat) lesson.Step {
	return m.step(lesson.Say("The method is cycling"), m.from, func(v *screen) {
		t := m.Before
		seen := lesson.Say("This is the basis of #1 pivots ago: #2.", a.Pivots, basics(t, seq.Where(t.Height(), func(int) bool { return true })))
		if !a.Stops {
			v.tone(lesson.Warning, seen, lesson.Say("Ties have led the method in a circle, so from here on it follows Bland’s rule, which never cycles."))
			return
		}
		v.tone(lesson.Warning, seen, lesson.Say("Every pivot since then was degenerate, so #1 is still #2. A rule that returns to a basis can go round for ever, and gives no verdict.",
			objective(t), notation.Number(t.ObjectiveValue(), notation.Symbol(t))))
		v.say(lesson.Say("Bland’s rule and the lexicographic rule never return to a basis."))
		v.words = append(v.words, lesson.Links{
			{Label: lesson.Say("Use Bland’s rule"), Set: map[string]string{"rule": string(simplex.Bland), "moves": ""}, Step: m.shownAt[0]},
			{Label: lesson.Say("Use the lexicographic rule"), Set: map[string]string{"rule": string(simplex.Lexicographic), "moves": ""}, Step: m.shownAt[0]},
		})
	})
}
