package ask

import (
	"context"
	"slices"
	"strconv"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
)

// transportStep asks for a first plan of a transportation table, and for one improvement of it.
type transportStep struct {
	Setting
	table   transport.Table
	start   transport.Rule
	anyCell bool
	// plans holds the first plans that the rule can give, however its ties are broken.
	plans []transport.Plan
}

func newTransportStep(_ context.Context, s Setting) (Task, error) {
	start, startErr := s.choice("start", string(transport.NorthWest), string(transport.LeastCost), string(transport.Vogel))
	rule, ruleErr := s.choice("rule", "dantzig", "any")
	if err := firstError(startErr, ruleErr); err != nil {
		return nil, err
	}
	table, err := transport.Recognise(s.Problem)
	if typed, isTable := s.Structure.(transport.Table); isTable {
		table, err = typed, nil
	}
	if err != nil || table.TotalsClash() {
		return nil, s.Errorf("ask", "This is not a transportation problem whose supplies can meet its demands.")
	}
	t := transportStep{Setting: s, table: table.Balanced(), start: transport.Rule(start), anyCell: rule == "any"}
	t.plans = t.firstPlans()
	if len(t.plans[0].Potentials().Improving()) == 0 {
		return nil, s.Errorf("ask", "The first plan is optimal already, so there is no step to ask for.")
	}
	return t, nil
}

func (t transportStep) firstPlans() []transport.Plan {
	const mostDrafts = 5000
	var plans []transport.Plan
	seen := map[string]bool{}
	var fill func(d transport.Draft)
	fill = func(d transport.Draft) {
		key := t.grid(d.Shipments).Flow()
		if seen[key] || len(seen) > mostDrafts && len(plans) > 0 {
			return
		}
		if seen[key] = true; d.Done() {
			plans = append(plans, d.Plan())
			return
		}
		for _, cell := range d.Choices(t.start) {
			fill(d.Fill(cell))
		}
	}
	fill(transport.NewDraft(t.table))
	return plans
}

func lineNames(lines []transport.Line) []string {
	return each(lines, func(line transport.Line) string { return line.Name })
}

func (t transportStep) route(c transport.Cell) lesson.Text {
	return lesson.Say("#1 → #2", t.table.Sources[c.Row].Name, t.table.Destinations[c.Column].Name)
}

// draw returns the table with something in each cell.
func (t transportStep) draw(caption string, inCell func(transport.Cell) any) lesson.Table {
	head, foot := []any{caption}, []any{"Demand"}
	for _, line := range t.table.Destinations {
		head, foot = append(head, line.Name), append(foot, line.Amount)
	}
	table := lesson.Table{Caption: lesson.Say("#1", caption), Head: lesson.Headings(append(head, "Supply")...)}
	for i, line := range t.table.Sources {
		cells := []any{line.Name}
		for j := range t.table.Destinations {
			cells = append(cells, inCell(transport.Cell{Row: i, Column: j}))
		}
		table.Body = append(table.Body, lesson.Cells(append(cells, lesson.Cell{Text: lesson.TextOf(line.Amount), RuleLeft: true})...))
	}
	last := lesson.Cells(append(foot, lesson.Cell{RuleLeft: true})...)
	last.RuleAbove, table.Head[0].Cells[len(head)].RuleLeft = true, true
	table.Body = append(table.Body, last)
	return table
}

func (t transportStep) drawPlan(caption string, plan transport.Plan) lesson.Table {
	return t.draw(caption, func(c transport.Cell) any {
		if amount, basic := plan.Amount(c); basic {
			return amount
		}
		return nil
	})
}

func (t transportStep) ruleName() string {
	return map[transport.Rule]string{transport.NorthWest: "the north-west corner rule", transport.LeastCost: "the least-cost rule", transport.Vogel: "Vogel’s rule"}[t.start]
}

func (t transportStep) Prompt() Prompt {
	cell := "the cell that gains most per unit"
	if t.anyCell {
		cell = "a cell that improves the plan"
	}
	return Prompt{
		Wording: lesson.Say("Find a first plan by #1. Work out $u$ and $v$, name #2, and give the plan after it has entered.", t.ruleName(), cell),
		Typing:  lesson.Say("Write - in an empty cell."),
		Given:   []lesson.Block{t.draw("Per unit", func(c transport.Cell) any { return judge.Show(t.table.Cost(c).Polynomial()) })},
		Form:    "{plan: [[…, …], […, …]], u: […], v: […], entering: [ROW, COLUMN], next: [[…, …], […, …]]}",
	}
}

// grid writes shipments as rows of amounts.
func (t transportStep) grid(shipments []transport.Shipment) value {
	rows := each(t.table.Sources, func(transport.Line) value {
		return document.ListOf(slices.Repeat([]value{document.TextOf("-")}, len(t.table.Destinations))...)
	})
	for _, s := range shipments {
		rows[s.Row].Items[s.Column] = text(s.Amount)
	}
	return document.ListOf(rows...)
}

func shifted(plan transport.Plan, entering transport.Cell) (loop []transport.Cell, amount number, next transport.Plan) {
	loop = plan.Loop(entering)
	amount, emptied := plan.Leaving(loop)
	return loop, amount, plan.Shift(loop, emptied[0])
}

func (t transportStep) Key() value {
	plan := t.plans[0]
	w := plan.Potentials()
	prices := func(all []transport.Price) value {
		return document.ListOf(each(all, func(p transport.Price) value { return document.TextOf(typed(p.Polynomial())) })...)
	}
	cell := w.Entering()[0]
	_, _, next := shifted(plan, cell)
	return value{}.With("plan", t.grid(plan.Shipments)).With("u", prices(w.U)).With("v", prices(w.V)).
		With("entering", document.ListOf(document.TextOf(strconv.Itoa(cell.Row+1)), document.TextOf(strconv.Itoa(cell.Column+1)))).With("next", t.grid(next.Shipments))
}

func (t transportStep) loopWords(plan transport.Plan, cell transport.Cell) lesson.Text {
	loop, amount, _ := shifted(plan, cell)
	return lesson.Say("The loop is #1, whose cells gain and lose in turn. The most that can move is #2.", lesson.List(each(loop, t.route)), amount)
}

func (t transportStep) Working(context.Context) []lesson.Block {
	plan := t.plans[0]
	w := plan.Potentials()
	prices := func(all []transport.Price) lesson.Math {
		return lesson.Tuple(each(all, func(p transport.Price) lesson.Math { return judge.Show(p.Polynomial()) }))
	}
	cell := w.Entering()[0]
	_, _, next := shifted(plan, cell)
	return []lesson.Block{
		t.drawPlan("First plan", plan),
		lesson.Paragraph(lesson.Say("Solving $u_i + v_j = c_{ij}$ on the cells in use gives $u = #1$ and $v = #2$.", prices(w.U), prices(w.V)),
			lesson.Say("#1 enters, with $c - u - v = #2$.", t.route(cell), judge.Show(w.Reduced(cell).Polynomial())), t.loopWords(plan, cell)),
		t.drawPlan("Next plan", next),
	}
}
