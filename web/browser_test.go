package web

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience is how long a page may take. It only ends tests that have failed.
const patience = 40 * time.Second

var stopBrowser = func() {}

func chromium() string {
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

var sharedBrowser = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium()),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	browser, _ := chromedp.NewContext(allocator)
	stopBrowser = stop
	return browser, chromedp.Do(browser)
})

// tab is a browser tab on a server of its own. Any error in a page's scripts or policy fails the test.
type tab struct {
	t    *testing.T
	ctx  context.Context
	base string
}

func openTab(t *testing.T, path string) tab {
	t.Helper()
	return openTabOn(t, newSite(t, Config{}), path)
}

// openTabOn opens a tab on any site. All tabs share their cookies.
func openTabOn(t *testing.T, site http.Handler, path string) tab {
	t.Helper()
	if testing.Short() {
		t.Skip("-short leaves out the browser")
	}
	if chromium() == "" && os.Getenv("CI") == "true" {
		t.Fatal("Chromium is not installed")
	} else if chromium() == "" {
		t.Skip("Chromium is not installed: put it on PATH, or name it in CHROMIUM")
	}
	browser, err := sharedBrowser()
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(site)
	ctx, closeTab := chromedp.NewContext(browser)
	messages, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for m, err := range messages {
			if err != nil {
				return
			}
			if m.IsException() || m.Type == "error" && m.Source != "network" {
				t.Errorf("the page reports: %s", m.Text)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-drained
		server.CloseClientConnections()
		server.Close()
	})
	b := tab{t, ctx, server.URL}
	b.do(chromedp.EmulateViewport(1366, 768))
	b.visit(path)
	return b
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) visit(path string) {
	b.t.Helper()
	b.do(chromedp.Navigate(b.base + path))
}

func (b tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// press sends keys to whatever has the focus.
func (b tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// replace types over a field's text.
func (b tab) replace(selector, text string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`(e => (e.focus(), e.select(), true))(document.querySelector(%q))`, selector))
	b.press(strings.ReplaceAll(text, "\n", "\r"))
}

// centre returns where an element's middle is in the window.
func (b tab) centre(selector string) (x, y float64) {
	b.t.Helper()
	at := evaluate[[2]float64](b, fmt.Sprintf(`(r => [r.x + r.width / 2, r.y + r.height / 2])(document.querySelector(%q).getBoundingClientRect())`, selector))
	return at[0], at[1]
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// until waits for an expression to be true, across page loads.
func (b tab) until(expression string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(`+expression+")")); err == nil && holds {
			return
		}
	}
	b.t.Fatalf("never true: %s\nthe page says: %s", expression, evaluate[string](b, `document.querySelector("main").innerText`))
}

// expect waits for an element to hold some text. White space does not count.
func (b tab) expect(selector, text string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`document.querySelector(%q)?.textContent.replace(/\s/g, "").includes(%q)`, selector, strings.Join(strings.Fields(text), "")))
}
