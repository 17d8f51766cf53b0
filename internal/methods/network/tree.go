package network

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Tree is a flow that balances every node, with a spanning tree outside which
// every arc is at one of its bounds. It is immutable.
type Tree struct {
	// Graph has the artificial arcs after the others.
	Graph  Graph
	Flows  []rational.Number
	InTree []bool
	// Phase 1 minimises the flow on the artificial arcs, and phase 2 the problem's objective.
	Phase int
}

// Sense returns the way in which the phase's objective is pushed.
func (t Tree) Sense() lp.Sense {
	if t.Phase == 1 {
		return lp.Minimize
	}
	return t.Graph.Problem.Sense
}

// Cost returns an arc's cost in this phase.
func (t Tree) Cost(arc int) rational.Number {
	switch a := t.Graph.Arcs[arc]; {
	case t.Phase == 2:
		return a.Cost
	case a.Kind == Artificial:
		return rational.Int(1)
	}
	return rational.Number{}
}

// Value returns the phase's objective.
func (t Tree) Value() (sum rational.Number) {
	if t.Phase == 2 {
		sum = t.Graph.Problem.Constant
	}
	for arc, flow := range t.Flows {
		sum = sum.Add(flow.Mul(t.Cost(arc)))
	}
	return sum
}

// Point returns the values of the problem's variables.
func (t Tree) Point() []rational.Number {
	return slices.Clone(t.Flows[:len(t.Graph.Problem.Variables)])
}

// IsFull reports whether an arc outside the tree is at its capacity rather than its lower bound.
func (t Tree) IsFull(arc int) bool {
	return !t.InTree[arc] && !t.Flows[arc].Equal(t.Graph.Arcs[arc].Lower)
}

// Link is a tree arc through which a walk reaches a new node.
type Link struct{ Arc, Node int }

// Walk lists the tree's arcs outward from a node.
func (t Tree) Walk(from int) []Link {
	touching := make([][]int, len(t.Graph.Nodes))
	for k, a := range t.Graph.Arcs {
		if t.InTree[k] {
			touching[a.From], touching[a.To] = append(touching[a.From], k), append(touching[a.To], k)
		}
	}
	links := []Link{{-1, from}}
	for k := 0; k < len(links); k++ {
		for _, arc := range touching[links[k].Node] {
			if arc != links[k].Arc {
				links = append(links, Link{arc, t.Graph.Arcs[arc].other(links[k].Node)})
			}
		}
	}
	return links[1:]
}

// Potentials returns a y for each node, 0 at the root, that falls by the cost along every tree arc.
func (t Tree) Potentials() []rational.Number {
	y := make([]rational.Number, len(t.Graph.Nodes))
	for _, link := range t.Walk(t.Graph.Root()) {
		if a := t.Graph.Arcs[link.Arc]; a.From == link.Node {
			y[a.From] = y[a.To].Add(t.Cost(link.Arc))
		} else {
			y[a.To] = y[a.From].Sub(t.Cost(link.Arc))
		}
	}
	return y
}

// Reduced returns each arc's cost − y(from) + y(to): the change in the objective
// for each further unit on it.
func (t Tree) Reduced() []rational.Number {
	y, reduced := t.Potentials(), make([]rational.Number, len(t.Flows))
	for k, a := range t.Graph.Arcs {
		reduced[k] = t.Cost(k).Sub(y[a.From]).Add(y[a.To])
	}
	return reduced
}

// CanEnter reports whether the arc is outside the tree and its flow can change.
// An artificial arc that has left never comes back.
func (t Tree) CanEnter(arc int) bool {
	if arc < 0 || arc >= len(t.Flows) {
		return false
	}
	a := t.Graph.Arcs[arc]
	return !t.InTree[arc] && a.Kind != Artificial && (!a.Upper.Finite || a.Lower.Less(a.Upper.Value))
}

// Improving returns the arcs that improve the objective by leaving their bound.
func (t Tree) Improving() (arcs []int) {
	for k, reduced := range t.Reduced() {
		if t.IsFull(k) {
			reduced = reduced.Neg()
		}
		if t.CanEnter(k) && reduced.Sign() == t.Sense().Sign() {
			arcs = append(arcs, k)
		}
	}
	return arcs
}

// Entering returns the improving arcs that tie for the largest gain on each unit.
func (t Tree) Entering() []int {
	reduced, arcs := t.Reduced(), t.Improving()
	var largest rational.Number
	for _, k := range arcs {
		largest = rational.Max(largest, reduced[k].Abs())
	}
	return slices.DeleteFunc(arcs, func(k int) bool { return reduced[k].Abs().Less(largest) })
}

// Turn is one arc of a cycle. Flow sent round the cycle adds to it if it Gains.
type Turn struct {
	Arc   int
	Gains bool
}

// cycle returns the cycle that an arc closes with the tree. It starts with that
// arc, and runs the way that takes the arc off its bound.
func (t Tree) cycle(entering int) []Turn {
	cycle := []Turn{{entering, !t.IsFull(entering)}}
	home, at := t.Graph.Arcs[entering].From, t.Graph.Arcs[entering].To
	if t.IsFull(entering) {
		home, at = at, home
	}
	for _, link := range slices.Backward(t.Walk(home)) {
		if a := t.Graph.Arcs[link.Arc]; link.Node == at {
			cycle, at = append(cycle, Turn{link.Arc, a.From == at}), a.other(at)
		}
	}
	return cycle
}

// Room returns how much can go round a cycle before this arc reaches a bound.
func (t Tree) Room(turn Turn) lp.Bound {
	switch a, flow := t.Graph.Arcs[turn.Arc], t.Flows[turn.Arc]; {
	case !turn.Gains:
		return lp.At(flow.Sub(a.Lower))
	case a.Upper.Finite:
		return lp.At(a.Upper.Value.Sub(flow))
	}
	return lp.Bound{}
}

// Leaving returns the least room on a cycle and the arcs that have it, the
// artificial ones first and otherwise in order. It returns none if nothing limits the flow.
func (t Tree) Leaving(cycle []Turn) (amount rational.Number, arcs []int) {
	for _, turn := range cycle {
		switch room := t.Room(turn); {
		case !room.Finite:
		case arcs == nil || room.Value.Less(amount):
			amount, arcs = room.Value, []int{turn.Arc}
		case room.Value.Equal(amount):
			arcs = append(arcs, turn.Arc)
		}
	}
	rank := func(k int) int {
		if t.Graph.Arcs[k].Kind == Artificial {
			return k - len(t.Flows)
		}
		return k
	}
	slices.SortFunc(arcs, func(a, b int) int { return rank(a) - rank(b) })
	return amount, arcs
}

// send moves an amount round a cycle, and swaps the cycle's first arc for the
// leaving one. If they are the same, the tree stays as it is.
func (t Tree) send(cycle []Turn, amount rational.Number, leaving int) Tree {
	t.Flows, t.InTree = slices.Clone(t.Flows), slices.Clone(t.InTree)
	for _, turn := range cycle {
		if turn.Gains {
			t.Flows[turn.Arc] = t.Flows[turn.Arc].Add(amount)
		} else {
			t.Flows[turn.Arc] = t.Flows[turn.Arc].Sub(amount)
		}
	}
	t.InTree[cycle[0].Arc] = true
	t.InTree[leaving] = false
	return t
}

// Artificials returns the artificial arcs that are still in the tree.
func (t Tree) Artificials() (arcs []int) {
	for k, a := range t.Graph.Arcs {
		if a.Kind == Artificial && t.InTree[k] {
			arcs = append(arcs, k)
		}
	}
	return arcs
}
