package templates

import (
	"fmt"
	"maps"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/view"
)

// The sentences of a student's assignment pages.

type homeworkFact struct{ name, text string }

func homeworkFacts(h view.Homework) []homeworkFact {
	a, e, when := h.Assignment, h.Work.Extension, h.Seat.Course.When
	var facts []homeworkFact
	if !a.HasOpened(h.Now) {
		facts = append(facts, homeworkFact{"Opens", when(a.Opens)})
	}
	switch due := a.DueFor(e); {
	case due.IsZero():
		facts = append(facts, homeworkFact{"Due", "There is no deadline."})
	case due.After(a.Due):
		facts = append(facts, homeworkFact{"Due", when(due) + ", with your extension"})
	default:
		facts = append(facts, homeworkFact{"Due", when(due)})
	}
	if !a.Due.IsZero() {
		facts = append(facts, homeworkFact{"Late work", homeworkLateTerms(h)})
	}
	return append(facts, homeworkFact{"Attempts", homeworkAttemptTerms(h)})
}

func homeworkLateTerms(h view.Homework) string {
	a := h.Assignment
	closes := h.Seat.Course.When(a.ClosesFor(h.Work.Extension))
	switch {
	case a.LateDays == 0:
		return "Not taken."
	case a.LatePenalty == 0:
		return fmt.Sprintf("Taken until %s, at no cost.", closes)
	}
	return fmt.Sprintf("Taken until %s. Each day or part of a day costs %d%% of the marks.", closes, a.LatePenalty)
}

func homeworkAttemptTerms(h view.Homework) string {
	a, counts := h.Assignment, "The best one counts."
	if a.CountsLast {
		counts = "The last one counts."
	}
	isOver := a.HasOpened(h.Now) && h.Refusal() != ""
	switch allowed, used := a.AttemptsFor(h.Work.Extension), len(h.Work.Submissions); {
	case isOver && used == 0:
		return "You have used none."
	case a.Attempts == 0 && isOver:
		return fmt.Sprintf("You have used %d. %s", used, counts)
	case a.Attempts == 0:
		return fmt.Sprintf("You have up to %d. %s", allowed, counts)
	case allowed == 1 && used == 0:
		return "You have one."
	case allowed == 1 && used == 1:
		return "You have used your one."
	case used > allowed: // the limit has been lowered
		return fmt.Sprintf("You have used %d, and have none left. %s", used, counts)
	case used == 0:
		return fmt.Sprintf("You have %d. %s", allowed, counts)
	case isOver:
		return fmt.Sprintf("You have used %d of %d. %s", used, allowed, counts)
	default:
		return fmt.Sprintf("You have %d of %d left. %s", allowed-used, allowed, counts)
	}
}

// homeworkCost says what handing in now spends.
func homeworkCost(h view.Homework) string {
	a, e := h.Assignment, h.Work.Extension
	cost := "You can hand in again afterwards."
	switch allowed, next := a.AttemptsFor(e), len(h.Work.Submissions)+1; {
	case h.Refusal() != "":
		return h.Refusal()
	case allowed == 1:
		cost = "This is your only attempt."
	case next == allowed:
		cost = "This is your last attempt."
	case a.Attempts > 0:
		cost = fmt.Sprintf("This is attempt %d of %d.", next, allowed)
	}
	if a.CountsLast && len(h.Work.Submissions) > 0 {
		cost += " It will count in place of the one before."
	}
	if penalty := a.Penalty(e, h.Now); penalty > 0 {
		cost += fmt.Sprintf(" It is late, so it loses %d%% of its marks.", penalty)
	}
	return cost
}

// homeworkMark is an attempt's mark, or why there is none to show.
func homeworkMark(h view.Homework, s course.Submission) string {
	score, marked := h.Assignment.Score(h.Work.Extension, s)
	switch {
	case !h.ShowsMarks():
		return "Not released yet"
	case !marked && len(s.Marks) == 0:
		return "Being marked"
	case !marked:
		return "Waiting for the staff to mark it"
	case score.Penalty > 0 && score.Earned > 0:
		return fmt.Sprintf("%s (%s, less %d%%)", gradebook.OutOf(score.Final, score.Max), gradebook.Points(score.Earned), score.Penalty)
	}
	return gradebook.OutOf(score.Final, score.Max)
}

// homeworkCounts reports whether an attempt is the one of several that counts.
func homeworkCounts(h view.Homework, s course.Submission) bool {
	counted, _, marked := h.Assignment.Standing(h.Work)
	return marked && h.ShowsMarks() && len(h.Work.Submissions) > 1 && counted.ID == s.ID
}

// homeworkWaiting says when the marks or the solutions will show, and is empty once both do.
func homeworkWaiting(h view.Homework) string {
	a := h.Assignment
	switch {
	case h.ShowsSolutions():
		return ""
	case a.SolutionsReleased && !h.ShowsMarks():
		return "Your marks and the solutions will show here once your extension has ended."
	case a.SolutionsReleased:
		return "Explanations and solutions will show here once your extension has ended."
	case !h.ShowsMarks() && a.Feedback == course.AfterClose:
		return "Your marks will show here once the assignment closes."
	case !h.ShowsMarks():
		return "Your marks will show here once your instructor releases them."
	case a.Solutions == course.AfterClose:
		return "Explanations and solutions will show here once the assignment has closed for everyone."
	}
	return "Explanations and solutions will show here once your instructor releases them."
}

// homeworkIsOvertaken reports whether the exercise has been corrected since the student last saved or handed in.
func homeworkIsOvertaken(h view.Homework) bool {
	attempts, saved := h.Work.Submissions, h.Work.Draft.Saved
	return len(attempts) > 0 && attempts[len(attempts)-1].Revision < h.Assignment.Revision || !saved.IsZero() && saved.Before(h.Assignment.Revised)
}

// homeworkHasNewerDraft reports whether something was typed after the last attempt.
func homeworkHasNewerDraft(h view.Homework) bool {
	attempts := h.Work.Submissions
	return len(attempts) > 0 && !maps.Equal(h.Work.Draft.Fields, attempts[len(attempts)-1].Fields)
}

func homeworkStatus(h view.Homework) string {
	switch {
	case h.Unsaved:
		return "Not saved."
	case h.Work.Draft.Saved.IsZero():
		return "No draft yet."
	}
	return "Saved on " + h.Seat.Course.When(h.Work.Draft.Saved) + "."
}

func homeworkTitle(h view.Homework) string {
	switch {
	case h.Fault != "" || h.Clashes || len(h.Doubts) > 0:
		return "Not handed in · " + h.Assignment.Title
	case h.Shown != nil:
		return fmt.Sprintf("Attempt %d · %s", h.Shown.Attempt, h.Assignment.Title)
	}
	return h.Assignment.Title
}
