package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

// Entrant is who takes a place: a signed-in user or, if User has no ID, a new account.
type Entrant struct {
	User      account.User
	Applicant account.Applicant
}

func (t tx) admit(e Entrant, courseID, memberID string) (account.User, error) {
	if e.User.ID == "" {
		return t.addUser(e.Applicant, account.Member)
	}
	others, err := one(t, single[int], `SELECT COUNT(*) FROM members WHERE user_id = $1 AND course_id = $2 AND id <> $3`, e.User.ID, courseID, memberID)
	if others > 0 {
		err = fault.New(fault.Conflict, "Your account already has a place in this course. To take another, sign out first.")
	}
	return e.User, err
}

// Invite returns the secret of a personal link for each member. Earlier links of theirs stop working.
func (s *Store) Invite(ctx context.Context, by course.Seat, members []course.Member) (secrets []string, err error) {
	err = s.run(ctx, by, func(t tx) error {
		for _, m := range members {
			secret := account.NewSecret()
			if err := t.change(fault.ErrNotFound, `UPDATE members SET link = $3, link_by = $4, link_expires_at = $5 WHERE course_id = $1 AND id = $2`,
				by.Course.ID, m.ID, account.Digest(secret), by.UserID, millis(time.Now().Add(account.LinkLife))); err != nil {
				return err
			}
			secrets = append(secrets, secret)
		}
		return nil
	})
	return secrets, err
}

// A link dies with its maker's place as an instructor, or a dismissed one could come back through it.
func (t tx) invitation(secret string) (course.Invitation, error) {
	found, err := one(t, func(i *course.Invitation) []any {
		return append(append(memberFields(&i.Member), courseFields(&i.Course)...), &i.Resets)
	}, `SELECT `+memberColumns+`, `+courseColumns+`,
			EXISTS (SELECT 1 FROM users u WHERE u.id = m.user_id AND u.rank = 'member' AND u.login IS NOT NULL)
			AND NOT EXISTS (SELECT 1 FROM members o WHERE o.user_id = m.user_id AND (o.role = 'instructor' OR NOT EXISTS (
				SELECT 1 FROM members i WHERE i.course_id = o.course_id AND i.user_id = m.link_by AND i.role = 'instructor')))
		FROM members m JOIN courses c ON c.id = m.course_id
		JOIN members maker ON maker.course_id = c.id AND maker.user_id = m.link_by AND maker.role = 'instructor'
		WHERE m.link = $1 AND m.link_expires_at > $2`, account.Digest(secret), millis(time.Now()))
	return found, deadLink(err)
}

// Invitation returns what a personal link offers.
func (s *Store) Invitation(ctx context.Context, secret string) (i course.Invitation, err error) {
	err = s.read(ctx, func(t tx) error {
		i, err = t.invitation(secret)
		return err
	})
	return i, err
}

func (t tx) handOver(secret string, user account.User) error {
	return t.change(ErrDeadLink, `UPDATE members SET user_id = $2, name = COALESCE(NULLIF(name, ''), $3), link = NULL, link_by = '', link_expires_at = 0 WHERE link = $1`,
		account.Digest(secret), user.ID, user.Name)
}

// AcceptInvitation gives a personal link's place to an account, and ends the link. Whoever held the place loses it.
func (s *Store) AcceptInvitation(ctx context.Context, secret string, e Entrant) (user account.User, err error) {
	err = s.write(ctx, func(t tx) error {
		i, err := t.invitation(secret)
		if err != nil {
			return err
		}
		if user, err = t.admit(e, i.Course.ID, i.Member.ID); err != nil {
			return err
		}
		return t.handOver(secret, user)
	})
	return user, err
}

// ResetByInvitation sets a new password for the account that holds a personal link's place, and ends the link.
func (s *Store) ResetByInvitation(ctx context.Context, secret, hash string) (user account.User, err error) {
	err = s.write(ctx, func(t tx) error {
		i, err := t.invitation(secret)
		if err != nil {
			return err
		}
		if !i.Resets {
			return fault.New(fault.Forbidden, "This link cannot change that account's password. Make a new account here, or ask the site's administrator.")
		}
		user = account.User{ID: i.Member.UserID}
		return errors.Join(t.handOver(secret, user), t.setPassword(user.ID, hash))
	})
	return user, err
}

func (t tx) joinable(code string) (course.Course, error) {
	c, err := one(t, courseFields, `SELECT `+courseColumns+` FROM courses c WHERE c.join_code = $1`, code)
	if errors.Is(err, fault.ErrNotFound) {
		err = fault.New(fault.NotFound, "This link to join a course has been turned off or replaced, or is not complete. Ask your instructor for the current one.")
	}
	return c, err
}

// Joinable returns the course of a join link.
func (s *Store) Joinable(ctx context.Context, code string) (c course.Course, err error) {
	err = s.read(ctx, func(t tx) error {
		c, err = t.joinable(code)
		return err
	})
	return c, err
}

// Join enrols a student through a join link. An id on the roster is theirs if nobody has ever used its place.
func (s *Store) Join(ctx context.Context, code, studentID string, e Entrant) (user account.User, err error) {
	err = s.write(ctx, func(t tx) error {
		c, err := t.joinable(code)
		if err != nil {
			return err
		}
		if user, err = t.admit(e, c.ID, ""); err != nil {
			return err
		}
		if err := t.change(fault.New(fault.Conflict, "Someone has already joined with the student id “%s”. If that was you, sign in. Otherwise ask your instructor for a personal link.", studentID),
			`INSERT INTO members (id, course_id, user_id, role, student_id, student_key, name) VALUES ($1, $2, $3, 'student', $4, $5, $6)
			ON CONFLICT (course_id, student_key) DO UPDATE SET user_id = $3, name = COALESCE(NULLIF(members.name, ''), $6)
			WHERE members.user_id IS NULL AND NOT EXISTS (SELECT 1 FROM works w WHERE w.member_id = members.id AND w.draft_version > 0)`,
			account.NewSecret(), c.ID, user.ID, studentID, course.StudentKey(studentID), user.Name); err != nil {
			return err
		}
		return t.checkRoom(c.ID)
	})
	return user, err
}
