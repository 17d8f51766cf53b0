package web

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/xuri/excelize/v2"

	"pivotlab/internal/store/storetest"
)

func TestACourseFromTheFirstStartToTheExport(t *testing.T) {
	server := launchProcess(t, storetest.SQLite(t))()
	runCourse(openTabOn(t, server, server.setupPath))
}

func TestTwoReplicasRunACourseByTurns(t *testing.T) {
	database := storetest.Postgres(t)
	first, second := launchProcess(t, database), launchProcess(t, database) // both at once, on no tables
	replicas := [2]process{first(), second()}
	var turn atomic.Int64
	runCourse(openTabOn(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		at := turn.Load()
		if !strings.HasPrefix(r.URL.Path, "/static/") { // or a form could meet the replica that drew it every time
			at = turn.Add(1)
		}
		replicas[at%2].ServeHTTP(w, r)
	}), replicas[0].setupPath))
}

// runCourse starts at the page of the first account. It uses nothing but the pages.
func runCourse(b tab) {
	b.t.Helper()
	b.register("i001")
	b.replace("#field-course-title", "Optimisation")
	b.replace("#field-zone", "Europe/London\n")
	b.expect("h1", "Optimisation")
	joinLink := evaluate[string](b, `new URL((e => e.value ?? e.textContent)(document.getElementById("join-link"))).pathname`)

	b.click("#set-homework")
	b.replace("#title", "Joinery")
	b.replace("#problem", "max 30x1 + 2x2\nwood: x1 + x2 <= 40\nx1, x2 >= 0")
	b.expect("#paper", "(wood)")
	b.click("#source-parameters")
	b.click("#vary")
	b.expect("#notice", "now vary")
	b.replace("#seed", "week 3")
	b.click("#question-1-tableaux")
	b.click("#homework")
	b.click("#terms .primary")
	b.expect("main table", "0 of 0")

	// The first works out the problem on the page. The second copies that answer, and starts with the wrong variable.
	cost, wood := b.beginHomework(joinLink, "s001")
	b.answerJoinery("x1", cost, wood)
	b.expect("main", "14 of 14")
	if otherCost, otherWood := b.beginHomework(joinLink, "s002"); otherWood == wood || otherCost*otherWood == cost*wood {
		b.t.Fatalf("the variants are alike: %d and %d, %d and %d", cost, wood, otherCost, otherWood)
	}
	b.answerJoinery("x2", cost, wood)
	copied := regexp.MustCompile(`([\d.]+) of 14`).FindStringSubmatch(evaluate[string](b, `document.querySelector("main").innerText`))
	if copied == nil || storetest.Must(strconv.ParseFloat(copied[1], 64))(b.t) >= 10 {
		b.t.Fatalf("the copy earns %q", copied)
	}

	b.signOut("/signin")
	b.replace("#field-login", "i001")
	b.replace("#field-password", password+"\n")
	b.click(".cards a")
	b.expect("main table", "2 of 2")
	b.click(`main table a`)
	b.click("#mistakes a")
	b.expect(".example", "s002")
	b.click(`a[href*="/students/"]`)
	b.click(`details:has([name="score.best"]) summary`)
	b.replace(`[name="score.best"]`, "1.5")
	b.replace(`[name="comment.best"]`, "These are not your numbers.")
	b.click(`[name="save"][value="best"]`)
	b.until(`location.search.includes("saved=best")`)
	earned := evaluate[string](b, `document.querySelector("#question-work").innerText.match(/([\d.]+) of 10/)[1]`)
	overridden := fmt.Sprint(storetest.Must(strconv.ParseFloat(earned, 64))(b.t) + 1.5)

	b.visit("/courses")
	b.click(".cards a")
	b.click(`a[href$="/gradebook"]`)
	b.expect("#students tbody tr:last-child", "s002"+overridden)
	text := strings.TrimPrefix(builderDownload(b, `a[href$="/gradebook.csv"]`, "optimisation-gradebook.csv"), "\uFEFF")
	book := storetest.Must(excelize.OpenReader(bytes.NewBufferString(builderDownload(b, `a[href$="/gradebook.xlsx"]`, "optimisation-gradebook.xlsx"))))(b.t)
	for _, rows := range [][][]string{storetest.Must(csv.NewReader(strings.NewReader(text)).ReadAll())(b.t), storetest.Must(book.GetRows(book.GetSheetName(0)))(b.t)} {
		column := slices.IndexFunc(rows[0], func(heading string) bool { return strings.HasPrefix(heading, "Joinery") })
		if len(rows) != 3 || column < 0 || !slices.Contains(rows[1], "s001") || rows[1][column] != "14" || rows[2][column] != overridden {
			b.t.Errorf("the export is %q, and s002 has %s", rows, overridden)
		}
	}
}

func (b tab) register(login string) {
	b.t.Helper()
	b.replace("#field-name", login)
	b.replace("#field-login", login)
	b.replace("#field-password", password+"\n")
}

// signOut ends at a page.
func (b tab) signOut(path string) {
	b.t.Helper()
	b.visit("/courses")
	b.click(`[action="/signout"] button`)
	b.expect("h1", "Sign in")
	b.visit(path)
}

// beginHomework joins as a new student, and reads the numbers of their problem.
func (b tab) beginHomework(joinLink, student string) (cost, wood int) {
	b.t.Helper()
	b.signOut(joinLink)
	b.replace("#field-student", student)
	b.register(student)
	b.click(`main table a`)
	b.expect("#homework", "(wood)")
	page := evaluate[string](b, `document.querySelector("#homework").textContent.replace(/[\s\u2062]/g, "")`)
	numbers := regexp.MustCompile(`(\d+)x1\+2x2.*?≤(\d+)`).FindStringSubmatch(page)
	if numbers == nil {
		b.t.Fatalf("there is no problem in %s", page)
	}
	return storetest.Must(strconv.Atoi(numbers[1]))(b.t), storetest.Must(strconv.Atoi(numbers[2]))(b.t)
}

// answerJoinery makes one pivot, and says that all the wood goes to x1.
func (b tab) answerJoinery(entering string, cost, wood int) {
	b.t.Helper()
	b.click(`[name="answer.work.1.entering"][value="` + entering + `"]`)
	b.click(`[name="answer.work.1.leaving"]`)
	b.click(`[name="answer.best.status"][value="optimal"]`)
	b.replace(`[name="answer.best.objective"]`, strconv.Itoa(cost*wood))
	b.replace(`[name="answer.best.values.x1"]`, strconv.Itoa(wood))
	b.replace(`[name="answer.best.values.x2"]`, "0")
	b.expect("#saved", "Saved as a draft.")
	b.click(`[value="submit"]`)
	b.expect("#receipt", "Attempt 1 is handed in.")
}
