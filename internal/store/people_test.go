package store_test

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	. "pivotlab/internal/store/storetest" //nolint:revive // these are its tests' own words
)

func newcomer(login string) store.Entrant {
	return store.Entrant{Applicant: account.Applicant{Login: login, Name: login, PasswordHash: "hash"}}
}

func TestOnlyOneFirstAdministrator(t *testing.T) {
	onBoth(t, 0, func(t *testing.T, s *store.Store, _ Class) {
		secrets := []string{"one", "two", "three"}
		for _, secret := range secrets {
			check(t, s.OfferSetup(t.Context(), secret))
		}
		refused(t, second(s.SetUp(t.Context(), "guess", newcomer("guess").Applicant)), fault.NotFound, "link")
		var (
			made     atomic.Int32
			together sync.WaitGroup
		)
		for _, secret := range secrets {
			together.Go(func() {
				if _, err := s.SetUp(t.Context(), secret, newcomer(secret).Applicant); err == nil {
					made.Add(1)
				} else if !errors.Is(err, store.ErrDeadLink) {
					t.Error(err)
				}
			})
		}
		together.Wait()
		check(t, s.OfferSetup(t.Context(), "late"))
		refused(t, second(s.SetUp(t.Context(), "late", newcomer("late").Applicant)), fault.NotFound, "link")
		if made.Load() != 1 {
			t.Errorf("%d administrators were made", made.Load())
		}
	})
}

func TestAResetReachesNoOtherInstructorsCourse(t *testing.T) {
	onBoth(t, 2, func(t *testing.T, s *store.Store, c Class) {
		ctx, other := t.Context(), NewClass(t, s, 0)
		a, only, shared := c.Assign(t, exerciseText, Terms()), c.Students[0], c.Students[1]
		Must(s.Join(ctx, other.Instructor.Seat.Course.JoinCode, "s002", store.Entrant{User: shared.User}))(t)
		Must(s.Submit(ctx, shared.Seat, a.ID, "", attempt(36)))(t)
		cookie := Must(s.SignIn(ctx, only.User.ID, ""))(t)
		links := Must(s.Invite(ctx, c.Instructor.Seat, []course.Member{only.Seat.Member, shared.Seat.Member}))(t)

		Must(s.ResetByInvitation(ctx, links[0], "new hash"))(t)
		if _, hash, err := s.Credentials(ctx, only.User.Login); hash != "new hash" {
			t.Errorf("the hash is %q, %v", hash, err)
		}
		refused(t, second(s.SignedIn(ctx, cookie)), fault.NotFound, "")
		refused(t, second(s.ResetByInvitation(ctx, links[0], "again")), fault.NotFound, "has been used")

		refused(t, second(s.ResetByInvitation(ctx, links[1], "new hash")), fault.Forbidden, "cannot change")
		fresh := Must(s.AcceptInvitation(ctx, links[1], newcomer("fresh")))(t)
		seats := Must(s.Seats(ctx, fresh))(t)
		if len(seats) != 1 || len(Must(s.Work(ctx, seats[0], a.ID, seats[0].ID))(t).Submissions) != 1 {
			t.Errorf("the new account has %+v", seats)
		}
		refused(t, second(s.Seat(ctx, shared.User, c.Instructor.Seat.Course.ID)), fault.NotFound, "")

		// Nor can an instructor enrol a colleague, and then reset them.
		Must(s.Join(ctx, c.Instructor.Seat.Course.JoinCode, "colleague", store.Entrant{User: other.Instructor.User}))(t)
		colleague := Must(s.Seat(ctx, other.Instructor.User, c.Instructor.Seat.Course.ID))(t)
		link := Must(s.Invite(ctx, c.Instructor.Seat, []course.Member{colleague.Member}))(t)[0]
		refused(t, second(s.ResetByInvitation(ctx, link, "new hash")), fault.Forbidden, "cannot change")
	})
}

func TestTheRosterAndTheJoinLink(t *testing.T) {
	onBoth(t, 1, func(t *testing.T, s *store.Store, c Class) {
		ctx, teacher, code := t.Context(), c.Instructor.Seat, c.Instructor.Seat.Course.JoinCode
		if added := Must(s.Enrol(ctx, teacher, []course.Member{{StudentID: "S001"}, {StudentID: "S002", Name: "Listed"}}))(t); added != 1 {
			t.Errorf("%d were added", added)
		}
		seat := Must(s.Seat(ctx, Must(s.Join(ctx, code, "s002", newcomer("second")))(t), teacher.Course.ID))(t)
		if seat.StudentID != "S002" || seat.Name != "Listed" {
			t.Errorf("the roster's place is %+v", seat.Member)
		}
		refused(t, second(s.Join(ctx, code, "s002", newcomer("third"))), fault.Conflict, "already joined")
		refused(t, second(s.Join(ctx, code, "s003", newcomer("second"))), fault.Conflict, "is taken")
		refused(t, second(s.Join(ctx, code, "s003", store.Entrant{User: c.Students[0].User})), fault.Conflict, "already has a place")
		if user, _, _ := s.Credentials(ctx, "third"); user.ID != "" {
			t.Error("a refused join left an account")
		}

		// A place with work in it is not free again when its account is deleted.
		Must(s.Submit(ctx, c.Students[0].Seat, c.Assign(t, exerciseText, Terms()).ID, "", attempt(36)))(t)
		check(t, s.DeleteUser(ctx, c.Students[0].User, c.Students[0].User.ID))
		refused(t, second(s.Join(ctx, code, "s001", newcomer("third"))), fault.Conflict, "already joined")

		check(t, s.SetJoining(ctx, teacher, false))
		refused(t, second(s.Join(ctx, code, "s004", newcomer("fourth"))), fault.NotFound, "turned off")
		refused(t, second(s.Joinable(ctx, "")), fault.NotFound, "turned off")
	})
}

func TestDeletionTakesTheWorkAndIdleAccounts(t *testing.T) {
	onBoth(t, 3, func(t *testing.T, s *store.Store, c Class) {
		ctx, teacher, other := t.Context(), c.Instructor.Seat, NewClass(t, s, 0)
		a := c.Assign(t, exerciseText, Terms())
		for _, student := range c.Students {
			Must(s.Submit(ctx, student.Seat, a.ID, "", attempt(36)))(t)
		}
		Must(s.Join(ctx, other.Instructor.Seat.Course.JoinCode, "s003", store.Entrant{User: c.Students[2].User}))(t)
		exists := func(p Person) bool {
			user, _, err := s.Credentials(ctx, p.User.Login)
			return Must(user, err)(t).ID != ""
		}
		check(t, s.RemoveMember(ctx, teacher, c.Students[0].Seat.ID))
		if waiting := Must(s.Unmarked(ctx, 10))(t); len(waiting) != 2 || exists(c.Students[0]) {
			t.Errorf("after a removal, %d submissions remain", len(waiting))
		}
		refused(t, s.DeleteUser(ctx, c.Instructor.User, c.Instructor.User.ID), fault.Conflict, "only instructor")
		check(t, s.DeleteCourse(ctx, teacher))
		if len(Must(s.Unmarked(ctx, 10))(t)) > 0 || exists(c.Students[1]) || exists(c.Assistant) || !exists(c.Students[2]) || !exists(c.Instructor) {
			t.Error("the wrong things outlived the course")
		}
	})
}

func TestTriesAreCountedWithinAWindow(t *testing.T) {
	onBoth(t, 0, func(t *testing.T, s *store.Store, _ Class) {
		ctx, now, allowance := t.Context(), time.Now(), store.Allowance{Subject: "s001", Most: 2, What: "guesses"}
		check(t, s.Try(ctx, now, allowance))
		check(t, s.Refund(ctx, allowance))
		check(t, s.Try(ctx, now, allowance))
		check(t, s.Try(ctx, now, allowance))
		refused(t, s.Try(ctx, now.Add(5*time.Minute), allowance), fault.TooOften, "limit of 2 guesses in 15 minutes has been reached. Try again in 10 min")
		check(t, s.Try(ctx, now.Add(store.TryWindow), allowance))
	})
}

func TestSignInsLapseAndAccountsAreFound(t *testing.T) {
	onBoth(t, 2, func(t *testing.T, s *store.Store, c Class) {
		ctx, cookie := t.Context(), Must(s.SignIn(t.Context(), c.Instructor.User.ID, ""))(t)
		check(t, s.Sweep(ctx, time.Now()))
		Must(s.SignedIn(ctx, cookie))(t)
		check(t, s.Sweep(ctx, time.Now().Add(account.SignInLife)))
		refused(t, second(s.SignedIn(ctx, cookie)), fault.NotFound, "")
		root := NewUser(t, s, "root", account.Administrator)
		for search, want := range map[string]int{"": 5, "S00": 2, "%": 0} {
			if found := Must(s.Users(ctx, root, search))(t); len(found) != want {
				t.Errorf("%q finds %+v", search, found)
			}
		}
	})
}
