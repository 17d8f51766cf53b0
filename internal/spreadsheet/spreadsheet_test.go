package spreadsheet

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"pivotlab/solver/format"
)

var awkward = []string{
	"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "\r=1", "\u200b=1", "＝1", `"=1`, "a;=1", `a;"=1`, "a\n=1", "a\t@b",
	"007", "1/2", "1e5", "TRUE", "Zoë 李 😀", `<t>&amp;"]]>`, "_x0041_", "_x0041\x01", "a\x01b", " both ends ",
}

func awkwardSheet() Sheet {
	s := Sheet{Name: "Marks & more", Headings: []string{"=heading", "empty", "number"}}
	for _, text := range awkward {
		s.Add(Text(text), Cell{}, Number(-2.5))
	}
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestNoCSVCellStartsAFormulaWhateverPartsTheFields(t *testing.T) {
	var file bytes.Buffer
	if err := WriteCSV(&file, awkwardSheet()); err != nil {
		t.Fatal(err)
	}
	text := strings.TrimPrefix(file.String(), "\uFEFF")
	rows := must(csv.NewReader(strings.NewReader(text)).ReadAll())
	pieces := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(";\t\r\n", r) })
	for k, row := range rows {
		if pieces = append(pieces, row[0]); k > 0 && (row[1] != "" || row[2] != "-2.5") {
			t.Errorf("row %d is %q", k, row)
		}
	}
	for _, piece := range pieces {
		if strings.IndexAny(strings.TrimLeft(piece, "\" \t\r\u200b"), "=+-@＝") == 0 {
			t.Errorf("%q starts a formula", piece)
		}
	}
	if got := must(format.Rows(&file)); got[0][0] != "'=heading" {
		t.Errorf("the headings are read back as %q", got[0])
	}
	for _, plain := range []string{"s-001", "a@example.org", "x = 1, y = -2", "Zoë"} {
		if Inert(plain) != plain {
			t.Errorf("%q becomes %q", plain, Inert(plain))
		}
	}
}

func TestAWorkbookKeepsTextAsText(t *testing.T) {
	wide := Sheet{Name: "Wide", Headings: slices.Repeat([]string{"h"}, 703)}
	wide.Add(Text(strings.Repeat("😀", 20_000)), Number(math.Inf(-1)))
	var file bytes.Buffer
	if err := WriteXLSX(&file, awkwardSheet(), wide); err != nil {
		t.Fatal(err)
	}
	book := must(excelize.OpenReader(bytes.NewReader(file.Bytes())))
	const name = "Marks & more"
	for k, want := range awkward {
		at, beside := must(excelize.CoordinatesToCellName(1, k+2)), must(excelize.CoordinatesToCellName(3, k+2))
		if got := must(book.GetCellValue(name, at)); got != want || must(book.GetCellFormula(name, at)) != "" || must(book.GetCellType(name, at)) != excelize.CellTypeInlineString {
			t.Errorf("%q is read back as %q, or not as text", want, got)
		}
		if must(book.GetCellValue(name, beside)) != "-2.5" || must(book.GetCellType(name, beside)) != excelize.CellTypeUnset {
			t.Errorf("%s is not a number", beside)
		}
	}
	long := must(book.GetCellValue("Wide", "A2"))
	if units := len(utf16.Encode([]rune(long))); units != longestText || !strings.HasSuffix(long, "😀…") {
		t.Errorf("a long text keeps %d units", units)
	}
	if must(book.GetCellValue("Wide", "AAA1")) != "h" || must(book.GetCellType("Wide", "B2")) != excelize.CellTypeInlineString {
		t.Error("the last column or the infinity is wrong")
	}
}

func TestOurOwnReaderOpensAWorkbook(t *testing.T) {
	s := Sheet{Name: "Roster", Headings: []string{"id", "name", "mark"}}
	s.Add(Text("007"), Text("=1/2"), Number(3))
	var file bytes.Buffer
	if err := WriteXLSX(&file, s); err != nil {
		t.Fatal(err)
	}
	if rows := must(format.Rows(&file)); len(rows) != 2 || !slices.Equal(rows[1], []string{"007", "=1/2", "3"}) {
		t.Errorf("read back as %q", rows)
	}
	for _, name := range []string{"", "a/b", "ROSTER", strings.Repeat("x", 32)} {
		if WriteXLSX(&file, s, Sheet{Name: name}) == nil {
			t.Errorf("a second sheet called %q is taken", name)
		}
	}
}
