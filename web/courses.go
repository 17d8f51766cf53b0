package web

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (s *server) addCourses(r chi.Router) {
	r.Get("/teach", s.handle(func(w http.ResponseWriter, r *http.Request) error {
		return render(w, r, http.StatusOK, templates.Teach())
	}))
	r.Get(coursesPath, s.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		return show(w, r)(s.coursesPage(r, user)(view.Form{}))
	}))
	r.Post(coursesPath, s.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		seat, err := s.addCourse(r, user)
		if err != nil {
			return showAgain(w, r, err, s.coursesPage(r, user))
		}
		return seeOther(w, r, view.CoursePath(seat.Course))
	}))
	r.Get("/courses/{course}", s.inCourse(s.showCourse))
	r.Get("/courses/{course}/settings", s.runningCourse(func(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
		return show(w, r)(courseSettingsPage(seat)(view.Form{}))
	}))
	r.Post("/courses/{course}/settings", s.runningCourse(s.changeCourse))
	r.Post("/courses/{course}/delete", s.runningCourse(s.deleteCourse))
}

func (s *server) coursesPage(r *http.Request, user account.User) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		seats, err := s.store.Seats(r.Context(), user)
		return templates.Courses(view.Courses{Form: form, User: user, Seats: seats}), err
	}
}

func courseDetails(r *http.Request) (title, zone string, err error) {
	if title, err = account.CleanName("The course’s title", r.PostForm.Get("course-title")); err == nil {
		zone, err = course.CleanZone(r.PostForm.Get("zone"))
	}
	return title, zone, err
}

func (s *server) addCourse(r *http.Request, user account.User) (course.Seat, error) {
	title, zone, err := courseDetails(r)
	if err != nil {
		return course.Seat{}, err
	}
	if seat, err := s.namesake(r.Context(), user, title, zone); seat.ID != "" || err != nil {
		return seat, err
	}
	seat, err := s.store.AddCourse(r.Context(), user, title, zone)
	if err != nil {
		return seat, err
	}
	return seat, s.store.SetJoining(r.Context(), seat, true)
}

// namesake returns the course that the same form has made already, as after a reload. Last
// term's course of that title is refused instead, so that its class is not set new homework.
func (s *server) namesake(ctx context.Context, user account.User, title, zone string) (course.Seat, error) {
	seats, err := s.store.Seats(ctx, user)
	k := slices.IndexFunc(seats, func(seat course.Seat) bool { return seat.Runs() && seat.Course.Title == title })
	if k < 0 {
		return course.Seat{}, err
	}
	assignments, err := s.store.Assignments(ctx, seats[k])
	if len(assignments) > 0 || seats[k].Course.Zone != zone {
		return course.Seat{}, fault.New(fault.Conflict, "You already run a course called “%s”. Give the new one another title, such as with its term.", title)
	}
	return seats[k], err
}

// joinLink is empty while joining is off, and for all but the instructors.
func (s *server) joinLink(r *http.Request, seat course.Seat) string {
	if seat.Course.JoinCode == "" || !seat.Runs() {
		return ""
	}
	return s.publicURL(r, "/join/"+seat.Course.JoinCode)
}

func (s *server) showCourse(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	ctx, page := r.Context(), view.Course{Seat: seat, Now: time.Now(), JoinLink: s.joinLink(r, seat)}
	assignments, err := s.store.Assignments(ctx, seat)
	if err != nil {
		return err
	}
	var handedIn map[string]int
	if seat.Grades() {
		if page.Students, handedIn, err = s.store.HandedIn(ctx, seat); err != nil {
			return err
		}
	}
	for _, a := range assignments {
		listed := view.Listed{Assignment: a, HandedIn: handedIn[a.ID]}
		if !seat.Grades() {
			if listed.Work, err = s.store.Work(ctx, seat, a.ID, seat.ID); err != nil {
				return err
			}
		}
		page.Assignments = append(page.Assignments, listed)
	}
	return render(w, r, http.StatusOK, templates.Course(page))
}

func courseSettingsPage(seat course.Seat) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		if !form.Has("zone") {
			form.Values = url.Values{"course-title": {seat.Course.Title}, "zone": {seat.Course.Zone}, "sure": {form.Get("sure")}}
		}
		return templates.CourseSettings(view.CourseSettings{Form: form, Seat: seat}), nil
	}
}

func (s *server) changeCourse(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	title, zone, err := courseDetails(r)
	if err == nil {
		err = s.store.ChangeCourse(r.Context(), seat, title, zone)
	}
	if err != nil {
		return showAgain(w, r, err, courseSettingsPage(seat))
	}
	return seeOther(w, r, view.CoursePath(seat.Course))
}

func (s *server) deleteCourse(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	if typed, _ := account.CleanName("", r.PostForm.Get("sure")); typed != seat.Course.Title {
		return showAgain(w, r, fault.New(fault.Invalid, "Nothing was deleted, because what you typed is not the course’s title."), courseSettingsPage(seat))
	}
	if err := s.store.DeleteCourse(r.Context(), seat); err != nil {
		return err
	}
	return seeOther(w, r, coursesPath)
}
