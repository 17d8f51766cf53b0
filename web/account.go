package web

import (
	"errors"
	"net/http"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (s *server) addAccounts(r chi.Router) {
	r.Get("/signin", s.private(s.showSignIn))
	r.Post("/signin", s.private(s.takeSignIn))
	r.Post("/signout", s.private(s.takeSignOut))
	for path, handler := range map[string]func(http.ResponseWriter, *http.Request) error{
		"/setup/{secret}": s.setUp, "/password/{secret}": s.choosePassword, "/invitation/{secret}": s.acceptInvitation, "/join/{secret}": s.join,
	} {
		r.Get(path, s.private(handler))
		r.Post(path, s.private(handler))
	}
	r.Get("/account", s.signedIn(func(w http.ResponseWriter, r *http.Request, user account.User) error {
		return show(w, r)(s.accountPage(r, user)(view.Form{}))
	}))
	r.Post("/account/password", s.signedIn(s.changePassword))
	r.Post("/account/delete", s.signedIn(s.deleteAccount))
}

func (s *server) accountPage(r *http.Request, user account.User) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		seats, err := s.store.Seats(r.Context(), user)
		return templates.Account(view.Account{Form: form, User: user, Seats: seats, Changed: r.Form.Has("changed")}), err
	}
}

func (s *server) changePassword(w http.ResponseWriter, r *http.Request, user account.User) error {
	hash, err := account.HashPassword(r.Context(), r.PostForm.Get("password"))
	if err == nil {
		_, err = s.authenticate(r, user.Login, r.PostForm.Get("old-password"))
	}
	if errors.Is(err, errWrongPassword) {
		err = fault.New(fault.Invalid, "That is not your present password, so nothing was changed.")
	}
	if err != nil {
		return showAgain(w, r, err, s.accountPage(r, user))
	}
	if err := s.store.SetPassword(r.Context(), user, hash); err != nil {
		return err
	}
	if err := s.signIn(w, r, user.ID, "", false); err != nil {
		return err
	}
	return seeOther(w, r, "/account?changed")
}

func (s *server) deleteAccount(w http.ResponseWriter, r *http.Request, user account.User) error {
	err := confirmed(r)
	if err == nil {
		err = s.store.DeleteUser(r.Context(), user, user.ID)
	}
	if err != nil {
		return showAgain(w, r, err, s.accountPage(r, user))
	}
	if err := s.signOut(w, r); err != nil {
		return err
	}
	return seeOther(w, r, "/")
}
