package web

import (
	"bytes"
	"html"
	"maps"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pivotlab/internal/draft"
	"pivotlab/pedagogy/exercise"
)

// builderForm is a sound draft of one question, with some "name=text" changes.
func builderForm(changes ...string) url.Values {
	form := url.Values{"title": {"My <b>own</b> title"}, "problem": {wyndor}, "question-1-id": {"best"}, "question-1-ask": {"solution"}, "question-1-points": {"4"}}
	for _, change := range changes {
		name, text, _ := strings.Cut(change, "=")
		form.Set(name, text)
	}
	return form
}

func builderField(reply *httptest.ResponseRecorder, name string) string {
	input := regexp.MustCompile(`<input[^>]* name="` + name + `"[^>]*>`).FindString(reply.Body.String())
	found := regexp.MustCompile(` value="([^"]*)"`).FindStringSubmatch(input)
	if found == nil {
		return ""
	}
	return html.UnescapeString(found[1])
}

func uploadToBuilder(form url.Values, content string) *httptest.ResponseRecorder {
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	for name := range form {
		_ = parts.WriteField(name, form.Get(name))
	}
	file, _ := parts.CreateFormFile("file", "week3.yaml")
	_, _ = file.Write([]byte(content))
	_ = parts.Close()
	return ask(http.MethodPost, buildPath, parts.FormDataContentType(), body.String())
}

func TestTheBuilderStartsFromALessonAShippedExerciseOrAnOrder(t *testing.T) {
	lesson := get("/build?" + url.Values{"problem": {wyndor}, "method": {"big-m"}, "notation": {"dictionary"}, "course": {"c1"}}.Encode())
	holds(t, lesson, http.StatusOK, "by the Big-M method", "Set as homework", wyndor)
	if builderField(lesson, "course") != "c1" {
		t.Error("the course is not carried")
	}
	holds(t, get("/build?exercise=bakery&assignment=a1"), http.StatusOK, "A bakery makes trays", "Save to the assignment")
	if seed := builderField(get("/build?exercise=bakery"), "seed"); seed == "" || seed == builderField(get("/build?exercise=bakery"), "seed") {
		t.Errorf("a ready-made exercise opens with the seed %q, which anyone can know", seed)
	}
	holds(t, get("/build?source=generated"), http.StatusOK, "Question 2 4 points")
	holds(t, get("/build?problem=max+%2B"), http.StatusOK, "Line 1, column")
	holds(t, get("/build?packed=AAAA"), http.StatusOK, "damaged or cut short")
	holds(t, get("/build?exercise=none"), http.StatusNotFound, "no ready-made exercise called “none”")
	if gallery := get("/build/examples?course=c1").Body.String(); strings.Count(gallery, "/build?course=c1&amp;exercise=") != len(exercise.Shipped()) {
		t.Error(gallery)
	}
}

func TestTheBuilderLosesNothingWhenItRefuses(t *testing.T) {
	for _, c := range []struct {
		reply  *httptest.ResponseRecorder
		status int
		says   string
	}{
		{postForm(buildPath, builderForm("do=homework", "question-1-ask=branching")), 422, "There is nothing to branch on"},
		{postForm(buildPath, builderForm("do=download", "tolerance=much")), 422, "Download it anyway"},
		{postForm(buildPath, builderForm("do=sheets", "class="+strings.Repeat("s,", 501))), 400, "At most 500 sheets"},
		{postForm(buildPath, builderForm("do=undo")), 400, "nothing to undo"},
		{postForm(buildPath, builderForm("do=open")), 400, "Choose an exercise file first"},
		{uploadToBuilder(builderForm("do=open"), "version: 1\ntitel: x"), 422, "week3.yaml cannot be opened. Line 2, column 1: “titel” is not a field"},
		{uploadToBuilder(builderForm("do=open"), strings.Repeat("#", 5<<20)), 413, "at most 256 KiB"},
	} {
		holds(t, c.reply, c.status, c.says, wyndor)
		if body := c.reply.Body.String(); builderField(c.reply, "title") != "My <b>own</b> title" || strings.Contains(body, "<b>") {
			t.Errorf("after %q the title is %q", c.says, builderField(c.reply, "title"))
		}
	}
	crowded := builderForm()
	for k := range 51 {
		crowded.Set("question-"+strconv.Itoa(k+1)+"-ask", "solution")
	}
	holds(t, postForm(buildPath, crowded), http.StatusRequestEntityTooLarge, "at most 50 questions")
	holds(t, postForm(buildPath, builderForm("story="+strings.Repeat("a", largestBuilderForm))), http.StatusRequestEntityTooLarge, "larger than the limit")
}

func TestAFaultyFileOpensForMendingAndCanBeUndone(t *testing.T) {
	opened := uploadToBuilder(builderForm("do=open"), "\ufeffversion: 1\r\nproblem: |\r\n  max x\r\n  x <= <= 1\r\nquestions: [{id: a, ask: solution}]\r\n")
	holds(t, opened, http.StatusOK, "week3.yaml is open", "Line 2, column")
	holds(t, uploadToBuilder(builderForm("do=open"), "story: Caf\xe9"), http.StatusOK, "Café", "not saved as UTF-8")
	holds(t, postForm(buildPath, url.Values{"do": {"undo"}, "undo": {builderField(opened, "undo")}}), http.StatusOK, wyndor, "That is undone")
}

func TestTheBuilderPrintsSheetsAndKeysForChosenStudents(t *testing.T) {
	d, _ := draft.Import(exercise.Shipped()[0].Text)
	form := d.Values()
	maps.Copy(form, url.Values{"class": {"007\r\n s002, s003\r\n"}, "do": {"sheets"}})
	sheets := postForm(buildPath, form)
	holds(t, sheets, http.StatusOK, "For 007", "For s002", "For s003")
	maps.Copy(form, url.Values{"format": {"latex"}, "do": {"keys"}})
	keys := postForm(buildPath, form)
	if strings.Contains(sheets.Body.String(), "<h3>Answer") || strings.Count(keys.Body.String(), `\subsubsection*{Answer}`) != 6 ||
		keys.Header().Get("Content-Disposition") != "attachment; filename=a-bakerys-morning-keys.tex" {
		t.Error(keys.Header(), keys.Body)
	}
}

func TestATrialMarksAnswersWithTheDraftsRubric(t *testing.T) {
	opened := postForm(buildPath, builderForm("do=try", "rubric-cost-1-mistake=wrong-objective", "rubric-cost-1-share=50%"))
	form := url.Values{"exercise": {builderField(opened, "exercise")}, "student": {builderField(opened, "student")}, "do": {"key"}}
	if got := builderField(postForm(buildPath+"/try", form), "answer.best.objective"); got != "36" {
		t.Errorf("the key's objective is %q", got)
	}
	for name, text := range map[string]string{"status": "optimal", "objective": "35", "values.x1": "2", "values.x2": "6"} {
		form.Set("answer.best."+name, text)
	}
	form.Set("do", "mark")
	marked := postForm(buildPath+"/try", form)
	holds(t, marked, http.StatusOK, "These answers earn 3.5 of 4", "Worked solution")
	if builderField(marked, "answer.best.objective") != "35" {
		t.Error("the answers cannot be changed again")
	}
	holds(t, postForm(buildPath+"/try", url.Values{}), http.StatusBadRequest, "no exercise")
}
