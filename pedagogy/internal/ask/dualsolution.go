package ask

import (
	"context"
	"fmt"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// dualSolution asks for any optimal dual values.
type dualSolution struct {
	Setting
	best lp.Solution
	dual lp.Problem
}

func newDualSolution(ctx context.Context, s Setting) (Task, error) {
	s.Problem = relaxed(s.Problem)
	t := dualSolution{s, relax(ctx, s.Problem), s.Problem.Dual()}
	if t.best.Status != lp.Optimal {
		return nil, s.Errorf("ask", "The problem is %s, so it has no dual solution. Ask for a certificate instead.", t.best.Status)
	}
	return t, s.needOneSidedRows()
}

func (s Setting) needOneSidedRows() error {
	for _, row := range s.Problem.Rows {
		if row.Bounds.Relation() == lp.TwoSided {
			return s.Errorf("ask", "The row %s has two ends, so it has two dual values. Write it as two rows.", row.Name)
		}
	}
	return nil
}

func (t dualSolution) Prompt() Prompt {
	names := rowNames(t.Problem)
	if t.Hidden {
		names = []string{"…"}
	}
	return Prompt{
		Wording: lesson.Say("Give an optimal dual value for each constraint: the change in the optimal value for each unit that its right-hand side rises."),
		Form:    fmt.Sprintf("{values: %s}", blanks(names)),
	}
}

func (t dualSolution) Key() value {
	return value{}.With("values", byName(rowNames(t.Problem), t.best.Duals))
}

func (t dualSolution) Working(context.Context) []lesson.Block {
	names := each(rowNames(t.Problem), func(name string) lesson.Name { return lesson.Name(name) })
	return append(paragraph(lesson.Say("Optimal dual values for #1 are #2.", lesson.List(names), lesson.Tuple(t.best.Duals))), narrate.NewFrame(t.Problem).Proof(t.best)...)
}

func (t dualSolution) mark(m *Marks, answer value) error {
	names := rowNames(t.Problem)
	r, err := m.readReport(answer, names, t.dual.ObjectiveName)
	if err != nil {
		return err
	}
	if r.status != "" && r.status != lp.Optimal {
		m.whole().fault(judge.WrongStatus, lesson.Say("The dual problem has an optimum, because the problem itself has one."))
		return nil
	}
	var given []judge.Number
	if !m.whole().read("the list of dual values", r.values, func(v value) (err error) { given, err = readVector(v, names, t.dual.VariableNames()); return err }) {
		t.fromOwnDual(m, r)
		return nil
	}
	best := t.Problem.Value(t.best.Point)
	t.judge(m, given, best)
	if !r.objective.IsBlank() && m.Lost.IsZero() {
		var claimed judge.Number
		part := m.part(share(1, 4))
		if part.read("the dual objective", r.objective, func(v value) (err error) { claimed, err = readNumber(v); return err }) && !m.agrees(claimed, best) &&
			(len(given) != len(t.dual.Variables) || !m.agrees(claimed, t.dual.Value(exact(given)))) {
			part.fault(judge.WrongObjective, lesson.Say("The dual objective at your values is #1, not #2.", best, claimed.Math()))
		}
	}
	t.fromOwnDual(m, r)
	m.followThrough(func(m *Marks, own *ownTableau) {
		for i, n := range given {
			price, shown := own.shadowPrice(i)
			if !shown {
				price = t.best.Duals[i]
			}
			if !m.agrees(n, price) {
				m.Lost = rational.Int(1)
			}
		}
	})
	return nil
}

func (t dualSolution) judge(m *Marks, given []judge.Number, best number) {
	where, point := m.locate(t.dual, best, given)
	if where == optimal {
		return
	}
	for _, others := range [][]judge.Number{negated(given), t.withRightSigns(given), t.withRightSigns(negated(given))} {
		if signed, _ := m.locate(t.dual, best, others); signed == optimal {
			m.whole().fault(judge.DualSign, lesson.Say("The sizes are right, but the signs should be those of #1.", written(others)),
				lesson.Say("A dual value is positive when raising the constraint’s right-hand side raises the optimal value."))
			return
		}
	}
	if where == feasible {
		m.whole().fault(judge.NotOptimal, lesson.Say("The values #1 satisfy the dual constraints, but they give the dual objective #2, and the optimal value is #3.",
			written(given), t.dual.Value(point), best))
		return
	}
	var why lesson.Text
	if len(given) == len(t.dual.Variables) && !t.Hidden {
		why = breach(t.dual, exact(given), func(name lesson.Name) lesson.Text { return lesson.Say("the dual constraint of #1", name) })
	}
	m.whole().fault(judge.InfeasiblePoint, lesson.Say("The point #1 is not feasible for the dual problem.", written(given)), why)
}

// withRightSigns gives the value of each inequality the sign that it must have.
func (t dualSolution) withRightSigns(given []judge.Number) []judge.Number {
	signed := each(given, func(n judge.Number) judge.Number { return n })
	for i, n := range given {
		if !t.dual.Variables[i].Bounds.Contains(n.Value[0]) {
			signed[i].Value = n.Value.Neg()
		}
	}
	return signed
}

// fromOwnDual accepts an optimum of the dual problem that the student has written.
func (t dualSolution) fromOwnDual(m *Marks, r report) {
	if m.work.dual == nil || m.Lost.IsZero() || !m.work.dual.usable() {
		return
	}
	own := m.work.dual.Problem
	m.orElse(m.work.dual.remark, func(m *Marks) {
		best := relax(m.ctx, own)
		given, err := readVector(r.values, own.VariableNames(), rowNames(t.Problem))
		if m.Lost = rational.Int(1); err != nil || best.Status != lp.Optimal {
			return
		}
		claimed, err := readNumber(r.objective)
		if where, _ := m.locate(own, own.Value(best.Point), given); where == optimal && (r.objective.IsBlank() || err == nil && m.agrees(claimed, own.Value(best.Point))) {
			m.Lost = number{}
		}
	})
}

// slackOf returns the slack or surplus of the problem's row i, and how much it
// rises with the row's right-hand side. An equality has none.
func (own ownTableau) slackOf(i int) (column int, rate number, found bool) {
	t, standard := own.Tableau, own.judge.Standard()
	for j := range t.Width() {
		if c := t.Column(j); (c.Kind == simplex.Slack || c.Kind == simplex.Surplus) && standard.Origins[c.Of] == (lp.Origin{Index: i}) {
			switch standard.Original.Rows[i].Bounds.Relation() {
			case lp.LessEqual:
				return j, rational.Int(1), true
			case lp.GreaterEqual:
				return j, rational.Int(-1), true
			default:
			}
		}
	}
	return 0, number{}, false
}

// shadowPrice reads a row's dual value from the objective row, under its slack.
func (own ownTableau) shadowPrice(i int) (number, bool) {
	j, rate, found := own.slackOf(i)
	if !found {
		return number{}, false
	}
	return own.Tableau.Price(j)[0].Mul(rate), true
}
