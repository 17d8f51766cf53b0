package gradebook

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/rational"
)

// OverrideForm is the boxes in which a person marks one question. One form has those of all the
// questions, so that saving one loses nothing typed in another.
type OverrideForm struct {
	// Graded is the grader's result, which means nothing unless IsGraded.
	Graded   grade.Question
	IsGraded bool
	// Current is the override that holds. It is the zero value if there is none.
	Current course.Override
	// Score and Comment are as typed. Shown is what they held when the page was first drawn:
	// a question that is left alone then never undoes what a colleague has saved since.
	Score, Comment, Shown string
	// ScoreFault and CommentFault say why the boxes were refused.
	ScoreFault, CommentFault string
}

// The names of an OverrideForm's fields, each followed by the question's id.
const (
	ScoreField   = "score."
	CommentField = "comment."
	ShownField   = "shown."
)

// OverrideForms returns a form for each question of an attempt's latest mark, with any posted text in it.
func OverrideForms(s course.Submission, posted url.Values) []OverrideForm {
	mark, graded := s.Mark()
	forms := make([]OverrideForm, len(mark.Result.Questions))
	for k, q := range mark.Result.Questions {
		f := OverrideForm{Graded: q, IsGraded: graded}
		f.Current, _ = s.Override(q.ID)
		if f.Comment = f.Current.Comment; f.Current.Score != nil {
			f.Score = Points(s.Points(q))
		}
		f.Shown = f.typed()
		if posted.Has(ScoreField+q.ID) || posted.Has(CommentField+q.ID) {
			f.Score, f.Comment, f.Shown = posted.Get(ScoreField+q.ID), tidy(posted.Get(CommentField+q.ID)), tidy(posted.Get(ShownField+q.ID))
		}
		forms[k] = f
	}
	return forms
}

// tidy undoes what a browser does to the ends of lines.
func tidy(text string) string {
	return strings.TrimSpace(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

func (f OverrideForm) typed() string { return strings.TrimSpace(f.Score) + "|" + f.Comment }

// IsEdited reports whether the boxes differ from what they were drawn with.
func (f OverrideForm) IsEdited() bool { return f.typed() != f.Shown }

// ReadOverrides returns the changes that the forms ask for. If any is refused it returns none, and the forms say why.
func ReadOverrides(forms []OverrideForm, posted url.Values) ([]course.Override, error) {
	if stray := strayText(forms, posted); stray != "" {
		return nil, fault.New(fault.Conflict, "Nothing has been saved yet, since the exercise has been corrected and no longer asks all that you marked. You typed: %s.", stray)
	}
	var changes []course.Override
	var refusal error
	for k := range forms {
		f := &forms[k]
		if !f.IsEdited() {
			continue
		}
		if o := f.read(); f.ScoreFault != "" || f.CommentFault != "" {
			refusal = fault.New(fault.Invalid, "Nothing has been saved yet. Mend what is marked below, and save again.")
		} else if !isSame(o, f.Current) {
			changes = append(changes, o)
		}
	}
	if refusal != nil {
		return nil, refusal
	}
	return changes, nil
}

// strayText quotes what was typed for questions that have no form.
func strayText(forms []OverrideForm, posted url.Values) string {
	var quotes []string
	for _, name := range slices.Sorted(maps.Keys(posted)) {
		kind, id, _ := strings.Cut(name, ".")
		asked := slices.ContainsFunc(forms, func(f OverrideForm) bool { return f.Graded.ID == id })
		if typed := tidy(posted.Get(name)); !asked && typed != "" && (kind+"." == ScoreField || kind+"." == CommentField) {
			quotes = append(quotes, fmt.Sprintf("“%s” for %s", typed, id))
		}
	}
	return strings.Join(quotes, "; ")
}

func (f *OverrideForm) read() course.Override {
	o := course.Override{Question: f.Graded.ID, Comment: f.Comment}
	if length := utf8.RuneCountInString(f.Comment); length > course.LongestComment {
		f.CommentFault = fmt.Sprintf("The comment has %d characters, and the limit is %d.", length, course.LongestComment)
	}
	if typed := strings.TrimSpace(f.Score); typed != "" {
		if score, ok := readScore(typed, f.Graded.MaxScore); ok {
			o.Score = &score
		} else {
			f.ScoreFault = "The mark must be a number from 0 to " + Points(f.Graded.MaxScore) + "."
		}
	}
	return o
}

// readScore reads 2.5, 2,5 or 5/2, to the nearest hundredth.
func readScore(typed string, most float64) (float64, bool) {
	const longest = 20
	if len(typed) > longest || strings.Trim(typed, "0123456789.,/") != "" {
		return 0, false
	}
	x, err := rational.Parse(strings.Replace(typed, ",", ".", 1))
	if err != nil {
		return 0, false
	}
	score := course.Hundredths(x.Float())
	return min(score, most), score <= course.Hundredths(most)
}

func isSame(a, b course.Override) bool {
	return a.Comment == b.Comment && (a.Score == nil) == (b.Score == nil) && (a.Score == nil || *a.Score == *b.Score)
}
