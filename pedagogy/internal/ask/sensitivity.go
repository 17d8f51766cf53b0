package ask

import (
	"context"
	"slices"
	"strings"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// around is what the sensitivity questions share: an optimum, and one row or variable.
type around struct {
	Setting
	primal lp.Problem // with its bounds as rows
	best   lp.Solution
	basis  sensitivity.Basis
	index  int
	name   lesson.Name
	ofCost bool
}

func newSensitivity(ctx context.Context, s Setting) (Task, error) {
	find, err := s.choice("find", "shadow-price", "reduced-cost", "rhs-range", "cost-range", "new-objective")
	s.Problem = relaxed(s.Problem)
	t := around{Setting: s, primal: lp.Dualize(s.Problem).Primal, ofCost: find == "reduced-cost" || find == "cost-range"}
	if err = firstError(err, s.needOneSidedRows()); err != nil {
		return nil, err
	}
	names, what, found := rowNames(s.Problem), "constraint", false
	if t.ofCost {
		names, what = s.Problem.VariableNames(), "variable"
	}
	if t.index, found = judge.FindName(names, s.Options["of"]); !found {
		return nil, s.Errorf("of", "To find a %s, “of” must name a %s: one of %s.", find, what, strings.Join(names, ", "))
	}
	if t.best, t.basis, err = sensitivity.Solve(ctx, t.primal); err != nil {
		return nil, err
	}
	if t.name = lesson.Name(names[t.index]); t.best.Status != lp.Optimal {
		return nil, s.Errorf("ask", "The problem is %s, so it has no optimum to analyse.", t.best.Status)
	}
	if (find == "new-objective") != (s.Options["change"] != "") {
		return nil, s.Errorf("change", "A “change” of the right-hand side goes with “find: new-objective”, and each needs the other.")
	}
	switch find {
	case "rhs-range", "cost-range":
		return newRange(ctx, t)
	case "new-objective":
		return newWhatIf(ctx, t)
	}
	return price{t}, nil
}

func (t around) direction() sensitivity.Direction {
	if t.ofCost {
		return sensitivity.Direction{OfCosts: true, Rates: geometry.Unit(len(t.primal.Variables), t.index)}
	}
	return sensitivity.Direction{Rates: geometry.Unit(len(t.primal.Rows), t.index)}
}

func (t around) optimum() number { return t.primal.Value(t.best.Point) }

func (t around) doubts() []string {
	if len(t.basis.Degenerate()) > 0 || !t.basis.Optima().IsUnique() {
		return []string{"The optimum is degenerate or not unique, so this question may have several right answers. Each earns full marks."}
	}
	return nil
}

// price asks for a shadow price or a reduced cost: that of any optimal dual solution.
type price struct{ around }

func (t price) Prompt() Prompt {
	if t.ofCost {
		return Prompt{Wording: lesson.Say("What is the reduced cost of #1 at the optimum: the change in the objective for each unit of #1 that is forced in?", t.name), Form: "…"}
	}
	return Prompt{Wording: lesson.Say("What is the shadow price of #1?", constraintWords(t.name)), Form: "…"}
}

func (t price) exact() number {
	if t.ofCost {
		return t.Problem.ReducedCosts(t.best.Duals[:len(t.Problem.Rows)])[t.index]
	}
	return t.best.Duals[t.index]
}

func (t price) Key() value { return text(t.exact()) }

func (t price) reason() lesson.Text {
	if t.ofCost {
		cost := t.primal.Variables[t.index].Cost
		return lesson.Say("At the shadow prices #1, the column of #2 is worth #3, so its reduced cost is $#4 - #5 = #6$.",
			lesson.Tuple(t.best.Duals[:len(t.Problem.Rows)]), t.name, cost.Sub(t.exact()), cost, lesson.Factor(cost.Sub(t.exact())), t.exact())
	}
	return lesson.Say("The shadow price of #1 is #2: with the optimal basis, each unit more on its right-hand side changes #3 by that much.", t.name, t.exact(), narrate.Objective(t.Problem))
}

func (t price) Working(context.Context) []lesson.Block { return paragraph(t.reason()) }

// holds reports whether some optimal dual solution gives the number.
func (t price) holds(m *Marks, n judge.Number) bool {
	if m.agrees(n, t.exact()) {
		return true
	}
	// The first variable of this problem is the price, and the others are the dual's.
	dual := t.primal.Dual()
	weights, rest := t.direction().Rates, number{}
	if t.ofCost {
		weights, rest = each(dual.Rows[t.index].Dense(len(dual.Variables)), number.Neg), t.primal.Variables[t.index].Cost
		clear(weights[len(t.Problem.Rows):])
	}
	dual.Variables = slices.Insert(dual.Variables, 0, lp.Variable{})
	dual.Rows = each(dual.Rows, func(row lp.Row) lp.Row {
		row.Terms = each(row.Terms, func(term lp.Term) lp.Term { term.Variable++; return term })
		return row
	})
	dual.Rows = append(dual.Rows, lp.Row{Terms: lp.TermsOf(append([]number{rational.Int(-1)}, weights...)), Bounds: lp.Exactly(rest.Neg())})
	where, _ := m.locate(dual, t.optimum(), []judge.Number{n})
	return where == optimal
}

func (t price) mark(m *Marks, answer value) error {
	n, err := readNumber(structured(answer))
	switch {
	case err != nil:
		return err
	case t.holds(m, n):
	case t.holds(m, negated([]judge.Number{n})[0]):
		m.whole().fault(judge.DualSign, lesson.Say("#1 has the right size and the wrong sign.", n.Math()), t.reason())
	default:
		m.whole().fault(judge.WrongValue, lesson.Say("It is not #1.", n.Math()), t.reason())
	}
	m.followThrough(func(m *Marks, own *ownTableau) {
		want, shown := own.shadowPrice(t.index)
		if t.ofCost {
			var column int
			column, shown = own.Tableau.ColumnNamed(string(t.name))
			want = own.Tableau.Price(max(column, 0))[0].Neg()
		}
		if !shown || !m.agrees(n, want) {
			m.Lost = rational.Int(1)
		}
	})
	return nil
}

// whatIf asks for the optimal value after a right-hand side has changed.
type whatIf struct {
	around
	change number
	moved  lp.Problem
	after  lp.Solution
}

func newWhatIf(ctx context.Context, a around) (Task, error) {
	change, err := a.number("change", number{})
	t := whatIf{around: a, change: change, moved: a.direction().Apply(a.primal, change)}
	t.after = relax(ctx, t.moved)
	return t, err
}

func (t whatIf) doubts() []string { return nil }

func (t whatIf) Prompt() Prompt {
	pattern := "What is the optimal value if the right-hand side of #1 rises by #2?"
	if t.change.Sign() < 0 {
		pattern = "What is the optimal value if the right-hand side of #1 falls by #2?"
	}
	return Prompt{Wording: lesson.Sentences(lesson.Say(pattern, constraintWords(t.name), t.change.Abs()), lesson.Say("If no point is then feasible, answer “infeasible”.")), Form: "…"}
}

func (t whatIf) Key() value {
	if t.after.Status != lp.Optimal {
		return solutionKey(t.moved, t.after).Get("status")
	}
	return text(t.moved.Value(t.after.Point))
}

func (t whatIf) byPrice() number { return t.optimum().Add(t.change.Mul(t.best.Duals[t.index])) }

func (t whatIf) reason() lesson.Text {
	shadow, now := t.best.Duals[t.index], t.primal.Rows[t.index].Bounds.RHS()
	if t.after.Status == lp.Optimal && t.byPrice().Equal(t.moved.Value(t.after.Point)) {
		return lesson.Say("The shadow price #1 holds for the whole change, so the optimal value becomes $#2 + #3 × #4 = #5$.", shadow, t.optimum(), lesson.Factor(t.change), lesson.Factor(shadow), t.byPrice())
	}
	beyond := lesson.Say("The optimal basis, with its shadow price #1, holds only while the right-hand side is #2, and #3 is beyond that.",
		shadow, intervalWords(t.basis.Range(t.direction()).Shift(now)), now.Add(t.change))
	if t.after.Status != lp.Optimal {
		return lesson.Sentences(beyond, lesson.Say("The problem then has no feasible point."))
	}
	return lesson.Sentences(beyond, lesson.Say("The new optimum is #1, at #2.", t.moved.Value(t.after.Point), narrate.Point(t.Problem, t.after.Point)))
}

func (t whatIf) Working(context.Context) []lesson.Block { return paragraph(t.reason()) }

func (t whatIf) mark(m *Marks, answer value) error {
	if status, err := readStatus(answer); err == nil {
		if status != t.after.Status || status == lp.Optimal {
			m.whole().fault(judge.WrongStatus, t.reason())
		}
		return nil
	}
	n, err := readNumber(structured(answer))
	switch {
	case err != nil:
		return err
	case t.after.Status == lp.Optimal && m.agrees(n, t.moved.Value(t.after.Point)):
	case n.Agrees(plain(t.byPrice()), t.Tolerance):
		m.whole().fault(judge.PriceBeyondRange, lesson.Say("You used the shadow price for the whole change."), t.reason())
	default:
		m.whole().fault(judge.WrongValue, lesson.Say("It is not #1.", n.Math()), t.reason())
	}
	m.followThrough(func(m *Marks, own *ownTableau) {
		shadow, shown := own.shadowPrice(t.index)
		allowed, _ := rangeIn(*own, false, t.index)
		if !shown || !allowed.Contains(t.change) || !m.agrees(n, own.Tableau.ObjectiveValue()[0].Add(shadow.Mul(t.change))) {
			m.Lost = rational.Int(1)
		}
	})
	return nil
}
