package format_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"pivotlab/solver/format"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func gzipped(content []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(w.Write(content))
	must(0, w.Close())
	return out.Bytes()
}

type encodedFile struct {
	content  []byte
	variable string
}

func encodedFiles(testing.TB) []encodedFile {
	in := func(e encoding.Encoding, variable, relation, lineEnd string) encodedFile {
		text := "max 3 " + variable + lineEnd + "2 " + variable + " " + relation + " 4" + lineEnd
		return encodedFile{must(e.NewEncoder().Bytes([]byte(text))), variable}
	}
	return []encodedFile{
		in(unicode.UTF8, "Müsli", "≤", "\r"),
		in(unicode.UTF8BOM, "Müsli", "≤", "\r\n"),
		in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Müsli", "≤", "\r\n"),
		in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "木材", "≤", "\n"),
		in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Müsli", "≤", "\n"),
		in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Müsli", "≤", "\n"),
		in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "Müsli", "≤", "\n"),
		in(charmap.Windows1252, "Müsli", "<=", "\r\n"),
		in(charmap.Windows1251, "столы", "<=", "\r\n"),
		in(charmap.Windows1250, "stoły", "<=", "\r\n"),
		in(charmap.Macintosh, "Müsli", "≤", "\r"),
		in(charmap.CodePage437, "Müsli", "≤", "\r\n"),
		{[]byte("max 3 Müsli # \xe9\n2 Müsli ≤ 4"), "Müsli"},
		{gzipped(in(unicode.UTF8BOM, "Müsli", "≤", "\n").content), "Müsli"},
	}
}

func TestEncodings(t *testing.T) {
	for _, file := range encodedFiles(t) {
		want := file.variable + "; max [3]; [2] <= 4"
		reading, err := format.Read(bytes.NewReader(file.content))
		if err != nil || summary(reading.Problem) != want {
			t.Errorf("%q: got %s, error %v", file.content, summary(reading.Problem), err)
		} else if text := must(format.Decode(bytes.NewReader(file.content))); summary(mustParse(t, text)) != want {
			t.Errorf("%q is decoded to %q", file.content, text)
		}
	}
}

func TestFilesThatAreNoProblem(t *testing.T) {
	whole := gzipped([]byte("max x\nx <= 1\n"))
	for content, want := range map[string]string{
		"":                                "nothing to read",
		"%PDF-1.7\n":                      "PDF",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\r": "not a text file",
		"\xd0\xcf\x11\xe0\xa1\xb1":        "Office",
		"PK\x03\x04 and no more":          "not an Excel workbook",
		string(whole[:len(whole)-6]):      "cut short",
	} {
		if _, err := format.Read(strings.NewReader(content)); err == nil || !strings.HasPrefix(err.Error(), "1:1: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
}

// savedWorkbook has notes on its first sheet and a plan on its second, as another library writes them.
func savedWorkbook(change func(*excelize.File)) io.Reader {
	f := excelize.NewFile()
	must(0, f.SetCellValue("Sheet1", "A1", "Notes on the plan"))
	must(f.NewSheet("Plan"))
	for i, row := range [][]any{{nil, "doors", "windows"}, {"max", 0.1 + 0.2, 1.125}, {"wood", 1, nil, "<=", 4000}, {"paint, red", nil, 2, "=", 12}} {
		must(0, f.SetSheetRow("Plan", fmt.Sprint("B", i+3), &row))
	}
	must(0, f.SetCellValue("Plan", "C6", 1.0/3))
	must(0, f.SetCellFormula("Plan", "C6", "1/3"))
	change(f)
	return must(f.WriteToBuffer())
}

func TestWorkbook(t *testing.T) {
	reading, err := format.Read(savedWorkbook(func(*excelize.File) {}))
	want := "doors windows; max [3/10 9/8]; wood: [1 0] <= 4000; paint, red: [1/3 2] = 12"
	if got := summary(reading.Problem); err != nil || got != want || !strings.Contains(fmt.Sprint(reading.Warnings), "Only “Plan” is read") {
		t.Errorf("got %s, warnings %v, error %v", got, reading.Warnings, err)
	}
}

func TestWorkbookDateIsNoCoefficient(t *testing.T) {
	_, err := format.Read(savedWorkbook(func(f *excelize.File) {
		must(0, f.DeleteSheet("Sheet1"))
		must(0, f.SetCellValue("Plan", "D5", 45293))
		must(0, f.SetCellStyle("Plan", "D5", "D5", must(f.NewStyle(&excelize.Style{NumFmt: 16}))))
	}))
	if err == nil || !strings.HasPrefix(err.Error(), "5:") || !strings.Contains(err.Error(), "“2024-01-02” is a date") {
		t.Errorf("got %v", err)
	}
}

const planSheet = `<worksheet><sheetData>
<row r="1"><c r="A1" t="inlineStr"><is><r><t>ma</t></r><r><t>x</t></r></is></c><c r="B1"><v>3</v></c></row>
<row r="3"><c r="B3"><f>1+1</f><v>2</v></c><c t="str"><v>&lt;=</v></c><c r="D3" s="0"><v>4E0</v></c></row>
</sheetData></worksheet>`

func workbookOf(t testing.TB, sheet string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="/xl/s.xml"/></Relationships>`,
		"xl/s.xml":                   sheet,
	} {
		must(io.WriteString(must(w.CreateHeader(&zip.FileHeader{Name: name})), content))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestWorkbookKeepsTheZerosThatItShows(t *testing.T) {
	f := excelize.NewFile()
	must(0, f.SetSheetRow("Sheet1", "A1", &[]any{742, 1234567, 2.5, -3}))
	must(0, f.SetCellStyle("Sheet1", "A1", "D1", must(f.NewStyle(&excelize.Style{CustomNumFmt: new("00000")}))))
	if rows, err := format.Rows(must(f.WriteToBuffer())); err != nil || strings.Join(rows[0], " ") != "00742 1234567 2.5 -3" {
		t.Errorf("%q, %v", rows, err)
	}
}

func TestRows(t *testing.T) {
	for content, want := range map[string]string{
		"\ufeffid;\"a,b\"\r\n\r\ns001; 1,5 \r\n":  `[["id" "a,b"] [] ["s001" "1,5"]]`,
		"id,model\ns001,\"max x;\nx <= 1\"\ns002": `[["id" "model"] ["s001" "max x;\nx <= 1"] [] ["s002"]]`,
		string(workbookOf(t, planSheet)):          `[["max" "3"] [] ["" "2" "<=" "4"]]`,
	} {
		if rows, err := format.Rows(strings.NewReader(content)); err != nil || fmt.Sprintf("%q", rows) != want {
			t.Errorf("got %q, error %v, want %s", rows, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	repeat := strings.Repeat
	for _, c := range []struct{ input, want string }{
		{"max 1e1001 x", "exponent"},
		{"max x\nx <= " + repeat("7", 1001), "1000 digits"},
		{"max " + repeat("(", 101) + "x" + repeat(")", 101), "nested"},
		{"max " + repeat("1e1000 * ", 6) + "x", "4800 digits"},
		{"max x" + repeat(" + 1e1000 x", 25_000), "20 million digits"},
		{"max x" + repeat(" ", 8<<20), "8 MiB"},
		{"linprog(" + repeat("[", 101) + repeat("]", 101) + ")", "nested"},
		{"linprog(zeros(500000, 500000))", "matrix entries"},
		{"f = [1 1]; A = [1 1];" + repeat("A = [A; A];", 40) + "linprog(f, A, 1)", "matrix entries"},
		{string(workbookOf(t, "<a>"+repeat("<b/>", 500_001)+"</a>")), "XML tags"},
	} {
		if _, err := format.Read(strings.NewReader(c.input)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %.200v, want %s", c.input, err, c.want)
		}
	}
}
