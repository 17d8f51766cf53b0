package ask

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/integer"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// branching asks for the first split of branch and bound, and for the two relaxations that it makes.
type branching struct {
	Setting
	root    []number
	allowed []int // the variables that the rule may take
	key     [2]node
}

// node is one half of a split.
type node struct {
	integer.Branch
	solution
}

func newBranching(ctx context.Context, s Setting) (Task, error) {
	rule, err := s.choice("rule", "any", "most-fractional")
	if err != nil {
		return nil, err
	}
	root := relax(ctx, s.Problem)
	if root.Status != lp.Optimal || len(integer.Fractional(s.Problem, root.Point)) == 0 {
		return nil, s.Errorf("ask", "There is nothing to branch on: the relaxation needs an optimum at which an integer variable is not whole.")
	}
	t := branching{Setting: s, root: root.Point, allowed: integer.Fractional(s.Problem, root.Point)}
	if rule == "most-fractional" {
		t.allowed = integer.MostFractional(s.Problem, root.Point)
	}
	down, up := integer.Branches(t.allowed[0], t.root[t.allowed[0]])
	t.key = [2]node{t.node(ctx, down), t.node(ctx, up)}
	return t, nil
}

func (t branching) node(ctx context.Context, b integer.Branch) node {
	var namer lp.Namer
	namer.Reserve(rowNames(t.Problem)...)
	s := t.Setting
	s.Problem = relaxed(s.Problem)
	s.Problem.Rows = append(slices.Clip(s.Problem.Rows), b.Row(namer.Fresh("branch")))
	return node{b, solution{Setting: s, best: relax(ctx, s.Problem), slacks: make([]string, len(s.Problem.Rows))}}
}

func (n node) condition() lesson.Math { return narrate.Constraint(n.Problem, len(n.Problem.Rows)-1) }

func (t branching) Prompt() Prompt {
	choice := lesson.Say("Choose a variable to branch on.")
	if t.Options["rule"] == "most-fractional" {
		choice = lesson.Say("Branch on the variable that is furthest from a whole number.")
	}
	half := "{bound: …, status: …, objective: …, values: " + blanks(t.Problem.VariableNames()) + "}"
	return Prompt{
		Wording: lesson.Sentences(choice, lesson.Say("For each of the two branches, give the new bound and solve the relaxation.")),
		Given:   paragraph(lesson.Say("Without its whole-number conditions, the problem has the optimum #1, with $#2 = #3$.", narrate.Point(t.Problem, t.root), narrate.Objective(t.Problem), t.Problem.Value(t.root))),
		Form:    fmt.Sprintf("{variable: …, down: %s, up: %[1]s}", half),
	}
}

func sideNames() [2]string { return [2]string{"down", "up"} }

func (t branching) Key() value {
	key := value{}.With("variable", document.TextOf(t.Problem.Variables[t.allowed[0]].Name))
	for k, n := range t.key {
		half := value{}.With("bound", text(n.Limit))
		half.Items = append(half.Items, n.Key().Items...)
		key = key.With(sideNames()[k], half)
	}
	return key
}

func (t branching) Working(context.Context) []lesson.Block {
	j := t.allowed[0]
	blocks := paragraph(lesson.Say("$#1 = #2$ is not whole, so every whole point has #3 or #4.", narrate.Variable(t.Problem, j), t.root[j], t.key[0].condition(), t.key[1].condition()))
	for _, n := range t.key {
		blocks = append(blocks, lesson.Paragraph(lesson.Say("Add #1 to the relaxation.", n.condition()), n.verdict(n.Problem, n.best)))
	}
	return blocks
}

func (t branching) mark(m *Marks, answer value) error {
	answer = structured(answer)
	j, found := judge.FindName(t.Problem.VariableNames(), answer.Get("variable").Text)
	if !found {
		return errors.New("“variable” must name the one to branch on, from " + strings.Join(t.Problem.VariableNames(), ", "))
	}
	switch name := narrate.Variable(t.Problem, j); {
	case !t.Problem.Variables[j].Integer:
		m.whole().at("variable").fault(judge.WrongBranch, lesson.Say("#1 need not be a whole number, so a split on it could cut off the best point.", name))
		return nil
	case t.root[j].IsInt():
		m.whole().at("variable").fault(judge.WrongBranch, lesson.Say("$#1 = #2$ is whole already, so a split on it does not cut off the relaxation’s optimum.", name, t.root[j]))
		return nil
	case !slices.Contains(t.allowed, j):
		best := t.allowed[0]
		m.part(share(1, 5)).at("variable").fault(judge.WrongBranch, lesson.Say("$#1 = #2$ is further from a whole number than $#3 = #4$, so the rule takes #1.", narrate.Variable(t.Problem, best), t.root[best], name, t.root[j]))
	}
	down, up := integer.Branches(j, t.root[j])
	for k, b := range []integer.Branch{down, up} {
		t.markHalf(m, b, sideNames()[k], entries(answer.Get(sideNames()[k])))
	}
	return nil
}

func (t branching) markHalf(m *Marks, b integer.Branch, side string, answer value) {
	var bound judge.Number
	var r report
	if !m.part(share(1, 2)).at(side).read("the branch “"+side+"”", answer, func(v value) (err error) {
		r, err = m.readReport(without(v, "bound"), t.Problem.VariableNames(), string(narrate.Objective(t.Problem)))
		return err
	}) {
		return
	}
	n := t.node(m.ctx, b)
	if part := m.part(share(1, 10)).at(side, "bound"); part.read("the bound of the branch “"+side+"”", answer.Get("bound"), func(v value) (err error) { bound, err = readNumber(v); return err }) && !bound.Is(plain(b.Limit)) {
		part.fault(judge.WrongBranch, lesson.Say("The branch should be #1, with the whole number next to #2, not #3.", n.condition(), t.root[b.Variable], bound.Math()))
		// A bound that the root satisfies leaves nothing to solve, and one far off may leave nothing feasible.
		own := integer.Branch{Variable: b.Variable, Up: b.Up, Limit: bound.Value[0]}
		if t.Rubric.FollowThrough && own.Limit.Sub(b.Limit).Abs().IsOne() && b.Limit.Less(own.Limit) == b.Up {
			if other := t.node(m.ctx, own); other.best.Status == lp.Optimal {
				n = other
			}
		}
	}
	if r.status == "" {
		r.status = lp.Optimal
	}
	before := len(m.Findings)
	if err := n.judge(m, r, rational.New(2, 5)); err != nil {
		m.part(rational.New(2, 5)).fault(judge.Unreadable, cannotRead(err))
	}
	for k := before; k < len(m.Findings); k++ {
		m.Findings[k].Part = path(side, m.Findings[k].Part)
		m.Findings[k].Text = lesson.Sentences(lesson.Say("In the branch #1:", n.condition()), m.Findings[k].Text)
	}
}
