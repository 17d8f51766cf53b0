package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

// DeliveryLease is how long a replica has a mark to itself. If it dies, another takes over after that.
const DeliveryLease = 2 * time.Minute

// DeliveryKey is one student in one link's column.
type DeliveryKey struct{ linkID, memberID string }

// fromDeliveries has a row for each work that belongs in a column. No queue is
// written beside a mark, so none can be missed: the work's version says what is owed.
const fromDeliveries = ` FROM lti_links l JOIN lti_contexts x ON x.id = l.context_id JOIN lti_platforms p ON p.id = x.platform_id
	JOIN works w ON w.assignment_id = l.assignment_id JOIN lti_students s ON s.member_id = w.member_id AND s.context_id = x.id
	LEFT JOIN lti_deliveries d ON d.link_id = l.id AND d.member_id = w.member_id
	WHERE l.line_item <> '' AND NOT p.removed AND w.version > 0 `

// deliveryIsFree holds at the time $1. Tries are a second apart, because their times order the scores.
const deliveryIsFree = `d.wait_until <= $1 AND d.tried_at + 1000 <= $1`

// OwedDeliveries returns some of the marks, of all courses, that may need sending now.
func (s *Store) OwedDeliveries(ctx context.Context, now time.Time, most int) ([]DeliveryKey, error) {
	return readAll(ctx, s, func(k *DeliveryKey) []any { return []any{&k.linkID, &k.memberID} }, `SELECT l.id, w.member_id`+fromDeliveries+`
		AND (d.link_id IS NULL OR `+deliveryIsFree+` AND (d.version <> w.version OR d.tries > 0 OR d.release_at BETWEEN 1 AND $1))
		ORDER BY COALESCE(d.tries, 0) LIMIT $2`, millis(now), most)
}

// Delivery is a leased mark, with all that is needed to send it.
type Delivery struct {
	Platform   lti.Platform
	LineItem   string
	Assignment course.Assignment
	Work       course.Work
	// Last is the score that the platform last took, but its At is the time of this try.
	Last lti.Score
	// Tries includes this one. Above 1, the platform may hold a score whose receipt was lost.
	Tries int

	key DeliveryKey
}

// LeaseDelivery takes a mark for DeliveryLease. It reports false if another replica has it, or it is gone.
func (s *Store) LeaseDelivery(ctx context.Context, key DeliveryKey, now time.Time) (d Delivery, leased bool, err error) {
	err = s.write(ctx, func(t tx) error {
		return t.change(fault.ErrNotFound, `INSERT INTO lti_deliveries AS d (link_id, member_id, tries, tried_at, leased, wait_until)
			SELECT l.id, m.id, 1, $1, TRUE, $2 FROM lti_links l, members m WHERE l.id = $3 AND m.id = $4
			ON CONFLICT (link_id, member_id) DO UPDATE SET tries = d.tries + 1, tried_at = $1, leased = TRUE, wait_until = $2 WHERE `+deliveryIsFree,
			millis(now), millis(now.Add(DeliveryLease)), key.linkID, key.memberID)
	})
	if err == nil {
		err = s.read(ctx, func(t tx) error {
			d, err = t.delivery(key)
			return err
		})
	}
	if errors.Is(err, fault.ErrNotFound) {
		return d, false, nil
	}
	d.key, d.Last.At = key, now
	return d, err == nil, err
}

func (t tx) delivery(key DeliveryKey) (Delivery, error) {
	var courseID string
	d, err := one(t, func(d *Delivery) []any {
		return append(platformFields(&d.Platform), &courseID, &d.Assignment.ID, &d.LineItem, &d.Tries, &d.Last.Subject, &d.Last.Given, &d.Last.Maximum, asTime{&d.Last.Submitted})
	}, `SELECT `+platformColumns+`, x.course_id, l.assignment_id, l.line_item, d.tries, s.subject, d.given, d.maximum, d.submitted_at`+fromDeliveries+`
		AND l.id = $1 AND w.member_id = $2`, key.linkID, key.memberID)
	if err != nil {
		return d, err
	}
	if d.Assignment, err = t.assignment(courseID, d.Assignment.ID); err != nil {
		return d, err
	}
	d.Work, err = t.work(d.Assignment.ID, course.Member{ID: key.memberID}, inBrief)
	return d, err
}

// endLease sets some columns, whose arguments start at $4, unless the lease has passed to another replica.
func (s *Store) endLease(ctx context.Context, d Delivery, columns string, args ...any) error {
	return s.write(ctx, func(t tx) error {
		return t.exec(`UPDATE lti_deliveries SET leased = FALSE, `+columns+` WHERE link_id = $1 AND member_id = $2 AND tried_at = $3`,
			append([]any{d.key.linkID, d.key.memberID, millis(d.Last.At)}, args...)...)
	})
}

// Delivered records that the platform holds a score for this version of the work.
// release, unless it is zero, is when to look again though nothing has changed.
func (s *Store) Delivered(ctx context.Context, d Delivery, held lti.Score, release time.Time) error {
	return s.endLease(ctx, d, `tries = 0, wait_until = 0, problem = '', version = $4, release_at = $5, given = $6, maximum = $7, submitted_at = $8`,
		d.Work.Version, millis(release), held.Given, held.Maximum, millis(held.Submitted))
}

// Undelivered records why a try failed, and puts the next one off.
func (s *Store) Undelivered(ctx context.Context, d Delivery, problem string) error {
	return s.endLease(ctx, d, `problem = $4, wait_until = $5`, problem, millis(d.Last.At.Add(lti.Backoff(d.Tries))))
}

// hurryDeliveries ends the back-offs in the platforms' courses x that a condition picks.
func (t tx) hurryDeliveries(where string, args ...any) error {
	return t.exec(`UPDATE lti_deliveries SET wait_until = 0 WHERE NOT leased AND wait_until > 0
		AND link_id IN (SELECT l.id FROM lti_links l JOIN lti_contexts x ON x.id = l.context_id WHERE `+where+`)`, args...)
}

// RetryDeliveries has a course's failed marks tried again at once.
func (s *Store) RetryDeliveries(ctx context.Context, by course.Seat) error {
	return s.run(ctx, by, func(t tx) error { return t.hurryDeliveries(`x.course_id = $1`, by.Course.ID) })
}
