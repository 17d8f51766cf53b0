package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"pivotlab/internal/fault"
	"pivotlab/internal/turns"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/templates"
)

// failure is an error with a status, and a message that is safe to show.
type failure struct {
	status       int
	message      string
	line, column int
}

func (f failure) Error() string { return f.message }

func badRequest(pattern string, args ...any) error {
	return failure{status: http.StatusBadRequest, message: fmt.Sprintf(pattern, args...)}
}

// failureOf is the one place where errors become statuses.
func failureOf(err error) failure {
	var (
		known   failure
		misread *format.Error
		refused *fault.Error
		refusal *lesson.Refusal
		tooBig  *http.MaxBytesError
	)
	switch {
	case errors.As(err, &known):
		return known
	case errors.As(err, &misread):
		return failure{http.StatusUnprocessableEntity, misread.Message, misread.Line, misread.Column}
	case errors.As(err, &refused):
		return failure{message: refused.Message, status: map[fault.Kind]int{
			fault.Invalid: http.StatusUnprocessableEntity, fault.NotFound: http.StatusNotFound, fault.Forbidden: http.StatusForbidden,
			fault.Conflict: http.StatusConflict, fault.TooOften: http.StatusTooManyRequests,
		}[refused.Kind]}
	case errors.As(err, &refusal):
		return failure{status: http.StatusUnprocessableEntity, message: refusal.Error()}
	case errors.As(err, &tooBig):
		return failure{status: http.StatusRequestEntityTooLarge, message: fmt.Sprintf("The request is larger than the limit of %s.", sizeInWords(tooBig.Limit))}
	case errors.Is(err, turns.ErrBusy):
		return errBusy
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf("The work was not finished within the limit of %.0f seconds. The pivotlab command can take longer.", workTime.Seconds())}
	}
	return failure{status: http.StatusInternalServerError, message: "Something went wrong on our side, and it has been logged. Nothing is wrong with what you sent."}
}

func sizeInWords(bytes int64) string {
	if bytes >= 1<<20 {
		return fmt.Sprint(bytes>>20, " MB")
	}
	return fmt.Sprint(bytes>>10, " kB")
}

// handle adapts a handler that returns its error.
func (s *server) handle(handler func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			// net/http would remove the temporary files only of the request that it made, and this is a copy.
			if r.MultipartForm != nil {
				_ = r.MultipartForm.RemoveAll()
			}
		}()
		if err := handler(w, r); err != nil {
			s.fail(w, r, err)
		}
	}
}

// fail answers with a page, or under /api/ with RFC 9457 problem details.
func (s *server) fail(w http.ResponseWriter, r *http.Request, err error) {
	f, id := s.noted(r, err), visitOf(r.Context()).id
	w.Header().Del("Content-Disposition")
	if f.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "10")
	}
	if strings.HasPrefix(r.URL.Path, "/api/") {
		err = writeJSON(w, f.status, "application/problem+json", struct {
			Type      string `json:"type"`
			Title     string `json:"title"`
			Status    int    `json:"status"`
			Detail    string `json:"detail"`
			Line      int    `json:"line,omitempty"`
			Column    int    `json:"column,omitempty"`
			RequestID string `json:"request_id"`
		}{"about:blank", http.StatusText(f.status), f.status, f.message, f.line, f.column, id})
	} else {
		err = writePage(w, r, f.status, templates.ErrorPage(view.Error{Title: errorTitle(f.status), Message: f.message, RequestID: id}))
	}
	if err != nil && r.Context().Err() == nil {
		s.log.Error("an error could not be reported", "id", id, "route", routeOf(r), "error", err)
	}
}

func errorTitle(status int) string {
	switch status {
	case http.StatusNotFound:
		return "Not found"
	case http.StatusForbidden, http.StatusUnauthorized:
		return "Not allowed"
	case http.StatusRequestEntityTooLarge, http.StatusRequestURITooLong:
		return "Too large"
	case http.StatusTooManyRequests:
		return "Too many tries"
	case http.StatusServiceUnavailable, http.StatusRequestTimeout:
		return "Not finished"
	case http.StatusInternalServerError:
		return "Something went wrong"
	}
	return "That cannot be done"
}

// noted is failureOf, and logs the error if the fault is ours.
func (s *server) noted(r *http.Request, err error) failure {
	f := failureOf(err)
	if f.status == http.StatusInternalServerError {
		s.log.Error("request failed", "id", visitOf(r.Context()).id, "route", routeOf(r), "error", err)
	}
	return f
}
