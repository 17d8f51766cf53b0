package web

import (
	"database/sql"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/lti"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// Words that stand in one course, or in one student's work, and nowhere else.
const (
	courseMark  = "Qcourse"
	storyMark   = "Qstory"
	nameMark    = "Qname"
	answerMark  = "8675309"
	draftMark   = "9035768"
	commentMark = "Qcomment"
)

// school is a site with someone in every role. Each request finds its database as it was at first.
type school struct {
	t        *testing.T
	original []byte
	rows     []string
	cookies  map[role]string
	// keys fill the braces of paths and forms.
	keys map[string]string
	// courseKeys and studentKeys pick out the rows of the course and of the student.
	courseKeys, studentKeys []string

	site *server
	db   *sql.DB
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newSchool(t *testing.T) *school {
	t.Helper()
	ctx, path := t.Context(), storetest.SQLite(t)
	s := newSite(t, Config{Database: path})
	class, other := storetest.NewClass(t, s.store, 1), storetest.NewClass(t, s.store, 1)
	by, admin := class.Instructor.Seat, storetest.NewUser(t, s.store, "root", account.Administrator)
	succeed(t, s.store.ChangeCourse(ctx, by, courseMark, "UTC"))
	storetest.Must(s.store.Enrol(ctx, by, []course.Member{{StudentID: "s003"}}))(t)
	user := storetest.Must(s.store.Join(ctx, by.Course.JoinCode, "s002", store.Entrant{Applicant: account.Applicant{Login: "s002", Name: nameMark}}))(t)
	spare, _, err := s.store.AddUser(ctx, admin, account.Applicant{Login: "spare", Name: "spare"}, account.Member)
	withPassword(t, s, storetest.Must(spare, err)(t))

	a, student := class.Assign(t, "story: "+storyMark+"\n"+workExercise, storetest.Terms()), storetest.Must(s.store.Seat(ctx, user, by.Course.ID))(t)
	for who, texts := range map[account.User][2]string{user: {answerMark, draftMark}, class.Students[0].User: {"1", "2"}} {
		browser := as(t, s, who)
		holds(t, browser.post(view.AssignmentPath(a), workForm(sheet.Fields{"best.status": "optimal", "best.objective": texts[0]}, "anyway", "yes")), http.StatusSeeOther)
		holds(t, browser.post(view.AssignmentPath(a)+"/draft", workForm(sheet.Fields{"best.objective": texts[1]}, "version", "1")), http.StatusOK)
	}
	succeed(t, s.store.Override(ctx, by, a.ID, student.ID, 1, course.Override{Question: "best", Comment: commentMark}))

	const origin = "https://platform.example"
	succeed(t, s.store.SavePlatform(ctx, admin, lti.Platform{
		Name: "Platform", Issuer: origin, ClientID: "c", Deployments: []string{"d"}, Origins: []string{origin}, AuthURL: origin + "/a", TokenURL: origin + "/t", KeysURL: origin + "/k",
	}))
	platform := storetest.Must(s.store.Platforms(ctx))(t)[0]
	arrival := storetest.Must(s.store.Arrive(ctx, platform, lti.Launch{Deployment: "d", Subject: "t1", Name: "i003", Role: lti.Instructor, Context: "c1", Link: "l1", Assignment: "gone"}))(t)
	arrival = storetest.Must(s.store.StartCourse(ctx, storetest.Must(s.store.Visit(ctx, arrival.User, arrival.VisitID))(t), "Third", "UTC"))(t)
	third := storetest.Class{Store: s.store, Instructor: storetest.Person{User: arrival.User, Seat: arrival.Seat}}
	storetest.Must(s.store.SigningKey(ctx))(t)

	school := &school{t: t, cookies: map[role]string{}, keys: map[string]string{
		"course": by.Course.ID, "assignment": a.ID, "member": student.ID, "user": user.ID, "attempt": "1", "platform": platform.ID, "visit": arrival.VisitID,
		"mistake":  gradebook.Mistakes(a, storetest.Must(s.store.Works(ctx, by, a.ID))(t))[0].Key,
		"exercise": packExercise(workExercise), "linkable": third.Assign(t, workExercise, storetest.Terms()).ID,
		"other course": other.Instructor.Seat.Course.ID, "other assignment": other.Assign(t, workExercise, storetest.Terms()).ID,
		"secret": "guess", "id": "guess", "kind": "csv", "chapter": "guess", "version": "guess",
	}}
	school.studentKeys = []string{student.ID, user.ID, storetest.Must(s.store.Work(ctx, by, a.ID, student.ID))(t).Submissions[0].ID}
	school.courseKeys = append([]string{by.Course.ID, a.ID}, school.studentKeys...)
	for who, user := range map[role]account.User{
		theStudent: user, theClassmate: class.Students[0].User, theAssistant: class.Assistant.User, theInstructor: class.Instructor.User,
		otherStudent: other.Students[0].User, otherInstructor: other.Instructor.User, fromPlatform: arrival.User, administrator: admin,
	} {
		school.cookies[who] = as(t, s, user).cookies[signInCookie]
	}
	copied := storetest.SQLite(t)
	succeed(t, store.Backup(ctx, path, copied))
	school.original = storetest.Must(os.ReadFile(copied))(t)
	school.reopen()
	school.rows = school.dump()
	return school
}

func (s *school) reopen() {
	path := storetest.SQLite(s.t)
	succeed(s.t, os.WriteFile(path, s.original, 0o600))
	db := storetest.Must(sql.Open("sqlite", path+"?_pragma=busy_timeout(10000)"))(s.t)
	s.t.Cleanup(func() { succeed(s.t, db.Close()) })
	s.site, s.db = newSite(s.t, Config{Database: path}), db
	s.site.end() // its chores would change rows at any time
}

// dump returns every row of the database as text.
func (s *school) dump() (lines []string) {
	for _, table := range s.query(`SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'tries'`) {
		for _, row := range s.query(`SELECT * FROM ` + table) {
			lines = append(lines, table+": "+row)
		}
	}
	return lines
}

func (s *school) query(statement string) (lines []string) {
	rows := storetest.Must(s.db.QueryContext(s.t.Context(), statement))(s.t)
	defer rows.Close()
	values := make([]any, len(storetest.Must(rows.Columns())(s.t)))
	into := make([]any, len(values))
	for k := range into {
		into[k] = &values[k]
	}
	for rows.Next() {
		succeed(s.t, rows.Scan(into...))
		lines = append(lines, strings.TrimSpace(fmt.Sprintln(values...)))
	}
	succeed(s.t, rows.Err())
	return lines
}

func (s *school) request(route, form string) *http.Request {
	for name, key := range s.keys {
		route, form = strings.ReplaceAll(route, "{"+name+"}", key), strings.ReplaceAll(form, "{"+name+"}", key)
	}
	if strings.Contains(route, "{") {
		s.t.Fatalf("the school has no key for %s", route)
	}
	method, path, _ := strings.Cut(route, " ")
	request := httptest.NewRequest(method, path, strings.NewReader(form))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return request
}

// try returns the reply to a request, and the rows that it added, changed or deleted.
func (s *school) try(who role, request *http.Request) (reply *httptest.ResponseRecorder, changed []string) {
	browser := anonymous(s.site)
	if who != signedOut {
		browser.cookies[signInCookie] = s.cookies[who]
	}
	reply = browser.send(request)
	after := s.dump()
	for _, row := range slices.Concat(s.rows, after) {
		if !slices.Contains(s.rows, row) || !slices.Contains(after, row) {
			changed = append(changed, row)
		}
	}
	if len(changed) > 0 {
		s.reopen()
	}
	return reply, changed
}

// barred lists what a role must keep out of: nothing, what is the student's, or all that is the course's.
func barred(who role, student, course []string) []string {
	switch who {
	case theStudent, theAssistant, theInstructor:
		return nil
	case theClassmate:
		return student
	}
	return course
}

func firstIn(text string, words []string) string {
	if at := slices.IndexFunc(words, func(word string) bool { return strings.Contains(text, word) }); at >= 0 {
		return words[at]
	}
	return ""
}

// leaked returns a mark that the reply shows, and should not.
func (s *school) leaked(who role, reply *httptest.ResponseRecorder) string {
	marks := []string{answerMark, draftMark, commentMark, storyMark, courseMark, nameMark}
	page := fmt.Sprint(reply.Header(), reply.Body)
	if reply.Code == http.StatusUnauthorized { // the page holds the sender's own form for them
		page = strings.ReplaceAll(page, "sure="+courseMark, "")
	}
	return firstIn(page, barred(who, []string{answerMark, draftMark, commentMark, nameMark}, marks))
}

// meddled returns a changed row that is not the role's to change.
func (s *school) meddled(who role, changed []string) string {
	for _, row := range changed {
		if firstIn(row, barred(who, s.studentKeys, s.courseKeys)) != "" {
			return row
		}
	}
	return ""
}

func mainText(reply *httptest.ResponseRecorder) string {
	_, main, _ := strings.Cut(reply.Body.String(), "<main")
	return tags.ReplaceAllString("<"+main, " ")
}
