package web

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// submit sends the page's last form with its hidden fields, and some "name", "text" pairs.
func (c caller) submit(t *testing.T, page *httptest.ResponseRecorder, pairs ...string) *httptest.ResponseRecorder {
	t.Helper()
	return c.post(found(t, page, `(?s).*<form [^>]*action="([^"]+)"`), with(hiddenIn(page), pairs...))
}

func typedTerms(due string) []string {
	return []string{"title", "Week 3", "due", due, "feedback", "at-once", "solutions", "after-close"}
}

func TestADraftWaitsForTheFirstAccountAndCourse(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	link, teacher := storetest.Must(s.offerSetup(t.Context()))(t), anonymous(s)
	waiting := teacher.submit(t, teacher.post(buildPath, builderForm("do=homework"))) // pressed too early
	holds(t, waiting, http.StatusUnauthorized, "This page holds your exercise while you make the first one")
	teacher.post(link, newAccount("i001"))
	choice := teacher.submit(t, waiting)
	holds(t, choice, http.StatusOK, "First, start a course")

	choice = teacher.submit(t, choice, "course-title", "Optimisation", "zone", "EST")
	holds(t, choice, http.StatusUnprocessableEntity, "No time zone is named after “EST”")
	teacher.submit(t, choice, "course-title", "Optimisation", "zone", "new york")
	terms := teacher.submit(t, choice, "course-title", "Optimisation", "zone", "new york") // a reload
	holds(t, terms, http.StatusOK, "in the zone America/New York")

	terms = teacher.submit(t, terms, typedTerms("2020-03-01T17:00")...)
	holds(t, terms, http.StatusUnprocessableEntity, "Sun 1 Mar 2020, 17:00 EST, has passed")
	teacher.submit(t, terms, typedTerms("2098-03-01T17:00")...)
	holds(t, teacher.follow(teacher.submit(t, terms, typedTerms("2099-07-01T17:00")...)), http.StatusOK, "Handed in Week 3 Wed 1 Jul 2099, 17:00 EDT Open 0 of 0 Set homework")
	holds(t, teacher.get(coursesPath), http.StatusOK, "Sign out Optimisation You are an instructor Start a course")
	holds(t, teacher.submit(t, choice, "course-title", "Optimisation", "zone", "new york"), http.StatusConflict, "You already run a course called")
}

func TestADraftWaitsForASignIn(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	storetest.NewUser(t, s.store, "root", account.Administrator)
	class, teacher, student := storetest.NewClass(t, s.store, 1), anonymous(s), anonymous(s)
	handOver := builderForm("do=homework", "course="+class.Instructor.Seat.Course.ID)
	asked := teacher.submit(t, teacher.post(buildPath, handOver), "login", "nobody", "password", password)
	holds(t, asked, http.StatusUnprocessableEntity, "do not match", "holds your exercise")
	terms := teacher.submit(t, asked, "login", withPassword(t, s, class.Instructor.User).Get("login"), "password", password)
	if text, _ := unpackExercise(hiddenIn(terms)); builderField(terms, "title") != "My <b>own</b> title" || text == "" {
		t.Errorf("status %d, and the exercise is %q", terms.Code, text)
	}
	holds(t, student.submit(t, asked, "login", withPassword(t, s, class.Students[0].User).Get("login"), "password", password), http.StatusOK, "runs no course")
}

func TestACorrectionSaysWhatItWillDoBeforeItIsSaved(t *testing.T) {
	t.Parallel()
	class := newMarkedClass(t, "", 2, "{version: 1, problem: 'max x; x <= 4; x >= 0', questions: [{id: best, ask: solution, points: 4}, {id: work, ask: pivots, points: 0}]}", storetest.Terms())
	s, a, teacher, student := class.s, class.a, class.teacher, as(t, class.s, class.Students[0].User)
	correct := func(by caller, changes ...string) *httptest.ResponseRecorder {
		return by.post(buildPath, builderForm(append([]string{"do=homework", "assignment=" + a.ID, "problem=max x; x <= 4; x >= 0", "question-2-id=work", "question-2-ask=pivots", "question-2-points=0"}, changes...)...))
	}
	holds(t, teacher.get(view.AssignmentPath(a)+"/exercise"), http.StatusOK, "Correct the exercise", "max x; x <= 4", "Save to the assignment")
	holds(t, correct(teacher), http.StatusOK, "Nobody has handed in")
	class.submit(t, 0)

	holds(t, correct(teacher, "problem=max x; x <= 5; x >= 0"), http.StatusOK, "This changes the problem itself", "differs for 1 of the 1 student")
	holds(t, correct(teacher, "question-1-id=other"), http.StatusOK, "new or of a new kind: other", "stop counting: best")
	holds(t, correct(teacher, "names-slack=w"), http.StatusOK, "This changes the notation")
	holds(t, correct(teacher, "question-2-rule=bland"), http.StatusOK, "may be marked wrong: work")
	holds(t, correct(teacher, "do=new homework"), http.StatusOK, "For which course?")
	holds(t, correct(student), http.StatusForbidden, "Only the course's instructors", "max x; x <= 4")
	asked := correct(teacher, "question-1-points=6")
	holds(t, asked, http.StatusOK, "The work of 1 student will be marked again", "from 4 to 6 points")
	omits(t, asked, "This changes the", "marked wrong")
	holds(t, student.get(view.CoursePath(class.Instructor.Seat.Course)), http.StatusOK, "4 of 4")

	lapsed := anonymous(s)
	storetest.NewUser(t, s.store, "root", account.Administrator)
	resume := lapsed.submit(t, lapsed.submit(t, asked, "save", "yes"), "login", withPassword(t, s, class.Instructor.User).Get("login"), "password", password)
	holds(t, lapsed.submit(t, resume), http.StatusSeeOther)
	class.regrade(t)
	holds(t, student.get(view.CoursePath(class.Instructor.Seat.Course)), http.StatusOK, "6 of 6")
	holds(t, lapsed.post(view.AssignmentPath(a)+"/exercise", url.Values{"exercise": {"%"}, "save": {"yes"}}), http.StatusBadRequest, "holds no exercise")
}

func TestRefusedTermsKeepWhatWasTyped(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	a, teacher := class.Assign(t, "first-pivots", storetest.Terms()), as(t, s, class.Instructor.User)
	for change, says := range map[[2]string]string{
		{"due", "2027-03-28T01:30"}:   "the clocks go forward",
		{"opens", "2199-01-01T00:00"}: "must come after the opening time",
		{"due", ""}:                   "never closes",
		{"attempts", "0"}:             "from 1 to 100",
		{"late-penalty", "ten"}:       "whole number, not “ten”",
	} {
		reply := teacher.post(view.AssignmentPath(a)+"/settings", with(termsForm(class.Instructor.Seat.Course, a), "title", "Typed", change[0], change[1]))
		holds(t, reply, http.StatusUnprocessableEntity, says)
		if found(t, reply, `name="title" value="([^"]*)"`) != "Typed" || found(t, reply, `name="`+change[0]+`" value="([^"]*)"`) != change[1] {
			t.Errorf("%v was not kept", change)
		}
	}
}
