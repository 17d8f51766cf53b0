package web

import (
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

const password = "three plain words"

func newAccount(login string) url.Values {
	return url.Values{"name": {login}, "login": {login}, "password": {password}}
}

func with(form url.Values, pairs ...string) url.Values {
	for k := 0; k < len(pairs); k += 2 {
		form.Set(pairs[k], pairs[k+1])
	}
	return form
}

// found returns what a pattern's group matches in a reply.
func found(t testing.TB, reply *httptest.ResponseRecorder, pattern string) string {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(reply.Body.String())
	if match == nil {
		t.Fatalf("status %d, and nothing matches %s in %.3000s", reply.Code, pattern, tags.ReplaceAllString(reply.Body.String(), " "))
	}
	return html.UnescapeString(match[1])
}

var hiddenInput = regexp.MustCompile(`<input type="hidden" name="([^"]*)" value="([^"]*)"`)

// hiddenIn returns the hidden fields of a page, as a browser would send them.
func hiddenIn(reply *httptest.ResponseRecorder) url.Values {
	form := url.Values{}
	for _, match := range hiddenInput.FindAllStringSubmatch(reply.Body.String(), -1) {
		form.Set(html.UnescapeString(match[1]), html.UnescapeString(match[2]))
	}
	return form
}

// withPassword gives a user the usual password.
func withPassword(t testing.TB, s *server, user account.User) url.Values {
	t.Helper()
	if err := s.store.SetPassword(t.Context(), user, storetest.Must(account.HashPassword(t.Context(), password))(t)); err != nil {
		t.Fatal(err)
	}
	return url.Values{"login": {strings.ToUpper(user.Login)}, "password": {password}}
}

func TestTheFirstAccount(t *testing.T) {
	t.Parallel()
	path := storetest.SQLite(t)
	s := newSite(t, Config{Database: path})
	link, visitor := storetest.Must(s.offerSetup(t.Context()))(t), anonymous(s)
	holds(t, visitor.get("/courses"), http.StatusUnauthorized, "This site has no account yet")
	holds(t, visitor.post("/signin", newAccount("root")), http.StatusUnprocessableEntity, "do not match")
	holds(t, visitor.post("/setup/guess", newAccount("root")), http.StatusNotFound, "does not work")
	refused := visitor.post(link, with(newAccount("root"), "password", "tiny-one"))
	holds(t, refused, http.StatusUnprocessableEntity, "at least 10 characters")
	if body := refused.Body.String(); !strings.Contains(body, `value="root"`) || strings.Contains(body, "tiny-one") {
		t.Error("the form should keep the username, and not the password")
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("the database was made before anything had to be stored")
	}
	made := visitor.post(link, newAccount("root"))
	if cookie := made.Header().Get("Set-Cookie"); !strings.Contains(cookie, "HttpOnly") || !strings.Contains(cookie, "SameSite=Lax") {
		t.Errorf("the cookie is %s", cookie)
	}
	holds(t, visitor.follow(made), http.StatusOK, "Start a course", "All accounts")
	holds(t, anonymous(s).post(link, newAccount("second")), http.StatusNotFound, "no longer works")
	if again := storetest.Must(s.offerSetup(t.Context()))(t); again != "" {
		t.Errorf("a link is still offered: %s", again)
	}

	added := visitor.post("/admin/users", url.Values{"name": {"i002"}, "login": {"i002"}, "rank": {"instructor"}})
	colleague, passwordLink := anonymous(s), found(t, added, `(/password/\w+)`)
	holds(t, colleague.post("/signin", with(newAccount("i002"), "password", "")), http.StatusUnprocessableEntity, "do not match")
	holds(t, colleague.follow(colleague.post(passwordLink, newAccount("i002"))), http.StatusOK, "Start a course")
	holds(t, anonymous(s).get(passwordLink), http.StatusNotFound, "has been used")
}

func TestSigningInAndOut(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	user := storetest.NewClass(t, s.store, 1).Students[0].User
	right, student, other := withPassword(t, s, user), anonymous(s), as(t, s, user)
	for next, want := range map[string]string{"/account?x=1": "/account?x=1", "//elsewhere.example": "/courses", `/\elsewhere.example`: "/courses", "/\t/elsewhere.example": "/courses", "https://elsewhere.example": "/courses"} {
		if got := localPath(next); got != want {
			t.Errorf("%q leads to %q", next, got)
		}
	}
	holds(t, student.follow(student.post("/signin", right)), http.StatusOK, "Optimisation")
	change := url.Values{"old-password": {"not the password"}, "password": {"four other plain words"}}
	holds(t, student.post("/account/password", change), http.StatusUnprocessableEntity, "not your present password")
	holds(t, student.follow(student.post("/account/password", with(change, "old-password", password))), http.StatusOK, "Your password is changed")
	holds(t, other.get("/courses"), http.StatusUnauthorized)

	stolen := caller{s, map[string]string{signInCookie: student.cookies[signInCookie]}}
	student.post("/signout", nil)
	holds(t, stolen.get("/courses"), http.StatusUnauthorized)
}

func TestGuessingIsLimitedWithoutLockingOutTheClass(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class, guesser := storetest.NewClass(t, s.store, 2), anonymous(s)
	victim, classmate := withPassword(t, s, class.Students[0].User), withPassword(t, s, class.Students[1].User)
	for range 10 {
		holds(t, guesser.post("/signin", url.Values{"login": victim["login"], "password": {"guess"}}), http.StatusUnprocessableEntity)
	}
	holds(t, guesser.post("/signin", victim), http.StatusTooManyRequests, "The limit of 10 wrong passwords")
	holds(t, guesser.post("/signin", classmate), http.StatusSeeOther)
}

func TestAFormOutlivesItsSignIn(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class, teacher := storetest.NewClass(t, s.store, 0), anonymous(s)
	const title = `<b>"Ops" & más</b>`
	asked := teacher.post(view.CoursePath(class.Instructor.Seat.Course)+"/settings", url.Values{"course-title": {title}, "zone": {"Asia/Tokyo"}})
	holds(t, asked, http.StatusUnauthorized, "This page holds it")
	right := withPassword(t, s, class.Instructor.User)
	offered := teacher.post("/signin", with(hiddenIn(asked), "login", right.Get("login"), "password", password))
	holds(t, teacher.follow(teacher.post(found(t, offered, `<form method="post" action="([^"]+)"`), hiddenIn(offered))), http.StatusOK, title)
}
