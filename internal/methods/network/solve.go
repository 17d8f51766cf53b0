package network

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Options steer Solve.
type Options struct {
	// Entering holds the user's arcs, by the pivot's number from 1. Any arc that
	// can enter may, whether or not it improves, if something limits its cycle.
	Entering map[int]int
}

// Pivot is one push of flow round a cycle.
type Pivot struct {
	Before, After Tree
	// Cycle starts with the entering arc, which may also be the Leaving one.
	Cycle   []Turn
	Leaving int
	Amount  rational.Number
	// Own says that the user chose the arc. Bland says that a tree has come up
	// twice, so the first improving arc entered instead of the best.
	Own, Bland bool
}

// Trace is a run of the network simplex method.
type Trace struct {
	First  Tree
	Pivots []Pivot
	// Swaps lead from the first phase to Feasible, the first tree of the second.
	Swaps    []Swap
	Feasible Tree
	Last     Tree
	// Endless, if the problem is unbounded, is an improving cycle of Last that nothing limits.
	Endless  []Turn
	Solution lp.Solution
}

// Solve finds a feasible tree and improves it until no arc can. It cannot cycle:
// if a tree comes up twice, Bland's rule holds until some flow moves.
func Solve(ctx context.Context, g Graph, o Options) (Trace, error) {
	first := FirstTree(g)
	t := Trace{First: first, Last: first, Feasible: first}
	for t.Solution.Status == "" {
		if err := ctx.Err(); err != nil {
			return Trace{}, err
		}
		if t.Last.Phase == 1 && t.Last.Value().IsZero() {
			t.Last, t.Swaps = t.Last.withoutArtificials()
			t.Feasible = t.Last
		}
		t.step(o)
	}
	if err := lp.Check(g.Problem, t.Solution); err != nil {
		return Trace{}, fmt.Errorf("the network method's answer failed its check: %w", err)
	}
	return t, nil
}

// CanPivot reports whether the arc can enter, and something limits its cycle.
func (t Tree) CanPivot(arc int) bool {
	return t.CanEnter(arc) && slices.ContainsFunc(t.cycle(arc), func(turn Turn) bool { return t.Room(turn).Finite })
}

// step makes one pivot, or sets the verdict.
func (t *Trace) step(o Options) {
	tree := t.Last
	pivot := Pivot{Before: tree}
	var arcs []int
	switch own, given := o.Entering[len(t.Pivots)+1]; {
	case given && tree.CanPivot(own):
		arcs, pivot.Own = []int{own}, true
	case t.circles():
		arcs, pivot.Bland = tree.Improving(), true
	default:
		arcs = tree.Entering()
	}
	if len(arcs) == 0 {
		t.Solution = tree.proof()
		return
	}
	pivot.Cycle = tree.cycle(arcs[0])
	if pivot.Amount, arcs = tree.Leaving(pivot.Cycle); len(arcs) == 0 {
		t.Endless, t.Solution = pivot.Cycle, tree.ray(pivot.Cycle)
		return
	}
	pivot.Leaving, pivot.After = arcs[0], tree.send(pivot.Cycle, pivot.Amount, arcs[0])
	t.Pivots, t.Last = append(t.Pivots, pivot), pivot.After
}

// circles reports whether the method has met a tree twice since any flow last moved.
func (t Trace) circles() bool {
	for _, pivot := range slices.Backward(t.Pivots) {
		if !pivot.Amount.IsZero() || pivot.Own || pivot.Before.Phase != t.Last.Phase {
			break
		}
		if pivot.Bland || slices.Equal(pivot.Before.InTree, t.Last.InTree) {
			return true
		}
	}
	return false
}

// proof reads the rows' weights from a tree that no arc improves: a node's row
// gets its potential, and a row that holds an arc back gets that arc's reduced cost.
func (t Tree) proof() lp.Solution {
	weights := make([]rational.Number, len(t.Graph.Problem.Rows))
	for k, y := range t.Potentials() {
		switch node := t.Graph.Nodes[k]; {
		case node.Outside:
		case node.Turned:
			weights[node.row] = y.Neg()
		default:
			weights[node.row] = y
		}
	}
	for k, reduced := range t.Reduced() {
		holding := t.Graph.Arcs[k].limits[0]
		if reduced.Sign() == t.Sense().Sign() {
			holding = t.Graph.Arcs[k].limits[1]
		}
		if !holding.coefficient.IsZero() {
			weights[holding.row] = reduced.Div(holding.coefficient)
		}
	}
	if t.Phase == 1 {
		return lp.Solution{Status: lp.Infeasible, Farkas: weights}
	}
	return lp.Solution{Status: lp.Optimal, Point: t.Point(), Duals: weights}
}

func (t Tree) ray(cycle []Turn) lp.Solution {
	ray := make([]rational.Number, len(t.Graph.Problem.Variables))
	for _, turn := range cycle {
		if turn.Arc < len(ray) {
			ray[turn.Arc] = rational.Int(1)
		}
	}
	return lp.Solution{Status: lp.Unbounded, Point: t.Point(), Ray: ray}
}
