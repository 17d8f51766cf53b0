// Package spreadsheet writes tables as CSV and as xlsx, so that no text in them can become a formula.
package spreadsheet

import (
	"math"
	"strconv"
)

// The media types of the two formats.
const (
	CSVType  = "text/csv; charset=utf-8"
	XLSXType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
)

// Cell is text or a number. The zero value is empty.
type Cell struct {
	text     string
	isNumber bool
}

// Text is a cell that stays text, whatever it looks like.
func Text(text string) Cell { return Cell{text: text} }

// Number is a cell that can be added up. Spreadsheets have no infinity and no NaN, so those are text.
func Number[N int | float64](n N) Cell {
	value := float64(n)
	if value == 0 {
		value = 0 // not −0
	}
	return Cell{strconv.FormatFloat(value, 'f', -1, 64), !math.IsInf(value, 0) && !math.IsNaN(value)}
}

// Sheet is a table under a row of headings.
type Sheet struct {
	// Name is on the sheet's tab in a workbook.
	Name     string
	Headings []string
	Rows     [][]Cell
}

// Add appends a row.
func (s *Sheet) Add(cells ...Cell) { s.Rows = append(s.Rows, cells) }

func (s Sheet) allRows() [][]Cell {
	headings := make([]Cell, len(s.Headings))
	for k, heading := range s.Headings {
		headings[k] = Text(heading)
	}
	return append([][]Cell{headings}, s.Rows...)
}
