package web

import (
	"errors"
	"net/http"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
)

// A frame in a learning platform's page is sent only cookies that allow for other sites, so its sign-in has its own.
const (
	signInCookie = "pivotlab"
	framedCookie = "pivotlab-framed"
)

// visitor returns who is signed in, or the zero User. If a learning platform signed them in, it may frame the answer.
func (s *server) visitor(w http.ResponseWriter, r *http.Request) (account.User, error) {
	names := []string{framedCookie, signInCookie}
	if isInFrame(r) {
		names = names[:1] // else a page in the platform could trick an administrator into a click
	}
	for _, name := range names {
		for _, cookie := range r.CookiesNamed(name) {
			in, err := s.store.SignedIn(r.Context(), cookie.Value)
			if errors.Is(err, fault.ErrNotFound) {
				continue
			}
			if in.Frame != "" {
				allowFrame(w, in.Frame)
			}
			return in.User, err
		}
	}
	return account.User{}, nil
}

// signIn replaces the browser's sign-in. frame is as in account.SignIn. Unless it is lasting, it ends with the browser.
func (s *server) signIn(w http.ResponseWriter, r *http.Request, userID, frame string, lasting bool) error {
	if err := s.signOut(w, r); err != nil {
		return err
	}
	secret, err := s.store.SignIn(r.Context(), userID, frame)
	if err != nil {
		return err
	}
	cookie := newCookie(r, signInCookie)
	if frame != "" {
		cookie = newCookie(r, framedCookie)
	}
	if cookie.Value = secret; lasting {
		cookie.MaxAge = int(account.SignInLife.Seconds())
	}
	http.SetCookie(w, cookie)
	return nil
}

func (s *server) signOut(w http.ResponseWriter, r *http.Request) error {
	for _, held := range append(r.CookiesNamed(signInCookie), r.CookiesNamed(framedCookie)...) {
		if err := s.store.SignOut(r.Context(), held.Value); err != nil {
			return err
		}
		gone := newCookie(r, held.Name)
		gone.MaxAge = -1
		http.SetCookie(w, gone)
	}
	return nil
}

func newCookie(r *http.Request, name string) *http.Cookie {
	if name == framedCookie {
		return &http.Cookie{Name: name, Path: "/", HttpOnly: true, Secure: true, SameSite: http.SameSiteNoneMode, Partitioned: true}
	}
	return &http.Cookie{Name: name, Path: "/", HttpOnly: true, Secure: isSecure(r), SameSite: http.SameSiteLaxMode}
}
