package web

import (
	"encoding/json"
	"html"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/sheet/forms"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// A problem whose answers, 7919 and 104729 among them, stand nowhere in its own text.
const workExercise = `version: 1
problem: "max 13 x + 2 y; 2 x <= 15838; 3 y <= 2673; x, y >= 0"
questions:
  - {id: work, ask: pivots, points: 6, verdict: true}
  - {id: best, ask: solution, points: 4}
  - {id: corners, ask: vertices, points: 2}
`

// workbook is a student with an assignment.
type workbook struct {
	caller
	t     *testing.T
	s     *server
	class storetest.Class
	a     course.Assignment
	path  string
}

func newWorkbook(t *testing.T, exercise string, terms course.Terms) workbook {
	t.Helper()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 2)
	a := class.Assign(t, exercise, terms)
	return workbook{as(t, s, class.Students[0].User), t, s, class, a, view.AssignmentPath(a)}
}

func (b workbook) key() sheet.Fields {
	b.t.Helper()
	return storetest.Must(b.s.openPaper(b.t.Context(), b.class.Instructor.Seat, b.a, "s001"))(b.t).Key()
}

func (b workbook) stored() course.Work {
	b.t.Helper()
	return storetest.Must(b.s.store.Work(b.t.Context(), b.class.Instructor.Seat, b.a.ID, b.class.Students[0].Seat.ID))(b.t)
}

// workForm is a posted form: the answers, and then pairs of other names and values.
func workForm(fields sheet.Fields, pairs ...string) url.Values {
	form := url.Values{}
	for name, text := range fields {
		form.Set(forms.Prefix+name, text)
	}
	for k := 0; k < len(pairs); k += 2 {
		form.Set(pairs[k], pairs[k+1])
	}
	return form
}

func (b workbook) expect(reply *httptest.ResponseRecorder, status int, texts ...string) {
	b.t.Helper()
	page := html.UnescapeString(reply.Body.String())
	for _, text := range texts {
		if absent, negated := strings.CutPrefix(text, "!"); strings.Contains(page, absent) == negated {
			b.t.Errorf("expected %q in: %s", text, regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, " "))
		}
	}
	if reply.Code != status {
		b.t.Errorf("the status is %d, not %d", reply.Code, status)
	}
}

func TestAnAttemptIsSpentOnlyOnPurposeAndOnce(t *testing.T) {
	t.Parallel()
	terms := storetest.Terms()
	terms.Attempts = 1
	b := newWorkbook(t, workExercise, terms)
	key := b.key()
	slip := maps.Clone(key)
	slip["best.objective"] = "1//2"
	b.expect(b.post(b.path, workForm(key, "sheet", "update")), 200, "Saved on", "This is your only attempt.")
	b.expect(b.post(b.path, workForm(slip, "do", "submit", "version", "1")), 200, "Not handed in yet", "“1//2” is not a number")
	b.expect(b.post(b.path, workForm(key, "anyway", "yes", "version", "2", "revision", "0")), 200, "has been corrected")
	b.expect(b.post(b.path, workForm(key, "anyway", "yes", "member", b.class.Students[1].Seat.ID)), 403)
	b.expect(b.post(b.path, workForm(sheet.Fields{"best.objective": strings.Repeat("9", 300_000)}, "anyway", "yes")), 413, "Not handed in.", "99999")
	if n := len(b.stored().Submissions); n != 0 {
		t.Fatalf("%d attempts are spent", n)
	}
	b.expect(b.follow(b.post(b.path, workForm(key, "do", "submit", "form", "f"))), 200, "Attempt 1 is handed in.", "12 of 12", "!same answers")
	b.expect(b.follow(b.post(b.path, workForm(key, "do", "submit", "form", "f"))), 200, "Attempt 1 is handed in.", "no further attempt was used")
	b.expect(b.post(b.path, workForm(slip, "do", "submit", "version", "4")), 409, "Not handed in. You have used your one attempt.", `value="1//2"`)
	if work := b.stored(); len(work.Submissions) != 1 || work.Draft.Fields["best.objective"] != "1//2" {
		t.Errorf("the refused work is not the draft: %+v", work)
	}
	b.expect(b.get(b.path), 200, "a later draft", "!1//2")
	b.expect(b.get(b.path+"/draft"), 200, "1//2")
}

func TestTwoTabsDoNotOverwriteEachOther(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, workExercise, storetest.Terms())
	first, second := sheet.Fields{"best.objective": "11"}, sheet.Fields{"best.objective": "22"}
	for range 2 { // the first reply may have been lost
		b.expect(b.post(b.path+"/draft", workForm(first, "version", "0")), 200, `{"version":1}`)
	}
	for _, version := range []string{"0", "-1"} {
		b.expect(b.post(b.path+"/draft", workForm(second, "version", version)), 409, `"stored":{"best.objective":"11"}`)
	}
	b.expect(b.post(b.path, workForm(second, "do", "save")), 409, `value="22"`, "Not saved.", `<div id="clash" class="actions">`)
	b.expect(b.post(b.path, workForm(b.key(), "do", "submit")), 409, "Handing in these answers replaces it.")
	b.expect(b.get(b.path), 200, `value="11"`)
	b.expect(b.post(b.path, workForm(second, "do", "overwrite")), 200, "Saved on")
	b.expect(b.get(b.path), 200, `value="22"`)
}

func TestACorrectionUnderADraftLosesNothing(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, workExercise, storetest.Terms())
	typed := sheet.Fields{"best.objective": "11", "corners.1.x": "4321"}
	b.expect(b.post(b.path, workForm(typed, "do", "save")), 200, "!was corrected")
	time.Sleep(2 * time.Millisecond) // times are stored in milliseconds
	if err := b.s.store.CorrectExercise(t.Context(), b.class.Instructor.Seat, b.a.ID, strings.Replace(workExercise, "id: corners", "id: region", 1), 12); err != nil {
		t.Fatal(err)
	}
	b.expect(b.get(b.path), 200, "was corrected on", `value="11"`, "no longer here", `value="4321"`)
	b.expect(as(t, b.s, b.class.Students[1].User).get(b.path), 200, "!was corrected")
	b.expect(b.follow(b.post(b.path, workForm(typed, "anyway", "yes"))), 200, "is handed in", "4321")
	b.expect(b.get(b.path), 200, "!was corrected", `value="4321"`)
}

func TestLateWorkThatWouldReplaceAnAttemptIsQuestioned(t *testing.T) {
	t.Parallel()
	terms := storetest.Terms()
	terms.Due, terms.LateDays, terms.LatePenalty, terms.CountsLast = time.Now().Add(-time.Hour).Truncate(time.Minute), 2, 25, true
	b := newWorkbook(t, workExercise, terms)
	storetest.Must(b.s.handIn(t.Context(), b.class.Students[0].Seat, b.a, "", course.Submission{Received: terms.Due, Revision: 1, Text: "answers: {}"}))(t)
	b.expect(b.post(b.path, workForm(b.key(), "do", "submit", "version", "1")), 200, "may lower your mark", "in place of the one before")
	b.expect(b.follow(b.post(b.path, workForm(b.key(), "anyway", "yes"))), 200, "9 of 12 (12, less 25%)")
}

func TestWorkOutsideItsTime(t *testing.T) {
	t.Parallel()
	terms := storetest.Terms()
	terms.Opens = time.Now().Add(time.Hour)
	early := newWorkbook(t, workExercise, terms)
	early.expect(early.get(early.path), 200, "has not opened yet", "!15838")
	early.expect(early.post(early.path, workForm(nil, "anyway", "yes")), 409, "!15838")
	early.expect(early.get(early.path+"/draft"), 404)

	terms.Opens, terms.Due, terms.Solutions = time.Time{}, time.Now().Add(-time.Hour), course.ByHand
	late := newWorkbook(t, workExercise, terms)
	late.expect(late.get(late.path), 200, "have no draft", "You have used none.")
	late.expect(late.post(late.path, workForm(sheet.Fields{"best.objective": "4321"}, "do", "submit")), 409, "Not handed in. This assignment has closed.", `value="4321"`)
	var reply struct{ Message string }
	if err := json.NewDecoder(late.post(late.path+"/draft", workForm(sheet.Fields{"best.objective": "54321"}, "version", "1")).Body).Decode(&reply); err != nil || reply.Message != "This assignment has closed." {
		t.Errorf("%v, %v", reply, err)
	}
	late.expect(late.get(late.path), 200, "54321", "You have handed nothing in", "!Worked solution")
}

func TestTheStaffPreviewStoresNothing(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, "first-pivots", storetest.Terms())
	staff := as(t, b.s, b.class.Assistant.User)
	b.expect(staff.get(b.path), http.StatusOK, "This is a preview.", "!Hand in")
	b.expect(staff.post(b.path, workForm(b.key(), "do", "mark", "student", "s001")), http.StatusOK, "Worked solution", "!✗", "!Not answered")
	b.expect(staff.post(b.path, workForm(b.key(), "do", "mark", "student", "s002")), http.StatusOK, "✗")
	b.expect(staff.post(b.path, workForm(b.key(), "anyway", "yes")), http.StatusOK, "This is a preview.")
	b.expect(staff.post(b.path+"/draft", workForm(b.key())), http.StatusForbidden)
	if work := b.stored(); len(work.Submissions)+len(work.Draft.Fields) > 0 {
		t.Errorf("%+v", work)
	}
}
