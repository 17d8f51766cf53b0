package web

import (
	"net/http"
	"strings"

	"pivotlab/internal/lti"
)

// isInFrame reports whether the browser will show the answer in a frame.
func isInFrame(r *http.Request) bool { return r.Header.Get("Sec-Fetch-Dest") == "iframe" }

// framed lets learning platforms frame every page, so that a link followed inside one, an error or
// a sign-in that has ended is never a blank. The pages of someone who is signed in are for their own platform alone.
func (s *server) framed(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isInFrame(r) && r.URL.Path != embedPath {
			w.Header().Add("Vary", "Sec-Fetch-Dest")
			if user, _ := s.visitor(w, r); user.ID == "" {
				s.allowAnyPlatform(w, r)
			}
		}
		next.ServeHTTP(w, r)
	})
}

// allowAnyPlatform leaves the page unframed if the database fails.
func (s *server) allowAnyPlatform(w http.ResponseWriter, r *http.Request) {
	if platforms, _ := s.store.Platforms(r.Context()); len(platforms) > 0 {
		allowFrame(w, ltiOrigins(platforms...))
	}
}

func ltiOrigins(platforms ...lti.Platform) string {
	var origins []string
	for _, p := range platforms {
		origins = append(origins, p.Origins...)
	}
	return strings.Join(origins, " ")
}
