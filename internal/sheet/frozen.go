package sheet

import (
	"slices"
	"strings"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// freeze puts what was typed in place of each box of a group's tables.
func (g Group) freeze() {
	for _, item := range g.Items {
		if item.Grid == nil {
			continue
		}
		table := &item.Grid.Table
		if len(g.Buttons) > 0 && g.Title == nil { // a list, whose spare rows say nothing
			table.Body = slices.DeleteFunc(table.Body, isBlankRow)
		}
		for _, row := range table.Body {
			for k, cell := range row.Cells {
				if cell.Box != nil {
					row.Cells[k] = frozen(cell)
				}
			}
		}
	}
}

func isBlankRow(row lesson.TableRow) bool {
	return !slices.ContainsFunc(row.Cells, func(c lesson.Cell) bool { return c.Box != nil && c.Box.Value != "" })
}

func frozen(cell lesson.Cell) lesson.Cell {
	box, variable := cell.Box, cell.Text
	typed := strings.TrimSpace(box.Value)
	if cell.Box, cell.Text = nil, Typeset(typed); variable != nil && typed != "" { // a term of an equation
		sign := "+"
		if x, exact := fraction(typed); exact && x.Sign() < 0 {
			sign, cell.Text = "−", lesson.TextOf(x.Neg())
		} else if !exact {
			cell.Text = lesson.TextOf("(" + typed + ")")
		}
		cell.Text = slices.Concat(lesson.TextOf(sign+" "), cell.Text, lesson.TextOf("\u2009"), variable)
	}
	if box.Invalid {
		cell.Role, cell.Text = lesson.Wrong, append(cell.Text, lesson.Span{Words: "✗", Strong: true})
	}
	return cell
}

// Typeset sets a whole number or a fraction as mathematics, and leaves anything else as it was typed.
func Typeset(typed string) lesson.Text {
	if x, exact := fraction(typed); exact {
		return lesson.TextOf(x)
	}
	return lesson.TextOf(typed)
}

func fraction(typed string) (rational.Number, bool) {
	const longest = 40
	if len(typed) > longest || strings.Trim(typed, "-0123456789/") != "" {
		return rational.Number{}, false
	}
	x, err := rational.Parse(typed)
	return x, err == nil && x.String() == typed
}
