package duality

import (
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const buildPart = "The dual"

func (n narrator) buildSteps() (steps []lesson.Step) {
	for i := range n.Problem.Rows {
		steps = append(steps, study.Step(buildPart, lesson.Say("A weight for #1", n.Row(i)), func() []lesson.Block { return n.weight(i) }))
	}
	steps = append(steps, study.Step(buildPart, lesson.Say("Add the weighted rows"), n.sum))
	for j := range n.Problem.Variables {
		steps = append(steps, study.Step(buildPart, lesson.Say("A constraint for #1", n.Column(j)), func() []lesson.Block { return n.constraint(j) }))
	}
	return append(steps, study.Step(buildPart, lesson.Say("The dual problem"), n.wholeDual), study.Step(buildPart, lesson.Say("The sign rules"), n.rules))
}

func lit(key string) scene.Overlay {
	return scene.Overlay{Level: true, Styles: map[string]scene.Style{key: scene.Entering}}
}

func (n narrator) weight(i int) []lesson.Block {
	table := study.Table("The rows with their weights", "Row", "Constraint", "Weight")
	for k := range n.Problem.Rows {
		var weight lesson.Cell
		if k <= i {
			weight.Text = study.Sign(n.Price(k), n.Pair.Dual.Variables[k].Bounds)
		}
		if k == i {
			weight.Role = lesson.Entering
		}
		table.Body = append(table.Body, study.Keyed(scene.RowKey(k), n.Row(k), narrate.Constraint(n.Problem, k), weight))
	}
	var reason lesson.Text
	switch n.Pair.Dual.Variables[i].Bounds.Relation() {
	case lp.GreaterEqual:
		reason = lesson.Say("The row #1 reads that way already. A negative weight would turn it round, so $#2 ≥ 0$.", n.Row(i), n.Price(i))
	case lp.LessEqual:
		reason = lesson.Say("The row #1 reads the other way. A negative weight turns it round, so $#2 ≤ 0$.", n.Row(i), n.Price(i))
	case lp.Free:
		reason = lesson.Say("The row #1 is an equation, and stays true under a weight of either sign. So #2 is free.", n.Row(i), n.Price(i))
	default:
		reason = lesson.Say("The row #1 limits nothing, so it is of no use, and $#2 = 0$.", n.Row(i), n.Price(i))
	}
	return study.Blocks(table, lesson.Paragraph(lesson.Say(narrate.BySense(n.Problem.Sense,
		"We want an upper limit on #1, so every weighted row must read $≤$.", "We want a lower limit on #1, so every weighted row must read $≥$."), n.Z), reason),
		n.Picture(lit(scene.RowKey(i))))
}

func (n narrator) sum() []lesson.Block {
	dual := n.Pair.Dual
	left := lesson.Formula{Align: "rl"}
	for j, row := range dual.Rows {
		line := lesson.Line{Cells: []lesson.Math{lesson.Operator("+"), lesson.Row{lesson.Bracketed(narrate.Linear(dual, row.Terms).Math()), n.Column(j)}}}
		if j == 0 {
			line.Cells[0] = nil
		}
		left.Lines = append(left.Lines, line)
	}
	left.Lines = append(left.Lines, lesson.Line{Cells: []lesson.Math{n.towards(), narrate.Linear(dual, lp.TermsOf(dual.Costs())).Math()}})
	return study.Blocks(lesson.Paragraph(lesson.Say("Multiply each row by its weight, add them, and collect the terms of each variable. Every feasible point satisfies the sum.")), left,
		lesson.Paragraph(lesson.Say(narrate.BySense(n.Problem.Sense,
			"If each term of #1 is at most the matching term on the left, then the right side is an upper limit for it. That gives one condition for each variable.",
			"If each term of #1 is at least the matching term on the left, then the right side is a lower limit for it. That gives one condition for each variable."),
			narrate.Linear(n.Problem, lp.TermsOf(n.Problem.Costs())).Math())),
		n.Picture(scene.Overlay{Level: true}))
}

func (n narrator) constraint(j int) []lesson.Block {
	p, dual, x := n.Problem, n.Pair.Dual, n.Column(j)
	table := study.Table("The variables with their dual constraints", "Variable", "Dual constraint")
	for k, v := range p.Variables {
		var row lesson.Cell
		if k <= j {
			row.Text = lesson.TextOf(narrate.Constraint(dual, k))
		}
		if k == j {
			row.Role = lesson.Entering
		}
		table.Body = append(table.Body, study.Keyed(scene.BoundKey(k), study.Sign(n.Column(k), v.Bounds), row))
	}
	cost := p.Variables[j].Cost
	need := lesson.M("#1 #2 #3 #4", lesson.Sum{}.Plus(cost, x).Math(), n.towards(), lesson.Bracketed(narrate.Linear(dual, dual.Rows[j].Terms).Math()), x)
	reason := lesson.Say("Since #1 may have either sign, this holds for all its values only if the bracket equals #2.", x, cost)
	switch p.Variables[j].Bounds.Relation() {
	case lp.GreaterEqual:
		reason = lesson.Say("Since $#1 ≥ 0$, this holds if the bracket is #2.", x, study.Extent(dual.Rows[j].Bounds))
	case lp.LessEqual:
		reason = lesson.Say("Since $#1 ≤ 0$, dividing by it turns the inequality round, and the bracket must be #2.", x, study.Extent(dual.Rows[j].Bounds))
	default:
	}
	return study.Blocks(table, lesson.Paragraph(lesson.Say("The objective gives #1 the coefficient #2, so we need #3.", x, cost, need), reason), n.Picture(lit(scene.BoundKey(j))))
}

func (n narrator) wholeDual() []lesson.Block {
	var constant lesson.Text
	if !n.Problem.Constant.IsZero() {
		constant = lesson.Say("The objective’s constant, #1, carries over.", n.Problem.Constant)
	}
	return study.Blocks(narrate.Statement(n.dual.Problem, n.dual.Z), lesson.Paragraph(lesson.Say(narrate.BySense(n.Problem.Sense,
		"Any weights that satisfy these constraints prove that $#1 ≤ #2$. The smallest such limit says the most, so the dual minimises.",
		"Any weights that satisfy these constraints prove that $#1 ≥ #2$. The largest such limit says the most, so the dual maximises."), n.Z, n.dual.Z), constant),
		n.dualPicture(scene.Overlay{Level: true}, scene.Overlay{Level: true}))
}

// rules tabulates the sign rules by taking the dual of a problem with every kind of row and variable.
func (n narrator) rules() []lesson.Block {
	var zero rational.Number
	sample := lp.Problem{Sense: n.Problem.Sense}
	for _, bounds := range []lp.Interval{lp.AtMost(zero), lp.AtLeast(zero), lp.Exactly(zero)} {
		sample.Rows = append(sample.Rows, lp.Row{Bounds: bounds})
	}
	for _, bounds := range []lp.Interval{lp.AtLeast(zero), lp.AtMost(zero), {}} {
		sample.Variables = append(sample.Variables, lp.Variable{Bounds: bounds})
	}
	dual, verbs := sample.Dual(), map[lp.Sense]string{lp.Maximize: "maximises", lp.Minimize: "minimises"}
	row := func(bounds lp.Interval) lesson.Text {
		return lesson.Say("row with #1", map[lp.Relation]lesson.Operator{lp.LessEqual: "≤", lp.GreaterEqual: "≥", lp.Equal: "="}[bounds.Relation()])
	}
	table := study.Table("The sign rules", lesson.Say("The primal #1", verbs[sample.Sense]), lesson.Say("The dual #1", verbs[dual.Sense]))
	for k := range sample.Rows {
		table.Body = append(table.Body, lesson.Cells(row(sample.Rows[k].Bounds), study.Sign(lesson.M("y_i"), dual.Variables[k].Bounds)))
	}
	for k := range sample.Variables {
		table.Body = append(table.Body, lesson.Cells(study.Sign(lesson.M("x_j"), sample.Variables[k].Bounds), row(dual.Rows[k].Bounds)))
	}
	table.Body[len(sample.Rows)].RuleAbove = true
	return study.Blocks(lesson.Paragraph(lesson.Say("Columns become rows, the costs and the right-hand sides change places, and the signs follow this table. Taking the dual twice gives the primal back.")),
		table, n.dualPicture(scene.Overlay{Level: true}, scene.Overlay{Level: true}))
}
