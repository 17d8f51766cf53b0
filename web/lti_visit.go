package web

// What an instructor who came from a platform chooses: the course, and then the assignment.

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/a-h/templ"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

type visitHandler func(http.ResponseWriter, *http.Request, store.Visit) error

// inVisit is signedIn for a route with {visit}.
func (t *ltiTool) inVisit(handler visitHandler) http.HandlerFunc {
	return t.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		v, err := t.store.Visit(r.Context(), user, pathKey(r, "visit"))
		if err != nil {
			return err
		}
		return handler(w, r, v)
	})
}

// inConnectedVisit is inVisit for the steps that come after the course is chosen.
func (t *ltiTool) inConnectedVisit(handler visitHandler) http.HandlerFunc {
	return t.inVisit(func(w http.ResponseWriter, r *http.Request, v store.Visit) error {
		if !v.Seat.Runs() {
			return seeOther(w, r, view.LTIVisitPath(v.ID))
		}
		return handler(w, r, v)
	})
}

func (t *ltiTool) showVisit(w http.ResponseWriter, r *http.Request, v store.Visit) error {
	if v.Seat.Runs() {
		return show(w, r)(t.pickPage(r, v)(view.Form{}))
	}
	return show(w, r)(ltiConnectPage(v)(view.Form{}))
}

func ltiChoice(v store.Visit, form view.Form) view.LTIChoice {
	return view.LTIChoice{Form: form, Path: view.LTIVisitPath(v.ID), Platform: v.Platform.Name, Launch: v.Launch, Seat: v.Seat}
}

func ltiConnectPage(v store.Visit) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		if !form.Has("zone") {
			zone, _ := course.CleanZone(v.Launch.Zone) // without one, the browser's is offered
			form.Values = url.Values{"course-title": {v.Launch.ContextTitle}, "zone": {zone}, "code": {form.Get("code")}}
		}
		return templates.LTIConnect(ltiChoice(v, form)), nil
	}
}

func (t *ltiTool) connectCourse(w http.ResponseWriter, r *http.Request, v store.Visit) error {
	if v.Seat.Runs() { // a second click
		return seeOther(w, r, view.LTIVisitPath(v.ID))
	}
	var arrival store.Arrival
	title, zone, err := courseDetails(r)
	if r.PostForm.Has("code") {
		arrival, err = t.store.ConnectCourse(r.Context(), v, r.PostForm.Get("code"))
	} else if err == nil {
		arrival, err = t.store.StartCourse(r.Context(), v, title, zone)
	}
	if err != nil {
		return showAgain(w, r, err, ltiConnectPage(v))
	}
	return seeOther(w, r, ltiDestination(arrival))
}

func (t *ltiTool) pickPage(r *http.Request, v store.Visit) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (_ templ.Component, err error) {
		page := ltiChoice(v, form)
		if page.Assignments, err = t.store.Assignments(r.Context(), v.Seat); err != nil {
			return nil, err
		}
		page.Sources, err = t.sources(r.Context(), v)
		return templates.LTIPick(page), err
	}
}

func ltiTermsPage(v store.Visit) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		return templates.LTITerms(ltiChoice(v, form)), nil
	}
}

// chooseExercise asks for the terms of a new assignment.
func (t *ltiTool) chooseExercise(w http.ResponseWriter, r *http.Request, v store.Visit) error {
	a, err := t.chosenExercise(r, v)
	if err != nil {
		return showAgain(w, r, err, t.pickPage(r, v))
	}
	today := time.Now().In(v.Seat.Course.Location())
	a.Title, a.Opens = cmp.Or(a.Title, "Homework"), time.Time{}
	a.Due = time.Date(today.Year(), today.Month(), today.Day()+7, 23, 59, 0, 0, today.Location())
	form := termsForm(v.Seat.Course, a)
	form.Set("exercise", packExercise(a.Exercise))
	form.Set("key", account.NewSecret())
	return show(w, r)(ltiTermsPage(v)(view.Form{Values: form}))
}

// makeAssignment sets the exercise that the form of terms carries, and links to it.
func (t *ltiTool) makeAssignment(w http.ResponseWriter, r *http.Request, v store.Visit) error {
	e, text, err := t.postedExercise(r)
	if err != nil {
		return err
	}
	// The id comes from the form's key, so that a double click sets it once.
	a := course.Assignment{ID: account.Digest(v.Seat.ID + cmp.Or(r.PostForm.Get("key"), account.NewSecret()))[:26], Exercise: text, Points: e.Points().Float()}
	if a.Title, a.Terms, err = readTerms(r, v.Seat.Course); err == nil {
		_, err = t.store.AddAssignment(r.Context(), v.Seat, a)
	}
	if err == nil {
		err = t.store.ChangeAssignment(r.Context(), v.Seat, a) // after Back, the form may say something new
	}
	if err != nil {
		return showAgain(w, r, err, ltiTermsPage(v))
	}
	return t.linkTo(w, r, v, a)
}

// chooseAssignment links to an assignment that is set already, or to none.
func (t *ltiTool) chooseAssignment(w http.ResponseWriter, r *http.Request, v store.Visit) error {
	if r.PostForm.Has("cancel") && v.Launch.Picking != nil {
		return t.returnLinks(w, r, v)
	}
	assignments, err := t.store.Assignments(r.Context(), v.Seat)
	if err != nil {
		return err
	}
	for _, a := range assignments {
		if a.ID == r.PostForm.Get("assignment") {
			return t.linkTo(w, r, v, a)
		}
	}
	return showAgain(w, r, fault.New(fault.Invalid, "Choose one of this course’s assignments."), t.pickPage(r, v))
}

func (t *ltiTool) linkTo(w http.ResponseWriter, r *http.Request, v store.Visit, a course.Assignment) error {
	if v.Launch.Picking != nil {
		return t.returnLinks(w, r, v, lti.Item{Assignment: a.ID, Title: a.Title, Points: a.Points, Due: a.Due})
	}
	if err := t.store.PointLink(r.Context(), v, a.ID); err != nil {
		return err
	}
	return seeOther(w, r, view.AssignmentPath(a))
}

// returnLinks answers a deep-linking request, with the one page whose form may go to the platform.
func (t *ltiTool) returnLinks(w http.ResponseWriter, r *http.Request, v store.Visit, items ...lti.Item) error {
	key, err := t.store.SigningKey(r.Context())
	if err != nil {
		return err
	}
	token, err := key.LinkResponse(v.Platform, v.Launch, t.addresses(r).Launch, time.Now(), items...)
	if err != nil {
		return err
	}
	w.Header().Set(policyHeader, strings.Replace(w.Header().Get(policyHeader), "form-action 'self'", "form-action "+ltiOrigins(v.Platform), 1))
	return render(w, r, http.StatusOK, templates.LTIReturn(view.LTIReturn{Platform: v.Platform.Name, Address: v.Launch.Picking.ReturnURL, Token: token}))
}
