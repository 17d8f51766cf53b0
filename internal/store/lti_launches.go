package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

// platformCourse is a platform's course that is connected to one of ours.
type platformCourse struct{ id, platformID, courseID string }

// platformCourse returns the zero value if the launch's course is not connected.
func (t tx) platformCourse(platformID string, l lti.Launch) (platformCourse, error) {
	x, err := one(t, func(x *platformCourse) []any { return []any{&x.id, &x.platformID, &x.courseID} },
		`SELECT id, platform_id, course_id FROM lti_contexts WHERE platform_id = $1 AND deployment = $2 AND context = $3`, platformID, l.Deployment, l.Context)
	if errors.Is(err, fault.ErrNotFound) {
		err = nil
	}
	return x, err
}

// Arrival is where a launch leads.
type Arrival struct {
	User account.User
	// VisitID is set if an instructor has something to choose first. Otherwise the launch
	// opens the assignment or, if AssignmentID is empty, the course.
	VisitID, AssignmentID string
	Seat                  course.Seat
}

// Arrive finds or makes the account and the place of whoever launched, and follows the link that they opened.
func (s *Store) Arrive(ctx context.Context, p lti.Platform, l lti.Launch) (a Arrival, err error) {
	switch {
	case l.Role == lti.Visitor:
		return a, fault.New(fault.Forbidden, "Pivotlab’s homework is for the course’s students, assistants and instructors, and %s does not list you as one of them.", p.Name)
	case l.Picking != nil && l.Role != lti.Instructor:
		return a, fault.New(fault.Forbidden, "Only the course’s instructors can add a Pivotlab assignment.")
	}
	err = s.write(ctx, func(t tx) error {
		if a.User, err = t.platformUser(p.ID, l); err != nil {
			return err
		}
		settled, err := t.follow(p.ID, l, &a)
		switch {
		case settled || err != nil:
			return err
		case l.Role != lti.Instructor:
			return fault.New(fault.Conflict, "This link is not ready yet. One of the course’s instructors has to open it first, and choose its assignment.")
		}
		a.VisitID = account.NewSecret()
		return t.exec(`INSERT INTO lti_visits (id, user_id, platform_id, launch, expires_at) VALUES ($1, $2, $3, $4, $5)`,
			a.VisitID, a.User.ID, p.ID, asJSON{l}, millis(time.Now().Add(visitLife)))
	})
	return a, err
}

// follow fills in the seat and the assignment. It reports false if something is left to choose.
func (t tx) follow(platformID string, l lti.Launch, a *Arrival) (settled bool, err error) {
	x, err := t.platformCourse(platformID, l)
	if err != nil || x.id == "" {
		return false, err
	}
	if a.Seat, err = t.placeLaunched(x, a.User, l); err != nil || l.Picking != nil {
		return false, err
	}
	// Whatever the link names, only an assignment of this course is found.
	a.AssignmentID, err = one(t, single[string], `SELECT id FROM assignments WHERE course_id = $1
		AND id = COALESCE((SELECT assignment_id FROM lti_links WHERE context_id = $2 AND link = $3 AND named = $4), $4)`, x.courseID, x.id, l.Link, l.Assignment)
	if errors.Is(err, fault.ErrNotFound) {
		// A link that names nothing and has no column, such as one in the course's menu, opens the course.
		return l.Assignment == "" && l.LineItem == "", nil
	} else if err != nil {
		return false, err
	}
	return true, t.keepLink(x, l, a.AssignmentID)
}

// keepLink records what a link opens and where its marks go. If either has changed, all its marks are sent afresh.
func (t tx) keepLink(x platformCourse, l lti.Launch, assignmentID string) error {
	return errors.Join(
		t.exec(`DELETE FROM lti_links WHERE context_id = $1 AND link = $2 AND (assignment_id <> $3 OR $4 NOT IN ('', line_item))`, x.id, l.Link, assignmentID, l.LineItem),
		t.exec(`INSERT INTO lti_links (id, context_id, link, title, named, assignment_id, line_item) VALUES ($1, $2, $3, $4, $5, $6, $7)
			ON CONFLICT (context_id, link) DO UPDATE SET title = $4, named = $5`, account.NewSecret(), x.id, l.Link, l.LinkTitle, l.Assignment, assignmentID, l.LineItem))
}
