package lattice

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// BranchAndBound is the catalogue's entry.
func BranchAndBound() lesson.Method {
	return lesson.Method{
		Name: "branch-and-bound", Title: "Branch and bound", Family: tell.IntegerFamily, Tableaux: true,
		Summary: "Splits the region at a fractional value, and drops every part that cannot beat the best integer point.",
		Parameters: []lesson.Parameter{
			{Name: "order", Label: "Next node", Default: string(integer.DepthFirst), Help: "Which waiting node is taken next.", Choices: []lesson.Choice{
				{Value: string(integer.DepthFirst), Label: "Depth first"}, {Value: string(integer.BestBound), Label: "Best bound"}, {Value: string(integer.BreadthFirst), Label: "Breadth first"},
			}},
			{Name: "nodes", Label: "Node limit", Default: strconv.Itoa(integer.MaxNodes), Help: "The most nodes to visit."},
			{Name: "open", Label: "Show simplex steps of", Help: "A node’s number, or all."},
			{Name: "branch.", Unlisted: true, Help: "The variable to branch on at a node, and the half to take first, as in branch.1=x2:up."},
		},
		Teach: teachTree,
	}
}

// search is a tree being told.
type search struct {
	course
	tree  integer.Tree
	order integer.Order
	// shownAt has the step, from 1, that gives each visited node's outcome.
	shownAt []int
}

func teachTree(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	c, err := newCourse(in.Problem, o, "branch-and-bound", "branch.")
	if err != nil {
		return nil, err
	}
	s := &search{course: c, order: integer.Order(o["order"])}
	options := integer.TreeOptions{Order: s.order, Choices: map[int]integer.Choice{}, Simplex: simplex.Options{Names: s.style.Names}}
	if options.NodeLimit, err = strconv.Atoi(o["nodes"]); err != nil || options.NodeLimit < 1 || options.NodeLimit > integer.MaxNodes {
		return nil, lesson.BadOption("nodes", lesson.Say("The node limit must be a whole number from 1 to #1, not “#2”.", integer.MaxNodes, o["nodes"]))
	}
	for number, value := range s.picks.Values {
		name, up := strings.CutSuffix(value, ":up")
		options.Choices[number] = integer.Choice{Variable: slices.Index(s.p.VariableNames(), strings.TrimSuffix(name, ":down")), UpFirst: up}
	}
	if s.tree, err = integer.BranchAndBound(ctx, s.p, options); err != nil {
		return nil, explained(err)
	}
	return s.lesson(), nil
}

func (s *search) lesson() *lesson.Lesson {
	nodes := s.tree.Visited
	s.Start, s.Solution, s.Iterations = s.tree.Start, s.tree.Solution, s.iterations
	s.view = newView(s.p, s.z, seq.Map(nodes, func(n *integer.Node) []rational.Number { return n.Point }))
	s.problemStep("*Branch and bound* solves that, and splits the region wherever the answer is fractional. Each part is a *node* of a tree.")
	s.Part = "Search"
	for _, node := range nodes {
		s.nodeSteps(node)
	}
	s.Part = narrate.Answer
	s.answerStep()
	s.farkasStep(nodes[0].Relaxation)
	s.picks.Report(&s.Lesson, func(number int) bool { return number <= len(nodes) && nodes[number-1].Own })
	s.reportUnopened()
	return &s.Lesson
}

var fateNames = map[integer.Fate]string{integer.Split: "split", integer.Empty: "infeasible", integer.Whole: "integer", integer.Outdone: "pruned", integer.Skipped: "skipped"}

// iterations has one entry for each node visited.
func (s *search) iterations() []lesson.Iteration {
	return seq.Map(s.tree.Visited, func(n *integer.Node) lesson.Iteration {
		extra := map[string]string{"node": fmt.Sprint(n.Number), "outcome": fateNames[n.Fate]}
		if n.Parent != nil {
			extra["parent"] = fmt.Sprint(n.Parent.Number)
			extra["branch"] = fmt.Sprint(s.p.Variables[n.Branch.Variable].Name, map[bool]string{true: " >= ", false: " <= "}[n.Branch.Up], n.Branch.Limit)
		}
		return s.state(n.Relaxation, extra)
	})
}

func (s *search) answerStep() {
	s.Step(s.verdictTitle(), func() []lesson.Block {
		count, root := len(s.tree.Visited), s.tree.Visited[0]
		pictures := under(s.treePicture(s.focus(), count, true), s.view.picture(s.p, nil, s.verdictOverlay()))
		switch s.Solution.Status {
		case lp.Limit:
			return tell.Blocks(s.limitWords(), pictures)
		case lp.Optimal:
			loss := root.Value.Sub(s.tree.Best.Value).Abs()
			gap := tell.If(!loss.IsZero(), "The relaxation reaches #1, so the demand for whole numbers costs #2.", root.Value, loss)
			return tell.Blocks(s.verdict(), lesson.Paragraph(
				tell.If(count == 1, "The relaxation’s own optimum is an integer point, and no integer point can beat the relaxation."),
				tell.If(count > 1, "No branching lost an integer point, so each lies in some leaf of the tree. Every leaf is infeasible, or has no integer point better than #1. That is the proof.", s.tree.Best.Value), gap,
			), s.leafTable(), pictures)
		case lp.Infeasible:
			return tell.Blocks(s.verdict(), lesson.Paragraph(tell.If(count > 1, "No branching lost an integer point, and every leaf of the tree is infeasible. That is the proof.")), s.leafTable(), pictures)
		default:
			return tell.Blocks(s.verdict(), pictures)
		}
	})
}

// focus is the node that the last picture is drawn round.
func (s *search) focus() *integer.Node {
	if s.tree.Best != nil {
		return s.tree.Best
	}
	return s.tree.Visited[len(s.tree.Visited)-1]
}

func (s *search) limitWords() []lesson.Block {
	waiting := s.tree.Waiting
	bound := slices.MaxFunc(waiting, func(a, b *integer.Node) int { return s.p.Sense.Sign() * a.Parent.Bound.Cmp(b.Parent.Bound) }).Parent.Bound
	found := lesson.Say("No integer point has been found.")
	if best := s.tree.Best; best != nil {
		found = lesson.Say("The best integer point so far is #1, with $#2 = #3$.", s.point(best.Point), s.z, best.Value)
	}
	return tell.Blocks(
		lesson.Toned(lesson.Warning, lesson.Say("The search stops at its limit of #1, with #2 still waiting.", nodeCount(len(s.tree.Visited)), len(waiting))),
		lesson.Paragraph(found, tell.If(s.Endless == nil, "The waiting nodes hold no integer point better than #1.", bound),
			lesson.Say("Another order may finish sooner, and solving without the steps allows far more nodes.")),
		lesson.Links{{Label: lesson.Say("Try Gomory’s cuts"), Method: "gomory"}})
}

func nodeCount(count int) lesson.Text {
	return lesson.Say(lesson.ByCount(count, "1 node", "#1 nodes"), count)
}
