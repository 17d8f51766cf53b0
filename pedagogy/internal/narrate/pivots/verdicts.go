package pivots

import (
	"slices"

	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

func (m moment) optimal() lesson.Step {
	t := m.Before
	return m.step(lesson.Say("The #1 is optimal", m.words.Tableau), m.from, func(v *screen) {
		v.Rows[t.Height()], v.overlay.Optimal = lesson.Good, true
		v.say(lesson.Say("No basic variable is negative, and no variable has a #1 #2 in the #3.", m.style.Improving(t), m.words.Entry, m.style.ObjectiveRow(t)))
		if len(t.Nonbasic()) > 0 {
			v.say(lesson.Say(narrate.BySense(t.Objective().Sense,
				"That #1 says #2. Every variable is nonnegative, so #3 can never be more than #4.",
				"That #1 says #2. Every variable is nonnegative, so #3 can never be less than #4."),
				m.words.Row, notation.Solved(t, t.Height()), objective(t), objectiveValue(t)))
		}
		if t.Symbol() == simplex.BigM {
			v.say(lesson.Say("Every artificial variable is zero, so no penalty is paid, and the point solves the original problem."))
		}
	})
}

func (m moment) unbounded(a simplex.Unbounded) []lesson.Step {
	t := m.Before
	open := m.step(lesson.Say("Ratio test: nothing stops #1", entering(t, a.Column)), m.from, func(v *screen) {
		in := m.enters(v, t, a.Column)
		m.noteRatios(v, t, a.Column)
		v.say(lesson.Say("No #1 has a #2 #3 for #4, so no basic variable falls as #4 grows.", m.words.Row, m.words.Blocking, m.words.Entry, in), m.skipped(t, a.Column))
		if solution := m.Solution(); solution.Status == lp.Unbounded {
			v.overlay.Ray = narrate.Floats(solution.Ray)
			v.say(lesson.Say(narrate.BySense(t.Objective().Sense, "#1 can grow for ever, and #2 rises with it.", "#1 can grow for ever, and #2 falls as it does."), in, objective(t)))
			return
		}
		v.tone(lesson.Warning, lesson.Say("This does not make the problem unbounded. We still have #1, and no column can shrink the penalty any further. So the artificial variables can never all be zero.", values(t, positiveArtificials(t))))
	})
	return []lesson.Step{m.enteringStep(a.Column, a.Choice), open}
}

func positiveArtificials(t simplex.Tableau) []int {
	return slices.DeleteFunc(t.ArtificialRows(), func(i int) bool { return t.Value(i).Sign() == 0 })
}

func (m moment) infeasibleRow(a simplex.InfeasibleRow) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Nothing can raise #1", leaving(t, a.Row)), m.from, func(v *screen) {
		out := m.leaves(v, t, a.Row)
		v.say(lesson.Say("#1 is negative, but its #2 has no #3 #4 to pivot on.", out, m.words.Row, m.words.Freeing, m.words.Entry))
		v.say(lesson.Say("That #1 says #2. With the other variables nonnegative, #3 is at most #4, yet it must be nonnegative too. So no point is feasible.",
			m.words.Row, notation.Solved(t, a.Row), out, t.Value(a.Row).Plain()))
	})
}

func (m moment) infeasibleSum() lesson.Step {
	t := m.Before
	return m.step(lesson.Say("The artificial variables cannot all reach zero"), m.from, func(v *screen) {
		for _, i := range positiveArtificials(t) {
			v.Rows[i] = lesson.Wrong
		}
		v.say(lesson.Say("No variable has a #1 #2 in the #3, so #4 can improve no further. Yet #5.", m.style.Improving(t), m.words.Entry, m.style.ObjectiveRow(t), objective(t), values(t, positiveArtificials(t))))
		if t.Symbol() == simplex.BigM {
			v.say(lesson.Say("A feasible point would pay no penalty, and so be better than this one. There can be none."))
		} else {
			v.say(lesson.Say("A feasible point would have $#1 = 0$, but the least that #1 can be is #2. So there is none.", objective(t), objectiveValue(t)))
		}
	})
}

// remarks follow the verdict. In the method's own lesson they lead on to what else can be asked.
func (s *Story) remarks() []lesson.Block {
	blocks := s.otherOptima()
	var onward lesson.Links
	if p := s.standard.Original; len(p.Rows) > 0 && len(p.Variables) > 0 {
		onward = lesson.Links{{Label: lesson.Say("See the dual problem"), Method: "duality"}}
	}
	switch s.trace.Solution.Status {
	case lp.Optimal:
		onward = append(onward, lesson.Link{Label: lesson.Say("Sensitivity report"), Method: "sensitivity"}, lesson.Link{Label: lesson.Say("What if the numbers change?"), Method: "what-if"})
	case lp.Infeasible:
		onward = append(onward, lesson.Link{Label: lesson.Say("Find the smallest conflict"), Method: "conflict"})
	default:
	}
	if s.moves == nil || onward == nil {
		return blocks
	}
	return append(blocks, onward)
}

// otherOptima says whether the optimum is the only one, where the last tableau shows that.
func (s *Story) otherOptima() []lesson.Block {
	solution, t := s.Solution(), s.trace.Last()
	if solution.Status != lp.Optimal {
		return nil
	}
	p, unique := s.standard.Original, true
	for _, j := range t.Nonbasic() {
		direction := s.standard.Direction(t.Edge(j))
		if t.Column(j).Kind == simplex.Artificial || t.Price(j).Sign() != 0 || !slices.ContainsFunc(direction, func(x rational.Number) bool { return !x.IsZero() }) {
			continue
		}
		unique = false
		reach, limited := t.Reach(j)
		if !limited {
			return []lesson.Block{lesson.Paragraph(lesson.Say("There are other optima. #1 is nonbasic with a 0 in the #2, so raising it leaves #3 unchanged. Every point from here in the direction #4 is optimal.",
				notation.Name(t, j), s.style.ObjectiveRow(t), objective(t), lesson.Tuple(direction)))}
		}
		if other := narrate.Along(solution.Point, reach, direction); !reach.IsZero() && lp.CheckPoint(p, other) == nil {
			return []lesson.Block{lesson.Paragraph(lesson.Say("There are other optima. #1 is nonbasic with a 0 in the #2, so raising it leaves #3 unchanged. That leads to #4, and every point in between is optimal too.",
				notation.Name(t, j), s.style.ObjectiveRow(t), objective(t), lesson.Tuple(other)))}
		}
	}
	if unique && len(t.Nonbasic()) > 0 {
		return []lesson.Block{lesson.Paragraph(lesson.Say("It is the only optimum: any move away from it makes #1 worse.", objective(t)))}
	}
	return nil
}
