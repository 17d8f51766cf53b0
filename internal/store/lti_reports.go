package store

import (
	"context"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/lti/delivery"
)

// DeliveryReport returns to the staff what has been sent to platforms, and what has not.
func (s *Store) DeliveryReport(ctx context.Context, by course.Seat) (r delivery.Report, err error) {
	if err := by.MustGrade(); err != nil {
		return r, err
	}
	err = s.read(ctx, func(t tx) error {
		if r.Connections, err = all(t, func(c *delivery.Connection) []any { return []any{&c.ID, &c.Title, &c.Platform, &c.Removed} },
			`SELECT x.id, x.title, p.name, p.removed FROM lti_contexts x JOIN lti_platforms p ON p.id = x.platform_id WHERE x.course_id = $1 ORDER BY x.title, x.id`,
			by.Course.ID); err != nil || len(r.Connections) == 0 {
			return err
		}
		if r.Columns, err = t.columns(by.Course.ID); err != nil {
			return err
		}
		if r.Failures, err = all(t, func(f *delivery.Failure) []any {
			return []any{&f.Student.StudentID, &f.Student.Name, &f.Assignment, &f.Problem, &f.Tries, asTime{&f.Next}}
		}, `SELECT m.student_id, m.name, a.title, d.problem, d.tries, d.wait_until FROM assignments a JOIN lti_links l ON l.assignment_id = a.id
			JOIN lti_deliveries d ON d.link_id = l.id JOIN members m ON m.id = d.member_id
			WHERE a.course_id = $1 AND d.problem <> '' ORDER BY d.problem, a.created_at, m.student_key LIMIT $2`, by.Course.ID, delivery.ShownFailures); err != nil {
			return err
		}
		r.Outsiders, err = all(t, memberFields, `SELECT `+memberColumns+` FROM members m WHERE m.course_id = $1
			AND EXISTS (SELECT 1 FROM works w WHERE w.member_id = m.id AND `+hasHandedIn+`)
			AND NOT EXISTS (SELECT 1 FROM lti_students s WHERE s.member_id = m.id) ORDER BY m.student_key`, by.Course.ID)
		return err
	})
	return r, err
}

const hasHandedIn = `EXISTS (SELECT 1 FROM submissions u WHERE u.assignment_id = w.assignment_id AND u.member_id = w.member_id)`

func (t tx) columns(courseID string) ([]delivery.Column, error) {
	return all(t, func(c *delivery.Column) []any {
		return []any{&c.LinkID, &c.ConnectionID, &c.AssignmentID, &c.Title, &c.Graded, &c.Sent, &c.Held, &c.Waiting, &c.Failed}
	}, `SELECT k.id, k.context_id, k.assignment_id, k.title, k.line_item <> '',
			COUNT(*) FILTER (WHERE state = 'sent'), COUNT(*) FILTER (WHERE state = 'held'),
			COUNT(*) FILTER (WHERE state = 'waiting'), COUNT(*) FILTER (WHERE state = 'failed')
		FROM lti_links k JOIN lti_contexts c ON c.id = k.context_id LEFT JOIN (
			SELECT l.id AS link_id, CASE
				WHEN d.problem <> '' THEN 'failed'
				WHEN d.link_id IS NULL OR d.version <> w.version OR d.release_at BETWEEN 1 AND $2 THEN 'waiting'
				WHEN d.given IS NULL THEN 'held' ELSE 'sent' END AS state`+fromDeliveries+`AND x.course_id = $1 AND `+hasHandedIn+`
		) marks ON marks.link_id = k.id
		WHERE c.course_id = $1 GROUP BY k.id ORDER BY k.title, k.id`, courseID, millis(time.Now()))
}

// Backlogs returns to an administrator what platforms have not taken, without students or marks.
func (s *Store) Backlogs(ctx context.Context, by account.User) ([]delivery.Backlog, error) {
	if err := MustAdminister(by); err != nil {
		return nil, err
	}
	return readAll(ctx, s, func(b *delivery.Backlog) []any { return []any{&b.Platform, &b.Course, &b.Problem, &b.Marks} },
		`SELECT p.name, x.title, d.problem, COUNT(*)`+fromDeliveries+`AND d.problem <> ''
		GROUP BY p.name, x.id, x.title, d.problem ORDER BY COUNT(*) DESC, x.id LIMIT $1`, delivery.ShownFailures)
}
