package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

const (
	courseColumns = `c.id, c.title, c.zone, COALESCE(c.join_code, '')`
	memberColumns = `m.id, m.role, m.student_id, m.name, COALESCE(m.user_id, ''), COALESCE((SELECT login FROM users WHERE id = m.user_id), ''), m.link_expires_at`
	selectSeats   = `SELECT ` + memberColumns + `, ` + courseColumns + ` FROM members m JOIN courses c ON c.id = m.course_id `
)

func courseFields(c *course.Course) []any { return []any{&c.ID, &c.Title, &c.Zone, &c.JoinCode} }

func memberFields(m *course.Member) []any {
	return []any{&m.ID, &m.Role, &m.StudentID, &m.Name, &m.UserID, &m.Login, asTime{&m.LinkExpires}}
}

func seatFields(s *course.Seat) []any {
	return append(memberFields(&s.Member), courseFields(&s.Course)...)
}

// Seats returns a user's places, in the newest course first.
func (s *Store) Seats(ctx context.Context, user account.User) ([]course.Seat, error) {
	return readAll(ctx, s, seatFields, selectSeats+`WHERE m.user_id = $1 ORDER BY c.created_at DESC, c.id`, user.ID)
}

// Seat returns a user's place in a course, or fault.ErrNotFound.
func (s *Store) Seat(ctx context.Context, user account.User, courseID string) (course.Seat, error) {
	return readOne(ctx, s, seatFields, selectSeats+`WHERE m.user_id = $1 AND c.id = $2`, user.ID, courseID)
}

// AddCourse makes a course, with its maker as the instructor.
func (s *Store) AddCourse(ctx context.Context, by account.User, title, zone string) (seat course.Seat, err error) {
	if !by.Teaches() {
		return seat, fault.New(fault.Forbidden, "Your account cannot make courses. The site's administrator can allow it.")
	}
	err = s.write(ctx, func(t tx) error {
		if seat.Course, err = t.addCourse(title, zone); err == nil {
			seat.Member, err = t.addMember(seat.Course.ID, course.Member{Role: course.Instructor, Name: by.Name, UserID: by.ID})
		}
		return err
	})
	return seat, err
}

func (t tx) addCourse(title, zone string) (course.Course, error) {
	c := course.Course{ID: account.NewSecret(), Title: title, Zone: zone}
	return c, t.exec(`INSERT INTO courses (id, title, zone, created_at) VALUES ($1, $2, $3, $4)`, c.ID, title, zone, millis(time.Now()))
}

// run is write for a course's instructor.
func (s *Store) run(ctx context.Context, by course.Seat, statements func(tx) error) error {
	if err := by.MustRun(); err != nil {
		return err
	}
	return s.write(ctx, statements)
}

// ChangeCourse sets the title and the time zone. Deadlines stay at the same instants.
func (s *Store) ChangeCourse(ctx context.Context, by course.Seat, title, zone string) error {
	return s.run(ctx, by, func(t tx) error {
		return t.exec(`UPDATE courses SET title = $2, zone = $3 WHERE id = $1`, by.Course.ID, title, zone)
	})
}

// SetJoining ends the course's join link and, if on, makes a new one.
func (s *Store) SetJoining(ctx context.Context, by course.Seat, on bool) error {
	code := ""
	if on {
		code = account.NewSecret()
	}
	return s.run(ctx, by, func(t tx) error {
		return t.exec(`UPDATE courses SET join_code = $2 WHERE id = $1`, by.Course.ID, orNull(code))
	})
}

// DeleteCourse deletes a course with all its work, and the accounts that were for it alone.
func (s *Store) DeleteCourse(ctx context.Context, by course.Seat) error {
	return s.run(ctx, by, func(t tx) error {
		return errors.Join(
			t.exec(`DELETE FROM users WHERE id IN (SELECT user_id FROM members WHERE course_id = $1) AND id <> $2 AND `+onlyInCourse, by.Course.ID, by.UserID),
			t.exec(`DELETE FROM courses WHERE id = $1`, by.Course.ID))
	})
}

// onlyInCourse holds of a row of users that is of no use without the course $1.
const onlyInCourse = `rank = 'member' AND NOT EXISTS (SELECT 1 FROM members o WHERE o.user_id = users.id AND o.course_id <> $1)`
