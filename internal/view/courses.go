package view

import (
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/course/roster"
)

// CoursePath is a course's first page. Its other pages lie under it.
func CoursePath(c course.Course) string { return "/courses/" + c.ID }

// AssignmentPath is where a student answers. The staff's pages lie under it.
func AssignmentPath(a course.Assignment) string { return "/assignments/" + a.ID }

// MemberPath is the staff's page of one person.
func MemberPath(c course.Course, m course.Member) string { return CoursePath(c) + "/people/" + m.ID }

// Courses is a user's list of courses.
type Courses struct {
	Form
	User  account.User
	Seats []course.Seat
}

// Course is a course's list of assignments.
type Course struct {
	Seat        course.Seat
	Assignments []Listed
	Now         time.Time
	// Students and JoinLink are for the staff.
	Students int
	JoinLink string
}

// Listed is an assignment with, for a student, their work or, for the staff, how many have handed it in.
type Listed struct {
	course.Assignment
	Work     course.Work
	HandedIn int
}

// CourseSettings is the page that renames, exports and deletes a course.
type CourseSettings struct {
	Form
	Seat course.Seat
}

// People is a course's roster.
type People struct {
	Form
	Seat            course.Seat
	Staff, Students []course.Member
	// Waiting counts the students who have no account yet.
	Waiting  int
	JoinLink string
	Notice   string
}

// Roster shows how a table would be read, before anyone is added.
type Roster struct {
	Seat course.Seat
	// File is the list in base64, which the form carries.
	File     string
	Headings []string
	Columns  roster.Columns
	roster.Reading
	// Known counts the course's students who are on the list, and Unlisted the others.
	Known, Unlisted int
	Fault           string
}

// Member is the staff's page of one person.
type Member struct {
	Form
	Seat        course.Seat
	Member      course.Member
	Assignments []course.Assignment
	// Link is a personal link that has just been made.
	Link string
}

// ChooseCourse asks which course an exercise is for.
type ChooseCourse struct {
	Form
	User  account.User
	Seats []course.Seat
}

// Terms is the page of an assignment's settings. A new assignment has no ID.
type Terms struct {
	Form
	Seat       course.Seat
	Assignment course.Assignment
}

// Correction asks before an exercise is replaced.
type Correction struct {
	Seat       course.Seat
	Assignment course.Assignment
	Exercise   string
	Points     float64
	// HandedIn and Drafting count the students who have submitted, and the others who have begun.
	HandedIn, Drafting int
	course.Change
	// Altered are the ids of questions whose options change, and NewNotation is set if the layout or the names do.
	Altered     []string
	NewNotation bool
}
