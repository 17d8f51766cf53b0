// Package routes narrates the transportation method.
package routes

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"pivotlab/internal/methods/network"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// mostLines is the most sources, and the most destinations, of a lesson.
const mostLines = 50

const example = `        Leeds  York  Hull  Supply
Derby   4      6     9     30
Stoke   5      3     8     20
Demand  15     25    10
`

var rules = []lesson.Choice{
	{Value: string(transport.NorthWest), Label: "North-west corner"},
	{Value: string(transport.LeastCost), Label: "Least cost"},
	{Value: string(transport.Vogel), Label: "Vogel’s approximation"},
}

// Method is the catalogue's entry.
func Method() lesson.Method {
	return lesson.Method{
		Name: "transportation", Title: "Transportation", Family: tell.Family, OwnLimits: true,
		Summary: "Ships from sources to destinations on the cost table, one loop at a time.",
		Parameters: []lesson.Parameter{
			{Name: "start", Label: "First plan", Default: string(transport.NorthWest), Choices: rules, Help: "The rule that fills in the first plan."},
			{Name: "enter.", Unlisted: true, Help: "The cell that enters at a pivot, by row and column, as in enter.1=2,3."},
		},
		Teach: teach,
	}
}

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	table, err := tableOf(in)
	if err != nil {
		return nil, err
	}
	picks, err := tell.ReadPicks(o, "enter.")
	if err != nil {
		return nil, err
	}
	options := transport.Options{Start: transport.Rule(o["start"]), Entering: map[int]transport.Cell{}}
	for number, value := range picks.Values {
		first, second, _ := strings.Cut(value, ",")
		row, badRow := strconv.Atoi(strings.TrimSpace(first))
		column, badColumn := strconv.Atoi(strings.TrimSpace(second))
		if badRow != nil || badColumn != nil {
			return nil, lesson.BadOption(picks.Name(number), lesson.Say("The setting #1 must give a cell’s row and column, such as 2,3.", picks.Name(number)))
		}
		options.Entering[number] = transport.Cell{Row: row - 1, Column: column - 1}
	}
	trace, err := transport.Solve(ctx, table, options)
	if err != nil {
		return nil, err
	}
	return newStory(in, table, trace, options.Start, picks).lesson(), nil
}

func tableOf(in lesson.Input) (transport.Table, error) {
	table, given := in.Structure.(transport.Table)
	if !given {
		var err error
		table, err = transport.Recognise(in.Problem)
		if shape, ok := errors.AsType[*transport.ShapeError](err); ok {
			return table, refusal(in.Problem, shape)
		}
	}
	if len(table.Sources) > mostLines || len(table.Destinations) > mostLines {
		return table, &lesson.Refusal{TooLarge: true, Reason: lesson.Say("A lesson’s table has at most #1 sources and #1 destinations, and this one is #2 by #3. It can still be solved without the steps.",
			mostLines, len(table.Sources), len(table.Destinations))}
	}
	return table, nil
}

func refusal(p lp.Problem, e *transport.ShapeError) *lesson.Refusal {
	offers := lesson.Links{tell.General(p), {Label: lesson.Say("See a transportation table"), Method: "transportation", Problem: example}}
	if _, err := network.Recognise(p); err == nil {
		offers[0] = lesson.Link{Label: lesson.Say("Use the network simplex method"), Method: "network"}
	}
	return &lesson.Refusal{Reason: lesson.Sentences(lesson.Say("This problem does not fit a transportation table."), missing(p, e)), Offers: offers}
}

func missing(p lp.Problem, e *transport.ShapeError) lesson.Text {
	row := func() lesson.Name { return lesson.Name(p.Rows[e.Row].Name) }
	variable := func() lesson.Name { return narrate.Variable(p, e.Variable) }
	switch e.Fault {
	case transport.UnevenRow:
		return lesson.Say("A supply or a demand is a plain sum of shipments, but the coefficients of #1 differ.", row())
	case transport.RangedRow:
		return lesson.Say("A supply or a demand is one number, but #1 does not have exactly one right-hand side.", row())
	case transport.NegativeAmount:
		return lesson.Say("No supply or demand is negative, but #1 compares its sum with a negative number.", row())
	case transport.NotInTwoRows:
		return lesson.Say("Each shipment is in two rows, those of its source and its destination, but #1 is in #2.", variable(), e.Count)
	case transport.BoundedRoute:
		return lesson.Say("A shipment can be any amount from 0 upward, but #1 has other bounds.", variable())
	case transport.SameSide:
		return lesson.Say("The rows do not fall into sources and destinations: #1 would join two of a kind.", variable())
	case transport.TwinRoutes:
		return lesson.Say("A cell holds one route, but #1 and #2 join the same two rows.", narrate.Variable(p, e.Other), variable())
	case transport.OpenLine:
		return lesson.Say("The table ships no more than is asked for, but here the best plan may have to go beyond the amount in #1.", row())
	default:
		return lesson.Say("It has no variable that could be a shipment.")
	}
}

// Preview shows how a table was understood, unless it is too large for a lesson.
func Preview(t transport.Table) []lesson.Block {
	if max(len(t.Sources), len(t.Destinations)) > mostLines {
		return nil
	}
	return tell.Blocks(costBoard(t).block(), routeMap(t))
}
