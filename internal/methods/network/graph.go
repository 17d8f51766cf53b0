// Package network runs the network simplex method in exact arithmetic: a basis
// is a spanning tree, and a pivot sends flow round one cycle.
package network

import (
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Node is a place where flow out less flow in equals Supply. A demand is a negative supply.
type Node struct {
	Name   string
	Supply rational.Number
	// row is the problem's row that states the balance, unless the node is Outside:
	// the other end of every slack, and of every variable that is in one row only.
	row     int
	Outside bool
	// Turned says that the row reads flow in less flow out.
	Turned bool
}

// Kind says what an arc stands for.
type Kind int

// The kinds of arc.
const (
	Real       Kind = iota // a variable of the problem
	Slack                  // the slack of an inequality
	Artificial             // a prop for the first tree
)

// Arc carries between Lower and Upper units from one node to another, at Cost each.
type Arc struct {
	From, To    int
	Cost, Lower rational.Number
	Upper       lp.Bound
	Kind        Kind

	// limits holds the rows, if any, that state the lower and the upper bound.
	limits [2]limit
}

// limit is a row that holds one variable, with its coefficient. That is 0 for no row.
type limit struct {
	row         int
	coefficient rational.Number
}

// Graph is a problem seen as a network. Arc j is variable j, and the slacks
// follow. Only the nodes' names may be changed.
type Graph struct {
	Problem lp.Problem
	Nodes   []Node
	Arcs    []Arc
}

// Root returns the node whose potential is held at 0: the last.
func (g Graph) Root() int { return len(g.Nodes) - 1 }

// other returns the end of the arc that is not the given one.
func (a Arc) other(node int) int { return a.From + a.To - node }
