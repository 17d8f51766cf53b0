package web

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// focusFault says why the focus cannot be seen, or is empty if it can.
const focusFault = `(e => {
	if (e === document.body) return "nothing has the focus";
	const style = getComputedStyle(e), box = e.getBoundingClientRect(), what = e.outerHTML.slice(0, 160);
	if (style.outlineStyle === "none" || parseFloat(style.outlineWidth) < 1) return "no outline is drawn round " + what;
	if (box.width < 2 || box.height < 2 || box.bottom < 0 || box.top > innerHeight || box.right < 0 || box.left > innerWidth) return "out of sight: " + what;
	const cover = document.querySelector("details.menu[open] > div"), over = cover?.getBoundingClientRect();
	const isCovered = cover && !cover.contains(e) && over.left <= box.left && over.right >= box.right && over.top <= box.top && over.bottom >= box.bottom;
	return isCovered ? "a menu covers " + what : "";
})(document.activeElement)`

func (b tab) focusIsShown() {
	b.t.Helper()
	b.until(`!document.querySelector("[aria-busy=true]")`)
	if fault := evaluate[string](b, focusFault); fault != "" {
		b.t.Error(fault)
	}
}

// tabTo presses Tab until an element has the focus, which must be in plain sight at every stop on the way.
func (b tab) tabTo(selector string) {
	b.t.Helper()
	const mostStops = 150
	b.until(fmt.Sprintf(`document.querySelector(%q)`, selector))
	for range mostStops {
		b.press("\t")
		switch fault := evaluate[string](b, fmt.Sprintf(`%s || (document.activeElement.matches(%q) ? "there" : "")`, focusFault, selector)); fault {
		case "there":
			return
		case "":
		default:
			b.t.Fatalf("on the way to %s, %s", selector, fault)
		}
	}
	b.t.Fatalf("Tab never reaches %s", selector)
}

// withoutScripts turns scripts off for the pages to come.
func (b tab) withoutScripts() {
	b.t.Helper()
	if _, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		b.t.Fatal(err)
	}
}

func TestBrowserEditorByKeyboard(t *testing.T) {
	b := openTab(t, "/?problem=max+3x+%2B+y")
	b.tabTo(".skip")
	b.press(kb.Enter)
	b.tabTo("#problem")
	b.do(chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.press("\rx + y <= <= 4")
	b.tabTo("#fault button")
	b.press(kb.Enter)
	b.focusIsShown()
	b.press(kb.Delete + kb.Delete)
	b.expect("#preview", "x + y ≤ 4")

	b.tabTo(".coefficients summary")
	b.press(kb.Enter)
	b.tabTo("[name=grid-rhs-1]")
	b.press("6")
	b.expect("#preview", "x + y ≤ 6")
	b.tabTo("#grid-add-row")
	b.press(kb.Enter)
	b.until(`document.querySelector("[name=grid-rhs-2]") && document.activeElement.id === "grid-add-row"`)
	b.tabTo("#file")
	b.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.expect("#workbench", "x + y ≤ 6")
}

func TestBrowserWorkbenchByKeyboard(t *testing.T) {
	b := openTab(t, stepsAt(wyndor, "primal", "step=3"))
	b.tabTo(".method summary")
	b.press(kb.Enter)
	b.tabTo(".method li button")
	b.press(kb.Escape)
	b.until(`!document.querySelector("details[open]") && document.activeElement.matches(".method summary")`)
	b.tabTo(".layouts summary")
	b.press(kb.Enter)
	b.tabTo(`.layouts a[href*="notation=z-first"]`)
	b.press(kb.Enter)
	b.until(`location.search.includes("z-first")`)
	b.focusIsShown()
	b.tabTo(".share summary")
	b.press(kb.Enter)
	b.tabTo("section tbody button") // through the open menu, and out of its far end
	b.until(`!document.querySelector("details[open]")`)
	b.press(kb.Enter)
	b.expect("#step-title", "Your pivot")
	b.focusIsShown()

	b.visit(stepsAt(wyndor, "primal", "step=3"))
	b.tabTo(`svg a[href*="corner=4%2C3"]`)
	b.press(kb.Enter)
	b.expect("section", "(4, 3), where z = 27")
	b.focusIsShown()
	b.do(chromedp.Focus(chromedp.CSS("#next")))
	b.press(kb.End)
	b.until(`document.querySelector("#next[aria-disabled]")`)
	b.focusIsShown()
}

func TestBrowserPicturesByKeyboardOrOneClick(t *testing.T) {
	b := openTab(t, stepsAt("max x + 2y + 3z; x + y + z <= 4; z <= 3; x, y, z >= 0", "primal", "step=3"))
	const view = `(document.querySelector("svg[data-solid]").dataset.view ?? "")`
	b.tabTo("svg[data-solid]")
	for _, turn := range []func(){
		func() { b.press(kb.ArrowLeft) },
		func() { b.press(kb.ArrowUp) },
		func() { // for those who can point but not drag
			x, y := b.centre("svg[data-solid]")
			b.do(chromedp.MouseClickXY(x+230, y))
		},
	} {
		before := evaluate[string](b, view)
		turn()
		b.until(fmt.Sprintf("%s !== %q", view, before))
	}
	b.expect(".count", "3 of")

	b.visit(stepsAt(wyndor, "what-if"))
	b.tabTo(`input[type=range][name="rhs.c3"]`)
	b.press(kb.End)
	b.expect("section .work", "z = 42")
	b.until(`document.activeElement.name === "rhs.c3"`)
	b.focusIsShown()
}

func TestBrowserPracticeShowsItsFocus(t *testing.T) {
	b := openTab(t, "/practice")
	b.tabTo("#problem")
	b.press("max x\r2x <= 3\rx >= 0")
	b.tabTo("#own")
	b.press(kb.Enter)
	for _, stage := range [][2]string{{"in.1.1", "2\t1\t3\t-1\t0\t0"}, {"c1", ""}, {"r1", ""}, {"in.1.1", "1\t1/2\t3/2\t0\t1/2\t3/2"}} {
		b.focused(stage[0])
		b.focusIsShown()
		b.press(stage[1] + kb.Enter)
	}
	b.expect("#remarks", "Right")
	b.do(chromedp.Focus(chromedp.CSS(".problem summary")))
	b.press(kb.Enter)
	b.tabTo(".layouts summary")
	b.press(kb.Enter)
	b.tabTo(".work .actions button") // through the open menu, and out of its far end
}

func TestBrowserEditorWithoutJavaScript(t *testing.T) {
	b := openTab(t, "/help")
	b.withoutScripts()
	b.visit("/")
	b.replace("#problem", "max x + y\nx + y <= <= 4")
	b.click("#start")
	b.expect("#fault", "Line 2, column")
	b.visit("/?problem=max+3x+%2B+y;+x+%2B+y+<=+4")
	b.click(".coefficients summary")
	b.click("#grid-add-row")
	b.replace("[name=grid-cell-2-1]", "1")
	b.replace("[name=grid-rhs-2]", "3\n")
	b.expect("main", "x ≤ 3")
}
