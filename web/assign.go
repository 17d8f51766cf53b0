package web

import "net/http"

var errNotYet = failure{status: http.StatusNotFound, message: "There is nothing at this address."}

func (s *server) assign(http.ResponseWriter, *http.Request, string, string) error { return errNotYet }

func (s *server) correctExercise(http.ResponseWriter, *http.Request, string, string) error {
	return errNotYet
}
