package web

import (
	"fmt"
	"net/http"
	"net/url"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/lti/ltitest"
	"pivotlab/internal/store/storetest"
)

// handInKey launches a student, and hands in their answer key.
func (c *campus) handInKey(a course.Assignment, number int) course.Seat {
	c.Helper()
	s, ctx := c.replicas[0], c.Context()
	browser, _ := c.enter(opening(studentIn("c1", number), "l1", a.ID))
	seat, a, err := s.store.Assignment(ctx, storetest.Must(s.store.SignedIn(ctx, browser.cookies[framedCookie]))(c).User, a.ID)
	key := storetest.Must(storetest.Must(s.graders.For(ctx, storetest.Must(a, err)(c).Exercise))(c).Key(ctx, seat.StudentID))(c)
	storetest.Must(s.handIn(ctx, seat, a, "form", course.Submission{Received: time.Now(), Revision: a.Revision, Text: key.Submission}))(c)
	if err := s.markWaiting(ctx); err != nil {
		c.Fatal(err)
	}
	return seat
}

// deliver has both replicas send what they can at once, with their clocks ahead, and as if they had just started.
func (c *campus) deliver(ahead time.Duration) {
	var replicas sync.WaitGroup
	for _, s := range c.replicas {
		replicas.Go(func() {
			if err := (&ltiTool{server: s}).deliverMarks(c.Context(), func() time.Time { return time.Now().Add(ahead) }); err != nil {
				c.Error(err)
			}
		})
	}
	replicas.Wait()
}

func (c *campus) wantScores(number int, want string) []ltitest.Score {
	c.Helper()
	scores, got := c.platform.Scores("l1", studentIn("c1", number).User), ""
	for _, score := range scores {
		if score.ScoreGiven == nil {
			got += "[none]"
		} else {
			got += fmt.Sprintf("[%v/%v]", *score.ScoreGiven, *score.ScoreMaximum)
		}
	}
	if got != want {
		c.Fatalf("the platform has %q for student %d, want %q", got, number, want)
	}
	return scores
}

// stopChores leaves the sending of marks to the test.
func (c *campus) stopChores() {
	for _, s := range c.replicas {
		s.end()
		s.chores.Wait()
	}
}

func TestLTIMarksArrive(t *testing.T) {
	t.Parallel()
	storetest.OnBoth(t, func(t *testing.T, address string) {
		c, ctx, terms := newCampus(t, address), t.Context(), storetest.Terms()
		c.stopChores()
		terms.Feedback = course.ByHand
		class, a := c.connect(terms)
		staff, page := class.Instructor.Seat, "/courses/"+class.Instructor.Seat.Course.ID+"/lti"
		teacher, first := as(t, c.replicas[1], class.Instructor.User), c.handInKey(a, 1)
		c.handInKey(a, 2)
		// The clock starts in the past, since the platform takes no score from the future.
		ahead := -time.Hour
		after := func(wait time.Duration, err error) {
			t.Helper()
			ahead += storetest.Must(wait, err)(t)
			c.deliver(ahead)
		}
		override := func(points float64) error {
			return class.Store.Override(ctx, staff, a.ID, first.ID, 1, course.Override{Question: "work", Score: &points})
		}

		after(0, nil)
		c.wantScores(1, "")
		after(time.Second, class.Store.ReleaseFeedback(ctx, staff, a.ID, true))
		c.wantScores(1, "[16/16]")
		after(time.Second, class.Store.ChangeAssignment(ctx, staff, a))
		c.wantScores(1, "[16/16]")

		c.platform.SetOutage(http.StatusServiceUnavailable)
		after(time.Second, override(4))
		c.want(teacher.get(page), http.StatusOK, "503 Service Unavailable: The gradebook is closed")
		c.want(c.admin.get("/admin/lti"), http.StatusOK, "The gradebook is closed")
		after(30*time.Second, override(7.5))
		c.platform.SetOutage(0)
		after(30*time.Second, nil) // the second wait is a minute
		c.wantScores(1, "[16/16]")
		c.want(teacher.post(page, url.Values{"retry": {""}}), http.StatusSeeOther, "")
		after(0, nil)
		if scores := c.wantScores(1, "[16/16][13.5/16]"); !scores[0].Canvas.New || scores[1].Canvas.New {
			t.Errorf("a changed mark counts as a new attempt: %+v", scores)
		}
		c.wantScores(2, "[16/16]")
		if column := storetest.Must(class.Store.DeliveryReport(ctx, staff))(t).Columns[0]; column.Sent != 2 || column.Failed != 0 {
			t.Errorf("got %+v", column)
		}

		after(time.Second, class.Store.ReleaseFeedback(ctx, staff, a.ID, false))
		c.wantScores(2, "[16/16][none]")
	})
}

func TestLTIMarksWaitForTheDeadline(t *testing.T) {
	t.Parallel()
	c, terms := newCampus(t, storetest.SQLite(t)), storetest.Terms()
	c.stopChores()
	class, a := c.connect(terms)
	c.handInKey(a, 1)
	extended := c.handInKey(a, 2)
	a.Feedback, a.Due, a.LatePenalty = course.AfterClose, time.Now().Add(-time.Hour), 25
	if err := class.Store.ChangeAssignment(t.Context(), class.Instructor.Seat, a); err != nil {
		t.Fatal(err)
	}
	if err := class.Store.Extend(t.Context(), class.Instructor.Seat, a.ID, extended.ID, course.Extension{Due: terms.Due}); err != nil {
		t.Fatal(err)
	}
	c.deliver(-2 * time.Hour)
	c.wantScores(1, "")
	c.deliver(0)
	c.wantScores(1, "[12/16]")
	c.wantScores(2, "")
}
