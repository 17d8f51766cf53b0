package web

import (
	"net/http"
)

const policyHeader = "Content-Security-Policy"

// contentPolicy lets a page load nothing from elsewhere, and run no inline script or style.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'"

func secured(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		policy := contentPolicy
		if r.URL.Path != embedPath {
			policy += "; frame-ancestors 'none'"
		}
		w.Header().Set(policyHeader, policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "same-origin")
		next.ServeHTTP(w, r)
	})
}

// allowFrame lets pages of some origins, parted by spaces, frame the answer.
func allowFrame(w http.ResponseWriter, origins string) {
	w.Header().Set(policyHeader, contentPolicy+"; frame-ancestors 'self' "+origins)
}
