// Package ltitest is a learning platform for tests, on loopback. It refuses whatever the
// specifications, Canvas or Moodle would. It shares no protocol code with package lti,
// and signs and verifies with the standard library rather than the JOSE library.
package ltitest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"pivotlab/internal/lti"
)

// The registration's ids, and the prefixes of claims and roles.
const (
	ClientID   = "10000000000042"
	Deployment = "7:d3a2"
	Core       = "https://purl.imsglobal.org/spec/lti/claim/"
	Linking    = "https://purl.imsglobal.org/spec/lti-dl/claim/"
	Grades     = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
	Membership = "http://purl.imsglobal.org/vocab/lis/v2/membership"
	scoreScope = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
)

// Platform is the server. A message from the tool that breaks a rule fails the test.
type Platform struct {
	// URL names localhost, so that a tool at 127.0.0.1 is another site to a browser.
	URL string
	t   testing.TB

	mu       sync.Mutex
	tool     Tool
	key      int // which of the signing keys is current
	visits   map[string]Visit
	seen     map[string]bool // nonces and token ids
	tokens   map[string]bool
	scores   map[string][]Score
	links    [][]Link
	outage   int
	requests map[string]int
}

// Tool is what the platform's administrator has entered about the tool.
type Tool struct{ LoginURL, LaunchURL, KeysURL string }

// New starts a platform that lasts as long as the test.
func New(t testing.TB, tool Tool) *Platform {
	p := &Platform{
		t: t, tool: tool, visits: map[string]Visit{}, seen: map[string]bool{}, tokens: map[string]bool{},
		scores: map[string][]Score{}, requests: map[string]int{},
	}
	routes := http.NewServeMux()
	for pattern, handler := range map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /keys": p.serveKeys, "GET /course": p.serveCourse, "GET /auth": p.authenticate,
		"POST /token": p.grantToken, "POST /items/{item}/scores": p.takeScore, "POST /links": p.takeLinks,
	} {
		routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			p.mu.Lock()
			defer p.mu.Unlock()
			p.requests[r.URL.Path]++
			if err := handler(w, r); err != nil {
				t.Errorf("the platform refused %s: %v", pattern, err)
				http.Error(w, err.Error(), http.StatusBadRequest)
			}
		})
	}
	server := httptest.NewUnstartedServer(routes)
	p.URL = "http://" + strings.Replace(server.Listener.Addr().String(), "127.0.0.1", "localhost", 1)
	server.Start()
	t.Cleanup(server.Close)
	return p
}

// Registration is what the tool's administrator enters about the platform.
func (p *Platform) Registration() lti.Platform {
	return lti.Platform{
		Name: "Test platform", Issuer: p.URL, ClientID: ClientID, Deployments: []string{Deployment}, Origins: []string{p.URL},
		AuthURL: p.URL + "/auth?tenant=1", TokenURL: p.URL + "/token", KeysURL: p.URL + "/keys",
	}
}

// Requests counts the requests that a path has had.
func (p *Platform) Requests(path string) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.requests[path]
}

// expect compares fields with the values that they must have.
func expect(got func(string) string, want map[string]string) error {
	for name, value := range want {
		if got(name) != value {
			return fmt.Errorf("%s is %q, want %q", name, got(name), value)
		}
	}
	return nil
}

// once refuses a nonce or token id that is missing or was used before.
func (p *Platform) once(name, value string) error {
	if value == "" || p.seen[value] {
		return fmt.Errorf("the %s %q is empty or was used before", name, value)
	}
	p.seen[value] = true
	return nil
}
