// Package web serves the pages and the JSON API. It holds no mathematics: a
// handler reads a request, asks pedagogy or solver, and hands the values to templates.
package web

import (
	"cmp"
	"context"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/metrics"
	"pivotlab/internal/store"
	"pivotlab/internal/turns"
)

// Config holds what the site needs from its host. The zero value works.
type Config struct {
	// Log receives a line for each request. Nil discards them.
	Log *slog.Logger
	// Database is the path of an SQLite file, or a postgres:// address. Empty means pivotlab.db.
	Database string
	// URL is the address that people reach the site at, with its path prefix if it has one.
	// Empty means that of each request.
	URL string
	// TrustedProxies are the peers whose X-Forwarded-For, X-Forwarded-Proto and X-Request-Id are believed.
	TrustedProxies []netip.Prefix
	// Metrics, if it is set, is where Serve answers Prometheus at /metrics.
	Metrics net.Listener
	// Memory is the size of the heap, in bytes, at which long computations are stopped. Zero means 1 GiB.
	Memory uint64
	// Ready, if it is set, is called once the database is open. While there is no
	// administrator, setupPath is the one-time link, under the site's address, that makes one.
	Ready func(setupPath string)
}

type server struct {
	config  Config
	log     *slog.Logger
	store   *store.Store
	router  *chi.Mux
	lessons *lessonCache
	classroom

	prefix    pathPrefix
	pace      pace
	scheduler *turns.Scheduler
	// bulky is the line of computations on large inputs.
	bulky    *turns.Scheduler
	room     transferRoom
	requests metrics.Requests
	underWay atomic.Int64

	// life ends when the server closes, which then waits for its chores.
	life   context.Context
	end    context.CancelFunc
	chores sync.WaitGroup
}

func newServer(ctx context.Context, c Config) (*server, error) {
	address, prefix, err := siteURL(c.URL)
	if err != nil {
		return nil, err
	}
	c.URL, c.Memory = address, cmp.Or(c.Memory, usualMemory)
	db, err := store.Open(ctx, cmp.Or(c.Database, "pivotlab.db"))
	if err != nil {
		return nil, err
	}
	s := &server{
		config: c, log: cmp.Or(c.Log, slog.New(slog.DiscardHandler)), store: db, router: chi.NewRouter(),
		lessons: newLessonCache(), classroom: newClassroom(db),
		prefix: prefix, pace: usualPace(), bulky: turns.NewLine(slowPlaces(), mostWaiting),
	}
	s.scheduler = s.newScheduler()
	s.life, s.end = context.WithCancel(context.WithoutCancel(ctx))
	r := s.router
	r.Use(s.exchange, secured, s.recovered, s.framed, s.addressFits)
	r.NotFound(func(w http.ResponseWriter, r *http.Request) {
		s.fail(w, r, failure{status: http.StatusNotFound, message: "There is nothing at this address."})
	})
	r.MethodNotAllowed(func(w http.ResponseWriter, request *http.Request) {
		for _, method := range []string{http.MethodGet, http.MethodPost} {
			if r.Match(chi.NewRouteContext(), method, request.URL.Path) {
				w.Header().Add("Allow", method)
			}
		}
		s.fail(w, request, failure{status: http.StatusMethodNotAllowed, message: "This address does not take " + request.Method + " requests."})
	})
	s.addRoutes(r)
	return s, nil
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.router.ServeHTTP(w, r) }

func (s *server) close() error {
	s.end()
	s.chores.Wait()
	return s.store.Close()
}

// every runs a chore at intervals, and at once when the returned function is
// called, for as long as the server lives. It rests while there is no database.
func (s *server) every(interval time.Duration, name string, chore func(context.Context) error) (wake func()) {
	woken := make(chan struct{}, 1)
	s.chores.Go(func() {
		for {
			select {
			case <-s.life.Done():
				return
			case <-time.After(interval):
			case <-woken:
			}
			if !s.store.Exists() {
				continue
			}
			if err := chore(s.life); err != nil && s.life.Err() == nil {
				s.log.Error(name+" failed", "error", err)
			}
		}
	})
	return func() {
		select {
		case woken <- struct{}{}:
		default:
		}
	}
}

// publicURL makes a path into an address that can be handed to someone.
func (s *server) publicURL(r *http.Request, path string) string {
	switch {
	case s.config.URL != "":
		return s.config.URL + path
	case isSecure(r):
		return "https://" + r.Host + path
	}
	return "http://" + r.Host + path
}
