package course

import (
	"time"

	"pivotlab/internal/fault"
)

// Assignment is an exercise that is set to a course.
type Assignment struct {
	ID, Title string
	Terms
	// Exercise is the file in its latest Revision, which counts from 1. It holds
	// what students must not see, and is empty in a list of assignments.
	Exercise string
	Revision int
	Revised  time.Time
	Points   float64
	// FeedbackReleased and SolutionsReleased are set by hand, and overrule the Terms.
	FeedbackReleased, SolutionsReleased bool
	// LastExtension is the latest due time that any one student has been given.
	LastExtension time.Time
}

// Terms are what an instructor chooses for an assignment.
type Terms struct {
	// A zero Opens means at once, and a zero Due means no deadline.
	Opens, Due time.Time
	// Attempts is 0 for no limit.
	Attempts int
	// CountsLast takes a student's last attempt instead of their best.
	CountsLast bool
	// Work is taken for LateDays after it is due. It loses LatePenalty per cent
	// of its marks for each 24 hours, or part of them.
	LateDays, LatePenalty int
	// Feedback is the marks, with each mistake's name and place. Solutions are
	// the worked answers, and the sentences of feedback that state right values.
	Feedback, Solutions Release
}

// Release is when students get to see something.
type Release string

// The times of release.
const (
	AtOnce     Release = "at-once" // for feedback only
	AfterClose Release = "after-close"
	ByHand     Release = "by-hand"
)

// The bounds of the terms. MostAttempts holds even where the terms set no limit.
const (
	MostAttempts = 100
	MostLateDays = 60
)

// Validate says what is wrong with the terms.
func (t Terms) Validate() error {
	var problem string
	switch {
	case !t.Due.IsZero() && !t.Due.After(t.Opens):
		problem = "The due time must come after the opening time."
	case t.Attempts < 0 || t.Attempts > MostAttempts:
		return fault.New(fault.Invalid, "The number of attempts must be from 1 to %d, or empty.", MostAttempts)
	case t.LateDays < 0 || t.LateDays > MostLateDays:
		return fault.New(fault.Invalid, "Late work can be taken for 0 to %d days.", MostLateDays)
	case t.LatePenalty < 0 || t.LatePenalty > 100:
		problem = "The late penalty must be from 0 to 100 per cent."
	case t.Feedback != AtOnce && t.Feedback != AfterClose && t.Feedback != ByHand:
		problem = "Choose when students see their marks."
	case t.Solutions != AfterClose && t.Solutions != ByHand:
		problem = "Choose when students see the solutions."
	case t.Due.IsZero() && (t.Feedback == AfterClose || t.Solutions == AfterClose):
		problem = "With no due time the assignment never closes, so nothing can be shown when it does. Give a due time, or release by hand."
	default:
		return nil
	}
	return fault.New(fault.Invalid, "%s", problem)
}

// grace lets work that is due at 23:59 arrive during that minute.
const grace = time.Minute

const day = 24 * time.Hour

// HasOpened reports whether students can see the assignment.
func (a Assignment) HasOpened(now time.Time) bool { return !now.Before(a.Opens) }

// DueFor is one student's due time. An extension never brings it forward.
func (a Assignment) DueFor(e Extension) time.Time {
	if !a.Due.IsZero() && e.Due.After(a.Due) {
		return e.Due
	}
	return a.Due
}

// ClosesFor is the last minute in which a student's late work is taken. It is zero if there is no deadline.
func (a Assignment) ClosesFor(e Extension) time.Time {
	if a.Due.IsZero() {
		return time.Time{}
	}
	return a.DueFor(e).Add(time.Duration(a.LateDays) * day)
}

// ClosesForAll is ClosesFor the student who has longest.
func (a Assignment) ClosesForAll() time.Time { return a.ClosesFor(Extension{Due: a.LastExtension}) }

func passed(deadline, now time.Time) bool {
	return !deadline.IsZero() && !now.Before(deadline.Add(grace))
}

// DaysLate counts the days, or parts of one, by which work misses a student's due time.
func (a Assignment) DaysLate(e Extension, received time.Time) int {
	due := a.DueFor(e)
	if !passed(due, received) {
		return 0
	}
	return 1 + int(received.Sub(due.Add(grace))/day)
}

// Penalty is the per cent of its marks that work loses for being late.
func (a Assignment) Penalty(e Extension, received time.Time) int {
	return min(100, a.DaysLate(e, received)*a.LatePenalty)
}

// AttemptsFor is how many attempts a student has in all.
func (a Assignment) AttemptsFor(e Extension) int {
	if a.Attempts == 0 {
		return MostAttempts
	}
	return a.Attempts + e.Attempts
}

// ShowsSolutions reports whether a student may see the solutions. Left to the
// clock, they wait for the last extension in the class. Released by hand, they
// still wait for the student's own.
func (a Assignment) ShowsSolutions(e Extension, now time.Time) bool {
	extended := a.DueFor(e).After(a.Due) && !passed(e.Due, now)
	return a.HasOpened(now) && !extended &&
		(a.SolutionsReleased || a.Solutions == AfterClose && passed(a.ClosesForAll(), now))
}

// ShowsFeedback reports whether a student may see their marks.
func (a Assignment) ShowsFeedback(e Extension, now time.Time) bool {
	return a.FeedbackReleased || a.Feedback == AtOnce || a.ShowsSolutions(e, now) ||
		a.Feedback == AfterClose && passed(a.ClosesFor(e), now)
}

// Accepts returns nil if the student may hand in another attempt, and otherwise says why not.
func (a Assignment) Accepts(w Work, now time.Time) error {
	switch allowed := a.AttemptsFor(w.Extension); {
	case !a.HasOpened(now):
		return fault.New(fault.Conflict, "This assignment has not opened yet.")
	case passed(a.ClosesFor(w.Extension), now):
		return fault.New(fault.Conflict, "This assignment has closed.")
	case a.ShowsSolutions(w.Extension, now):
		return fault.New(fault.Conflict, "The solutions have been released, so this assignment takes no more work.")
	case len(w.Submissions) >= allowed && allowed == 1:
		return fault.New(fault.Conflict, "You have used your one attempt.")
	case len(w.Submissions) >= allowed:
		return fault.New(fault.Conflict, "You have used all %d attempts.", allowed)
	}
	return nil
}
