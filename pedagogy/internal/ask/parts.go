package ask

import (
	"context"
	"strconv"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
)

// Practice has a question marked one part at a time, by the code that grades the whole.

// MarkPart returns the mistakes in as much of an answer as is given.
func MarkPart(ctx context.Context, s Setting, t Task, answer value) []judge.Mistake {
	var mistakes []judge.Mistake
	for _, f := range Mark(ctx, s, t, answer, &Work{}).Findings {
		if f.Code != "" && f.Code != judge.Unanswered {
			mistakes = append(mistakes, f.Mistake)
		}
	}
	return mistakes
}

// Shipping marks the parts of a transportation step, from any plan. Any cell that improves may enter.
type Shipping struct{ step transportStep }

// NewShipping returns the marker of a balanced table.
func NewShipping(table transport.Table, start transport.Rule, tolerance number) Shipping {
	t := transportStep{Setting: Setting{Problem: table.Problem, Tolerance: tolerance}, table: table, start: start, anyCell: true}
	t.plans = t.firstPlans()
	return Shipping{t}
}

// FirstPlans returns the plans that the starting rule can give.
func (s Shipping) FirstPlans() []transport.Plan { return s.step.plans }

// RuleName names the starting rule, as it stands in a sentence.
func (s Shipping) RuleName() string { return s.step.ruleName() }

func (s Shipping) amounts(typed func(transport.Cell) string) value {
	rows := s.step.grid(nil)
	for _, c := range s.step.table.Cells() {
		if text := typed(c); text != "" {
			rows.Items[c.Row].Items[c.Column] = document.TextOf(text)
		}
	}
	return rows
}

// FirstPlan marks the amounts typed for a first plan.
func (s Shipping) FirstPlan(ctx context.Context, typed func(transport.Cell) string) []judge.Mistake {
	return MarkPart(ctx, s.step.Setting, s.step, value{}.With("plan", s.amounts(typed)))
}

// from marks parts of the step that starts at a plan.
func (s Shipping) from(ctx context.Context, plan transport.Plan, parts value) []judge.Mistake {
	s.step.plans = []transport.Plan{plan}
	return MarkPart(ctx, s.step.Setting, s.step, parts.With("plan", s.step.grid(plan.Shipments)))
}

// Potentials marks the u and v typed for a plan.
func (s Shipping) Potentials(ctx context.Context, plan transport.Plan, u, v []string) []judge.Mistake {
	return s.from(ctx, plan, value{}.With("u", document.ListOf(each(u, document.TextOf)...)).With("v", document.ListOf(each(v, document.TextOf)...)))
}

func enteringPart(c transport.Cell) value {
	return value{}.With("entering", document.ListOf(document.TextOf(strconv.Itoa(c.Row+1)), document.TextOf(strconv.Itoa(c.Column+1))))
}

// Entering marks the choice of a cell.
func (s Shipping) Entering(ctx context.Context, plan transport.Plan, c transport.Cell) []judge.Mistake {
	return s.from(ctx, plan, enteringPart(c))
}

// Shift marks the amounts typed for the plan after a cell has entered.
func (s Shipping) Shift(ctx context.Context, plan transport.Plan, c transport.Cell, typed func(transport.Cell) string) []judge.Mistake {
	return s.from(ctx, plan, enteringPart(c).With("next", s.amounts(typed)))
}

// Stop marks the claim that no cell improves a plan.
func (s Shipping) Stop(plan transport.Plan) []judge.Mistake {
	w := plan.Potentials()
	if best := w.Entering(); len(best) > 0 {
		return []judge.Mistake{{Code: judge.StoppedEarly, Text: lesson.Say("#1 still improves the plan: its $c - u - v$ is #2.", s.step.route(best[0]), judge.Show(w.Reduced(best[0]).Polynomial()))}}
	}
	return nil
}
