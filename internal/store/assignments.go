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
	assignmentColumns = `a.id, a.title, a.revision, e.created_at, e.points, a.opens_at, a.due_at, a.attempts, a.counts_last, a.late_days, a.late_penalty,
		a.feedback, a.solutions, a.feedback_released, a.solutions_released, (SELECT MAX(due_at) FROM works WHERE assignment_id = a.id)`
	fromAssignments = ` FROM assignments a JOIN exercises e ON e.assignment_id = a.id AND e.revision = a.revision `
)

func assignmentFields(a *course.Assignment) []any {
	return []any{
		&a.ID, &a.Title, &a.Revision, asTime{&a.Revised}, &a.Points, asTime{&a.Opens}, asTime{&a.Due}, &a.Attempts, &a.CountsLast, &a.LateDays, &a.LatePenalty,
		&a.Feedback, &a.Solutions, &a.FeedbackReleased, &a.SolutionsReleased, asTime{&a.LastExtension},
	}
}

func (t tx) assignment(courseID, assignmentID string) (course.Assignment, error) {
	return one(t, func(a *course.Assignment) []any { return append(assignmentFields(a), &a.Exercise) },
		`SELECT `+assignmentColumns+`, e.text`+fromAssignments+`WHERE a.course_id = $1 AND a.id = $2`, courseID, assignmentID)
}

// Assignments returns a course's assignments without their exercises, by due time.
func (s *Store) Assignments(ctx context.Context, by course.Seat) ([]course.Assignment, error) {
	return readAll(ctx, s, assignmentFields, `SELECT `+assignmentColumns+fromAssignments+`WHERE a.course_id = $1
		ORDER BY a.due_at = 0, a.due_at, a.created_at, a.id`, by.Course.ID)
}

// Assignment returns an assignment with the user's place in its course, or fault.ErrNotFound.
// A student gets no exercise before it opens.
func (s *Store) Assignment(ctx context.Context, user account.User, assignmentID string) (seat course.Seat, a course.Assignment, err error) {
	err = s.read(ctx, func(t tx) error {
		if seat, err = one(t, seatFields, selectSeats+`JOIN assignments a ON a.course_id = c.id WHERE m.user_id = $1 AND a.id = $2`, user.ID, assignmentID); err == nil {
			a, err = t.assignment(seat.Course.ID, assignmentID)
		}
		return err
	})
	if !seat.Grades() && !a.HasOpened(time.Now()) {
		a.Exercise = ""
	}
	return seat, a, err
}

// Exercise returns one revision of an assignment's exercise.
func (s *Store) Exercise(ctx context.Context, by course.Seat, assignmentID string, revision int) (string, error) {
	return readOne(ctx, s, single[string], `SELECT e.text FROM exercises e JOIN assignments a ON a.id = e.assignment_id
		WHERE a.course_id = $1 AND a.id = $2 AND e.revision = $3 AND ($4 OR a.opens_at <= $5)`, by.Course.ID, assignmentID, revision, by.Grades(), millis(time.Now()))
}

// AddAssignment sets an exercise that has been checked, from a's Title, Terms, Exercise and Points.
// If a has an ID, adding it twice adds it once.
func (s *Store) AddAssignment(ctx context.Context, by course.Seat, a course.Assignment) (id string, err error) {
	err = s.run(ctx, by, func(t tx) error {
		id, err = t.addAssignment(by.Course.ID, a)
		return err
	})
	return id, err
}

func (t tx) addAssignment(courseID string, a course.Assignment) (string, error) {
	if err := a.Validate(); err != nil {
		return "", err
	}
	if a.ID == "" {
		a.ID = account.NewSecret()
	}
	repeated := errors.New("added already")
	err := t.change(repeated, `INSERT INTO assignments (id, course_id, title, revision, opens_at, due_at, attempts, counts_last, late_days, late_penalty, feedback, solutions, created_at)
		VALUES ($1, $2, $3, 1, $4, $5, $6, $7, $8, $9, $10, $11, $12) ON CONFLICT DO NOTHING`,
		a.ID, courseID, a.Title, millis(a.Opens), millis(a.Due), a.Attempts, a.CountsLast, a.LateDays, a.LatePenalty, a.Feedback, a.Solutions, millis(time.Now()))
	if errors.Is(err, repeated) {
		_, err = t.assignment(courseID, a.ID)
		return a.ID, err
	} else if err != nil {
		return "", err
	}
	count, err := one(t, single[int], `SELECT COUNT(*) FROM assignments WHERE course_id = $1`, courseID)
	if count > course.MostAssignments {
		return "", fault.New(fault.Conflict, "A course can hold at most %d assignments.", course.MostAssignments)
	}
	return a.ID, errors.Join(err, t.addExercise(a.ID, 1, a.Exercise, a.Points))
}

func (t tx) addExercise(assignmentID string, revision int, text string, points float64) error {
	return t.exec(`INSERT INTO exercises (assignment_id, revision, text, points, created_at) VALUES ($1, $2, $3, $4, $5)`,
		assignmentID, revision, text, points, millis(time.Now()))
}

// changeAssignment updates some columns, whose arguments start at $3. Any student's mark may change with them.
func (s *Store) changeAssignment(ctx context.Context, by course.Seat, assignmentID, columns string, args ...any) error {
	return s.run(ctx, by, func(t tx) error {
		if err := t.change(fault.ErrNotFound, `UPDATE assignments SET `+columns+` WHERE course_id = $1 AND id = $2`, append([]any{by.Course.ID, assignmentID}, args...)...); err != nil {
			return err
		}
		return t.exec(`UPDATE works SET version = version + 1 WHERE assignment_id = $1`, assignmentID)
	})
}

// ChangeAssignment sets a's Title and Terms.
func (s *Store) ChangeAssignment(ctx context.Context, by course.Seat, a course.Assignment) error {
	if err := a.Validate(); err != nil {
		return err
	}
	return s.changeAssignment(ctx, by, a.ID,
		`title = $3, opens_at = $4, due_at = $5, attempts = $6, counts_last = $7, late_days = $8, late_penalty = $9, feedback = $10, solutions = $11`,
		a.Title, millis(a.Opens), millis(a.Due), a.Attempts, a.CountsLast, a.LateDays, a.LatePenalty, a.Feedback, a.Solutions)
}

// ReleaseFeedback shows students their marks ahead of the terms, or takes that back.
func (s *Store) ReleaseFeedback(ctx context.Context, by course.Seat, assignmentID string, released bool) error {
	return s.changeAssignment(ctx, by, assignmentID, `feedback_released = $3`, released)
}

// ReleaseSolutions shows students the solutions ahead of the terms, or takes that back.
func (s *Store) ReleaseSolutions(ctx context.Context, by course.Seat, assignmentID string, released bool) error {
	return s.changeAssignment(ctx, by, assignmentID, `solutions_released = $3`, released)
}

// CorrectExercise adds a revision that has been checked, which leaves every submission
// waiting to be marked again. The same text as the latest revision adds nothing.
func (s *Store) CorrectExercise(ctx context.Context, by course.Seat, assignmentID, text string, points float64) error {
	return s.run(ctx, by, func(t tx) error {
		if err := t.exec(`UPDATE assignments SET revision = revision WHERE course_id = $1 AND id = $2`, by.Course.ID, assignmentID); err != nil {
			return err
		}
		a, err := t.assignment(by.Course.ID, assignmentID)
		if err != nil || a.Exercise == text {
			return err
		}
		return errors.Join(
			t.addExercise(a.ID, a.Revision+1, text, points),
			t.exec(`UPDATE assignments SET revision = $2 WHERE id = $1`, a.ID, a.Revision+1))
	})
}

// DeleteAssignment deletes an assignment with all the work on it.
func (s *Store) DeleteAssignment(ctx context.Context, by course.Seat, assignmentID string) error {
	return s.run(ctx, by, func(t tx) error {
		return t.change(fault.ErrNotFound, `DELETE FROM assignments WHERE course_id = $1 AND id = $2`, by.Course.ID, assignmentID)
	})
}

// HandedIn counts, for the staff, the course's students and how many have submitted to each assignment.
func (s *Store) HandedIn(ctx context.Context, by course.Seat) (students int, byAssignment map[string]int, err error) {
	if err := by.MustGrade(); err != nil {
		return 0, nil, err
	}
	byAssignment = map[string]int{}
	err = s.read(ctx, func(t tx) error {
		counts, err := all(t, func(r *owned[int]) []any { return []any{&r.owner, &r.value} }, `SELECT a.id,
			(SELECT COUNT(*) FROM submissions WHERE assignment_id = a.id AND attempt = 1) FROM assignments a WHERE a.course_id = $1`, by.Course.ID)
		if err != nil {
			return err
		}
		for _, count := range counts {
			byAssignment[count.owner] = count.value
		}
		students, err = one(t, single[int], `SELECT COUNT(*) FROM members WHERE course_id = $1 AND role = 'student'`, by.Course.ID)
		return err
	})
	return students, byAssignment, err
}
