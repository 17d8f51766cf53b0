package templates

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/view"
)

func studiedCourses(seats []course.Seat) []course.Seat {
	return slices.DeleteFunc(slices.Clone(seats), course.Seat.Grades)
}

// countOf writes "1 student" and "2 students".
func countOf(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

func pointsText(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

func dueText(c course.Course, due time.Time) string {
	if due.IsZero() {
		return "No deadline"
	}
	return c.When(due)
}

// stageText is where an assignment stands for the class.
func stageText(c course.Course, a course.Assignment, now time.Time) string {
	switch none := (course.Extension{}); {
	case !a.HasOpened(now):
		return "Opens " + c.When(a.Opens)
	case a.ShowsSolutions(none, now):
		return "Closed; solutions shown"
	case a.Accepts(course.Work{}, now) == nil && a.DaysLate(none, now) > 0:
		return "Taking late work"
	case a.Accepts(course.Work{}, now) == nil:
		return "Open"
	case a.Accepts(course.Work{Extension: course.Extension{Due: a.LastExtension}}, now) == nil:
		return "Closed, but for extensions"
	}
	return "Closed"
}

// progressText is where one student stands. It gives a mark only if they may see it.
func progressText(c course.Course, l view.Listed, now time.Time) string {
	_, score, marked := l.Standing(l.Work)
	switch {
	case !l.HasOpened(now):
		return "Opens " + c.When(l.Opens)
	case marked && l.ShowsFeedback(l.Work.Extension, now):
		return fmt.Sprintf("Handed in: %s of %s", pointsText(score.Final), pointsText(score.Max))
	case len(l.Work.Submissions) > 0:
		return "Handed in"
	case l.Accepts(l.Work, now) != nil:
		return "Closed; not handed in"
	case l.Work.Draft.Version > 0:
		return "Draft, not handed in"
	}
	return "Not started"
}

func accessText(m course.Member) string {
	switch {
	case m.Login != "":
		return m.Login
	case m.UserID != "":
		return "Through a learning platform"
	case m.LinkExpires.After(time.Now()):
		return "None yet; has a link"
	}
	return "None yet"
}

func roleName(role course.Role) string {
	return map[course.Role]string{course.Student: "Student", course.Assistant: "Assistant", course.Instructor: "Instructor"}[role]
}

func roleWithArticle(role course.Role) string {
	if role == course.Student {
		return "a student"
	}
	return "an " + string(role)
}

func memberWithID(m course.Member) string {
	if m.Name == "" || m.StudentID == "" || m.Name == m.StudentID {
		return m.Label()
	}
	return m.Name + " (" + m.StudentID + ")"
}
