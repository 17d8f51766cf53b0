package tell

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Place writes the name of a source, a destination or a node.
func Place(name string) lesson.Math { return lesson.Name(name) }

// Way writes a route or an arc.
func Way(from, to string) lesson.Math { return lesson.M("#1 → #2", Place(from), Place(to)) }

// Mark puts mathematics in the colour of a role.
func Mark(role lesson.Role, m lesson.Math) lesson.Math { return lesson.Marked{Role: role, Of: m} }

// Cell returns a cell that plays a role. The value is as for lesson.Say's arguments.
func Cell(role lesson.Role, value any) lesson.Cell {
	return lesson.Cell{Text: lesson.TextOf(value), Role: role}
}

// Few is lesson.List for at most five items, and a count of the rest.
func Few[T any](items []T) lesson.Text {
	const most = 5
	if len(items) <= most {
		return lesson.List(items)
	}
	shown := seq.Map(items[:most-1], func(item T) lesson.Text { return lesson.TextOf(item) })
	return lesson.List(append(shown, lesson.Say("#1 others", len(items)-most+1)))
}

// Total writes terms with plus signs between them, and their sum. Of many terms it keeps the first few.
func Total(terms []lesson.Math, sum any) lesson.Math {
	const most = 8
	switch {
	case len(terms) == 0:
		return lesson.M("#1", sum)
	case len(terms) > most:
		terms = append(slices.Clip(terms[:most-2]), lesson.Operator("…"))
	}
	return lesson.M("#1 = #2", lesson.Joined(terms, "+"), sum)
}

// Product writes a · b.
func Product(a, b rational.Number) lesson.Math {
	return lesson.M("#1 · #2", lesson.Factor(a), lesson.Factor(b))
}

// Change says how an objective moves, as in "The cost falls from 9 to 7."
func Change(subject any, from, to rational.Number) lesson.Text {
	patterns := map[int]string{1: "#1 rises from #2 to #3.", 0: "#1 stays at #3.", -1: "#1 falls from #2 to #3."}
	return lesson.Say(patterns[to.Cmp(from)], subject, from, to)
}

// General offers the tableau method that suits p.
func General(p lp.Problem) lesson.Link {
	const largestWeighed = 2000
	link := lesson.Link{Label: lesson.Say("Use the simplex method"), Method: "two-phase"}
	if len(p.Rows)*len(p.Variables) <= largestWeighed {
		link.Method = pivots.Suggest(p)
	}
	return link
}

// Ordinary offers to open a structured input as rows and variables, if it is small enough for a tableau.
func Ordinary(in lesson.Input) lesson.Links {
	if in.Structure == nil || !narrate.Fits(in.Problem) {
		return nil
	}
	link := General(in.Problem)
	link.Label, link.Problem = lesson.Say("Open it as an ordinary problem"), format.Text(in.Problem)
	return lesson.Links{link}
}

// Relaxed warns if a method that ignores integrality has ended at a point that lacks it.
func Relaxed(p lp.Problem, s lp.Solution) []lesson.Block {
	for j, v := range p.Variables {
		if v.Integer && s.Point != nil && !s.Point[j].IsInt() {
			return Blocks(
				lesson.Toned(lesson.Warning, lesson.Say("This method ignores the demand for whole numbers, and here $#1 = #2$.", narrate.Variable(p, j), s.Point[j])),
				lesson.Links{{Label: lesson.Say("Solve it in whole numbers"), Method: "branch-and-bound"}})
		}
	}
	return nil
}

// Iteration is the state at a point of p, for programs.
func Iteration(p lp.Problem, phase int, x []rational.Number) lesson.Iteration {
	return lesson.Iteration{Phase: phase, Point: narrate.Strings(x), Objective: p.Value(x).String()}
}
