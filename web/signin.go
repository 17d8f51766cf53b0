package web

import "net/http"

func (s *server) askToSignIn(http.ResponseWriter, *http.Request) error {
	return failure{status: http.StatusUnauthorized, message: "Sign in first."}
}
