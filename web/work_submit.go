package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"strconv"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/document"
	"pivotlab/internal/fault"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

// sentWork is an answer form as it was posted.
type sentWork struct {
	sheet.Posted
	received time.Time
	form     string
	// version is that of the draft which the form started from.
	version int64
	// isOutdated means that the exercise has been corrected since the form was shown.
	isOutdated bool
}

var (
	errOthersWork = fault.New(fault.Forbidden, "This page was opened by another student, who is no longer signed in here.")
	errWorkTooBig = failure{status: http.StatusRequestEntityTooLarge, message: "The answers are longer than the limit of 256 kB. Shorten them, and try again."}
	errNoTurn     = failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
		"The server was too busy to take your work within the limit of %.0f seconds, so it is not handed in. Please send it again.", handInTime.Seconds())}
	errOutdated = fault.New(fault.Conflict, "The exercise has been corrected since you opened this page.")
)

func readSentWork(r *http.Request, seat course.Seat, a course.Assignment) (sentWork, error) {
	form := r.PostForm
	version, _ := strconv.ParseUint(form.Get("version"), 10, 62) // none stands for no draft
	sent := sentWork{Posted: sheet.Read(form), received: time.Now(), form: form.Get("form"), version: int64(version)}
	sent.isOutdated = form.Has("revision") && form.Get("revision") != strconv.Itoa(a.Revision)
	if form.Has("member") && form.Get("member") != seat.ID {
		return sent, errOthersWork
	}
	return sent, nil
}

func (sent sentWork) checkSize() error {
	size := 0
	for name, text := range sent.Fields {
		size += len(name) + len(text)
	}
	if size > document.MaxBytes {
		return errWorkTooBig
	}
	return nil
}

// takeHomework answers every button of the form. Whatever goes wrong, the form comes back with what was typed.
func (s *server) takeHomework(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	if seat.Grades() {
		return s.previewHomework(w, r, seat, a)
	}
	sent, err := readSentWork(r, seat, a)
	if err != nil {
		return err
	}
	if sent.InPlace && sent.isOutdated {
		return errOutdated
	}
	insists := r.PostForm.Has("anyway")
	handsIn := !sent.Reshaped && (insists || r.PostForm.Get("do") == "submit")
	limit := workTime
	if handsIn {
		limit = handInTime
	}
	h, err := s.ownHomework(r.Context(), limit, seat, a)
	if err != nil || h.paper == nil {
		if !sent.InPlace {
			_, _ = s.keepDraft(r.Context(), seat, a, sent) // there is no form to bring it back in, and the first error is the one to tell
		}
		if handsIn && errors.Is(err, context.DeadlineExceeded) {
			return errNoTurn
		}
		return cmp.Or(err, a.Accepts(h.Work, h.Now), errNoVariant)
	}
	h.Form, h.Version, h.Now = cmp.Or(sent.form, h.Form), sent.version, sent.received
	if !handsIn || !insists || sent.isOutdated {
		h.Sheet = h.paper.Form(sent.Fields, sent.Focus)
	}
	if handsIn && h.Refusal() == "" && (!insists || sent.isOutdated) {
		h.Doubts = h.doubts(sent)
	}
	if handsIn && h.Doubts == nil {
		var path string
		if path, err = s.submitHomework(r.Context(), h, sent); err == nil {
			return seeOther(w, r, path)
		}
		h.Sheet = h.paper.Form(sent.Fields, "")
	}
	if r.PostForm.Get("do") == "overwrite" {
		sent.version = store.AnyDraft
	}
	return s.returnForm(w, r, h, sent, err)
}

// doubts lists what a student should hear before an attempt is spent.
func (h *homework) doubts(sent sentWork) (doubts []sheet.Doubt) {
	if sent.isOutdated {
		doubts = append(doubts, sheet.Doubt{Text: errOutdated.Error() + " Read it again, and check your answers."})
	}
	if draft := h.Work.Draft; draft.Version != sent.version && !maps.Equal(h.paper.Submission(draft.Fields).Fields, h.paper.Submission(sent.Fields).Fields) {
		doubts = append(doubts, sheet.Doubt{Text: "Another tab or device has saved a different draft. Handing in these answers replaces it."})
	}
	if a, e, earlier := h.Assignment, h.Work.Extension, h.Work.Submissions; a.CountsLast && len(earlier) > 0 {
		if penalty := a.Penalty(e, sent.received); penalty > a.Penalty(e, earlier[len(earlier)-1].Received) {
			doubts = append(doubts, sheet.Doubt{Text: fmt.Sprintf("The last attempt counts, and this one loses %d%% for being late. Handing it in may lower your mark.", penalty)})
		}
	}
	return append(doubts, h.Sheet.Review()...)
}

// submitHomework stores an attempt, and returns the path of its receipt.
func (s *server) submitHomework(ctx context.Context, h homework, sent sentWork) (string, error) {
	a, in := h.Assignment, h.paper.Submission(sent.Fields)
	if sent.checkSize() != nil || len(in.Text) > document.MaxBytes {
		return "", errWorkTooBig
	}
	stored, err := s.handIn(ctx, h.Seat, a, sent.form, course.Submission{Received: sent.received, Revision: a.Revision, Fields: sent.Fields, Text: in.Text})
	if stored.Attempt <= len(h.Work.Submissions) {
		return view.AttemptPath(a, stored.Attempt) + "?repeat=yes", err
	}
	return view.AttemptPath(a, stored.Attempt), err
}

// returnForm saves the draft and shows the form again. refusal, if not nil, is why it was not handed in.
func (s *server) returnForm(w http.ResponseWriter, r *http.Request, h homework, sent sentWork, refusal error) error {
	status := http.StatusOK
	if !sent.InPlace { // the script saves by itself
		draft, err := s.keepDraft(r.Context(), h.Seat, h.Assignment, sent)
		if h.Unsaved, h.Clashes = err != nil, errors.Is(err, store.ErrNewerDraft); err == nil {
			h.Work.Draft, h.Version = draft, draft.Version
		} else if h.Clashes {
			status = http.StatusConflict
		} else if refusal == nil {
			f := s.noted(r, err)
			status, h.Fault = f.status, "Not saved. "+f.message
		}
	}
	if refusal != nil {
		f := s.noted(r, refusal)
		status, h.Fault = f.status, "Not handed in. "+f.message
	}
	return render(w, r, status, templates.Homework(h.Homework))
}
