package web

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/store/storetest"
)

// caller sends requests straight to a handler, and keeps its cookies as a browser would.
type caller struct {
	site    http.Handler
	cookies map[string]string
}

func anonymous(site http.Handler) caller { return caller{site, map[string]string{}} }

// as signs a user in without their password.
func as(t testing.TB, s *server, user account.User) caller {
	t.Helper()
	return caller{s, map[string]string{signInCookie: storetest.Must(s.store.SignIn(t.Context(), user.ID, ""))(t)}}
}

func (c caller) send(request *http.Request) *httptest.ResponseRecorder {
	for name, value := range c.cookies {
		request.AddCookie(&http.Cookie{Name: name, Value: value})
	}
	reply := httptest.NewRecorder()
	c.site.ServeHTTP(reply, request)
	for _, line := range reply.Header().Values("Set-Cookie") {
		if cookie, err := http.ParseSetCookie(line); err == nil && cookie.MaxAge < 0 {
			delete(c.cookies, cookie.Name)
		} else if err == nil {
			c.cookies[cookie.Name] = cookie.Value
		}
	}
	return reply
}

func (c caller) get(path string) *httptest.ResponseRecorder {
	return c.send(httptest.NewRequest(http.MethodGet, path, nil))
}

func (c caller) post(path string, form url.Values) *httptest.ResponseRecorder {
	request := httptest.NewRequest(http.MethodPost, path, strings.NewReader(form.Encode()))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return c.send(request)
}

// follow gets the page that a reply redirects to, if it does.
func (c caller) follow(reply *httptest.ResponseRecorder) *httptest.ResponseRecorder {
	for reply.Code == http.StatusSeeOther {
		path, _, _ := strings.Cut(reply.Header().Get("Location"), "#")
		reply = c.get(path)
	}
	return reply
}

// become signs the browser in as a user, and opens a page. Tabs share cookies, so such tests cannot run in parallel.
func (b tab) become(s *server, user account.User, path string) {
	b.t.Helper()
	b.visit("/help")
	evaluate[string](b, `document.cookie = "`+framedCookie+`=`+as(b.t, s, user).cookies[signInCookie]+`; path=/"`)
	b.visit(path)
}
