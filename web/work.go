package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/sheet"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
	"pivotlab/templates"
)

func (s *server) addWork(r chi.Router) {
	r.Get("/assignments/{assignment}", s.inAssignment(s.showHomework))
	r.Post("/assignments/{assignment}", s.inAssignment(s.takeHomework))
	r.Get("/assignments/{assignment}/draft", s.inAssignment(s.showDraft))
	r.Post("/assignments/{assignment}/draft", s.inAssignment(s.takeDraft))
	r.Get("/assignments/{assignment}/attempts/{attempt}", s.inAssignment(s.showAttempt))
}

// homework is one student's assignment while a page of it is made.
type homework struct {
	view.Homework
	paper *sheet.Paper // nil until the assignment opens
}

var errNoVariant = fault.New(fault.Conflict, "Your problem could not be made, because of a fault in the exercise. Please tell your instructor.")

func (s *server) openPaper(ctx context.Context, seat course.Seat, a course.Assignment, student string) (*sheet.Paper, error) {
	return s.paperOf(ctx, workTime, seat, a, course.Work{Student: course.Member{StudentID: student}})
}

// paperOf returns a student's paper. A fault in the exercise is told only to the staff, as its words may give an answer away.
func (s *server) paperOf(ctx context.Context, limit time.Duration, seat course.Seat, a course.Assignment, work course.Work) (paper *sheet.Paper, err error) {
	err = s.workWithin(ctx, limit, func(ctx context.Context) error {
		grader, err := s.graders.For(ctx, a.Exercise)
		if err == nil {
			paper, err = sheet.Reopen(ctx, grader, work.Student.StudentID, work.Shortcut)
		}
		return err
	})
	if errors.As(err, new(*format.Error)) && !seat.Grades() {
		err = errNoVariant
	}
	return paper, err
}

func (s *server) ownHomework(ctx context.Context, limit time.Duration, seat course.Seat, a course.Assignment) (h homework, err error) {
	h.Homework = view.Homework{Seat: seat, Assignment: a, Now: time.Now(), Form: account.NewSecret()}
	if h.Work, err = s.store.Work(ctx, seat, a.ID, seat.ID); err != nil || a.Exercise == "" {
		return h, err
	}
	h.Version = h.Work.Draft.Version
	h.paper, err = s.paperOf(ctx, limit, seat, a, h.Work)
	return h, err
}

// showHomework shows the form or, once no more work is taken, the attempt that counts.
func (s *server) showHomework(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	if seat.Grades() {
		return s.previewHomework(w, r, seat, a)
	}
	h, err := s.ownHomework(r.Context(), workTime, seat, a)
	switch attempts := h.Work.Submissions; {
	case err != nil:
		return err
	case h.paper == nil:
	case h.Refusal() == "":
		h.Sheet = h.paper.Form(h.Work.Draft.Fields, "")
		s.keepShortcut(r, h)
	case len(attempts) == 0:
		return s.showHandedIn(w, r, h, nil)
	default:
		shown := attempts[len(attempts)-1]
		if counted, _, marked := a.Standing(h.Work); marked && h.ShowsMarks() {
			shown = counted
		}
		return s.showHandedIn(w, r, h, &shown)
	}
	return render(w, r, http.StatusOK, templates.Homework(h.Homework))
}

// keepShortcut lets any replica, or this one after a restart, take the hand-in without searching for the variant.
func (s *server) keepShortcut(r *http.Request, h homework) {
	if shortcut := h.paper.Shortcut(); shortcut != h.Work.Shortcut {
		if err := s.store.SaveShortcut(r.Context(), h.Seat, h.Assignment.ID, shortcut); err != nil {
			_ = s.noted(r, err) // the form works without it
		}
	}
}

func (s *server) showAttempt(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	h, err := s.ownHomework(r.Context(), workTime, seat, a)
	attempt, _ := strconv.Atoi(pathKey(r, "attempt"))
	if attempt < 1 || attempt > len(h.Work.Submissions) || err == nil && h.paper == nil {
		return cmp.Or[error](err, fault.ErrNotFound)
	}
	if h.IsRepeat = r.Form.Has("repeat"); err == nil {
		err = s.showHandedIn(w, r, h, &h.Work.Submissions[attempt-1])
	}
	// This page is the receipt, and a rush at a deadline must leave no doubt.
	if err != nil && failureOf(err).status == http.StatusServiceUnavailable {
		return failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
			"Attempt %d is handed in. The server is too busy to show it just now, so reload this page in a minute.", attempt)}
	}
	return err
}

func (s *server) showDraft(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	h, err := s.ownHomework(r.Context(), workTime, seat, a)
	if err != nil {
		return err
	}
	if h.paper == nil {
		return fault.ErrNotFound
	}
	return s.showHandedIn(w, r, h, nil)
}

// showHandedIn shows an attempt, or with nil the draft, to be read. It is the one place where marks and solutions reach a student's sheet.
func (s *server) showHandedIn(w http.ResponseWriter, r *http.Request, h homework, attempt *course.Submission) error {
	h.Shown = attempt
	if err := s.work(r.Context(), func(ctx context.Context) error {
		if attempt == nil {
			h.Sheet = h.paper.Marked(h.Work.Draft.Fields, grade.Result{}, sheet.Unmarked)
		} else {
			h.Sheet = h.marked(ctx, *attempt)
		}
		if h.ShowsSolutions() {
			h.paper.Solve(ctx, &h.Sheet)
		}
		return ctx.Err()
	}); err != nil {
		return err
	}
	return render(w, r, http.StatusOK, templates.Homework(h.Homework))
}

func (h homework) marked(ctx context.Context, attempt course.Submission) sheet.Page {
	mark, isMarked := attempt.Mark()
	detail := sheet.Unmarked
	switch {
	case isMarked && h.ShowsSolutions():
		detail, mark.Result = sheet.Explained, h.paper.Restored(ctx, attempt.Text, mark.Result)
	case isMarked && h.ShowsMarks():
		detail = sheet.Named
	}
	page := h.paper.Marked(attempt.Fields, mark.Result, detail)
	if h.ShowsMarks() {
		gradebook.ShowOverrides(page, attempt)
	}
	return page
}
