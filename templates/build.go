package templates

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"pivotlab/internal/draft"
	"pivotlab/internal/view"
	"pivotlab/solver/rational"
)

// buildAttributes are those that every kind of control has.
func buildAttributes(c draft.Control) templ.Attributes {
	attributes := templ.Attributes{"id": c.Name, "name": c.Name, "autofocus": c.Focused}
	var descriptions []string
	if c.Faults != nil {
		descriptions = append(descriptions, c.Name+"-faults")
	}
	if c.Help != "" {
		descriptions = append(descriptions, c.Name+"-help")
	}
	if descriptions != nil {
		attributes["aria-describedby"] = strings.Join(descriptions, " ")
	}
	if slices.ContainsFunc(c.Faults, func(f draft.Fault) bool { return !f.Warning }) {
		attributes["aria-invalid"] = "true"
	}
	if isProse := c.Key == "title" || c.Key == "story" || c.Key == "text"; !isProse && (c.Shape == draft.Line || c.Shape == draft.Area) {
		attributes["spellcheck"], attributes["autocapitalize"] = "false", "off"
	}
	return attributes
}

func buildHeading(b view.Builder) string {
	if b.Assignment != "" {
		return "Correct the exercise"
	}
	return "Build an exercise"
}

// buildRows is the height of a text area that shows its text.
func buildRows(text string) int {
	const least, most, width = 2, 18, 56
	rows := 0
	for line := range strings.SplitSeq(text, "\n") {
		rows += 1 + len(line)/width
	}
	return min(max(rows, least), most)
}

func buildTone(f draft.Fault) string {
	if f.Warning {
		return "warning"
	}
	return "error"
}

func buildAffected(f draft.Fault) string {
	switch len(f.Students) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("This happens for the student %s.", f.Students[0])
	}
	return fmt.Sprintf("This happens for %d of the students tried, such as %s.", len(f.Students), f.Students[0])
}

func buildExcerpt(text string, f draft.Fault) (before, at, after string) {
	return faultExcerpt(view.Editing{Text: text, Fault: &view.Fault{Line: f.Line, Column: f.Column}})
}

func buildList(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}

func buildTitle(title string) string { return cmp.Or(strings.TrimSpace(title), "Exercise") }

func buildPoints(points rational.Number) string {
	if points.IsOne() {
		return "1 point"
	}
	return fmt.Sprintf("%.6g points", points.Float())
}
