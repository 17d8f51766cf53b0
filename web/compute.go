package web

import (
	"context"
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
	ctx, cancel := context.WithTimeout(ctx, workTime)
	defer cancel()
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
