package natural

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/methods/network"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

var (
	arcColumns = []column{
		{"from", strings.Fields("from tail origin source")},
		{"to", strings.Fields("to head destination target")},
		{"cost", strings.Fields("cost costs length distance weight time")},
		{"profit", strings.Fields("profit profits")},
		{"minimum", strings.Fields("minimum min lower")},
		{"capacity", strings.Fields("capacity cap maximum max upper")},
	}
	nodeColumns = []column{{"supply", strings.Fields("supply supplies balance")}, {"demand", demandWords}, {"node", strings.Fields("node nodes")}}
)

func isArcHeading(l line) bool {
	return l.has(arcColumns[0].words) && l.has(arcColumns[1].words) && !l.has([]string{"supply", "supplies"}) &&
		!slices.ContainsFunc(l.words, func(word string) bool { return cell{text: word}.isNumber() }) &&
		slices.ContainsFunc(arcColumns[2:], func(c column) bool { return l.has(c.words) })
}

func isNodeHeading(l line) bool {
	return l.has(nodeColumns[2].words) && (l.has(nodeColumns[0].words) || l.has(demandWords)) && !strings.ContainsAny(l.text, "0123456789")
}

// showsArcs wants a heading that starts with its columns, as a sentence seldom does.
func showsArcs(lines []line) bool {
	return slices.ContainsFunc(lines, func(l line) bool { return isArcHeading(l) && len(l.words) <= 12 && !strings.HasSuffix(l.text, ".") }) &&
		!slices.ContainsFunc(lines, func(l line) bool {
			return slices.Contains(demandWords, l.words[0]) && !isNodeHeading(l) && len(l.words) > 2
		})
}

// flows is a network being read. Row k of the problem is node k.
type flows struct {
	*sheet
	problem             lp.Problem
	nodes               []cell
	places              map[string]int
	listed              map[int]bool
	rowNames, arcsNames lp.Namer
}

func readNetwork(s *sheet) (lp.Problem, any, error) {
	f := &flows{sheet: s, places: map[string]int{}, listed: map[int]bool{}}
	top := slices.IndexFunc(s.rows, func(r row) bool { return isArcHeading(r.line) || isNodeHeading(r.line) })
	if !slices.ContainsFunc(s.rows, func(r row) bool { return isArcHeading(r.line) }) {
		return lp.Problem{}, nil, source.Errorf(s.start(), "An arc list needs the heading “from to cost”, to which you may add “capacity” and “minimum”.")
	}
	s.skip(s.rows[:top])
	var h heading
	for _, r := range s.rows[top:] {
		var err error
		if isArcHeading(r.line) || isNodeHeading(r.line) {
			h, err = f.heading(r)
		} else {
			err = f.add(h, r)
		}
		if err != nil {
			return lp.Problem{}, nil, err
		}
	}
	return f.graph()
}

func (f *flows) heading(r row) (heading, error) {
	columns, needed := nodeColumns, []string{"node"}
	if isArcHeading(r.line) {
		columns, needed = arcColumns, []string{"from", "to", "cost"}
	}
	h, unknown := headingOf(r, columns)
	f.ignore(unknown)
	if h.has("profit") && !h.has("cost") {
		f.sense, h.places["cost"] = lp.Maximize, h.places["profit"]
	}
	for _, name := range needed {
		if !h.has(name) {
			return h, source.Errorf(r.at, "This heading needs a column of its own called “%s”.", name)
		}
	}
	return h, nil
}

func (f *flows) add(h heading, r row) error {
	e, err := under(h, r)
	switch {
	case err != nil:
		return err
	case h.has("node"):
		return f.addSupply(e)
	}
	return f.addArc(e)
}

func (f *flows) node(name cell) (int, error) {
	key := strings.ToLower(name.text)
	k, known := f.places[key]
	switch {
	case name.text == "":
		return 0, source.Errorf(name.at, "A node's name is missing here.")
	case !known:
		k, f.places[key], f.nodes = len(f.nodes), len(f.nodes), append(f.nodes, name)
		f.problem.Rows = append(f.problem.Rows, lp.Row{Name: f.rowNames.Fresh(identifier(name.text, "node")), Bounds: lp.Exactly(rational.Number{})})
	case f.nodes[k].text != name.text:
		f.log.Warn(name.at, "%s is taken to be the node %s.", source.Quote(name.text), source.Quote(f.nodes[k].text))
	}
	return k, nil
}

func (f *flows) addSupply(e entry) error {
	name := e.get("node")
	k, err := f.node(name)
	if err != nil {
		return err
	}
	if f.listed[k] {
		return source.Errorf(name.at, "The node %s is listed twice.", source.Quote(name.text))
	}
	var supply, demand rational.Number
	if c := e.get("supply"); c.text != "" && !c.isNone() {
		supply, err = f.number(c, "The supply of "+name.text)
	}
	if c := e.get("demand"); c.text != "" && !c.isNone() && err == nil {
		demand, err = f.amount(c, "The demand of "+name.text)
	}
	if err == nil && e.spaced && e.has("supply") && e.has("demand") && len(e.cells) == 2 {
		err = source.Errorf(e.cells[1].at, "This could be the supply or the demand of %s. Write 0 for the other.", name.text)
	}
	f.listed[k], f.problem.Rows[k].Bounds = true, lp.Exactly(supply.Sub(demand))
	return err
}

func (f *flows) addArc(e entry) error {
	from, err := f.node(e.get("from"))
	if err != nil {
		return err
	}
	to, err := f.node(e.get("to"))
	if err != nil {
		return err
	}
	arc := fmt.Sprintf("the arc from %s to %s", f.nodes[from].text, f.nodes[to].text)
	if from == to {
		return source.Errorf(e.get("to").at, "An arc must join two different nodes, but %s does not.", arc)
	}
	v := lp.Variable{Name: routeName(&f.arcsNames, f.nodes[from].text, f.nodes[to].text), Bounds: lp.Nonnegative()}
	v.Cost, err = f.number(e.get("cost"), "The cost of "+arc)
	if c := e.get("capacity"); c.text != "" && !c.isNone() && err == nil {
		v.Bounds.Upper.Finite = true
		v.Bounds.Upper.Value, err = f.amount(c, "The capacity of "+arc)
	}
	if c := e.get("minimum"); c.text != "" && !c.isNone() && err == nil {
		if v.Bounds.Lower.Value, err = f.amount(c, "The minimum of "+arc); v.Bounds.IsEmpty() {
			err = source.Errorf(c.at, "The minimum of %s is %s, which is more than its capacity of %s.", arc, c.text, e.get("capacity").text)
		}
	}
	p := &f.problem
	p.Rows[from].Terms = append(p.Rows[from].Terms, lp.Term{Variable: len(p.Variables), Coefficient: rational.Int(1)})
	p.Rows[to].Terms = append(p.Rows[to].Terms, lp.Term{Variable: len(p.Variables), Coefficient: rational.Int(-1)})
	p.Variables = append(p.Variables, v)
	return err
}

// graph finishes the problem. If there is more supply than demand, a node need not send all that it has.
func (f *flows) graph() (lp.Problem, any, error) {
	p, spare := f.problem, rational.Number{}
	p.Sense = f.sense
	if len(p.Variables) == 0 {
		return p, nil, source.Errorf(f.rows[len(f.rows)-1].end(), "The list has no arc. Give each a line under the heading “from to cost”.")
	}
	for k, row := range p.Rows {
		if spare = spare.Add(row.Bounds.RHS()); len(row.Terms) == 0 {
			return p, nil, source.Errorf(f.nodes[k].at, "No arc starts or ends at the node %s. Check its spelling.", source.Quote(f.nodes[k].text))
		}
	}
	for k, row := range p.Rows {
		oneWay := !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return !t.Coefficient.Equal(row.Terms[0].Coefficient) })
		if oneWay && !f.listed[k] && len(f.listed) > 0 {
			f.log.Warn(f.nodes[k].at, "Nothing can pass through the node %s, and it has no supply or demand. Check its spelling.", source.Quote(f.nodes[k].text))
		}
	}
	if len(f.listed) == 0 {
		f.log.Warn(source.Nowhere, "No node has a supply or a demand, so flow can only go round in cycles. List them under the heading “node supply”.")
	}
	if spare.Sign() > 0 {
		f.log.Warn(source.Nowhere, "The supplies exceed the demands by %v, so each supply is read as a limit. A demand is written as a negative supply.", spare)
	}
	for k, row := range p.Rows {
		if spare.Sign() > 0 && row.Bounds.RHS().Sign() > 0 {
			p.Rows[k].Bounds = lp.Between(rational.Number{}, row.Bounds.RHS())
			if !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return t.Coefficient.Sign() < 0 }) {
				p.Rows[k].Bounds.Lower = lp.Bound{} // nothing flows in, so the lower end holds by itself
			}
		}
	}
	g, err := network.FromRows(p)
	for k := 0; k < len(f.nodes) && err == nil; k++ {
		g.Nodes[k].Name = f.nodes[k].text
	}
	return p, g, err
}
