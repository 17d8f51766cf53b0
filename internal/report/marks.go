package report

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"pivotlab/internal/spreadsheet"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

// MarkFormats lists the formats that NewMarks writes.
func MarkFormats() []string { return []string{"text", "json", "csv", "gradescope"} }

// Graded is a result with the place that its submission came from.
type Graded struct {
	grade.Result
	Source string `json:"source,omitempty"`
}

// NewMarks starts a report in one of the MarkFormats, and returns the function
// that adds a result to it. Gradescope's format holds one result only.
func NewMarks(w io.Writer, kind string, e *exercise.Exercise) (func(Graded) error, error) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	switch kind {
	case "text":
		return func(g Graded) error { return marksAsText(w, g) }, nil
	case "json":
		return func(g Graded) error { return encoder.Encode(g) }, nil
	case "gradescope":
		encoder.SetIndent("", "  ")
		return func(g Graded) error { return encoder.Encode(forGradescope(g.Result)) }, nil
	case "csv":
		table := csv.NewWriter(w)
		write := func(row []string) error {
			err := table.Write(row)
			table.Flush()
			return errors.Join(err, table.Error())
		}
		return func(g Graded) error { return write(marksRow(g)) }, write(marksHeadings(e))
	}
	return nil, fmt.Errorf("unknown format %q", kind)
}

func points(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func marksAsText(w io.Writer, g Graded) error {
	var out strings.Builder
	fmt.Fprintf(&out, "%s: %s of %s\n", Printable(g.Student), points(g.Score), points(g.MaxScore))
	if g.Error != "" {
		fmt.Fprintf(&out, "  Not graded: %s\n", Printable(g.Error))
		g.Questions = nil
	}
	for _, q := range g.Questions {
		fmt.Fprintf(&out, "  %s: %s of %s\n", q.ID, points(q.Score), points(q.MaxScore))
		for line := range strings.SplitSeq(q.Feedback, "\n") {
			if len(q.Findings) > 0 {
				fmt.Fprintf(&out, "    %s\n", Printable(line))
			}
		}
	}
	for _, warning := range g.Warnings {
		fmt.Fprintf(&out, "  %s\n", Printable(warning))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// Printable keeps a student's text from steering the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}

func marksHeadings(e *exercise.Exercise) []string {
	row := []string{"student", "score", "max_score"}
	for _, q := range e.Questions {
		row = append(row, cellText(q.ID))
	}
	return append(row, "mistakes", "error", "source")
}

// marksRow leaves the marks of an ungraded submission empty, so that they are not taken for zeros.
func marksRow(g Graded) []string {
	earned := points
	if g.Error != "" {
		earned = func(float64) string { return "" }
	}
	row := []string{cellText(g.Student), earned(g.Score), points(g.MaxScore)}
	var mistakes []string
	for _, q := range g.Questions {
		row = append(row, earned(q.Score))
		for _, code := range q.Mistakes {
			mistakes = append(mistakes, q.ID+":"+code)
		}
	}
	return append(row, cellText(strings.Join(mistakes, " ")), cellText(g.Error), cellText(g.Source))
}

func cellText(text string) string { return spreadsheet.Inert(Printable(text)) }

type gradescopeResults struct {
	Score        float64          `json:"score"`
	Output       string           `json:"output,omitempty"`
	OutputFormat string           `json:"output_format"`
	TestFormat   string           `json:"test_output_format"`
	Tests        []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name     string   `json:"name"`
	Number   string   `json:"number"`
	Score    float64  `json:"score"`
	MaxScore float64  `json:"max_score"`
	Status   string   `json:"status"`
	Output   string   `json:"output"`
	Tags     []string `json:"tags"`
}

func forGradescope(r grade.Result) gradescopeResults {
	results := gradescopeResults{Score: r.Score, Output: strings.TrimSpace(r.Error + "\n" + strings.Join(r.Warnings, "\n")), OutputFormat: "text", TestFormat: "text"}
	for k, q := range r.Questions {
		test := gradescopeTest{q.ID, strconv.Itoa(k + 1), q.Score, q.MaxScore, "passed", q.Feedback, q.Mistakes}
		if q.Score < q.MaxScore {
			test.Status = "failed"
		}
		results.Tests = append(results.Tests, test)
	}
	return results
}
