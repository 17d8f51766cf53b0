package routes

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// story is a trace being told.
type story struct {
	tell.Script
	in lesson.Input
	// given is the reader's table, and table the balanced one.
	given, table transport.Table
	trace        transport.Trace
	rule         transport.Rule
	picks        tell.Picks
	sense        lp.Sense
	cost         string // or "profit"
}

func newStory(in lesson.Input, given transport.Table, trace transport.Trace, rule transport.Rule, picks tell.Picks) *story {
	s := &story{in: in, given: given, table: trace.Last.Table, trace: trace, rule: rule, picks: picks, sense: given.Problem.Sense}
	s.cost = narrate.BySense(s.sense, "profit", "cost")
	return s
}

func (s *story) lesson() *lesson.Lesson {
	s.Solution, s.Iterations, s.Part = s.trace.Solution, s.iterations, narrate.SetUp
	s.problemStep()
	if s.given.TotalsClash() {
		s.clashStep()
		return &s.Lesson
	}
	s.balanceStep()
	s.Part = "First plan"
	s.startSteps()
	s.Part = "Improving"
	for k, pivot := range s.trace.Pivots {
		s.pivotSteps(k+1, pivot)
	}
	s.pricingSteps(len(s.trace.Pivots)+1, s.trace.Last, nil)
	s.Part = narrate.Answer
	s.answerSteps()
	s.picks.Report(&s.Lesson, func(number int) bool { return number <= len(s.trace.Pivots) && s.trace.Pivots[number-1].Own })
	return &s.Lesson
}

func (s *story) iterations() []lesson.Iteration {
	if len(s.trace.Drafts) == 0 {
		return nil
	}
	state := func(plan transport.Plan) lesson.Iteration {
		iteration := tell.Iteration(s.given.Problem, 0, plan.Point())
		if _, forbidden := plan.Total(); !forbidden.IsZero() {
			iteration.Extra = map[string]string{"forbidden": forbidden.String()}
		}
		return iteration
	}
	name := func(c transport.Cell) string {
		if j, ok := s.table.Variable(c); ok {
			return s.given.Problem.Variables[j].Name
		}
		return s.table.Sources[c.Row].Name + "->" + s.table.Destinations[c.Column].Name
	}
	iterations := []lesson.Iteration{state(s.trace.Drafts[len(s.trace.Drafts)-1].Plan())}
	for _, pivot := range s.trace.Pivots {
		next := state(pivot.After)
		next.Entering, next.Leaving = name(pivot.Loop[0]), name(pivot.Leaving)
		iterations = append(iterations, next)
	}
	return iterations
}

func (s *story) way(c transport.Cell) lesson.Math {
	return tell.Way(s.table.Sources[c.Row].Name, s.table.Destinations[c.Column].Name)
}

func (s *story) ways(cells []transport.Cell) lesson.Text { return tell.Few(seq.Map(cells, s.way)) }

// shipping draws the given shipments as arcs, or nothing if the table is too large for that.
func shipping(t transport.Table, note string, shipments []transport.Shipment, change func(transport.Cell, *diagram.Look)) []lesson.Block {
	const mostOnASide = 9
	if max(len(t.Sources), len(t.Destinations)) > mostOnASide || len(shipments) > diagram.MostArcs {
		return nil
	}
	var labels, words []string
	var nodes, arcs []diagram.Look
	for k, l := range slices.Concat(t.Sources, t.Destinations) {
		look := diagram.Look{Style: scene.Plain, Label: diagram.Name(l.Name) + "\n" + diagram.Number(l.Amount), Title: l.Name}
		if l.Dummy {
			look.Style = scene.Idle
		}
		if k < len(t.Sources) {
			look.Key = sourceKey(k)
		}
		labels, nodes = append(labels, look.Label), append(nodes, look)
	}
	var ends [][2]int
	for _, shipment := range shipments {
		look := diagram.Look{Style: scene.Tree, Label: diagram.Number(shipment.Amount), Key: sourceKey(shipment.Row)}
		if !t.Routes[shipment.Row][shipment.Column].Allowed {
			look.Style = scene.Conflict
		}
		if change != nil {
			change(shipment.Cell, &look)
		}
		ends, arcs = append(ends, [2]int{shipment.Row, len(t.Sources) + shipment.Column}), append(arcs, look)
		words = append(words, fmt.Sprintf("%s to %s %s", t.Sources[shipment.Row].Name, t.Destinations[shipment.Column].Name, look.Label))
	}
	picture := diagram.TwoColumns(labels, len(t.Sources), ends).Scene(nodes, arcs)
	picture.Note = note
	picture.Description = "Sources on the left and destinations on the right. " + note + ": " + strings.Join(words, "; ") + "."
	return []lesson.Block{lesson.Picture{Scene: picture}}
}

const amountsNote = "Amounts shipped"

// routeMap draws every allowed route with its cost.
func routeMap(t transport.Table) []lesson.Block {
	const mostLabelled = 16
	var routes []transport.Shipment
	for _, c := range t.Cells() {
		if route := t.Routes[c.Row][c.Column]; route.Allowed {
			routes = append(routes, transport.Shipment{Cell: c, Amount: route.Cost})
		}
	}
	note := "The " + narrate.BySense(t.Problem.Sense, "profit", "cost") + " of one unit on each route"
	if len(routes) > mostLabelled {
		note = "The routes"
	}
	return shipping(t, note, routes, func(_ transport.Cell, look *diagram.Look) {
		if look.Style = scene.Plain; len(routes) > mostLabelled {
			look.Label = ""
		}
	})
}

func forbids(t transport.Table) bool {
	return slices.ContainsFunc(t.Cells(), func(c transport.Cell) bool { return !t.Routes[c.Row][c.Column].Allowed })
}

func (s *story) problemStep() {
	t := s.given
	s.Step(lesson.Say("The transportation table"), func() []lesson.Block {
		var reading lesson.Text
		if s.in.Structure == nil {
			reading = lesson.Say("Every variable is in two of the problem’s rows, so those rows can be the sides of a table, with a variable in each cell.")
		}
		return tell.Blocks(costBoard(t).block(), lesson.Paragraph(reading,
			lesson.Say("Each row is a *source* and each column a *destination*. A cell gives the #1 of sending one unit from the one to the other.", s.cost),
			tell.If(forbids(t), "A dash marks a route that cannot be used."),
			lesson.Say(narrate.BySense(s.sense, "We look for the plan with the greatest total profit.", "We look for the plan with the least total cost.")),
			tell.If(t.IsAssignment(), "Every supply and demand is 1, so this is an *assignment problem*: a plan pairs rows with columns."),
		), tell.Ordinary(s.in), routeMap(t))
	})
}

func (s *story) clashStep() {
	s.Part = narrate.Answer
	s.Step(lesson.Say("The problem is infeasible"), func() []lesson.Block {
		supply, demand := s.given.Totals()
		pattern := "The destinations must receive at least #2 in all, but the sources can send at most #1."
		if demand.Less(supply) {
			pattern = "The sources must send at least #1 in all, but the destinations can take at most #2."
		}
		return tell.Blocks(costBoard(s.given).block(),
			lesson.Toned(lesson.Verdict, lesson.Say(pattern, supply, demand), lesson.Say("What is sent is what is received, so there is no plan.")), routeMap(s.given))
	})
}

func (s *story) balanceStep() {
	t := s.table
	supply, demand := s.given.Totals()
	row, column := t.Sources[len(t.Sources)-1], t.Destinations[len(t.Destinations)-1]
	title := lesson.Say("Balance the table")
	var balance lesson.Text
	switch {
	case row.Dummy && column.Dummy:
		balance = lesson.Say("Here it may be best to leave both supply and demand unused. So each side gets a *dummy* as large as the whole other side. What a dummy sends or receives is not really shipped, and has a #1 of 0.", s.cost)
	case column.Dummy:
		balance = lesson.Say("The supplies add up to #1 and the demands to only #2. A *dummy* destination takes the other #3. What it receives stays at its source, so its #4 is 0.", supply, demand, column.Amount, s.cost)
	case row.Dummy:
		balance = lesson.Say("The demands add up to #2 and the supplies to only #1. A *dummy* source offers the missing #3. What it sends never arrives, so its #4 is 0.", supply, demand, row.Amount, s.cost)
	default:
		title = lesson.Say("The table is balanced")
		balance = lesson.Say("The supplies and the demands both add up to #1, so the table is *balanced*. Every source sends all that it has, and every destination gets its demand.", supply)
	}
	s.Step(title, func() []lesson.Block {
		return tell.Blocks(planBoard(transport.Plan{Table: t}).block(), lesson.Paragraph(s.exactness(row.Dummy, column.Dummy), balance, s.barred()), lesson.Paragraph(
			lesson.Say("Each #1 moves to the corner of its cell, to leave room for the amount shipped.", s.cost),
			tell.If(forbids(t), narrate.BySense(s.sense,
				"A forbidden route gets the profit $-M$, where $M$ is larger than any number, so the method empties it if it can.",
				"A forbidden route gets the cost $M$, which is larger than any number, so the method empties it if it can.")),
		), routeMap(t))
	})
}

// exactness says why inequalities may be read as equations, where the totals alone do not.
func (s *story) exactness(dummyRow, dummyColumn bool) lesson.Text {
	lines := slices.Concat(s.given.Sources, s.given.Destinations)
	twoDummies, open := dummyRow && dummyColumn, slices.ContainsFunc(lines, func(l transport.Line) bool { return l.Relation == lp.GreaterEqual })
	switch {
	case open && !dummyRow && !dummyColumn:
		return lesson.Say("The totals leave no room to go beyond the amount in a $≥$ row, so we meet each exactly.")
	case open:
		return lesson.Say("Nothing is gained by going beyond the amount in a $≥$ row, so we meet each exactly.")
	case !twoDummies && !slices.ContainsFunc(lines, func(l transport.Line) bool { return l.Relation == lp.Equal }):
		return lesson.Say("Every row is only a limit, but no route makes the total worse, so we ship as much as we can.")
	}
	return nil
}

// barred names the lines that have no route to a dummy.
func (s *story) barred() lesson.Text {
	var names []lesson.Math
	for _, c := range s.table.Cells() {
		switch from, to := s.table.Sources[c.Row], s.table.Destinations[c.Column]; {
		case s.table.Routes[c.Row][c.Column].Allowed:
		case to.Dummy:
			names = append(names, tell.Place(from.Name))
		case from.Dummy:
			names = append(names, tell.Place(to.Name))
		}
	}
	return tell.If(len(names) > 0, lesson.ByCount(len(names),
		"But the amount of #1 must be met in full, so its route to or from a dummy is forbidden.",
		"But the amounts of #1 must be met in full, so their routes to or from a dummy are forbidden."), tell.Few(names))
}
