package blocks

import (
	"slices"

	"pivotlab/internal/methods/decompose"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func (s *story) roundSteps(k int) {
	r := s.trace.Rounds[k]
	s.masterStep(k)
	next := len(r.Proposals)
	for block, reply := range r.Replies {
		s.replyStep(k, block, planName(next, reply.Proposal))
		if reply.Improves {
			next++
		}
	}
	if r.Replies != nil {
		s.boundStep(k)
	}
}

func (s *story) masterStep(k int) {
	r := s.trace.Rounds[k]
	s.Minor(lesson.Say("Round #1: head office mixes the plans", k+1), func() []lesson.Block {
		var direct []lesson.Math
		for _, j := range s.Direct {
			direct = append(direct, lesson.M("#1 = #2", s.variable(j), r.Point[j]))
		}
		return tell.Blocks(s.plansTable(r.Proposals, &r), lesson.Paragraph(
			tell.If(k == 0, "In the *master problem*, head office gives each plan a weight. A division’s weights add up to 1, so its mix obeys its own rows."),
			tell.If(slices.ContainsFunc(r.Proposals, func(p decompose.Proposal) bool { return p.IsRay }), "A ray may take any nonnegative weight."),
			s.mixing(k), tell.If(len(direct) > 0, "Head office itself sets #1.", tell.Few(direct)),
		), lesson.Paragraph(s.pricing(r)), s.chart(k, false))
	})
}

func (s *story) mixing(k int) lesson.Text {
	r := s.trace.Rounds[k]
	switch {
	case r.Phase == 1:
		return lesson.Say("No mix of these plans meets the shared rows, so *phase 1* looks for the one that misses them least. It misses by #1 in all.", r.Value)
	case r.Solution.Status == lp.Unbounded:
		return lesson.Say("The mix shown is feasible, and from there head office can improve #1 without limit, with no shared row to stop it.", s.frame.Z)
	case k > 0 && s.trace.Rounds[k-1].Phase == 1:
		return lesson.Say("Now some mixes meet the shared rows, and the best has $#1 = #2$.", s.frame.Z, r.Value)
	}
	return lesson.Say("The best mix has $#1 = #2$.", s.frame.Z, r.Value)
}

// pricing explains the master's duals as head office would.
func (s *story) pricing(r decompose.Round) lesson.Text {
	if len(r.Prices) == 0 {
		return nil
	}
	place := slices.IndexFunc(r.Prices, func(price rational.Number) bool { return !price.IsZero() })
	if place < 0 {
		return lesson.Say("The master’s dual values are its *prices*. Nothing shared holds this mix back, so they are all 0: the divisions may use the shared rows for free.")
	}
	price, row := r.Prices[place], s.row(s.Shared[place])
	pattern := "The master’s dual values are its *prices*. The price of #1 is #2, so a division is paid #3 for each unit that it adds to that row."
	if price.Sign() == r.Master.Sense.Sign() {
		pattern = "The master’s dual values are its *prices*. The price of #1 is #2, so a division is charged #3 for each unit that it uses."
	}
	return lesson.Sentences(lesson.Say(pattern, row, price, price.Abs()), tell.If(len(r.Prices) > 1, "The other prices work alike."))
}

// costTable shows how the prices change a division's objective.
func (s *story) costTable(r decompose.Round, block int) lesson.Table {
	own, charges, net := []any{narrate.BySense(r.Master.Sense, "Own profit", "Own cost")}, []any{"Prices × use"}, []any{"Difference"}
	heads := []any{nil}
	for place, j := range s.Blocks[block].Variables {
		cost, left := s.p.Variables[j].Cost, r.Replies[block].Problem.Variables[place].Cost
		if r.Phase == 1 {
			cost = rational.Number{}
		}
		var terms []lesson.Math
		for at, i := range s.Shared {
			terms = append(terms, tell.Product(r.Prices[at], s.p.Rows[i].Dense(len(s.p.Variables))[j]))
		}
		charge := lesson.Cell{Text: lesson.TextOf(cost.Sub(left)), Why: lesson.TextOf(tell.Total(terms, cost.Sub(left)))}
		heads, own, charges, net = append(heads, s.variable(j)), append(own, cost), append(charges, charge), append(net, left)
	}
	last := lesson.Cells(net...)
	last.RuleAbove = true
	return lesson.Table{Caption: lesson.Say("The division’s objective at head office’s prices"), Head: lesson.Headings(heads...), Body: []lesson.TableRow{lesson.Cells(own...), lesson.Cells(charges...), last}}
}

func (s *story) replyStep(k, block int, name lesson.Name) {
	r := s.trace.Rounds[k]
	reply := r.Replies[block]
	title := lesson.Say("Division #1 has nothing better", block+1)
	if reply.Improves {
		title = lesson.Say("Division #1 proposes #2", block+1, tell.Mark(lesson.Entering, name))
	}
	s.Minor(title, func() []lesson.Block {
		sub, plan := reply.Problem, tell.Mark(lesson.Entering, name)
		task := lesson.Say(narrate.BySense(sub.Sense, "The division maximises $#1$ under its own rows.", "The division minimises $#1$ under its own rows."), narrate.Goal(sub))
		answer := lesson.Say("Its best is #2, at #1.", narrate.Point(sub, reply.Proposal.Values), reply.Value)
		outcome := lesson.Say("Its present mix reaches #1 already, so it has nothing new to offer.", reply.Standing)
		switch {
		case reply.Proposal.IsRay:
			answer = lesson.Say("At these prices that is unbounded: it can go on for ever in the direction #1.", lesson.Tuple(reply.Proposal.Values))
			outcome = lesson.Say("So it proposes that *ray*, as #1. Head office may add any multiple of it to the division’s mix.", plan)
		case reply.Improves:
			outcome = lesson.Say("Its present mix reaches only #1, so this plan gains #2. It goes to head office as #3.", reply.Standing, reply.Value.Sub(reply.Standing).Abs(), plan)
		}
		return tell.Blocks(s.costTable(r, block), lesson.Paragraph(tell.If(r.Phase == 1, "In phase 1 only the prices count."), task, answer), lesson.Paragraph(outcome), s.region(k, block))
	})
}

func (s *story) boundStep(k int) {
	last := k == len(s.trace.Rounds)-1
	title := lesson.Say("Round #1: how much is left to gain", k+1)
	if last {
		title = lesson.Say("No division has anything better")
	}
	s.Step(title, func() []lesson.Block {
		return tell.Blocks(s.boundsTable(k), lesson.Paragraph(s.outlook(k, last)), s.chart(k, true))
	})
}

func (s *story) outlook(k int, last bool) lesson.Text {
	r := s.trace.Rounds[k]
	switch {
	case r.Phase == 1 && last:
		return lesson.Say("No plan of any division can bring the miss below #1. So the shared rows can never be met.", r.Value)
	case r.Phase == 1:
		return lesson.Say("The mix still misses the shared rows by #1. The new plans may close that gap, so head office mixes again.", r.Value)
	case last:
		return lesson.Say("At these prices every division is content with its mix, so nothing is left to gain, and the two bounds meet at #1. The weighted plans add up to #2.", r.Value, narrate.Point(s.p, r.Point))
	case !r.Bound.Finite:
		return lesson.Say("The mix is feasible, so the optimum is no worse than #1. A ray gains without limit at these prices, so this round gives no bound on the other side.", r.Value)
	}
	terms := []lesson.Math{lesson.Exact{Value: r.Value}}
	for _, reply := range r.Replies {
		terms = append(terms, lesson.Factor(reply.Value.Sub(reply.Standing)))
	}
	return lesson.Say(narrate.BySense(s.p.Sense,
		"The mix is feasible, so the optimum is at least #1. Even if every division could keep all its gain, #2 would rise only to #3. That is an upper bound.",
		"The mix is feasible, so the optimum is at most #1. Even if every division could keep all its gain, #2 would fall only to #3. That is a lower bound."),
		r.Value, s.frame.Z, tell.Total(terms, r.Bound.Value))
}

// bestBound is the tightest that the rounds of phase 2 have given, up to round k.
func (s *story) bestBound(k int) (best lp.Bound) {
	for _, r := range s.trace.Rounds[:k+1] {
		if r.Phase == 2 && r.Bound.Finite && (!best.Finite || best.Value.Cmp(r.Bound.Value) == s.p.Sense.Sign()) {
			best = r.Bound
		}
	}
	return best
}

func (s *story) boundsTable(k int) lesson.Table {
	const mostRounds = 7
	phase := s.trace.Rounds[k].Phase
	table := lesson.Table{Caption: lesson.Say("The rounds so far"), Head: lesson.Headings("Round", "Head office’s mix", "This round’s bound", "Best bound")}
	if phase == 1 {
		table.Head = lesson.Headings("Round", "Miss")
	}
	shown := func(b lp.Bound) any {
		if b.Finite {
			return b.Value
		}
		return "none"
	}
	for n := max(0, k+1-mostRounds); n <= k; n++ {
		switch r := s.trace.Rounds[n]; {
		case phase == 1:
			table.Body = append(table.Body, lesson.Cells(n+1, r.Value))
		case r.Phase == 2:
			table.Body = append(table.Body, lesson.Cells(n+1, r.Value, shown(r.Bound), shown(s.bestBound(n))))
		}
	}
	return table
}
