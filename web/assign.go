package web

// The way from a built exercise to an assignment, and the assignment's settings.

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"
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

// handOver goes on as if a form had been posted to a path.
func (s *server) handOver(w http.ResponseWriter, r *http.Request, path string, form url.Values, handler func(http.ResponseWriter, *http.Request, account.User) error) error {
	w.Header().Set("Cache-Control", "no-store")
	user, err := s.visitor(w, r)
	if err != nil {
		return err
	}
	if user.ID == "" {
		return s.demandSignIn(w, r, view.SignIn{Next: path, Held: heldForm(form)})
	}
	r = r.Clone(r.Context())
	r.PostForm = form
	return handler(w, r, user)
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
	page := func(form view.Form) (templ.Component, error) {
		return templates.ChooseCourse(view.ChooseCourse{Form: form, User: user, Seats: seats}), nil
	}
	if r.PostForm.Has("zone") {
		seat, err := s.addCourse(r, user)
		if err != nil {
			return showAgain(w, r, err, page)
		}
		seats = []course.Seat{seat}
		r.PostForm.Set("course", seat.Course.ID)
	}
	at := slices.IndexFunc(seats, func(seat course.Seat) bool { return seat.Course.ID == r.PostForm.Get("course") })
	if at < 0 {
		return show(w, r)(page(view.Form{Values: r.PostForm}))
	}
	seat, today := seats[at], time.Now().In(seats[at].Course.Location())
	form := termsForm(seat.Course, course.Assignment{Title: cmp.Or(e.Title, "Homework"), Terms: course.Terms{
		Due:      time.Date(today.Year(), today.Month(), today.Day()+7, 23, 59, 0, 0, today.Location()),
		Attempts: 3, LatePenalty: 10, Feedback: course.AtOnce, Solutions: course.AfterClose,
	}})
	form["exercise"], form["key"] = r.PostForm["exercise"], []string{account.NewSecret()}
	return show(w, r)(termsPage(seat, course.Assignment{})(view.Form{Values: form}))
}

func termsForm(c course.Course, a course.Assignment) url.Values {
	form := url.Values{
		"title": {a.Title}, "opens": {c.Field(a.Opens)}, "due": {c.Field(a.Due)},
		"counts":    {map[bool]string{false: "best", true: "last"}[a.CountsLast]},
		"late-days": {strconv.Itoa(a.LateDays)}, "late-penalty": {strconv.Itoa(a.LatePenalty)},
		"feedback": {string(a.Feedback)}, "solutions": {string(a.Solutions)},
	}
	if a.Attempts > 0 {
		form.Set("attempts", strconv.Itoa(a.Attempts))
	}
	return form
}

// readTerms reports every fault of the form at once.
func readTerms(r *http.Request, c course.Course) (title string, t course.Terms, err error) {
	form, faults := r.PostForm, make([]error, 6)
	title, faults[0] = account.CleanName("The title", form.Get("title"))
	t.Opens, faults[1] = c.ReadTime("The opening time", form.Get("opens"))
	t.Due, faults[2] = c.ReadTime("The due time", form.Get("due"))
	t.Attempts, faults[3] = wholeNumber(r, "attempts", "The number of attempts")
	t.LateDays, faults[4] = wholeNumber(r, "late-days", "The number of late days")
	t.LatePenalty, faults[5] = wholeNumber(r, "late-penalty", "The late penalty")
	t.CountsLast, t.Feedback, t.Solutions = form.Get("counts") == "last", course.Release(form.Get("feedback")), course.Release(form.Get("solutions"))
	if t.Attempts == 0 && faults[3] == nil && strings.TrimSpace(form.Get("attempts")) != "" {
		t.Attempts = -1 // a typed 0 must not mean no limit
	}
	if err := errors.Join(faults...); err != nil {
		return title, t, fault.New(fault.Invalid, "%v", err)
	}
	return title, t, t.Validate()
}

func termsPage(seat course.Seat, a course.Assignment) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		if !form.Has("title") && a.ID != "" {
			form.Values = termsForm(seat.Course, a)
		}
		return templates.Terms(view.Terms{Form: form, Seat: seat, Assignment: a}), nil
	}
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
	if a.Title, a.Terms, err = readTerms(r, seat.Course); err == nil {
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
