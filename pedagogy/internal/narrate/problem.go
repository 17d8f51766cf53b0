// Package narrate holds what every method's lesson says in the same way: the
// problem, its standard form, and the answer with its proof. The narrators of
// the methods are in the folders below.
package narrate

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// The parts of the timeline that most lessons have.
const (
	SetUp  = "Set-up"
	Answer = "Answer"
)

// The largest problem that a lesson takes. Beyond it nobody reads the tableaux.
const (
	MostVariables = 40
	MostRows      = 40
)

// Fits reports whether p is within those sizes.
func Fits(p lp.Problem) bool { return len(p.Variables) <= MostVariables && len(p.Rows) <= MostRows }

// Objective returns the name of p's objective, when the reader has asked for none.
func Objective(p lp.Problem) lesson.Name { return lesson.Name(simplex.ObjectiveName(p, "")) }

// Variable returns the name of p's variable j.
func Variable(p lp.Problem, j int) lesson.Name { return lesson.Name(p.Variables[j].Name) }

// BySense returns the first choice for a maximisation and the second for a minimisation.
func BySense[T any](sense lp.Sense, maximising, minimising T) T {
	if sense == lp.Maximize {
		return maximising
	}
	return minimising
}

// Linear writes terms in p's variables. Call Math on it, or add more terms first.
func Linear(p lp.Problem, terms []lp.Term) lesson.Sum {
	var sum lesson.Sum
	for _, term := range terms {
		sum = sum.Plus(term.Coefficient, Variable(p, term.Variable))
	}
	return sum
}

// Goal writes p's objective function.
func Goal(p lp.Problem) lesson.Math {
	return Linear(p, lp.TermsOf(p.Costs())).Plus(p.Constant, nil).Math()
}

// Within writes that an expression lies in an interval.
func Within(expression lesson.Math, bounds lp.Interval) lesson.Math {
	left, relation, right := sides(expression, bounds)
	return lesson.Row{left, relation, right}
}

func sides(expression lesson.Math, bounds lp.Interval) (left lesson.Math, relation lesson.Operator, right lesson.Math) {
	right = lesson.Exact{Value: bounds.RHS()}
	switch bounds.Relation() {
	case lp.Free:
		return expression, "<", lesson.Name("∞")
	case lp.GreaterEqual:
		return expression, "≥", right
	case lp.Equal:
		return expression, "=", right
	case lp.TwoSided:
		return lesson.M("#1 ≤ #2", bounds.Lower.Value, expression), "≤", right
	default:
		return expression, "≤", right
	}
}

// Constraint writes p's row i.
func Constraint(p lp.Problem, i int) lesson.Math {
	return Within(Linear(p, p.Rows[i].Terms).Math(), p.Rows[i].Bounds)
}

// Point writes a point with its variables' names: (x₁, x₂) = (2, 6). The values
// are as for lesson.Say's arguments.
func Point[T any](p lp.Problem, x []T) lesson.Math {
	names := make([]lesson.Name, len(p.Variables))
	for j := range names {
		names[j] = Variable(p, j)
	}
	if len(names) == 1 {
		return lesson.M("#1 = #2", names[0], x[0])
	}
	if exact, ok := any(x).([]rational.Number); ok && len(x) > mostListed {
		if used := lp.TermsOf(exact); 2*len(used) <= len(x) {
			return sparsePoint(names, used)
		}
	}
	return lesson.M("#1 = #2", lesson.Tuple(names), lesson.Tuple(x))
}

// mostListed is how many variables a reader can match with their values, zeros included.
const mostListed = 6

// sparsePoint writes (x₂ = 5, x₇ = 1, the rest 0).
func sparsePoint(names []lesson.Name, used []lp.Term) lesson.Math {
	if len(used) == 0 {
		return lesson.Bracketed(lesson.Word("every variable 0"))
	}
	parts := seq.Map(used, func(t lp.Term) lesson.Math { return lesson.M("#1 = #2", names[t.Variable], t.Coefficient) })
	return lesson.Tuple(append(parts, lesson.Word("the rest 0")))
}

// Statement writes the whole problem, with its objective called z.
func Statement(p lp.Problem, z lesson.Name) []lesson.Block {
	sense := BySense(p.Sense, "maximise", "minimise")
	rows := lesson.Formula{Align: "rrcll"}
	for i, row := range p.Rows {
		left, relation, right := sides(Linear(p, row.Terms).Math(), row.Bounds)
		rows.Lines = append(rows.Lines, lesson.Line{Key: scene.RowKey(i), Cells: []lesson.Math{nil, left, relation, right, RowLabel(row.Name)}})
	}
	rows.Lines = append(rows.Lines, signs(p)...)
	if len(rows.Lines) > 0 {
		rows.Lines[0].Cells[0] = lesson.Word("subject to")
	}
	goal := lesson.Formula{Align: "rl", Lines: []lesson.Line{{Cells: []lesson.Math{lesson.Word(sense), lesson.M("#1 = #2", z, Goal(p))}}}}
	return []lesson.Block{goal, rows}
}

// RowLabel writes a row's name as it stands beside the row.
func RowLabel(name string) lesson.Math { return lesson.Bracketed(lesson.Name(name)) }

// signs writes the variables' bounds, with like ones on one line.
func signs(p lp.Problem) []lesson.Line {
	var lines []lesson.Line
	var whole []lesson.Name
	written := make([]bool, len(p.Variables))
	for j, v := range p.Variables {
		if v.Integer {
			whole = append(whole, Variable(p, j))
		}
		var alike []lesson.Name
		for k, other := range p.Variables {
			if !written[k] && sameInterval(v.Bounds, other.Bounds) && (k == j || v.Bounds.Relation() != lp.TwoSided) {
				alike, written[k] = append(alike, Variable(p, k)), true
			}
		}
		left, relation, right := sides(lesson.Joined(alike, ","), v.Bounds)
		switch {
		case len(alike) == 0:
		case v.Bounds.Relation() == lp.Free:
			lines = append(lines, lesson.Line{Cells: []lesson.Math{nil, left, nil, lesson.Word("free")}})
		default:
			lines = append(lines, lesson.Line{Cells: []lesson.Math{nil, left, relation, right}})
		}
	}
	if len(whole) > 0 {
		lines = append(lines, lesson.Line{Cells: []lesson.Math{nil, lesson.Joined(whole, ","), nil, lesson.Word("integer")}})
	}
	return lines
}

func sameInterval(a, b lp.Interval) bool {
	same := func(a, b lp.Bound) bool { return a.Finite == b.Finite && a.Value.Equal(b.Value) }
	return same(a.Lower, b.Lower) && same(a.Upper, b.Upper)
}

// Tight returns the names of the inequality rows that hold with equality at x.
func Tight(p lp.Problem, x []rational.Number) []lesson.Name {
	var names []lesson.Name
	for _, row := range p.Rows {
		if row.Bounds.Relation() != lp.Equal && atEnd(row.Bounds, row.Activity(x)) {
			names = append(names, lesson.Name(row.Name))
		}
	}
	return names
}

func atEnd(bounds lp.Interval, value rational.Number) bool {
	return slices.ContainsFunc([]lp.Bound{bounds.Lower, bounds.Upper}, func(b lp.Bound) bool { return b.Finite && b.Value.Equal(value) })
}

// Broken writes the rows and bounds that x does not satisfy.
func Broken(p lp.Problem, x []rational.Number) []lesson.Math {
	var broken []lesson.Math
	for _, row := range p.Rows {
		if !row.Bounds.Contains(row.Activity(x)) {
			broken = append(broken, lesson.Name(row.Name))
		}
	}
	for j, v := range p.Variables {
		if !v.Bounds.Contains(x[j]) {
			broken = append(broken, Within(Variable(p, j), v.Bounds))
		}
	}
	return broken
}
