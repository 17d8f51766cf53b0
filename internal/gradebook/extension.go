package gradebook

import (
	"fmt"
	"time"

	"pivotlab/internal/course"
)

// Prospect says whether a student can hand in more and, if not, what would let them.
func Prospect(c course.Course, a course.Assignment, w course.Work, now time.Time) string {
	unused := w
	unused.Submissions = nil
	isOpen, hasAttempts := a.Accepts(unused, now) == nil, len(w.Submissions) < a.AttemptsFor(w.Extension)
	switch {
	case !a.HasOpened(now):
		return fmt.Sprintf("The assignment opens on %s.", c.When(a.Opens))
	case isOpen && hasAttempts && a.Due.IsZero():
		return "This student can hand in work."
	case isOpen && hasAttempts && a.DaysLate(w.Extension, now) > 0:
		return fmt.Sprintf("This student can hand in late work until %s.", c.When(a.ClosesFor(w.Extension)))
	case isOpen && hasAttempts:
		return fmt.Sprintf("This student can hand in work, which is due on %s.", c.When(a.DueFor(w.Extension)))
	case isOpen:
		return "This student has no attempts left."
	case a.Due.IsZero():
		return "This student can hand in nothing while the solutions are released."
	case hasAttempts:
		return "This student needs a later due time to hand in anything more."
	}
	return "This student needs a later due time and an extra attempt to hand in anything more."
}

// ExtensionWarnings are what an instructor should know before giving a student more time.
func ExtensionWarnings(a course.Assignment, e course.Extension, now time.Time) (warnings []string) {
	classSees := a.ShowsSolutions(course.Extension{}, now)
	if a.ShowsSolutions(e, now) {
		warnings = append(warnings, "This student can already see the solutions, and may have read them.")
	} else if classSees {
		warnings = append(warnings, "The rest of the class can see the solutions. This student may have read them before the extension.")
	}
	switch {
	case a.Solutions != course.AfterClose || a.SolutionsReleased:
	case classSees:
		warnings = append(warnings, "The solutions wait for the last extension, so a due time in the future hides them again from the whole class. Release them by hand to keep them shown.")
	default:
		warnings = append(warnings, "The solutions wait for the last extension, so the whole class waits for this one, unless you release them by hand.")
	}
	return warnings
}
