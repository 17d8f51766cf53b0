package web

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"pivotlab/pedagogy/examples"
)

func TestBrowserTypeStepPivotAndGoBack(t *testing.T) {
	b := openTab(t, "/")
	b.replace("#problem", "max 3x + 5y\nx <= <= 4")
	b.expect("#fault", "Line 2, column")
	b.replace("#problem", "max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18\nx, y >= 0")
	b.expect("#preview", "3x + 2y ≤ 18")
	b.click("#start")
	b.expect("#step-title", "The problem")
	b.press(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight)
	b.expect("#step-title", "y enters")
	b.expect("#announcer", "Each unit of y adds 5 to z.")

	b.click(`section tbody tr:nth-child(3) button[title*="y enters"]`)
	b.expect("#step-title", "Your pivot: y replaces s3")
	b.expect("section", "It is outside the feasible region: it breaks c2.")
	b.until(`location.search.includes("moves=")`)
	b.do(chromedp.Reload())
	b.expect("#step-title", "Your pivot")
	b.click("section .actions a")
	b.expect("#step-title", "Back to the last tableau")

	evaluate[any](b, "history.back(), null")
	b.expect("#step-title", "Your pivot")
	evaluate[any](b, "history.back(), null")
	b.expect("#step-title", "y enters")
	b.press(kb.End)
	b.expect("section", "no feasible point has z above 36")
}

func TestBrowserPointingShowsArithmeticAndLightsTheLine(t *testing.T) {
	b := openTab(t, stepsAt(wyndor, "primal", "step=6"))
	const entry = "section tbody tr:nth-child(3) td:nth-child(7)"
	x, y := b.centre(entry)
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, x, y))
	b.until(fmt.Sprintf(`document.querySelector(%q).checkVisibility()`, entry+" .why"))
	b.expect(entry+" .why", "18 − 2 × 6 = 6")
	b.until(`document.querySelector("svg .lit")?.dataset.key === document.querySelector("section tr.lit").dataset.key`)
}

func TestBrowserNotationSwitchKeepsTheStep(t *testing.T) {
	b := openTab(t, stepsAt(wyndor, "primal", "step=4"))
	b.expect("section", "−5 is the most negative entry")
	b.click(".layouts summary")
	b.click(`.layouts a[href*="notation=dictionary"]`)
	b.expect("section", "5 is the most positive coefficient")
	b.expect("#step-title", "x2 enters")
	b.click("#next")
	b.expect("#step-title", "s2 leaves")
	b.until(`document.querySelector("section table.equations")`)
}

func TestBrowserCornerShowsItsTableau(t *testing.T) {
	b := openTab(t, stepsAt(wyndor, "primal", "step=3"))
	b.do(chromedp.MouseClickXY(b.centre(`svg a[href*="corner=4%2C3"] .plot-spot`)))
	b.expect("section", "This is the point (x1, x2) = (4, 3), where z = 27.")
}

func TestBrowserTurnsASolid(t *testing.T) {
	b := openTab(t, stepsAt("max x + 2y + 3z; x + y + z <= 4; z <= 3; x, y, z >= 0", "primal", "step=3"))
	const outline = `[...document.querySelectorAll("svg[data-solid] .plot-line")].map(e => e.getAttribute("d")).join()`
	first := evaluate[string](b, outline)
	x, y := b.centre("svg[data-solid]")
	b.do(chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft), chromedp.MouseEvent(chromedp.MouseMoved, x+60, y+10, chromedp.ButtonLeft),
		chromedp.MouseEvent(chromedp.MouseReleased, x+60, y+10, chromedp.ButtonLeft))
	b.until(fmt.Sprintf("%s !== %q", outline, first))
	const view = `document.querySelector("svg[data-solid]").dataset.view`
	turned := evaluate[string](b, view)
	b.press(kb.ArrowRight)
	b.expect("#step-title", "enters")
	b.until(fmt.Sprintf("%s === %q", view, turned))
	b.do(chromedp.Focus(chromedp.CSS("svg[data-solid]")))
	b.press(kb.ArrowLeft)
	b.until(fmt.Sprintf("%s !== %q", view, turned))
	b.expect("#step-title", "enters")
}

func TestBrowserGridAndTextStayInStep(t *testing.T) {
	b := openTab(t, "/")
	b.replace("#problem", "min 7a + 2b\na + 4b >= 9\na, b >= 0")
	b.click(".coefficients summary")
	b.until(`document.querySelector("[name=grid-cell-1-2]")?.value === "4"`)
	b.replace("[name=grid-cell-1-2]", "oops")
	b.expect("#fault", "the coefficient of b in c1 is “oops”")
	b.replace("[name=grid-cell-1-2]", "5/3")
	b.until(`document.querySelector("#problem").value.includes("5/3 b >= 9")`)
	b.click("#grid-add-row")
	b.until(`document.querySelector("[name=grid-rhs-2]") && document.querySelector("[name=grid-cell-1-2]").value === "5/3"`)
	b.do(chromedp.Reload())
	b.until(`document.querySelector("#problem").value.includes("5/3 b >= 9")`)
}

func TestBrowserOpensAFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "plan.lp")
	if err := os.WriteFile(file, []byte("Maximize\r\n obj: 2 chairs + 3 tables\r\nSubject To\r\n wood: chairs + 2 tables <= 8\r\nEnd\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	b := openTab(t, "/")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{file}))
	b.expect("#preview", "plan.lp, read as")
	b.until(`document.querySelector("#problem").value.includes("wood: chairs") && document.querySelector("#file").files.length === 0`)
}

func TestBrowserWorksWithoutJavaScript(t *testing.T) {
	b := openTab(t, "/help")
	if _, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	b.visit("/")
	b.click("#start")
	b.expect("#step-title", "The problem")
	b.click(`.timeline button[value="3"]`)
	b.expect("#step-title", "The first tableau")
	b.click("section tbody button")
	b.expect("#step-title", "Your pivot")
	b.until(`typeof htmx === "undefined" && !location.search.includes("go=")`)
}

func TestBrowserStepsFitTheScreenAndDoNotJump(t *testing.T) {
	e := examples.All()[0]
	b := openTab(t, stepsAt(e.Problem, e.Method, "step=3"))
	const corners = `["section table", "section svg"].map(s => document.querySelector(s).getBoundingClientRect()).map(r => [r.x, r.y]).join()`
	b.until(`document.fonts.status === "loaded"`)
	first := evaluate[string](b, corners)
	for step := 4; step <= 13; step++ {
		b.press(kb.ArrowRight)
		b.expect(".count", fmt.Sprint(step, " of"))
		if now := evaluate[string](b, corners); now != first || !evaluate[bool](b, "document.documentElement.scrollHeight <= innerHeight") {
			t.Errorf("step %d needs scrolling, or its table and picture have moved from %s to %s", step, first, now)
		}
	}
}

func TestBrowserAWideTableauShowsItsPivotAndTheNamesOfItsRows(t *testing.T) {
	b := openTab(t, stepsAt("max a + b + c + d + e + f + g + h + i + j + k + 2l; a + b + c + d + e + f + g + h + i + j + k + l <= 4", "primal", "step=4"))
	b.do(chromedp.EmulateViewport(320, 640))
	b.press(kb.ArrowRight)
	b.until(`["section td.pivot", "section tbody th"].every(s => (r => r?.left >= 0 && r.right <= innerWidth)(document.querySelector(s)?.getBoundingClientRect()))`)
	b.until(`document.querySelector("section .scroller").scrollLeft > 0`)
}
