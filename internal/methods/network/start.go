package network

import (
	"slices"

	"pivotlab/solver/rational"
)

// FirstTree starts every arc at its lower bound. A node that then has something
// to send or to receive is joined straight to the root: by one of the graph's arcs
// if one can carry that, and otherwise by an artificial arc. The other nodes hang
// on any arc that reaches the tree.
func FirstTree(g Graph) Tree {
	g.Arcs = slices.Clip(g.Arcs)
	t := Tree{Graph: g, InTree: make([]bool, len(g.Arcs)), Phase: 2}
	excess := make([]rational.Number, len(g.Nodes))
	for k, node := range g.Nodes {
		excess[k] = node.Supply
	}
	for _, a := range g.Arcs {
		t.Flows = append(t.Flows, a.Lower)
		excess[a.From], excess[a.To] = excess[a.From].Sub(a.Lower), excess[a.To].Add(a.Lower)
	}
	joined := make([]bool, len(g.Nodes))
	joined[g.Root()] = true
	for node := range g.Root() {
		if joined[node] = !excess[node].IsZero(); joined[node] {
			t.joinToRoot(node, excess[node])
		}
	}
	for loose := slices.Index(joined, false); loose >= 0; loose = slices.Index(joined, false) {
		if k := slices.IndexFunc(g.Arcs, func(a Arc) bool { return joined[a.From] != joined[a.To] }); k >= 0 {
			t.InTree[k], joined[g.Arcs[k].From], joined[g.Arcs[k].To] = true, true, true
		} else {
			t.joinToRoot(loose, rational.Number{})
			joined[loose] = true
		}
	}
	return t
}

func (t *Tree) joinToRoot(node int, excess rational.Number) {
	wanted := Arc{From: node, To: t.Graph.Root(), Kind: Artificial}
	if excess.Sign() < 0 {
		wanted.From, wanted.To = wanted.To, wanted.From
	}
	k := slices.IndexFunc(t.Graph.Arcs, func(a Arc) bool {
		return a.From == wanted.From && a.To == wanted.To && (!a.Upper.Finite || !a.Upper.Value.Less(a.Lower.Add(excess.Abs())))
	})
	if k < 0 {
		k, t.Phase = len(t.Flows), 1
		t.Graph.Arcs, t.Flows, t.InTree = append(t.Graph.Arcs, wanted), append(t.Flows, rational.Number{}), append(t.InTree, false)
	}
	t.Flows[k], t.InTree[k] = t.Flows[k].Add(excess.Abs()), true
}

// Swap puts an arc of the graph in the place of an artificial arc that carries nothing.
type Swap struct{ Entering, Leaving int }

// withoutArtificials ends the first phase. An artificial arc that no arc can
// replace joins two separate networks, so no cycle ever runs through it.
func (t Tree) withoutArtificials() (Tree, []Swap) {
	var swaps []Swap
	for _, leaving := range t.Artificials() {
		for k, a := range t.Graph.Arcs {
			if t.InTree[k] || a.Kind == Artificial {
				continue
			}
			if cycle := t.cycle(k); slices.ContainsFunc(cycle, func(turn Turn) bool { return turn.Arc == leaving }) {
				t, swaps = t.send(cycle, rational.Number{}, leaving), append(swaps, Swap{k, leaving})
				break
			}
		}
	}
	t.Phase = 2
	return t, swaps
}
