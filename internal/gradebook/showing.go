package gradebook

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/sheet"
	"pivotlab/pedagogy/grade"
)

// Showing is the part of a student's work that a page shows.
type Showing struct {
	// Attempt is the zero value if nothing has been handed in. The draft is then shown.
	Attempt course.Submission
	// Revision is that of the exercise, and Mark the attempt's under it, if it has one.
	Revision int
	Mark     course.Mark
	// IsPast means that the attempt has been marked under a later revision.
	IsPast bool
}

// Show picks an attempt and a revision by their numbers. Left empty, they are the attempt that counts and its latest mark's.
func Show(a course.Assignment, w course.Work, attempt, revision string) (Showing, error) {
	if len(w.Submissions) == 0 && attempt == "" {
		return Showing{Revision: a.Revision}, nil
	}
	number, err := numberUpTo(attempt, cmp.Or(EntryOf(a, w).Counted, len(w.Submissions)), len(w.Submissions))
	if err != nil {
		return Showing{}, err
	}
	s := Showing{Attempt: w.Submissions[number-1]}
	latest, _ := s.Attempt.Mark()
	newest := cmp.Or(latest.Revision, s.Attempt.Revision, a.Revision)
	s.Revision, err = numberUpTo(revision, newest, newest)
	s.IsPast = s.Revision < newest
	if at := slices.IndexFunc(s.Attempt.Marks, func(m course.Mark) bool { return m.Revision == s.Revision }); at >= 0 {
		s.Mark = s.Attempt.Marks[at]
	}
	return s, err
}

func numberUpTo(typed string, usual, most int) (int, error) {
	if typed == "" {
		return usual, nil
	}
	n, err := strconv.Atoi(typed)
	if err != nil || n < 1 || n > most {
		return 0, fault.ErrNotFound
	}
	return n, nil
}

// Lay returns the student's variant with their answers, the mistakes in place and the key. The grader is that of s.Revision.
func (s Showing) Lay(ctx context.Context, grader *grade.Grader, w course.Work) (sheet.Page, error) {
	paper, err := sheet.Open(ctx, grader, w.Student.StudentID)
	if err != nil {
		return sheet.Page{}, err
	}
	fields, result := s.Attempt.Fields, s.Mark.Result
	switch {
	case s.Attempt.Attempt == 0:
		fields = w.Draft.Fields
	case result.Error != "":
		result = grade.Result{}
	case s.Mark.Revision > 0:
		result = paper.Restored(ctx, s.Attempt.Text, result)
	}
	page := paper.Marked(fields, result, sheet.Explained)
	if !s.IsPast {
		ShowOverrides(page, s.Attempt)
	}
	paper.Solve(ctx, &page)
	return page, ctx.Err()
}

// ShowOverrides puts the marks that were set by hand in place of the grader's, on a page of the attempt.
func ShowOverrides(page sheet.Page, attempt course.Submission) {
	for k, q := range page.Questions {
		if mark := markFor(attempt, q.ID); mark.ByHand {
			page.Questions[k].Score = &mark.Points
		}
	}
}
