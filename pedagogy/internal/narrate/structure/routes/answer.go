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
	"pivotlab/solver/lp"
)

func (s *story) answerSteps() {
	plan := s.trace.Last
	used := slices.DeleteFunc(slices.Clone(plan.Shipments), isEmpty)
	slices.SortFunc(used, func(a, b transport.Shipment) int { return a.Compare(b.Cell) })
	picture := func() []lesson.Block {
		return shipping(s.table, amountsNote, used, func(c transport.Cell, look *diagram.Look) {
			if _, isReal := s.table.Variable(c); isReal && s.Solution.Status == lp.Optimal {
				look.Style = scene.Optimum
			} else if look.Style != scene.Conflict && !isReal {
				look.Style = scene.Idle
			}
		})
	}
	if s.Solution.Status == lp.Infeasible {
		s.infeasibleSteps(used, picture)
		return
	}
	s.Step(lesson.Say("The best plan"), func() []lesson.Block {
		objective, _ := plan.Total()
		return tell.Blocks(
			lesson.Toned(lesson.Verdict, lesson.Say(narrate.BySense(s.sense, "The greatest total profit is #1.", "The least total cost is #1."), objective)),
			s.shipments(used), lesson.Paragraph(s.leftOver(used), s.otherPlans()), tell.Relaxed(s.given.Problem, s.Solution), picture())
	})
	s.Step(lesson.Say("Proof: no plan does better"), func() []lesson.Block {
		w := plan.Potentials()
		var terms []lesson.Math
		prices := slices.Concat(w.U, w.V)
		for k, l := range slices.Concat(s.table.Sources, s.table.Destinations) {
			if prices[k].Sign() != 0 {
				terms = append(terms, lesson.M("#1 · #2", l.Amount, term(prices[k])))
			}
		}
		objective, _ := plan.Total()
		constant := s.given.Problem.Constant
		b := s.reducedBoard(plan, w)
		b.edges = append(b.edges, amounts(s.table))
		return tell.Blocks(b.block(), lesson.Paragraph(
			lesson.Say(narrate.BySense(s.sense,
				"No allowed route earns more than its $u + v$. So no plan earns more than the supplies times $u$ plus the demands times $v$: #1.",
				"No allowed route costs less than its $u + v$. So no plan costs less than the supplies times $u$ plus the demands times $v$: #1."), tell.Total(terms, objective.Sub(constant))),
			tell.If(!constant.IsZero(), "That is before the objective’s constant, #1.", constant),
		), lesson.Toned(lesson.Verdict, lesson.Say("Our plan reaches that, so it is optimal.")), picture())
	})
}

func (s *story) shipments(used []transport.Shipment) []lesson.Block {
	table := lesson.Table{Caption: lesson.Say("The shipments of the best plan")}
	heads := []any{"Route", "Amount", narrate.BySense(s.sense, "Profit", "Cost")}
	if s.in.Structure == nil {
		heads = slices.Insert(heads, 1, any("Variable"))
	}
	for _, shipment := range used {
		if j, isReal := s.table.Variable(shipment.Cell); isReal {
			cost := s.table.Cost(shipment.Cell).Plain
			cells := []any{s.way(shipment.Cell), shipment.Amount, lesson.M("#1 = #2", tell.Product(shipment.Amount, cost), shipment.Amount.Mul(cost))}
			if s.in.Structure == nil {
				cells = slices.Insert(cells, 1, any(narrate.Variable(s.given.Problem, j)))
			}
			row := lesson.Cells(cells...)
			row.Key = sourceKey(shipment.Row)
			table.Body = append(table.Body, row)
		}
	}
	if table.Head = lesson.Headings(heads...); len(table.Body) == 0 {
		return tell.Blocks(lesson.Paragraph(lesson.Say("The best plan ships nothing.")))
	}
	return tell.Blocks(table)
}

// leftOver says what the dummies' shipments mean.
func (s *story) leftOver(used []transport.Shipment) lesson.Text {
	var facts []lesson.Text
	for _, shipment := range used {
		switch from, to := s.table.Sources[shipment.Row], s.table.Destinations[shipment.Column]; {
		case from.Dummy == to.Dummy:
		case to.Dummy:
			facts = append(facts, lesson.Say("#1 keeps #2.", tell.Place(from.Name), shipment.Amount))
		default:
			facts = append(facts, lesson.Say("#1 goes short by #2.", tell.Place(to.Name), shipment.Amount))
		}
	}
	return lesson.Sentences(facts...)
}

func (s *story) otherPlans() lesson.Text {
	plan, w := s.trace.Last, s.trace.Last.Potentials()
	for _, c := range s.table.Cells() {
		if !plan.CanEnter(c) || w.Reduced(c).Sign() != 0 {
			continue
		}
		loop := plan.Loop(c)
		if amount, _ := plan.Leaving(loop); !amount.IsZero() && !slices.ContainsFunc(loop, func(c transport.Cell) bool { return s.table.Cost(c).M != 0 }) {
			return lesson.Say("It is not the only best plan: #1 has $#2 - u - v = 0$, so up to #3 can go round its loop with no change in the total.", s.way(c), s.cost, amount)
		}
	}
	return nil
}

func (s *story) infeasibleSteps(used []transport.Shipment, picture func() []lesson.Block) {
	plan := s.trace.Last
	forbidden := slices.DeleteFunc(seq.Map(used, func(s transport.Shipment) transport.Cell { return s.Cell }), func(c transport.Cell) bool { return s.table.Cost(c).M == 0 })
	s.Step(lesson.Say("The problem is infeasible"), func() []lesson.Block {
		_, amount := plan.Total()
		b := planBoard(plan).with(func(c transport.Cell, cell *lesson.Cell) {
			if slices.Contains(forbidden, c) {
				cell.Role = lesson.Wrong
			}
		})
		return tell.Blocks(b.block(),
			lesson.Paragraph(lesson.Say("Even the best plan sends #1 by forbidden routes, on #2. Since $M$ outweighs everything else, any plan without them would be better.", amount, s.ways(forbidden))),
			lesson.Toned(lesson.Verdict, lesson.Say("So the allowed routes cannot meet the supplies and demands.")), picture())
	})
	s.Step(lesson.Say("Proof: the constraints contradict each other"), func() []lesson.Block {
		return tell.Blocks(narrate.NewFrame(s.given.Problem).Proof(s.Solution), picture())
	})
}
