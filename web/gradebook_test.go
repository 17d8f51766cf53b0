package web

import (
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/grade"
)

// markedExercise is the same for everyone, so that its marks can be worked out by hand.
const markedExercise = `version: 1
title: Doors and windows
problem: "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18; x1, x2 >= 0"
questions:
  - {id: work, ask: pivots, points: 10}
  - {id: best, ask: solution, points: 4}
`

// Changes to the key of markedExercise.
var (
	// wrongValue loses a quarter of the second question.
	wrongValue = sheet.Fields{"best.objective": "35"}
	// wrongEntry loses a quarter of one of two steps that share 9 points.
	wrongEntry = sheet.Fields{"work.1.tableau.r1.value": "97"}
)

// markedClass is a class with one assignment.
type markedClass struct {
	storetest.Class
	s       *server
	a       course.Assignment
	teacher caller
}

func newMarkedClass(t testing.TB, database string, students int, exercise string, terms course.Terms) markedClass {
	t.Helper()
	s := newSite(t, Config{Database: database})
	class := storetest.NewClass(t, s.store, students)
	return markedClass{class, s, class.Assign(t, exercise, terms), as(t, s, class.Instructor.User)}
}

// answer returns a student's key with some fields changed, marked but not stored.
func (c markedClass) answer(t testing.TB, studentID string, changes ...sheet.Fields) course.Submission {
	t.Helper()
	paper := storetest.Must(sheet.Open(t.Context(), storetest.Must(c.s.graders.For(t.Context(), c.a.Exercise))(t), studentID))(t)
	fields := paper.Key()
	for _, change := range changes {
		maps.Copy(fields, change)
	}
	in := paper.Submission(fields)
	result := storetest.Must(c.s.graders.Grade(t.Context(), c.a.Exercise, studentID, in.Text))(t)
	return course.Submission{Received: time.Now(), Revision: c.a.Revision, Fields: in.Fields, Text: in.Text, Marks: []course.Mark{{Revision: c.a.Revision, Made: time.Now(), Result: result}}}
}

func (c markedClass) keep(t testing.TB, student int, in course.Submission) {
	t.Helper()
	storetest.Must(c.Store.Submit(t.Context(), c.Students[student].Seat, c.a.ID, in.Received.String(), in))(t)
}

func (c markedClass) submit(t testing.TB, student int, changes ...sheet.Fields) {
	t.Helper()
	c.keep(t, student, c.answer(t, c.Students[student].Seat.StudentID, changes...))
}

func (c markedClass) rename(t testing.TB, student int, name string) {
	t.Helper()
	storetest.Must(c.Store.Enrol(t.Context(), c.Instructor.Seat, []course.Member{{StudentID: c.Students[student].Seat.StudentID, Name: name}}))(t)
}

func (c markedClass) correct(t testing.TB, exercise string, points float64) {
	t.Helper()
	if err := c.Store.CorrectExercise(t.Context(), c.Instructor.Seat, c.a.ID, exercise, points); err != nil {
		t.Fatal(err)
	}
}

func (c markedClass) regrade(t testing.TB) {
	t.Helper()
	if err := c.s.markWaiting(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func (c markedClass) at(path string) string { return view.AssignmentPath(c.a) + path }

func (c markedClass) inCourse(path string) string {
	return view.CoursePath(c.Instructor.Seat.Course) + path
}

func (c markedClass) workOf(student int) string {
	return view.MarkingPath(c.a, c.Students[student].Seat.Member)
}

func (c markedClass) release(t *testing.T, do string) *httptest.ResponseRecorder {
	t.Helper()
	return c.teacher.follow(c.teacher.post(c.at("/release"), url.Values{"do": {do}}))
}

// listed returns the rows of a page's table of students, with their cells parted by bars.
func listed(reply *httptest.ResponseRecorder) (rows []string) {
	_, body, _ := strings.Cut(reply.Body.String(), "<tbody>")
	for _, row := range regexp.MustCompile(`(?s)<tr.*?</tr>`).FindAllString(body, -1) {
		row = strings.NewReplacer("</td>", "|", "</th>", "|").Replace(regexp.MustCompile(`<td class="time">.*?</td>`).ReplaceAllString(row, ""))
		rows = append(rows, html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(row, "")))
	}
	return rows
}

func omits(t *testing.T, reply *httptest.ResponseRecorder, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(reply.Body.String(), text) {
			t.Errorf("the reply holds %q", text)
		}
	}
}

// mixedClass has a student in each state. Its assignment was due an hour ago.
func mixedClass(t *testing.T, database string) markedClass {
	t.Helper()
	terms := storetest.Terms()
	terms.Due, terms.LateDays, terms.LatePenalty, terms.Attempts = time.Now().Add(-time.Hour).Truncate(time.Minute), 3, 50, 2
	c := newMarkedClass(t, database, 5, markedExercise, terms)
	onTime := func(student int, changes ...sheet.Fields) course.Submission {
		in := c.answer(t, c.Students[student].Seat.StudentID, changes...)
		in.Received = in.Received.Add(time.Duration(student)*time.Minute - 2*time.Hour)
		return in
	}
	c.keep(t, 0, onTime(0, wrongValue, wrongEntry))
	c.keep(t, 0, onTime(0))
	c.keep(t, 1, onTime(1, wrongValue))
	c.submit(t, 2, wrongValue)
	failed := onTime(3)
	failed.Marks[0].Result = storetest.Must(c.s.graders.For(t.Context(), markedExercise))(t).Ungraded("s004", grade.ErrNoStudent)
	c.keep(t, 3, failed)
	return c
}

func TestTheMarksOfAClass(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, database string) {
		c := mixedClass(t, database)
		page := as(t, c.s, c.Assistant.User).get(c.at("/marks"))
		holds(t, page, http.StatusOK, "4 of 5 students have handed in", "The average is 11.17 of 14, or 80%", "from 6.5 to 14, and the median is 13",
			"Q1 work 10 of 10", "Q2 best 3.33 of 4", "Wrong objective value 3 students Arithmetic slip 1 student", "The work of 1 student could not be graded")
		omits(t, page, "Release the")
		if got, want := listed(page), []string{
			"s001|s001|14|10|4|2||", "s002|s002|13|10|3|1||", "s003|s003|6.5|10|3|1|1 day late (−50%)|", "s004|s004||||1|could not be graded|", "s005|s005|||||not handed in|",
		}; !slices.Equal(got, want) {
			t.Errorf("the table is %q", got)
		}
		holds(t, c.teacher.get(c.at("/mistakes/wrong-objective")), http.StatusOK, "Of the 4 students who handed in, 3 made this mistake. For 1 of them", "s001 attempt 1, which does not count", "not 35")
		example := found(t, c.teacher.get(c.at("/mistakes/arithmetic")), `attempt=1#([^"]+)`)
		found(t, c.teacher.get(c.workOf(0)+"?attempt=1"), `id="(`+example+`)"[^>]* aria-label="Pivot 1"`)
		holds(t, c.teacher.get(c.at("/mistakes/largest-ratio")), http.StatusOK, "Largest ratio taken", "Nobody has made")
		holds(t, c.teacher.get(c.at("/mistakes/none-such")), http.StatusNotFound)
		holds(t, c.teacher.get(c.workOf(0)+"?attempt=1"), http.StatusOK, "Arithmetic slip", "✗", "The one that counts is attempt 2", "Worked solution", "Next student")
		for _, query := range []string{"?attempt=3", "?attempt=0", "?attempt=x", "?version=2"} {
			holds(t, c.teacher.get(c.workOf(0)+query), http.StatusNotFound)
		}

		later := storetest.Terms()
		later.Opens = time.Now().Add(time.Hour)
		c.Assign(t, markedExercise, later)
		c.a = c.Assign(t, markedExercise, storetest.Terms())
		c.submit(t, 1)
		if got := listed(c.teacher.get(c.inCourse("/gradebook?sort=mark&order=down"))); len(got) != 6 || !strings.HasPrefix(got[0], "Class average||9.5|34%|11.17|") ||
			!strings.HasPrefix(got[1], "s002|s002|27|96%|13|") || !strings.HasPrefix(got[3], "s003|s003|6.5|23%|L 6.5|") {
			t.Errorf("the gradebook is %q", got)
		}
	})
}

func TestSearchingAndSortingTheMarks(t *testing.T) {
	c := mixedClass(t, "")
	c.rename(t, 0, "Ünlü B")
	c.rename(t, 4, "a B")
	for query, want := range map[string]string{
		"sort=mark": "32145", "sort=mark&order=down": "12345", "sort=of-best&order=down": "12345", "sort=of-best": "23145", "sort=name": "52341", "order=down": "54321",
		"sort=attempts": "52341", "sort=time&order=down": "34215", "search=b+UNLU": "1", "search=S00&show=late": "3", "show=missing": "5", "show=ungraded": "4",
		"search=nobody": "", "sort=x&show=y&page=-9": "12345", "page=99999999999999999999": "12345",
	} {
		var got string
		for _, row := range listed(c.teacher.get(c.at("/marks?" + query))) {
			got += strings.Split(row, "|")[1][3:]
		}
		if got != want {
			t.Errorf("%s lists %s, not %s", query, got, want)
		}
	}
}

func TestAnEmptyGradebookSaysWhatToDo(t *testing.T) {
	c := newMarkedClass(t, "", 0, markedExercise, storetest.Terms())
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "no students yet. Upload a roster")
	holds(t, c.teacher.get(c.inCourse("/gradebook")), http.StatusOK, "no students yet. Upload a roster")
	storetest.Must(c.Store.Enrol(t.Context(), c.Instructor.Seat, []course.Member{{StudentID: "s001"}}))(t)
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "Nobody has handed in yet. Tell your students")
	terms := storetest.Terms()
	terms.Opens = time.Now().Add(time.Hour)
	c.a = c.Assign(t, markedExercise, terms)
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "This assignment opens on", "open it sooner")
}

func TestAnOverrideIsKeptWithWhoMadeIt(t *testing.T) {
	c := mixedClass(t, "")
	assistant := as(t, c.s, c.Assistant.User)
	form := func(work, best, comment string) url.Values {
		return url.Values{"attempt": {"1"}, "score.work": {work}, "shown.work": {"|"}, "score.best": {best}, "comment.best": {comment}, "shown.best": {"|"}}
	}
	for _, typed := range []string{"4.01", "-1", "NaN", "1e1", "1/0", "two", "1,2,3"} {
		reply := assistant.post(c.workOf(1)+"/overrides", form("9", typed, "Nearly."))
		holds(t, reply, http.StatusUnprocessableEntity, "Nothing has been saved", "a number from 0 to 4", "Nearly.")
		if !strings.Contains(reply.Body.String(), `value="`+typed+`"`) || !strings.Contains(reply.Body.String(), `value="9"`) {
			t.Errorf("%s is not kept", typed)
		}
	}
	long := strings.Repeat("é", course.LongestComment+1)
	holds(t, assistant.post(c.workOf(1)+"/overrides", form("", "", long)), http.StatusUnprocessableEntity, "4001 characters", long)
	holds(t, assistant.post(c.workOf(1)+"/overrides", url.Values{"attempt": {"1"}, "comment.gone": {"Kept words"}}), http.StatusConflict, "Kept words")
	holds(t, c.teacher.get(c.workOf(1)), http.StatusOK, "Attempt 1 13 of 14")

	for range 2 {
		holds(t, assistant.follow(assistant.post(c.workOf(1)+"/overrides", form("", "3,5", "Nearly.\r\nCheck the sum."))), http.StatusOK,
			"Attempt 1 13.5 of 14", "3.5 of 4 points", "a001 Question 2: mark set to 3.5. Nearly.")
	}
	// The instructor's page was drawn before that, and its empty boxes must not undo it.
	holds(t, c.teacher.follow(c.teacher.post(c.workOf(1)+"/overrides", form("19/2", "", ""))), http.StatusOK, "Attempt 1 13 of 14", "i001 Question 1: mark set to 9.5")
	undo := url.Values{"attempt": {"1"}, "score.best": {""}, "shown.best": {"3.5|Nearly.\r\nCheck the sum."}}
	holds(t, c.teacher.follow(c.teacher.post(c.workOf(1)+"/overrides", undo)), http.StatusOK, "Attempt 1 12.5 of 14", "the grader’s mark holds again")
	if work := storetest.Must(c.Store.Work(t.Context(), c.Instructor.Seat, c.a.ID, c.Students[1].Seat.ID))(t); len(work.Submissions[0].Overrides) != 3 {
		t.Errorf("the history is %v", work.Submissions[0].Overrides)
	}

	holds(t, assistant.get(c.workOf(3)), http.StatusOK, "could not be graded", "mark it by hand")
	assistant.post(c.workOf(3)+"/overrides", form("7", "", ""))
	if got := listed(assistant.get(c.at("/marks?show=by-hand"))); len(got) != 2 || got[1] != "s004|s004|7|7||1||" {
		t.Errorf("marked by hand: %q", got)
	}
}

func TestARegradeShowsWhoseMarksChanged(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, database string) {
		c := newMarkedClass(t, database, 3, markedExercise, storetest.Terms())
		c.submit(t, 0)
		c.submit(t, 1, wrongEntry)
		c.submit(t, 2, wrongValue)
		c.teacher.post(c.workOf(2)+"/overrides", url.Values{"attempt": {"1"}, "score.best": {"1"}})
		c.correct(t, markedExercise+"rubric: {arithmetic: 0}\n", 14)
		c.regrade(t)
		holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "3 attempts have been marked again", "changed 1 student’s mark", "set by hand still hold")
		if got := listed(c.teacher.get(c.at("/marks?show=regraded"))); !slices.Equal(got, []string{"s002|s002|14|10|4|1|12.87 of 14 before the regrade|"}) {
			t.Errorf("the regrade changed %q", got)
		}
		holds(t, c.teacher.get(c.workOf(1)), http.StatusOK, "Marked: 12.87 of 14. Show the old marks", "Marked again, by version 2 of the exercise: 14 of 14", "answered version 1")
		old := c.teacher.get(c.workOf(1) + "?attempt=1&version=1")
		holds(t, old, http.StatusOK, "8.87 of 10 points")
		omits(t, old, "Change the mark")
	})
}

func TestWorkIsShownWhereItsVariantCannotBe(t *testing.T) {
	c := newMarkedClass(t, "", 1, markedExercise, storetest.Terms())
	c.submit(t, 0)
	c.correct(t, markedExercise+"  - {id: price, ask: sensitivity, find: shadow-price, of: nothing}\n", 15)
	c.regrade(t)
	holds(t, c.teacher.get(c.workOf(0)), http.StatusOK, "cannot be shown", `"objective": "36"`, "Show the old marks")
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "could not be graded, 14 of 14 before the regrade")
}

func TestReleasingAndExtending(t *testing.T) {
	terms := storetest.Terms()
	terms.Feedback, terms.Attempts = course.ByHand, 1
	c := newMarkedClass(t, "", 2, markedExercise, terms)
	c.submit(t, 0)
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "cannot see their marks", "Releasing the solutions ends submissions", "1 student has not handed in")
	holds(t, c.release(t, "release-marks"), http.StatusOK, "Students can see their marks,", "Hide the marks again")
	holds(t, c.release(t, "withdraw-marks"), http.StatusOK, "cannot see their marks")
	holds(t, c.teacher.get(c.workOf(0)), http.StatusOK, "no attempts left", "the whole class waits for this one")
	holds(t, c.release(t, "release-solutions"), http.StatusOK, "Students can see the solutions, so no more work is taken")
	holds(t, c.teacher.get(c.workOf(0)), http.StatusOK, "can already see the solutions", "needs a later due time and an extra attempt")

	extend := func(by caller, due, attempts string) *httptest.ResponseRecorder {
		return by.follow(by.post(c.workOf(0)+"/extension", url.Values{"due": {due}, "attempts": {attempts}}))
	}
	early := extend(c.teacher, "2001-07-01T12:00", "1")
	if holds(t, early, http.StatusUnprocessableEntity, "must end after the due time"); !strings.Contains(early.Body.String(), `value="2001-07-01T12:00"`) {
		t.Error("the time is not kept")
	}
	holds(t, extend(c.teacher, "", "1.5"), http.StatusUnprocessableEntity, "whole number")
	holds(t, extend(as(t, c.s, c.Assistant.User), "", "1"), http.StatusForbidden)
	holds(t, extend(c.teacher, "2199-01-01T12:00", "1"), http.StatusOK, "Extension: until Tue 1 Jan 2199, 12:00 GMT, and 1 extra attempt", "can hand in work")
	holds(t, c.teacher.get(c.at("/marks")), http.StatusOK, "except 1 whose extension is still running", "except 1 who has an extension")
	holds(t, c.release(t, "withdraw-solutions"), http.StatusOK, "until the last extension closes, on Tue 1 Jan 2199")
	omits(t, c.teacher.follow(c.teacher.post(c.workOf(0)+"/extension", url.Values{"do": {"remove"}, "attempts": {"1"}})), "Extension:")
}

func TestMarkingInABrowser(t *testing.T) {
	c := mixedClass(t, "")
	b := openTabOn(t, c.s, "/help")
	b.become(c.s, c.Instructor.User, c.inCourse("/gradebook"))
	b.accessible()
	b.click(".average a")
	b.expect("#handed-in", "4 of 5")
	b.click("#sight summary")
	b.accessible()
	b.click("#mistakes a")
	b.expect("h1", "Wrong objective value")
	b.accessible()
	b.click(".example:nth-child(2) a")
	b.expect("h1", "s002")
	const leavesUnasked = `dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	b.until(leavesUnasked)
	b.click("#override-work summary")
	b.replace("#comment-work", "Well set out.")
	b.until("!" + leavesUnasked)
	b.click("#override-best summary")
	b.replace("#score-best", "5\n")
	b.expect("#score-best-hint", "from 0 to 4")
	b.until(`document.activeElement.id === "score-best" && !` + leavesUnasked)
	b.click("#extension summary")
	b.accessible()
	b.replace("#score-best", "4\n")
	b.expect("#attempts", "14 of 14")
	b.expect("#history", "Well set out.")
	b.click("[rel=next]")
	b.expect("#attempts", "1 day late")
}
