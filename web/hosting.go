package web

import (
	"net/http"

	"github.com/go-chi/chi/v5"
)

func (s *server) addHosting(r chi.Router) {
	r.Get("/healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("ok\n")) })
}
