package interior

import (
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// listing is one column of a table that has a row for each variable.
type listing struct {
	heading lesson.Math
	entries []lesson.Math
	// blocked, if not negative, is the row of the variable that limits the step.
	blocked int
}

func list[T value](heading string, values []T) listing {
	return listing{lesson.M(heading), allShown(values), -1}
}

// exactly is list with every fraction in full.
func exactly(heading string, values []number) listing {
	return listing{lesson.M(heading), seq.Map(values, func(v number) lesson.Math { return lesson.Exact{Value: v} }), -1}
}

// rates is list for a direction, whose side may hold the block.
func rates[T value](heading string, values []T, dual bool, found ...interior.Block[T]) listing {
	l := list(heading, values)
	for _, block := range found {
		if block.Found && block.Dual == dual {
			l.blocked = block.Column
		}
	}
	return l
}

// table has a row for each column of the model, and one for τ and κ if the listings go on.
func (s *story) table(caption string, listings ...listing) lesson.Table {
	headings := append([]any{"Variable"}, seq.Map(listings, func(l listing) any { return l.heading })...)
	table := lesson.Table{Caption: say(caption), Head: lesson.Headings(headings...)}
	for j := range listings[0].entries {
		cells := []any{lesson.M("τ, κ")}
		if !s.isTau(j) {
			cells[0] = s.column(j)
		}
		for _, l := range listings {
			cell := lesson.Cell{Text: lesson.TextOf(l.entries[j])}
			if l.blocked == j {
				cell.Role = lesson.Leaving
			}
			cells = append(cells, cell)
		}
		row := lesson.Cells(cells...)
		row.Key, row.RuleAbove = s.key(j), s.isTau(j)
		table.Body = append(table.Body, row)
	}
	return table
}

func (s *story) isTau(j int) bool { return s.run != nil && j == len(s.run.Model.Names) }

func pairTable[T value](s *story, at interior.Pair[T]) lesson.Table {
	return s.table("The point", list("x_j", at.X), list("s_j", at.S), list("x_j s_j", products(at.X, at.S)))
}

func directionTable[T value](s *story, at, d interior.Pair[T], found ...interior.Block[T]) lesson.Table {
	return s.table("The point and the direction", list("x_j", at.X), rates("Δx_j", d.X, false, found...), list("s_j", at.S), rates("Δs_j", d.S, true, found...))
}

// blocker names the variable that reaches zero first.
func blocker[T value](s *story, block interior.Block[T]) lesson.Text {
	marked := func(name lesson.Math) lesson.Math { return lesson.Marked{Role: lesson.Leaving, Of: name} }
	switch {
	case s.isTau(block.Column) && block.Dual:
		return say("#1", marked(lesson.Name("κ")))
	case s.isTau(block.Column):
		return say("#1", marked(lesson.Name("τ")))
	case block.Dual:
		return say("the dual slack of #1", marked(s.column(block.Column)))
	}
	return say("#1", marked(s.column(block.Column)))
}

// wallAhead says how far a direction can be followed.
func wallAhead[T value](s *story, block interior.Block[T]) lesson.Text {
	if !block.Found {
		return say("Nothing falls along this direction, so no wall is in the way.")
	}
	return say("The first to reach zero along this direction is #1, at a step of $α_\\text{max} #2$.", blocker(s, block), equals(block.Length))
}

// duals gives the values of y, if there are any.
func duals[T value](pattern string, y []T) lesson.Text {
	if len(y) == 0 {
		return nil
	}
	return say(pattern, equalsAll(y))
}

const mostRowsOfMatrix = 5

// normalEquations shows the matrix with the solution and what they multiply out
// to, under the given name. A large system shows only its solution.
func normalEquations[T value](unknown string, matrix [][]T, solution []T) blocks {
	m := len(solution)
	if m == 0 {
		return blocks{paragraph(say("(There are none, as the problem has no equations left.)"))}
	}
	answer := paragraph(say("The solution is $#1 #2$.", lesson.M(unknown), equalsAll(solution)))
	if m > mostRowsOfMatrix {
		return blocks{paragraph(say("(The #1 equations are too wide to show.)", m)), answer}
	}
	right := seq.Map(matrix, func(row []T) T { return total(products(row, solution)) })
	entries := slices.Concat(matrix...)
	shownMatrix := lesson.Matrix(slices.Collect(slices.Chunk(allShown(entries), m)))
	sign := relation(entries...)
	if sign == "=" {
		sign = relation(right...)
	}
	return blocks{lesson.Display(lesson.Row{shownMatrix, lesson.Operator("·"), lesson.M(unknown), sign, lesson.ColumnOf(allShown(right))}), answer}
}

func total[T value](values []T) T {
	var exact rational.Number
	approximate := 0.0
	for _, v := range values {
		if x, ok := any(v).(rational.Number); ok {
			exact = exact.Add(x)
		} else {
			approximate += floatOf(v)
		}
	}
	if sum, ok := any(exact).(T); ok {
		return sum
	}
	return any(approximate).(T)
}

// equations sets lines of the form left = right, aligned at the sign.
func equations(sides ...string) lesson.Formula {
	formula := lesson.Formula{Align: "rcl"}
	for pair := range slices.Chunk(sides, 2) {
		formula.Lines = append(formula.Lines, lesson.Line{Cells: []lesson.Math{lesson.M(pair[0]), lesson.Operator("="), lesson.M(pair[1])}})
	}
	return formula
}

// spread returns at most so many numbers from 0 to last, evenly spread and with both ends.
func spread(last, most int) []int {
	count := min(most, last+1)
	return seq.Of(count, func(k int) int { return k * last / max(count-1, 1) })
}
