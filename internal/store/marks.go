package store

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/pedagogy/grade"
)

// addMark changes nothing if the submission has a mark of that revision, or is gone.
func (t tx) addMark(submissionID string, m course.Mark) error {
	needless := errors.New("marked already")
	err := t.change(needless, `UPDATE submissions SET marked_revision = $2 WHERE id = $1 AND marked_revision < $2`, submissionID, m.Revision)
	if errors.Is(err, needless) {
		return nil
	}
	return errors.Join(err, t.exec(`INSERT INTO marks (submission_id, revision, made_at, summary, result) VALUES ($1, $2, $3, $4, $5)`,
		submissionID, m.Revision, millis(m.Made), asJSON{summary(m.Result)}, asJSON{m.Result}))
}

// summary is what a list of the whole class needs of a result.
func summary(r grade.Result) grade.Result {
	r.Warnings, r.Questions = nil, slices.Clone(r.Questions)
	for k, q := range r.Questions {
		r.Questions[k].Feedback, r.Questions[k].Findings = "", nil
		for _, f := range q.Findings {
			if f.Code != "" {
				r.Questions[k].Findings = append(r.Questions[k].Findings, grade.Finding{Code: f.Code, Cause: f.Cause, Step: f.Step, Lost: f.Lost})
			}
		}
	}
	return r
}

// Unmarked is a submission that has no mark under its exercise's latest revision.
type Unmarked struct {
	id, assignmentID, memberID string
	Revision                   int
	Exercise, StudentID, Text  string
}

// Unmarked returns some of the submissions, of all courses, that wait to be marked.
func (s *Store) Unmarked(ctx context.Context, most int) ([]Unmarked, error) {
	return readAll(ctx, s, func(u *Unmarked) []any {
		return []any{&u.id, &u.assignmentID, &u.memberID, &u.Revision, &u.Exercise, &u.StudentID, &u.Text}
	}, `SELECT s.id, a.id, m.id, a.revision, e.text, m.student_id, s.text FROM assignments a
		CROSS JOIN submissions s JOIN exercises e ON e.assignment_id = a.id AND e.revision = a.revision JOIN members m ON m.id = s.member_id
		WHERE s.assignment_id = a.id AND s.marked_revision < a.revision LIMIT $1`, most)
}

// AddMark adds a mark to a submission's history. If two replicas mark it, the first counts.
func (s *Store) AddMark(ctx context.Context, u Unmarked, result grade.Result) error {
	return s.write(ctx, func(t tx) error {
		if err := t.touchWork(u.assignmentID, u.memberID); err != nil {
			return err
		}
		return t.addMark(u.id, course.Mark{Revision: u.Revision, Made: time.Now(), Result: result})
	})
}

// Override records a score or a comment, or both, for one question of an attempt, from o's Question, Score and Comment.
func (s *Store) Override(ctx context.Context, by course.Seat, assignmentID, memberID string, attempt int, o course.Override) error {
	if err := by.MustGrade(); err != nil {
		return err
	}
	o.Comment = strings.TrimSpace(o.Comment)
	if length := utf8.RuneCountInString(o.Comment); length > course.LongestComment {
		return fault.New(fault.Invalid, "The comment has %d characters, and the limit is %d.", length, course.LongestComment)
	}
	return s.write(ctx, func(t tx) error {
		student, err := t.student(by, assignmentID, memberID)
		if err != nil {
			return err
		}
		if err := t.touchWork(assignmentID, memberID); err != nil {
			return err
		}
		w, err := t.work(assignmentID, student, inBrief)
		if err != nil {
			return err
		}
		if attempt < 1 || attempt > len(w.Submissions) {
			return fault.ErrNotFound
		}
		submission := w.Submissions[attempt-1]
		mark, _ := submission.Mark()
		at := slices.IndexFunc(mark.Result.Questions, func(q grade.Question) bool { return q.ID == o.Question })
		if at < 0 {
			return fault.New(fault.Conflict, "This attempt has no mark for that question to change.")
		}
		if most := mark.Result.Questions[at].MaxScore; o.Score != nil && (math.IsNaN(*o.Score) || *o.Score < 0 || *o.Score > most) {
			return fault.New(fault.Invalid, "The mark must be from 0 to %v.", most)
		}
		return t.exec(`INSERT INTO overrides (submission_id, position, question, score, comment, made_by, made_at) VALUES ($1, $2, $3, $4, $5, $6, $7)`,
			submission.ID, len(submission.Overrides)+1, o.Question, o.Score, o.Comment, by.Name, millis(time.Now()))
	})
}
