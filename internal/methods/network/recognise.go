package network

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Fault is why a problem is not a network.
type Fault int

// The faults, each with the fields of ShapeError that it fills in.
const (
	NoNodes       Fault = iota // no row balances a flow
	NotUnit                    // Variable has a coefficient in Row that is not 1 or −1
	TooManyEnds                // Variable is in Count rows, more than two
	NoEnds                     // Variable is in no row that balances a flow
	NoDirection                // no choice of signs for the rows gives Variable a 1 and a −1
	NoLowerBound               // Variable can fall without limit
	CrossedBounds              // no value of Variable is within its bounds
	CrossedRow                 // Row has its lower end above its upper
)

// ShapeError reports what a problem lacks to be a network.
type ShapeError struct {
	Fault                Fault
	Row, Variable, Count int
}

func (*ShapeError) Error() string { return "this is not a network problem" }

// Recognise reads an ordinary problem as a network, or returns a *ShapeError.
// A row of one variable is a bound on its arc, unless the arc needs it as an
// end. Integrality plays no part.
func Recognise(p lp.Problem) (Graph, error) {
	isNode, ends := make([]bool, len(p.Rows)), make([]int, len(p.Variables))
	for i, row := range p.Rows {
		if isNode[i] = len(row.Terms) != 1 && row.Bounds.Relation() != lp.Free; isNode[i] {
			for _, term := range row.Terms {
				ends[term.Variable]++
			}
		}
	}
	for i, row := range p.Rows {
		if len(row.Terms) != 1 || !row.Terms[0].Coefficient.Abs().IsOne() || row.Bounds.Relation() == lp.Free {
			continue
		}
		if j := row.Terms[0].Variable; ends[j] == 0 || ends[j] == 1 && row.Bounds.Relation() == lp.Equal {
			isNode[i] = true
			ends[j]++
		}
	}
	return build(p, isNode)
}

// FromRows is Recognise for a problem in which every row is a node.
func FromRows(p lp.Problem) (Graph, error) { return build(p, slices.Repeat([]bool{true}, len(p.Rows))) }

// end is a variable's coefficient, 1 or −1, in the row of a node.
type end struct{ node, sign int }

func build(p lp.Problem, isNode []bool) (Graph, error) {
	g, ends := Graph{Problem: p}, make([][]end, len(p.Variables))
	for _, v := range p.Variables {
		g.Arcs = append(g.Arcs, Arc{Cost: v.Cost})
	}
	for i, row := range p.Rows {
		if row.Bounds.IsEmpty() {
			return Graph{}, &ShapeError{Fault: CrossedRow, Row: i}
		}
		if !isNode[i] {
			continue
		}
		for _, term := range row.Terms {
			if !term.Coefficient.Abs().IsOne() {
				return Graph{}, &ShapeError{Fault: NotUnit, Row: i, Variable: term.Variable}
			}
			ends[term.Variable] = append(ends[term.Variable], end{len(g.Nodes), term.Coefficient.Sign()})
		}
		g.Nodes = append(g.Nodes, Node{Name: row.Name, row: i})
	}
	if len(g.Nodes) == 0 {
		return Graph{}, &ShapeError{Fault: NoNodes}
	}
	for j := range ends {
		switch count := len(ends[j]); {
		case count == 0:
			return Graph{}, &ShapeError{Fault: NoEnds, Variable: j}
		case count > 2:
			return Graph{}, &ShapeError{Fault: TooManyEnds, Variable: j, Count: count}
		}
	}
	if err := g.bound(isNode); err != nil {
		return Graph{}, err
	}
	g.orient(ends)
	if err := g.join(ends); err != nil {
		return Graph{}, err
	}
	g.balance()
	return g, nil
}

// bound gives each arc the tightest of its variable's bounds and one-variable rows.
func (g *Graph) bound(isNode []bool) error {
	bounds := make([]lp.Interval, len(g.Arcs))
	for j, v := range g.Problem.Variables {
		bounds[j] = v.Bounds
	}
	for i, row := range g.Problem.Rows {
		if isNode[i] || len(row.Terms) != 1 {
			continue
		}
		j, a := row.Terms[0].Variable, row.Terms[0].Coefficient
		for side, held := range []*lp.Bound{&bounds[j].Lower, &bounds[j].Upper} {
			direction := 2*side - 1
			stated := row.Bounds.End(direction * a.Sign())
			if value := stated.Value.Div(a); stated.Finite && (!held.Finite || held.Value.Cmp(value) == direction) {
				*held, g.Arcs[j].limits[side] = lp.At(value), limit{i, a}
			}
		}
	}
	for j, b := range bounds {
		switch {
		case !b.Lower.Finite:
			return &ShapeError{Fault: NoLowerBound, Variable: j}
		case b.IsEmpty():
			return &ShapeError{Fault: CrossedBounds, Variable: j}
		}
		g.Arcs[j].Lower, g.Arcs[j].Upper = b.Lower.Value, b.Upper
	}
	return nil
}

// orient turns rows so that each variable's two coefficients differ in sign. A
// connected part could as well be turned whole, which reverses its arcs. So a row
// that only adds and is a ≥ row is read as a demand, and otherwise the first row stands.
func (g *Graph) orient(ends [][]end) {
	pairs := make([][][]end, len(g.Nodes))
	for _, pair := range ends {
		if len(pair) == 2 {
			pairs[pair[0].node], pairs[pair[1].node] = append(pairs[pair[0].node], pair), append(pairs[pair[1].node], pair)
		}
	}
	placed := make([]bool, len(g.Nodes))
	var place func(node int, turned bool)
	place = func(node int, turned bool) {
		if !placed[node] {
			placed[node], g.Nodes[node].Turned = true, turned
			for _, pair := range pairs[node] {
				place(pair[0].node+pair[1].node-node, turned != (pair[0].sign == pair[1].sign))
			}
		}
	}
	for k, node := range g.Nodes {
		row := g.Problem.Rows[node.row]
		if row.Bounds.Relation() == lp.GreaterEqual && !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return t.Coefficient.Sign() < 0 }) {
			place(k, true)
		}
	}
	for k := range g.Nodes {
		place(k, false)
	}
}

// join sets the arcs' ends. One past the last node stands for the outside.
func (g *Graph) join(ends [][]end) error {
	outside := len(g.Nodes)
	for j, pair := range ends {
		arc := &g.Arcs[j]
		arc.From, arc.To = outside, outside
		for _, e := range pair {
			set := &arc.From
			if (e.sign < 0) != g.Nodes[e.node].Turned {
				set = &arc.To
			}
			if *set != outside {
				return &ShapeError{Fault: NoDirection, Variable: j}
			}
			*set = e.node
		}
	}
	return nil
}

// balance sets the supplies, gives each inequality its slack arc, and adds the
// outside node if an arc or the supplies' sum needs it.
func (g *Graph) balance() {
	outside, rest := len(g.Nodes), rational.Number{}
	var namer lp.Namer
	for k := range g.Nodes {
		node := &g.Nodes[k]
		b := g.Problem.Rows[node.row].Bounds
		if node.Turned {
			b = lp.Interval{Lower: lp.Bound{Value: b.Upper.Value.Neg(), Finite: b.Upper.Finite}, Upper: lp.Bound{Value: b.Lower.Value.Neg(), Finite: b.Lower.Finite}}
		}
		node.Supply, rest = b.RHS(), rest.Sub(b.RHS())
		switch b.Relation() {
		case lp.LessEqual:
			g.Arcs = append(g.Arcs, Arc{From: k, To: outside, Kind: Slack})
		case lp.TwoSided:
			g.Arcs = append(g.Arcs, Arc{From: k, To: outside, Kind: Slack, Upper: lp.At(b.Upper.Value.Sub(b.Lower.Value))})
		case lp.GreaterEqual:
			g.Arcs = append(g.Arcs, Arc{From: outside, To: k, Kind: Slack})
		default:
		}
		namer.Reserve(node.Name)
	}
	if !rest.IsZero() || slices.ContainsFunc(g.Arcs, func(a Arc) bool { return max(a.From, a.To) == outside }) {
		g.Nodes = append(g.Nodes, Node{Name: namer.Fresh("outside"), Supply: rest, Outside: true})
	}
}
