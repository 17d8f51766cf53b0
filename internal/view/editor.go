package view

import (
	"fmt"

	"pivotlab/pedagogy/lesson"
)

// Editing is the state of the editor.
type Editing struct {
	Text string
	// Method is the one chosen, or empty for the one that suits, whose title is Suggested.
	Method, Suggested string
	// Carried holds what the lesson's address should keep, such as the notation.
	Carried map[string]string
	Address string // of the editor with this text, if it has one

	// Preview is how the text was understood, unless there is a Fault.
	Preview     []lesson.Block
	Format      string
	Assumptions []string
	Fault       *Fault
	// Refusal says why there is no lesson. Links serves its offers.
	Refusal *lesson.Refusal
	Links   Linker
	// Opened names the file that the text has just come from.
	Opened string

	Grid     Grid
	GridOpen bool
	Examples []Card
}

// Fault is why the input cannot be used. Line is 0 when it has no place in the text.
type Fault struct {
	Line, Column int
	Message      string
}

// Card is a link to an example.
type Card struct{ Title, Shows, Method, Href string }

// Shelf is the examples of one family of methods.
type Shelf struct {
	Name  string
	Cards []Card
}

// Grid is a problem as cells to type in.
type Grid struct {
	// Unfit, if not empty, says why the text cannot be shown as a grid.
	Unfit           string
	Sense, Constant string
	Columns         []GridColumn
	Rows            []GridRow
	// Invalid is the name of the field that could not be read.
	Invalid string
}

// GridColumn is one variable.
type GridColumn struct {
	Name, Cost, Sign string
	Integer          bool
}

// GridRow is one constraint.
type GridRow struct {
	Name, Relation, RHS string
	Cells               []string
}

// GridField names the field of one part of the grid, such as "cost" and a column.
func GridField(part string, indices ...int) string {
	for _, index := range indices {
		part += fmt.Sprint("-", index+1)
	}
	return "grid-" + part
}
