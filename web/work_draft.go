package web

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
)

// keepDraft saves what was sent, and returns the stored draft. With store.ErrNewerDraft, that is the other one.
func (s *server) keepDraft(ctx context.Context, seat course.Seat, a course.Assignment, sent sentWork) (course.Draft, error) {
	if err := sent.checkSize(); err != nil {
		return course.Draft{}, err
	}
	version, err := s.store.SaveDraft(ctx, seat, a.ID, sent.Fields, sent.version)
	if !errors.Is(err, store.ErrNewerDraft) {
		return course.Draft{Fields: sent.Fields, Saved: time.Now(), Version: version}, err
	}
	work, readErr := s.store.Work(ctx, seat, a.ID, seat.ID)
	if readErr != nil || maps.Equal(work.Draft.Fields, course.Fields(sent.Fields)) {
		return work.Draft, readErr
	}
	return work.Draft, err
}

// takeDraft is the script's way to save.
func (s *server) takeDraft(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	var reply struct {
		Version int64 `json:"version"`
		// Stored is the other draft, if one stands in the way.
		Stored course.Fields `json:"stored,omitzero"`
		// Message is why the draft was refused, or something to know though it was saved.
		Message string `json:"message,omitempty"`
	}
	var draft course.Draft
	sent, err := readSentWork(r, seat, a)
	if err == nil {
		draft, err = s.keepDraft(r.Context(), seat, a, sent)
	}
	status := http.StatusOK
	switch reply.Version = draft.Version; {
	case err != nil:
		f := s.noted(r, err)
		if status, reply.Message = f.status, f.message; errors.Is(err, store.ErrNewerDraft) {
			reply.Stored = course.Fields{}
			maps.Copy(reply.Stored, draft.Fields)
		}
	case sent.isOutdated:
		reply.Message = errOutdated.Error() + " Reload it."
	case a.Accepts(course.Work{}, sent.received) != nil: // then an extension decides
		if work, err := s.store.Work(r.Context(), seat, a.ID, seat.ID); err == nil {
			reply.Message = view.Homework{Assignment: a, Work: work, Now: sent.received}.Refusal()
		}
	}
	return writeJSON(w, status, "application/json", reply)
}
