package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/rational"
)

// A workbook is read with archive/zip and encoding/xml. The usual library,
// excelize, would add 5 ms or more to the start of every command, which is more
// than most problems take to solve.

// maxXML limits the unzipped parts of a workbook, all together.
const maxXML = 16 << 20

// IsWorkbook reports whether a file is a zip archive, as xlsx is.
func IsWorkbook(raw string) bool { return strings.HasPrefix(raw, "PK\x03\x04") }

// Sheet is a worksheet as tab-separated text, with one line for each row.
type Sheet struct{ Name, Text string }

type workbook struct {
	archive *zip.Reader
	unread  int64 // of maxXML
	tags    int
	strings []string
	styles  []style
}

type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return t.Text + strings.Join(t.Runs, "") }

// Sheets returns the visible sheets of an xlsx file that have something in them.
func Sheets(raw string) ([]Sheet, error) {
	sheets, err := readWorkbook(raw)
	if _, placed := errors.AsType[*source.Note](err); err != nil && !placed {
		return nil, source.Errorf(0, "The file is a zip archive, but not an Excel workbook that can be read (%v). Save it as xlsx or CSV.", err)
	}
	if err == nil && len(sheets) == 0 {
		return nil, source.Errorf(0, "The workbook has no filled cells.")
	}
	return sheets, err
}

func readWorkbook(raw string) (sheets []Sheet, err error) {
	w := workbook{unread: maxXML}
	if w.archive, err = zip.NewReader(strings.NewReader(raw), int64(len(raw))); err != nil {
		return nil, err
	}
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.decode("xl/workbook.xml", &book); err != nil {
		return nil, err
	}
	parts, err := w.readShared()
	for _, s := range book.Sheets {
		if err == nil && (s.State == "" || s.State == "visible") {
			var text string
			if text, err = w.sheetText(parts[s.ID]); strings.TrimSpace(text) != "" {
				sheets = append(sheets, Sheet{s.Name, text})
			}
		}
	}
	return sheets, err
}

func (w *workbook) decode(part string, into any) error {
	file, err := w.archive.Open(part)
	if err != nil {
		return err
	}
	defer file.Close()
	limited := &io.LimitedReader{R: file, N: w.unread}
	content, err := io.ReadAll(limited)
	if w.unread = limited.N; w.unread == 0 {
		return source.Errorf(0, "The workbook holds more than %d MiB once unzipped, which is the limit.", maxXML>>20)
	}
	if w.tags += bytes.Count(content, []byte("<")); w.tags > source.MaxEntries {
		return source.TooMany(0, source.MaxEntries, "XML tags")
	}
	if err != nil {
		return err
	}
	return xml.Unmarshal(content, into)
}

// readShared reads the texts and styles that sheets refer to, and returns where each part lies.
func (w *workbook) readShared() (parts map[string]string, err error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err = w.decode("xl/_rels/workbook.xml.rels", &links)
	parts = make(map[string]string)
	for _, link := range links.All {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch parts[link.ID] = part; {
		case err != nil:
		case path.Base(link.Type) == "styles":
			err = w.readStyles(part)
		case path.Base(link.Type) == "sharedStrings":
			var shared struct {
				Items []richText `xml:"si"`
			}
			err = w.decode(part, &shared)
			for _, item := range shared.Items {
				w.strings = append(w.strings, item.String())
			}
		}
	}
	return parts, err
}

type xmlCell struct {
	Place   string   `xml:"r,attr"`
	Type    string   `xml:"t,attr"`
	Style   uint     `xml:"s,attr"`
	Value   string   `xml:"v"`
	Formula string   `xml:"f"`
	Inline  richText `xml:"is"`
}

func (w *workbook) sheetText(part string) (string, error) {
	var sheet struct {
		Rows []struct {
			Number int       `xml:"r,attr"`
			Cells  []xmlCell `xml:"c"`
		} `xml:"sheetData>row"`
	}
	if err := w.decode(part, &sheet); err != nil {
		return "", err
	}
	var text strings.Builder
	out := csv.NewWriter(&text)
	out.Comma = '\t'
	lines, size := 0, 0
	for _, row := range sheet.Rows {
		var record []string
		for _, c := range row.Cells {
			if content := w.content(c); content != "" {
				record = append(record, make([]string, max(0, columnOf(c.Place)-len(record)))...)
				record, size = append(record, content), size+len(content)
			}
		}
		if len(record) == 0 {
			continue
		}
		gap := min(max(0, row.Number-1-lines), source.MaxTypedBytes)
		if size += gap + len(record); size > source.MaxTypedBytes {
			return "", source.Errorf(0, "A sheet holds more than %d MiB of text, which is the limit.", source.MaxTypedBytes>>20)
		}
		text.WriteString(strings.Repeat("\n", gap))
		if err := out.WriteAll([][]string{record}); err != nil {
			return "", err
		}
		lines += gap + 1
	}
	w.unread -= min(int64(size), w.unread-1)
	return text.String(), nil
}

// columnOf counts from 0 for A1.
func columnOf(place string) int {
	column := 0
	for _, letter := range place[:min(len(place), 3)] {
		if letter >= 'A' && letter <= 'Z' {
			column = column*26 + int(letter-'A') + 1
		}
	}
	return column - 1
}

func (w *workbook) content(c xmlCell) string {
	if _, err := rational.Parse(c.Formula); err == nil && strings.Contains(c.Formula, "/") {
		return c.Formula // =1/3 is exact, and its stored value is not
	}
	switch c.Type {
	case "s":
		if k, err := strconv.Atoi(c.Value); err == nil && k >= 0 && k < len(w.strings) {
			return w.strings[k]
		}
		return "#REF!"
	case "inlineStr":
		return c.Inline.String()
	case "b":
		return map[string]string{"0": "FALSE", "1": "TRUE"}[c.Value]
	case "str", "e", "d":
		return c.Value
	}
	x, err := strconv.ParseFloat(c.Value, 64)
	switch {
	case c.Value == "" && c.Formula != "":
		return "=" + c.Formula
	case err != nil:
		return c.Value
	case c.Style < uint(len(w.styles)):
		return w.styles[c.Style].show(x)
	}
	return style{}.show(x)
}
