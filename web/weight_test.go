package web

import (
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"

	"pivotlab/pedagogy/examples"
)

// transferred returns a reply's text, and how many bytes its header and body take on the way.
func transferred(t *testing.T, address string, header ...string) (text string, size int) {
	t.Helper()
	reply := askOf(site, http.MethodGet, address, "", append(header, "Accept-Encoding", "gzip, br")...)
	var head strings.Builder
	err := reply.Header().Write(&head)
	if text = reply.Body.String(); reply.Header().Get("Content-Encoding") == "gzip" {
		text, err = unpacked(reply.Body.Bytes())
	}
	if err != nil || reply.Code != http.StatusOK {
		t.Fatalf("%s: status %d, %v", address, reply.Code, err)
	}
	return text, head.Len() + reply.Body.Len()
}

// TestAFirstVisitIsLight counts the editor and then a lesson, with every script, stylesheet and text font that they name.
func TestAFirstVisitIsLight(t *testing.T) {
	const most = 120_000
	needs := regexp.MustCompile(`(?:src|href)="(/static/[^"]+)"|url\((\.[^)]+)\)|(?:from|import) "(\.[^"]+)"`)
	total, seen := 0, map[string]bool{}
	for waiting := []string{"/", stepsAt(wyndor, "primal")}; len(waiting) > 0; waiting = waiting[1:] {
		text, size := transferred(t, waiting[0])
		total += size
		for _, match := range needs.FindAllStringSubmatch(text, -1) {
			address, _ := (&url.URL{Path: waiting[0]}).Parse(match[1] + match[2] + match[3])
			if name := path.Base(address.Path); !seen[name] && !strings.HasPrefix(name, "stix-two-math") {
				seen[name], waiting = true, append(waiting, address.Path)
			}
		}
	}
	if t.Logf("%d bytes in %d files", total, len(seen)); total >= most || !seen["navigate.js"] || !seen["stix-two-text-latin-400-normal.woff2"] {
		t.Errorf("%d bytes, with %v", total, seen)
	}
}

func TestAStepIsLight(t *testing.T) {
	const most = 20_000
	heaviest := 0
	for _, e := range examples.All() {
		for _, step := range []int{4, 9999} {
			p := newPlace(e.Problem, e.Method, e.Options)
			p.step = step
			_, size := transferred(t, p.address(), "HX-Request", "true")
			if heaviest = max(heaviest, size); size >= most {
				t.Errorf("%s, step %d: %d bytes", e.Title, step, size)
			}
		}
	}
	t.Logf("the heaviest has %d bytes", heaviest)
}
