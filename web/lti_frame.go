package web

import "net/http"

// framed lets the platform that signed someone in frame the public pages too, so that
// a link to a lesson or to the help, followed inside the platform, is not a blank page.
func (s *server) framed(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Sec-Fetch-Dest") == "iframe" && len(r.CookiesNamed(framedCookie)) > 0 {
			_, _ = s.visitor(w, r) // if this fails, the page is still served, and only not framed
		}
		next.ServeHTTP(w, r)
	})
}
