// Package delivery says how far a course's marks have got on their way to learning platforms.
package delivery

import (
	"slices"
	"time"

	"pivotlab/internal/course"
)

// Connection is a platform's course that is connected to one of ours.
type Connection struct {
	ID, Title, Platform string
	// Removed says that the platform is no longer registered.
	Removed bool
}

// Column is a link that has been opened, with how far the marks of those who handed in have got.
type Column struct {
	LinkID, ConnectionID, AssignmentID, Title string
	// Graded says that the link has a column in the platform's gradebook.
	Graded bool
	// Held marks are not released, or not made yet.
	Sent, Held, Waiting, Failed int
}

// Failure is a mark that a platform has not taken.
type Failure struct {
	Student             course.Member
	Assignment, Problem string
	Tries               int
	Next                time.Time
}

// Report is where a course's marks stand.
type Report struct {
	Connections []Connection
	Columns     []Column
	// Failures holds at most ShownFailures.
	Failures []Failure
	// Outsiders have handed in work but have never come from a platform, which therefore has no id for them.
	Outsiders []course.Member
}

// ShownFailures is the most failures that a report lists.
const ShownFailures = 200

// Backlog is the marks of one course that failed for one reason.
type Backlog struct {
	Platform, Course, Problem string
	Marks                     int
}

// ColumnsOf returns the links in a platform's course that open an assignment.
func (r Report) ColumnsOf(in Connection, a course.Assignment) []Column {
	return slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return c.ConnectionID != in.ID || c.AssignmentID != a.ID })
}

// FailuresByProblem parts the failures into runs with the same cause.
func (r Report) FailuresByProblem() (runs [][]Failure) {
	for k, f := range r.Failures {
		if k == 0 || f.Problem != r.Failures[k-1].Problem {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], f)
	}
	return runs
}
