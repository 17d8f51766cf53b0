package web

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"pivotlab/internal/account"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// check waits for a new page that says something, and holds it to WCAG and to the window's width.
func (b tab) check(text string) {
	b.t.Helper()
	b.until(`!document.wasChecked`) // the page before may say the same, as in its list of time zones
	b.expect("main", text)
	evaluate[bool](b, `document.wasChecked = true`)
	evaluate[bool](b, `document.querySelectorAll("main details").forEach(fold => fold.open = true), true`)
	b.accessible()
	if !evaluate[bool](b, `document.documentElement.scrollWidth <= innerWidth`) {
		b.t.Errorf("the page that says %q scrolls sideways", text)
	}
}

func (b tab) hasValue(selector, value string) {
	b.t.Helper()
	b.until(`document.querySelector("` + selector + `")?.value === "` + value + `"`)
}

// leaveBy starts a navigation from the page, as the browser's own buttons do.
func (b tab) leaveBy(script string) {
	b.t.Helper()
	evaluate[bool](b, `setTimeout(() => `+script+`), true`)
}

func TestBrowserLosesNothingOnTheWayToACourse(t *testing.T) {
	s := newSite(t, Config{})
	b := openTabOn(t, s, "/teach")
	b.check("Getting an account")
	b.visit(buildPath)
	b.replace("#title", "Joinery")
	b.click("#homework")
	b.check("make the first one")
	t.Run("in another tab", func(t *testing.T) {
		b := openTabOn(t, s, storetest.Must(s.offerSetup(t.Context()))(t))
		b.replace("#field-name", "i001")
		b.replace("#field-login", "i 001")
		b.replace("#field-password", password+"\n")
		b.check("cannot hold spaces")
		b.replace("#field-login", "i001")
		b.replace("#field-password", password+"\n")
		b.check("Start a course")
	})
	b.click("main .primary")
	b.replace("#field-course-title", "Optimisation")
	b.replace("#field-zone", "Atlantis\n")
	b.check("No time zone")
	b.replace("#field-zone", "Lisbon\n")
	b.check("Europe/Lisbon")

	b.replace("#field-attempts", "7")
	b.click(`[name="counts"][value="last"]`)
	b.click(".trail a")
	b.expect("h1", "My courses")
	b.leaveBy("history.back()")
	b.hasValue("#field-attempts", "7")
	b.leaveBy(`navigation.traverseTo(navigation.entries().find(entry => entry.url.includes("draft=")).key)`)
	b.hasValue("#title", "Joinery")
	b.until(`!document.getElementById("builder").inert`)
	b.leaveBy(`document.getElementById("homework").click()`) // chromedp cannot find elements in a page that Back has brought back
	b.check("For which course?")
	b.click("#choose-course .primary")
	b.hasValue("#field-attempts", "7")
	b.hasValue("[name=counts]:checked", "last")
	b.click("#terms .primary")
	b.check("Bring in the students")

	b.click("main tbody a")
	b.click(`.tabs [href$="/exercise"]`)
	b.replace("#question-1-points", "7")
	b.click("#homework")
	b.check("from 14 to 11 points")
	b.leaveBy("history.back()")
	b.hasValue("#question-1-points", "7")
	evaluate[string](b, `document.querySelector("h1").textContent = "Before the reload"`)
	b.leaveBy("location.reload()")
	b.expect("h1", "Correct the exercise")
	b.hasValue("#question-1-points", "7")
}

func TestBrowserWithoutScriptsGoesBackToWhatWasTyped(t *testing.T) {
	b := openTab(t, "/help")
	if _, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	b.visit(buildPath)
	b.click("#add-vertices")
	b.expect("#question-3", "List the corners")
	b.replace("#story", "Typed last")
	b.click("#homework")
	b.expect("main", "holds your exercise")
	evaluate[bool](b, "history.back(), true")
	b.hasValue("#story", "Typed last")
}

func TestBrowserPagesOfPeopleAndAccountsOnAPhone(t *testing.T) {
	s := newSite(t, Config{})
	root, class := storetest.NewUser(t, s.store, "root", account.Administrator), storetest.NewClass(t, s.store, 1)
	a, c := class.Assign(t, "first-pivots", storetest.Terms()), class.Instructor.Seat.Course
	b := openTabOn(t, s, "/join/"+c.JoinCode)
	b.do(chromedp.EmulateViewport(390, 844))
	freshLink := func() string {
		return strings.TrimPrefix(evaluate[string](b, `document.getElementById("fresh-link").value`), b.base)
	}
	b.replace("#field-student", "s001")
	b.replace("#field-name", "s001")
	b.replace("#field-login", "s001")
	b.replace("#field-password", password+"\n")
	b.check("Someone has already joined")

	b.become(s, class.Instructor.User, peoplePath(class.Instructor.Seat))
	b.click("#class-list button")
	b.check("Choose a file")
	b.replace("#list", "s001, One\ns001\n2\n3\n4\n5\n6\n7\n"+strings.Repeat("long", 20))
	b.click("#class-list button")
	b.check("Left out: 1 line")
	b.visit(view.AssignmentPath(a) + "/settings")
	b.check("Delete the assignment")
	b.visit(view.CoursePath(c) + "/settings")
	b.replace("#field-sure", "no\n")
	b.check("Nothing was deleted")
	b.visit(view.MemberPath(c, class.Students[0].Seat.Member))
	b.click("#access button")
	b.check("Give them this personal link")
	invitation := freshLink()

	b.become(s, class.Students[0].User, view.CoursePath(c))
	b.check("Not started")
	b.visit("/account")
	b.check("Download your work")

	b.become(s, root, "/admin")
	b.check("Add an instructor")
	b.replace("#field-name", "i002")
	b.replace("#field-login", "i002\n")
	b.check("Send them this link")
	b.visit(freshLink())
	b.check("Choose a password")

	b.become(s, class.Instructor.User, view.CoursePath(c)+"/settings")
	login := withPassword(t, s, class.Instructor.User).Get("login") // which ends the sign-in
	b.replace("#field-course-title", "Renamed\n")
	b.expect("h1", "Sign in")
	b.replace("#field-login", login)
	b.replace("#field-password", "guess\n")
	b.check("do not match")
	b.replace("#field-password", password+"\n")
	b.check("Send it now")
	b.press("\r")
	b.expect("h1", "Renamed")
	b.signOut(invitation)
	b.check("Choose a new password")
}
