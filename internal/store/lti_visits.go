package store

import (
	"context"
	"errors"
	"strings"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

// How long an instructor has to make a choice, and to use a connection code.
const (
	visitLife = 12 * time.Hour
	codeLife  = 24 * time.Hour
)

// Visit is an instructor's launch that waits for them to choose a course or an assignment.
type Visit struct {
	ID       string
	User     account.User
	Platform lti.Platform
	Launch   lti.Launch
	// Seat is their place in the connected course. It is zero while there is no such course.
	Seat course.Seat

	from platformCourse
}

// Visit returns one of the user's own visits.
func (s *Store) Visit(ctx context.Context, user account.User, visitID string) (v Visit, err error) {
	err = s.read(ctx, func(t tx) error {
		v, err = one(t, func(v *Visit) []any { return append(platformFields(&v.Platform), &v.ID, asJSON{&v.Launch}) },
			`SELECT `+platformColumns+`, v.id, v.launch FROM lti_visits v JOIN lti_platforms p ON p.id = v.platform_id
			WHERE v.id = $1 AND v.user_id = $2 AND v.expires_at > $3 AND NOT p.removed`, visitID, user.ID, millis(time.Now()))
		if err != nil {
			return err
		}
		if v.from, err = t.platformCourse(v.Platform.ID, v.Launch); err != nil || v.from.id == "" {
			return err
		}
		if v.Seat, err = one(t, seatFields, selectSeats+`WHERE m.user_id = $1 AND c.id = $2`, user.ID, v.from.courseID); err != nil {
			return err
		}
		return v.Seat.MustRun()
	})
	if errors.Is(err, fault.ErrNotFound) {
		err = fault.New(fault.NotFound, "This page has lapsed. Begin again from your course in the learning platform.")
	}
	v.User = user
	return v, err
}

// StartCourse makes a course for the platform's course that a visit came from.
func (s *Store) StartCourse(ctx context.Context, v Visit, title, zone string) (Arrival, error) {
	return s.connect(ctx, v, func(t tx) (string, error) {
		c, err := t.addCourse(title, zone)
		return c.ID, err
	})
}

// ConnectionCode returns a code that connects one platform's course to the seat's. It replaces the seat's earlier one.
func (s *Store) ConnectionCode(ctx context.Context, by course.Seat) (string, error) {
	code := account.NewSecret()
	return code, s.run(ctx, by, func(t tx) error {
		return t.exec(`INSERT INTO lti_codes (member_id, secret, expires_at) VALUES ($1, $2, $3) ON CONFLICT (member_id) DO UPDATE SET secret = $2, expires_at = $3`,
			by.ID, account.Digest(code), millis(time.Now().Add(codeLife)))
	})
}

// ConnectCourse connects the platform's course that a visit came from to the course of a code, and ends the code.
func (s *Store) ConnectCourse(ctx context.Context, v Visit, code string) (Arrival, error) {
	return s.connect(ctx, v, func(t tx) (string, error) {
		maker, err := one(t, single[string], `DELETE FROM lti_codes WHERE secret = $1 AND expires_at > $2
			AND EXISTS (SELECT 1 FROM members m WHERE m.id = member_id AND m.role = 'instructor') RETURNING member_id`,
			account.Digest(strings.ToLower(strings.TrimSpace(code))), millis(time.Now()))
		if errors.Is(err, fault.ErrNotFound) {
			return "", fault.New(fault.Invalid, "This code is mistyped, has been used or has lapsed. Make a new one in the course.")
		} else if err != nil {
			return "", err
		}
		return one(t, single[string], `SELECT course_id FROM members WHERE id = $1`, maker)
	})
}

func (s *Store) connect(ctx context.Context, v Visit, findCourse func(tx) (string, error)) (Arrival, error) {
	a := Arrival{User: v.User}
	err := s.write(ctx, func(t tx) error {
		courseID, err := findCourse(t)
		if err != nil {
			return err
		}
		if err := t.change(fault.New(fault.Conflict, "This course has just been connected. Open the link in %s again.", v.Platform.Name),
			`INSERT INTO lti_contexts (id, platform_id, deployment, context, title, course_id) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`,
			account.NewSecret(), v.Platform.ID, v.Launch.Deployment, v.Launch.Context, v.Launch.ContextTitle, courseID); err != nil {
			return err
		}
		settled, err := t.follow(v.Platform.ID, v.Launch, &a)
		if !settled {
			a.VisitID = v.ID
		}
		return err
	})
	return a, err
}

// PointLink makes the link that a visit came by open one of its course's assignments.
func (s *Store) PointLink(ctx context.Context, v Visit, assignmentID string) error {
	return s.run(ctx, v.Seat, func(t tx) error {
		if err := t.checkAssignment(v.Seat, assignmentID); err != nil {
			return err
		}
		return t.keepLink(v.from, v.Launch, assignmentID)
	})
}

// Disconnect parts a platform's course from the seat's. People keep their places and their work, and no more marks are sent.
func (s *Store) Disconnect(ctx context.Context, by course.Seat, connectionID string) error {
	return s.run(ctx, by, func(t tx) error {
		return t.change(fault.ErrNotFound, `DELETE FROM lti_contexts WHERE course_id = $1 AND id = $2`, by.Course.ID, connectionID)
	})
}

// ForgetLink stops sending marks to a link's column, until someone opens the link again.
func (s *Store) ForgetLink(ctx context.Context, by course.Seat, linkID string) error {
	return s.run(ctx, by, func(t tx) error {
		return t.change(fault.ErrNotFound, `DELETE FROM lti_links WHERE id = $2 AND context_id IN (SELECT id FROM lti_contexts WHERE course_id = $1)`, by.Course.ID, linkID)
	})
}
