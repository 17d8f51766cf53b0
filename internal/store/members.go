package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

func (t tx) addMember(courseID string, m course.Member) (course.Member, error) {
	m.ID = account.NewSecret()
	return m, t.change(fault.New(fault.Conflict, "The course already has a place for this student id or this account."),
		`INSERT INTO members (id, course_id, user_id, role, student_id, student_key, name) VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING`,
		m.ID, courseID, orNull(m.UserID), m.Role, m.StudentID, orNull(course.StudentKey(m.StudentID)), m.Name)
}

// checkRoom comes after members have been added.
func (t tx) checkRoom(courseID string) error {
	count, err := one(t, single[int], `SELECT COUNT(*) FROM members WHERE course_id = $1`, courseID)
	if count > course.MostMembers {
		return fault.New(fault.Conflict, "A course can hold at most %d people.", course.MostMembers)
	}
	return err
}

func (t tx) members(courseID string) ([]course.Member, error) {
	members, err := all(t, memberFields, `SELECT `+memberColumns+` FROM members m WHERE m.course_id = $1`, courseID)
	// Sorted here, since the two databases order text differently.
	slices.SortFunc(members, func(a, b course.Member) int {
		if order := strings.Compare(course.StudentKey(a.StudentID), course.StudentKey(b.StudentID)); order != 0 {
			return order
		}
		return strings.Compare(a.Name+a.ID, b.Name+b.ID)
	})
	return members, err
}

// Members returns to the staff everyone in the course: the staff by name, and then the students by id.
func (s *Store) Members(ctx context.Context, by course.Seat) (members []course.Member, err error) {
	if err := by.MustGrade(); err != nil {
		return nil, err
	}
	err = s.read(ctx, func(t tx) error {
		members, err = t.members(by.Course.ID)
		return err
	})
	return members, err
}

func (t tx) member(by course.Seat, memberID string) (course.Member, error) {
	if memberID != by.ID && !by.Grades() {
		return course.Member{}, fault.ErrNotFound
	}
	return one(t, memberFields, `SELECT `+memberColumns+` FROM members m WHERE m.course_id = $1 AND m.id = $2`, by.Course.ID, memberID)
}

// Member returns a place in the course to its holder, or to the staff.
func (s *Store) Member(ctx context.Context, by course.Seat, memberID string) (m course.Member, err error) {
	err = s.read(ctx, func(t tx) error {
		m, err = t.member(by, memberID)
		return err
	})
	return m, err
}

// Enrol adds the students that the course lacks, and gives the others their new names. It removes nobody.
func (s *Store) Enrol(ctx context.Context, by course.Seat, students []course.Member) (added int, err error) {
	err = s.run(ctx, by, func(t tx) error {
		for _, m := range students {
			id := account.NewSecret()
			kept, err := one(t, single[string], `INSERT INTO members (id, course_id, role, student_id, student_key, name) VALUES ($1, $2, 'student', $3, $4, $5)
				ON CONFLICT (course_id, student_key) DO UPDATE SET name = COALESCE(NULLIF($5, ''), members.name) RETURNING id`,
				id, by.Course.ID, m.StudentID, course.StudentKey(m.StudentID), m.Name)
			if err != nil {
				return err
			}
			if kept == id {
				added++
			}
		}
		return t.checkRoom(by.Course.ID)
	})
	return added, err
}

// AddStaff makes a place for an assistant or another instructor.
func (s *Store) AddStaff(ctx context.Context, by course.Seat, role course.Role, name string) (m course.Member, err error) {
	if role != course.Assistant && role != course.Instructor {
		return m, fault.New(fault.Invalid, "Choose whether they are an assistant or an instructor.")
	}
	err = s.run(ctx, by, func(t tx) error {
		m, err = t.addMember(by.Course.ID, course.Member{Role: role, Name: name})
		return errors.Join(err, t.checkRoom(by.Course.ID))
	})
	return m, err
}

// RemoveMember deletes another's place with all its work, and their account if it was for this course alone.
func (s *Store) RemoveMember(ctx context.Context, by course.Seat, memberID string) error {
	return s.run(ctx, by, func(t tx) error {
		if memberID == by.ID {
			return fault.New(fault.Conflict, "You cannot remove yourself. Another instructor of the course can.")
		}
		m, err := t.member(by, memberID)
		if err != nil {
			return err
		}
		return errors.Join(
			t.exec(`DELETE FROM members WHERE id = $1`, m.ID),
			t.exec(`DELETE FROM users WHERE id = $2 AND `+onlyInCourse, by.Course.ID, m.UserID))
	})
}
