package tutor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/ask"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/routes"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// depot is what stays the same while a transportation table is worked.
type depot struct {
	ctx context.Context
	in  lesson.Input
	// given is the student's table, and table the balanced one.
	given, table transport.Table
	start        transport.Rule
	marker       ask.Shipping
	cost         string // or "profit"
}

// shipping is a plan that the student has reached.
type shipping struct {
	*depot
	plan   transport.Plan
	number int // from 1
}

// mostLines is the most sources, and the most destinations, to be worked by hand.
const mostLines = 8

func tableOf(in lesson.Input) (transport.Table, error) {
	table, err := routes.TableOf(in)
	if refusal, ok := errors.AsType[*lesson.Refusal](err); ok {
		refusal.Offers = insteadOfATable(in.Problem)
	}
	switch {
	case err != nil:
		return table, err
	case max(len(table.Sources), len(table.Destinations)) > mostLines:
		return table, &lesson.Refusal{Reason: lesson.Say("Practice takes a table of at most #1 sources and #1 destinations, and this one is #2 by #3.", mostLines, len(table.Sources), len(table.Destinations))}
	case table.TotalsClash():
		supply, demand := table.Totals()
		return table, &lesson.Refusal{Offers: insteadOfATable(in.Problem), Reason: lesson.Say("The supplies add up to #1 and the demands to #2, and neither may give way. So there is no plan to practise on.", supply, demand)}
	}
	return table, nil
}

func insteadOfATable(p lp.Problem) lesson.Links {
	if tooLarge(p) != nil {
		return nil
	}
	return lesson.Links{offerTwoPhase()}
}

func beginShipping(ctx context.Context, in lesson.Input, start transport.Rule) (stage, error) {
	given, err := tableOf(in)
	if err != nil {
		return nil, err
	}
	if start == "" {
		start = transport.NorthWest
	}
	table := given.Balanced()
	return planning{&depot{ctx, in, given, table, start, ask.NewShipping(table, start, tolerance), narrate.BySense(table.Problem.Sense, "profit", "cost")}}, nil
}

func (s shipping) part() string { return fmt.Sprint("Plan ", s.number) }

func (d *depot) way(c transport.Cell) lesson.Math {
	return tell.Way(d.table.Sources[c.Row].Name, d.table.Destinations[c.Column].Name)
}

func (d *depot) total(plan transport.Plan) lesson.Math {
	objective, forbidden := plan.Total()
	return judge.Show(simplex.Polynomial{objective, forbidden.Mul(rational.Int(int64(-d.table.Problem.Sense.Sign())))})
}

// cellOf finds a route's cell in a table that routes has drawn.
func cellOf(table lesson.Table, c transport.Cell) *lesson.Cell {
	return &table.Body[c.Row].Cells[c.Column+1]
}

// amountBoxes has a box for each cell, which holds the plan's amount.
func (d *depot) amountBoxes(plan transport.Plan) []box {
	return seq.Map(d.table.Cells(), func(c transport.Cell) box {
		amount, _ := plan.Amount(c)
		return box{name: boxName(c.Row, c.Column), label: lesson.Say("the amount on #1", d.way(c)), right: plain(amount), optional: true}
	})
}

// amountsTable is the table with a box in each cell.
func (d *depot) amountsTable(v *view) lesson.Table {
	empty := transport.Plan{Table: d.table}
	table, boxes := routes.PlanTable(empty), d.amountBoxes(empty)
	for k, c := range d.table.Cells() {
		v.input(boxes[k], cellOf(table, c))
	}
	table.Caption = lesson.Say("Your plan")
	return table
}

// planReply is a plan as it is typed: its cells in use, and nothing in the others.
func (d *depot) planReply(plan transport.Plan) reply {
	r := reply{check, lesson.Options{}}
	for _, s := range plan.Shipments {
		r.typed[boxName(s.Row, s.Column)] = s.Amount.String()
	}
	return r
}

// judgePlan reads a plan and has it marked. Of the plans that are right, the
// move names the one that the student's amounts, and then their zeros, fit best.
func (d *depot) judgePlan(r reply, right []transport.Plan, mark func(typed func(transport.Cell) string) []judge.Mistake) ruling {
	if r.action != check {
		return ruling{}
	}
	read, refusal := readBoxes(r, d.amountBoxes(right[0]))
	switch {
	case refusal.refuses():
		return refusal
	case len(read) == 0:
		return ruling{unread: lesson.Say("Every box is still empty. Type the amount in each cell that is used.")}
	}
	if mistakes := mark(func(c transport.Cell) string { return r.typed[boxName(c.Row, c.Column)] }); len(mistakes) > 0 {
		return ruling{mistakes: mistakes, blamed: read.differing(d.amountBoxes(right[0]))}
	}
	misses := seq.Map(right, func(plan transport.Plan) int {
		unwritten := seq.Keep(plan.Shipments, func(s transport.Shipment) bool { _, written := read[boxName(s.Row, s.Column)]; return !written })
		return len(read.differing(d.amountBoxes(plan)))*len(plan.Shipments) + len(unwritten)
	})
	return ruling{move: numbered(planLetter, slices.Index(misses, slices.Min(misses)))}
}

const planLetter = "p"

// arrival gives a plan's total, and names the cells that are in use at zero.
func (s shipping) arrival() lesson.Text {
	zeros := seq.Keep(s.plan.Shipments, func(x transport.Shipment) bool { return x.Amount.IsZero() })
	return lesson.Sentences(lesson.Say("The total #1 is #2.", s.cost, s.total(s.plan)),
		tell.If(len(zeros) > 0, lesson.ByCount(len(zeros), "#1 counts as in use with 0, so that every row and column is linked.", "#1 count as in use with 0, so that every row and column is linked."),
			lesson.List(seq.Map(zeros, func(x transport.Shipment) lesson.Math { return s.way(x.Cell) }))))
}

// planning asks for the first plan.
type planning struct{ *depot }

func (planning) part() string { return narrate.SetUp }

func (p planning) answer() reply { return p.planReply(p.marker.FirstPlans()[0]) }

func (p planning) judge(r reply) ruling {
	return p.judgePlan(r, p.marker.FirstPlans(), func(typed func(transport.Cell) string) []judge.Mistake { return p.marker.FirstPlan(p.ctx, typed) })
}

func (p planning) after(move string) (stage, lesson.Text) {
	k, ok := indexIn(move, planLetter, len(p.marker.FirstPlans()))
	if !ok {
		return nil, nil
	}
	next := shipping{p.depot, p.marker.FirstPlans()[k], 1}
	return pricing{next}, next.arrival()
}

func (p planning) show(v *view) {
	plan, sense := p.marker.FirstPlans()[0], p.table.Problem.Sense
	isDummy := func(l transport.Line) bool { return l.Dummy }
	v.Title = lesson.Say("Find a first plan by #1", p.marker.RuleName())
	v.say(lesson.Say("Each corner holds the #1 of one unit. Type the amount in each cell that is used, and leave the others empty.", p.cost),
		tell.If(slices.ContainsFunc(slices.Concat(p.table.Sources, p.table.Destinations), isDummy), "What a dummy sends or receives is not really shipped."),
		tell.If(slices.ContainsFunc(p.table.Cells(), func(c transport.Cell) bool { return p.table.Cost(c).M != 0 }), "$M$ marks a forbidden route, and is larger than any number."))
	v.add(p.amountsTable(v))
	v.add(routes.RouteMap(p.table)...)

	best := narrate.BySense(sense, "greatest profit", "least cost")
	which := map[transport.Rule]lesson.Text{
		transport.NorthWest: lesson.Say("Take the top left open cell, whatever its #1.", p.cost),
		transport.LeastCost: lesson.Say("Take the open cell with the #1.", best),
		transport.Vogel:     lesson.Say("For each open row and column, find the gap between its two best open cells. Where the gap is largest, take the cell with the #1.", best),
	}[p.start]
	first := plan.Shipments[0]
	v.offerHints(lesson.Sentences(which, lesson.Say("Ship as much as its row and its column allow, close the one that runs out, and repeat.")),
		lesson.Sentences(lesson.Say("Start with #1 on #2.", first.Amount, p.way(first.Cell)),
			tell.If(len(plan.Shipments) > 1, "The rule then takes #1.", lesson.List(seq.Map(plan.Shipments[1:], func(s transport.Shipment) lesson.Math { return p.way(s.Cell) })))),
		lesson.Say("This is a plan that the rule gives."))
	v.extendHint(3, routes.PlanTable(plan))
}

// ending proves the verdict from the student's own last plan.
func (s shipping) ending() ending {
	objective, forbidden := s.plan.Total()
	own := lp.Solution{Status: lp.Optimal, Point: s.plan.Point()}
	title := lesson.Say(narrate.BySense(s.table.Problem.Sense, "The greatest total profit is #1.", "The least total cost is #1."), objective)
	if !forbidden.IsZero() {
		own.Status, title = lp.Infeasible, lesson.Say("Even the best plan uses a forbidden route, so the problem is infeasible.")
	}
	return ending{title, func() ([]lesson.Block, error) {
		trace, err := transport.Solve(s.ctx, s.given, transport.Options{Start: s.start})
		if err != nil {
			return nil, err
		}
		own.Duals, own.Farkas = trace.Solution.Duals, trace.Solution.Farkas
		if err := verify(s.given.Problem, own); err != nil {
			return nil, err
		}
		proof := routes.Proof(s.in, s.given, s.plan, own)
		brackets := tell.If(own.Status == lp.Optimal && slices.ContainsFunc(s.table.Cells(), s.plan.CanEnter), "In brackets is each empty cell’s $#1 - u - v$.", s.cost)
		return append(paragraph(lesson.Say("#1.", proof.Title), brackets), proof.Blocks()...), nil
	}}
}
