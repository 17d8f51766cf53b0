package storetest

import (
	"fmt"
	"testing"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/store"
	"pivotlab/pedagogy/exercise"
)

// Person is someone with a place in a course. They have no password.
type Person struct {
	User account.User
	Seat course.Seat
}

// Class is a course with its people.
type Class struct {
	Store                 *store.Store
	Instructor, Assistant Person
	// Students have the ids s001, s002 and so on.
	Students []Person
}

// Must fails the test on an error: Must(f())(t).
func Must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// Open opens a store that closes with the test.
func Open(t testing.TB, address string) *store.Store {
	t.Helper()
	s := Must(store.Open(t.Context(), address))(t)
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

// NewUser makes an account of some rank, with no password.
func NewUser(t testing.TB, s *store.Store, name string, rank account.Rank) account.User {
	t.Helper()
	user, _, err := s.AddUser(t.Context(), account.User{Rank: account.Administrator}, applicant(name), rank)
	return Must(user, err)(t)
}

func applicant(name string) account.Applicant {
	return account.Applicant{Login: name + "-" + account.NewSecret()[:8], Name: name}
}

// NewClass makes a course in Europe/London, with its join link on.
func NewClass(t testing.TB, s *store.Store, students int) Class {
	t.Helper()
	ctx, teacher := t.Context(), NewUser(t, s, "i001", account.Instructor)
	seat := Must(s.AddCourse(ctx, teacher, "Optimisation", "Europe/London"))(t)
	if err := s.SetJoining(ctx, seat, true); err != nil {
		t.Fatal(err)
	}
	seated := func(user account.User) Person { return Person{user, Must(s.Seat(ctx, user, seat.Course.ID))(t)} }
	c := Class{Store: s, Instructor: seated(teacher)}
	links := Must(s.Invite(ctx, seat, []course.Member{Must(s.AddStaff(ctx, seat, course.Assistant, "a001"))(t)}))(t)
	c.Assistant = seated(Must(s.AcceptInvitation(ctx, links[0], store.Entrant{Applicant: applicant("a001")}))(t))
	for k := range students {
		id := fmt.Sprintf("s%03d", k+1)
		c.Students = append(c.Students, seated(Must(s.Join(ctx, c.Instructor.Seat.Course.JoinCode, id, store.Entrant{Applicant: applicant(id)}))(t)))
	}
	return c
}

// Terms are those of an assignment that is open, is due in a week, takes any number of attempts and shows marks at once.
func Terms() course.Terms {
	return course.Terms{Due: time.Now().Add(7 * 24 * time.Hour).Truncate(time.Minute), Feedback: course.AtOnce, Solutions: course.AfterClose}
}

// Assign sets an exercise: the text of a file, or the name of a shipped one.
func (c Class) Assign(t testing.TB, text string, terms course.Terms) course.Assignment {
	t.Helper()
	for _, file := range exercise.Shipped() {
		if file.Name == text {
			text = file.Text
		}
	}
	e := Must(exercise.Parse(text))(t)
	id := Must(c.Store.AddAssignment(t.Context(), c.Instructor.Seat, course.Assignment{Title: "Homework", Terms: terms, Exercise: text, Points: e.Points().Float()}))(t)
	_, a, err := c.Store.Assignment(t.Context(), c.Instructor.User, id)
	return Must(a, err)(t)
}
