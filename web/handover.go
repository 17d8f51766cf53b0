package web

// The way out of the builder, which needs no account, into a course's pages, which do.

import (
	"context"
	"encoding/base64"
	"net/http"
	"net/url"

	"github.com/a-h/templ"

	"pivotlab/internal/account"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/exercise"
)

// handOver goes on as if a form had been posted to a path. The handler must change nothing, as any site can post to the builder.
func (s *server) handOver(w http.ResponseWriter, r *http.Request, path string, form url.Values, handler func(http.ResponseWriter, *http.Request, account.User) error) error {
	user, err := s.visitor(w, r)
	if err != nil {
		return err
	}
	if user.ID == "" {
		keepPrivate(w)
		return s.demandSignIn(w, r, view.SignIn{Next: path, Held: heldForm(form)})
	}
	return handler(w, withForm(r, form), user)
}

func withForm(r *http.Request, form url.Values) *http.Request {
	r = r.Clone(r.Context())
	r.PostForm = form
	return r
}

// showOnTheWay shows a page that carries an exercise.
func showOnTheWay(w http.ResponseWriter, r *http.Request, page templ.Component) error {
	keepPrivate(w)
	return render(w, r, http.StatusOK, page)
}

// keepPrivate keeps a page with keys out of shared caches. The browser's own must
// hold it, or Back could not return to the answer to a form.
func keepPrivate(w http.ResponseWriter) { w.Header().Set("Cache-Control", "private, no-cache") }

// packExercise is how a form carries an exercise file. Browsers would change the line ends of plain text.
func packExercise(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) }

func unpackExercise(form url.Values) (string, error) {
	packed, err := base64.RawURLEncoding.DecodeString(form.Get("exercise"))
	if text := string(packed); err == nil && text != "" && text == storable(text) {
		return text, nil
	}
	return "", badRequest("The form holds no exercise that can be read. Go back to the builder, and try again from there.")
}

// postedExercise checks the exercise that a form carries.
func (s *server) postedExercise(r *http.Request) (e *exercise.Exercise, text string, err error) {
	if text, err = unpackExercise(r.PostForm); err != nil {
		return nil, "", err
	}
	err = s.work(r.Context(), func(ctx context.Context) error {
		if e, err = exercise.Parse(text); err == nil {
			_, err = s.graders.For(ctx, text)
		}
		return err
	})
	return e, text, err
}
