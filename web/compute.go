package web

import (
	"context"
	"fmt"
	"net/http"
	"runtime"
	"sync/atomic"
	"time"

	"pivotlab/internal/heap"
	"pivotlab/internal/turns"
)

const (
	// workTime is how long one computation may wait and run.
	workTime = 10 * time.Second
	// handInTime stands for workTime when work is handed in. Its time is taken when it arrives, so in a rush a long
	// wait costs nothing, and a refusal may cost marks. It is under the minute that proxies usually wait.
	handInTime = 45 * time.Second
	// mostWaiting allows for a lecture hall that presses a button together.
	mostWaiting = 4000
	mostLong    = 300
	// usualMemory is Config.Memory when it is not set.
	usualMemory = 1 << 30
)

var errBusy = failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
	"The server is at its limit of %d waiting computations, or of %d long ones. Please try again in a moment.", mostWaiting, mostLong)}

// slowPlaces leaves half the cores to the cheap requests.
func slowPlaces() int { return max(1, runtime.GOMAXPROCS(0)/2) }

func (s *server) newScheduler() *turns.Scheduler {
	return turns.New(turns.Limits{
		Quick: 2 * runtime.GOMAXPROCS(0), Spare: slowPlaces(), Slow: slowPlaces(), Waiting: mostWaiting, Long: mostLong,
		Turn: 40 * time.Millisecond, Check: s.checkMemory,
	})
}

func (s *server) checkMemory() error {
	if heap.Exceeds(s.config.Memory) {
		return failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
			"The work was stopped at the server’s limit of %d MB of memory. The pivotlab command has no such limit.", s.config.Memory>>20)}
	}
	return nil
}

// work runs a computation under the limits of time and memory, when its turn
// comes. A long one is paused now and then, so it must not call the store.
func (s *server) work(ctx context.Context, compute func(context.Context) error) error {
	return s.workWithin(ctx, workTime, compute)
}

func (s *server) workWithin(ctx context.Context, limit time.Duration, compute func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	if own, ok := ctx.Value(workerKey{}).(*worker); ok {
		own.depth.Add(1)
		defer own.depth.Add(-1)
	}
	return s.scheduler.Do(ctx, compute)
}

// workOn is work that reads or writes so many bytes. That cannot be paused, and takes much memory, so
// large ones go only a few at a time. The others wait for it, so it must not go on to solve anything.
func (s *server) workOn(ctx context.Context, bytes int, compute func(context.Context) error) error {
	if bytes <= longestText {
		return s.work(ctx, compute)
	}
	ctx, cancel := context.WithTimeout(ctx, workTime)
	defer cancel()
	return s.bulky.Do(ctx, func(ctx context.Context) error {
		if err := s.checkMemory(); err != nil {
			return err
		}
		return s.work(ctx, compute)
	})
}

// worker is a request's way to the scheduler, for code that knows no server.
type worker struct {
	server *server
	// depth counts the calls of work that the request is inside.
	depth atomic.Int32
}

type workerKey struct{}

// inTurn is workOn for the writing of a page, which may show a large form again at many times its size.
// A request that has a place already must not wait for a second.
func inTurn(r *http.Request, write func(context.Context) error) error {
	own, ok := r.Context().Value(workerKey{}).(*worker)
	if !ok || own.depth.Load() > 0 {
		return write(r.Context())
	}
	return own.server.workOn(r.Context(), int(r.ContentLength), write)
}
