package web

import (
	"context"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/a-h/templ"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

const coursesPath = "/courses"

// askToSignIn stands in for a page that needs an account, and holds on to what was posted to it.
func (s *server) askToSignIn(w http.ResponseWriter, r *http.Request) error {
	page := view.SignIn{Next: r.URL.RequestURI()}
	if r.Method == http.MethodPost {
		page.Held = heldForm(r.PostForm)
	}
	return s.demandSignIn(w, r, page)
}

func (s *server) demandSignIn(w http.ResponseWriter, r *http.Request, page view.SignIn) error {
	component, err := s.signInPage(r.Context(), page)
	if err != nil {
		return err
	}
	w.Header().Set("WWW-Authenticate", "Cookie")
	return render(w, r, http.StatusUnauthorized, component)
}

// heldForm is never empty, so that a form with no fields is held too. It leaves out passwords.
func heldForm(form url.Values) string {
	held := url.Values{"held": {"yes"}}
	for name, values := range form {
		if !strings.HasSuffix(name, "password") {
			held[name] = values
		}
	}
	return held.Encode()
}

func (s *server) signInPage(ctx context.Context, page view.SignIn) (templ.Component, error) {
	setUp, err := s.store.HasAdministrator(ctx)
	page.NotSetUp = !setUp
	return templates.SignIn(page), err
}

// localPath keeps a sign-in from leading to another site.
func localPath(path string) string {
	if _, err := url.ParseRequestURI(path); err != nil || !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") || strings.ContainsAny(path, `\#`) {
		return coursesPath
	}
	return path
}

func (s *server) showSignIn(w http.ResponseWriter, r *http.Request) error {
	return show(w, r)(s.signInPage(r.Context(), view.SignIn{Next: localPath(r.Form.Get("next"))}))
}

func (s *server) takeSignIn(w http.ResponseWriter, r *http.Request) error {
	page := view.SignIn{Next: localPath(r.PostForm.Get("next")), Held: r.PostForm.Get("held")}
	user, err := s.authenticate(r, r.PostForm.Get("login"), r.PostForm.Get("password"))
	if err != nil {
		return showAgain(w, r, err, func(form view.Form) (templ.Component, error) {
			page.Form = form
			return s.signInPage(r.Context(), page)
		})
	}
	if err := s.signIn(w, r, user.ID, "", r.PostForm.Has("lasting")); err != nil {
		return err
	}
	switch held := page.HeldForm(); {
	case page.Held == "":
		return seeOther(w, r, page.Next)
	case page.Next == assignPath && !held.Has("zone"): // this changes nothing, so it need not be confirmed
		return s.chooseCourse(w, withForm(r, held), user)
	default:
		return render(w, r, http.StatusOK, templates.Resume(view.Resume{User: user, Path: page.Next, Held: held}))
	}
}

var errWrongPassword = fault.New(fault.Invalid, "That username and password do not match an account.")

// authenticate counts wrong passwords in three ways, because a whole class may share one address.
func (s *server) authenticate(r *http.Request, typedLogin, password string) (account.User, error) {
	login, err := account.CleanLogin(typedLogin)
	if err != nil {
		return account.User{}, err
	}
	if !s.store.Exists() {
		return account.User{}, errWrongPassword
	}
	address := clientAddress(r)
	allowances := []store.Allowance{
		{Subject: "pair " + address + " " + login, Most: 10, What: "wrong passwords for one username from one network address"},
		{Subject: "login " + login, Most: 50, What: "wrong passwords for one username"},
		{Subject: "address " + address, Most: 2000, What: "wrong passwords from one network address"},
	}
	if err := s.store.Try(r.Context(), time.Now(), allowances...); err != nil {
		return account.User{}, err
	}
	user, hash, err := s.store.Credentials(r.Context(), login)
	if err != nil {
		return account.User{}, err
	}
	if right, err := account.Matches(r.Context(), password, hash); err != nil {
		return account.User{}, err
	} else if !right {
		return account.User{}, errWrongPassword
	}
	return user, s.store.Refund(r.Context(), allowances...)
}

func (s *server) takeSignOut(w http.ResponseWriter, r *http.Request) error {
	if err := s.signOut(w, r); err != nil {
		return err
	}
	return seeOther(w, r, localPath(r.PostForm.Get("next")))
}
