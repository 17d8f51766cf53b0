package view

import (
	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/lti"
	"pivotlab/internal/lti/delivery"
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
	Backlogs  []delivery.Backlog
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
	// Path is that of the visit, and Platform the name of where it came from.
	Path, Platform string
	Launch         lti.Launch
	Seat           course.Seat
	Assignments    []course.Assignment
	// Sources are the exercises that a new assignment can be made from.
	Sources []lesson.Choice
}

// LTIReturn carries a deep link back to its platform.
type LTIReturn struct{ Platform, Address, Token string }

// LTICourse is a course's links, and how far their marks have got.
type LTICourse struct {
	Seat course.Seat
	delivery.Report
	Assignments           []course.Assignment
	HasPlatforms, Retried bool
	// Code is a connection code that has just been made.
	Code string
}
