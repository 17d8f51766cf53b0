package tutor

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// settingUp asks for the first tableau.
type settingUp struct{ standing }

func (settingUp) part() string { return narrate.SetUp }

func (s settingUp) judge(r reply) ruling { return grid(s).judgeBy(r, s.referee.Setup) }

func (s settingUp) answer() reply { return grid(s).answer() }

func (s settingUp) after(move string) (stage, lesson.Text) {
	remark, ok := grid(s).gridRemark(move)
	if !ok {
		return nil, nil
	}
	var plan lesson.Text
	if s.referee.Method == judge.Dual && !s.at.Dual {
		plan = lesson.Say("No basic variable is negative, so no dual pivot is needed, and primal pivots do the work.")
	}
	return choose(s.standing), lesson.Sentences(lesson.Say("The first #1 gives the point #2.", s.words.Tableau, narrate.Point(s.problem, s.point())), remark, plan)
}

func (s settingUp) setup() simplex.Setup {
	if s.referee.Method == judge.Dual {
		return simplex.SlackSetup(s.standard.Problem, s.style.Names)
	}
	return simplex.ArtificialSetup(s.standard.Problem, s.style.Names)
}

func (s settingUp) show(v *view) {
	v.Title = lesson.Say("Write the first #1", s.words.Tableau)
	frame, setup := s.frame(), s.setup()
	statement := narrate.Statement(s.problem, s.z)
	for _, step := range frame.Rewriting(s.standard) {
		statement = seq.Keep(step.Blocks(), func(b lesson.Block) bool { _, isPicture := b.(lesson.Picture); return !isPicture })
	}
	v.add(statement...)
	var relaxed lesson.Text
	if s.problem.HasIntegers() {
		relaxed = lesson.Say("This method ignores the demand for whole numbers.")
	}
	v.say(relaxed, s.added(setup), s.aim())
	marks := s.marks()
	for i, source := range setup.Sources {
		name := lesson.Name(s.standard.Problem.Rows[source.Row].Name)
		switch marks.RowNotes[i] = lesson.Say("from #1", name); {
		case source.Half && source.Turned:
			marks.RowNotes[i] = lesson.Say("from #1, as $≥$", name)
		case source.Half:
			marks.RowNotes[i] = lesson.Say("from #1, as $≤$", name)
		}
	}
	v.add(grid(s).table(v, marks))
	v.add(frame.Picture(scene.Overlay{Level: true})...)

	v.offerHints(lesson.Sentences(s.rowAdvice(), s.style.Legend(s.at.Tableau)),
		lesson.Say("As equations, the constraints are:"),
		lesson.Say("This is the first #1.", s.words.Tableau))
	v.extendHint(2, seq.Keep(pivots.Equations(s.standard, setup, frame).Blocks(), func(b lesson.Block) bool { _, is := b.(lesson.Formula); return is })...)
	v.extendHint(2, paragraph(s.pricingAdvice(setup.Tableau.ArtificialRows()))...)
	v.extendHint(3, grid(s).solved())
}

// added names the variables that the set-up brings in.
func (s settingUp) added(setup simplex.Setup) lesson.Text {
	var kinds []lesson.Text
	for _, kind := range []struct {
		simplex.Kind
		one, several string
	}{{simplex.Slack, "the slack #1", "the slacks #1"}, {simplex.Surplus, "the surplus #1", "the surpluses #1"}, {simplex.Artificial, "the artificial #1", "the artificials #1"}} {
		if columns := seq.Where(setup.Tableau.Width(), func(j int) bool { return setup.Tableau.Column(j).Kind == kind.Kind }); len(columns) > 0 {
			kinds = append(kinds, lesson.Say(lesson.ByCount(len(columns), kind.one, kind.several), lesson.Joined(seq.Map(columns, s.name), ",")))
		}
	}
	if kinds == nil {
		return nil
	}
	return lesson.Say("Use #1.", lesson.List(kinds))
}

// aim names the objective that the first tableau holds, unless that is the problem's own.
func (s settingUp) aim() lesson.Text {
	switch t := s.at.Tableau; {
	case s.at.Phase == 1 && s.at.Dual:
		return lesson.Say("Dual pivots need an objective that no variable improves, so phase 1 works with #1.", pivots.Goal(t))
	case s.at.Phase == 1:
		return lesson.Say("Phase 1 minimises #1.", pivots.Goal(t))
	case t.Symbol() == simplex.BigM:
		return lesson.Say("With the penalty, #1. Type #2 as in 3-2M.", pivots.Goal(t), lesson.Name(notation.Symbol(t)))
	}
	return nil
}

func (s settingUp) rowAdvice() lesson.Text {
	setup := s.setup()
	switch {
	case s.referee.Method == judge.Dual:
		return lesson.Say("Multiply each $≥$ constraint by $-1$, so that all are $≤$, and add a slack to each. A #1 may then be negative.", s.words.Value)
	case slices.ContainsFunc(setup.Sources, func(source simplex.Source) bool { return source.Turned }):
		return lesson.Say("First multiply a constraint by $-1$ if its right side is negative, or if it reads $≥ 0$. Then a $≤$ adds a slack, and a $≥$ subtracts a surplus.")
	case len(setup.Tableau.ArtificialRows()) > 0:
		return lesson.Say("A $≤$ constraint adds a slack, and a $≥$ one subtracts a surplus. One that has no variable to start from also adds an artificial.")
	}
	return lesson.Say("Each $≤$ constraint becomes an equation by adding its own slack.")
}

// pricingAdvice says how the basic variables of some rows are taken out of the objective.
func (s standing) pricingAdvice(rows []int) lesson.Text {
	switch {
	case len(rows) == 0:
		return nil
	case s.style.ComputesPrices():
		return lesson.Say("Work out the #1 from the costs in #2.", s.style.ObjectiveRow(s.at.Tableau), pivots.Goal(s.at.Tableau))
	}
	return lesson.Say(lesson.ByCount(len(rows), "#1 is basic, so use its own #2 to take it out of #3.", "#1 are basic, so use each one’s own #2 to take it out of #3."),
		lesson.List(seq.Map(rows, s.basic)), s.words.Row, pivots.Goal(s.at.Tableau))
}

// changingPhase asks for the first tableau of phase 2.
type changingPhase struct {
	standing
	next grid
}

func changePhase(s standing) changingPhase {
	return changingPhase{s, grid{s.moveTo(s.referee.SecondPhase(s.at))}}
}

func (c changingPhase) judge(r reply) ruling {
	return c.next.judgeBy(r, func(w judge.Written) judge.Ruling { return c.referee.ChangePhase(c.at, w) })
}

func (c changingPhase) answer() reply { return c.next.answer() }

func (c changingPhase) after(move string) (stage, lesson.Text) {
	remark, ok := c.next.gridRemark(move)
	if !ok {
		return nil, nil
	}
	t := c.next.at.Tableau
	return choose(c.next.standing), lesson.Sentences(lesson.Say("Phase 2 starts at #1, where $#2 = #3$.",
		narrate.Point(c.problem, c.point()), c.z, notation.Number(t.ObjectiveValue(), notation.Symbol(t))), remark)
}

func (c changingPhase) show(v *view) {
	t, next := c.at.Tableau, c.next.at.Tableau
	v.Title = lesson.Say("Write the first #1 of phase 2", c.words.Tableau)
	var dropped lesson.Text
	switch {
	case next.Height() < t.Height():
		dropped = lesson.Say("The artificial variables go, and so does any #1 that holds nothing else.", c.words.Row)
	case next.Width() < t.Width():
		dropped = lesson.Say(lesson.ByCount(t.Width()-next.Width(), "The artificial variable goes.", "The artificial variables go."))
	}
	v.say(dropped, lesson.Say(narrate.BySense(c.problem.Sense, "Phase 2 maximises #1.", "Phase 2 minimises #1."), pivots.Goal(next)))
	v.add(c.style.Table(t, c.marks()), c.next.table(v, c.next.marks()))
	v.add(c.picture(c.next.overlay())...)

	costly := seq.Where(next.Height(), func(i int) bool { return next.Objective().Costs[next.Basic(i)].Sign() != 0 })
	pricing := c.next.pricingAdvice(costly)
	if pricing == nil {
		pricing = lesson.Say("No basic variable appears in #1, so there is nothing to price out.", pivots.Goal(next))
	}
	v.offerHints(lesson.Sentences(lesson.Say("The constraints keep their numbers. Only the objective is new, and it must be written in the nonbasic variables alone."), c.style.Legend(next)),
		pricing, lesson.Say("In the nonbasic variables, #1.", notation.Solved(next, next.Height())))
	v.extendHint(3, c.next.solved())
}
