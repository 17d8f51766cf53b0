package web

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
)

func TestTypedTextStaysTextInTheGradebook(t *testing.T) {
	const hostile = `=1+1<b id="x">&amp;'`
	c := newMarkedClass(t, "", 1, markedExercise+"  - {id: dual, ask: dual-problem}\n", storetest.Terms())
	c.a.Title = hostile + "/..\r\nX-Added: 1"
	if err := c.Store.ChangeAssignment(t.Context(), c.Instructor.Seat, c.a); err != nil {
		t.Fatal(err)
	}
	c.rename(t, 0, hostile)
	storetest.Must(c.Store.Enrol(t.Context(), c.Instructor.Seat, []course.Member{{StudentID: "007", Name: "@a;=2"}}))(t)
	c.submit(t, 0, sheet.Fields{"best.objective": hostile, "work.1.tableau.r1.value": hostile, "dual.text": hostile})
	c.teacher.post(c.workOf(0)+"/overrides", url.Values{"attempt": {"1"}, "comment.best": {hostile}})

	for _, path := range []string{c.at("/marks?search=" + url.QueryEscape(hostile)), c.at("/mistakes/unreadable"), c.workOf(0), c.inCourse("/gradebook")} {
		page := c.teacher.get(path)
		holds(t, page, http.StatusOK, hostile)
		omits(t, page, "<b id")
	}
	for _, path := range []string{c.at("/marks.csv"), c.at("/answers.csv"), c.at("/mistakes.csv"), c.inCourse("/gradebook.csv")} {
		cells := slices.Concat(storetest.Must(csv.NewReader(c.teacher.get(path).Body).ReadAll())(t)...)
		if !slices.Contains(cells, "'"+hostile) || slices.ContainsFunc(cells, func(cell string) bool { return strings.IndexAny(cell, "=+-@") == 0 || strings.Contains(cell, ";=") }) {
			t.Errorf("%s holds %q", path, cells)
		}
	}
	for _, path := range []string{c.at("/marks.xlsx"), c.inCourse("/gradebook.xlsx")} {
		book := storetest.Must(excelize.OpenReader(c.teacher.get(path).Body))(t)
		for _, name := range book.GetSheetList() {
			rows := storetest.Must(book.GetRows(name))(t)
			for i, row := range rows {
				for j := range row {
					if at := storetest.Must(excelize.CoordinatesToCellName(j+1, i+1))(t); storetest.Must(book.GetCellFormula(name, at))(t) != "" {
						t.Errorf("%s has a formula at %s", name, at)
					}
				}
			}
			if last := rows[len(rows)-1]; last[1] != hostile || name == "Answers" && last[len(last)-1] != hostile || name == "Marks" && rows[1][0] != "007" {
				t.Errorf("%s holds %q", name, rows)
			}
		}
	}
	if _, named, _ := mime.ParseMediaType(c.teacher.get(c.at("/marks.csv")).Header().Get("Content-Disposition")); named["filename"] != "1-1-b-id-x-amp-x-added-1-marks.csv" {
		t.Errorf("the file is called %q", named["filename"])
	}
}

func TestTheWorkbookOfAnAssignment(t *testing.T) {
	c := mixedClass(t, "")
	book := storetest.Must(excelize.OpenReader(c.teacher.get(c.at("/marks.xlsx")).Body))(t)
	for name, lines := range map[string][]string{
		"Marks":    {"Student|Name|Mark (of 14)|Q1 work (of 10)|Q2 best (of 4)|", "s003|s003|6.5|10|3|13|1|50|1|1|", "s004|s004|||||0|0|1||", "s005|s005|||||||0||||not handed in"},
		"Answers":  {"s001|s001|1|no|best|3|4|3||", "objective: 35", "s004|s004|1|no|work||10|||"},
		"Mistakes": {"s001|s001|1|no|work|1|Arithmetic slip|arithmetic||1.13|", "s002|s002|1|yes|best||Wrong objective value|"},
	} {
		var text string
		for _, row := range storetest.Must(book.GetRows(name))(t) {
			text += strings.Join(row, "|") + "\n"
		}
		for _, line := range lines {
			if !strings.Contains(text, line) {
				t.Errorf("%s lacks %s:\n%s", name, line, text)
			}
		}
	}
}

// exported checks values of a JSON download, by paths such as people.0.name. A missing one is <nil>.
func exported(t *testing.T, body []byte, want map[string]string) {
	t.Helper()
	var file any
	if err := json.Unmarshal(body, &file); err != nil {
		t.Fatalf("%v: %.300s", err, body)
	}
	flat := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		flat[strings.TrimPrefix(path, ".")] = value
		switch parts := value.(type) {
		case map[string]any:
			for key, part := range parts {
				walk(path+"."+key, part)
			}
		case []any:
			for k, part := range parts {
				walk(fmt.Sprint(path, ".", k), part)
			}
		}
	}
	walk("", file)
	for path, value := range want {
		if got := fmt.Sprint(flat[path]); got != value {
			t.Errorf("%s is %s, not %s", path, got, value)
		}
	}
}

func TestACourseIsExportedWhole(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, database string) {
		c := mixedClass(t, database)
		var ahead []course.Member // so that the work spans two batches
		for k := range 48 {
			ahead = append(ahead, course.Member{StudentID: fmt.Sprintf("r%03d", k)})
		}
		storetest.Must(c.Store.Enrol(t.Context(), c.Instructor.Seat, ahead))(t)
		c.Assign(t, "bakery", storetest.Terms())
		c.teacher.post(c.workOf(1)+"/overrides", url.Values{"attempt": {"1"}, "score.best": {"0"}, "comment.best": {"See me."}})
		c.teacher.post(c.workOf(2)+"/extension", url.Values{"due": {"2199-01-01T12:00"}})
		storetest.Must(c.Store.SaveDraft(t.Context(), c.Students[4].Seat, c.a.ID, course.Fields{"best.objective": "3"}, 0))(t)
		c.correct(t, markedExercise+"# corrected\n", 14)
		c.regrade(t)

		plain := c.teacher.get(c.inCourse("/export"))
		omits(t, plain, c.Instructor.Seat.Course.JoinCode, c.Instructor.User.ID, c.teacher.cookies[signInCookie], "password")
		request := httptest.NewRequest(http.MethodGet, c.inCourse("/export"), nil)
		request.Header.Set("Accept-Encoding", "gzip")
		unpacked := storetest.Must(io.ReadAll(storetest.Must(gzip.NewReader(c.teacher.send(request).Body))(t)))(t)
		const work = "assignments.0.work."
		for _, body := range [][]byte{plain.Body.Bytes(), unpacked} {
			exported(t, body, map[string]string{
				"version": "1", "kind": "course", "course.time_zone": "Europe/London", "people.0.role": "assistant", "people.54.student_id": "s005",
				"assignments.0.exercises.0.text": markedExercise, "assignments.0.exercises.1.revision": "2", "assignments.1.work": "[]",
				work + "0.counted_attempt": "2", work + "0.attempts.0.marks.1.questions.0.findings.0.code": "arithmetic", work + "0.attempts.0.marks.0.score": "11.87",
				work + "1.attempts.0.overrides.0.score": "0", work + "1.attempts.0.overrides.0.by": "i001", work + "1.attempts.0.score.final": "10",
				work + "2.extension.due": "2199-01-01T12:00:00Z", work + "2.attempts.0.days_late": "0",
				work + "3.attempts.0.marks.0.error":    "the submission names no student, and each student has a different problem",
				work + "4.draft.fields.best.objective": "3", work + "4.person": c.Students[4].Seat.ID, work + "5": "<nil>",
			})
		}
		request = httptest.NewRequest(http.MethodGet, c.inCourse("/export"), nil)
		request.Header.Set("Accept-Encoding", "gzip")
		refused := as(t, c.s, c.Assistant.User).send(request)
		page := storetest.Must(io.ReadAll(storetest.Must(gzip.NewReader(refused.Body))(t)))(t)
		if refused.Code != http.StatusForbidden || !bytes.Contains(page, []byte("Not allowed")) || refused.Header().Get("Content-Disposition") != "" {
			t.Errorf("an assistant gets status %d: %.200s", refused.Code, page)
		}
	})
}

func TestAStudentsOwnExportWaitsForEachRelease(t *testing.T) {
	terms := storetest.Terms()
	terms.Feedback = course.ByHand
	c := newMarkedClass(t, "", 2, markedExercise, terms)
	c.submit(t, 0, wrongValue)
	c.submit(t, 1)
	for _, comment := range []string{"Withdrawn words.", "Check the sum."} {
		c.teacher.post(c.workOf(0)+"/overrides", url.Values{"attempt": {"1"}, "comment.best": {comment}})
	}
	student, path := as(t, c.s, c.Students[0].User), c.inCourse("/people/"+c.Students[0].Seat.ID+"/export")
	const work, finding = "assignments.0.work.0.", "assignments.0.work.0.attempts.0.marks.0.questions.1.findings.0."

	reply := student.get(path)
	exported(t, reply.Body.Bytes(), map[string]string{"kind": "person", work + "withheld": "[marks explanations]", work + "attempts.0.fields.best.objective": "35", work + "counted_attempt": "<nil>"})
	omits(t, reply, "score", "Check the sum", "Wrong")
	exported(t, c.teacher.get(path).Body.Bytes(), map[string]string{work + "withheld": "<nil>", finding + "code": "wrong-objective", work + "attempts.0.overrides.0.comment": "Withdrawn words."})

	c.release(t, "release-marks")
	reply = student.get(path)
	exported(t, reply.Body.Bytes(), map[string]string{work + "attempts.0.score.final": "13", finding + "name": "Wrong objective value", work + "attempts.0.overrides.0.comment": "Check the sum."})
	omits(t, reply, `"message"`, `"code"`)

	c.release(t, "release-solutions")
	reply = student.get(path)
	exported(t, reply.Body.Bytes(), map[string]string{work + "withheld": "<nil>", finding + "code": "wrong-objective"})
	holds(t, reply, http.StatusOK, "not 35")
	omits(t, reply, "3x1", "Withdrawn", "s002", c.Students[1].Seat.ID)

	holds(t, as(t, c.s, c.Students[1].User).get(path), http.StatusNotFound)
	holds(t, as(t, c.s, c.Assistant.User).get(path), http.StatusForbidden)
	for _, staffOnly := range []string{c.workOf(0), c.at("/marks"), c.at("/answers.csv"), c.inCourse("/gradebook"), c.inCourse("/gradebook.xlsx"), c.inCourse("/export")} {
		holds(t, student.get(staffOnly), http.StatusForbidden)
	}
}
