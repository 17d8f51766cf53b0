package web

import (
	"bytes"
	"html"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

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

func TestAClassListAndPersonalLinks(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	teacher, people := as(t, s, class.Instructor.User), peoplePath(class.Instructor.Seat)
	book := excelize.NewFile()
	for k, row := range [][]any{{"Name", "Student ID"}, {"=1+1", "007"}, {"<i>Two</i>", 20270002}} {
		if err := book.SetSheetRow("Sheet1", "A"+string(rune('1'+k)), &row); err != nil {
			t.Fatal(err)
		}
	}
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	if err := book.Write(storetest.Must(form.CreateFormFile("file", "class.xlsx"))(t)); err != nil || form.Close() != nil {
		t.Fatal(err)
	}
	upload := httptest.NewRequest(http.MethodPost, people+"/roster", &body)
	upload.Header.Set("Content-Type", form.FormDataContentType())
	shown := teacher.send(upload)
	holds(t, shown, http.StatusOK, "007 =1+1 20270002 <i>Two</i>", "Add 2 students")
	add := with(hiddenIn(shown), "add", found(t, shown, `name="add" value="([^"]*)"`))
	holds(t, teacher.post(people+"/roster", with(hiddenIn(shown), "add", add.Get("add"), "id", "0")), http.StatusOK, "nobody has been added yet")
	holds(t, teacher.follow(teacher.post(people+"/roster", add)), http.StatusOK, "New students: 2", "for the 2 with no account")
	holds(t, teacher.post(people+"/roster", url.Values{"list": {" "}}), http.StatusUnprocessableEntity, "Choose a file")

	links, student := teacher.post(people+"/links", nil), anonymous(s)
	link := found(t, links, `007,'=1\+1,http://[^/]+(/invitation/\w+)`)
	holds(t, student.follow(student.post(link, newAccount("seven"))), http.StatusOK, "You are in this course as =1+1 (007)")

	member := found(t, teacher.get(people), `href="([^"]+)">007<`)
	link = found(t, teacher.post(member+"/link", nil), `(/invitation/\w+)`)
	returning := anonymous(s)
	holds(t, returning.get(link), http.StatusOK, "Your username is seven")
	holds(t, returning.follow(returning.post(link, url.Values{"reset": {"yes"}, "password": {"four other plain words"}})), http.StatusOK, "(007)")
	holds(t, student.get("/courses"), http.StatusUnauthorized)
	holds(t, teacher.post(member+"/delete", nil), http.StatusUnprocessableEntity, "Nothing was deleted")
	holds(t, teacher.follow(teacher.post(member+"/delete", url.Values{"sure": {"yes"}})), http.StatusOK, "1 student")
	holds(t, returning.get("/courses"), http.StatusUnauthorized)
}

func TestRefusedTermsKeepWhatWasTyped(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{})
	class := storetest.NewClass(t, s.store, 0)
	a, teacher := class.Assign(t, "first-pivots", storetest.Terms()), as(t, s, class.Instructor.User)
	for change, says := range map[[2]string]string{
		{"due", "2027-03-28T01:30"}:   "the clocks go forward",
		{"opens", "2199-01-01T00:00"}: "must come after the opening time",
		{"due", ""}:                   "never closes",
		{"attempts", "0"}:             "from 1 to 100",
		{"late-penalty", "ten"}:       "whole number, not “ten”",
	} {
		reply := teacher.post(view.AssignmentPath(a)+"/settings", with(termsForm(class.Instructor.Seat.Course, a), "title", "Typed", change[0], change[1]))
		holds(t, reply, http.StatusUnprocessableEntity, says)
		if found(t, reply, `name="title" value="([^"]*)"`) != "Typed" || found(t, reply, `name="`+change[0]+`" value="([^"]*)"`) != change[1] {
			t.Errorf("%v was not kept", change)
		}
	}
}
