package reductions

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/presolve"
	"pivotlab/solver/rational"
)

// table writes a problem's numbers, with one row and one column marked, or −1 for none.
func (s *story) table(p lp.Problem, markedRow, markedColumn int) lesson.Table {
	line := func(heading any, marked bool, last lesson.Text, entry func(j int) any) lesson.TableRow {
		cells := []any{heading}
		for j := range p.Variables {
			cells = append(cells, entry(j))
		}
		row := lesson.Cells(append(cells, lesson.Cell{Text: last, RuleLeft: true})...)
		for k := range row.Cells {
			if marked || k == markedColumn+1 && markedColumn >= 0 {
				row.Cells[k].Role = lesson.Leaving
			}
		}
		return row
	}
	unlessZero := func(x rational.Number) any {
		if x.IsZero() {
			return nil
		}
		return x
	}
	head := line(nil, false, nil, func(j int) any { return lesson.Cell{Text: lesson.TextOf(narrate.Variable(p, j)), Header: true} })
	constant := tell.If(!p.Constant.IsZero(), map[bool]string{true: "$+ #1$", false: "$- #1$"}[p.Constant.Sign() > 0], p.Constant.Abs())
	table := lesson.Table{Caption: lesson.Say("The problem as it stands: its objective, its rows and its bounds"), Head: []lesson.TableRow{head}}
	table.Body = append(table.Body, line(narrate.BySense(p.Sense, "maximise", "minimise"), false, constant, func(j int) any { return p.Variables[j].Cost }))
	for i, row := range p.Rows {
		entries := row.Dense(len(p.Variables))
		cells := line(lesson.Name(row.Name), i == markedRow, limit(row.Bounds), func(j int) any { return unlessZero(entries[j]) })
		cells.Key, cells.RuleAbove = scene.RowKey(i), i == 0
		table.Body = append(table.Body, cells)
	}
	bounds := line("bounds", false, nil, func(j int) any { return limit(p.Variables[j].Bounds) })
	bounds.RuleAbove = true
	table.Body = append(table.Body, bounds)
	return table
}

// move is a reduction, with its row and variable as places in the problem before it.
type move struct {
	presolve.Reduction
	p    lp.Problem
	i, j int // −1 if the reduction has none
	// row, x and other name its Row, Variable and Other.
	row, x, other lesson.Name
}

func (s *story) move(k int) move {
	r, original := s.trace.Reductions[k], s.trace.Start.Problem
	m := move{Reduction: r, p: r.Before.Problem, i: -1, j: -1}
	switch r.Kind {
	case presolve.FixedColumn, presolve.EmptyColumn, presolve.DominatedColumn, presolve.PricedColumn, presolve.DearerColumn, presolve.ParallelColumn:
	default:
		m.i, m.row = slices.Index(r.Before.Rows, r.Row), lesson.Name(original.Rows[r.Row].Name)
	}
	switch r.Kind {
	case presolve.ParallelRow:
		m.other = lesson.Name(original.Rows[r.Other].Name)
	case presolve.EmptyRow, presolve.RedundantRow, presolve.ForcingRow, presolve.TightRow:
	default:
		m.j, m.x, m.other = slices.Index(r.Before.Variables, r.Variable), narrate.Variable(original, r.Variable), narrate.Variable(original, r.Other)
	}
	return m
}

var titles = map[presolve.Kind]string{
	presolve.EmptyRow: "#1 is empty", presolve.RedundantRow: "#1 always holds", presolve.SingletonRow: "#1 is only a bound on #2",
	presolve.ForcingRow: "#1 forces its variables", presolve.ParallelRow: "#1 is a multiple of #3", presolve.TightRow: "#1 must be tight",
	presolve.FixedColumn: "#2 is fixed", presolve.EmptyColumn: "#2 is in no row", presolve.DominatedColumn: "#2 may as well go to its bound",
	presolve.PricedColumn: "It never pays to move #2", presolve.DearerColumn: "#3 does better than #2", presolve.ParallelColumn: "#2 merges with #3",
	presolve.SlackColumn: "#2 is only a slack of #1", presolve.LooseColumn: "#2 can always satisfy #1",
	presolve.FreeColumn: "Solve #1 for #2", presolve.DoubletonRow: "Solve #1 for #2",
}

func (s *story) reductionStep(k int) {
	m := s.move(k)
	s.Step(lesson.Say(titles[m.Kind], m.row, m.x, m.other), func() []lesson.Block {
		lit := map[string]scene.Style{scene.RowKey(m.i): scene.Leaving}
		if m.i < 0 {
			lit = map[string]scene.Style{scene.BoundKey(m.j): scene.Leaving}
		}
		reason, effect := m.rowReason()
		if reason == nil {
			reason, effect = m.columnReason()
		}
		return tell.Blocks(s.table(m.p, m.i, m.j), lesson.Paragraph(reason), lesson.Paragraph(effect), s.picture(k, scene.Overlay{Styles: lit, Level: true}))
	})
}

// boundsAfter and endsAfter take original indices.
func (m move) boundsAfter(variable int) lp.Interval {
	return m.After.Problem.Variables[slices.Index(m.After.Variables, variable)].Bounds
}

func (m move) endsAfter(row int) lesson.Math {
	i := slices.Index(m.After.Rows, row)
	if p := m.After.Problem; p.Rows[i].Bounds.Relation() == lp.Free {
		return lesson.M(`#1 \text{ with no limit}`, narrate.Linear(p, p.Rows[i].Terms).Math())
	}
	return narrate.Constraint(m.After.Problem, i)
}

// solved writes the row, held at the reduction's value, solved for its variable.
func (m move) solved(value rational.Number) lesson.Math {
	sum := lesson.Sum{}.Plus(value.Div(m.Factor), nil)
	for _, term := range m.p.Rows[m.i].Terms {
		if term.Variable != m.j {
			sum = sum.Plus(term.Coefficient.Div(m.Factor).Neg(), narrate.Variable(m.p, term.Variable))
		}
	}
	return lesson.M("#1 = #2", m.x, sum.Math())
}

func (m move) rowReason() (reason, effect lesson.Text) {
	if m.i < 0 {
		return nil, nil
	}
	row := m.p.Rows[m.i]
	stated, sum := narrate.Constraint(m.p, m.i), reach(m.p, row.Terms)
	switch m.Kind {
	case presolve.EmptyRow:
		return lesson.Say("#1 has no variable left, and #2 is true.", m.row, stated), lesson.Say("So the row goes.")
	case presolve.RedundantRow:
		if row.Bounds.Relation() == lp.Free {
			return lesson.Say("#1 sets no limit on its sum.", m.row), lesson.Say("So the row goes.")
		}
		return lesson.Say("Within the variables’ bounds, the sum in #1 is #2. So #3 can never fail.", m.row, span(sum), stated), lesson.Say("The row is *redundant*, and goes.")
	case presolve.SingletonRow:
		return lesson.Say("#1 holds one variable: #2. A bound says that more cheaply than a row.", m.row, stated),
			lesson.Say("The row goes, and #1 is now #2.", m.x, span(m.boundsAfter(m.Variable)))
	case presolve.ForcingRow:
		fixed := seq.Map(row.Terms, func(t lp.Term) lesson.Math {
			return lesson.M("#1 = #2", narrate.Variable(m.p, t.Variable), m.boundsAfter(m.Before.Variables[t.Variable]).RHS())
		})
		return lesson.Say("#1 asks for #2, but within the variables’ bounds its sum is #3. It can only just hold.", m.row, stated, span(sum)),
			lesson.Say("That forces #1, and the row goes.", lesson.List(fixed))
	case presolve.ParallelRow:
		return lesson.Say("The coefficients of #1 are #2 those of #3, so the two rows limit the same sum.", m.row, m.multiple(), m.other),
			lesson.Say("#1 goes, and #2 keeps the tighter limits: #3.", m.row, m.other, m.endsAfter(m.Other))
	case presolve.TightRow:
		return lesson.Say("#3 is in no row but #1. It improves the objective by pushing that row’s sum towards #2, and no bound stops it. So no optimum leaves room in the row.", m.row, m.Value, m.pusher()),
			lesson.Say("#1 becomes an equation: #2.", m.row, m.endsAfter(m.Row))
	case presolve.SlackColumn:
		passing := tell.If(!m.p.Variables[m.j].Cost.IsZero(), "First #1 takes it out of the objective.", m.solved(row.Bounds.RHS()))
		return lesson.Say("#1 is in no row but #2, and is #3. All that it does there is to give the other terms some room.", m.x, m.row, span(m.p.Variables[m.j].Bounds)),
			lesson.Sentences(passing, lesson.Say("#1 goes, and the row gets that room itself: #2.", m.x, m.endsAfter(m.Row)))
	case presolve.LooseColumn:
		return lesson.Say("#1 is not in the objective, and can #2 for ever without breaking a row. Moved far enough, it satisfies #3 whatever the others do.", m.x, m.way(), m.row),
			lesson.Say("So the row goes.")
	case presolve.DoubletonRow:
		was, is := span(m.p.Variables[slices.Index(m.Before.Variables, m.Other)].Bounds), span(m.boundsAfter(m.Other))
		return lesson.Say("#1 is an equation in two variables, so #2.", m.row, m.solved(m.Value)),
			lesson.Sentences(lesson.Say("That takes the place of #1 everywhere, and the row goes.", m.x),
				tell.If(was.String() != is.String(), "To keep #1 within its bounds, #2 is now #3.", m.x, m.other, is))
	default:
		bounds := lesson.Say("The rows and the other variables’ bounds already keep #1 within its own, so it is as good as free.", m.x)
		if m.p.Variables[m.j].Bounds.Relation() == lp.Free {
			bounds = lesson.Say("#1 is free, so no bound on it has to be kept.", m.x)
		}
		return lesson.Sentences(bounds, tell.If(m.Side != 0, "It is in no other row, and the objective pushes it until the sum in #1 is #2.", m.row, m.Value)),
			lesson.Say("So #1 takes the place of #2 everywhere, and #3 goes.", m.solved(m.Value), m.x, m.row)
	}
}

func (m move) multiple() lesson.Text {
	if m.Factor.IsOne() {
		return lesson.Say("the same as")
	}
	return lesson.Say("#1 times", m.Factor)
}

// pusher names a variable that is in the row alone, and gains without bound by moving it towards its end on Side.
func (m move) pusher() any {
	for _, term := range m.p.Rows[m.i].Terms {
		v, direction := m.p.Variables[term.Variable], m.Side*term.Coefficient.Sign()
		if len(column(m.p, term.Variable)) == 1 && !v.Bounds.End(direction).Finite && v.Cost.Sign()*direction == m.p.Sense.Sign() {
			return lesson.Name(v.Name)
		}
	}
	return "One variable"
}

func (m move) way() string { return map[bool]string{true: "rise", false: "fall"}[m.Side > 0] }

func (m move) columnReason() (reason, effect lesson.Text) {
	cost := m.p.Variables[m.j].Cost
	effect = lesson.Sentences(lesson.Say("So we put $#1 = #2$, and its column goes.", m.x, m.Value),
		tell.If(!m.Value.IsZero() && len(column(m.p, m.j)) > 0, "Its terms move to the right-hand sides."),
		tell.If(!m.Value.Mul(cost).IsZero(), "The objective’s constant changes by #1.", m.Value.Mul(cost)))
	switch m.Kind {
	case presolve.FixedColumn:
		return lesson.Say("Both bounds of #1 are #2, so it has no choice.", m.x, m.Value), effect
	case presolve.EmptyColumn:
		if cost.IsZero() {
			return lesson.Say("#1 is in no row and not in the objective, so any value within its bounds will do.", m.x), effect
		}
		return lesson.Say("#1 is in no row, so only the objective counts. Its coefficient there is #2, so it is best to let it #3 to its bound.", m.x, cost, m.way()), effect
	case presolve.DominatedColumn:
		return lesson.Say("Letting #1 #2 never breaks a row, since it moves each sum away from its limit. With the coefficient #3, that does not harm the objective either.", m.x, m.way(), cost), effect
	case presolve.PricedColumn:
		return m.pricing(), effect
	case presolve.DearerColumn:
		otherCost := m.p.Variables[slices.Index(m.Before.Variables, m.Other)].Cost
		return lesson.Say("The column of #1 is #2 that of #3. So when #1 #4s by 1, #3 can make up for it in every row, and no bound stops #3. The objective improves by #5 each time.",
			m.x, m.multiple(), m.other, m.way(), cost.Sub(m.Factor.Mul(otherCost)).Abs()), effect
	default:
		sum := lesson.Sum{}.Plus(rational.Int(1), m.other).Plus(m.Factor, m.x).Math()
		return lesson.Say("The column of #1, objective and all, is #2 that of #3. So only #4 matters.", m.x, m.multiple(), m.other, sum),
			lesson.Say("#1 goes, and from now on #2 stands for that sum, which is #3.", m.x, m.other, span(m.boundsAfter(m.Other)))
	}
}

// pricing shows that a variable's reduced cost has one sign, whatever the duals turn out to be.
func (m move) pricing() lesson.Text {
	cost := m.p.Variables[m.j].Cost
	reduced, formula := lp.Exactly(cost), lesson.Sum{}.Plus(cost, nil)
	var limits []lesson.Math
	for _, entry := range column(m.p, m.j) {
		y, within := lesson.M("y_#1", lesson.Name(m.p.Rows[entry.Variable].Name)), dualLimits(m.p, entry.Variable, m.j)
		reduced, formula = plus(reduced, times(within, entry.Coefficient.Neg())), formula.Plus(entry.Coefficient.Neg(), y)
		if limits = append(limits, narrate.Within(y, within)); within.IsEmpty() {
			return lesson.Say("Some variables that are in #1 alone can improve the objective for ever, and make up for any change in #2. So its value does not affect the verdict.", lesson.Name(m.p.Rows[entry.Variable].Name), m.x)
		}
	}
	return lesson.Say("The rows’ directions, and the variables that are in one row only, limit the dual values: #1. So the reduced cost of #2, #3, is #4. Whatever the duals are, it never pays to move it from #5.",
		tell.Few(limits), m.x, formula.Math(), span(reduced), m.Value)
}
