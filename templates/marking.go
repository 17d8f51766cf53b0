package templates

import (
	"fmt"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/view"
)

func markingForm(forms []gradebook.OverrideForm, question string) (gradebook.OverrideForm, bool) {
	at := slices.IndexFunc(forms, func(f gradebook.OverrideForm) bool { return f.Graded.ID == question })
	if at < 0 {
		return gradebook.OverrideForm{}, false
	}
	return forms[at], true
}

func markingIsOpen(f gradebook.OverrideForm, saved string) bool {
	return f.IsEdited() || !f.IsGraded || f.Current.Score != nil || f.Current.Comment != "" || f.Graded.ID == saved
}

func markingVersionPath(p view.Marking, attempt, revision int) string {
	return fmt.Sprintf("%s&version=%d", view.MarkingAttemptPath(p.Assignment, p.Work.Student, attempt), revision)
}

func markingNotes(p view.Marking, attempt gradebook.Entry) string {
	notes := attempt.Notes()
	if attempt.HasMark() && attempt.Counted == p.Entry.Counted {
		notes = append([]string{"counts"}, notes...)
	}
	if attempt.HasMark() && attempt.Penalty > 0 {
		notes = append(notes, gradebook.Points(attempt.Earned)+" before the penalty")
	}
	return strings.Join(notes, ", ")
}

func markingExtension(c course.Course, e course.Extension) string {
	var parts []string
	if !e.Due.IsZero() {
		parts = append(parts, "until "+c.When(e.Due))
	}
	if e.Attempts > 0 {
		parts = append(parts, gradebook.Count(e.Attempts, "extra attempt", "extra attempts"))
	}
	return strings.Join(parts, ", and ")
}

// markingField ties a box to its hint. One that was refused takes the focus, as it may be far down the page.
func markingField(id, fault string) templ.Attributes {
	attributes := templ.Attributes{"id": id, "aria-describedby": id + "-hint"}
	if fault != "" {
		attributes["aria-invalid"], attributes["autofocus"] = "true", true
	}
	return attributes
}
