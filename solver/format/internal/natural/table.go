package natural

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

var (
	supplyWords = strings.Fields("supply supplies capacity capacities available availability")
	demandWords = strings.Fields("demand demands requirement requirements required need needs")
)

// mostRoutes keeps a few long lines from asking for a huge table of empty cells.
const mostRoutes = 250_000

func isTableHeading(l line) bool { return l.has(supplyWords) && len(l.words) > 1 }

// showsTable wants a heading that ends in Supply or, below one, a row that starts with Demand.
func showsTable(lines []line) bool {
	heading := slices.IndexFunc(lines, isTableHeading)
	if heading < 0 || showsArcs(lines) || slices.ContainsFunc(lines, func(l line) bool { return strings.Contains(l.text, "+ ") || l.text == "ROWS" }) {
		return false
	}
	words := lines[heading].words
	return strings.HasPrefix(words[len(words)-1], "suppl") && heading < 3 && len(lines) > heading+1 ||
		slices.ContainsFunc(lines[heading+1:], func(l line) bool { return slices.Contains(demandWords, l.words[0]) })
}

func readTransportation(s *sheet) (lp.Problem, any, error) {
	top := slices.IndexFunc(s.rows, func(r row) bool { return len(r.cells) > 1 && r.cells[len(r.cells)-1].says(supplyWords) })
	if top < 0 {
		var err error
		if top, err = s.dropColumnsAfterSupply(); err != nil {
			return lp.Problem{}, nil, err
		}
	}
	if top < 0 {
		return lp.Problem{}, nil, source.Errorf(s.start(), "A transportation table starts with a line that names the destinations and ends with the word Supply.")
	}
	s.skip(s.rows[:top])
	heading, body := s.rows[top], s.rows[top+1:]
	bottom := lastIndex(body, func(r row) bool { return r.cells[0].says(demandWords) })
	switch {
	case bottom < 0:
		return lp.Problem{}, nil, source.Errorf(s.rows[len(s.rows)-1].end(), "The demands are missing. End the table with a line that starts with the word Demand.")
	case bottom == 0:
		return lp.Problem{}, nil, source.Errorf(body[0].at, "The table has no source. Give each a line with its name, its costs and its supply.")
	case bottom < len(body)-1:
		return lp.Problem{}, nil, source.Errorf(body[bottom+1].at, "The line of demands must be the table's last. Move this line above it, or start it with # to make it a comment.")
	}
	body = labelled(body)
	g, err := s.layOut(heading.cells[:len(heading.cells)-1], body[:bottom], 1)
	if err == nil {
		err = s.readAmounts(&g, body[:bottom], body[bottom])
	}
	if err != nil {
		return lp.Problem{}, nil, err
	}
	return s.table(g)
}

// dropColumnsAfterSupply cuts off notes or penalties, and returns the index of the heading, or −1.
func (s *sheet) dropColumnsAfterSupply() (top int, err error) {
	supplyAt := func(r row) int { return slices.IndexFunc(r.cells, func(c cell) bool { return c.says(supplyWords) }) }
	if top = lastIndex(s.rows, func(r row) bool { return supplyAt(r) > 0 }); top < 0 || top == len(s.rows)-1 {
		return -1, nil
	}
	heading, body := &s.rows[top], labelled(s.rows[top+1:])
	width, demands := supplyAt(*heading)+1, body[len(body)-1]
	extra := heading.cells[width:]
	misplaced := source.Errorf(extra[0].at, "It is not clear which entries belong to the column %s. Make Supply the last column.", source.Quote(extra[0].text))
	if heading.cells = heading.cells[:width]; heading.spaced {
		width = len(demands.cells) + 1
	} else if len(demands.cells) > width && slices.ContainsFunc(demands.cells[width:], cell.isNumber) {
		return top, misplaced
	}
	// A grand total would make the demands seem one more, and a label in the corner a destination.
	linedUp := len(heading.cells) == width || len(heading.cells) == width-1 && strings.HasPrefix(heading.text, " ")
	for i, r := range body {
		if r.spaced && i < len(body)-1 && (!linedUp || !r.cell(width).isWord() && len(r.cells) != width && len(r.cells) != width+len(extra)) {
			return top, misplaced
		}
		s.rows[top+1+i].cells = r.cells[:min(width, len(r.cells))]
	}
	s.log.Warn(extra[0].at, "What stands to the right of the supplies, from %s on, is left out.", source.Quote(extra[0].text))
	return top, nil
}

func readAssignment(s *sheet) (lp.Problem, any, error) {
	if len(s.rows) > 0 && !slices.ContainsFunc(s.rows, func(r row) bool { return !r.cells[0].isNumber() && !r.cells[0].isNone() }) &&
		!slices.ContainsFunc(s.rows, func(r row) bool { return len(r.cells) > len(s.rows[0].cells) }) {
		s.nameBareMatrix()
	}
	if len(s.rows) < 2 {
		return lp.Problem{}, nil, source.Errorf(s.start(), "An assignment table needs a line that names the tasks, and then a line of costs for each person.")
	}
	g, err := s.layOut(s.rows[0].cells, labelled(s.rows[1:]), 0)
	if err != nil {
		return lp.Problem{}, nil, err
	}
	ones := []rational.Number{rational.Int(1)}
	g.supplies, g.demands = slices.Repeat(ones, len(g.sources)), slices.Repeat(ones, len(g.destinations))
	return s.table(g)
}

// nameBareMatrix calls the rows P1, P2, … and the columns T1, T2, ….
func (s *sheet) nameBareMatrix() {
	heading := row{line: s.rows[0].line}
	for j := range s.rows[0].cells {
		heading.cells = append(heading.cells, cell{text: fmt.Sprint("T", j+1), at: heading.at})
	}
	for i, r := range s.rows {
		s.rows[i].cells = append([]cell{{text: fmt.Sprint("P", i+1), at: r.at}}, r.cells...)
	}
	s.rows = append([]row{heading}, s.rows...)
}

func (s *sheet) start() int {
	if len(s.rows) == 0 {
		return 0
	}
	return s.rows[0].at
}

func lastIndex(rows []row, test func(row) bool) int {
	for k, r := range slices.Backward(rows) {
		if test(r) {
			return k
		}
	}
	return -1
}

func (s *sheet) readAmounts(g *grid, body []row, last row) error {
	n := len(g.destinations)
	for i, r := range body {
		supply, err := s.amount(r.cell(n+1), "The supply of "+g.sources[i].text)
		if err != nil {
			return err
		}
		g.supplies = append(g.supplies, supply)
	}
	for j, name := range g.destinations {
		demand, err := s.amount(last.cell(j+1), "The demand of "+name.text)
		if err != nil {
			return err
		}
		g.demands = append(g.demands, demand)
	}
	// Books write a grand total in the corner.
	if corner := last.cell(n + 1); corner.text != "" && !corner.isNone() {
		total, err := s.number(corner, "The total")
		if err != nil || len(last.cells) > n+2 || !total.Equal(sum(g.supplies)) && !total.Equal(sum(g.demands)) {
			return source.Errorf(corner.at, "%s is left over after a demand for %s, and it is not the total supply or the total demand.", source.Quote(corner.text), eachOf(g.destinations))
		}
	}
	return nil
}

func sum(amounts []rational.Number) (total rational.Number) {
	for _, amount := range amounts {
		total = total.Add(amount)
	}
	return total
}

// table states the grid as a problem. The side with the larger total need not move all of it.
func (s *sheet) table(g grid) (lp.Problem, any, error) {
	p := lp.Problem{Sense: s.sense}
	var rowNames, variableNames lp.Namer
	addRows := func(names []cell, amounts, others []rational.Number, stem string) {
		bounds := lp.Exactly
		if sum(others).Less(sum(amounts)) {
			bounds = lp.AtMost
		}
		for k, name := range names {
			id := identifier(name.text, stem)
			p.Rows = append(p.Rows, lp.Row{Name: rowNames.Fresh(id, stem+"_"+id), Bounds: bounds(amounts[k])})
		}
	}
	addRows(g.sources, g.supplies, g.demands, "from")
	addRows(g.destinations, g.demands, g.supplies, "to")
	for i, from := range g.sources {
		for j, to := range g.destinations {
			c := g.costs[i][j]
			if c.text == "" {
				s.log.Warn(c.at, "The cell from %s to %s is empty, so that route is taken as forbidden.", from.text, to.text)
			}
			if c.text == "" || c.isNone() {
				continue
			}
			cost, err := s.number(c, fmt.Sprintf("The cost from %s to %s", from.text, to.text))
			if err != nil {
				return p, nil, err
			}
			for _, k := range []int{i, len(g.sources) + j} {
				p.Rows[k].Terms = append(p.Rows[k].Terms, lp.Term{Variable: len(p.Variables), Coefficient: rational.Int(1)})
			}
			p.Variables = append(p.Variables, lp.Variable{Name: routeName(&variableNames, from.text, to.text), Cost: cost, Bounds: lp.Nonnegative()})
		}
	}
	t, err := transport.FromRows(p, len(g.sources))
	if err != nil {
		return p, nil, source.Errorf(g.costs[0][0].at, "Every route is forbidden. Give at least one a cost.")
	}
	for i, name := range g.sources {
		t.Sources[i].Name = name.text
	}
	for j, name := range g.destinations {
		t.Destinations[j].Name = name.text
	}
	return p, t, nil
}
