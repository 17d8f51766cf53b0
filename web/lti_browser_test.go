package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"

	"pivotlab/internal/account"
	"pivotlab/internal/lti/ltitest"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// framedTab reaches into a frame of another site, which Chromium runs as a target of its own.
type framedTab struct {
	tab
	frames map[target.ID]context.Context
}

func (b framedTab) frame() (context.Context, error) {
	targets, err := chromedp.Targets(b.ctx)
	for _, info := range targets {
		if info.Type != "iframe" {
			continue
		}
		if b.frames[info.TargetID] == nil {
			b.frames[info.TargetID], _ = chromedp.NewContext(b.ctx, chromedp.WithTargetID(info.TargetID)) // it ends with the tab
		}
		return b.frames[info.TargetID], nil
	}
	return nil, errors.Join(err, errors.New("there is no frame"))
}

// inFrame waits for the frame to hold an element, and returns what a function makes of it.
func (b framedTab) inFrame(selector, function string) (result string) {
	b.t.Helper()
	script := fmt.Sprintf(`(e => {
		if (!e || document.readyState !== "complete") throw new Error(document.body?.innerText);
		return String((%s)(e));
	})(document.querySelector(%q))`, function, selector)
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		frame, err := b.frame()
		if err == nil {
			if result, err = chromedp.Run(frame, chromedp.Evaluate[string](script)); err == nil {
				return result
			}
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("the frame never held %s: %v", selector, err)
		}
	}
}

func TestLTIInsideAFrame(t *testing.T) {
	c := newCampus(t, storetest.SQLite(t))
	b := framedTab{openTabOn(t, http.NotFoundHandler(), "/"), map[target.ID]context.Context{}}
	open := func(v ltitest.Visit) { b.do(chromedp.Navigate(c.platform.Page(v))) }
	const click, text = `e => e.click()`, `e => e.textContent`

	open(teacherIn("c1"))
	b.inFrame("#lti-start", click)
	b.inFrame("#lti-source", `e => e.value = "first-pivots"`)
	b.inFrame("#lti-choose", click)
	b.inFrame("#terms .primary", click)
	b.until(`frames[0].location.pathname === "/links"`)
	link := c.platform.Links()[0][0]
	if link.Title != "First pivots" || link.LineItem.ScoreMaximum != 16 {
		t.Fatalf("got the link %+v", link)
	}

	visit := opening(studentIn("c1", 1), "l1", link.Custom["pivotlab_assignment"])
	open(visit)
	if title := b.inFrame(".trail + h1", text); title != link.Title {
		t.Errorf("the student sees %q", title)
	}
	b.inFrame(`.masthead a[href$="/examples"]`, click)
	b.inFrame(".cards", `e => location.assign("nowhere")`)
	b.inFrame(`.prose a[href$="/courses"]`, click)
	b.inFrame(`form[action$="/signout"] button`, click)
	if title := b.inFrame("#lti h1", text); title != "You are not signed in" {
		t.Errorf("after signing out the student sees %q", title)
	}

	c.strict.Store(true)
	open(opening(teacherIn("c2"), "l2", link.Custom["pivotlab_assignment"]))
	b.do(chromedp.Navigate(b.inFrame(`#new-window[target="_blank"]`, `e => e.href`)))
	b.expect("h1", "Set up your course")
	b.accessible()
	b.click("#lti-start")
	b.expect("#lti-source", "A copy of “First pivots”")
	b.accessible()
	b.click("#lti-choose")
	b.expect("h1", "Set as homework")
	b.accessible()
	b.click("#terms .primary")
	b.expect(".trail", "Course c2")
}

func TestLTIPagesAreAccessible(t *testing.T) {
	c := newCampus(t, storetest.SQLite(t))
	c.stopChores()
	class, a := c.connect(storetest.Terms())
	c.handInKey(a, 1)
	c.platform.SetOutage(http.StatusServiceUnavailable)
	c.deliver(0)
	b := openTabOn(t, c, "/maths/help")
	check := func(words string) {
		t.Helper()
		b.expect("main", words)
		evaluate[bool](b, `document.querySelectorAll("details").forEach(fold => fold.open = true), true`)
		b.accessible()
	}

	b.become(c.replicas[0], storetest.NewUser(t, class.Store, "root", account.Administrator), "/maths/admin/lti")
	check("Marks that have not arrived")
	b.click(".listing a")
	check("Change a platform")
	b.become(c.replicas[0], class.Instructor.User, "/maths"+view.LTICoursePath(class.Instructor.Seat.Course))
	b.click(`[name="code"]`)
	check("paste this code")

	// The check runs on a whole tab, so the server is told that this one is a frame with no cookies.
	asInFrame := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Header.Set("Sec-Fetch-Dest", "iframe")
		r.Header.Del("Cookie")
		c.ServeHTTP(w, r)
	})
	b = openTabOn(t, asInFrame, "/maths/lti/login?iss=https://lms.example&login_hint=1")
	check("No platform is registered")
	b.visit("/maths/lti/login?" + c.platform.Login(studentIn("c1", 1)).Encode())
	check("needs a window of its own")
	b.visit("/maths/courses")
	check("You are not signed in")
}
