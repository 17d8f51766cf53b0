package flows

import (
	"slices"

	"pivotlab/internal/methods/network"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func (s *story) pivotSteps(number int, pivot network.Pivot) {
	s.pricingSteps(number, pivot)
	if pivot.Own {
		s.OpenAtNext()
	}
	s.cycleStep(pivot)
	s.pushStep(pivot)
}

// words returns what the tree's phase calls an arc's price, and the objective.
func (s *story) words(t network.Tree) (cost, total string) {
	if t.Phase == 1 {
		return "cost", "artificial flow"
	}
	return s.cost, "total " + s.cost
}

func (s *story) y(node int) lesson.Math { return lesson.M("y_#1", s.node(node)) }

// pricingSteps find the potentials, and then the arc that enters. The pivot has no cycle if none does.
func (s *story) pricingSteps(number int, pivot network.Pivot) {
	t := pivot.Before
	cost, total := s.words(t)
	s.potentialsStep(t)
	title := lesson.Say("No arc improves the #1", total)
	if pivot.Cycle != nil {
		title = lesson.Say("#1 enters", tell.Mark(lesson.Entering, s.arc(pivot.Cycle[0].Arc)))
	}
	s.Minor(title, func() []lesson.Block {
		reduced := t.Reduced()
		d := s.priced(t, "Numbers: reduced "+cost+"s", func(k int) (rational.Number, bool) { return reduced[k], t.CanEnter(k) })
		choices := s.where(t.CanPivot)
		for _, k := range choices {
			d.arcs[k].Link = s.picks.Set(number, s.names[k])
		}
		if pivot.Cycle != nil {
			d.arcs[pivot.Cycle[0].Arc].Style = scene.Entering
		}
		return tell.Blocks(s.reducedTable(number, pivot), lesson.Paragraph(
			lesson.Say("An arc’s *reduced* #1 is $#1 - y_\\text{from} + y_\\text{to}$: the change in the #2 for each extra unit on it.", cost, total),
			s.improvement(t), s.entering(pivot),
		), lesson.Toned(lesson.Hint, tell.If(number == 1 && len(choices) > 0, "Click any arc outside the tree to let it enter.")), s.draw(d))
	})
}

func (s *story) potentialsStep(t network.Tree) {
	s.Minor(lesson.Say("Find the potentials"), func() []lesson.Block {
		cost, _ := s.words(t)
		y, root := t.Potentials(), s.graph.Root()
		table := lesson.Table{Caption: lesson.Say("The potentials, outward from the root"), Head: lesson.Headings("Tree arc", lesson.Say("Its #1", cost), "It gives")}
		for _, link := range t.Walk(root) {
			a := t.Graph.Arcs[link.Arc]
			sum := lesson.M("#1 = #2 - #3 = #4", s.y(a.To), y[a.From], lesson.Factor(t.Cost(link.Arc)), y[a.To])
			if link.Node == a.From {
				sum = lesson.M("#1 = #2 + #3 = #4", s.y(a.From), y[a.To], lesson.Factor(t.Cost(link.Arc)), y[a.From])
			}
			table.Body = append(table.Body, s.arcRow(link.Arc, t.Cost(link.Arc), sum))
		}
		return tell.Blocks(s.unlessLong(table), lesson.Paragraph(
			lesson.Say("Give each node a *potential* $y$, so that $y_\\text{from} - y_\\text{to}$ equals the #1 on every arc of the tree. Set $#2 = 0$, and work outward from there.", cost, s.y(root)),
			tell.If(t.Phase == 1, "In phase 1 an artificial arc costs 1, and every other arc 0."),
		), s.draw(s.priced(t, "Numbers: "+cost+"s", func(k int) (rational.Number, bool) { return t.Cost(k), t.InTree[k] })))
	})
}

func reduction(t network.Tree, k int) lesson.Math {
	a, y := t.Graph.Arcs[k], t.Potentials()
	return lesson.M("#1 - #2 + #3 = #4", t.Cost(k), lesson.Factor(y[a.From]), lesson.Factor(y[a.To]), t.Reduced()[k])
}

// reducedTable prices the arcs outside the tree. Of many it keeps the entering one and the most promising.
func (s *story) reducedTable(number int, pivot network.Pivot) []lesson.Block {
	t := pivot.Before
	cost, _ := s.words(t)
	arcs, improving, reduced := s.where(t.CanEnter), t.Improving(), t.Reduced()
	isEntering := func(k int) bool { return pivot.Cycle != nil && k == pivot.Cycle[0].Arc }
	all := len(arcs)
	if all > mostRows-1 {
		gain := func(k int) rational.Number {
			if slices.Contains(improving, k) {
				return reduced[k].Abs()
			}
			return reduced[k].Abs().Neg()
		}
		slices.SortStableFunc(arcs, func(a, b int) int { return gain(b).Cmp(gain(a)) })
		if at := slices.IndexFunc(arcs, isEntering); at >= mostRows-2 {
			arcs[mostRows-3] = arcs[at]
		}
		arcs = slices.Sorted(slices.Values(arcs[:mostRows-2]))
	}
	table := lesson.Table{Caption: lesson.Say("The arcs outside the tree"), Head: lesson.Headings("Arc", "Flow can", lesson.Say("Reduced #1", cost), "Improves?")}
	for _, k := range arcs {
		cell := tell.Cell(lesson.NoRole, reduction(t, k))
		if isEntering(k) {
			cell.Role = lesson.Entering
		}
		if t.CanPivot(k) {
			cell.Link = &lesson.Link{Label: lesson.Say("Let #1 enter", s.arc(k)), Set: s.picks.Set(number, s.names[k])}
		}
		table.Body = append(table.Body, s.arcRow(k, map[bool]string{true: "fall", false: "rise"}[t.IsFull(k)], cell, map[bool]string{true: "yes", false: "no"}[slices.Contains(improving, k)]))
	}
	return tell.Blocks(s.unlessLong(table), lesson.Toned(lesson.Aside, tell.If(len(arcs) < all, "The table leaves out #1 less promising arcs.", all-len(arcs))))
}

func (s *story) improvement(t network.Tree) lesson.Text {
	if len(s.where(t.IsFull)) == 0 {
		return lesson.Say(narrate.BySense(t.Sense(), "An arc improves if that is positive.", "An arc improves if that is negative."))
	}
	return lesson.Say(narrate.BySense(t.Sense(),
		"An arc that can rise improves if that is positive, and a full arc if it is negative.",
		"An arc that can rise improves if that is negative, and a full arc if it is positive."))
}

func (s *story) entering(pivot network.Pivot) lesson.Text {
	if pivot.Cycle == nil {
		return lesson.Say("None does.")
	}
	t, k := pivot.Before, pivot.Cycle[0].Arc
	in, gain := tell.Mark(lesson.Entering, s.arc(k)), t.Reduced()[k].Abs()
	switch {
	case pivot.Own && slices.Contains(t.Improving(), k):
		return lesson.Say("You chose #1, which gains #2 a unit.", in, gain)
	case pivot.Own && gain.IsZero():
		return lesson.Say("You chose #1, which neither gains nor loses.", in)
	case pivot.Own:
		return lesson.Say("You chose #1, which loses #2 a unit.", in, gain)
	case pivot.Bland || !slices.Contains(t.Entering(), k):
		return lesson.Say("The same tree has come up twice. To get out of that circle, *Bland’s rule* takes the first arc that improves, #1.", in)
	case len(t.Improving()) == 1:
		return lesson.Say("Only #1 does, by #2 a unit.", in, gain)
	}
	ties := slices.DeleteFunc(t.Entering(), func(other int) bool { return other == k })
	return lesson.Sentences(lesson.Say("#1 gains the most, #2 a unit.", in, gain), tell.If(len(ties) > 0, "It ties with #1, and comes first.", s.arcs(ties)))
}

// cycleTable shows how far each arc of a cycle lets θ grow.
func (s *story) cycleTable(t network.Tree, cycle []network.Turn, leaving int) lesson.Table {
	table := lesson.Table{Caption: lesson.Say("The arcs of the cycle"), Head: lesson.Headings("Arc", "New flow", "Its bound", lesson.Say("Allows"))}
	for place, turn := range cycle {
		a, flow := t.Graph.Arcs[turn.Arc], tell.Cell(lesson.NoRole, lesson.M("#1 - θ", t.Flows[turn.Arc]))
		var bound, allows any = lesson.M("≥ #1", a.Lower), "any amount"
		if turn.Gains {
			flow.Text, bound = lesson.Say("$#1 + θ$", t.Flows[turn.Arc]), "none"
		}
		if turn.Gains && a.Upper.Finite {
			bound = lesson.M("≤ #1", a.Upper.Value)
		}
		if room := t.Room(turn); room.Finite {
			allows = lesson.M("θ ≤ #1", room.Value)
		}
		if place == 0 {
			flow.Role = lesson.Entering
		}
		if turn.Arc == leaving {
			allows = tell.Cell(lesson.Leaving, allows)
		}
		table.Body = append(table.Body, s.arcRow(turn.Arc, flow, bound, allows))
	}
	return table
}

func (s *story) closing(cycle []network.Turn) lesson.Text {
	pattern := "#1 closes one *cycle* with the tree. Send $θ$ units round it: arcs that point along the way gain $θ$, and those against it lose $θ$. Every node stays balanced."
	if !cycle[0].Gains {
		pattern = "#1 closes one *cycle* with the tree. It is full, so send $θ$ units round against it: arcs that point along the way gain $θ$, and the others lose $θ$. Every node stays balanced."
	}
	return lesson.Say(pattern, tell.Mark(lesson.Entering, s.arc(cycle[0].Arc)))
}

func (s *story) cycleStep(pivot network.Pivot) {
	t, out := pivot.Before, tell.Mark(lesson.Leaving, s.arc(pivot.Leaving))
	title, ending := lesson.Say("Follow the cycle: #1 leaves", out), "#1 is the first to reach a bound, at $θ = #2$, so it leaves the tree."
	if pivot.Leaving == pivot.Cycle[0].Arc {
		title, ending = lesson.Say("Follow the cycle: #1 stops itself", out), "#1 itself is the first to reach a bound, at $θ = #2$, so the tree stays as it is."
	}
	s.Minor(title, func() []lesson.Block {
		d := s.cycling(t, pivot.Cycle)
		if pivot.Leaving != pivot.Cycle[0].Arc {
			d.arcs[pivot.Leaving].Style = scene.Leaving
		}
		_, stopped := t.Leaving(pivot.Cycle)
		return tell.Blocks(s.cycleTable(t, pivot.Cycle, pivot.Leaving), lesson.Paragraph(s.closing(pivot.Cycle)), lesson.Paragraph(
			lesson.Say(ending, out, pivot.Amount), tell.If(len(stopped) > 1, "It ties with #1, but only one arc is taken.", s.arcs(stopped[1:]))), s.draw(d))
	})
}

func (s *story) pushStep(pivot network.Pivot) {
	t, k := pivot.After, pivot.Cycle[0].Arc
	s.Step(lesson.Say("Send #1 round the cycle", pivot.Amount), func() []lesson.Block {
		_, total := s.words(t)
		d := s.flows(t)
		d.arcs[k].Style = scene.Entering
		in, out := tell.Mark(lesson.Entering, s.arc(k)), tell.Mark(lesson.Leaving, s.arc(pivot.Leaving))
		roles := map[int]lesson.Role{pivot.Leaving: lesson.Leaving}
		roles[k] = lesson.Entering
		outcome := "#1 joins the tree with a flow of #3, and #2 leaves it at its lower bound."
		switch {
		case pivot.Leaving == k:
			outcome = "#1 goes from one of its bounds to the other, #3."
		case t.Graph.Arcs[pivot.Leaving].Kind == network.Artificial:
			outcome = "#1 joins the tree with a flow of #3. The artificial arc is empty, and goes for good."
		case t.IsFull(pivot.Leaving):
			outcome = "#1 joins the tree with a flow of #3, and #2 leaves it full."
		}
		return tell.Blocks(s.flowTable(t, roles), lesson.Paragraph(
			tell.If(pivot.Amount.IsZero(), "The pivot is *degenerate*: no flow moves, and only the tree changes."),
			lesson.Say(outcome, in, out, t.Flows[k]), tell.Change("The "+total, pivot.Before.Value(), t.Value())), s.draw(d))
	})
}
