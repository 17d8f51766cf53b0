package duality

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const theoremPart = "What it proves"

func (n narrator) theoremSteps() []lesson.Step {
	steps := []lesson.Step{
		study.Step(theoremPart, lesson.Say("Weak duality"), n.weak),
		study.Step(theoremPart, lesson.Say("Strong duality"), n.strong),
	}
	if n.Solution.Status != lp.Optimal {
		return steps
	}
	return append(steps,
		study.Step(theoremPart, lesson.Say("The dual solution is in the last #1", n.Style.Words().Tableau), n.reading),
		study.Step(theoremPart, lesson.Say("Complementary slackness: the rows"), n.slackRows),
		study.Step(theoremPart, lesson.Say("Complementary slackness: the variables"), n.slackVariables))
}

func (n narrator) weak() []lesson.Block {
	p, dual, y := n.Problem, n.dual.Problem, n.weights
	form := lesson.Form{Submit: "Try these weights", Fields: []lesson.Field{{Option: "weights", Value: study.TypedList(y), Label: lesson.TextOf(study.Place(study.VariableNames(dual)))}}}
	if y == nil {
		return study.Blocks(lesson.Paragraph(lesson.Say("Every feasible point of the dual would limit #1. But this dual has none: whatever weights you try, one of its constraints fails.", n.Z)), form, n.primalPicture(scene.Overlay{Level: true}))
	}
	if broken := brokenIn(dual, y); len(broken) > 0 {
		return study.Blocks(lesson.Toned(lesson.Warning, lesson.Say("The weights #1 prove nothing about #2, because they break #3.", narrate.Point(dual, y), n.Z, lesson.List(broken))), form, n.dualPicture(scene.Overlay{Here: y}, scene.Overlay{Level: true}))
	}
	limit := func(sum []rational.Number, b rational.Number) lesson.Math {
		return lesson.Row{narrate.Linear(p, lp.TermsOf(sum)).Math(), n.towards(), lesson.Exact{Value: b}}
	}
	table := study.Table("The weighted rows and their sum", "Row", "Weight", "Weight × constraint")
	for i, row := range p.Rows {
		if !y[i].IsZero() {
			scaled := narrate.Along(make([]rational.Number, len(p.Variables)), y[i], row.Dense(len(p.Variables)))
			table.Body = append(table.Body, study.Keyed(scene.RowKey(i), n.Row(i), y[i], limit(scaled, y[i].Mul(row.Bounds.RHS()))))
		}
	}
	combined, total := p.Combine(y), rational.Dot(y, dual.Costs())
	sum := lesson.Cells("Sum", nil, study.Lit(lesson.Good, limit(combined, total)))
	sum.RuleAbove = true
	table.Body = append(table.Body, sum)
	chain := lesson.M("#1 = #2 #3 #4 #3 #5", n.Z, narrate.Goal(p), n.towards(), narrate.Linear(p, lp.TermsOf(combined)).Plus(p.Constant, nil).Math(), dual.Value(y))
	if slices.EqualFunc(combined, p.Costs(), rational.Number.Equal) {
		chain = lesson.M("#1 = #2 #3 #4", n.Z, narrate.Goal(p), n.towards(), dual.Value(y))
	}
	overlay := scene.Overlay{Curves: study.Line(n.Frame, combined, total, -p.Sense.Sign(), scene.Cut, "the sum")}
	return study.Blocks(table,
		lesson.Paragraph(lesson.Say("These weights satisfy the dual, so the objective and the sum can be compared term by term. At every feasible point, #1. This is *weak duality*: each feasible point of the dual limits the primal’s objective.", chain)),
		form, n.primalPicture(overlay))
}

// brokenIn writes out the signs and rows that x does not satisfy.
func brokenIn(p lp.Problem, x []rational.Number) (broken []lesson.Math) {
	for j, v := range p.Variables {
		if !v.Bounds.Contains(x[j]) {
			broken = append(broken, narrate.Within(narrate.Variable(p, j), v.Bounds))
		}
	}
	for i, row := range p.Rows {
		if !row.Bounds.Contains(row.Activity(x)) {
			broken = append(broken, narrate.Constraint(p, i))
		}
	}
	return broken
}

func (n narrator) strong() []lesson.Block {
	table := study.Table("The verdicts on the two problems", "Problem", "Verdict", "Point", "Objective")
	add := func(name string, f narrate.Frame, s lp.Solution) {
		row := lesson.Cells(name, string(s.Status), "–", "–")
		if s.Status == lp.Optimal {
			row = lesson.Cells(name, string(s.Status), narrate.Point(f.Problem, s.Point), study.Lit(lesson.Good, lesson.M("#1 = #2", f.Z, f.Problem.Value(s.Point))))
		}
		table.Body = append(table.Body, row)
	}
	add("Primal", n.Frame, n.Solution)
	add("Dual", n.dual, n.dualSolution)
	theorem := lesson.Say("*Strong duality* says that if either problem has an optimum, then so has the other, with the same value.")
	var here lesson.Text
	switch {
	case n.Solution.Status == lp.Optimal:
		here = lesson.Say("The best weights leave no gap: they prove the limit #1, and the primal reaches it.", n.Problem.Value(n.Solution.Point))
	case n.Solution.Status == lp.Unbounded:
		here = lesson.Say("Here neither has. #1 improves without limit, so no weights can prove a limit, and the dual must be infeasible.", n.Z)
	case n.dualSolution.Status == lp.Unbounded:
		here = lesson.Say("Here neither has. The dual is unbounded, so it proves limits on #1 that no number can meet, and the primal must be infeasible.", n.Z)
	default:
		here = lesson.Say("Here neither has, and both are infeasible. So an infeasible primal does not always have an unbounded dual.")
	}
	return study.Blocks(table, lesson.Paragraph(theorem, here), n.dualPicture(study.Showing(n.dualSolution), study.Showing(n.Solution)))
}

func (n narrator) reading() []lesson.Block {
	t, y := n.last, n.Solution.Duals
	marks := notation.Marks{ColumnNotesHead: lesson.Say("dual"), ColumnNotes: map[int]lesson.Text{}, NamesDuals: true}
	var read, basic, equations []lesson.Math
	for i, row := range n.Problem.Rows {
		value := lesson.M("#1 = #2", n.Price(i), y[i])
		j, found := t.ColumnNamed(string(n.Slack(i)))
		if _, isBasic := t.RowOf(j); !found || isBasic {
			if found {
				basic = append(basic, value)
			} else if row.Bounds.Relation() == lp.Equal {
				equations = append(equations, value)
			}
			continue
		}
		factor := n.Style.Scale(t, t.Height()).Mul(rational.Int(int64(n.Style.Sign(t, t.Height(), j))))
		if row.Bounds.Relation() == lp.GreaterEqual {
			factor = factor.Neg()
		}
		read, marks.ColumnNotes[j] = append(read, value), lesson.TextOf(lesson.Sum{}.Plus(factor, n.Price(i)).Math())
	}
	if len(read) == 0 {
		marks = notation.Marks{}
	}
	marks.Entry = func(i, j int, cell *lesson.Cell) {
		if i == t.Height() && marks.ColumnNotes[j] != nil {
			cell.Role = lesson.Good
		}
	}
	sentences := []lesson.Text{lesson.Say("There is no need to solve the dual. The #1 is the objective with a multiple of each row mixed in, and a slack’s column records that multiple.", n.Style.ObjectiveRow(t))}
	for _, group := range []struct {
		pattern string
		values  []lesson.Math
	}{
		{"Reading it off gives #1.", read},
		{"A row whose slack is basic has no weight: #1.", basic},
		{"An equation has no slack, so its weight comes from $y^T B = c_B^T$ instead: #1.", equations},
	} {
		if len(group.values) > 0 {
			sentences = append(sentences, lesson.Say(group.pattern, lesson.List(group.values)))
		}
	}
	return study.Blocks(n.Style.Blocks(t, marks), lesson.Paragraph(sentences...), lesson.Toned(lesson.Aside, n.Substitutes()), n.primalPicture(study.Showing(n.Solution)))
}

// slackness tabulates each row's room at x beside the variable of the other problem that goes with it.
func slackness(p lp.Problem, x []rational.Number, other lp.Problem, y []rational.Number, heading string, key func(int) string) lesson.Table {
	table := study.Table("Each constraint's slack beside its partner", heading, "Its slack", "Its partner")
	zeroLit := func(value rational.Number, written any) lesson.Cell {
		if value.IsZero() {
			return study.Lit(lesson.Good, written)
		}
		return study.Lit(lesson.NoRole, written)
	}
	for i, row := range p.Rows {
		slack := row.Activity(x).Sub(row.Bounds.RHS()).Abs()
		room := zeroLit(slack, slack)
		if row.Bounds.Relation() == lp.Free {
			room = study.Lit(lesson.NoRole, lesson.Name("∞"))
		}
		table.Body = append(table.Body, study.Keyed(key(i), narrate.Constraint(p, i), room, zeroLit(y[i], lesson.M("#1 = #2", narrate.Variable(other, i), y[i]))))
	}
	return table
}

func (n narrator) slackRows() []lesson.Block {
	s := n.Solution
	return study.Blocks(slackness(n.Problem, s.Point, n.Pair.Dual, s.Duals, "Primal constraint", scene.RowKey),
		lesson.Paragraph(lesson.Say("The two objectives are equal, so nothing was lost in adding up the weighted rows. A row with slack would have lost its slack times its weight."),
			lesson.Say("So in each line at least one of the two is zero: *a row with slack has no price*.")),
		n.primalPicture(study.Showing(s)))
}

func (n narrator) slackVariables() []lesson.Block {
	s := n.Solution
	key := scene.BoundKey
	if _, drawn := n.dual.Space(); drawn {
		key = scene.RowKey
	}
	return study.Blocks(slackness(n.Pair.Dual, s.Duals, n.Problem, s.Point, "Dual constraint", key),
		lesson.Paragraph(lesson.Say("The same holds the other way round: *a variable that is not zero has a tight dual constraint*."),
			lesson.Say("Feasible points of the two problems are both optimal exactly when they meet these conditions and those on the rows.")),
		n.dualPicture(study.Showing(n.dualSolution), study.Showing(s)))
}
