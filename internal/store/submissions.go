package store

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

// ErrNewerDraft is SaveDraft's error when the draft has been saved from elsewhere in the meantime.
var ErrNewerDraft = fault.New(fault.Conflict, "This work has been changed in another tab or on another device.")

// AnyDraft as the after of SaveDraft replaces whatever is stored.
const AnyDraft = -1

// ownWork locks a student's own work on an assignment that has opened.
func (t tx) ownWork(by course.Seat, assignmentID string, now time.Time) (course.Assignment, error) {
	if by.Role != course.Student {
		return course.Assignment{}, fault.New(fault.Forbidden, "Only students hand in work.")
	}
	a, err := t.assignment(by.Course.ID, assignmentID)
	if err != nil {
		return a, err
	}
	if !a.HasOpened(now) {
		return a, a.Accepts(course.Work{}, now)
	}
	return a, t.lockWork(assignmentID, by.ID)
}

func (t tx) saveDraft(assignmentID, memberID string, fields course.Fields, after int64) (int64, error) {
	version, err := one(t, single[int64], `UPDATE works SET draft = $3, draft_saved_at = $4, draft_version = draft_version + 1
		WHERE assignment_id = $1 AND member_id = $2 AND ($5 OR draft_version = $6) RETURNING draft_version`,
		assignmentID, memberID, asJSON{fields}, millis(time.Now()), after == AnyDraft, after)
	if errors.Is(err, fault.ErrNotFound) {
		err = ErrNewerDraft
	}
	return version, err
}

// SaveDraft replaces the draft whose version is after, and returns the new version.
// It works past the deadline too, so that nothing typed is lost.
func (s *Store) SaveDraft(ctx context.Context, by course.Seat, assignmentID string, fields course.Fields, after int64) (version int64, err error) {
	err = s.write(ctx, func(t tx) error {
		if _, err = t.ownWork(by, assignmentID, time.Now()); err == nil {
			version, err = t.saveDraft(assignmentID, by.ID, fields, after)
		}
		return err
	})
	return version, err
}

// SaveShortcut sets the Shortcut of a student's own work.
func (s *Store) SaveShortcut(ctx context.Context, by course.Seat, assignmentID, shortcut string) error {
	return s.write(ctx, func(t tx) error {
		if _, err := t.ownWork(by, assignmentID, time.Now()); err != nil {
			return err
		}
		return t.exec(`UPDATE works SET shortcut = $3 WHERE assignment_id = $1 AND member_id = $2`, assignmentID, by.ID, shortcut)
	})
}

// Submit stores an attempt, from the Received, Revision, Fields, Text and any Marks of in, and makes it the draft.
//
// form is any text that tells one showing of the form from another. The same answers from the
// same form, or the same as the latest attempt, are a repeat: Submit then returns the earlier
// attempt, even past the deadline. What it returns has no answers and no sentences of feedback.
func (s *Store) Submit(ctx context.Context, by course.Seat, assignmentID, form string, in course.Submission) (stored course.Submission, err error) {
	fields, err := json.Marshal(in.Fields)
	if err != nil {
		return stored, err
	}
	fingerprint := account.Digest(account.Digest(form) + account.Digest(in.Text) + string(fields))
	err = s.write(ctx, func(t tx) error {
		a, err := t.ownWork(by, assignmentID, in.Received)
		if err != nil {
			return err
		}
		w, err := t.work(a.ID, by.Member, inBrief)
		if err != nil {
			return err
		}
		if len(w.Submissions) > 0 {
			same, err := all(t, single[int], `SELECT attempt FROM submissions WHERE assignment_id = $1 AND member_id = $2
				AND (fingerprint = $3 OR attempt = $4 AND text = $5 AND fields = $6) ORDER BY attempt DESC`,
				a.ID, by.ID, fingerprint, len(w.Submissions), in.Text, string(fields))
			if err != nil {
				return err
			}
			if len(same) > 0 {
				stored = w.Submissions[same[0]-1]
				return nil
			}
		}
		if err := a.Accepts(w, in.Received); err != nil {
			return err
		}
		stored = course.Submission{ID: account.NewSecret(), Attempt: len(w.Submissions) + 1, Received: in.Received, Revision: in.Revision}
		if err := t.exec(`INSERT INTO submissions (id, assignment_id, member_id, attempt, received_at, revision, fingerprint, fields, text)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`,
			stored.ID, a.ID, by.ID, stored.Attempt, millis(in.Received), in.Revision, fingerprint, string(fields), in.Text); err != nil {
			return err
		}
		for _, mark := range in.Marks {
			if err := t.addMark(stored.ID, mark); err != nil {
				return err
			}
		}
		_, err = t.saveDraft(a.ID, by.ID, in.Fields, AnyDraft)
		return errors.Join(err, t.touchWork(a.ID, by.ID))
	})
	return stored, err
}

// Extend gives one student a later due time or more attempts. The zero Extension takes them back.
func (s *Store) Extend(ctx context.Context, by course.Seat, assignmentID, memberID string, e course.Extension) error {
	return s.run(ctx, by, func(t tx) error {
		if _, err := t.student(by, assignmentID, memberID); err != nil {
			return err
		}
		a, err := t.assignment(by.Course.ID, assignmentID)
		switch {
		case err != nil:
			return err
		case e.Attempts < 0 || e.Attempts > course.MostAttempts:
			return fault.New(fault.Invalid, "The number of extra attempts must be from 0 to %d.", course.MostAttempts)
		case !e.Due.IsZero() && a.Due.IsZero():
			return fault.New(fault.Invalid, "This assignment has no due time to extend.")
		case !e.Due.IsZero() && !e.Due.After(a.Due):
			return fault.New(fault.Invalid, "An extension must end after the due time, %s.", by.Course.When(a.Due))
		}
		return errors.Join(t.lockWork(a.ID, memberID),
			t.exec(`UPDATE works SET due_at = $3, extra_attempts = $4, version = version + 1 WHERE assignment_id = $1 AND member_id = $2`,
				a.ID, memberID, millis(e.Due), e.Attempts))
	})
}
