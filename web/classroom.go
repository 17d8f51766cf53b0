package web

import (
	"context"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/store"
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

func (s *server) addClassroom(r chi.Router) {
	s.addAccounts(r)
	s.addAdministration(r)
	s.addCourses(r)
	s.addPeople(r)
	s.addAssignments(r)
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

// runningCourse is inCourse for its instructors alone.
func (s *server) runningCourse(handler func(http.ResponseWriter, *http.Request, course.Seat) error) http.HandlerFunc {
	return s.inCourse(func(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
		if err := seat.MustRun(); err != nil {
			return err
		}
		return handler(w, r, seat)
	})
}

// runningAssignment is inAssignment for the course's instructors alone.
func (s *server) runningAssignment(handler func(http.ResponseWriter, *http.Request, course.Seat, course.Assignment) error) http.HandlerFunc {
	return s.inAssignment(func(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
		if err := seat.MustRun(); err != nil {
			return err
		}
		return handler(w, r, seat, a)
	})
}
