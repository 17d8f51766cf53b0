package view

import (
	"strconv"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
)

// Homework is an assignment as a student sees it, or as the staff preview it.
type Homework struct {
	Seat       course.Seat
	Assignment course.Assignment
	Work       course.Work
	Now        time.Time
	// Sheet has no questions while the assignment has not opened.
	Sheet sheet.Page
	// Shown is the attempt that the sheet holds, or nil if it holds a draft.
	Shown *course.Submission
	// IsRepeat means that the shown attempt has just been sent again.
	IsRepeat bool

	// Form tells this showing of the form from others, and Version is that of the draft which it started from.
	Form    string
	Version int64
	// Fault says why what was sent was refused. Doubts stand between it and being handed in.
	Fault  string
	Doubts []sheet.Doubt
	// Unsaved means that the store does not hold what the form does, and Clashes that it holds another tab's work.
	Unsaved, Clashes bool

	// Preview is set for the staff.
	Preview *HomeworkPreview
}

// HomeworkPreview is what the staff try out. None of it is stored.
type HomeworkPreview struct {
	Student string
	Varies  bool
	// Fields are those that were marked, if the sheet is read-only.
	Fields sheet.Fields
}

// AttemptPath is where a student sees one of their attempts.
func AttemptPath(a course.Assignment, attempt int) string {
	return AssignmentPath(a) + "/attempts/" + strconv.Itoa(attempt)
}

// DraftPath is where a student's draft is saved and read.
func DraftPath(a course.Assignment) string { return AssignmentPath(a) + "/draft" }

// Refusal says why no further attempt is taken, and is empty while one is.
func (h Homework) Refusal() string {
	if err := h.Assignment.Accepts(h.Work, h.Now); err != nil {
		return err.Error()
	}
	return ""
}

// ShowsMarks reports whether the student may see their marks.
func (h Homework) ShowsMarks() bool { return h.Assignment.ShowsFeedback(h.Work.Extension, h.Now) }

// ShowsSolutions reports whether the student may see the solutions.
func (h Homework) ShowsSolutions() bool { return h.Assignment.ShowsSolutions(h.Work.Extension, h.Now) }
