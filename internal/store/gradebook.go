package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/course"
)

// EarlierMarks returns to the staff, by the id of its submission, the last mark made
// before a revision of the exercise. Like Works, it leaves out the sentences of feedback.
func (s *Store) EarlierMarks(ctx context.Context, by course.Seat, assignmentID string, revision int) (map[string]course.Mark, error) {
	if err := by.MustGrade(); err != nil {
		return nil, err
	}
	rows, err := readAll(ctx, s, func(r *owned[course.Mark]) []any {
		return []any{&r.owner, &r.value.Revision, asTime{&r.value.Made}, asJSON{&r.value.Result}}
	}, `SELECT s.id, k.revision, k.made_at, k.summary FROM assignments a JOIN submissions s ON s.assignment_id = a.id JOIN marks k ON k.submission_id = s.id
		WHERE a.course_id = $1 AND a.id = $2 AND k.revision = (SELECT MAX(revision) FROM marks WHERE submission_id = s.id AND revision < $3)`,
		by.Course.ID, assignmentID, revision)
	marks := make(map[string]course.Mark, len(rows))
	for _, r := range rows {
		marks[r.owner] = r.value
	}
	return marks, err
}

// EachWork passes the staff every student's work on an assignment in full, in the order of their ids.
// It holds only a few students' work at a time, all read from one state. visit must not call the store.
func (s *Store) EachWork(ctx context.Context, by course.Seat, assignmentID string, visit func(course.Work) error) error {
	const together = 50
	if err := by.MustGrade(); err != nil {
		return err
	}
	return s.read(ctx, func(t tx) error {
		if err := t.checkAssignment(by, assignmentID); err != nil {
			return err
		}
		members, err := t.members(by.Course.ID)
		if err != nil {
			return err
		}
		students := slices.DeleteFunc(members, func(m course.Member) bool { return m.Role != course.Student })
		for batch := range slices.Chunk(students, together) {
			works, err := t.fullWorks(assignmentID, batch)
			if err != nil {
				return err
			}
			for _, w := range works {
				if err := visit(w); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (t tx) fullWorks(assignmentID string, students []course.Member) ([]course.Work, error) {
	works, places, args := make([]course.Work, len(students)), make([]string, len(students)), []any{assignmentID}
	for k, m := range students {
		works[k].Student, places[k], args = m, fmt.Sprintf("$%d", k+2), append(args, m.ID)
	}
	return works, t.fill(works, inFull, `assignment_id = $1 AND member_id IN (`+strings.Join(places, ", ")+`)`, args...)
}

// Revisions returns to an instructor every revision of an assignment's exercise, oldest first.
func (s *Store) Revisions(ctx context.Context, by course.Seat, assignmentID string) ([]course.Revision, error) {
	if err := by.MustRun(); err != nil {
		return nil, err
	}
	return readAll(ctx, s, func(r *course.Revision) []any { return []any{&r.Number, asTime{&r.Made}, &r.Points, &r.Text} },
		`SELECT e.revision, e.created_at, e.points, e.text FROM exercises e JOIN assignments a ON a.id = e.assignment_id
		WHERE a.course_id = $1 AND a.id = $2 ORDER BY e.revision`, by.Course.ID, assignmentID)
}
