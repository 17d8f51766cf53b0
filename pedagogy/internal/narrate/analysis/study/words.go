package study

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Step makes a step.
func Step(part string, title lesson.Text, blocks func() []lesson.Block) lesson.Step {
	return lesson.Step{Title: title, Part: part, Blocks: blocks}
}

// InPart moves steps to another part of the timeline.
func InPart(part string, steps []lesson.Step) []lesson.Step {
	for k := range steps {
		steps[k].Part = part
	}
	return steps
}

// Blocks joins blocks and slices of blocks, and leaves out empty ones.
func Blocks(parts ...any) []lesson.Block {
	var blocks []lesson.Block
	for _, part := range parts {
		switch part := part.(type) {
		case nil:
		case []lesson.Block:
			blocks = append(blocks, slices.DeleteFunc(slices.Clone(part), isEmpty)...)
		case lesson.Block:
			if !isEmpty(part) {
				blocks = append(blocks, part)
			}
		default:
			panic(fmt.Sprintf("study: a %T is not a block", part))
		}
	}
	return blocks
}

func isEmpty(block lesson.Block) bool {
	switch block := block.(type) {
	case lesson.Words:
		return len(block.Text) == 0
	case lesson.Table:
		return len(block.Body) == 0
	case lesson.Formula:
		return len(block.Lines) == 0
	case lesson.Links:
		return len(block) == 0
	case lesson.Form:
		return len(block.Fields) == 0
	}
	return false
}

// Table starts a table. The headings are as for lesson.Say's arguments.
func Table(caption string, headings ...any) lesson.Table {
	return lesson.Table{Caption: lesson.TextOf(caption), Head: lesson.Headings(headings...)}
}

// TallTable is Table with each heading broken at its last space, to keep a table of many columns narrow.
func TallTable(caption string, headings ...string) lesson.Table {
	var upper, lower []any
	for _, heading := range headings {
		at := strings.LastIndex(heading, " ")
		upper, lower = append(upper, heading[:max(at, 0)]), append(lower, heading[at+1:])
	}
	head := append(lesson.Headings(upper...), lesson.Headings(lower...)...)
	for k := range upper {
		head[0].Cells[k].Header = upper[k] != ""
	}
	return lesson.Table{Caption: lesson.TextOf(caption), Head: head}
}

// Keyed returns a table row that is tied to the picture.
func Keyed(key string, values ...any) lesson.TableRow {
	row := lesson.Cells(values...)
	row.Key = key
	return row
}

// Lit returns a cell with a role.
func Lit(role lesson.Role, value any) lesson.Cell {
	return lesson.Cell{Text: lesson.TextOf(value), Role: role}
}

// Holds returns a cell that says whether a test is passed.
func Holds(passed bool) lesson.Cell {
	if passed {
		return Lit(lesson.Good, "holds")
	}
	return Lit(lesson.Wrong, "fails")
}

// Affine writes value + rate·t.
func Affine(value, rate rational.Number, t lesson.Math) lesson.Math {
	return lesson.Sum{}.Plus(value, nil).Plus(rate, t).Math()
}

// Products writes Σ a·x with every factor shown, skipping the terms whose a is zero.
func Products(a, x []rational.Number) lesson.Math {
	var sum lesson.Row
	for k := range a {
		switch {
		case a[k].IsZero():
			continue
		case a[k].Sign() < 0:
			sum = append(sum, lesson.Operator("−"))
		case len(sum) > 0:
			sum = append(sum, lesson.Operator("+"))
		}
		sum = append(sum, lesson.M("#1 × #2", a[k].Abs(), lesson.Factor(x[k])))
	}
	return lesson.Sum(sum).Math()
}

// Worked writes Σ a·x with its result, or the result alone if there is nothing to work out.
func Worked(a, x []rational.Number) lesson.Math {
	if lp.TermsOf(a) == nil {
		return lesson.Digits("0")
	}
	return lesson.M("#1 = #2", Products(a, x), rational.Dot(a, x))
}

// Span writes that t lies in an interval, with its ends included or not.
func Span(t lesson.Math, v lp.Interval, closed bool) lesson.Text {
	below, above := lesson.Operator("<"), lesson.Operator(">")
	if closed {
		below, above = "≤", "≥"
	}
	switch v.Relation() {
	case lp.Free:
		return lesson.Say("any #1", t)
	case lp.LessEqual:
		return lesson.Say("$#1 #2 #3$", t, below, v.RHS())
	case lp.GreaterEqual:
		return lesson.Say("$#1 #2 #3$", t, above, v.RHS())
	case lp.Equal:
		return lesson.Say("$#1 = #2$", t, v.RHS())
	default:
		return lesson.Say("$#1 #2 #3 #2 #4$", v.Lower.Value, below, t, v.Upper.Value)
	}
}

// Extent says where a number may lie, to follow "is": "between 2 and 5", "at most 5".
func Extent(v lp.Interval) lesson.Text {
	switch v.Relation() {
	case lp.Free:
		return lesson.Say("any number at all")
	case lp.LessEqual:
		return lesson.Say("at most #1", v.RHS())
	case lp.GreaterEqual:
		return lesson.Say("at least #1", v.RHS())
	case lp.Equal:
		return lesson.Say("exactly #1", v.RHS())
	default:
		return lesson.Say("between #1 and #2", v.Lower.Value, v.Upper.Value)
	}
}

// Sign writes a variable with its sign.
func Sign(name lesson.Math, sign lp.Interval) lesson.Text {
	if sign.Relation() == lp.Free {
		return lesson.Say("#1 free", name)
	}
	return Span(name, sign, true)
}

// Moves says which way a quantity goes, to follow its name: "rises by 3".
func Moves(by rational.Number) lesson.Text {
	switch by.Sign() {
	case 1:
		return lesson.Say("rises by #1", by)
	case -1:
		return lesson.Say("falls by #1", by.Abs())
	}
	return lesson.Say("does not change")
}

// Place writes a point: a tuple, or a number if there is one variable.
func Place[T any](x []T) lesson.Math {
	if len(x) == 1 {
		return lesson.M("#1", x[0])
	}
	return lesson.Tuple(x)
}

// ColumnOf returns variable j's coefficient in each row.
func ColumnOf(p lp.Problem, j int) []rational.Number {
	return seq.Map(p.Rows, func(row lp.Row) rational.Number { return row.Dense(len(p.Variables))[j] })
}

// RightSides returns each row's right-hand side.
func RightSides(p lp.Problem) []rational.Number {
	return seq.Map(p.Rows, func(row lp.Row) rational.Number { return row.Bounds.RHS() })
}

// Namesakes warns if a variable of p has one of the letters that a lesson gives to its vectors and matrices.
func Namesakes(p lp.Problem, letters ...string) lesson.Words {
	var shared []lesson.Name
	for _, name := range p.VariableNames() {
		if slices.Contains(letters, name) {
			shared = append(shared, lesson.Name(name))
		}
	}
	if len(shared) == 0 {
		return lesson.Words{}
	}
	return lesson.Toned(lesson.Aside, lesson.Say(lesson.ByCount(len(shared),
		"This lesson keeps the usual letters for its vectors and matrices. In those formulas, #1 is not your variable of that name.",
		"This lesson keeps the usual letters for its vectors and matrices. In those formulas, #1 are not your variables of those names."), lesson.List(shared)))
}
