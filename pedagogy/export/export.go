// Package export writes a whole lesson as terminal text, Markdown, LaTeX or JSON.
package export

import (
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
)

// Options steer an export. The zero value gives fractions, and pictures in words.
type Options struct {
	Decimals bool
	// TikZ, if not nil, draws the pictures of a LaTeX document.
	TikZ func(scene.Scene) string
}

// isForPrint leaves out what only works in a page.
func isForPrint(block lesson.Block) bool {
	switch b := block.(type) {
	case lesson.Words:
		return b.Tone != lesson.Hint && len(b.Text) > 0
	case lesson.Formula:
		return len(b.Lines) > 0
	case lesson.Table:
		return len(b.Head)+len(b.Body) > 0
	case lesson.Picture:
		return true
	}
	return false
}

// trimmed returns a table's rows, without the last columns if they are empty, and their width.
// A cell's corner follows its text in brackets.
func trimmed(table lesson.Table) (rows []lesson.TableRow, width int) {
	rows = append(append(rows, table.Head...), table.Body...)
	for _, row := range rows {
		for k, cell := range row.Cells {
			if len(cell.Text)+len(cell.Corner) > 0 {
				width = max(width, k+1)
			}
		}
	}
	for i, row := range rows {
		rows[i].Cells = make([]lesson.Cell, width)
		copy(rows[i].Cells, row.Cells)
		for k, cell := range rows[i].Cells {
			if cell.Corner != nil {
				rows[i].Cells[k].Text = lesson.Sentences(cell.Text, lesson.Say("(#1)", cell.Corner))
			}
		}
	}
	return rows, width
}

func formulaWidth(f lesson.Formula) (width int) {
	for _, line := range f.Lines {
		width = max(width, len(line.Cells))
	}
	return width
}

func alignment(f lesson.Formula, column int) byte {
	if column < len(f.Align) {
		return f.Align[column]
	}
	return 'l'
}
