package store

import (
	"cmp"
	"errors"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

// platformUser returns the account of whoever launched, making it if need be, and locks it.
// The platform's own id alone finds it: a name or an e-mail address proves nothing.
func (t tx) platformUser(platformID string, l lti.Launch) (account.User, error) {
	find := func() (account.User, error) {
		return one(t, func(u *account.User) []any { return []any{&u.ID, &u.Name, &u.Rank} },
			`UPDATE users SET name = COALESCE(NULLIF($3, ''), name)
			WHERE id = (SELECT user_id FROM lti_users WHERE platform_id = $1 AND subject = $2) RETURNING id, name, rank`, platformID, l.Subject, l.Name)
	}
	if user, err := find(); !errors.Is(err, fault.ErrNotFound) {
		return user, err
	}
	user, err := t.addUser(account.Applicant{Name: cmp.Or(l.Name, pseudonym(platformID, l))}, account.Member)
	if err != nil {
		return user, err
	}
	// If another launch of theirs has just made an account, that one stands.
	if err := errors.Join(
		t.exec(`INSERT INTO lti_users (platform_id, subject, user_id) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`, platformID, l.Subject, user.ID),
		t.exec(`DELETE FROM users WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM lti_users WHERE user_id = $1)`, user.ID),
	); err != nil {
		return user, err
	}
	return find()
}

// pseudonym stands in for a name or a student id that the platform did not send.
func pseudonym(platformID string, l lti.Launch) string {
	return "lti-" + account.Digest(platformID + " " + l.Subject)[:8]
}

// placeLaunched gives a user the place in the course that the platform says is theirs now.
func (t tx) placeLaunched(x platformCourse, user account.User, l lti.Launch) (course.Seat, error) {
	// A student who joins the staff leaves their place, and their work, in the gradebook. A place on the staff holds nothing.
	leave, take := `UPDATE members SET user_id = NULL WHERE user_id = $1 AND course_id = $2 AND role = 'student'`, t.placeStaff
	if l.Role == lti.Student {
		leave, take = `DELETE FROM members WHERE user_id = $1 AND course_id = $2 AND role <> 'student'`, t.placeStudent
	}
	if err := t.exec(leave, user.ID, x.courseID); err != nil {
		return course.Seat{}, err
	}
	if err := take(x, user, l); err != nil {
		return course.Seat{}, err
	}
	return one(t, seatFields, selectSeats+`WHERE m.user_id = $1 AND c.id = $2`, user.ID, x.courseID)
}

var errUnplaced = errors.New("the user has no such place")

func (t tx) placeStaff(x platformCourse, user account.User, l lti.Launch) error {
	role := course.Assistant
	if l.Role == lti.Instructor {
		role = course.Instructor
	}
	err := t.change(errUnplaced, `UPDATE members SET role = $3, name = $4 WHERE user_id = $1 AND course_id = $2`, user.ID, x.courseID, role, user.Name)
	if !errors.Is(err, errUnplaced) {
		return err
	}
	if _, err := t.addMember(x.courseID, course.Member{Role: role, Name: user.Name, UserID: user.ID}); err != nil {
		return err
	}
	return t.checkRoom(x.courseID)
}

func (t tx) placeStudent(x platformCourse, user account.User, l lti.Launch) error {
	const take = `UPDATE members SET user_id = $1, name = COALESCE(NULLIF($3, ''), name) WHERE course_id = $2 AND `
	err := t.change(errUnplaced, take+`user_id = $1`, user.ID, x.courseID, l.Name)
	if errors.Is(err, errUnplaced) {
		err = t.change(errUnplaced, take+`id = (SELECT member_id FROM lti_students WHERE context_id = $4 AND subject = $5)`, user.ID, x.courseID, l.Name, x.id, l.Subject)
	}
	if errors.Is(err, errUnplaced) {
		err = t.addLaunchedStudent(x, user, l)
	}
	if err != nil {
		return err
	}
	return t.exec(`INSERT INTO lti_students (context_id, subject, member_id) SELECT $1, $2, id FROM members WHERE user_id = $3 AND course_id = $4
		ON CONFLICT DO NOTHING`, x.id, l.Subject, user.ID, x.courseID)
}

// addLaunchedStudent takes the first student id that is free. As with a join link, so is one on the roster that nobody has used.
func (t tx) addLaunchedStudent(x platformCourse, user account.User, l lti.Launch) error {
	for _, typed := range []string{l.Number, pseudonym(x.platformID, l), "lti-" + account.NewSecret()} {
		studentID, unusable := account.CleanName("The student id", typed)
		if unusable != nil {
			continue
		}
		err := t.change(errUnplaced, `INSERT INTO members (id, course_id, user_id, role, student_id, student_key, name) VALUES ($1, $2, $3, 'student', $4, $5, $6)
			ON CONFLICT (course_id, student_key) DO UPDATE SET user_id = $3, name = COALESCE(NULLIF($6, ''), members.name)
			WHERE members.user_id IS NULL AND NOT EXISTS (SELECT 1 FROM lti_students s WHERE s.member_id = members.id)
				AND NOT EXISTS (SELECT 1 FROM works w WHERE w.member_id = members.id AND (w.draft_version > 0 OR `+hasHandedIn+`))`,
			account.NewSecret(), x.courseID, user.ID, studentID, course.StudentKey(studentID), l.Name)
		if err == nil {
			return t.checkRoom(x.courseID)
		} else if !errors.Is(err, errUnplaced) {
			return err
		}
	}
	return errUnplaced
}
