package web

import (
	"context"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// What axe-core runs. The colour scheme changes nothing but colours, so the dark pass takes only the rules about them.
const (
	axeEveryRule   = `{type: "tag", values: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}`
	axeColourRules = `{type: "rule", values: ["color-contrast", "link-in-text-block"]}`
)

// axeSource returns axe-core, or skips the test.
func axeSource(t *testing.T) string {
	t.Helper()
	source, err := os.ReadFile(os.Getenv("AXE_CORE"))
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("AXE_CORE must name axe-core's axe.min.js: %v", err)
	} else if err != nil {
		t.Skip("axe-core is not installed: name its axe.min.js in AXE_CORE")
	}
	return string(source)
}

// accessible fails the test if the page as it stands breaks WCAG 2.2 AA, light or dark. It needs scripts
// to be on. It is a subtest, so where axe-core is absent the rest of the test still runs.
func (b tab) accessible() {
	b.t.Helper()
	b.accessibleWithin("html")
}

// accessibleWithin is accessible for one part of the page.
func (b tab) accessibleWithin(selector string) {
	b.t.Helper()
	b.t.Run("axe", func(t *testing.T) {
		b.t = t
		if found := b.violations(selector); len(found) > 0 {
			t.Errorf("%.200s breaks WCAG:\n%s", evaluate[string](b, "location.pathname + location.search"), strings.Join(found, "\n"))
		}
	})
}

// violations returns a line for each rule that a part of the page breaks, with the first places where it does.
func (b tab) violations(selector string) []string {
	b.t.Helper()
	source := axeSource(b.t)
	b.until(`document.fonts.status === "loaded"`)
	if evaluate[bool](b, `typeof axe === "undefined"`) {
		evaluate[any](b, source+";null")
	}
	var found []string
	for _, pass := range []struct{ scheme, rules string }{{"dark", axeColourRules}, {"light", axeEveryRule}} {
		ctx, cancel := context.WithTimeout(b.ctx, patience)
		b.prefer(pass.scheme)
		lines, err := chromedp.Run(ctx, chromedp.Evaluate[[]string](`
			axe.run(`+strconv.Quote(selector)+`, {runOnly: `+pass.rules+`, resultTypes: ["violations"], preload: false}).then(result => result.violations.map(
				v => v.id + ": " + v.nodes.slice(0, 3).map(n => n.target + " (" + n.failureSummary.replace(/\s+/g, " ") + ")").join("; ")))`,
			chromedp.EvalAwaitPromise))
		if cancel(); err != nil {
			b.t.Fatalf("axe-core did not finish: %v", err)
		}
		for _, line := range lines {
			found = append(found, pass.scheme+": "+line)
		}
	}
	return found
}

// prefer sets the colour scheme that the reader's system asks for.
func (b tab) prefer(scheme string) {
	b.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.t.Fatal(err)
	}
}

func TestAccessCheckFindsFaultsInEitherScheme(t *testing.T) {
	axeSource(t)
	b := openTab(t, "/nowhere")
	if found := b.violations("html"); len(found) > 0 {
		t.Fatalf("before any damage: %q", found)
	}
	evaluate[any](b, `document.querySelector("main").append(document.createElement("input")), document.querySelector("h1").style.color = "#222", null`)
	found := b.violations("html")
	if len(found) != 2 || !strings.HasPrefix(found[0], "dark: color-contrast: h1") || !strings.HasPrefix(found[1], "light: label: input") {
		t.Errorf("a heading that is lost in the dark and a box with no label give %q", found)
	}
}
