package web

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/store"
	"pivotlab/pedagogy/grade"
)

// How long the grader has: while the student waits, and afterwards.
const (
	promptMarking  = time.Second
	patientMarking = time.Minute
)

// handIn stores an attempt from its Received, Revision, Fields and Text; form is as for Store.Submit.
// The attempt is marked first if that is quick, and otherwise soon afterwards.
func (s *server) handIn(ctx context.Context, by course.Seat, a course.Assignment, form string, in course.Submission) (course.Submission, error) {
	if by.Role == course.Student && a.Exercise != "" {
		prompt, cancel := context.WithTimeout(ctx, promptMarking)
		defer cancel()
		var result grade.Result
		if err := s.work(prompt, func(ctx context.Context) (err error) {
			result, err = s.graders.Grade(ctx, a.Exercise, by.StudentID, in.Text)
			return err
		}); err == nil {
			in.Marks = []course.Mark{{Revision: a.Revision, Made: time.Now(), Result: result}}
		} else {
			defer s.wakeMarker()
		}
	}
	// Work that has arrived is stored even if the student's line has dropped since.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
	defer cancel()
	return s.store.Submit(ctx, by, a.ID, form, in)
}

// markWaiting marks late and regrades. What waits is read from the database, so a crash loses nothing.
func (s *server) markWaiting(ctx context.Context) error {
	for {
		waiting, err := s.store.Unmarked(ctx, 50)
		if err != nil || len(waiting) == 0 {
			return err
		}
		for _, u := range waiting {
			if err := s.store.AddMark(ctx, u, s.markPatiently(ctx, u)); err != nil {
				return err
			}
		}
	}
}

func (s *server) markPatiently(ctx context.Context, u store.Unmarked) grade.Result {
	ctx, cancel := context.WithTimeout(ctx, patientMarking)
	defer cancel()
	result, err := s.graders.Grade(ctx, u.Exercise, u.StudentID, u.Text)
	if errors.Is(err, context.DeadlineExceeded) {
		result.Error = "the grader did not finish within the limit of one minute"
	}
	return result
}
