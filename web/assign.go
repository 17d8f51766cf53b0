package web

// Setting, changing and deleting assignments.

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

const assignPath = "/assign"

func (s *server) addAssignments(r chi.Router) {
	r.Post(assignPath, s.signedIn(s.chooseCourse))
	r.Post("/courses/{course}/assignments", s.runningCourse(s.addAssignment))
	const assignment = "/assignments/{assignment}"
	r.Get(assignment+"/settings", s.runningAssignment(func(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
		return show(w, r)(termsPage(seat, a)(view.Form{}))
	}))
	r.Post(assignment+"/settings", s.runningAssignment(s.changeAssignment))
	r.Post(assignment+"/delete", s.runningAssignment(s.deleteAssignment))
	r.Get(assignment+"/exercise", s.runningAssignment(func(w http.ResponseWriter, r *http.Request, _ course.Seat, a course.Assignment) error {
		return s.openBuilder(w, r, a.Exercise, a.ID)
	}))
	r.Post(assignment+"/exercise", s.runningAssignment(s.takeCorrection))
}

// assign takes over from the builder. It changes nothing, so the builder needs no account.
func (s *server) assign(w http.ResponseWriter, r *http.Request, exerciseText, courseID string) error {
	return s.handOver(w, r, assignPath, url.Values{"exercise": {packExercise(exerciseText)}, "course": {courseID}}, s.chooseCourse)
}

func (s *server) chooseCourse(w http.ResponseWriter, r *http.Request, user account.User) error {
	e, _, err := s.postedExercise(r)
	if err != nil {
		return err
	}
	seats, err := s.store.Seats(r.Context(), user)
	if err != nil {
		return err
	}
	seats = slices.DeleteFunc(seats, func(seat course.Seat) bool { return !seat.Runs() })
	page := func(form view.Form) templ.Component {
		return templates.ChooseCourse(view.ChooseCourse{Form: form, User: user, Seats: seats})
	}
	if r.PostForm.Has("zone") {
		seat, err := s.addCourse(r, user)
		if err != nil {
			return showAgain(w, r, err, func(form view.Form) (templ.Component, error) { return page(form), nil })
		}
		seats = []course.Seat{seat}
		r.PostForm.Set("course", seat.Course.ID)
	}
	at := slices.IndexFunc(seats, func(seat course.Seat) bool { return seat.Course.ID == r.PostForm.Get("course") })
	if at < 0 {
		return showOnTheWay(w, r, page(view.Form{Values: r.PostForm}))
	}
	seat := seats[at]
	form := termsForm(seat.Course, course.Assignment{Title: cmp.Or(strings.TrimSpace(e.Title), "Homework"), Terms: usualTerms(seat.Course)})
	form["exercise"], form["key"] = r.PostForm["exercise"], []string{account.NewSecret()}
	return showOnTheWay(w, r, templates.Terms(view.Terms{Form: view.Form{Values: form}, Seat: seat}))
}

func (s *server) addAssignment(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	e, text, err := s.postedExercise(r)
	if err != nil {
		return err
	}
	a := course.Assignment{Exercise: text, Points: e.Points().Float()}
	if key := r.PostForm.Get("key"); key != "" {
		a.ID = account.Digest(seat.ID + key)[:26] // so that a double click sets it once
	}
	if a.Title, a.Terms, err = readTerms(r, seat.Course); err == nil && a.Accepts(course.Work{}, time.Now()) != nil && a.HasOpened(time.Now()) {
		// A slip in the year would show the whole class the solutions.
		err = fault.New(fault.Invalid, "The due time, %s, has passed, so nobody could hand in.", seat.Course.When(a.Due))
	}
	if err == nil {
		a.ID, err = s.store.AddAssignment(r.Context(), seat, a)
	}
	if err == nil {
		err = s.store.ChangeAssignment(r.Context(), seat, a) // after Back, the form may say something new
	}
	if err != nil {
		return showAgain(w, r, err, termsPage(seat, course.Assignment{}))
	}
	return seeOther(w, r, view.CoursePath(seat.Course))
}

func (s *server) changeAssignment(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) (err error) {
	changed := a
	if changed.Title, changed.Terms, err = readTerms(r, seat.Course); err == nil {
		err = s.store.ChangeAssignment(r.Context(), seat, changed)
	}
	if err != nil {
		return showAgain(w, r, err, termsPage(seat, a))
	}
	return seeOther(w, r, view.CoursePath(seat.Course))
}

func (s *server) deleteAssignment(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	if err := confirmed(r); err != nil {
		return showAgain(w, r, err, termsPage(seat, a))
	}
	if err := s.store.DeleteAssignment(r.Context(), seat, a.ID); err != nil {
		return err
	}
	return seeOther(w, r, view.CoursePath(seat.Course))
}
