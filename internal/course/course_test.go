package course

import (
	"strings"
	"testing"
	"time"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

var due = time.Date(2027, 3, 1, 23, 59, 0, 0, time.UTC)

func TestTimesInTheCoursesZone(t *testing.T) {
	for _, c := range []struct{ zone, typed, want string }{
		{"Europe/London", "2027-07-01T17:00", "Thu 1 Jul 2027, 17:00 BST"},
		{"Europe/London", "2027-10-31 01:30", "Sun 31 Oct 2027, 01:30 GMT"}, // it occurs twice
		{"America/New_York", "2027-11-07T01:30", "Sun 7 Nov 2027, 01:30 EST"},
		{"America/New_York", "2027-03-14T03:00", "Sun 14 Mar 2027, 03:00 EDT"},
		{"America/New_York", "2027-03-14T02:30", "the clocks go forward past 02:30"},
		{"Asia/Kathmandu", "2027-01-01T00:00", "Fri 1 Jan 2027, 00:00 UTC+05:45"},
		{"UTC", "2027-02-30T10:00", "must be a date"},
		{"UTC", "0027-02-03T10:00", "must be a date"},
	} {
		in := Course{Zone: c.zone}
		at, err := in.ReadTime("It", c.typed)
		got := in.When(at)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s in %s: %s", c.typed, c.zone, got)
		}
	}
	for typed, want := range map[string]string{" America/New York ": "America/New_York", "Local": "", "": "", "../../etc/passwd": "", "Mars/Olympus": "",
		"europe/london": "Europe/London", "new york": "America/New_York", "Dar es Salaam": "Africa/Dar_es_Salaam", "utc": "UTC", "EST": "", "Europe": ""} {
		if got, _ := CleanZone(typed); got != want {
			t.Errorf("the zone %q is read as %q", typed, got)
		}
	}
}

func TestLateWork(t *testing.T) {
	a := Assignment{Terms: Terms{Due: due, LateDays: 3, LatePenalty: 40}}
	for _, c := range []struct {
		after   time.Duration
		penalty int
		taken   bool
	}{
		{59 * time.Second, 0, true},
		{time.Minute, 40, true},
		{day + 59*time.Second, 40, true},
		{day + time.Minute, 80, true},
		{3*day + 59*time.Second, 100, true},
		{3*day + time.Minute, 100, false},
	} {
		at := due.Add(c.after)
		if penalty, err := a.Penalty(Extension{}, at), a.Accepts(Work{}, at); penalty != c.penalty || (err == nil) != c.taken {
			t.Errorf("%v late: %d%%, %v", c.after, penalty, err)
		}
	}
	if penalty := a.Penalty(Extension{Due: due.Add(day)}, due.Add(day)); penalty != 0 {
		t.Errorf("within an extension the penalty is %d%%", penalty)
	}
}

// Whatever the terms, nobody who can see the solutions can still hand in; and
// left to the clock, nobody sees them while anybody can.
func TestSolutionsAndSubmissionsNeverOverlap(t *testing.T) {
	extensions := []Extension{{}, {Due: due.Add(-day)}, {Due: due.Add(2 * day)}, {Attempts: 1}}
	shown := 0
	for variety := range 8 {
		a := Assignment{Terms: Terms{Opens: due.Add(-2 * day), Due: due, LateDays: variety & 1, Feedback: ByHand, Solutions: []Release{AfterClose, ByHand}[variety>>1&1]}}
		a.SolutionsReleased, a.LastExtension = variety&4 > 0, due.Add(2*day)
		for now := due.Add(-3 * day); now.Before(due.Add(5 * day)); now = now.Add(time.Hour) {
			for _, e := range extensions {
				if a.ShowsFeedback(e, now) != a.ShowsSolutions(e, now) {
					t.Fatalf("%+v at %v: feedback goes with the solutions only", a, now)
				}
				if !a.ShowsSolutions(e, now) {
					continue
				}
				shown++
				for _, other := range extensions {
					if (other == e || !a.SolutionsReleased) && a.Accepts(Work{Extension: other}, now) == nil || !a.HasOpened(now) || a.Solutions == ByHand && !a.SolutionsReleased {
						t.Fatalf("%+v at %v: %+v sees the solutions while %+v works", a, now, e, other)
					}
				}
			}
		}
	}
	if shown == 0 {
		t.Error("the solutions never show")
	}
}

func TestTheAttemptThatCounts(t *testing.T) {
	marked := func(attempt int, at time.Time, score float64, overrides ...Override) Submission {
		return Submission{Attempt: attempt, Received: at, Overrides: overrides, Marks: []Mark{{Result: grade.Result{
			MaxScore: 10, Questions: []grade.Question{{ID: "q", Score: score, MaxScore: 10}},
		}}}}
	}
	a := Assignment{Terms: Terms{Due: due, LateDays: 1, LatePenalty: 25}}
	w := Work{Submissions: []Submission{marked(1, due, 2, Override{Question: "q", Score: new(8.0)}), marked(2, due.Add(time.Hour), 9.9), {Attempt: 3}}}
	want := func(attempt int, final float64) {
		t.Helper()
		if s, score, ok := a.Standing(w); !ok || s.Attempt != attempt || score.Final != final {
			t.Errorf("attempt %d counts, with %+v", s.Attempt, score)
		}
	}
	want(1, 8)
	a.CountsLast = true
	want(2, 7.43)
	a.CountsLast, w.Extension.Due = false, due.Add(day)
	want(2, 9.9)
}

func TestWhatACorrectionChanges(t *testing.T) {
	const text = "version: 1\nproblem: \"max 3x + 5y; x + y <= 4; x, y >= 0\"\nquestions: [{id: best, ask: solution, points: 4}]\n"
	for _, c := range []struct {
		from, to           string
		problems, replaced int
	}{{"points: 4", "points: 5", 0, 0}, {"3x + 5y", "3 x+5 y", 0, 0}, {"<= 4", "<= 5", 2, 0}, {"ask: solution", "ask: vertices", 0, 1}} {
		before, _ := exercise.Parse(text)
		after, _ := exercise.Parse(strings.Replace(text, c.from, c.to, 1))
		change, err := Compare(t.Context(), before, after, []string{"s001", "s002"})
		if err != nil || change.NewProblems != c.problems || len(change.Added) != c.replaced || len(change.Removed) != c.replaced {
			t.Errorf("%s: %+v, %v", c.to, change, err)
		}
	}
}
