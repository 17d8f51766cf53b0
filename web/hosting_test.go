package web

import (
	"bytes"
	"html"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"regexp"
	"strings"
	"testing"
)

// askOf sends a request with pairs of header names and values.
func askOf(s http.Handler, method, path, body string, header ...string) *httptest.ResponseRecorder {
	request, reply := httptest.NewRequest(method, path, strings.NewReader(body)), httptest.NewRecorder()
	for k := 0; k < len(header); k += 2 {
		request.Header.Add(header[k], header[k+1])
	}
	s.ServeHTTP(reply, request)
	return reply
}

func TestOnlyATrustedProxyIsBelieved(t *testing.T) {
	s := newSite(t, Config{TrustedProxies: []netip.Prefix{netip.MustParsePrefix("10.0.0.0/8")}})
	for _, c := range []struct {
		peer, forwarded, client string
		believed                bool
	}{
		{"192.0.2.1:5", "198.51.100.7", "192.0.2.1", false},
		{"10.0.0.1:5", "198.51.100.7", "198.51.100.7", true},
		{"[::ffff:10.0.0.1]:5", "203.0.113.9, 198.51.100.7:4000, 10.0.0.2", "198.51.100.7", true},
		{"10.0.0.1:5", "198.51.100.7, unknown", "10.0.0.1", true},
		{"10.0.0.1:5", "", "10.0.0.1", true},
		{"10.0.0.1:5", "2001:db8::1", "2001:db8::/64", true},
	} {
		r := httptest.NewRequest(http.MethodGet, "/", nil)
		r.RemoteAddr, r.Header = c.peer, http.Header{"X-Forwarded-For": {c.forwarded}, "X-Forwarded-Proto": {"https"}, requestIDHeader: {"from-proxy"}}
		if v := s.identify(r); v.client() != c.client || v.secure != c.believed || (v.id == "from-proxy") != c.believed {
			t.Errorf("%+v: %+v", c, v)
		}
		if r.Header.Set(requestIDHeader, "a <b> c"); !isRequestID(s.identify(r).id) || isRequestID("a <b> c") {
			t.Error("an id with odd letters was taken")
		}
	}
}

func TestTheLogAndTheMetricsNameRoutesAndKeepNoSecret(t *testing.T) {
	var log bytes.Buffer
	s := newSite(t, Config{Log: slog.New(slog.NewTextHandler(&log, nil))})
	s.router.Get("/broken/{token}", func(http.ResponseWriter, *http.Request) { panic("broken") })
	for _, path := range []string{"/large/SECRET", "/nowhere/SECRET", "/api/SECRET", "/broken/SECRET?problem=SECRET"} {
		reply := askOf(s, http.MethodGet, path, "")
		id := reply.Header().Get(requestIDHeader)
		if id == "" || !strings.Contains(reply.Body.String(), id) || !strings.Contains(log.String(), "id="+id) {
			t.Errorf("%s: the id %q is not in the header, the body and the log", path, id)
		}
	}
	askOf(s, "SECRET", "/", "")
	figures := askOf(s.metricsSite(), http.MethodGet, "/metrics", "").Body.String()
	for _, line := range []string{
		`pivotlab_requests_total{method="GET",route="none",status="404"} 2`,
		`pivotlab_requests_total{method="GET",route="/broken/{token}",status="500"} 1`,
		`pivotlab_request_duration_seconds_bucket{method="GET",route="/large/{id}",le="10"} 1`,
		"pivotlab_requests_in_flight 0",
	} {
		if !strings.Contains(figures, line+"\n") {
			t.Errorf("the metrics lack %s", line)
		}
	}
	if all := log.String() + figures; strings.Contains(all, "SECRET") {
		t.Error(all)
	}
	holds(t, askOf(s, http.MethodGet, "/metrics", ""), http.StatusNotFound)
}

func TestTheSitesAddressIsChecked(t *testing.T) {
	for address, prefix := range map[string]pathPrefix{"https://x.test": "", "https://x.test/": "", "http://x.test:81/~a/lp-1.0/": "/~a/lp-1.0"} {
		if _, found, err := siteURL(address); err != nil || found != prefix {
			t.Errorf("%s: %q, %v", address, found, err)
		}
	}
	for _, address := range []string{"x.test/lp", "/lp", "ftp://x.test", "https://x.test/a?b", `https://x.test/a"b`, "https://x.test//a", "https://x.test/a/../b"} {
		if _, _, err := siteURL(address); err == nil {
			t.Errorf("%s was taken", address)
		}
	}
}

// The prefix is also one of the site's own paths, so that taking it off twice would show.
const sitePrefix = "/steps"

// TestEveryAddressStaysUnderThePrefix follows a few links of every kind, to any attribute's address.
func TestEveryAddressStaysUnderThePrefix(t *testing.T) {
	const origin, ofEachKind = "http://example.com", 2
	s, plain := newSite(t, Config{URL: origin + sitePrefix}), newSite(t, Config{})
	addresses := regexp.MustCompile(`([\w-]+)="(?:` + origin + `)?(/[^"]*)"`)
	waiting, visits := []string{"/", "/practice?new=fresh&seed=1", "/nowhere"}, map[string]int{}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		reply, twin := askOf(s, http.MethodGet, sitePrefix+waiting[0], ""), askOf(plain, http.MethodGet, waiting[0], "")
		found, expected := addresses.FindAllStringSubmatch(reply.Body.String(), -1), addresses.FindAllStringSubmatch(twin.Body.String(), -1)
		if location := twin.Header().Get("Location"); location != "" {
			found, expected = [][]string{{"", "href", reply.Header().Get("Location")}}, [][]string{{"", "href", location}}
		}
		if reply.Code != twin.Code || reply.Code >= 500 || len(found) != len(expected) {
			t.Fatalf("%s: status %d and %d addresses, but %d and %d with no prefix", waiting[0], reply.Code, len(found), twin.Code, len(expected))
		}
		for k, match := range expected {
			path, _, _ := strings.Cut(html.UnescapeString(match[2]), "?")
			// A hidden field holds a path for the server, and not for the browser.
			if match[1] != "value" && !strings.HasPrefix(found[k][2], sitePrefix+path) {
				t.Errorf("%s: %s=%q", waiting[0], match[1], found[k][2])
			}
			kind := path[:strings.LastIndex(path, "/")]
			if kind == "" || kind == stepsPath {
				kind = path
			}
			if match[1] == "href" && !strings.Contains(match[2], "new=") && visits[kind] < ofEachKind {
				address, _, _ := strings.Cut(html.UnescapeString(match[2]), "#")
				visits[kind], waiting = visits[kind]+1, append(waiting, address)
			}
		}
	}
	if len(visits) < 10 {
		t.Errorf("only %v were reached", visits)
	}
}

func TestThePrefixReachesLinksAndCookiesButNotTypedText(t *testing.T) {
	s := newSite(t, Config{URL: "https://maths.test/lp"})
	s.router.Get("/cookie", func(w http.ResponseWriter, r *http.Request) {
		http.SetCookie(w, &http.Cookie{Name: "a", Value: "b", Path: "/", HttpOnly: true, Secure: isSecure(r), SameSite: http.SameSiteLaxMode})
		http.Redirect(w, r, "//elsewhere.test/", http.StatusSeeOther)
	})
	header := askOf(s, http.MethodGet, "/lp/cookie", "").Header()
	if header.Get("Set-Cookie") != "a=b; Path=/lp; HttpOnly; Secure; SameSite=Lax" || header.Get("Location") != "//elsewhere.test/" {
		t.Error(header)
	}
	page := askOf(s, http.MethodGet, "/lp"+stepsAt(wyndor, "primal"), "").Body.String()
	if !strings.Contains(page, `value="https://maths.test/lp/steps?`) || !strings.Contains(page, "https://maths.test/lp/steps/embed?") {
		t.Error("the link or the frame to share lacks the site's address")
	}
	const typed = `max x # <a href="/here">`
	holds(t, askOf(s, http.MethodGet, "/lp?problem="+url.QueryEscape(typed), ""), http.StatusOK, typed)
	if text := `<p>a href="/b"</p>`; string(s.prefix.addToPage([]byte(text))) != text {
		t.Error("text was rewritten")
	}
	holds(t, askOf(s, http.MethodGet, "/healthz", ""), http.StatusOK, "ok")
}

func TestBrowserWorksUnderAPrefix(t *testing.T) {
	s := newSite(t, Config{URL: "http://maths.test/lp"})
	b := openTabOn(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, "/lp/") {
			t.Errorf("the browser asked for %s", r.URL)
		}
		s.ServeHTTP(w, r)
	}), "/lp/")
	b.replace("#problem", "max 7x; x <= 3; x >= 0")
	b.until(`location.pathname === "/lp/" && location.search.includes("7x")`)
	b.click("#editor button.primary")
	b.until(`location.pathname === "/lp/steps" && document.readyState === "complete" && (window.stayed = true)`)
	b.click("#next")
	b.until(`window.stayed && location.pathname === "/lp/steps" && location.search.includes("step=2")`)
}
