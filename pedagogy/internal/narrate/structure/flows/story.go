package flows

import (
	"slices"
	"sync"

	"pivotlab/internal/methods/network"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
)

// mostRows is the longest table that fits beside a picture.
const mostRows = 9

// story is a trace being told.
type story struct {
	tell.Script
	in     lesson.Input
	graph  network.Graph
	trace  network.Trace
	picks  tell.Picks
	names  []string
	cost   string // or "profit"
	layout func() diagram.Graph
}

func newStory(in lesson.Input, g network.Graph, trace network.Trace, picks tell.Picks) *story {
	s := &story{in: in, graph: g, trace: trace, picks: picks, names: arcNames(trace.First.Graph), cost: narrate.BySense(g.Problem.Sense, "profit", "cost")}
	s.layout = sync.OnceValue(s.layOut)
	return s
}

func (s *story) lesson() *lesson.Lesson {
	s.Solution, s.Iterations, s.Part = s.trace.Solution, s.iterations, narrate.SetUp
	s.problemStep()
	s.firstTreeStep()
	phase := s.trace.First.Phase
	s.Part = map[int]string{1: "Phase 1", 2: "Pivots"}[phase]
	reach := func(t network.Tree) {
		if t.Phase != phase {
			s.Part, phase = "Phase 2", t.Phase
			s.feasibleStep()
		}
	}
	for k, pivot := range s.trace.Pivots {
		reach(pivot.Before)
		s.pivotSteps(k+1, pivot)
	}
	reach(s.trace.Last)
	s.pricingSteps(len(s.trace.Pivots)+1, network.Pivot{Before: s.trace.Last, Cycle: s.trace.Endless})
	s.Part = narrate.Answer
	s.answerSteps()
	s.picks.Report(&s.Lesson, func(number int) bool { return number <= len(s.trace.Pivots) && s.trace.Pivots[number-1].Own })
	return &s.Lesson
}

func (s *story) iterations() []lesson.Iteration {
	state := func(t network.Tree) lesson.Iteration {
		iteration := tell.Iteration(s.graph.Problem, t.Phase, t.Point())
		if t.Phase == 1 {
			iteration.Extra = map[string]string{"artificial": t.Value().String()}
		}
		return iteration
	}
	iterations := []lesson.Iteration{state(s.trace.First)}
	for _, pivot := range s.trace.Pivots {
		next := state(pivot.After)
		next.Entering, next.Leaving = s.names[pivot.Cycle[0].Arc], s.names[pivot.Leaving]
		iterations = append(iterations, next)
	}
	return iterations
}

func (s *story) node(k int) lesson.Math { return tell.Place(s.graph.Nodes[k].Name) }

// arc writes an arc by its ends, and says which it is if another has the same ends.
func (s *story) arc(k int) lesson.Math {
	arcs := s.trace.First.Graph.Arcs
	a := arcs[k]
	way := tell.Way(s.graph.Nodes[a.From].Name, s.graph.Nodes[a.To].Name)
	parallel := func(b network.Arc) bool { return b.From == a.From && b.To == a.To }
	switch {
	case !slices.ContainsFunc(arcs[:k], parallel) && !slices.ContainsFunc(s.graph.Arcs[min(k+1, len(s.graph.Arcs)):], parallel):
		return way
	case a.Kind == network.Real:
		return lesson.M(`#1 \text{ }(#2)`, way, lesson.Name(s.names[k]))
	case a.Kind == network.Slack:
		return lesson.M(`#1 \text{ (slack)}`, way)
	}
	return lesson.M(`#1 \text{ (artificial)}`, way)
}

func (s *story) arcs(list []int) lesson.Text { return tell.Few(seq.Map(list, s.arc)) }

func (s *story) arcRow(k int, values ...any) lesson.TableRow {
	row := lesson.Cells(append([]any{s.arc(k)}, values...)...)
	row.Key = arcKey(k)
	return row
}

// where returns the arcs, artificial ones included, that pass a test.
func (s *story) where(test func(k int) bool) []int { return seq.Where(len(s.trace.First.Flows), test) }

func (s *story) problemStep() {
	g := s.graph
	s.Step(lesson.Say("The network"), func() []lesson.Block {
		var reading []lesson.Text
		if s.in.Structure == nil {
			reading = append(reading, lesson.Say("Each variable is the flow on an *arc*, and each row that adds up flows is a *node*."), s.turned())
		}
		outside := tell.If(g.Nodes[g.Root()].Outside, "An extra node, called #1, makes the totals agree. It is the other end of every slack, and of any flow that the rows see only once.", s.node(g.Root()))
		if outside != nil && !slices.ContainsFunc(g.Arcs, func(a network.Arc) bool { return max(a.From, a.To) == g.Root() }) {
			outside = lesson.Say("The supplies do not add up to 0. An extra node, called #1, holds the difference, but no arc reaches it.", s.node(g.Root()))
		}
		return tell.Blocks(lesson.Paragraph(reading...), s.nodeTable(), lesson.Paragraph(
			lesson.Say("At each node, flow out minus flow in must equal its *supply*. A negative supply is a demand."), outside,
			lesson.Say(narrate.BySense(g.Problem.Sense,
				"Each unit on an arc earns that arc’s profit, and we look for the flow with the greatest total.",
				"Each unit on an arc pays that arc’s cost, and we look for the flow with the least total.")),
		), s.arcTable(), tell.Ordinary(s.in), s.draw(s.costs()))
	})
}

func (s *story) turned() lesson.Text {
	var turned []lesson.Math
	for k, node := range s.graph.Nodes {
		if node.Turned {
			turned = append(turned, s.node(k))
		}
	}
	return tell.If(len(turned) > 0, "We multiply #1 by −1, so that a flow counts as positive where it starts and as negative where it ends.", tell.Few(turned))
}

func (s *story) nodeTable() lesson.Table {
	names, supplies := []any{"Node"}, []any{"Supply"}
	for k, node := range s.graph.Nodes {
		names, supplies = append(names, s.node(k)), append(supplies, node.Supply)
	}
	return lesson.Table{Caption: lesson.Say("The nodes’ supplies"), Head: lesson.Headings(names...), Body: []lesson.TableRow{lesson.Cells(supplies...)}}
}

// arcTable lists the arcs if they are few, or if no picture shows them.
func (s *story) arcTable() []lesson.Block {
	g := s.graph
	if s.drawable() && len(g.Problem.Variables) > mostRows-3 {
		return nil
	}
	table := lesson.Table{Caption: lesson.Say("The arcs"), Head: lesson.Headings("Arc", narrate.BySense(g.Problem.Sense, "Profit", "Cost"), "At least", "At most")}
	for k, a := range g.Arcs[:len(g.Problem.Variables)] {
		var upper any = "no limit"
		if a.Upper.Finite {
			upper = a.Upper.Value
		}
		table.Body = append(table.Body, s.arcRow(k, a.Cost, a.Lower, upper))
	}
	if s.in.Structure == nil {
		table.Head = lesson.Headings("Arc", "Variable", narrate.BySense(g.Problem.Sense, "Profit", "Cost"), "At least", "At most")
		for k, row := range table.Body {
			table.Body[k].Cells = slices.Insert(row.Cells, 1, tell.Cell(lesson.NoRole, narrate.Variable(g.Problem, k)))
		}
	}
	return tell.Blocks(table, lesson.Toned(lesson.Aside, tell.If(!s.drawable(), "A network is drawn only if it has at most #1 nodes and #2 arcs.", diagram.MostNodes, diagram.MostArcs)))
}

// flowTable lists the arcs that are in the tree or carry something.
func (s *story) flowTable(t network.Tree, roles map[int]lesson.Role) []lesson.Block {
	table := lesson.Table{Caption: lesson.Say("The flows"), Head: lesson.Headings("Arc", "Flow", "State")}
	for _, k := range s.where(func(k int) bool { return t.InTree[k] || !t.Flows[k].IsZero() || roles[k] != lesson.NoRole }) {
		state := "at its lower bound"
		switch artificial := t.Graph.Arcs[k].Kind == network.Artificial; {
		case artificial && t.InTree[k]:
			state = "artificial, in the tree"
		case artificial:
			state = "artificial, gone"
		case t.InTree[k]:
			state = "in the tree"
		case t.IsFull(k):
			state = "full"
		}
		table.Body = append(table.Body, s.arcRow(k, tell.Cell(roles[k], t.Flows[k]), state))
	}
	return s.unlessLong(table)
}

// unlessLong leaves out a long table whose numbers are all in the picture.
func (s *story) unlessLong(table lesson.Table) []lesson.Block {
	if len(table.Body) == 0 || s.drawable() && len(table.Body) > mostRows {
		return nil
	}
	return tell.Blocks(table)
}

func (s *story) firstTreeStep() {
	t := s.trace.First
	s.Step(lesson.Say("The first tree"), func() []lesson.Block {
		start := lesson.Say("This tree’s flows are within their limits, so no first phase is needed. The total #1 is #2.", s.cost, t.Value())
		if t.Phase == 1 {
			start = lesson.Say("Each supply or demand goes straight to or from #1, by an *artificial* arc where no real one can take it. *Phase 1* tries to empty those, so it charges 1 for each unit on them and 0 elsewhere. They now carry #2.", s.node(s.graph.Root()), t.Value())
		}
		return tell.Blocks(s.flowTable(t, nil), lesson.Paragraph(
			lesson.Say("A basis is a *spanning tree*: just enough arcs to link all the nodes. The other arcs stay at a bound, and the supplies then fix the flows in the tree."),
			tell.If(slices.ContainsFunc(s.graph.Arcs, func(a network.Arc) bool { return !a.Lower.IsZero() }), "The arcs start at their lower bounds, which changes what each node has left to send or receive."),
		), lesson.Paragraph(start), s.draw(s.flows(t)))
	})
}

func (s *story) feasibleStep() {
	t := s.trace.Feasible
	s.Step(lesson.Say("The flow is feasible"), func() []lesson.Block {
		d, roles := s.flows(t), map[int]lesson.Role{}
		var entered []int
		for _, swap := range s.trace.Swaps {
			entered, roles[swap.Entering], d.arcs[swap.Entering].Style = append(entered, swap.Entering), lesson.Entering, scene.Entering
		}
		return tell.Blocks(s.flowTable(t, roles), lesson.Paragraph(
			lesson.Say("The artificial arcs carry nothing, so the real ones meet every supply and demand."),
			tell.If(len(entered) > 0, lesson.ByCount(len(entered), "#1 takes the place of an empty artificial arc in the tree, and no flow changes.",
				"#1 take the places of empty artificial arcs in the tree, and no flow changes."), s.arcs(entered)),
			tell.If(len(t.Artificials()) > 0, "The network is in separate pieces, so an empty artificial arc stays to tie each to the tree. No cycle can run through it."),
		), lesson.Paragraph(lesson.Say("*Phase 2* goes back to the true #1s. The total is #2.", s.cost, t.Value())), s.draw(d))
	})
}
