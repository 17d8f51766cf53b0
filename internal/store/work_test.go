package store_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	. "pivotlab/internal/store/storetest" //nolint:revive // these are its tests' own words
)

const exerciseText = `version: 1
problem: "max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0"
questions: [{id: best, ask: solution, points: 4}]
`

func attempt(objective int) course.Submission {
	return course.Submission{
		Received: time.Now(), Revision: 1, Fields: course.Fields{"z": fmt.Sprint(objective), "note": "é ' \" $1"},
		Text: fmt.Sprintf("answers: {best: {status: optimal, objective: %d, values: {x: 2, y: 6}}}", objective),
	}
}

func onBoth(t *testing.T, students int, test func(*testing.T, *store.Store, Class)) {
	t.Helper()
	t.Parallel()
	OnBoth(t, func(t *testing.T, address string) {
		s := Open(t, address)
		test(t, s, NewClass(t, s, students))
	})
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, kind fault.Kind, says string) {
	t.Helper()
	var f *fault.Error
	if !errors.As(err, &f) || f.Kind != kind || !strings.Contains(f.Message, says) {
		t.Errorf("got %v, not a refusal of kind %d that says %q", err, kind, says)
	}
}

func second[T any](_ T, err error) error { return err }

func markAll(t *testing.T, s *store.Store) (marked int) {
	t.Helper()
	var graders course.Graders
	for _, u := range Must(s.Unmarked(t.Context(), 100))(t) {
		result := Must(graders.Grade(t.Context(), u.Exercise, u.StudentID, u.Text))(t)
		check(t, s.AddMark(t.Context(), u, result))
		check(t, s.AddMark(t.Context(), u, result)) // as a second replica would
		marked++
	}
	return marked
}

func TestSendingTwiceCountsOnce(t *testing.T) {
	onBoth(t, 1, func(t *testing.T, s *store.Store, c Class) {
		a, student := c.Assign(t, exerciseText, Terms()), c.Students[0].Seat
		var together sync.WaitGroup
		for range 8 {
			together.Go(func() {
				if stored, err := s.Submit(t.Context(), student, a.ID, "first", attempt(30)); err != nil || stored.Attempt != 1 {
					t.Errorf("attempt %d, %v", stored.Attempt, err)
				}
			})
		}
		together.Wait()
		for _, step := range []struct {
			form            string
			objective, want int
		}{
			{"first", 36, 2},  // Back, and a change
			{"first", 30, 1},  // a delayed repeat
			{"second", 36, 2}, // nothing has changed
			{"second", 30, 3}, // a return to the first answers
		} {
			if got := Must(s.Submit(t.Context(), student, a.ID, step.form, attempt(step.objective)))(t).Attempt; got != step.want {
				t.Errorf("%+v is attempt %d", step, got)
			}
		}
		w := Must(s.Work(t.Context(), student, a.ID, student.ID))(t)
		if len(w.Submissions) != 3 || w.Submissions[1].Text != attempt(36).Text || w.Draft.Fields["note"] != attempt(0).Fields["note"] {
			t.Errorf("stored: %+v", w)
		}
	})
}

func TestAttemptsSentTogetherKeepToTheLimit(t *testing.T) {
	onBoth(t, 1, func(t *testing.T, s *store.Store, c Class) {
		terms := Terms()
		terms.Attempts = 2
		a, student := c.Assign(t, exerciseText, terms), c.Students[0].Seat
		var together sync.WaitGroup
		for k := range 8 {
			together.Go(func() {
				if _, err := s.Submit(t.Context(), student, a.ID, "", attempt(k)); err != nil {
					refused(t, err, fault.Conflict, "all 2 attempts")
				}
			})
		}
		together.Wait()
		check(t, s.Extend(t.Context(), c.Instructor.Seat, a.ID, student.ID, course.Extension{Attempts: 1}))
		if got := Must(s.Submit(t.Context(), student, a.ID, "", attempt(36)))(t).Attempt; got != 3 {
			t.Errorf("the extra attempt is number %d", got)
		}
	})
}

func TestDeadlinesAndDrafts(t *testing.T) {
	onBoth(t, 1, func(t *testing.T, s *store.Store, c Class) {
		ctx, student, terms := t.Context(), c.Students[0], Terms()
		terms.Opens = time.Now().Add(time.Hour)
		future := c.Assign(t, exerciseText, terms)
		if _, a, err := s.Assignment(ctx, student.User, future.ID); err != nil || a.Exercise != "" {
			t.Errorf("before it opens, a student gets %q, %v", a.Exercise, err)
		}
		refused(t, second(s.Exercise(ctx, student.Seat, future.ID, 1)), fault.NotFound, "")
		refused(t, second(s.SaveDraft(ctx, student.Seat, future.ID, nil, 0)), fault.Conflict, "not opened")

		terms.Opens, terms.Due = time.Time{}, time.Now().Add(-time.Hour)
		past := c.Assign(t, exerciseText, terms)
		refused(t, second(s.Submit(ctx, student.Seat, past.ID, "", attempt(36))), fault.Conflict, "closed")
		version := Must(s.SaveDraft(ctx, student.Seat, past.ID, course.Fields{"z": "1"}, 0))(t)
		refused(t, second(s.SaveDraft(ctx, student.Seat, past.ID, course.Fields{"z": "2"}, version-1)), fault.Conflict, "another tab")

		until := time.Now().Add(time.Hour).Truncate(time.Minute)
		check(t, s.Extend(ctx, c.Instructor.Seat, past.ID, student.Seat.ID, course.Extension{Due: until}))
		Must(s.Submit(ctx, student.Seat, past.ID, "", attempt(36)))(t)
		if listed := Must(s.Assignments(ctx, student.Seat))(t); listed[0].ID != past.ID || !listed[0].LastExtension.Equal(until) || listed[0].Exercise != "" {
			t.Errorf("listed first: %+v", listed[0])
		}
	})
}

func TestRegradeKeepsOldMarksAndOverrides(t *testing.T) {
	onBoth(t, 2, func(t *testing.T, s *store.Store, c Class) {
		ctx, teacher, student := t.Context(), c.Instructor.Seat, c.Students[0].Seat
		a := c.Assign(t, exerciseText, Terms())
		Must(s.Submit(ctx, student, a.ID, "", attempt(30)))(t)
		standing := func() (course.Work, float64) {
			w := Must(s.Works(ctx, c.Assistant.Seat, a.ID))(t)[0]
			_, score, _ := a.Standing(w)
			return w, score.Final
		}
		markAll(t, s)
		before, score := standing()
		if score != 3 || before.Submissions[0].Marks[0].Result.Questions[0].Findings[0].Code != "wrong-objective" {
			t.Errorf("first mark: %v, %+v", score, before)
		}
		doubled := strings.Replace(exerciseText, "points: 4", "points: 8", 1)
		check(t, s.CorrectExercise(ctx, teacher, a.ID, doubled, 8))
		check(t, s.CorrectExercise(ctx, teacher, a.ID, doubled, 8))
		if first, again := markAll(t, s), markAll(t, s); first != 1 || again != 0 {
			t.Errorf("%d were regraded, and then %d", first, again)
		}
		if after, score := standing(); score != 6 || after.Version <= before.Version {
			t.Errorf("after the regrade: %v at version %d", score, after.Version)
		}
		refused(t, s.Override(ctx, teacher, a.ID, student.ID, 1, course.Override{Question: "best", Score: new(9.0)}), fault.Invalid, "from 0 to 8")
		check(t, s.Override(ctx, c.Assistant.Seat, a.ID, student.ID, 1, course.Override{Question: "best", Score: new(7.5), Comment: "A slip."}))
		if _, score := standing(); score != 7.5 {
			t.Errorf("after the override: %v", score)
		}
		check(t, s.Override(ctx, teacher, a.ID, student.ID, 1, course.Override{Question: "best"}))
		whole := Must(s.Work(ctx, student, a.ID, student.ID))(t).Submissions[0]
		if _, score := standing(); score != 6 || len(whole.Marks) != 2 || whole.Marks[0].Result.Score != 3 || whole.Marks[1].Revision != 2 || whole.Overrides[0].By != "a001" {
			t.Errorf("at the end: %v, %+v", score, whole)
		}
	})
}

func TestPermissionsHoldBelowTheHandlers(t *testing.T) {
	onBoth(t, 2, func(t *testing.T, s *store.Store, c Class) {
		ctx, a, owner := t.Context(), c.Assign(t, exerciseText, Terms()), c.Students[0].Seat
		Must(s.Submit(ctx, owner, a.ID, "", attempt(36)))(t)
		markAll(t, s)
		other := NewClass(t, s, 1)
		for who, by := range map[string]course.Seat{"classmate": c.Students[1].Seat, "assistant": c.Assistant.Seat, "other instructor": other.Instructor.Seat} {
			tried := map[string]error{
				"extend":  s.Extend(ctx, by, a.ID, owner.ID, course.Extension{Attempts: 1}),
				"change":  s.ChangeAssignment(ctx, by, a),
				"release": s.ReleaseSolutions(ctx, by, a.ID, true),
				"correct": s.CorrectExercise(ctx, by, a.ID, "", 1),
				"delete":  s.DeleteAssignment(ctx, by, a.ID),
				"invite":  second(s.Invite(ctx, by, []course.Member{owner.Member})),
				"remove":  s.RemoveMember(ctx, by, owner.ID),
				"add":     second(s.AddAssignment(ctx, by, a)),
			}
			if who != "assistant" {
				tried["work"], tried["works"] = second(s.Work(ctx, by, a.ID, owner.ID)), second(s.Works(ctx, by, a.ID))
				tried["override"] = s.Override(ctx, by, a.ID, owner.ID, 1, course.Override{Question: "best"})
			}
			for what, err := range tried {
				var f *fault.Error
				if !errors.As(err, &f) || f.Kind != fault.Forbidden && f.Kind != fault.NotFound {
					t.Errorf("%s, %s: %v", who, what, err)
				}
			}
		}
		refused(t, second(s.Submit(ctx, other.Students[0].Seat, a.ID, "", attempt(1))), fault.NotFound, "")
	})
}
