package routes

import (
	"slices"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func (s *story) startSteps() {
	firstFill := len(s.Steps) + 1
	for k, after := range s.trace.Drafts[1:] {
		s.fillStep(s.trace.Drafts[k], after)
	}
	plan := s.trace.Drafts[len(s.trace.Drafts)-1].Plan()
	s.Step(lesson.Say("The first plan"), func() []lesson.Block {
		zeros := len(seq.Keep(plan.Shipments, isEmpty))
		var others lesson.Links
		for _, rule := range rules {
			if rule.Value != string(s.rule) {
				set := s.picks.Set(1, "")
				set["start"] = rule.Value
				others = append(others, lesson.Link{Label: lesson.Say("Start by another rule: #1", rule.Label), Set: set, Step: firstFill})
			}
		}
		return tell.Blocks(PlanTable(plan), lesson.Paragraph(
			lesson.Say("The filled cells are the *basic* ones. There are $#1 + #2 - 1 = #3$, just enough to link every row and column.", len(s.table.Sources), len(s.table.Destinations), len(plan.Shipments)),
			tell.If(zeros > 0, lesson.ByCount(zeros,
				"One holds 0, so the plan is *degenerate*. It still counts as basic.",
				"Some hold 0, so the plan is *degenerate*. They still count as basic.")),
			s.total(plan),
		), others, shipping(s.table, amountsNote, plan.Shipments, nil))
	})
}

func isEmpty(s transport.Shipment) bool { return s.Amount.IsZero() }

// value is a plan's objective, with what its forbidden routes add.
func (s *story) value(plan transport.Plan) lesson.Math {
	objective, forbidden := plan.Total()
	return lesson.Sum{}.Plus(objective, nil).Plus(forbidden.Mul(rational.Int(int64(-s.sense.Sign()))), lesson.Name("M")).Math()
}

func (s *story) total(plan transport.Plan) lesson.Text {
	var terms []lesson.Math
	for _, c := range s.table.Cells() {
		if amount, _ := plan.Amount(c); !amount.IsZero() && s.table.Cost(c).Sign() != 0 {
			terms = append(terms, lesson.M("#1 · #2", amount, term(s.table.Cost(c))))
		}
	}
	if constant := s.table.Problem.Constant; !constant.IsZero() {
		return lesson.Say("With the objective’s constant, the total #1 is #2.", s.cost, tell.Total(append(terms, lesson.Factor(constant)), s.value(plan)))
	}
	return lesson.Say("The total #1 is #2.", s.cost, tell.Total(terms, s.value(plan)))
}

func (s *story) fillStep(before, after transport.Draft) {
	filled := after.Shipments[len(after.Shipments)-1]
	way := tell.Mark(lesson.Entering, s.way(filled.Cell))
	s.Minor(lesson.Say("Ship #1 on #2", filled.Amount, way), func() []lesson.Block {
		b := planBoard(after.Plan()).with(func(c transport.Cell, cell *lesson.Cell) {
			switch {
			case c == filled.Cell:
				cell.Role = lesson.Entering
			case cell.Text == nil && (before.Rows[c.Row].CrossedOut || before.Columns[c.Column].CrossedOut):
				cell.Text = lesson.Say("×")
			}
		})
		b.edges = []edge{rests(after)}
		var penalties []transport.Penalty
		if s.rule == transport.Vogel {
			penalties = before.Penalties()
			b.edges = append(b.edges, edge{"Penalty", "Penalty", penaltyMargin(penalties)})
		}
		return tell.Blocks(b.block(), lesson.Paragraph(s.choice(before, penalties, way)), lesson.Paragraph(s.filling(before, after, filled)),
			shipping(s.table, amountsNote, after.Shipments, func(c transport.Cell, look *diagram.Look) {
				if c == filled.Cell {
					look.Style = scene.Entering
				}
			}))
	})
}

func penaltyMargin(penalties []transport.Penalty) func(bool, int) lesson.Cell {
	return func(isRow bool, index int) lesson.Cell {
		is := func(p transport.Penalty) bool { return p.IsRow == isRow && p.Index == index }
		k := slices.IndexFunc(penalties, is)
		if k < 0 {
			return lesson.Cell{}
		}
		cell := lesson.Cell{Text: lesson.TextOf(price(penalties[k].Value)), Why: lesson.TextOf(difference(penalties[k]))}
		if is(transport.Largest(penalties)[0]) {
			cell.Role = lesson.Entering
		}
		return cell
	}
}

func difference(p transport.Penalty) lesson.Math {
	high, low := p.Other, p.First
	if high.Cmp(low) < 0 {
		high, low = low, high
	}
	return subtraction(high, low)
}

// choice says why the rule takes the cell that it does.
func (s *story) choice(d transport.Draft, penalties []transport.Penalty, way lesson.Math) lesson.Text {
	cells := d.Choices(s.rule)
	cost, first := price(s.table.Cost(cells[0])), len(d.Shipments) == 0
	tie := tell.If(len(cells) > 1, "The rule would also allow #1.", s.ways(cells[1:]))
	best := narrate.BySense(s.sense, "greatest profit", "least cost")
	switch {
	case len(d.Shipments) == len(d.Rows)+len(d.Columns)-2:
		return lesson.Say("Only #1 is still open.", way)
	case len(penalties) > 0:
		p := transport.Largest(penalties)[0]
		return lesson.Sentences(
			tell.If(first, "A row’s or column’s *penalty* is the gap between its two best open cells: what a unit loses if it misses the best."),
			lesson.Say("#1 has the largest penalty, #2, so it takes its best open cell, #3.", tell.Place(line(s.table, p.IsRow, p.Index).Name), difference(p), way), tie)
	case s.rule == transport.Vogel:
		return lesson.Say("The open cells are all in one row or column, so penalties no longer matter. #1 has the #2 among them, #3.", way, best, cost)
	case s.rule == transport.LeastCost:
		return lesson.Sentences(lesson.Say("Of the open cells, #1 has the #2, #3.", way, best, cost), tie)
	case first:
		return lesson.Say("The *north-west corner rule* ignores the #1s, and always takes the top left open cell. That is #2.", s.cost, way)
	}
	return lesson.Say("The top left open cell is now #1.", way)
}

func (s *story) filling(before, after transport.Draft, filled transport.Shipment) lesson.Text {
	from, to := tell.Place(s.table.Sources[filled.Row].Name), tell.Place(s.table.Destinations[filled.Column].Name)
	row, column := after.Rows[filled.Row], after.Columns[filled.Column]
	outcome := "That satisfies #2, so its column closes."
	switch {
	case after.Done():
		outcome = "That completes the plan."
	case row.Amount.IsZero() && column.Amount.IsZero() && row.CrossedOut:
		outcome = "Both are now at 0, but only the row closes. The column stays open for a shipment of 0, so that the plan gets enough basic cells."
	case row.Amount.IsZero() && column.Amount.IsZero():
		outcome = "Both are now at 0, but only the column closes. The row stays open for a shipment of 0, so that the plan gets enough basic cells."
	case row.CrossedOut:
		outcome = "That uses up #1, so its row closes."
	}
	return lesson.Sentences(
		lesson.Say("#1 has #3 and #2 needs #4, so we ship #5.", from, to, before.Rows[filled.Row].Amount, before.Columns[filled.Column].Amount, filled.Amount),
		lesson.Say(outcome, from, to))
}
