package web

import (
	"bytes"
	"context"
	"net/http"
	"runtime"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/heap"
	"pivotlab/internal/metrics"
)

func (s *server) addHosting(r chi.Router) {
	r.Get("/healthz", s.showHealth)
	r.Get(openAPIPath, s.handle(s.describeAPI))
}

func (s *server) showHealth(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), 3*time.Second)
	defer cancel()
	w.Header().Set("Cache-Control", "no-store")
	if err := s.store.Ping(ctx); err != nil {
		s.log.Error("the database does not answer", "error", err)
		send(w, http.StatusServiceUnavailable, plainText, []byte("the database does not answer\n"))
		return
	}
	send(w, http.StatusOK, plainText, []byte("ok\n"))
}

// metricsSite is served on an address of its own, so that no proxy setting can make it public by mistake.
func (s *server) metricsSite() http.Handler {
	started, site := time.Now(), http.NewServeMux()
	site.HandleFunc("GET /metrics", func(w http.ResponseWriter, _ *http.Request) {
		var body bytes.Buffer
		s.requests.Write(&body)
		waiting, long := s.scheduler.Load()
		metrics.Gauge(&body, "pivotlab_requests_in_flight", "Requests under way.", s.underWay.Load())
		metrics.Gauge(&body, "pivotlab_computations_waiting", "Computations that wait to start.", int64(waiting))
		metrics.Gauge(&body, "pivotlab_computations_long", "Long computations, running or paused.", int64(long))
		metrics.Gauge(&body, "pivotlab_transfer_bytes", "Room held by large uploads and downloads.", int64(s.room.taken()))
		metrics.Gauge(&body, "pivotlab_heap_live_bytes", "Memory in use at the last garbage collection.", int64(heap.Live()))
		metrics.Gauge(&body, "pivotlab_memory_bytes", "Memory that the Go runtime holds.", int64(heap.Held()))
		metrics.Gauge(&body, "go_goroutines", "Goroutines that exist.", int64(runtime.NumGoroutine()))
		metrics.Gauge(&body, "process_start_time_seconds", "When the server started, in Unix time.", started.Unix())
		send(w, http.StatusOK, metrics.ContentType, body.Bytes())
	})
	return site
}
