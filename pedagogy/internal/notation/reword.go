package notation

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"pivotlab/pedagogy/lesson"
)

var tableauWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(entry for|the value in|row’s value|the column that|the column of |tableau|[Rr]ows?|entry|entries)\b`)
})

// Reworded puts a sentence about a tableau into the words of a layout of equations. What it quotes stays as it is.
func (s Style) Reworded(text lesson.Text) lesson.Text {
	if !s.IsEquations() {
		return text
	}
	own := map[string]string{
		"entry for": "coefficient of", "the value in": "the constant in", "row’s value": "line’s constant", "the column that": "the variable that", "the column of ": "",
		"tableau": s.Words().Tableau, "Row": "Line", "Rows": "Lines", "row": "line", "rows": "lines", "entry": "coefficient", "entries": "coefficients",
	}
	text = slices.Clone(text)
	for k, span := range text {
		if k == 0 || !strings.HasSuffix(text[k-1].Words, "“") {
			text[k].Words = tableauWords().ReplaceAllStringFunc(span.Words, func(phrase string) string { return own[phrase] })
		}
	}
	return text
}
