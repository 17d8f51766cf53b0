package flows

import (
	"slices"

	"pivotlab/internal/methods/network"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func (s *story) answerSteps() {
	switch s.Solution.Status {
	case lp.Optimal:
		s.optimumStep()
		s.proofStep()
	case lp.Unbounded:
		s.endlessStep()
	default:
		s.cutStep()
	}
}

func (s *story) optimumStep() {
	t, p := s.trace.Last, s.graph.Problem
	s.Step(lesson.Say("The best flow"), func() []lesson.Block {
		d := s.flows(t)
		d.legend = nil
		table := lesson.Table{Caption: lesson.Say("The flows at the optimum"), Head: lesson.Headings("Arc", "Variable", "Flow", narrate.BySense(p.Sense, "Profit", "Cost"))}
		for k, a := range t.Graph.Arcs {
			switch flow := t.Flows[k]; {
			case a.Kind == network.Artificial:
				d.arcs[k].Style = ""
			case flow.IsZero():
				d.arcs[k].Style, d.arcs[k].Label = scene.Idle, ""
			case a.Kind == network.Slack:
				d.arcs[k].Style = scene.Plain
			default:
				d.arcs[k].Style = scene.Optimum
				table.Body = append(table.Body, s.arcRow(k, narrate.Variable(p, k), flow, lesson.M("#1 = #2", tell.Product(flow, a.Cost), flow.Mul(a.Cost))))
			}
		}
		if s.in.Structure != nil { // the reader has named no variables
			for _, rows := range [][]lesson.TableRow{table.Head, table.Body} {
				for k := range rows {
					rows[k].Cells = slices.Delete(rows[k].Cells, 1, 2)
				}
			}
		}
		return tell.Blocks(
			lesson.Toned(lesson.Verdict, lesson.Say(narrate.BySense(p.Sense, "The greatest total profit is #1.", "The least total cost is #1."), t.Value()),
				tell.If(!p.Constant.IsZero(), "That includes the objective’s constant, #1.", p.Constant), tell.If(len(table.Body) == 0, "No arc carries anything.")),
			s.unlessLong(table), tell.Relaxed(p, s.Solution), s.draw(d))
	})
}

func (s *story) proofStep() {
	t, p := s.trace.Last, s.graph.Problem
	s.Step(lesson.Say("Proof: no flow does better"), func() []lesson.Block {
		reduced := t.Reduced()
		var nodeTerms, arcTerms []lesson.Math
		var byNodes, byArcs rational.Number
		for k, y := range t.Potentials() {
			if supply := s.graph.Nodes[k].Supply; !supply.Mul(y).IsZero() {
				nodeTerms, byNodes = append(nodeTerms, tell.Product(supply, y)), byNodes.Add(supply.Mul(y))
			}
		}
		for k, flow := range t.Flows {
			if !flow.Mul(reduced[k]).IsZero() {
				arcTerms, byArcs = append(arcTerms, tell.Product(flow, reduced[k])), byArcs.Add(flow.Mul(reduced[k]))
			}
		}
		parts := []rational.Number{byNodes, byArcs}
		if !p.Constant.IsZero() {
			parts = append(parts, p.Constant)
		}
		return tell.Blocks(
			lesson.Paragraph(lesson.Say("An arc’s #1 is $y_\\text{from} - y_\\text{to}$ plus its reduced #1. So the total of any balanced flow has two parts. The first is the supplies times the potentials, the same for every flow:", s.cost)),
			lesson.Display(tell.Total(nodeTerms, byNodes)),
			lesson.Paragraph(lesson.Say(narrate.BySense(p.Sense,
				"The second is the flows times the reduced profits. Each arc whose reduced profit is not 0 is already at the bound that makes its term greatest, so this part is at most:",
				"The second is the flows times the reduced costs. Each arc whose reduced cost is not 0 is already at the bound that makes its term least, so this part is at least:"))),
			lesson.Display(tell.Total(arcTerms, byArcs)),
			lesson.Toned(lesson.Verdict, lesson.Say("So no flow does better than #1, and ours reaches that.", tell.Total(seq.Map(parts, lesson.Factor), t.Value()))),
			s.draw(s.priced(t, "Numbers: reduced "+s.cost+"s", func(k int) (rational.Number, bool) { return reduced[k], t.CanEnter(k) })))
	})
}

func (s *story) endlessStep() {
	t, cycle := s.trace.Last, s.trace.Endless
	s.Step(lesson.Say("The problem is unbounded"), func() []lesson.Block {
		costs := seq.Map(cycle, func(turn network.Turn) lesson.Math { return lesson.Factor(t.Cost(turn.Arc)) })
		return tell.Blocks(s.cycleTable(t, cycle, -1),
			lesson.Paragraph(lesson.Say("#1 closes a cycle whose arcs all point the same way, and none has a capacity. Any amount $θ$ can go round it, and every node stays balanced.", tell.Mark(lesson.Entering, s.arc(cycle[0].Arc)))),
			lesson.Toned(lesson.Verdict, lesson.Say(narrate.BySense(t.Sense(),
				"Each unit round it earns #1, so the profit has no maximum.", "Each unit round it costs #1, so the cost has no minimum."), tell.Total(costs, t.Reduced()[cycle[0].Arc]))),
			tell.Relaxed(s.graph.Problem, s.Solution), s.draw(s.cycling(t, cycle)))
	})
}

// cut is a set of nodes that has more to send out than its arcs can take.
type cut struct {
	inside           []bool
	supply, capacity rational.Number
	outward, inward  []int
}

// worstCut tries the sets of the nodes whose potential is at least some level.
// At the end of a failed first phase, one of them is overloaded.
func (s *story) worstCut() (worst cut) {
	y := s.trace.Last.Potentials()
	for _, level := range y {
		c := cut{inside: seq.Map(y, func(x rational.Number) bool { return !x.Less(level) })}
		for k, node := range s.graph.Nodes {
			if c.inside[k] {
				c.supply = c.supply.Add(node.Supply)
			}
		}
		for k, a := range s.graph.Arcs {
			switch from, to := c.inside[a.From], c.inside[a.To]; {
			case from && !to:
				c.outward, c.capacity = append(c.outward, k), c.capacity.Add(a.Upper.Value)
			case to && !from && !a.Lower.IsZero():
				c.inward, c.supply = append(c.inward, k), c.supply.Add(a.Lower)
			}
		}
		if worst.supply.Sub(worst.capacity).Less(c.supply.Sub(c.capacity)) {
			worst = c
		}
	}
	return worst
}

// cutWords tell a cut from one of its sides.
type cutWords struct{ where, node, group, forced, closed, narrow string }

var (
	overloaded = cutWords{
		where: "The nodes with the higher potentials show why.", node: "#1 must send out #2.", group: "Taken as one group, #1 must send out #2.",
		forced: "That counts the least that must come in by #1.", closed: "But no arc leads out.", narrow: "But the only way out is by #1, with room for #2.",
	}
	starved = cutWords{
		where: "The nodes with the lower potentials show why.", node: "#1 must take in #2.", group: "Taken as one group, #1 must take in #2 from elsewhere.",
		forced: "That counts the least that must go out by #1.", closed: "But no arc leads in.", narrow: "But the only way in is by #1, with room for #2.",
	}
)

func (s *story) cutStep() {
	t := s.trace.Last
	s.Step(lesson.Say("The problem is infeasible"), func() []lesson.Block {
		c, d := s.worstCut(), s.costs()
		// The outside node is not the reader's, so a cut that holds it is told from its other side.
		root, words := s.graph.Root(), overloaded
		turned := s.graph.Nodes[root].Outside && c.inside[root]
		if turned {
			words = starved
		}
		var nodes []lesson.Math
		for k, inside := range c.inside {
			if inside != turned {
				nodes, d.nodes[k].Style = append(nodes, s.node(k)), scene.Conflict
			}
		}
		for _, k := range c.outward {
			d.arcs[k].Style = scene.Conflict
		}
		exits := lesson.Say(words.closed)
		if len(c.outward) > 0 {
			exits = lesson.Say(words.narrow, s.arcs(c.outward), c.capacity)
		}
		return tell.Blocks(
			lesson.Paragraph(lesson.Say("Phase 1 can do no better, and the artificial arcs still carry #1.", t.Value()), lesson.Say(words.where)),
			lesson.Paragraph(lesson.Say(lesson.ByCount(len(nodes), words.node, words.group), lesson.List(nodes), c.supply),
				tell.If(len(c.inward) > 0, words.forced, s.arcs(c.inward)), exits),
			lesson.Toned(lesson.Verdict, lesson.Say("Since $#1 > #2$, no flow is feasible.", c.supply, c.capacity)), s.draw(d))
	})
}
