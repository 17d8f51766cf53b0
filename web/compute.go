package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime"
	"time"

	"pivotlab/internal/heap"
	"pivotlab/internal/turns"
)

const (
	// workTime is how long one computation may wait and run.
	workTime = 10 * time.Second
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
		Quick: 2 * runtime.GOMAXPROCS(0), Slow: slowPlaces(), Waiting: mostWaiting, Long: mostLong,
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
	ctx, cancel := context.WithTimeout(ctx, workTime)
	defer cancel()
	err := s.scheduler.Do(ctx, visitOf(ctx).client(), compute)
	if errors.Is(err, turns.ErrBusy) {
		return errBusy
	}
	return err
}

// workOn is work for input of so many bytes. Reading cannot be paused, and takes
// much memory, so large inputs are worked on only a few at a time.
func (s *server) workOn(ctx context.Context, bytes int, compute func(context.Context) error) error {
	if bytes <= longestText {
		return s.work(ctx, compute)
	}
	ctx, cancel := context.WithTimeout(ctx, workTime)
	defer cancel()
	select {
	case s.bulky <- struct{}{}:
		defer func() { <-s.bulky }()
		return s.work(ctx, compute)
	case <-ctx.Done():
		return ctx.Err()
	}
}
