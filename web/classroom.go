package web

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/store"
	"pivotlab/pedagogy/grade"
)

// classroom is what the server keeps for courses. None of it matters after a restart.
type classroom struct {
	graders *course.Graders
	// wakeMarker starts the marking of submissions that wait for it.
	wakeMarker func()
	// setupSecret is that of the link which this process printed. It is stored only
	// once there is a database, so that printing it creates no file.
	setupSecret string
}

func newClassroom(*store.Store) classroom {
	return classroom{graders: &course.Graders{}, setupSecret: account.NewSecret()}
}

func (s *server) addClassroom(chi.Router) {
	s.wakeMarker = s.every(5*time.Second, "marking", s.markWaiting)
	s.every(time.Hour, "sweeping", func(ctx context.Context) error { return s.store.Sweep(ctx, time.Now()) })
}

// offerSetup returns the path that makes the first administrator, if there is none.
func (s *server) offerSetup(ctx context.Context) (string, error) {
	if done, err := s.store.HasAdministrator(ctx); done || err != nil {
		return "", err
	}
	if s.store.Exists() {
		if err := s.store.OfferSetup(ctx, s.setupSecret); err != nil {
			return "", err
		}
	}
	return "/setup/" + s.setupSecret, nil
}

// inCourse is signedIn for a route with {course}.
func (s *server) inCourse(handler func(http.ResponseWriter, *http.Request, course.Seat) error) http.HandlerFunc {
	return s.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		seat, err := s.store.Seat(r.Context(), user, pathKey(r, "course"))
		if err != nil {
			return err
		}
		return handler(w, r, seat)
	})
}

// inAssignment is signedIn for a route with {assignment}.
func (s *server) inAssignment(handler func(http.ResponseWriter, *http.Request, course.Seat, course.Assignment) error) http.HandlerFunc {
	return s.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		seat, a, err := s.store.Assignment(r.Context(), user, pathKey(r, "assignment"))
		if err != nil {
			return err
		}
		return handler(w, r, seat, a)
	})
}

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
		if result, err := s.graders.Grade(prompt, a.Exercise, by.StudentID, in.Text); err == nil {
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
