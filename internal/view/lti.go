package view

import (
	"slices"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/lti"
	"pivotlab/internal/store"
	"pivotlab/pedagogy/lesson"
)

// LTIAdminPath lists the learning platforms.
const LTIAdminPath = "/admin/lti"

// LTIVisitPath is where an instructor who came from a platform chooses a course or an assignment.
func LTIVisitPath(visitID string) string { return "/lti/visits/" + visitID }

// LTICoursePath shows a course's links from platforms, and its marks' way back.
func LTICoursePath(c course.Course) string { return CoursePath(c) + "/lti" }

// LTINotice is a launch that went no further.
type LTINotice struct {
	Title, Message string
	// NewWindow, if it is set, begins the launch again outside the frame.
	NewWindow string
}

// LTIPlatforms is the administrator's page.
type LTIPlatforms struct {
	By        account.User
	Ours      lti.Addresses
	CanvasURL string
	Platforms []lti.Platform
	Backlogs  []store.Backlog
	Form      LTIPlatform
}

// LTIPlatform is a registration as it is typed. A new one has no ID.
type LTIPlatform struct {
	lti.Platform
	Product lti.Product
	Fault   string
}

// LTIChoice is a step of an instructor's visit.
type LTIChoice struct {
	Form
	Visit       store.Visit
	Assignments []course.Assignment
	// Sources are the exercises that a new assignment can be made from.
	Sources []lesson.Choice
}

// LTIReturn carries a deep link back to its platform.
type LTIReturn struct{ Platform, Address, Token string }

// LTICourse is a course's links, and how far their marks have got.
type LTICourse struct {
	Seat course.Seat
	store.DeliveryReport
	Assignments           []course.Assignment
	HasPlatforms, Retried bool
	// Code is a connection code that has just been made.
	Code string
}

// ColumnsOf returns the links in a platform's course that open an assignment.
func (c LTICourse) ColumnsOf(in store.Connection, a course.Assignment) []store.Column {
	return slices.DeleteFunc(slices.Clone(c.Columns), func(k store.Column) bool { return k.ConnectionID != in.ID || k.AssignmentID != a.ID })
}

// FailuresByProblem parts the failures into runs with the same cause.
func (c LTICourse) FailuresByProblem() (runs [][]store.Failure) {
	for k, f := range c.Failures {
		if k == 0 || f.Problem != c.Failures[k-1].Problem {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], f)
	}
	return runs
}
