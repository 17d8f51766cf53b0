package store

import (
	"context"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

// detail is how much of a student's work is read.
type detail bool

const (
	// inBrief leaves out drafts, answers, earlier marks and the sentences of feedback.
	inBrief detail = false
	inFull  detail = true
)

func (d detail) choose(full, brief string) string {
	if d == inFull {
		return full
	}
	return brief
}

// Work returns all of one student's work on an assignment, to them or to the staff.
// It holds marks whatever the terms say: Assignment.ShowsFeedback decides what a student is shown.
func (s *Store) Work(ctx context.Context, by course.Seat, assignmentID, memberID string) (w course.Work, err error) {
	err = s.read(ctx, func(t tx) error {
		student, err := t.student(by, assignmentID, memberID)
		if err == nil {
			w, err = t.work(assignmentID, student, inFull)
		}
		return err
	})
	return w, err
}

// Works returns to the staff every student's work on an assignment, in the order of their ids. It leaves
// out the drafts' and submissions' answers, all marks but the latest, and the sentences and cells of feedback.
func (s *Store) Works(ctx context.Context, by course.Seat, assignmentID string) (works []course.Work, err error) {
	if err := by.MustGrade(); err != nil {
		return nil, err
	}
	err = s.read(ctx, func(t tx) error {
		if err := t.checkAssignment(by, assignmentID); err != nil {
			return err
		}
		members, err := t.members(by.Course.ID)
		if err != nil {
			return err
		}
		for _, m := range members {
			if m.Role == course.Student {
				works = append(works, course.Work{Student: m})
			}
		}
		return t.fill(works, inBrief, `assignment_id = $1`, assignmentID)
	})
	return works, err
}

func (t tx) checkAssignment(by course.Seat, assignmentID string) error {
	_, err := one(t, single[string], `SELECT id FROM assignments WHERE course_id = $1 AND id = $2`, by.Course.ID, assignmentID)
	return err
}

// student checks that a seat may read a student's work on an assignment.
func (t tx) student(by course.Seat, assignmentID, memberID string) (course.Member, error) {
	m, err := t.member(by, memberID)
	if err != nil {
		return m, err
	}
	if m.Role != course.Student {
		return m, fault.ErrNotFound
	}
	return m, t.checkAssignment(by, assignmentID)
}

func (t tx) work(assignmentID string, student course.Member, d detail) (course.Work, error) {
	works := []course.Work{{Student: student}}
	err := t.fill(works, d, `assignment_id = $1 AND member_id = $2`, assignmentID, student.ID)
	return works[0], err
}

// fill reads, in four queries, the rows that a condition on works and submissions picks. Their students must all be in works.
func (t tx) fill(works []course.Work, d detail, where string, args ...any) error {
	byMember := make(map[string]*course.Work, len(works))
	for k := range works {
		byMember[works[k].Student.ID] = &works[k]
	}
	stored, err := all(t, func(w *course.Work) []any {
		return []any{&w.Student.ID, &w.Version, asTime{&w.Extension.Due}, &w.Extension.Attempts, &w.Draft.Version, asTime{&w.Draft.Saved}, asJSON{&w.Draft.Fields}, &w.Shortcut}
	}, `SELECT member_id, version, due_at, extra_attempts, draft_version, draft_saved_at, `+d.choose(`draft, shortcut`, `NULL, ''`)+` FROM works WHERE `+where, args...)
	if err != nil {
		return err
	}
	for _, w := range stored {
		if into := byMember[w.Student.ID]; into != nil {
			w.Student = into.Student
			*into = w
		}
	}
	submissions, err := t.submissions(d, where, args...)
	for _, s := range submissions {
		if into := byMember[s.owner]; into != nil {
			into.Submissions = append(into.Submissions, s.value)
		}
	}
	return err
}

// owned is a row with the key of what it belongs to.
type owned[T any] struct {
	owner string
	value T
}

func (t tx) submissions(d detail, where string, args ...any) ([]owned[course.Submission], error) {
	submissions, err := all(t, func(r *owned[course.Submission]) []any {
		s := &r.value
		return []any{&r.owner, &s.ID, &s.Attempt, asTime{&s.Received}, &s.Revision, asJSON{&s.Fields}, &s.Text}
	}, `SELECT member_id, id, attempt, received_at, revision, `+d.choose(`fields, text`, `NULL, ''`)+` FROM submissions WHERE `+where+` ORDER BY member_id, attempt`, args...)
	if err != nil || len(submissions) == 0 {
		return nil, err
	}
	byID := make(map[string]*course.Submission, len(submissions))
	for k := range submissions {
		byID[submissions[k].value.ID] = &submissions[k].value
	}
	marks, err := all(t, func(r *owned[course.Mark]) []any {
		return []any{&r.owner, &r.value.Revision, asTime{&r.value.Made}, asJSON{&r.value.Result}}
	}, `SELECT s.id, k.revision, k.made_at, `+d.choose(`k.result`, `k.summary`)+` FROM submissions s JOIN marks k ON k.submission_id = s.id
		WHERE `+where+d.choose(` ORDER BY k.revision`, ` AND k.revision = s.marked_revision`), args...)
	if err != nil {
		return nil, err
	}
	for _, m := range marks {
		byID[m.owner].Marks = append(byID[m.owner].Marks, m.value)
	}
	overrides, err := all(t, func(r *owned[course.Override]) []any {
		o := &r.value
		return []any{&r.owner, &o.Question, &o.Score, &o.Comment, &o.By, asTime{&o.Made}}
	}, `SELECT s.id, o.question, o.score, o.comment, o.made_by, o.made_at FROM submissions s JOIN overrides o ON o.submission_id = s.id
		WHERE `+where+` ORDER BY o.position`, args...)
	for _, o := range overrides {
		byID[o.owner].Overrides = append(byID[o.owner].Overrides, o.value)
	}
	return submissions, err
}

// lockWork makes the row of works if need be, and holds it until the transaction ends.
func (t tx) lockWork(assignmentID, memberID string) error {
	return t.exec(`INSERT INTO works (assignment_id, member_id) VALUES ($1, $2)
		ON CONFLICT (assignment_id, member_id) DO UPDATE SET version = works.version`, assignmentID, memberID)
}

// touchWork records that a student's mark may have changed.
func (t tx) touchWork(assignmentID, memberID string) error {
	return t.exec(`UPDATE works SET version = version + 1 WHERE assignment_id = $1 AND member_id = $2`, assignmentID, memberID)
}
