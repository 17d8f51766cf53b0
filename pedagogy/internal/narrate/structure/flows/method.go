// Package flows narrates the network simplex method.
package flows

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/methods/network"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// The largest network of a lesson.
const (
	mostNodes = 60
	mostArcs  = 400
)

const example = `from  to  cost  capacity
A     B   2     6
A     C   5
B     C   1     4
B     D   6
C     D   2

node  supply
A     8
D     -8
`

// Method is the catalogue's entry.
func Method() lesson.Method {
	return lesson.Method{
		Name: "network", Title: "Network simplex", Family: tell.Family, OwnLimits: true,
		Summary:    "Improves a flow on a spanning tree, one cycle at a time.",
		Parameters: []lesson.Parameter{{Name: "enter.", Unlisted: true, Help: "The variable whose arc enters at a pivot, as in enter.1=A_B."}},
		Teach:      teach,
	}
}

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	g, err := graphOf(in)
	if err != nil {
		return nil, err
	}
	picks, err := tell.ReadPicks(o, "enter.")
	if err != nil {
		return nil, err
	}
	names, options := arcNames(g), network.Options{Entering: map[int]int{}}
	for number, name := range picks.Values {
		options.Entering[number] = slices.Index(names, name)
	}
	trace, err := network.Solve(ctx, g, options)
	if err != nil {
		return nil, err
	}
	return newStory(in, g, trace, picks).lesson(), nil
}

// arcNames names each arc for links and programs: by its variable, or else by its ends.
func arcNames(g network.Graph) []string {
	names := g.Problem.VariableNames()
	for _, a := range g.Arcs[len(names):] {
		kind := map[network.Kind]string{network.Slack: "slack", network.Artificial: "artificial"}[a.Kind]
		names = append(names, kind+":"+g.Nodes[a.From].Name+"->"+g.Nodes[a.To].Name)
	}
	return names
}

func graphOf(in lesson.Input) (network.Graph, error) {
	g, given := in.Structure.(network.Graph)
	p := in.Problem
	if len(p.Variables) > mostArcs || len(p.Rows) > mostNodes+mostArcs {
		return g, tooLarge()
	}
	if !given {
		var err error
		g, err = network.Recognise(p)
		if shape, ok := errors.AsType[*network.ShapeError](err); ok {
			return g, &lesson.Refusal{
				Reason: lesson.Sentences(lesson.Say("This problem cannot be drawn as a network."), missing(p, shape)),
				Offers: lesson.Links{tell.General(p), {Label: lesson.Say("See an arc list"), Method: "network", Problem: example}},
			}
		}
	}
	if len(g.Nodes) > mostNodes {
		return g, tooLarge()
	}
	return g, nil
}

func tooLarge() *lesson.Refusal {
	return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("A lesson’s network has at most #1 nodes and #2 arcs, and this problem is larger. It can still be solved without the steps.", mostNodes, mostArcs)}
}

func missing(p lp.Problem, e *network.ShapeError) lesson.Text {
	row := func() lesson.Name { return lesson.Name(p.Rows[e.Row].Name) }
	variable := func() lesson.Name { return narrate.Variable(p, e.Variable) }
	switch e.Fault {
	case network.NotUnit:
		return lesson.Say("A node’s row adds what flows out and subtracts what flows in, so its coefficients are 1 and −1. But #1 has the coefficient #3 in #2.",
			variable(), row(), p.Rows[e.Row].Dense(len(p.Variables))[e.Variable])
	case network.TooManyEnds:
		return lesson.Say("An arc has two ends, but #1 is in #2 rows, not counting its bounds.", variable(), e.Count)
	case network.NoEnds:
		return lesson.Say("An arc starts or ends at a node, but #1 is in no row that could be one.", variable())
	case network.NoDirection:
		return lesson.Say("An arc leaves one node and enters another, so it has a 1 and a −1. However the rows are multiplied by −1, some variable has two alike, such as #1.", variable())
	case network.NoLowerBound:
		return lesson.Say("The flow on an arc has a lower bound, usually 0, but #1 has none.", variable())
	case network.CrossedBounds:
		return lesson.Say("The lower limit on #1 is above its upper limit, so no flow fits that arc.", variable())
	case network.CrossedRow:
		return lesson.Say("The lower limit on #1 is above its upper limit, so no flow can balance there.", row())
	default:
		return lesson.Say("It has no row that could balance the flow at a node.")
	}
}

// Preview shows how an arc list was understood, unless it is too large for a lesson.
func Preview(g network.Graph) []lesson.Block {
	if len(g.Nodes) > mostNodes || len(g.Arcs) > mostArcs {
		return nil
	}
	s := newStory(lesson.Input{Problem: g.Problem, Structure: g}, g, network.Trace{First: network.FirstTree(g)}, tell.Picks{})
	return tell.Blocks(s.nodeTable(), s.arcTable(), s.draw(s.costs()))
}
