// Package course holds courses, assignments and students' work as values, with
// the rules for deadlines, marks and who sees what. It has no HTTP and no SQL.
package course

import (
	"strings"
	"time"

	"pivotlab/internal/fault"
)

// Course is a class and its homework.
type Course struct {
	ID, Title string
	// Zone is the IANA name of the time zone that all its times are typed and shown in.
	Zone string
	// JoinCode ends the link by which students enrol themselves. It is empty while that is off.
	JoinCode string
}

// Role is what someone is in one course.
type Role string

// The roles.
const (
	Student    Role = "student"
	Assistant  Role = "assistant" // reads everyone's work and changes marks
	Instructor Role = "instructor"
)

// Member is a place in a course. Work belongs to the place, not to the account
// that holds it, so a student who loses an account loses no work.
type Member struct {
	ID   string
	Role Role
	// StudentID decides a student's variants, and never changes. Staff have none.
	StudentID string
	Name      string
	// UserID and Login are those of the account that holds the place, if one does.
	UserID, Login string
	// LinkExpires is when the member's personal link lapses. It is zero if there is none.
	LinkExpires time.Time
}

// Label is the name or, if there is none, the id.
func (m Member) Label() string {
	if m.Name == "" {
		return m.StudentID
	}
	return m.Name
}

// StudentKey is the same for ids that get the same variants.
func StudentKey(studentID string) string { return strings.ToLower(studentID) }

// Seat is the place from which a signed-in user acts. Only the store makes one.
type Seat struct {
	Member
	Course Course
}

// Grades reports whether the seat may read everyone's work and change marks.
func (s Seat) Grades() bool { return s.Role == Assistant || s.Role == Instructor }

// Runs reports whether the seat may change the course, its people and its assignments.
func (s Seat) Runs() bool { return s.Role == Instructor }

// MustGrade is Grades as an error.
func (s Seat) MustGrade() error {
	if !s.Grades() {
		return fault.New(fault.Forbidden, "Only the course's instructors and assistants can do this.")
	}
	return nil
}

// MustRun is Runs as an error.
func (s Seat) MustRun() error {
	if !s.Runs() {
		return fault.New(fault.Forbidden, "Only the course's instructors can do this.")
	}
	return nil
}

// Invitation is what a personal link offers: a place in a course.
type Invitation struct {
	Course Course
	Member Member
	// Resets reports whether the link may set a new password for the account that
	// holds the place. It may only if that account opens nothing that the instructor
	// who made the link could not open already.
	Resets bool
}

// The most that one course holds.
const (
	MostMembers     = 10_000
	MostAssignments = 200
)
