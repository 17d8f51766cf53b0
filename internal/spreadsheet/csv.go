package spreadsheet

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
)

// WriteCSV writes a sheet with its text made Inert. It starts with a byte order mark, without which Excel does not take it for UTF-8.
func WriteCSV(w io.Writer, sheet Sheet) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	for _, row := range sheet.allRows() {
		fields := make([]string, max(len(row), len(sheet.Headings)))
		for k, cell := range row {
			if fields[k] = cell.text; !cell.isNumber {
				fields[k] = Inert(cell.text)
			}
		}
		if err := out.Write(fields); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// Inert puts an apostrophe before each sign that could start a formula in a CSV field.
//
// That is not only at the field's start. Where lists are parted by semicolons, as in most of Europe,
// a spreadsheet does not see the field's quotes, and starts a cell after any semicolon, tab or line end in it.
func Inert(text string) string {
	var out strings.Builder
	atStart := true
	for _, r := range text {
		switch {
		case atStart && strings.ContainsRune("=+-@＝＋－＠", r):
			out.WriteByte('\'')
			atStart = false
		case strings.ContainsRune(";\t\r\n", r):
			atStart = true
		case r != '"' && r != ' ' && unicode.IsPrint(r):
			atStart = false
		}
		out.WriteRune(r)
	}
	return out.String()
}
