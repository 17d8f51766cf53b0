package pivots

import (
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// goal writes a tableau's objective as it was set: w = a₁ + a₂.
func goal(t simplex.Tableau) lesson.Math {
	var sum lesson.Row
	for j, cost := range t.Objective().Costs {
		if cost.Sign() != 0 {
			sum = append(sum, notation.Term(cost, notation.Symbol(t), notation.Name(t, j))...)
		}
	}
	if constant := t.Objective().Constant.Plain(); !constant.IsZero() {
		sum = append(sum, notation.Term(simplex.Polynomial{constant}, notation.Symbol(t), nil)...)
	}
	if len(sum) > 0 && sum[0] == lesson.Operator("+") {
		sum = sum[1:]
	}
	return lesson.M("#1 = #2", objective(t), lesson.Sum(sum).Math())
}

func (m moment) newObjective(a simplex.NewObjective) lesson.Step {
	t := m.After
	step := func(title string, sentences ...lesson.Text) lesson.Step {
		return m.step(lesson.Say(title), m.to, func(v *screen) {
			v.Rows[t.Height()] = lesson.Good
			v.say(sentences...)
		})
	}
	switch a.Purpose {
	case simplex.SumOfArtificials:
		return step("Phase 1: look for a feasible point",
			lesson.Say("Set #1 aside, and minimise #2 instead. If #3 can reach zero, no artificial variable is needed and the point is feasible. If it cannot, the problem has no feasible point.", m.Frame.Z, goal(t), objective(t)))
	case simplex.Penalised:
		var clash lesson.Text
		penalty := lesson.Name(notation.Symbol(t))
		if penalty != "M" {
			clash = lesson.Say("It is usually called $M$, but the problem has taken that name.")
		}
		return step("Put a penalty on the artificial variables",
			lesson.Say(narrate.BySense(t.Objective().Sense, "Each unit of an artificial variable now takes #2 off the objective: #1.", "Each unit of an artificial variable now adds #2 to the objective: #1."), goal(t), penalty),
			lesson.Say("The penalty #1 stands for a number larger than any other here, so the method gets rid of the artificial variables if it possibly can.", penalty), clash)
	case simplex.MadeDualFeasible:
		return step("Phase 1: borrow an objective that is already optimal",
			lesson.Say("The dual simplex method needs an optimal #1, and here #2 could still improve #3.", m.style.ObjectiveRow(m.Before), names(m.Before, m.Before.Improving()), m.Frame.Z),
			lesson.Say("So for now we turn those signs round, and work with #1. Which points are feasible does not depend on the objective, so dual pivots will find one if there is one.", goal(t)))
	case simplex.Perturbed:
		return m.perturbation()
	case simplex.Zeroed:
		return step("Is there any feasible point?",
			lesson.Say("We set $μ = 0$. Only feasibility matters now, so the objective $#1 = 0$ will do. Its row is always optimal, and dual pivots repair the negative values.", objective(t)))
	default:
		if m.Before.Symbol() == simplex.Mu {
			return m.parameterGone()
		}
		var dropped lesson.Text
		if t.Width() < m.Before.Width() {
			dropped = lesson.Say(lesson.ByCount(m.Before.Width()-t.Width(),
				"The artificial variable has done its work, and is dropped.", "The artificial variables have done their work, and are dropped."))
		}
		if dropped == nil && !t.PriceOut().IsDualFeasible() {
			dropped = lesson.Say("The dual pivots have found a feasible basis, and primal pivots take over.")
		}
		return step("Phase 2: bring back the real objective", dropped,
			lesson.Say(narrate.BySense(t.Objective().Sense, "From this feasible basis we now maximise #1.", "From this feasible basis we now minimise #1."), goal(t)))
	}
}

func (m moment) pricedOut() lesson.Step {
	t, rows := m.Before, m.Before.Unpriced()
	return m.step(lesson.Say("Write #1 in terms of the nonbasic variables", objective(t)), m.to, func(v *screen) {
		v.Rows[t.Height()] = lesson.Good
		why := lesson.Say(lesson.ByCount(len(rows),
			"#1 is basic but appeared in the #2, which hid the true effect of the other variables.",
			"#1 are basic but appeared in the #2, which hid the true effect of the other variables."), basics(t, rows), m.style.ObjectiveRow(t))
		switch {
		case m.style.ComputesPrices():
			v.say(lesson.Say("Work out the #1 from the new costs.", m.style.ObjectiveRow(t)), m.style.Legend(t))
		case m.style.HasRowOperations() && !m.style.IsWhole():
			operation := lesson.Row{m.style.RowLabel(t, t.Height())}
			for _, i := range rows {
				operation = append(operation, notation.Term(m.style.Shown(t, t.Height(), t.Basic(i)).Neg(), notation.Symbol(t), m.style.RowLabel(t, i))...)
			}
			v.say(why, lesson.Say("The row operation #1 clears that. This is called *pricing out*.", operation))
		default:
			v.say(why, lesson.Say(lesson.ByCount(len(rows), "We use its own #1 to remove it. This is called *pricing out*.", "We use each one’s own #1 to remove it. This is called *pricing out*."), m.words.Row))
		}
		v.say(lesson.Say("Now #1.", notation.Solved(m.After, t.Height())))
	})
}

func (m moment) addAuxiliary() lesson.Step {
	t := m.After
	extra := t.Width() - 1
	return m.step(lesson.Say("Phase 1: loosen every row by #1", notation.Name(t, extra)), m.to, func(v *screen) {
		v.Columns[extra] = lesson.Good
		v.say(lesson.Say("The first basis is not feasible, since #1. So we loosen every constraint by one new variable, #2: with #2 large enough, they all hold.", values(m.Before, m.Before.Violated()), notation.Name(t, extra)),
			lesson.Say("Set #1 aside and minimise #2. The problem has a feasible point exactly when #3 can reach zero.", m.Frame.Z, goal(t), objective(t)))
	})
}

func (m moment) auxiliaryPivot(a simplex.AuxiliaryPivot) []lesson.Step {
	t := m.Before
	choose := m.step(lesson.Say("#1 enters at the most negative #2", entering(t, a.Column), m.words.Row), m.from, func(v *screen) {
		v.say(lesson.Say("No basic variable is further below zero than $#2 = #3$. Raising #1 to #4 brings it to zero and lifts every other by as much, so this one pivot makes the basis feasible.",
			m.enters(v, t, a.Column), m.leaves(v, t, a.Row), t.Value(a.Row).Plain(), t.Value(a.Row).Plain().Neg()))
	})
	return []lesson.Step{choose, m.resultStep(a.Row, a.Column)}
}

func (m moment) feasible() lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Phase 1 has found a feasible point"), m.from, func(v *screen) {
		point := narrate.Point(m.standard.Original, m.from.point)
		if t.Width() == 0 || t.Column(t.Width()-1).Kind != simplex.Artificial {
			v.say(lesson.Say("No basic variable is negative, so #1 is feasible. The borrowed objective has done its work.", point))
			return
		}
		v.say(lesson.Say("#1 has reached zero, so every artificial variable is zero, and #2 satisfies the original constraints.", objective(t), point))
		if rows := t.ArtificialRows(); len(rows) > 0 {
			v.say(lesson.Say(lesson.ByCount(len(rows),
				"But #1 is still basic. It must go before phase 2, where it might grow again.", "But #1 are still basic. They must go before phase 2, where they might grow again."), basics(t, rows)))
		}
	})
}

func (m moment) driveOut(a simplex.DriveOut) []lesson.Step {
	t := m.Before
	choose := m.step(lesson.Say("Drive #1 out of the basis", leaving(t, a.Row)), m.from, func(v *screen) {
		v.say(lesson.Say("#1 is zero, so a pivot in its #3 changes no value, whatever the pivot’s sign. Any variable that is not artificial and has a nonzero #4 there can take its place. The first is #2.",
			m.leaves(v, t, a.Row), m.enters(v, t, a.Column), m.words.Row, m.words.Entry))
	})
	return []lesson.Step{choose, m.resultStep(a.Row, a.Column)}
}

func (m moment) dropRow(a simplex.DropRow) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("Drop a redundant #1", m.words.Row), m.from, func(v *screen) {
		v.say(lesson.Say("Only artificial variables appear in the #2. With them at zero it reads $0 = 0$: one of the equations follows from the others. We drop the #3, and #1 with it.",
			m.leaves(v, t, a.Row), m.style.Row(t, a.Row), m.words.Row))
	})
}
