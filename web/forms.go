package web

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"pivotlab/internal/fault"
	"pivotlab/internal/view"
)

// showAgain answers a refused form with its page, the reason and what was typed.
// An error that the user cannot mend there is returned instead.
func showAgain(w http.ResponseWriter, r *http.Request, err error, page func(view.Form) (templ.Component, error)) error {
	var refusal *fault.Error
	if !errors.As(err, &refusal) || refusal.Kind == fault.NotFound || refusal.Kind == fault.Forbidden {
		return err
	}
	component, err := page(view.Form{Values: r.PostForm, Fault: refusal.Message})
	if err != nil {
		return err
	}
	return render(w, r, failureOf(refusal).status, component)
}

// show renders a page whose making may have failed.
func show(w http.ResponseWriter, r *http.Request) func(templ.Component, error) error {
	return func(page templ.Component, err error) error {
		if err != nil {
			return err
		}
		return render(w, r, http.StatusOK, page)
	}
}

// wholeNumber reads a field in which nothing means 0. what starts a sentence.
func wholeNumber(r *http.Request, name, what string) (int, error) {
	typed := strings.TrimSpace(r.PostForm.Get(name))
	number, err := strconv.Atoi(typed)
	if err != nil && typed != "" {
		return 0, fault.New(fault.Invalid, "%s must be a whole number, not “%.30s”.", what, typed)
	}
	return number, nil
}

// confirmed checks the box that stands before a deletion.
func confirmed(r *http.Request) error {
	if r.PostForm.Get("sure") == "" {
		return fault.New(fault.Invalid, "Nothing was deleted. Tick the box first, to show that you mean it.")
	}
	return nil
}
