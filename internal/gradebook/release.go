package gradebook

import (
	"fmt"
	"time"

	"pivotlab/internal/course"
)

// Sight says whether students can see their marks, or the solutions.
type Sight struct {
	Sentence string
	// CanRelease and CanWithdraw hold if that would change what somebody sees.
	CanRelease, CanWithdraw bool
}

// Sights returns what a class can see now.
func Sights(c course.Course, a course.Assignment, rows []Row, now time.Time) (marks, solutions Sight) {
	// A student with no extension stands for the class, which may be empty.
	extensions := []course.Extension{{}}
	for _, r := range rows {
		if !r.Extension.Due.IsZero() {
			extensions = append(extensions, r.Extension)
		}
	}
	blind := func(shows func(course.Extension, time.Time) bool) (count int) {
		for _, e := range extensions {
			if !shows(e, now) {
				count++
			}
		}
		return count
	}
	released := func(feedback, solutions bool) course.Assignment {
		changed := a
		changed.FeedbackReleased, changed.SolutionsReleased = feedback, solutions
		return changed
	}
	noMarks, noSolutions := blind(a.ShowsFeedback), blind(a.ShowsSolutions)
	marks = Sight{marksSentence(c, a, noMarks, now), noMarks > 0, blind(released(false, a.SolutionsReleased).ShowsFeedback) > noMarks}
	solutions = Sight{
		solutionsSentence(c, a, noSolutions, now),
		blind(released(a.FeedbackReleased, true).ShowsSolutions) < noSolutions,
		a.SolutionsReleased && !released(a.FeedbackReleased, false).ShowsSolutions(course.Extension{}, now),
	}
	return marks, solutions
}

func marksSentence(c course.Course, a course.Assignment, blind int, now time.Time) string {
	switch shown := a.ShowsFeedback(course.Extension{}, now); {
	case shown && blind > 0:
		return fmt.Sprintf("Students can see their marks, except %s.", Count(blind, "who has an extension", "who have extensions"))
	case shown:
		return "Students can see their marks, with each mistake’s name and place."
	case a.Feedback == course.AfterClose:
		return fmt.Sprintf("Students cannot see their marks until the assignment closes, on %s.", c.When(a.ClosesFor(course.Extension{})))
	case a.Solutions == course.AfterClose:
		return "Students cannot see their marks until those are released, or the solutions are shown."
	}
	return "Students cannot see their marks until those are released."
}

func solutionsSentence(c course.Course, a course.Assignment, blind int, now time.Time) string {
	switch shown := a.ShowsSolutions(course.Extension{}, now); {
	case shown && blind > 0:
		return fmt.Sprintf("Students can see the solutions, except %s still running.", Count(blind, "whose extension is", "whose extensions are"))
	case shown:
		return "Students can see the solutions, so no more work is taken."
	case a.SolutionsReleased:
		return "The solutions have been released, so students will see them as soon as the assignment opens, and can hand in nothing."
	case a.Solutions == course.ByHand:
		return "Students cannot see the solutions until those are released."
	case a.LastExtension.After(a.Due):
		return fmt.Sprintf("Students cannot see the solutions until the last extension closes, on %s.", c.When(a.ClosesForAll()))
	}
	return fmt.Sprintf("Students cannot see the solutions until the assignment closes, on %s.", c.When(a.ClosesForAll()))
}
