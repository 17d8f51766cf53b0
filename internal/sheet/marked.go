package sheet

import (
	"context"
	"slices"
	"strings"

	"pivotlab/internal/mistakes"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/grade"
	"pivotlab/pedagogy/lesson"
)

// Detail is how much is said about work that has been handed in.
type Detail int

// The levels of detail.
const (
	// Unmarked shows the work alone.
	Unmarked Detail = iota
	// Named shows the marks, and each mistake's name and place. It states no right value.
	Named
	// Explained shows the grader's sentences too.
	Explained
)

// Marked returns work that has been handed in, to be read. The result may have
// been stored, and may be that of an earlier version of the exercise.
func (p *Paper) Marked(fields Fields, result grade.Result, detail Detail) Page {
	page := p.Form(fields, "")
	page.ReadOnly = true
	for k := range page.Questions {
		q := &page.Questions[k]
		if at := slices.IndexFunc(result.Questions, func(r grade.Question) bool { return r.ID == q.ID }); at >= 0 && detail != Unmarked {
			q.mark(result.Questions[at], detail)
		}
		q.Groups = slices.DeleteFunc(q.Groups, func(g Group) bool {
			return len(g.Notes) == 0 && (q.Blank || g.Step == 0 && g.isBlank())
		})
		for _, g := range q.Groups {
			g.freeze()
		}
	}
	return page
}

// Restored returns a stored result with the mathematics of its sentences typeset again, which
// storing drops. It grades the submission's text once more, and takes only sentences that are the same.
func (p *Paper) Restored(ctx context.Context, text string, stored grade.Result) grade.Result {
	submission, err := grade.ReadSubmission(text)
	if err != nil {
		return stored
	}
	submission.Student = p.student
	fresh, _ := p.grader.Grade(ctx, submission) // the plain sentences will do
	typeset := map[string]lesson.Text{}
	for _, q := range fresh.Questions {
		for _, f := range q.Findings {
			typeset[f.Message] = f.Text
		}
	}
	stored.Questions = slices.Clone(stored.Questions)
	for k, q := range stored.Questions {
		stored.Questions[k].Findings = slices.Clone(q.Findings)
		for n, f := range q.Findings {
			stored.Questions[k].Findings[n].Text = typeset[f.Message]
		}
	}
	return stored
}

func (q *Question) mark(marks grade.Question, detail Detail) {
	q.Score, q.Points = &marks.Score, marks.MaxScore
	for _, f := range marks.Findings {
		notes, place := &q.Notes, lesson.Text(nil)
		if g := q.groupOf(f); g != nil {
			notes, place = &g.Notes, g.blame(f)
		}
		note := Note{Name: mistakes.Name(f.Code, f.Cause), Lost: f.Lost}
		switch {
		case detail == Explained && f.Text != nil:
			note.Text = f.Text
		case detail == Explained:
			note.Text = lesson.TextOf(f.Message)
		case f.Code == "" && f.Lost == 0:
			continue
		case f.Code == "":
			note.Text = lesson.TextOf("These marks are not earned, because of another mistake.")
		case place != nil:
			note.Text = lesson.Say("Look at #1.", place)
		}
		// Repeats are added up. Where they are only named, they would count what is missing.
		if last := len(*notes) - 1; last >= 0 && (*notes)[last].Name == note.Name && (*notes)[last].Text.String() == note.Text.String() {
			(*notes)[last].Lost += note.Lost
		} else {
			*notes = append(*notes, note)
		}
	}
}

// groupOf returns the step or the part that a finding is about, or nil for the whole answer.
func (q *Question) groupOf(f grade.Finding) *Group {
	k := slices.IndexFunc(q.Groups, func(g Group) bool {
		if g.Step != f.Step || f.Step > 0 {
			return g.Step == f.Step
		}
		return f.Part != "" && (g.Part == f.Part || slices.ContainsFunc(g.Slots, func(s *forms.Slot) bool { return isWithin(s.Part, f.Part) }))
	})
	if k < 0 || q.Blank {
		return nil
	}
	return &q.Groups[k]
}

// blame marks the controls that a finding is about, and names them if they are few boxes.
func (g Group) blame(f grade.Finding) lesson.Text {
	const mostNamed = 3
	var labels []lesson.Text
	for _, s := range g.Slots {
		if isBlamed(s, f) {
			if s.Invalid = true; s.Row > 0 {
				labels = append(labels, s.Called)
			}
		}
	}
	if len(labels) > mostNamed {
		return lesson.TextOf("the marked entries")
	}
	return lesson.List(labels)
}

func isBlamed(s *forms.Slot, f grade.Finding) bool {
	switch {
	case f.Code == "unreadable":
		return isDoubtful(s)
	case f.Code == "" || f.Code == "unanswered" || f.Part == "" || !isWithin(s.Part, f.Part):
		return false
	case !strings.HasPrefix(s.Part, "tableau."):
		return true
	}
	return s.Row > 0 && slices.ContainsFunc(f.Cells, func(c grade.Cell) bool {
		return (c.Row == 0 || c.Row == s.Row) && (c.Column == 0 || c.Value == s.IsValue && (c.Value || c.Column == s.Column))
	})
}
