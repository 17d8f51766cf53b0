package gradebook

import (
	"fmt"
	"slices"
	"time"

	"pivotlab/internal/course"
)

// Event is a line of the history of a student's marks.
type Event struct {
	When      time.Time
	Attempt   int
	Who, What string
	Comment   string
	// Revision is set for a mark of the grader's that a regrade has replaced.
	Revision int
}

// History returns all that has happened to a student's attempts, oldest first.
func History(w course.Work) []Event {
	var events []Event
	for _, s := range w.Submissions {
		events = append(events, Event{When: s.Received, Attempt: s.Attempt, Who: w.Student.Label(), What: "Handed in."})
		for k, m := range s.Marks {
			e := Event{When: m.Made, Attempt: s.Attempt, Who: "The grader", What: marking(m, k > 0)}
			if k < len(s.Marks)-1 {
				e.Revision = m.Revision
			}
			events = append(events, e)
		}
		held := map[string]course.Override{}
		for _, o := range s.Overrides {
			e := Event{When: o.Made, Attempt: s.Attempt, Who: o.By, What: questionLabel(s, o.Question) + ": " + overriding(held[o.Question], o)}
			if o.Comment != held[o.Question].Comment {
				e.Comment = o.Comment
			}
			events, held[o.Question] = append(events, e), o
		}
	}
	slices.SortStableFunc(events, func(a, b Event) int { return a.When.Compare(b.When) })
	return events
}

func marking(m course.Mark, again bool) string {
	switch score := OutOf(m.Result.Score, m.Result.MaxScore); {
	case m.Result.Error != "":
		return fmt.Sprintf("Could not be graded: %s", m.Result.Error)
	case again:
		return fmt.Sprintf("Marked again, by version %d of the exercise: %s.", m.Revision, score)
	default:
		return fmt.Sprintf("Marked: %s.", score)
	}
}

func overriding(before, o course.Override) string {
	switch {
	case o.Score != nil && (before.Score == nil || *before.Score != *o.Score):
		return "mark set to " + Points(*o.Score) + "."
	case o.Score == nil && before.Score != nil:
		return "the grader’s mark holds again."
	case o.Comment == "":
		return "comment removed."
	case before.Comment != "":
		return "comment changed."
	}
	return "comment added."
}

func questionLabel(s course.Submission, id string) string {
	mark, _ := s.Mark()
	for k, q := range mark.Result.Questions {
		if q.ID == id {
			return fmt.Sprintf("Question %d", k+1)
		}
	}
	return "The former question “" + id + "”"
}
