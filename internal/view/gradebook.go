package view

import (
	"net/url"
	"strconv"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/sheet"
)

// MarksPath is the class's results on an assignment.
func MarksPath(a course.Assignment) string { return AssignmentPath(a) + "/marks" }

// MistakePath lists the examples of one mistake.
func MistakePath(a course.Assignment, key string) string {
	return AssignmentPath(a) + "/mistakes/" + url.PathEscape(key)
}

// MarkingPath is the staff's page of one student's work.
func MarkingPath(a course.Assignment, student course.Member) string {
	return AssignmentPath(a) + "/students/" + student.ID
}

// MarkingAttemptPath is MarkingPath at one attempt.
func MarkingAttemptPath(a course.Assignment, student course.Member, attempt int) string {
	return MarkingPath(a, student) + "?attempt=" + strconv.Itoa(attempt)
}

// Marks is the page of a class's results on an assignment.
type Marks struct {
	Seat       course.Seat
	Assignment course.Assignment
	HasOpened  bool
	gradebook.Marks
	Mistakes                   []gradebook.Mistake
	Regrade                    gradebook.Regrade
	MarksSight, SolutionsSight gradebook.Sight
	Filters                    []gradebook.Filter
	Query                      gradebook.Query
	// Shown is the page of the rows that the query picks.
	Shown  []gradebook.Row
	Paging gradebook.Paging
}

// MistakeExamples is the page of one mistake.
type MistakeExamples struct {
	Seat       course.Seat
	Assignment course.Assignment
	Mistake    gradebook.Mistake
	HandedIn   int
	Examples   []gradebook.Example
	Paging     gradebook.Paging
}

// Gradebook is the page of a course's students by its assignments.
type Gradebook struct {
	Seat course.Seat
	gradebook.Book
	Query  gradebook.Query
	Shown  []gradebook.Line
	Paging gradebook.Paging
}

// Marking is the staff's page of one student's work.
type Marking struct {
	Seat           course.Seat
	Assignment     course.Assignment
	Work           course.Work
	Entry          gradebook.Entry
	Previous, Next course.Member
	gradebook.Showing
	Sheet sheet.Page
	// SheetFault says why the student's variant cannot be shown.
	SheetFault string
	Overrides  []gradebook.OverrideForm
	// OverrideFault says why the overrides were refused, and Saved is the question that has just been saved.
	OverrideFault, Saved string
	SeesComments         bool
	History              []gradebook.Event
	Extension            ExtensionForm
}

// ExtensionForm is the boxes of an extension, as typed.
type ExtensionForm struct {
	Due, Attempts string
	Fault         string
	Prospect      string
	Warnings      []string
}
