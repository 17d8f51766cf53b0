package web

import (
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (s *server) addAdministration(r chi.Router) {
	r.Get("/admin", s.administering(func(w http.ResponseWriter, r *http.Request, by account.User) error {
		return show(w, r)(s.usersPage(r, by)(view.Form{}))
	}))
	r.Post("/admin/users", s.administering(s.addUser))
	r.Get("/admin/users/{user}", s.administering(func(w http.ResponseWriter, r *http.Request, by account.User) error {
		return show(w, r)(s.userPage(r, by, pathKey(r, "user"), "")(view.Form{}))
	}))
	r.Post("/admin/users/{user}/rank", s.administering(s.setRank))
	r.Post("/admin/users/{user}/link", s.administering(s.linkUser))
	r.Post("/admin/users/{user}/delete", s.administering(s.deleteUser))
}

// administering is signedIn for an administrator alone.
func (s *server) administering(handler func(http.ResponseWriter, *http.Request, account.User) error) http.HandlerFunc {
	return s.signedIn(func(w http.ResponseWriter, r *http.Request, by account.User) error {
		if err := store.MustAdminister(by); err != nil {
			return err
		}
		return handler(w, r, by)
	})
}

func (s *server) usersPage(r *http.Request, by account.User) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		search := strings.TrimSpace(r.Form.Get("search"))
		found, err := s.store.Users(r.Context(), by, search)
		return templates.Users(view.Users{Form: form, By: by, Search: search, Found: found, More: len(found) == store.ShownUsers}), err
	}
}

// userPage shows the secret of a password link, if one has just been made.
func (s *server) userPage(r *http.Request, by account.User, userID, secret string) func(view.Form) (templ.Component, error) {
	return func(form view.Form) (templ.Component, error) {
		user, err := s.store.User(r.Context(), by, userID)
		page := view.User{Form: form, User: user, Own: user.ID == by.ID}
		if secret != "" {
			page.Link = s.publicURL(r, "/password/"+secret)
		}
		return templates.User(page), err
	}
}

func chosenRank(r *http.Request) (account.Rank, error) {
	switch rank := account.Rank(r.PostForm.Get("rank")); rank {
	case account.Member, account.Instructor, account.Administrator:
		return rank, nil
	}
	return "", fault.New(fault.Invalid, "Choose what the account may do.")
}

func (s *server) addUser(w http.ResponseWriter, r *http.Request, by account.User) error {
	var (
		a      account.Applicant
		user   account.User
		secret string
	)
	rank, err := chosenRank(r)
	if err == nil {
		a.Name, err = account.CleanName("The name", r.PostForm.Get("name"))
	}
	if err == nil {
		a.Login, err = account.CleanLogin(r.PostForm.Get("login"))
	}
	if err == nil {
		user, secret, err = s.store.AddUser(r.Context(), by, a, rank)
	}
	if err != nil {
		return showAgain(w, r, err, s.usersPage(r, by))
	}
	return show(w, r)(s.userPage(r, by, user.ID, secret)(view.Form{}))
}

func (s *server) setRank(w http.ResponseWriter, r *http.Request, by account.User) error {
	rank, err := chosenRank(r)
	if err == nil {
		err = s.store.SetRank(r.Context(), by, pathKey(r, "user"), rank)
	}
	if err != nil {
		return showAgain(w, r, err, s.userPage(r, by, pathKey(r, "user"), ""))
	}
	return seeOther(w, r, "/admin")
}

func (s *server) linkUser(w http.ResponseWriter, r *http.Request, by account.User) error {
	secret, err := s.store.PasswordLink(r.Context(), by, pathKey(r, "user"))
	if err != nil {
		return showAgain(w, r, err, s.userPage(r, by, pathKey(r, "user"), ""))
	}
	return show(w, r)(s.userPage(r, by, pathKey(r, "user"), secret)(view.Form{}))
}

func (s *server) deleteUser(w http.ResponseWriter, r *http.Request, by account.User) error {
	err := confirmed(r)
	if err == nil {
		err = s.store.DeleteUser(r.Context(), by, pathKey(r, "user"))
	}
	if err != nil {
		return showAgain(w, r, err, s.userPage(r, by, pathKey(r, "user"), ""))
	}
	return seeOther(w, r, "/admin")
}
