package spreadsheet

import (
	"archive/zip"
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// What Excel holds. A longer text is cut, and ends in an ellipsis.
const (
	mostRows    = 1 << 20
	mostColumns = 1 << 14
	longestText = 32767 // UTF-16 units
	longestName = 31
)

const (
	xmlHead     = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	mainSpace   = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	officeSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	partType    = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// styles are 0 for numbers, 1 for text and 2 for headings. Format 49 and the
// quote prefix keep a cell text even after somebody edits it.
const styles = `<styleSheet xmlns="` + mainSpace + `">` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
	`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
	`<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
	`<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/>` +
	`<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" quotePrefix="1"/></cellXfs>` +
	`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

// WriteXLSX writes a workbook. Its sheets need different names that Excel allows.
func WriteXLSX(w io.Writer, first Sheet, others ...Sheet) error {
	sheets := append([]Sheet{first}, others...)
	if err := check(sheets); err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, part := range append(frameParts(sheets), sheetParts(sheets)...) {
		file, err := archive.Create(part.name)
		if err != nil {
			return err
		}
		out := bufio.NewWriter(file)
		fmt.Fprint(out, xmlHead)
		part.write(out)
		if err := out.Flush(); err != nil {
			return err
		}
	}
	return archive.Close()
}

func check(sheets []Sheet) error {
	named := map[string]bool{"": true}
	for _, s := range sheets {
		if named[strings.ToLower(s.Name)] || utf8.RuneCountInString(s.Name) > longestName || strings.ContainsAny(s.Name, `:\/?*[]'`) {
			return fmt.Errorf("a sheet of this workbook cannot be called %q", s.Name)
		}
		named[strings.ToLower(s.Name)] = true
		if len(s.Rows) >= mostRows || len(s.Headings) > mostColumns {
			return fmt.Errorf("the sheet %q has more than %d rows or %d columns", s.Name, mostRows, mostColumns)
		}
	}
	return nil
}

// part is a file of the workbook. Its writer keeps any error until it is flushed.
type part struct {
	name  string
	write func(*bufio.Writer)
}

// frameParts are the files that tie the sheets together.
func frameParts(sheets []Sheet) []part {
	var types, tabs, links strings.Builder
	for k, s := range sheets {
		fmt.Fprintf(&types, `<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%sworksheet+xml"/>`, k+1, partType)
		fmt.Fprintf(&tabs, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escape(s.Name), k+1)
		fmt.Fprintf(&links, `<Relationship Id="rId%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, k+1, officeSpace)
	}
	fixed := func(name, text string) part { return part{name, func(w *bufio.Writer) { fmt.Fprint(w, text) }} }
	relationships := func(list string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + list + `</Relationships>`
	}
	return []part{
		fixed("[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">`+
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`+
			`<Override PartName="/xl/workbook.xml" ContentType="`+partType+`sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="`+partType+`styles+xml"/>`+types.String()+`</Types>`),
		fixed("_rels/.rels", relationships(`<Relationship Id="rId1" Type="`+officeSpace+`/officeDocument" Target="xl/workbook.xml"/>`)),
		fixed("xl/workbook.xml", `<workbook xmlns="`+mainSpace+`" xmlns:r="`+officeSpace+`"><bookViews><workbookView/></bookViews><sheets>`+tabs.String()+`</sheets></workbook>`),
		fixed("xl/_rels/workbook.xml.rels", relationships(links.String()+`<Relationship Id="styles" Type="`+officeSpace+`/styles" Target="styles.xml"/>`)),
		fixed("xl/styles.xml", styles),
	}
}

func sheetParts(sheets []Sheet) (parts []part) {
	for k, s := range sheets {
		parts = append(parts, part{fmt.Sprintf("xl/worksheets/sheet%d.xml", k+1), s.writeXML})
	}
	return parts
}

func (s Sheet) writeXML(w *bufio.Writer) {
	rows := s.allRows()
	fmt.Fprint(w, `<worksheet xmlns="`+mainSpace+`"><sheetViews><sheetView workbookViewId="0">`+
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`)
	writeWidths(w, rows)
	fmt.Fprint(w, `<sheetData>`)
	for i, row := range rows {
		style := 1
		if i == 0 {
			style = 2
		}
		fmt.Fprintf(w, `<row r="%d">`, i+1)
		for j, cell := range row {
			if cell.isNumber {
				fmt.Fprintf(w, `<c r="%s%d"><v>%s</v></c>`, columnName(j), i+1, cell.text)
			} else if cell.text != "" {
				fmt.Fprintf(w, `<c r="%s%d" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, columnName(j), i+1, style, escape(cut(cell.text)))
			}
		}
		fmt.Fprint(w, `</row>`)
	}
	fmt.Fprint(w, `</sheetData></worksheet>`)
}

func writeWidths(w *bufio.Writer, rows [][]Cell) {
	const narrowest, widest, margin = 6, 60, 2
	if len(rows[0]) == 0 {
		return
	}
	fmt.Fprint(w, `<cols>`)
	for j := range rows[0] {
		width := narrowest
		for _, row := range rows {
			if j < len(row) {
				width = max(width, utf8.RuneCountInString(row[j].text))
			}
		}
		fmt.Fprintf(w, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, j+1, min(width, widest)+margin)
	}
	fmt.Fprint(w, `</cols>`)
}

// columnName counts A to Z, and then AA.
func columnName(j int) string {
	letter := string(rune('A' + j%26))
	if j < 26 {
		return letter
	}
	return columnName(j/26-1) + letter
}

func cut(text string) string {
	units, fits := 0, 0
	for at, r := range text {
		if units < longestText {
			fits = at
		}
		if units += utf16.RuneLen(r); units > longestText {
			return text[:fits] + "…"
		}
	}
	return text
}

// escape writes text as XML. What XML cannot hold is written as _xHHHH_, and so is the start of any text of that shape.
func escape(text string) string {
	var out strings.Builder
	for at, r := range text {
		switch {
		case strings.ContainsRune(`&<>"`, r):
			fmt.Fprintf(&out, "&#%d;", r)
		case r < ' ' && r != '\t' && r != '\n', r == 0xFFFE, r == 0xFFFF, startsWithEscape(text[at:]):
			fmt.Fprintf(&out, "_x%04X_", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// startsWithEscape does not ask for the closing underscore, which a following escape would supply.
func startsWithEscape(text string) bool {
	if len(text) < len("_xHHHH") || !strings.HasPrefix(text, "_x") {
		return false
	}
	_, err := strconv.ParseUint(text[2:6], 16, 16)
	return err == nil
}
