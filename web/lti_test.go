package web

import (
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/lti/ltitest"
	"pivotlab/internal/store/storetest"
	"pivotlab/pedagogy/exercise"
)

// campus is a site under a path prefix, with a registered platform. Its requests alternate between two replicas.
type campus struct {
	*testing.T
	replicas [2]*server
	turn     atomic.Int32
	// strict stands in for a browser that sends no cookies from a frame.
	strict   atomic.Bool
	url      string
	platform *ltitest.Platform
	admin    caller
}

func newCampus(t *testing.T, database string) *campus {
	t.Helper()
	c := &campus{T: t}
	listener := httptest.NewUnstartedServer(c)
	c.url = "http://" + listener.Listener.Addr().String() + "/maths"
	for k := range c.replicas {
		c.replicas[k] = newSite(t, Config{Database: database, URL: c.url})
	}
	listener.Start()
	t.Cleanup(listener.Close)
	c.platform = ltitest.New(t, ltitest.Tool{LoginURL: c.url + ltiLoginPath, LaunchURL: c.url + ltiLaunchPath, KeysURL: c.url + ltiKeysPath})
	c.admin = as(t, c.replicas[0], storetest.NewUser(t, c.replicas[0].store, "admin", account.Administrator))
	c.want(c.admin.follow(c.admin.post("/admin/lti", c.registration())), http.StatusOK, ltitest.ClientID)
	return c
}

func (c *campus) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if c.strict.Load() && r.Header.Get("Sec-Fetch-Dest") == "iframe" {
		r.Header.Del("Cookie")
	}
	c.replicas[c.turn.Add(1)%2].ServeHTTP(w, r)
}

func (c *campus) registration() url.Values {
	p := c.platform.Registration()
	return url.Values{
		"name": {p.Name}, "issuer": {p.Issuer}, "client": {p.ClientID}, "deployments": {"other\r\n" + p.Deployments[0]},
		"origins": {p.Origins[0] + "/"}, "auth": {p.AuthURL}, "token": {p.TokenURL}, "keys": {p.KeysURL},
	}
}

// want checks a reply's status and some of its text, and returns all the text.
func (c *campus) want(reply *httptest.ResponseRecorder, status int, words string) string {
	c.Helper()
	if reply.Code != status || !strings.Contains(reply.Body.String(), words) {
		_, main, _ := strings.Cut(reply.Body.String(), "<main")
		c.Fatalf("want %d with %q, got %d: %.1500s", status, words, reply.Code, main)
	}
	return reply.Body.String()
}

// answer returns the launch that the platform would have a browser post.
func (c *campus) answer(browser caller, v ltitest.Visit) url.Values {
	c.Helper()
	onward := browser.get(browser.post(ltiLoginPath, c.platform.Login(v)).Header().Get("Location"))
	c.want(onward, http.StatusSeeOther, "")
	response, err := http.Get(onward.Header().Get("Location"))
	if err != nil {
		c.Fatal(err)
	}
	defer response.Body.Close()
	return ltitest.HiddenFields(string(storetest.Must(io.ReadAll(response.Body))(c)))
}

// launch makes a visit in a new browser, and returns the launch's own reply.
func (c *campus) launch(v ltitest.Visit) (caller, *httptest.ResponseRecorder) {
	c.Helper()
	browser := anonymous(c)
	return browser, browser.post(ltiLaunchPath, c.answer(browser, v))
}

// enter makes a visit that must succeed, and returns the path that it leads to.
func (c *campus) enter(v ltitest.Visit) (caller, string) {
	c.Helper()
	browser, reply := c.launch(v)
	c.want(reply, http.StatusSeeOther, "")
	return browser, strings.TrimPrefix(reply.Header().Get("Location"), "/maths")
}

func teacherIn(context string) ltitest.Visit {
	return ltitest.Visit{User: "t1", Name: "i001", Roles: []string{ltitest.Membership + "#Instructor"}, Course: context}
}

// opening is a click on a link that names an assignment.
func opening(v ltitest.Visit, link, assignmentID string) ltitest.Visit {
	v.Link, v.Graded, v.Custom = link, true, map[string]string{"pivotlab_assignment": assignmentID}
	return v
}

func studentIn(context string, number int) ltitest.Visit {
	id := fmt.Sprintf("s%03d", number)
	return ltitest.Visit{User: "u-" + id, Name: id, Number: id, Roles: []string{ltitest.Membership + "#Learner"}, Course: context}
}

// connect makes a class with one assignment, and connects the platform's course c1 to it by a code.
func (c *campus) connect(terms course.Terms) (storetest.Class, course.Assignment) {
	c.Helper()
	class := storetest.NewClass(c, c.replicas[0].store, 0)
	a := class.Assign(c, "first-pivots", terms)
	page := c.want(as(c, c.replicas[0], class.Instructor.User).post("/courses/"+class.Instructor.Seat.Course.ID+"/lti", url.Values{"code": {""}}), http.StatusOK, "lti-code")
	code := regexp.MustCompile(`readonly value="(\w+)"`).FindStringSubmatch(page)[1]
	teacher, visit := c.enter(opening(teacherIn("c1"), "l1", a.ID))
	c.want(teacher.post(visit+"/course", url.Values{"code": {"mistyped"}}), http.StatusUnprocessableEntity, "This code is mistyped")
	c.want(teacher.post(visit+"/course", url.Values{"code": {" " + strings.ToUpper(code)}}), http.StatusSeeOther, "")
	return class, a
}

// returned posts a deep-linking response to the platform, and returns its items.
func (c *campus) returned(reply *httptest.ResponseRecorder) []ltitest.Link {
	c.Helper()
	page := c.want(reply, http.StatusOK, "lti-return")
	response, err := http.PostForm(regexp.MustCompile(`action="([^"]+)"`).FindStringSubmatch(page)[1], ltitest.HiddenFields(page))
	if err != nil || response.StatusCode != http.StatusOK {
		c.Fatal(response, err)
	}
	response.Body.Close()
	links := c.platform.Links()
	return links[len(links)-1]
}

// terms fills in the page of terms, and returns its form.
func (c *campus) terms(reply *httptest.ResponseRecorder, offered string) url.Values {
	c.Helper()
	form := ltitest.HiddenFields(c.want(reply, http.StatusOK, `name="title" value="`+offered+`"`))
	for name, value := range map[string]string{"title": "Week 1", "due": "2099-01-15T17:00", "feedback": "at-once", "solutions": "by-hand"} {
		form.Set(name, value)
	}
	return form
}

func ltiUpload(browser caller, path, text string) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "week.yaml")
	_, _ = io.WriteString(file, text)
	form.Close()
	request := httptest.NewRequest(http.MethodPost, path, &body)
	request.Header.Set("Content-Type", form.FormDataContentType())
	return browser.send(request)
}

func TestLTIDeepLinkingAndCopiedCourses(t *testing.T) {
	t.Parallel()
	storetest.OnBoth(t, func(t *testing.T, address string) {
		c, shipped := newCampus(t, address), exercise.Shipped()[0]
		title := storetest.Must(exercise.Parse(shipped.Text))(t).Title
		newCourse := url.Values{"course-title": {"This year"}, "zone": {"Asia/Tokyo"}}
		_, reply := c.launch(studentIn("c1", 1))
		c.want(reply, http.StatusForbidden, "Only the course’s instructors")

		teacher, visit := c.enter(teacherIn("c1"))
		c.want(teacher.get(visit), http.StatusOK, `value="Course c1"`)
		c.want(teacher.post(visit+"/course", url.Values{"course-title": {"Kept"}, "zone": {"Mars"}}), http.StatusUnprocessableEntity, `value="Kept"`)
		c.want(teacher.follow(teacher.post(visit+"/course", newCourse)), http.StatusOK, title)
		c.want(ltiUpload(teacher, visit+"/exercise", "title: x\nquestions: ["), http.StatusUnprocessableEntity, "line 2")
		form := c.terms(ltiUpload(teacher, visit+"/exercise", "\ufeff"+strings.ReplaceAll(shipped.Text, "\n", "\r\n")), title)
		link := c.returned(teacher.post(visit+"/terms", form))[0]
		id := link.Custom["pivotlab_assignment"]
		if link.Title != "Week 1" || link.LineItem.ScoreMaximum <= 0 || link.Submission.EndDateTime.Hour() != 8 {
			t.Errorf("got the link %+v", link)
		}
		for path, again := range map[string]url.Values{"/terms": form, "/assignment": {"assignment": {id}}} {
			if got := c.returned(teacher.post(visit+path, again))[0].Custom["pivotlab_assignment"]; got != id {
				t.Errorf("%s linked to %s, want %s", path, got, id)
			}
		}
		if links := c.returned(teacher.post(visit+"/assignment", url.Values{"cancel": {""}})); len(links) != 0 {
			t.Errorf("cancelling returned %+v", links)
		}
		student, path := c.enter(opening(studentIn("c1", 1), "l1", id))
		if path != "/assignments/"+id {
			t.Errorf("the student came to %s", path)
		}
		c.want(student.get(visit), http.StatusNotFound, "")

		// The platform's course is copied, links and all. Only an instructor of the original is offered its exercise.
		stranger := teacherIn("c2")
		stranger.User = "t2"
		other, visit := c.enter(opening(stranger, "l2", id))
		if page := c.want(other.follow(other.post(visit+"/course", newCourse)), http.StatusOK, "copied from another course"); strings.Contains(page, "Week 1") {
			t.Error("a stranger is offered the original")
		}
		c.want(other.post(visit+"/exercise", url.Values{"source": {ltiCopy}}), http.StatusNotFound, "")
		c.want(other.post(visit+"/assignment", url.Values{"assignment": {id}}), http.StatusUnprocessableEntity, "Choose one of")
		_, reply = c.launch(opening(studentIn("c2", 1), "l2", id))
		c.want(reply, http.StatusConflict, "not ready yet")

		teacher, visit = c.enter(opening(teacherIn("c2"), "l2", id))
		c.want(teacher.get(visit), http.StatusOK, "A copy of “Week 1”")
		copied := teacher.post(visit+"/terms", c.terms(teacher.post(visit+"/exercise", url.Values{"source": {ltiCopy}}), "Week 1")).Header().Get("Location")
		if _, got := c.enter(opening(studentIn("c2", 1), "l2", id)); "/maths"+got != copied || got == path {
			t.Errorf("the copied link opens %s, want %s", got, copied)
		}
	})
}

func TestLTIBadLaunchesSignNobodyIn(t *testing.T) {
	t.Parallel()
	c := newCampus(t, storetest.SQLite(t))
	_, a := c.connect(storetest.Terms())
	visit := opening(studentIn("c1", 1), "l1", a.ID)
	refused := func(browser caller, reply *httptest.ResponseRecorder, words string) {
		t.Helper()
		c.want(reply, http.StatusForbidden, words)
		if policy := reply.Header().Get("Content-Security-Policy"); browser.cookies[framedCookie] != "" || !strings.HasSuffix(policy, "frame-ancestors 'self' "+c.platform.URL) {
			t.Errorf("%s: the cookies are %v, and the policy is %s", words, browser.cookies, policy)
		}
	}

	owner, other := anonymous(c), anonymous(c)
	launch, theirs := c.answer(owner, visit), c.answer(other, visit)
	refused(other, other.post(ltiLaunchPath, launch), "did not begin in this browser")
	other.cookies[ltiLoginCookie(launch.Get("state")).Name] = launch.Get("state")
	refused(other, other.post(ltiLaunchPath, launch), "did not begin in this browser")
	refused(other, other.post(ltiLaunchPath, url.Values{"state": theirs["state"], "id_token": launch["id_token"]}), "its nonce")
	refused(other, other.post(ltiLaunchPath, url.Values{"id_token": launch["id_token"]}), "has lapsed")

	replayer := anonymous(c)
	for name, value := range owner.cookies {
		replayer.cookies[name] = value
	}
	c.want(owner.post(ltiLaunchPath, launch), http.StatusSeeOther, "")
	refused(replayer, replayer.post(ltiLaunchPath, launch), "used already")

	visit.WrongKey = true
	browser, reply := c.launch(visit)
	refused(browser, reply, "its signature")
	refused(browser, browser.get(ltiLoginPath+"?iss=%3Cb%3E&login_hint=1"), "issuer “&lt;b&gt;”")
}

func TestLTIFramesAreNeverBlank(t *testing.T) {
	t.Parallel()
	c := newCampus(t, storetest.SQLite(t))
	_, a := c.connect(storetest.Terms())
	student, homework := c.enter(opening(studentIn("c1", 1), "l1", a.ID))
	inFrame := func(browser caller, method, path, body string) *httptest.ResponseRecorder {
		t.Helper()
		request := httptest.NewRequest(method, path, strings.NewReader(body))
		request.Header.Set("Sec-Fetch-Dest", "iframe")
		reply := browser.send(request)
		if policy := reply.Header().Get(policyHeader); !strings.HasSuffix(policy, "frame-ancestors 'self' "+c.platform.URL) {
			t.Errorf("%s %s has the policy %s", method, path, policy)
		}
		return reply
	}
	for _, browser := range []caller{student, anonymous(c)} {
		c.want(inFrame(browser, http.MethodGet, "/help", ""), http.StatusOK, "")
		c.want(inFrame(browser, http.MethodGet, "/nowhere", ""), http.StatusNotFound, "")
		c.want(inFrame(browser, http.MethodPost, homework, strings.Repeat(" ", largestForm+1)), http.StatusRequestEntityTooLarge, "limit of 2 MB")
	}
	c.want(inFrame(student, http.MethodGet, homework, ""), http.StatusOK, a.Title)
	c.want(inFrame(c.admin, http.MethodGet, "/admin", ""), http.StatusUnauthorized, "You are not signed in")
	if policy := student.get("/help").Header().Get(policyHeader); !strings.HasSuffix(policy, "frame-ancestors 'none'") {
		t.Errorf("outside a frame the policy is %s", policy)
	}
}

func TestLTIRegistration(t *testing.T) {
	t.Parallel()
	fresh := newSite(t, Config{})
	if keys := anonymous(fresh).get(ltiKeysPath).Body.String(); keys != "{\"keys\":[]}\n" || fresh.store.Exists() {
		t.Errorf("before any registration the keys are %s, or asking made a database", keys)
	}

	c := newCampus(t, storetest.SQLite(t))
	c.want(anonymous(c).get(ltiCanvasPath), http.StatusOK, `"oidc_initiation_url":"`+c.url+`/lti/login"`)
	moodle := url.Values{"product": {"moodle"}, "name": {"Moodle"}, "client": {"abc"}, "deployments": {"3"}, "origins": {"http://lms.example/m"}}
	c.want(c.admin.post("/admin/lti", moodle), http.StatusUnprocessableEntity, "http://lms.example/m</textarea>")
	moodle.Set("origins", "https://lms.example/m")
	c.want(c.admin.post("/admin/lti", moodle), http.StatusSeeOther, "")
	platforms := storetest.Must(c.replicas[0].store.Platforms(t.Context()))(t)
	c.want(c.admin.get("/admin/lti/"+platforms[0].ID), http.StatusOK, `value="https://lms.example/m/mod/lti/certs.php"`)

	teacher, visit := c.enter(teacherIn("c1"))
	if policy := teacher.get(visit).Header().Get("Content-Security-Policy"); !strings.HasSuffix(policy, "frame-ancestors 'self' "+c.platform.URL) {
		t.Errorf("the policy is %s", policy)
	}
	c.want(teacher.post("/admin/lti", moodle), http.StatusForbidden, "Only an administrator")

	path, changed := "/admin/lti/"+platforms[1].ID, c.registration()
	changed.Set("deployments", "other")
	c.want(c.admin.post(path, changed), http.StatusSeeOther, "")
	_, reply := c.launch(teacherIn("c1"))
	c.want(reply, http.StatusForbidden, "“"+ltitest.Deployment+"”, is not registered")
	c.want(c.admin.post(path+"/remove", nil), http.StatusSeeOther, "")
	c.want(teacher.get(visit), http.StatusUnauthorized, "")
	c.want(teacher.post(ltiLoginPath, c.platform.Login(teacherIn("c1"))), http.StatusForbidden, "No platform is registered")
}
