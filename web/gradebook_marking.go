package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/view"
	"pivotlab/solver/format"
	"pivotlab/templates"
)

func (s *server) showMarking(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	page, err := s.marking(r, seat, a)
	if err != nil {
		return err
	}
	page.Saved = r.Form.Get("saved")
	return s.renderMarking(w, r, http.StatusOK, page)
}

// marking reads the work that a request names, with any overrides that it posts. It leaves the sheet to renderMarking.
func (s *server) marking(r *http.Request, seat course.Seat, a course.Assignment) (page view.Marking, err error) {
	work, err := s.store.Work(r.Context(), seat, a.ID, pathKey(r, "member"))
	if err != nil {
		return page, err
	}
	now := time.Now()
	page = view.Marking{
		Seat: seat, Assignment: a, Work: work, Entry: gradebook.EntryOf(a, work), History: gradebook.History(work), SeesComments: a.ShowsFeedback(work.Extension, now),
		Extension: view.ExtensionForm{
			Due: seat.Course.Field(work.Extension.Due), Prospect: gradebook.Prospect(seat.Course, a, work, now), Warnings: gradebook.ExtensionWarnings(a, work.Extension, now),
		},
	}
	if work.Extension.Attempts > 0 {
		page.Extension.Attempts = strconv.Itoa(work.Extension.Attempts)
	}
	if page.Showing, err = gradebook.Show(a, work, r.Form.Get("attempt"), r.Form.Get("version")); err == nil && !page.IsPast {
		page.Overrides = gradebook.OverrideForms(page.Attempt, r.PostForm)
	}
	return page, err
}

func (s *server) renderMarking(w http.ResponseWriter, r *http.Request, status int, page view.Marking) error {
	members, err := s.store.Members(r.Context(), page.Seat)
	if err != nil {
		return err
	}
	page.Previous, page.Next = gradebook.Neighbours(members, page.Work.Student.ID)
	exercise, err := s.store.Exercise(r.Context(), page.Seat, page.Assignment.ID, page.Revision)
	if err != nil {
		return err
	}
	err = s.work(r.Context(), func(ctx context.Context) error {
		grader, err := s.graders.For(ctx, exercise)
		if err == nil {
			page.Sheet, err = page.Lay(ctx, grader, page.Work)
		}
		return err
	})
	// Work that the grader cannot cope with is just what a person must be able to read and mark.
	if errors.As(err, new(*format.Error)) || errors.Is(err, context.DeadlineExceeded) {
		page.SheetFault = failureOf(err).message
	} else if err != nil {
		return err
	}
	return render(w, r, status, templates.Marking(page))
}

func (s *server) saveOverrides(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	page, err := s.marking(r, seat, a)
	if err != nil {
		return err
	}
	if !r.Form.Has("attempt") || page.Attempt.Attempt == 0 {
		return badRequest("The form does not say which attempt it marks.")
	}
	student, saved := page.Work.Student, r.PostForm.Get("save")
	changes, err := gradebook.ReadOverrides(page.Overrides, r.PostForm)
	for _, o := range changes {
		if err = s.store.Override(r.Context(), seat, a.ID, student.ID, page.Attempt.Attempt, o); err != nil {
			break
		}
		saved = o.Question
	}
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		page.OverrideFault = refusal.Message
		return s.renderMarking(w, r, failureOf(err).status, page)
	} else if err != nil {
		return err
	}
	return seeOther(w, r, view.MarkingAttemptPath(a, student, page.Attempt.Attempt)+"&saved="+url.QueryEscape(saved)+"#override-"+url.PathEscape(saved))
}

func (s *server) saveExtension(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	if err := seat.MustRun(); err != nil {
		return err
	}
	page, err := s.marking(r, seat, a)
	if err != nil {
		return err
	}
	form := &page.Extension
	form.Due, form.Attempts = r.PostForm.Get("due"), r.PostForm.Get("attempts")
	var extension course.Extension
	if r.PostForm.Get("do") != "remove" {
		extension, err = readExtension(seat.Course, *form)
	}
	if err == nil {
		err = s.store.Extend(r.Context(), seat, a.ID, page.Work.Student.ID, extension)
	}
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		form.Fault = refusal.Message
		return s.renderMarking(w, r, failureOf(err).status, page)
	} else if err != nil {
		return err
	}
	return seeOther(w, r, view.MarkingPath(a, page.Work.Student))
}

func readExtension(c course.Course, form view.ExtensionForm) (e course.Extension, err error) {
	if e.Attempts, err = strconv.Atoi(cmp.Or(strings.TrimSpace(form.Attempts), "0")); err != nil {
		return e, fault.New(fault.Invalid, "The number of extra attempts must be a whole number, or empty.")
	}
	e.Due, err = c.ReadTime("The new due time", form.Due)
	return e, err
}
