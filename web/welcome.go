package web

// The pages of links that make an account, set a password, or lead into a course.

import (
	"crypto/subtle"
	"net/http"
	"time"

	"github.com/a-h/templ"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

// welcome shows a link's page. On a post it first tries enter, and signs in the user that it returns.
func (s *server) welcome(w http.ResponseWriter, r *http.Request, page view.Welcome, template func(view.Welcome) templ.Component, enter func() (account.User, error)) error {
	page.Path = r.URL.Path
	if r.Method != http.MethodPost {
		return render(w, r, http.StatusOK, template(page))
	}
	user, err := enter()
	if err != nil {
		return showAgain(w, r, err, func(form view.Form) (templ.Component, error) {
			page.Form = form
			return template(page), nil
		})
	}
	if r.PostForm.Has("password") {
		if err := s.signIn(w, r, user.ID, "", false); err != nil {
			return err
		}
	}
	if page.Invitation.Course.ID != "" {
		return seeOther(w, r, view.CoursePath(page.Invitation.Course))
	}
	return seeOther(w, r, coursesPath)
}

func applicant(r *http.Request) (account.Applicant, error) {
	return account.NewApplicant(r.Context(), r.PostForm.Get("login"), r.PostForm.Get("name"), r.PostForm.Get("password"))
}

func (s *server) setUp(w http.ResponseWriter, r *http.Request) error {
	ctx, secret := r.Context(), pathKey(r, "secret")
	if done, err := s.store.HasAdministrator(ctx); err != nil {
		return err
	} else if done {
		return fault.New(fault.NotFound, "This site has its first account already, so the link no longer works. Sign in under “My courses”.")
	}
	printedHere := subtle.ConstantTimeCompare([]byte(secret), []byte(s.setupSecret)) == 1
	if stored, err := s.store.SetupIsOffered(ctx, secret); err != nil {
		return err
	} else if !stored && !printedHere {
		return fault.New(fault.NotFound, "This link does not work. Use the one that Pivotlab printed when it last started.")
	}
	return s.welcome(w, r, view.Welcome{}, templates.SetUp, func() (account.User, error) {
		a, err := applicant(r)
		if err == nil && printedHere {
			err = s.store.OfferSetup(ctx, secret)
		}
		if err != nil {
			return account.User{}, err
		}
		return s.store.SetUp(ctx, secret, a)
	})
}

func (s *server) choosePassword(w http.ResponseWriter, r *http.Request) error {
	ctx, secret := r.Context(), pathKey(r, "secret")
	user, err := s.store.LinkedUser(ctx, secret)
	if err != nil {
		return err
	}
	page := view.Welcome{User: user, Form: view.Form{Values: map[string][]string{"name": {user.Name}}}}
	return s.welcome(w, r, page, templates.ChoosePassword, func() (account.User, error) {
		a, err := account.NewApplicant(ctx, user.Login, r.PostForm.Get("name"), r.PostForm.Get("password"))
		if err != nil {
			return user, err
		}
		return user, s.store.UsePasswordLink(ctx, secret, a)
	})
}

// entrant is the new account that a form describes or, if it describes none, the signed-in user.
func entrant(r *http.Request, visitor account.User) (e store.Entrant, err error) {
	if visitor.ID != "" && !r.PostForm.Has("password") {
		return store.Entrant{User: visitor}, nil
	}
	if !r.PostForm.Has("password") {
		return e, fault.New(fault.Invalid, "You are no longer signed in. Sign in again, or make an account.")
	}
	e.Applicant, err = applicant(r)
	return e, err
}

func (s *server) acceptInvitation(w http.ResponseWriter, r *http.Request) error {
	ctx, secret := r.Context(), pathKey(r, "secret")
	invitation, err := s.store.Invitation(ctx, secret)
	if err != nil {
		return err
	}
	visitor, err := s.visitor(w, r)
	if err != nil {
		return err
	}
	page := view.Welcome{User: visitor, Invitation: invitation, Form: view.Form{Values: map[string][]string{"name": {invitation.Member.Name}}}}
	return s.welcome(w, r, page, templates.Invitation, func() (account.User, error) {
		if r.PostForm.Has("reset") {
			hash, err := account.HashPassword(ctx, r.PostForm.Get("password"))
			if err != nil {
				return account.User{}, err
			}
			return s.store.ResetByInvitation(ctx, secret, hash)
		}
		e, err := entrant(r, visitor)
		if err != nil {
			return account.User{}, err
		}
		return s.store.AcceptInvitation(ctx, secret, e)
	})
}

func (s *server) join(w http.ResponseWriter, r *http.Request) error {
	ctx, code := r.Context(), pathKey(r, "secret")
	c, err := s.store.Joinable(ctx, code)
	if err != nil {
		return err
	}
	visitor, err := s.visitor(w, r)
	if err != nil {
		return err
	}
	page := view.Welcome{User: visitor, Invitation: course.Invitation{Course: c}}
	if seat, err := s.store.Seat(ctx, visitor, c.ID); err == nil && !seat.Grades() {
		return seeOther(w, r, view.CoursePath(c))
	} else if err == nil {
		page.Invitation.Member = seat.Member
	}
	return s.welcome(w, r, page, templates.Join, func() (account.User, error) {
		studentID, err := account.CleanName("The student id", r.PostForm.Get("student"))
		if err != nil {
			return account.User{}, err
		}
		if err := s.store.Try(ctx, time.Now(), store.Allowance{Subject: "join " + clientAddress(r), Most: 3000, What: "tries to join a course from one network address"}); err != nil {
			return account.User{}, err
		}
		e, err := entrant(r, visitor)
		if err != nil {
			return account.User{}, err
		}
		return s.store.Join(ctx, code, studentID, e)
	})
}
