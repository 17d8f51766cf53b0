package templates

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"pivotlab/pedagogy/lesson"
)

// A table's type shrinks to fit its column, and only then does it scroll. The
// stylesheet cannot measure a table, so it is told the width in ems by a class.
// The figures here are those of STIX Two and of lesson.css.

const (
	digitWidth, letterWidth = 0.5, 0.47
	cellPadding             = 0.7
	termPadding             = 0.4
	sumPadding              = 0.6
	narrowestCell           = 2.4
	// roomForNotes is kept for a tableau's margin on every step, so that its type stays one size.
	roomForNotes = 8.0
	widestProse  = 11.0
)

// widthClass returns the classes of a table so many ems wide. A broad one would not fit beside a picture.
func widthClass(ems float64) string {
	const stride, least, most = 4, 16, 96
	const besidePicture = 60
	return classes("ems-"+strconv.Itoa(min(most, max(least, stride*int(math.Ceil(ems/stride))))), when(ems > besidePicture, "broad"))
}

func (s showing) tableWidth(table lesson.Table) float64 {
	var columns []float64
	for _, row := range slices.Concat(table.Head, table.Body) {
		for k, cell := range row.Cells {
			width := s.textWidth(cell.Text) + cellPadding
			switch {
			case cell.Margin && cell.Prose:
				width = max(0.9*width+0.6, roomForNotes)
			case cell.Prose:
				width = min(width, widestProse)
			case cell.Corner != nil:
				width = max(width, 3.7)
			case table.Equations && !cell.Margin:
				width += termPadding - cellPadding
			case !table.Equations && termsOf(cell) != nil:
				width += sumPadding
			case !table.Equations && !cell.Margin:
				width = max(width, narrowestCell)
			}
			if k == len(columns) {
				columns = append(columns, 0)
			}
			columns[k] = max(columns[k], width)
		}
	}
	return total(columns)
}

// sharedWidth is the width of the widest formula in the run of formulas round block k, so that they all get one size of type.
func (s showing) sharedWidth(blocks []lesson.Block, k int) (width float64) {
	for _, step := range []int{-1, 1} {
		for at := k; at >= 0 && at < len(blocks); at += step {
			f, isFormula := blocks[at].(lesson.Formula)
			if !isFormula {
				break
			}
			width = max(width, s.formulaWidth(f))
		}
	}
	return width
}

func (s showing) formulaWidth(f lesson.Formula) float64 {
	var columns []float64
	for _, line := range f.Lines {
		for k, cell := range line.Cells {
			if k == len(columns) {
				columns = append(columns, 0)
			}
			columns[k] = max(columns[k], s.mathWidth(cell)+cellPadding)
		}
	}
	return total(columns)
}

func total(widths []float64) (sum float64) {
	for _, width := range widths {
		sum += width
	}
	return sum
}

func (s showing) textWidth(text lesson.Text) (width float64) {
	for _, span := range text {
		width += letters(span.Words)*letterWidth + s.mathWidth(span.Math)
	}
	return width
}

func letters(text string) float64 { return float64(utf8.RuneCountInString(text)) }

func (s showing) mathWidth(m lesson.Math) (width float64) {
	const script, sign, space = 0.72, 0.72, 0.5
	switch m := m.(type) {
	case lesson.Row:
		for _, part := range m {
			width += s.mathWidth(part)
		}
	case lesson.Exact:
		top, bottom, isFraction := strings.Cut(m.Value.Abs().String(), "/")
		switch width = letters(top) * digitWidth; {
		case isFraction && s.Decimals:
			width = (letters(m.Decimal()) + 0.5) * digitWidth
		case isFraction:
			width = s.mathWidth(lesson.Fraction{Top: lesson.Digits(top), Bottom: lesson.Digits(bottom)})
		}
		if m.Value.Sign() < 0 {
			width += sign
		}
	case lesson.Digits:
		return letters(string(m)) * digitWidth
	case lesson.Name:
		stem, index, marks := m.Parts()
		return 0.2 + letters(stem)*letterWidth + max(letters(index), letters(marks))*digitWidth*script
	case lesson.Operator:
		if m.IsInfix() {
			return sign + space
		}
		return 0.4
	case lesson.Word:
		return letters(string(m)) * letterWidth
	case lesson.Fraction:
		return 0.84*max(s.mathWidth(m.Top), s.mathWidth(m.Bottom)) + 0.2
	case lesson.Script:
		return s.mathWidth(m.Base) + script*max(s.mathWidth(m.Sub), s.mathWidth(m.Sup))
	case lesson.Root:
		return 0.9 + s.mathWidth(m.Of)
	case lesson.Matrix:
		var rows lesson.Formula
		for _, row := range m {
			rows.Lines = append(rows.Lines, lesson.Line{Cells: row})
		}
		return 1.2 + s.formulaWidth(rows)
	case lesson.Marked:
		return s.mathWidth(m.Of)
	}
	return width
}
