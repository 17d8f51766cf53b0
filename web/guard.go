package web

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/account"
	"pivotlab/templates"
)

// largestForm bounds what is posted to the pages of accounts and courses, uploads included.
const largestForm = 2 << 20

var errCrossSite = failure{status: http.StatusForbidden, message: "This form was sent from another site, so it was refused. Open the page here and send it again."}

// isCrossSite reports whether a browser posted from another site's page. A proxy may rewrite Host, so the site's own address counts too.
func (s *server) isCrossSite(r *http.Request) bool {
	return new(http.CrossOriginProtection).Check(r) != nil && r.Header.Get("Origin")+string(s.prefix) != s.publicURL(r, "")
}

// private adapts a handler of accounts or courses. It refuses posts from other
// sites, reads the form, and keeps the answer out of every cache.
func (s *server) private(handler func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return s.handle(func(w http.ResponseWriter, r *http.Request) error {
		w.Header().Set("Cache-Control", "no-store")
		if s.isCrossSite(r) {
			return errCrossSite
		}
		if err := readPrivateForm(w, r); err != nil {
			return err
		}
		return handler(w, r)
	})
}

func readPrivateForm(w http.ResponseWriter, r *http.Request) error {
	if err := parseUpload(w, r, largestForm); err != nil {
		return err
	}
	for _, form := range []url.Values{r.Form, r.PostForm} {
		for _, values := range form {
			for k := range values {
				values[k] = storable(values[k])
			}
		}
	}
	return nil
}

// storable replaces what PostgreSQL refuses as text, and no browser sends.
func storable(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
}

// pathKey returns a key from the route's path.
func pathKey(r *http.Request, name string) string { return storable(chi.URLParam(r, name)) }

// signedIn is private for a handler that needs to know who asks. Anyone else is asked to sign in, and keeps what they sent.
func (s *server) signedIn(handler func(http.ResponseWriter, *http.Request, account.User) error) http.HandlerFunc {
	return s.private(func(w http.ResponseWriter, r *http.Request) error {
		user, err := s.visitor(w, r)
		if err != nil {
			return err
		}
		switch {
		case user.ID != "":
			return handler(w, r, user)
		case isInFrame(r) && r.Method != http.MethodPost:
			return render(w, r, http.StatusUnauthorized, templates.LTISignedOut(r.URL.RequestURI()))
		}
		return s.askToSignIn(w, r)
	})
}
