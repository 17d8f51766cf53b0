package gradebook_test

import (
	"fmt"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/pedagogy/grade"
)

func ExampleEntryOf() {
	due := time.Date(2027, 3, 1, 17, 0, 0, 0, time.UTC)
	a := course.Assignment{Revision: 1, Terms: course.Terms{Due: due, LateDays: 3, LatePenalty: 15}}
	mark := course.Mark{Revision: 1, Result: grade.Result{MaxScore: 16, Questions: []grade.Question{{ID: "work", Score: 12.25, MaxScore: 16}}}}
	entry := gradebook.EntryOf(a, course.Work{Submissions: []course.Submission{{Attempt: 1, Received: due.Add(30 * time.Hour), Marks: []course.Mark{mark}}}})
	fmt.Println(entry.Mark(), entry.Notes())
	// Output: 8.58 of 16 [2 days late (−30%)]
}
