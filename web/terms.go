package web

// The form of an assignment's terms.

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

// usualTerms are what a new assignment's form starts with.
func usualTerms(c course.Course) course.Terms {
	year, month, day := time.Now().In(c.Location()).Date()
	return course.Terms{
		Due:      time.Date(year, month, day+7, 23, 59, 0, 0, c.Location()),
		Attempts: 3, LatePenalty: 10, Feedback: course.AtOnce, Solutions: course.AfterClose,
	}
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
