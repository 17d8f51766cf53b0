package integer

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// MaxNodes is the most nodes that a recorded tree may visit.
const MaxNodes = 200

// Order says which waiting node is visited next.
type Order string

// The orders. The empty one means DepthFirst.
const (
	DepthFirst   Order = "depth"   // the newest
	BreadthFirst Order = "breadth" // the oldest
	BestBound    Order = "best"    // the one whose parent has the best value; among equals the oldest
)

// Choice is the user's branching at one node.
type Choice struct {
	Variable int
	UpFirst  bool
}

// TreeOptions steer BranchAndBound.
type TreeOptions struct {
	Order Order
	// NodeLimit is the most nodes to visit. Zero means MaxNodes.
	NodeLimit int
	// Choices go by a node's Number. Elsewhere the first of the most fractional
	// variables is taken, and its lower half first.
	Choices map[int]Choice
	Simplex simplex.Options
}

// Fate is what becomes of a node.
type Fate int

// The fates.
const (
	Waiting Fate = iota // the search stopped before it
	Split               // into Children
	Empty               // its relaxation is infeasible
	Whole               // its relaxation ends at an integer point, the best so far
	Outdone             // its Bound is no better than the Incumbent's value
	Skipped             // not solved, as its parent's Bound is no better than the Incumbent's value
)

// Node is one subproblem of a tree.
type Node struct {
	// Number counts the nodes from 1, in the order of their visits. It is 0 if Waiting.
	Number int
	Parent *Node // nil at the root
	Branch Branch
	// Problem is the original with a row for each branch on the way here.
	Problem lp.Problem
	Fate    Fate
	// Relaxation is set unless the node is Waiting or Skipped.
	Relaxation
	// Bound is Value, rounded to the worse side if the objective is always whole.
	Bound rational.Number
	// Incumbent holds the best integer point known before this visit, or is nil.
	Incumbent *Node
	// Children are the lower half and the upper half.
	Children []*Node
	// Choice is how it was split, and Own says that the user chose.
	Choice Choice
	Own    bool
}

// Tree is a run of branch and bound.
type Tree struct {
	Start
	// Visited lists the nodes by Number, and Waiting those that were left.
	Visited, Waiting []*Node
	// Best holds the best integer point found, or is nil.
	Best *Node
	// Solution has no duals: the tree is its proof. Its status is lp.Limit if
	// the search stopped at the node limit.
	Solution lp.Solution
}

// BranchAndBound solves p's relaxation, splits it at a fractional variable, and
// solves each half by dual pivots from its parent's last tableau.
func BranchAndBound(ctx context.Context, p lp.Problem, o TreeOptions) (Tree, error) {
	start, root, err := begin(ctx, p, o.Simplex)
	if err != nil {
		return Tree{}, err
	}
	t := Tree{Start: start, Waiting: []*Node{{Problem: start.Standard.Original, Relaxation: root}}}
	for len(t.Waiting) > 0 && (t.Endless == nil || t.Best == nil) {
		if len(t.Visited) >= min(cmp.Or(o.NodeLimit, MaxNodes), MaxNodes) {
			t.Solution.Status = lp.Limit
			return t, nil
		}
		if err := t.visit(ctx, t.takeNext(o.Order), o); err != nil {
			return Tree{}, err
		}
	}
	var best []rational.Number
	if t.Best != nil {
		best = t.Best.Point
	}
	t.Solution = t.verdict(root, best)
	return t, nil
}

func (t *Tree) takeNext(order Order) *Node {
	next := 0
	for k, node := range t.Waiting[1:] {
		held := t.Waiting[next]
		switch order {
		case BreadthFirst:
		case BestBound:
			if better(node.Problem, node.Parent.Value, held.Parent.Value) {
				next = k + 1
			}
		default:
			if node.Parent != held.Parent {
				next = k + 1
			}
		}
	}
	node := t.Waiting[next]
	t.Waiting = slices.Delete(t.Waiting, next, next+1)
	return node
}

func (t *Tree) visit(ctx context.Context, node *Node, o TreeOptions) (err error) {
	t.Visited = append(t.Visited, node)
	node.Number, node.Incumbent = len(t.Visited), t.Best
	p := t.Standard.Original
	outdone := func(n *Node) bool { return t.Best != nil && !better(p, n.Bound, t.Best.Value) }
	if parent := node.Parent; parent != nil {
		if outdone(parent) {
			node.Fate = Skipped
			return nil
		}
		if node.Relaxation, err = t.relaxation(parent.Work.Tighten(ctx, t.standardRow(node), "", o.Simplex)); err != nil {
			return err
		}
	}
	if node.Bound = node.Value; hasWholeObjective(p) {
		node.Bound = attainable(p, node.Value, rational.Int(1))
	}
	switch {
	case node.Status == lp.Infeasible:
		node.Fate = Empty
	case outdone(node):
		node.Fate = Outdone
	case len(Fractional(p, node.Point)) == 0:
		node.Fate, t.Best = Whole, node
	default:
		t.split(node, o.Choices)
	}
	return nil
}

// standardRow writes the node's own branch in the variables of the standard form.
func (t *Tree) standardRow(node *Node) lp.Row {
	row, sub := node.Problem.Rows[len(node.Problem.Rows)-1], t.Standard.Substitutions[node.Branch.Variable]
	row.Terms, row.Bounds = sub.Terms, row.Bounds.Shift(sub.Offset.Neg())
	return row
}

func (t *Tree) split(node *Node, choices map[int]Choice) {
	node.Fate = Split
	choice, given := choices[node.Number]
	if node.Own = given && slices.Contains(Fractional(node.Problem, node.Point), choice.Variable); !node.Own {
		choice = Choice{Variable: MostFractional(node.Problem, node.Point)[0]}
	}
	node.Choice = choice
	down, up := Branches(choice.Variable, node.Point[choice.Variable])
	for _, branch := range []Branch{down, up} {
		p := node.Problem
		p.Rows = append(slices.Clip(p.Rows), branch.Row(freshRowName(p, fmt.Sprint("c", len(p.Rows)+1))))
		node.Children = append(node.Children, &Node{Parent: node, Branch: branch, Problem: p})
	}
	if choice.UpFirst {
		t.Waiting = append(t.Waiting, node.Children[1], node.Children[0])
	} else {
		t.Waiting = append(t.Waiting, node.Children...)
	}
}
