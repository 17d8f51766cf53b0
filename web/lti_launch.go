package web

import (
	"errors"
	"net/http"
	"net/url"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

// ltiLoginsPerAddress bounds what strangers can make us store. It allows for a campus behind one address.
const ltiLoginsPerAddress = 5000

// fromPlatform adapts a step of a launch. Unlike private, it takes posts from
// other sites, and it shows a refusal where it will be seen: in the platform's frame.
func (t *ltiTool) fromPlatform(step func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return t.handle(func(w http.ResponseWriter, r *http.Request) error {
		w.Header().Set("Cache-Control", "no-store")
		err := readPrivateForm(w, r)
		if err == nil {
			err = step(w, r)
		}
		if err == nil {
			return nil
		}
		t.allowAnyPlatform(w, r) // the step may not have got as far as knowing its own
		refused, ok := errors.AsType[*fault.Error](err)
		if !ok {
			return err
		}
		t.log.Warn("a launch was refused", "id", visitOf(r.Context()).id, "reason", refused.Message)
		return render(w, r, failureOf(err).status, templates.LTINotice(view.LTINotice{Title: "Pivotlab cannot open this link", Message: refused.Message}))
	})
}

// ltiLoginCookie ties a login to its browser. Each login has its own, so that two can be under way at once.
func ltiLoginCookie(state string) *http.Cookie {
	return &http.Cookie{
		Name: "__Host-pivotlab-login-" + account.Digest(state)[:16], Path: "/", MaxAge: int(lti.LoginLife.Seconds()),
		HttpOnly: true, Secure: true, SameSite: http.SameSiteNoneMode, Partitioned: true,
	}
}

// beginLogin goes to the platform by way of continueLogin, which sees whether the cookie was kept.
// A platform answers a login only once, so that has to be known before it is asked.
func (t *ltiTool) beginLogin(w http.ResponseWriter, r *http.Request) error {
	platforms, err := t.store.Platforms(r.Context())
	if err != nil {
		return err
	}
	login, platform, err := lti.BeginLogin(r.Form, platforms)
	if err != nil {
		return err
	}
	allowFrame(w, ltiOrigins(platform))
	if err := t.store.Try(r.Context(), time.Now(), store.Allowance{
		Subject: "launch " + clientAddress(r), Most: ltiLoginsPerAddress, What: "launches from one address",
	}); err != nil {
		return err
	}
	state, browser, err := t.store.AddLogin(r.Context(), platform, login, time.Now())
	if err != nil {
		return err
	}
	cookie := ltiLoginCookie(state)
	cookie.Value = browser
	http.SetCookie(w, cookie)
	return seeOther(w, r, ltiContinuePath+"?"+url.Values{"state": {state}}.Encode())
}

// pendingLogin returns the login of the request's state, and whether this browser began it.
func (t *ltiTool) pendingLogin(w http.ResponseWriter, r *http.Request) (login store.PendingLogin, isOwn bool, err error) {
	state := r.FormValue("state")
	if login, err = t.store.Login(r.Context(), state); err != nil {
		return login, false, err
	}
	allowFrame(w, ltiOrigins(login.Platform))
	cookie, missing := r.Cookie(ltiLoginCookie(state).Name)
	return login, missing == nil && login.BeganIn(cookie.Value), nil
}

func (t *ltiTool) continueLogin(w http.ResponseWriter, r *http.Request) error {
	login, isOwn, err := t.pendingLogin(w, r)
	switch {
	case err != nil:
		return err
	case isOwn:
		address, err := login.Platform.AuthenticationURL(login.Login, r.FormValue("state"), t.addresses(r).Launch)
		if err != nil {
			return err
		}
		return seeOther(w, r, address)
	case r.Header.Get("Sec-Fetch-Dest") == "document":
		return fault.New(fault.Forbidden, "Your browser did not keep the cookie that signs you in. Allow cookies for this site, and open the link in your course again.")
	}
	return render(w, r, http.StatusOK, templates.LTINotice(view.LTINotice{
		Title:     "Pivotlab needs a window of its own",
		Message:   "Your browser does not let Pivotlab sign you in inside another site’s page.",
		NewWindow: ltiLoginPath + "?" + login.Form().Encode(),
	}))
}

func (t *ltiTool) launch(w http.ResponseWriter, r *http.Request) error {
	login, isOwn, err := t.pendingLogin(w, r)
	if err != nil {
		return err
	}
	if !isOwn {
		return fault.New(fault.Forbidden, "This sign-in did not begin in this browser. Open the link in your course again.")
	}
	if err := t.store.SpendLogin(r.Context(), r.FormValue("state")); err != nil {
		return err
	}
	spent := ltiLoginCookie(r.FormValue("state"))
	spent.MaxAge = -1
	http.SetCookie(w, spent)

	launch, err := t.client.Verify(r.Context(), login.Platform, login.Login, r.PostForm)
	if err != nil {
		return err
	}
	arrival, err := t.store.Arrive(r.Context(), login.Platform, launch)
	if err != nil {
		return err
	}
	if err := t.signIn(w, r, arrival.User.ID, ltiOrigins(login.Platform), false); err != nil {
		return err
	}
	return seeOther(w, r, ltiDestination(arrival))
}

func ltiDestination(a store.Arrival) string {
	switch {
	case a.VisitID != "":
		return view.LTIVisitPath(a.VisitID)
	case a.AssignmentID != "":
		return view.AssignmentPath(course.Assignment{ID: a.AssignmentID})
	}
	return view.CoursePath(a.Seat.Course)
}
