package templates

import (
	"maps"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"pivotlab/internal/gradebook"
	"pivotlab/internal/sheet"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/lesson"
)

// answerAnchor is the id of a question's section.
func answerAnchor(question string) string { return "question-" + question }

// answerStepAnchor is the id of a step of marked work or, for step 0, of its question.
func answerStepAnchor(question string, step int) string {
	if step == 0 {
		return answerAnchor(question)
	}
	return "step-" + strconv.Itoa(step) + "-" + question
}

func answerPoints(points float64) string { return gradebook.Points(points) }

func answerScore(q sheet.Question) string {
	points := answerPoints(q.Points) + " points"
	if q.Points == 1 {
		points = "1 point"
	}
	if q.Score == nil {
		return points
	}
	return answerPoints(*q.Score) + " of " + points
}

func answerScoreClass(q sheet.Question) string {
	return classes(when(q.Score != nil, "scored"), when(q.Score != nil && *q.Score >= q.Points, "full"))
}

func answerSizeClass(size forms.Size) string {
	return [...]string{forms.Number: "number", forms.Words: "words", forms.Lines: "lines", forms.Problem: "lines problem"}[size]
}

func answerField(name string) string { return strings.TrimPrefix(name, forms.Prefix) }

func answerChosen(c forms.Choice) lesson.Text {
	for _, o := range c.Options {
		if o.Value == c.Value {
			return o.Label
		}
	}
	return nil
}

func answerAttributes(l forms.Line) templ.Attributes {
	attributes := templ.Attributes{"id": l.Name, "name": l.Name, "autocomplete": "off", "autocapitalize": "off", "autocorrect": "off", "spellcheck": "false"}
	maps.Copy(attributes, spokenAs(l.Caption))
	if l.Hint != nil {
		attributes["aria-describedby"] = l.Name + "-hint"
	}
	if l.Invalid {
		attributes["aria-invalid"] = "true"
	}
	return attributes
}
