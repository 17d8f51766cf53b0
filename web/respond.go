package web

import (
	"context"
	"encoding/json"
	"mime"
	"net/http"

	"github.com/a-h/templ"
)

// render writes a page when its turn comes. If that fails, the error's own page can still take its place.
func render(w http.ResponseWriter, r *http.Request, status int, page templ.Component) error {
	return inTurn(r, func(ctx context.Context) error { return writePage(w, r.WithContext(ctx), status, page) })
}

func writePage(w http.ResponseWriter, r *http.Request, status int, page templ.Component) error {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	return page.Render(r.Context(), w)
}

func writeJSON(w http.ResponseWriter, status int, contentType string, value any) error {
	body, err := json.Marshal(value)
	if err == nil {
		send(w, status, contentType, append(body, '\n'))
	}
	return err
}

func sendFile(w http.ResponseWriter, name, contentType string, body []byte) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	send(w, http.StatusOK, contentType, body)
}

func send(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.WriteHeader(status)
	_, _ = w.Write(body) // the reply keeps its own error
}

// seeOther sends the browser on after a change, so that reloading repeats nothing.
func seeOther(w http.ResponseWriter, r *http.Request, path string) error {
	http.Redirect(w, r, path, http.StatusSeeOther)
	return nil
}

// wantsPart reports whether a script is asking, for a part of the page only.
func wantsPart(w http.ResponseWriter, r *http.Request) bool {
	w.Header().Add("Vary", "HX-Request")
	return r.Header.Get("HX-Request") == "true"
}
