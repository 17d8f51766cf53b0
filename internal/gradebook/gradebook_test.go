package gradebook

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/pedagogy/grade"
)

func markOf(revision int, score float64) course.Mark {
	return course.Mark{Revision: revision, Result: grade.Result{Score: score, MaxScore: 10, Questions: []grade.Question{{ID: "q", Score: score, MaxScore: 10}}}}
}

func workOf(id string, seen int, marks ...course.Mark) course.Work {
	return course.Work{Student: course.Member{ID: id, StudentID: id}, Submissions: []course.Submission{{ID: id, Attempt: 1, Revision: seen, Marks: marks}}}
}

func TestTheSpread(t *testing.T) {
	want := Spread{Marked: 4, Average: 0.76, Lowest: 0, Median: 0.57, Highest: 1.9, Tenths: [10]int{0: 1, 3: 2, 9: 1}}
	if got := spreadOf([]float64{1.9, 0.57, 0, 0.57}, 1.9); course.Hundredths(got.Average) != want.Average || got.Median != want.Median || got.Tenths != want.Tenths || got.Highest != want.Highest {
		t.Errorf("the spread is %+v", got)
	}
	if got := spreadOf([]float64{0, 3}, 0); got.Tenths[9] != 2 || got.Median != 1.5 {
		t.Errorf("out of no points, the spread is %+v", got)
	}
}

func TestARegradeUnderWay(t *testing.T) {
	a, failed := course.Assignment{Revision: 2, Points: 10}, course.Mark{Revision: 1, Result: grade.Result{Error: "no"}}
	works := []course.Work{
		workOf("raised", 1, markOf(2, 9)), workOf("same", 1, markOf(2, 5)), workOf("waiting", 1, markOf(1, 5)),
		workOf("never marked", 1), workOf("afterwards", 2, markOf(2, 1)), workOf("mended", 1, markOf(2, 0)),
	}
	marks := MarksOf(a, nil, works)
	got := marks.Compare(a, works, map[string]course.Mark{"raised": markOf(1, 5), "same": markOf(1, 5), "waiting": markOf(1, 5), "mended": failed})
	if got != (Regrade{Attempts: 5, Done: 3, Changed: 2}) {
		t.Errorf("the regrade is %+v", got)
	}
	for k, want := range []string{"5 of 10 before the regrade", "", "waiting to be marked", "waiting to be marked", "", "no mark before the regrade"} {
		if notes := strings.Join(marks.Rows[k].Notes(), ", "); notes != want {
			t.Errorf("%s has the notes %q", works[k].Student.ID, notes)
		}
	}
}

func TestThePagesHoldEveryStudentOnceAndInOrder(t *testing.T) {
	var works []course.Work
	for k := range 2*rowsOnAPage + 1 {
		works = append(works, workOf(fmt.Sprintf("s%03d", k), 1, markOf(1, float64(k%7))))
	}
	marks, seen := MarksOf(course.Assignment{Revision: 1}, nil, works), map[string]bool{}
	var finals []float64
	for page := 1; page <= 3; page++ {
		address, err := url.Parse(Query{Search: "s"}.SortedBy(ByMark).SortedBy(ByMark).OnPage(page).Address("/"))
		if err != nil {
			t.Fatal(err)
		}
		rows, paging := marks.List(ReadQuery(address.Query()))
		if paging.Pages != 3 || paging.First != len(finals)+1 {
			t.Errorf("page %d is %+v", page, paging)
		}
		for _, row := range rows {
			seen[row.Student.ID], finals = true, append(finals, -row.Final)
		}
	}
	if len(seen) != len(works) || len(finals) != len(works) || !slices.IsSorted(finals) {
		t.Errorf("%d students are listed, with the marks %v", len(seen), finals)
	}
}

func TestWhatIsSaidOfReleaseFollowsTheRules(t *testing.T) {
	now, releases := time.Now(), []course.Release{course.AtOnce, course.AfterClose, course.ByHand}
	for state := range 3 * 2 << 4 {
		is := func(bit int) bool { return state>>bit&1 == 1 }
		a := course.Assignment{FeedbackReleased: is(0), SolutionsReleased: is(1)}
		a.Feedback, a.Solutions, a.Due = releases[state>>4%3], releases[1+state>>4/3], now.Add(-time.Hour)
		if is(2) {
			a.Due = now.Add(time.Hour)
		}
		rows := []Row{{}}
		if is(3) {
			a.LastExtension = now.Add(2 * time.Hour)
			rows = append(rows, Row{Extension: course.Extension{Due: a.LastExtension}})
		}
		marks, solutions := Sights(course.Course{Zone: "UTC"}, a, rows, now)
		for sight, shows := range map[Sight]func(course.Extension, time.Time) bool{marks: a.ShowsFeedback, solutions: a.ShowsSolutions} {
			class, last := shows(course.Extension{}, now), shows(rows[len(rows)-1].Extension, now)
			if strings.Contains(sight.Sentence, "can see") != class || strings.Contains(sight.Sentence, "except") != (class != last) || !class && !sight.CanRelease {
				t.Errorf("%+v says %+v", a, sight)
			}
		}
	}
}

func TestAHalfIsAlwaysRoundedUp(t *testing.T) {
	due := time.Date(2027, 3, 1, 12, 0, 0, 0, time.UTC)
	for hundredths := range 1001 {
		w := workOf("s001", 1, markOf(1, float64(hundredths)/100))
		w.Submissions[0].Received = due.Add(time.Hour)
		for _, penalty := range []int{10, 15, 25, 30, 50} {
			a := course.Assignment{Revision: 1, Terms: course.Terms{Due: due, LatePenalty: penalty}}
			if got, want := EntryOf(a, w).Final, float64((hundredths*(100-penalty)+50)/100)/100; got != want {
				t.Fatalf("%d hundredths less %d%% is %v, not %v", hundredths, penalty, got, want)
			}
		}
	}
	if median, share := Points(spreadOf([]float64{1, 1.01}, 2).Median), Percent(2.01, 20); median != "1.01" || share != 10.1 {
		t.Errorf("1.005 is written %s, and 10.05%% is %v", median, share)
	}
}
