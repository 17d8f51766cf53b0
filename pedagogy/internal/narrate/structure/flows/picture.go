package flows

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/methods/network"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// drawing is how the graph looks in one step.
type drawing struct {
	graph       network.Graph
	nodes, arcs []diagram.Look
	note        string
	legend      []scene.Entry
}

const fullStyle = scene.CentralPath

func arcKey(k int) string  { return fmt.Sprint("arc-", k) }
func nodeKey(k int) string { return fmt.Sprint("node-", k) }

func (s *story) layOut() diagram.Graph {
	g := s.trace.First.Graph
	labels := seq.Map(g.Nodes, func(n network.Node) string { return diagram.Name(n.Name) + "\ny = −00" })
	return diagram.Layered(labels, seq.Map(g.Arcs, func(a network.Arc) [2]int { return [2]int{a.From, a.To} }), len(s.graph.Arcs))
}

// bare has the graph's own arcs with no labels, and each node with its supply.
func (s *story) bare() drawing {
	d := drawing{graph: s.trace.First.Graph}
	for k, node := range d.graph.Nodes {
		look := diagram.Look{Style: scene.Plain, Label: diagram.Name(node.Name), Key: nodeKey(k), Title: node.Name}
		if sign := node.Supply.Sign(); sign != 0 {
			look.Label += "\n" + strings.Repeat("+", max(sign, 0)) + diagram.Number(node.Supply)
		}
		if node.Outside {
			look.Style = scene.Idle
		}
		d.nodes = append(d.nodes, look)
	}
	for k, a := range d.graph.Arcs {
		look := diagram.Look{Style: scene.Idle, Key: arcKey(k), Title: d.graph.Nodes[a.From].Name + " to " + d.graph.Nodes[a.To].Name}
		if a.Kind == network.Artificial {
			look.Style = ""
		}
		d.arcs = append(d.arcs, look)
	}
	return d
}

// costs shows the problem itself.
func (s *story) costs() drawing {
	d := s.bare()
	d.note = "On each arc: its " + s.cost + ", and any limits on its flow"
	for k, a := range s.graph.Arcs {
		if a.Kind == network.Slack && !a.Upper.Finite {
			continue
		}
		look := &d.arcs[k]
		look.Style, look.Label = scene.Plain, diagram.Number(a.Cost)
		switch lower, upper := diagram.Number(a.Lower), diagram.Number(a.Upper.Value); {
		case a.Upper.Finite && a.Lower.IsZero():
			look.Label += " (≤ " + upper + ")"
		case a.Upper.Finite:
			look.Label += " (" + lower + " to " + upper + ")"
		case !a.Lower.IsZero():
			look.Label += " (≥ " + lower + ")"
		}
	}
	return d
}

// flows shows a tree, and what each arc carries.
func (s *story) flows(t network.Tree) drawing {
	d := s.bare()
	d.note, d.legend = "Numbers: flows", []scene.Entry{{Label: "tree", Style: scene.Tree}}
	for k, a := range d.graph.Arcs {
		look, name := &d.arcs[k], ""
		switch {
		case t.InTree[k] && a.Kind == network.Artificial:
			look.Style, name = scene.Corrector, "artificial"
		case t.InTree[k]:
			look.Style = scene.Tree
		case t.IsFull(k):
			look.Style, name = fullStyle, "full"
		}
		if t.InTree[k] || !t.Flows[k].IsZero() {
			look.Label = diagram.Number(t.Flows[k])
		}
		if entry := (scene.Entry{Label: name, Style: look.Style}); name != "" && !slices.Contains(d.legend, entry) {
			d.legend = append(d.legend, entry)
		}
	}
	return d
}

// priced shows a tree with each node's potential, and a number on some arcs.
func (s *story) priced(t network.Tree, note string, number func(arc int) (rational.Number, bool)) drawing {
	d := s.flows(t)
	for k, y := range t.Potentials() {
		d.nodes[k].Label = diagram.Name(d.graph.Nodes[k].Name) + "\n" + diagram.Equation("y", y)
	}
	for k := range d.arcs {
		d.arcs[k].Label = ""
		if x, shown := number(k); shown {
			d.arcs[k].Label = diagram.Number(x)
		}
	}
	d.note = note
	return d
}

// cycling shows what a push round a cycle does to each of its arcs.
func (s *story) cycling(t network.Tree, cycle []network.Turn) drawing {
	d := s.flows(t)
	for _, turn := range cycle {
		d.arcs[turn.Arc].Label = diagram.Number(t.Flows[turn.Arc]) + map[bool]string{true: " + θ", false: " − θ"}[turn.Gains]
	}
	d.arcs[cycle[0].Arc].Style = scene.Entering
	return d
}

// draw returns nothing for a graph that is too large to read.
func (s *story) draw(d drawing) []lesson.Block {
	if !s.drawable() {
		return nil
	}
	picture := s.layout().Scene(d.nodes, d.arcs)
	picture.Note, picture.Legend = d.note, d.legend
	nodes := seq.Map(d.nodes, func(l diagram.Look) string { return strings.Replace(l.Label, "\n", " with ", 1) })
	var arcs []string
	for _, look := range d.arcs {
		if look.Label != "" && look.Style != "" {
			arcs = append(arcs, look.Title+", "+look.Label)
		}
	}
	picture.Description = fmt.Sprintf("A network with the nodes %s. %s. %s.", strings.Join(nodes, ", "), d.note, strings.Join(arcs, "; "))
	return []lesson.Block{lesson.Picture{Scene: picture}}
}

func (s *story) drawable() bool {
	return len(s.graph.Nodes) <= diagram.MostNodes && len(s.graph.Arcs) <= diagram.MostArcs
}
