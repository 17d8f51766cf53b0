package gradebook

import (
	"slices"

	"pivotlab/internal/course"
)

// Regrade is how far the last correction of an exercise has got. Attempts is 0 if it touched no work.
type Regrade struct {
	// Attempts counts those that were handed in before the correction, and Done those marked again.
	Attempts, Done int
	// Changed counts the students whose marks differ for it.
	Changed int
}

// Compare fills in the rows' Before, from the works that they were made of and the marks that Store.EarlierMarks gives.
func (m Marks) Compare(a course.Assignment, works []course.Work, earlier map[string]course.Mark) Regrade {
	var r Regrade
	for k, w := range works {
		w.Submissions = slices.Clone(w.Submissions)
		for j, s := range w.Submissions {
			old, wasMarked := earlier[s.ID]
			if wasMarked {
				w.Submissions[j].Marks = []course.Mark{old}
			}
			if wasMarked || s.Revision < a.Revision {
				r.Attempts++
				if latest, _ := s.Mark(); latest.Revision >= a.Revision {
					r.Done++
				}
			}
		}
		if row, before := &m.Rows[k], EntryOf(a, w); !row.Waiting && row.Mark() != before.Mark() {
			row.Before = before.Mark()
			r.Changed++
		}
	}
	return r
}
