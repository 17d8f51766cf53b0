package ask

import (
	"context"
	"slices"

	"pivotlab/internal/methods/integer"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// mostNodes bounds a search for whole numbers, by a count so that grading stays deterministic.
const mostNodes = 5000

// relax solves a problem without its integrality. With no verdict, the context has ended.
func relax(ctx context.Context, p lp.Problem) lp.Solution {
	result, _ := solver.Solve(ctx, p, solver.Options{Arithmetic: solver.Exact})
	return result.Solution
}

// solve is relax with integrality. The status is lp.Limit if the search is too long.
func solve(ctx context.Context, p lp.Problem) lp.Solution {
	if !p.HasIntegers() {
		return relax(ctx, p)
	}
	result, _ := integer.Solve(ctx, p, integer.Options{NodeLimit: mostNodes})
	return lp.Solution{Status: result.Status, Point: result.Point, Ray: result.Ray, Farkas: result.Farkas}
}

func relaxed(p lp.Problem) lp.Problem {
	p.Variables = each(p.Variables, func(v lp.Variable) lp.Variable { v.Integer = false; return v })
	return p
}

// near returns p with its first variables held to what a student's numbers can
// stand for: an exact one itself, and a decimal anything within the tolerance.
func near(p lp.Problem, given []judge.Number, tolerance number) lp.Problem {
	p.Rows = slices.Clone(p.Rows)
	for j, n := range given {
		bounds := lp.Exactly(n.Value[0])
		if n.Decimal {
			bounds = lp.Between(n.Value[0].Sub(tolerance), n.Value[0].Add(tolerance))
		}
		if !n.Omitted {
			p.Rows = append(p.Rows, lp.Row{Terms: []lp.Term{{Variable: j, Coefficient: rational.Int(1)}}, Bounds: bounds})
		}
	}
	return p
}

// standing is how good a point is.
type standing int

const (
	outside standing = iota
	feasible
	optimal
)

// locate finds the best point of p that a student's numbers can stand for.
// There may be fewer numbers than variables.
func (m *Marks) locate(p lp.Problem, best number, given []judge.Number) (standing, []number) {
	rank := func(x []number) standing {
		switch {
		case x == nil || integer.CheckPoint(p, x) != nil:
			return outside
		case p.Value(x).Equal(best):
			return optimal
		}
		return feasible
	}
	point, complete := exact(given), len(given) == len(p.Variables) && !slices.ContainsFunc(given, func(n judge.Number) bool { return n.Omitted })
	found := outside
	if complete {
		found = rank(point)
	} else if x := solve(m.ctx, near(p, given, number{})).Point; x != nil {
		found, point = rank(x), x
	}
	if found != optimal && slices.ContainsFunc(given, func(n judge.Number) bool { return n.Decimal }) {
		x := solve(m.ctx, near(p, given, m.setting.Tolerance)).Point
		if rank(x) > found {
			found, point, m.rounded = rank(x), x, m.rounded || rank(x) == optimal
		}
	}
	if found != optimal && slices.ContainsFunc(given, func(n judge.Number) bool { return n.Ambiguous }) {
		if other, x := m.locate(p, best, each(given, judge.Number.Thousands)); other > found {
			return other, x
		}
	}
	return found, point
}

// breach says how a point fails a problem, whose rows are called by the given words.
func breach(p lp.Problem, x []number, rowWords func(lesson.Name) lesson.Text) lesson.Text {
	for j, v := range p.Variables {
		name := lesson.Name(v.Name)
		if !v.Bounds.Contains(x[j]) {
			return lesson.Say("$#1 = #2$ breaks the condition #3.", name, x[j], narrate.Within(name, v.Bounds))
		}
		if v.Integer && !x[j].IsInt() {
			return lesson.Say("$#1 = #2$ is not a whole number.", name, x[j])
		}
	}
	for i, row := range p.Rows {
		if sum := row.Activity(x); !row.Bounds.Contains(sum) {
			return lesson.Say("It breaks #1, #2: there the left side is #3.", rowWords(lesson.Name(row.Name)), narrate.Constraint(p, i), sum)
		}
	}
	return nil
}

// constraintWords says “constraint c₁” or “the wood constraint”.
func constraintWords(name lesson.Name) lesson.Text {
	if _, index, _ := name.Parts(); index == "" {
		return lesson.Say("the #1 constraint", string(name))
	}
	return lesson.Say("constraint #1", name)
}

// verdict gives the verdict with as much of its proof as fits a sentence.
func (s Setting) verdict(p lp.Problem, best lp.Solution) lesson.Text {
	switch z := narrate.Objective(p); {
	case best.Status == lp.Optimal:
		return lesson.Say("The problem has an optimum: $#1 = #2$ at #3.", z, p.Value(best.Point), narrate.Point(p, best.Point))
	case best.Status == lp.Unbounded:
		return lesson.Say("The problem is unbounded: from #1, every step in the direction #2 stays feasible and improves #3.", narrate.Point(p, best.Point), lesson.Tuple(best.Ray), z)
	case best.Farkas == nil:
		return lesson.Say("The problem is infeasible: no point in whole numbers satisfies all the constraints.")
	case s.Hidden:
		return lesson.Say("The problem is infeasible: no point satisfies all the conditions of the story.")
	}
	return lesson.Say("The problem is infeasible: its constraints times #1 add up to #2, which no allowed values satisfy.", lesson.Tuple(best.Farkas), weightedSum(p, best.Farkas))
}

// weightedSum writes the ≥ inequality that Farkas weights of the right signs make.
func weightedSum(p lp.Problem, weights []number) lesson.Math {
	var limit number
	for i, row := range p.Rows {
		limit = limit.Add(weights[i].Mul(row.Bounds.End(-weights[i].Sign()).Value))
	}
	return narrate.Within(narrate.Linear(p, lp.TermsOf(p.Combine(weights))).Math(), lp.AtLeast(limit))
}

func negated(given []judge.Number) []judge.Number {
	return each(given, func(n judge.Number) judge.Number { n.Value = n.Value.Neg(); return n })
}

func written(given []judge.Number) lesson.Math { return lesson.Tuple(each(given, judge.Number.Math)) }

func paragraph(sentences ...lesson.Text) []lesson.Block {
	return []lesson.Block{lesson.Paragraph(sentences...)}
}
