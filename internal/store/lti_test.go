package store_test

import (
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
	"pivotlab/internal/store"
	. "pivotlab/internal/store/storetest" //nolint:revive // these are its tests' own words
)

// linkedClass is a class that is connected to the course c1 of a platform.
type linkedClass struct {
	Class
	t          *testing.T
	admin      account.User
	platform   lti.Platform
	assignment course.Assignment
}

func onLinkedClass(t *testing.T, test func(t *testing.T, c linkedClass)) {
	onBoth(t, 1, func(t *testing.T, s *store.Store, class Class) {
		c := linkedClass{Class: class, t: t, admin: NewUser(t, s, "admin", account.Administrator)}
		c.platform = lti.Platform{Name: "Moodle", ClientID: "tool", Deployments: []string{"d1"}, Origins: []string{"https://lms.example"}}
		c.platform.Fill(lti.Moodle, "https://lms.example")
		check(t, s.SavePlatform(t.Context(), c.admin, c.platform))
		c.platform = Must(s.Platforms(t.Context()))(t)[0]
		c.assignment = c.Assign(t, "first-pivots", Terms())
		code := Must(s.ConnectionCode(t.Context(), c.Instructor.Seat))(t)
		Must(s.ConnectCourse(t.Context(), c.visit(c.launch("t1", lti.Instructor)), code))(t)
		test(t, c)
	})
}

func (c linkedClass) launch(subject string, role lti.Role) lti.Launch {
	return lti.Launch{
		Deployment: "d1", Subject: subject, Role: role, Context: "c1",
		Link: "l1", Assignment: c.assignment.ID, LineItem: "https://lms.example/items/1",
	}
}

func (c linkedClass) arrive(l lti.Launch) store.Arrival {
	c.t.Helper()
	return Must(c.Store.Arrive(c.t.Context(), c.platform, l))(c.t)
}

func (c linkedClass) visit(l lti.Launch) store.Visit {
	c.t.Helper()
	a := c.arrive(l)
	return Must(c.Store.Visit(c.t.Context(), a.User, a.VisitID))(c.t)
}

func TestLaunchesFindTheirPeople(t *testing.T) {
	onLinkedClass(t, func(t *testing.T, c linkedClass) {
		ctx := t.Context()
		Must(c.Store.Enrol(ctx, c.Instructor.Seat, []course.Member{{StudentID: "S002", Name: "On the roster"}}))(t)
		numbered := func(subject, number string) lti.Launch {
			l := c.launch(subject, lti.Student)
			l.Number = number
			return l
		}

		var (
			launches sync.WaitGroup
			arrivals [4]store.Arrival
			failures [4]error
		)
		for k := range arrivals {
			launches.Go(func() { arrivals[k], failures[k] = c.Store.Arrive(ctx, c.platform, numbered("u2", "s002")) })
		}
		launches.Wait()
		check(t, errors.Join(failures[:]...))
		first := arrivals[0]
		for _, a := range arrivals {
			if a.User != first.User || a.Seat.ID != first.Seat.ID || a.Seat.Name != "On the roster" || a.AssignmentID != c.assignment.ID || a.User.Login != "" {
				t.Errorf("launches at once: got %+v and %+v", first, a)
			}
		}

		// Neither the id nor the name of somebody who is here already gives their place or account.
		for _, taken := range []string{"s001", "s002"} {
			l := numbered("claims "+taken, taken)
			l.Name = "s001"
			if a := c.arrive(l); !strings.HasPrefix(a.Seat.StudentID, "lti-") || a.User.ID == c.Students[0].User.ID {
				t.Errorf("claiming %s: got %+v", taken, a)
			}
		}

		check(t, c.Store.DeleteUser(ctx, first.User, first.User.ID))
		if a := c.arrive(numbered("u3", "s002")); a.Seat.ID == first.Seat.ID {
			t.Error("another student took the place of a deleted account")
		}
		for _, role := range []lti.Role{lti.Student, lti.Assistant, lti.Instructor, lti.Assistant, lti.Student} {
			if a := c.arrive(c.launch("u2", role)); string(a.Seat.Role) != string(role) || (a.Seat.ID == first.Seat.ID) != (role == lti.Student) || a.User.Teaches() {
				t.Errorf("as %s: got %+v", role, a)
			}
		}
		_, err := c.Store.Arrive(ctx, c.platform, c.launch("parent", lti.Visitor))
		refused(t, err, fault.Forbidden, "does not list you")
	})
}

func TestLinksStayInTheirCourse(t *testing.T) {
	onLinkedClass(t, func(t *testing.T, c linkedClass) {
		ctx := t.Context()
		student, teacher := c.launch("u1", lti.Student), c.launch("t2", lti.Instructor)
		student.Context, teacher.Context = "copy", "copy"
		_, err := c.Store.Arrive(ctx, c.platform, student)
		refused(t, err, fault.Conflict, "not ready")

		v := c.visit(teacher)
		_, err = c.Store.Visit(ctx, c.Instructor.User, v.ID)
		refused(t, err, fault.NotFound, "lapsed")
		code := Must(c.Store.ConnectionCode(ctx, c.Instructor.Seat))(t)
		Must(c.Store.ConnectionCode(ctx, c.Instructor.Seat))(t)
		_, err = c.Store.ConnectCourse(ctx, v, code)
		refused(t, err, fault.Invalid, "This code")
		Must(c.Store.StartCourse(ctx, v, "Next year", "UTC"))(t)
		_, err = c.Store.StartCourse(ctx, v, "Twice", "UTC")
		refused(t, err, fault.Conflict, "just been connected")

		// The copied link still names last year's assignment.
		_, err = c.Store.Arrive(ctx, c.platform, student)
		refused(t, err, fault.Conflict, "not ready")
		v = c.visit(teacher)
		refused(t, c.Store.PointLink(ctx, v, c.assignment.ID), fault.NotFound, "nothing at this address")
		own := Class{Store: c.Store, Instructor: Person{User: v.User, Seat: v.Seat}}.Assign(t, "first-pivots", Terms())
		check(t, c.Store.PointLink(ctx, v, own.ID))
		if a := c.arrive(student); a.AssignmentID != own.ID || a.Seat.Course.Title != "Next year" {
			t.Errorf("got %+v", a)
		}
		student.Link, student.Assignment, student.LineItem = "menu", "", ""
		if a := c.arrive(student); a.AssignmentID != "" || a.VisitID != "" {
			t.Errorf("a link that names nothing: got %+v", a)
		}

		theirs := Must(c.Store.DeliveryReport(ctx, c.Instructor.Seat))(t)
		refused(t, c.Store.ForgetLink(ctx, v.Seat, theirs.Columns[0].LinkID), fault.NotFound, "nothing at this address")
		refused(t, c.Store.Disconnect(ctx, v.Seat, theirs.Connections[0].ID), fault.NotFound, "nothing at this address")
		check(t, c.Store.DeleteCourse(ctx, v.Seat))
	})
}

func TestPlatformsAndLogins(t *testing.T) {
	onLinkedClass(t, func(t *testing.T, c linkedClass) {
		ctx, again := t.Context(), c.platform
		again.ID = ""
		refused(t, c.Store.SavePlatform(ctx, c.Instructor.User, c.platform), fault.Forbidden, "Only an administrator")
		refused(t, c.Store.RemovePlatform(ctx, c.Instructor.User, c.platform.ID), fault.Forbidden, "Only an administrator")
		refused(t, c.Store.SavePlatform(ctx, c.admin, again), fault.Conflict, "registered already")

		old, _, err := c.Store.AddLogin(ctx, c.platform, lti.Login{}, time.Now().Add(-lti.LoginLife))
		check(t, err)
		_, err = c.Store.Login(ctx, old)
		refused(t, err, fault.Forbidden, "lapsed")
		state, browser, err := c.Store.AddLogin(ctx, c.platform, lti.Login{Nonce: "n"}, time.Now())
		check(t, errors.Join(err, c.Store.SweepLaunches(ctx, time.Now())))
		if login := Must(c.Store.Login(ctx, state))(t); login.Nonce != "n" || !login.BeganIn(browser) || login.BeganIn(state) {
			t.Errorf("got %+v", login)
		}
		check(t, c.Store.SpendLogin(ctx, state))
		refused(t, c.Store.SpendLogin(ctx, state), fault.Forbidden, "used already")

		before := c.arrive(c.launch("u1", lti.Student))
		cookie := Must(c.Store.SignIn(ctx, before.User.ID, "https://lms.example"))(t)
		check(t, c.Store.RemovePlatform(ctx, c.admin, c.platform.ID))
		if _, err := c.Store.SignedIn(ctx, cookie); err == nil || len(Must(c.Store.Platforms(ctx))(t)) > 0 {
			t.Error("the platform, or a sign-in of it, outlived its removal")
		}
		check(t, c.Store.SavePlatform(ctx, c.admin, again))
		c.platform = Must(c.Store.Platforms(ctx))(t)[0]
		if after := c.arrive(c.launch("u1", lti.Student)); after != before {
			t.Errorf("registered again: got %+v, want %+v", after, before)
		}
	})
}

func TestDeliveriesAreLeased(t *testing.T) {
	onLinkedClass(t, func(t *testing.T, c linkedClass) {
		ctx, now := t.Context(), time.Now()
		seat := c.arrive(c.launch("u1", lti.Student)).Seat
		Must(c.Store.Submit(ctx, seat, c.assignment.ID, "form", course.Submission{Received: now, Revision: 1, Text: "answers: {}"}))(t)
		owed := func(want int) []store.DeliveryKey {
			t.Helper()
			keys := Must(c.Store.OwedDeliveries(ctx, now, 10))(t)
			if len(keys) != want {
				t.Fatalf("%d marks are owed, want %d", len(keys), want)
			}
			return keys
		}
		key := owed(1)[0]
		lease := func() (won store.Delivery) {
			t.Helper()
			var (
				replicas sync.WaitGroup
				winners  atomic.Int32
			)
			for range 4 {
				replicas.Go(func() {
					if d, leased, err := c.Store.LeaseDelivery(ctx, key, now); err != nil {
						t.Error(err)
					} else if leased && winners.Add(1) == 1 {
						won = d
					}
				})
			}
			if replicas.Wait(); winners.Load() != 1 {
				t.Fatalf("%d replicas got the lease", winners.Load())
			}
			return won
		}

		stalled := lease()
		check(t, c.Store.RetryDeliveries(ctx, c.Instructor.Seat))
		now = now.Add(store.DeliveryLease - time.Second)
		owed(0)
		now = now.Add(time.Second)
		owed(1)
		d := lease()
		check(t, c.Store.Delivered(ctx, stalled, lti.Score{}, time.Time{})) // too late to count
		check(t, c.Store.Undelivered(ctx, d, "it is closed"))
		now = now.Add(59 * time.Second)
		owed(0)
		report, backlogs := Must(c.Store.DeliveryReport(ctx, c.Assistant.Seat))(t), Must(c.Store.Backlogs(ctx, c.admin))(t)
		if report.Columns[0].Failed != 1 || report.Failures[0].Tries != 2 || backlogs[0].Problem != "it is closed" {
			t.Errorf("got %+v and %+v", report, backlogs)
		}
		check(t, c.Store.SavePlatform(ctx, c.admin, c.platform))
		owed(1)

		// A change that comes while a mark is on its way is still owed afterwards.
		d = lease()
		check(t, c.Store.ReleaseFeedback(ctx, c.Instructor.Seat, c.assignment.ID, true))
		check(t, c.Store.Delivered(ctx, d, lti.Score{Given: new(2.5), Maximum: 10}, time.Time{}))
		owed(0)
		now = now.Add(time.Second)
		owed(1)
		if d = lease(); *d.Last.Given != 2.5 || d.Last.Subject != "u1" || d.Tries != 1 || len(d.Work.Submissions) != 1 {
			t.Errorf("got %+v", d)
		}
		check(t, c.Store.Delivered(ctx, d, d.Last, time.Time{}))
		now = now.Add(24 * time.Hour)
		owed(0)

		moved := c.launch("u1", lti.Student)
		moved.LineItem += "0"
		c.arrive(moved)
		owed(1)
	})
}
