package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/turns"
)

// statusClientGone is what the log and the metrics say of a request that its client gave up, as nginx does.
const statusClientGone = 499

// exchange stands between the connection and the handlers, which see a plain
// request from the root of the site and write a plain reply.
func (s *server) exchange(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		began := time.Now()
		s.underWay.Add(1)
		defer s.underWay.Add(-1)
		r = s.normalised(r)
		w.Header().Set(requestIDHeader, visitOf(r.Context()).id)

		in, out := s.room.shareFor(r), s.room.shareFor(r)
		defer in.release()
		if r.ContentLength != 0 {
			r.Body = s.pace.receive(w, r.Body, in)
		}
		answer := &reply{header: w.Header(), share: out}
		defer answer.release()
		if next.ServeHTTP(answer, r); answer.err != nil {
			s.fail(answer, r, answer.err)
		}
		body := answer.finish(r, s.prefix)
		w.WriteHeader(answer.status)
		if answer.status == http.StatusServiceUnavailable && r.Context().Err() != nil {
			answer.status = statusClientGone
		}
		s.record(r, answer.status, s.pace.send(w, body), began)
	})
}

// normalised returns the request as the handlers expect it.
func (s *server) normalised(r *http.Request) *http.Request {
	v := s.identify(r)
	ctx := context.WithValue(r.Context(), visitKey{}, v)
	ctx = context.WithValue(ctx, workerKey{}, &worker{server: s})
	r = r.WithContext(turns.For(ctx, v.client()))
	address := *r.URL
	r.URL = &address
	s.prefix.strip(r.URL)
	// A link that was written by hand may part its statements with bare semicolons. net/url would drop the whole field.
	r.URL.RawQuery = strings.ReplaceAll(r.URL.RawQuery, ";", "%3B")
	if r.Method == http.MethodHead {
		chi.RouteContext(r.Context()).RouteMethod = http.MethodGet
	}
	return r
}

// routeOf is how the log and the metrics name a request. Its path may hold a
// secret, such as a one-time link, and its query a student's work.
func routeOf(r *http.Request) string {
	return cmp.Or(chi.RouteContext(r.Context()).RoutePattern(), "none")
}

func (s *server) record(r *http.Request, status, bytes int, began time.Time) {
	method, route, took, v := r.Method, routeOf(r), time.Since(began), visitOf(r.Context())
	if !slices.Contains([]string{http.MethodGet, http.MethodHead, http.MethodPost}, method) {
		method = "other"
	}
	s.requests.Add(method, route, status, bytes, took)
	s.log.LogAttrs(r.Context(), slog.LevelInfo, "request", slog.String("id", v.id), slog.String("client", v.address.String()),
		slog.String("method", method), slog.String("route", route), slog.Int("status", status), slog.Int("bytes", bytes), slog.Duration("duration", took))
}

func (s *server) recovered(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			cause := recover()
			if err, ok := cause.(error); ok && errors.Is(err, http.ErrAbortHandler) {
				panic(cause)
			}
			if cause != nil {
				s.fail(w, r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
			}
		}()
		next.ServeHTTP(w, r)
	})
}

// longestAddress is under the bound on the whole header, which net/http refuses without a reason.
const longestAddress = 120 << 10

func (s *server) addressFits(next http.Handler) http.Handler {
	return s.handle(func(w http.ResponseWriter, r *http.Request) error {
		if len(r.RequestURI) > longestAddress {
			return failure{status: http.StatusRequestURITooLong, message: "The address is longer than the limit of " + sizeInWords(longestAddress) + "."}
		}
		next.ServeHTTP(w, r)
		return nil
	})
}
