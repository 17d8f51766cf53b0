package web

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/chromedp"

	"pivotlab/pedagogy/examples"
)

// exampleAt returns the address of a step of a gallery example.
func exampleAt(t *testing.T, name string, step int) string {
	t.Helper()
	for _, e := range examples.All() {
		if e.Name == name {
			p := newPlace(e.Problem, e.Method, e.Options)
			p.step = step
			return p.address()
		}
	}
	t.Fatalf("there is no example %s", name)
	return ""
}

// publicPage is a kind of page that needs no account. shows selects what makes it that kind.
type publicPage struct{ name, path, shows string }

func publicPages(t *testing.T) []publicPage {
	t.Helper()
	const tiny = "max x + y; x + 2y <= 4; x, y >= 0"
	under := func(path, address string) string { return path + strings.TrimPrefix(address, stepsPath) }
	practice := func(problem string, more ...string) string {
		return under("/practice", stepsAt(problem, "primal", more...))
	}
	return []publicPage{
		{"editor and grid", "/", "#preview svg"},
		{"syntax error", stepsAt("max x; x <= <= 3", "primal"), "#fault mark"},
		{"refusal", stepsAt("max x; x >= 3", "primal"), "#fault .warning a"},
		{"gallery", "/examples", ".cards"},
		{"help", "/help", ".syntax"},
		{"not found", "/nowhere", "h1"},

		{"pivot", stepsAt(wyndor, "primal", "step=6", "from=pivot"), "td.pivot"},
		{"bad pivot in a dictionary", stepsAt(wyndor, "primal", "moves=0-3-1", "notation=dictionary", "projector=yes"), ".equations .wrong"},
		{"wide tableau", strings.Replace(exampleAt(t, "assignment", 12), "method=transportation", "method=big-m", 1), ".broad"},
		{"solid", exampleAt(t, "three-variables", 5), "svg[data-solid]"},
		{"sliders", exampleAt(t, "what-if", 0), "section input[type=range]"},
		{"interior point", exampleAt(t, "central-path", 7), "figure[data-drag]"},
		{"transportation", exampleAt(t, "transportation", 11), "td.cornered button"},
		{"network", exampleAt(t, "network", 5), "svg .plot-tree"},
		{"branch and bound", exampleAt(t, "branch-and-bound", 4), "svg .plot-lattice"},
		{"handout", under(allStepsPath, stepsAt(tiny, "primal")), ".handout td.pivot"},
		{"embedded", under(embedPath, stepsAt(wyndor, "primal", "step=5")), ".embedded"},

		{"practice start", practice("max x; x <= <= 3"), "#practice-start #fault"},
		{"practice boxes", practice(tiny, "work=h", "tried=check", "in.1.1=what"), "input[aria-invalid=true]"},
		{"practice choice", practice(wyndor, "work=ok.c1", "tried=r3"), "button.wrong"},
		{"practice ending", practice(tiny, "work=ok.c1.r1.ok.optimal.ok.only", "from=pivot"), ".work .chapter"},

		{"contents of Learn", learnPath, "#learn ol"},
		{"chapter", learnPath + "/bases", ".exhibit"},
		{"large upload", "/large", "input[type=file]"},
		{"large answer", solvedLarge(t, url.Values{"problem": {wyndor + "; x1 + 3x2 <= 19"}, "compare": {"on"}, "ranges": {"on"}}), "#verdict"},
	}
}

// layoutFault says what is wrong with a page at a glance, or is empty.
const layoutFault = `document.documentElement.scrollWidth > innerWidth ? "is wider than the window" :
	[...document.querySelectorAll(".timeline span")].some(e => e.scrollWidth > e.parentElement.offsetWidth) ? "has names that overlap on its timeline" :
	[...document.querySelectorAll("noscript")].some(e => getComputedStyle(e).display === "contents") ? "prints the markup in a noscript" : ""`

// unnamedControls asks the browser itself, which finds names where axe-core does not and the other way round.
func (b tab) unnamedControls() (roles []string) {
	b.t.Helper()
	tree, err := chromedp.Call(b.ctx, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	if err != nil {
		b.t.Fatal(err)
	}
	text := func(v *accessibility.Value) string {
		if v == nil {
			return ""
		}
		return strings.Trim(string(v.Value), `" `)
	}
	controls := []string{"link", "button", "slider", "textbox", "combobox", "radio", "checkbox", "heading"}
	for _, node := range tree.Nodes {
		if !node.Ignored && slices.Contains(controls, text(node.Role)) && text(node.Name) == "" {
			roles = append(roles, text(node.Role))
		}
	}
	return roles
}

func TestBrowserEveryKindOfPublicPageIsAccessibleAndFitsAPhone(t *testing.T) {
	b := openTabOn(t, site, "/help")
	for _, page := range publicPages(t) {
		t.Run(page.name, func(t *testing.T) {
			b.t = t
			b.do(chromedp.EmulateViewport(1366, 768))
			b.visit(page.path)
			if !evaluate[bool](b, fmt.Sprintf("document.querySelector(%q) !== null", page.shows)) {
				t.Fatalf("%s shows no %s", page.path, page.shows)
			}
			evaluate[any](b, `document.querySelector(".coefficients")?.setAttribute("open", ""), null`)
			b.accessible()
			if unnamed := b.unnamedControls(); len(unnamed) > 0 {
				t.Errorf("a screen reader gets no name for %v", unnamed)
			}
			b.do(chromedp.EmulateViewport(320, 640)) // the narrowest that WCAG asks for
			if fault := evaluate[string](b, layoutFault); fault != "" {
				t.Error("the page", fault)
			}
		})
	}
}

// axe-core counts MathML towards a name, but browsers do not.
func TestMathematicsInALabelIsSpoken(t *testing.T) {
	for path, want := range map[string]string{
		stepsAt(wyndor, "what-if"):          `aria-label="Coefficient of x2"`,
		stepsAt(wyndor, "primal", "step=4"): `id="step-title" aria-label="x2 enters"`,
	} {
		if !strings.Contains(get(path).Body.String(), want) {
			t.Errorf("%s has no %s", path, want)
		}
	}
}

func TestBrowserOpenMenusAreAccessible(t *testing.T) {
	b := openTab(t, stepsAt(wyndor, "primal"))
	for _, menu := range []string{"method", "problem", "layouts", "settings", "share"} {
		b.click("." + menu + " > summary")
		b.until(fmt.Sprintf(`document.querySelector(".%s[open]")`, menu))
		b.accessibleWithin("." + menu)
	}
}
