package judge

import (
	"context"
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Claim is what a student reads from a tableau. Whatever is empty is not judged.
type Claim struct {
	Status    lp.Status
	Objective *Number
	// Values may name the problem's own variables and the tableau's.
	Values []Value
	// Others says whether there are other optimal points.
	Others *bool
}

// Value is a number given for a name.
type Value struct {
	Name   string
	Number Number
}

// Verdict judges a claim against the student's own last tableau.
func (j *Judge) Verdict(p Position, c Claim) Ruling {
	return kindest(p, func(p Position) Ruling {
		if found := j.status(p, c.Status); found != nil {
			return Ruling{Mistakes: found, Next: p, Broken: true}
		}
		return j.Read(p, c)
	})
}

func (j *Judge) status(p Position, claimed lp.Status) []Mistake {
	task, final := j.Final(p)
	switch {
	case claimed == lp.Cycling && p.Cycled:
		return nil
	case !final && (claimed == lp.Optimal || claimed == ""):
		return j.stoppedEarly(p)
	case !final:
		return unplaced(WrongStatus, lesson.Say("This tableau does not show that the problem is #1.", string(claimed)), j.stoppedEarly(p)[0].Text)
	case claimed == task.Status || claimed == "":
		return nil
	case task.Status == lp.Infeasible && !p.Dual:
		return phaseOneIgnored(p.Tableau)
	}
	return mistake(WrongStatus, "", Place{task.Row, task.Column}, lesson.Say("The verdict is “#1”, not “#2”.", string(task.Status), string(claimed)), j.Reason(p))
}

// Reason says what a tableau shows: why it is final, or why it is not.
func (j *Judge) Reason(p Position) lesson.Text {
	t := p.Tableau
	switch task, _ := j.Final(p); {
	case task.Status == lp.Optimal && p.Dual:
		return lesson.Say("No basic variable is negative, and still no variable improves #1, so the tableau is optimal.", objectiveName(t))
	case task.Status == lp.Optimal:
		return lesson.Say("No variable improves #1, so the tableau is optimal.", objectiveName(t))
	case task.Status == lp.Unbounded:
		return lesson.Say("Here #1, and no row stops #2 from growing.", effect(t, task.Column), name(t, task.Column))
	case task.Status == lp.Infeasible && p.Dual:
		return lesson.Say("The row of #1 has the value #2, and no variable can raise it.", basicName(t, task.Row), t.Value(task.Row)[0])
	case task.Status == lp.Infeasible:
		return phaseOneIgnored(t)[0].Text
	case task.Kind == DualPivot:
		return lesson.Say("The tableau is not final: $#1 = #2$ is still negative.", basicName(t, task.Row), t.Value(task.Row)[0])
	case task.Kind == PrimalPivot:
		return lesson.Say("The tableau is not final: #1, and #2.", effect(t, task.Column), aim(t))
	}
	return lesson.Say("This is only the end of phase 1. Phase 2 has still to optimise #1.", lesson.Name(p.objective))
}

func (j *Judge) stoppedEarly(p Position) []Mistake {
	place := Place{Whole, Whole}
	switch task := j.Task(p); task.Kind {
	case PrimalPivot:
		place = Place{p.Tableau.Height(), task.Column}
	case DualPivot:
		place = Place{task.Row, p.Tableau.Width()}
	default:
	}
	return mistake(StoppedEarly, "", place, j.Reason(p))
}

// Solution returns the basic solution: the problem's own variables, and then the tableau's others.
func (p Position) Solution() (names []string, values []rational.Number) {
	t := p.Tableau
	names, values = p.standard.Original.VariableNames(), p.standard.Point(t.Point())
	for column, label := range ColumnNames(t) {
		if !slices.Contains(names, label) {
			var value rational.Number
			if i, basic := t.RowOf(column); basic {
				value = t.Value(i)[0]
			}
			names, values = append(names, label), append(values, value)
		}
	}
	return names, values
}

// Read judges the numbers of a claim, and its word on other optima, but not its status.
func (j *Judge) Read(p Position, c Claim) Ruling {
	t, r := p.Tableau, Ruling{Next: p}
	agrees := func(n Number, want simplex.Polynomial, row int) bool {
		ok := n.Agrees(want, j.Tolerance) || p.typed != nil && row != Whole && n.Is(p.typed[row][t.Width()])
		r.Rounded = r.Rounded || ok && !n.Is(want)
		return ok
	}
	names, values := p.Solution()
	nonbasic := Mistake{Code: MisreadValue, Cause: NonbasicRead}
	for _, given := range c.Values {
		k, found := FindName(names, given.Name)
		if !found {
			r.Mistakes = append(r.Mistakes, unplaced(Unreadable, lesson.Say("“#1” is not one of the variables, which are #2.", given.Name, variableList(t)))...)
			continue
		}
		column, inTableau := t.ColumnNamed(names[k])
		row, _ := t.RowOf(column)
		switch variable := lesson.Name(names[k]); {
		case agrees(given.Number, simplex.Polynomial{values[k]}, row):
		case !inTableau:
			r.Mistakes = append(r.Mistakes, unplaced(MisreadValue,
				lesson.Say("Going back to the problem’s own variables gives $#1 = #2$, not #3.", variable, values[k], given.Number.Math()))...)
		case row == Whole:
			nonbasic.Places = append(nonbasic.Places, Place{Whole, column})
			nonbasic.Text = lesson.Sentences(nonbasic.Text, lesson.Say("#1 is not basic, so its value is 0, not #2.", variable, given.Number.Math()))
		default:
			r.Mistakes = append(r.Mistakes, mistake(MisreadValue, "", Place{row, t.Width()},
				lesson.Say("#1 is basic, and its row gives it the value #2, not #3.", variable, values[k], given.Number.Math()))...)
		}
	}
	if nonbasic.Places != nil {
		r.Mistakes = append(r.Mistakes, nonbasic)
	}
	if value, place := t.ObjectiveValue(), (Place{t.Height(), t.Width()}); c.Objective != nil && !agrees(*c.Objective, value, t.Height()) {
		cause, text := Cause(""), lesson.Say("The tableau gives $#1 = #2$, not #3.", objectiveName(t), Show(value), c.Objective.Math())
		if c.Objective.Agrees(value.Neg(), j.Tolerance) {
			cause, text = Negated, lesson.Sentences(text, lesson.Say("You have reported $-#1$.", objectiveName(t)))
		}
		r.Mistakes = append(r.Mistakes, mistake(WrongObjective, cause, place, text)...)
	}
	if c.Others != nil && j.Task(p).Status == lp.Optimal {
		r.Mistakes = append(r.Mistakes, otherOptima(p, *c.Others)...)
	}
	return r
}

func otherOptima(p Position, claimed bool) []Mistake {
	t := p.Tableau
	switch column, exist := p.OtherOptimum(); {
	case exist && !claimed:
		return mistake(OtherOptima, "", Place{t.Height(), column},
			lesson.Say("There are other optimal points: #1 is not basic, its entry in the objective row is 0, and it can grow without changing #2.", name(t, column), objectiveName(t)))
	case !exist && claimed:
		return unplaced(OtherOptima, lesson.Say("The optimum is unique: every move to another feasible point makes #1 worse.", objectiveName(t)))
	}
	return nil
}

// OtherOptimum returns a column of an optimal tableau that leads to another
// optimal point, if there is one. A zero in the objective row is not enough: a
// degenerate row may block it, or it may be the other half of a free variable.
func (p Position) OtherOptimum() (column int, exists bool) {
	t := p.Tableau
	level := slices.DeleteFunc(t.Nonbasic(), func(j int) bool { return t.Price(j).Sign() != 0 || isArtificial(t, j) })
	if len(level) == 0 {
		return 0, false
	}
	// The optimal face near this corner, in the variables that cost nothing.
	face := lp.Problem{Variables: each(len(level), func(int) lp.Variable { return lp.Variable{Bounds: lp.Between(rational.Number{}, rational.Int(1))} })}
	for i := range t.Height() {
		row := lp.Row{Terms: lp.TermsOf(each(len(level), func(k int) rational.Number { return t.At(i, level[k]) })), Bounds: lp.AtMost(t.Value(i)[0])}
		if isArtificial(t, t.Basic(i)) {
			row.Bounds = lp.Exactly(t.Value(i)[0])
		}
		face.Rows = append(face.Rows, row)
	}
	for v := range p.standard.Original.Variables {
		for k, j := range level {
			face.Variables[k].Cost = p.standard.Direction(t.Edge(j))[v]
		}
		for _, face.Sense = range []lp.Sense{lp.Minimize, lp.Maximize} {
			best, err := solver.Solve(context.Background(), face, solver.Options{Arithmetic: solver.Exact})
			if err == nil && best.Status == lp.Optimal && !best.Objective.IsZero() {
				return level[where(len(level), func(k int) bool { return !best.Point[k].Mul(face.Variables[k].Cost).IsZero() })[0]], true
			}
		}
	}
	return 0, false
}
