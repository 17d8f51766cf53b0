package web

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"pivotlab/internal/draft"
	"pivotlab/pedagogy/exercise"
)

// builderDownload presses a button, and returns the file that the browser saves.
func builderDownload(b tab, button, name string) string {
	b.t.Helper()
	folder := b.t.TempDir()
	if _, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder}); err != nil {
		b.t.Fatal(err)
	}
	b.click(button)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if text, _ := os.ReadFile(filepath.Join(folder, name)); len(text) > 0 {
			return string(text)
		}
	}
	b.t.Fatalf("%s was not saved", name)
	return ""
}

func TestBrowserBuildsAndExportsAnExercise(t *testing.T) {
	b := openTab(t, buildPath)
	b.replace("#title", "Joinery")
	b.replace("#story", "Chairs ($x_1$).")
	b.expect("#paper math", "x1")
	b.replace("#problem", "max 30x1 + 2x2\nwood: x1 + <= 40")
	b.expect("#problem-faults", "Line 2, column")
	b.expect("#paper", "Chairs")
	b.accessible()
	b.replace("#problem", "max 30x1 + 2x2\nwood: x1 + x2 <= 40\nx1, x2 >= 0")
	b.expect("#paper", "(wood)")
	b.click("#source-parameters")
	b.expect("#parameters-faults", "Nothing varies yet")
	b.click("#vary")
	b.expect("#notice", "now vary")
	b.click("#add-sensitivity")
	b.expect("#paper", "shadow price of")
	b.click("#question-3-up")
	b.until(`document.activeElement.id === "question-2-up" && document.getElementById("question-2-of").value === "wood"`)
	b.click("#question-1-remove")
	b.click("#undo")
	b.expect("#notice", "undone")
	b.click("#question-1-tableaux")
	b.replace("#seed", "week 3")
	b.click("#key")

	b.visit(buildPath) // as after closing the tab
	b.click("#drafts a")
	b.expect("#paper .key", "Answer")
	evaluate[bool](b, `document.querySelectorAll("details").forEach(fold => fold.open = true), true`)
	b.accessible()
	want := `version: 1
title: Joinery
story: |-
  Chairs ($x_1$).
seed: week 3
parameters:
  cost1: 24..36 by 2
  limit1: 30..50 by 2
problem: |-
  max {{cost1}}x1 + 2x2
  wood: x1 + x2 <= {{limit1}}
  x1, x2 >= 0
questions:
  - {id: work, ask: pivots, points: 10, tableaux: false}
  - {id: price, ask: sensitivity, points: 2, of: wood}
  - {id: best, ask: solution, points: 4}
`
	if got := builderDownload(b, "#download", "joinery.yaml"); got != want {
		t.Errorf("the file is:\n%s", got)
	}

	evaluate[string](b, `document.getElementById("try").formTarget = ""`)
	b.click("#try")
	b.click(`[value="key"]`)
	b.until(`document.querySelector('[name="answer.best.objective"]').value`)
	b.click(`[value="mark"]`)
	b.expect("#score", "16 of 16")
	b.accessible()
}

func TestBrowserBuildsWithoutScripts(t *testing.T) {
	b := openTab(t, "/help")
	if _, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	b.visit(buildPath)
	b.click("#add-vertices")
	b.expect("#question-3", "List the corners")
	b.replace("#question-3-points", "7\n")
	b.expect("#paper", "Question 3 7 points")
	if got := builderDownload(b, "#download", "exercise.yaml"); !strings.HasSuffix(got, "{id: corners, ask: vertices, points: 7}\n") {
		t.Error(got)
	}
}

// The browser's own reading of the page decides what is posted back, line ends and all.
func TestBrowserPostsBackEveryFieldOfAnOpenedFile(t *testing.T) {
	everything, err := os.ReadFile("../internal/draft/testdata/everything.yaml")
	if err != nil {
		t.Fatal(err)
	}
	const awkward = `{version: 1, title: "two\nlines ", story: "\n\n</textarea>&amp;\0 ", seed: "\ta\rb", problem: "\nmax x; x <= 1", notation: odd,
  questions: [{id: a, ask: pivots, setup: no, tableaux: yes, rule: "a  b"}]}`
	b := openTab(t, "/build/examples")
	b.accessible()
	for _, file := range append(exercise.Shipped()[:5], exercise.File{Text: string(everything)}, exercise.File{Text: awkward}) {
		d, err := draft.Import(file.Text)
		if err != nil {
			t.Fatal(err)
		}
		page, _ := json.Marshal(uploadToBuilder(builderForm("do=open"), file.Text).Body.String())
		evaluate[bool](b, fmt.Sprintf(`(body => {
			window.saved = null;
			body.set("do", "download anyway");
			fetch("/build", {method: "POST", body}).then(reply => reply.text()).then(text => window.saved = text);
			return true;
		})(new FormData(new DOMParser().parseFromString(%s, "text/html").getElementById("builder")))`, page))
		b.until("window.saved")
		if got := evaluate[string](b, "window.saved"); got != d.YAML() {
			t.Errorf("opened:\n%s\nsaved:\n%s", d.YAML(), got)
		}
	}
}
