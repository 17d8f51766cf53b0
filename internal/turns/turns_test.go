package turns

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"
)

func small() Limits { return Limits{Quick: 1, Slow: 1, Waiting: 20, Long: 5, Turn: time.Millisecond} }

func endless(ctx context.Context) error {
	for ctx.Err() == nil {
		time.Sleep(100 * time.Microsecond)
	}
	return ctx.Err()
}

func fewTurns(ctx context.Context) error {
	for range 3 {
		time.Sleep(2 * time.Millisecond)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func until(t *testing.T, s *Scheduler, waiting, long int) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(time.Millisecond) {
		if w, l := s.Load(); w == waiting && l == long {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("%d are waiting and %d are long, not %d and %d", w, l, waiting, long)
		}
	}
}

func TestCheapWorkPassesEndlessWork(t *testing.T) {
	s := New(small())
	ctx, stop := context.WithCancel(t.Context())
	var group sync.WaitGroup
	for range small().Long {
		group.Go(func() { _ = s.Do(For(ctx, "a"), endless) })
	}
	until(t, s, 0, small().Long)
	if err := s.Do(For(ctx, "a"), func(context.Context) error { return nil }); err != nil {
		t.Errorf("cheap work: %v", err)
	}
	if err := s.Do(For(ctx, "a"), func(ctx context.Context) error { _ = endless(ctx); return nil }); !errors.Is(err, ErrBusy) {
		t.Errorf("one long computation too many: %v", err)
	}
	stop()
	group.Wait()
	if until(t, s, 0, 0); s.quick.free != 1 {
		t.Errorf("%d quick places are free", s.quick.free)
	}
}

func TestAClientThatNeverGivesWayLeavesAPlace(t *testing.T) {
	limits := small()
	limits.Quick, limits.Spare = 3, 1
	s, gate := New(limits), make(chan struct{})
	var group sync.WaitGroup
	for range 5 {
		group.Go(func() { _ = s.Do(For(t.Context(), "a"), func(context.Context) error { <-gate; return nil }) })
	}
	until(t, s, 3, 0)
	if err := s.Do(For(t.Context(), "b"), func(context.Context) error { return nil }); err != nil {
		t.Error(err)
	}
	close(gate)
	if group.Wait(); s.quick.free != 3 || len(s.quick.held) != 0 {
		t.Errorf("%d places are free, and %v are held", s.quick.free, s.quick.held)
	}
}

func TestClientsTakeTurnsAndTheGreediestIsTurnedAway(t *testing.T) {
	limits := small()
	limits.Waiting = 4
	s, held, gate := New(limits), make(chan struct{}), make(chan struct{})
	var (
		group   sync.WaitGroup
		order   []string
		refused = make(chan string, 9)
	)
	group.Go(func() {
		_ = s.Do(For(t.Context(), "a"), func(context.Context) error { close(held); <-gate; return nil })
	})
	<-held
	for k, client := range []string{"a", "a", "a", "a", "b"} {
		group.Go(func() {
			if s.Do(For(t.Context(), client), func(context.Context) error { order = append(order, client); return nil }) != nil {
				refused <- client
			}
		})
		until(t, s, min(k+1, 4), 0)
	}
	if client := <-refused; client != "a" {
		t.Errorf("%s was turned away", client)
	}
	close(gate)
	if group.Wait(); !slices.Equal(order, []string{"a", "b", "a", "a"}) {
		t.Errorf("the order was %v", order)
	}
}

func TestWorkOfAFewTurnsPassesEndlessWork(t *testing.T) {
	s := New(small())
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { _ = s.Do(For(ctx, "a"), endless) })
	}
	until(t, s, 0, 3)
	if err := s.Do(For(ctx, "a"), fewTurns); err != nil {
		t.Error(err)
	}
	stop()
	group.Wait()
}

func TestTheCheckEndsLongWork(t *testing.T) {
	limits, full := small(), errors.New("full")
	limits.Check = func() error { return full }
	if err := New(limits).Do(For(t.Context(), "a"), endless); !errors.Is(err, full) {
		t.Error(err)
	}
}

func TestPausedWorkMayHoldALockAndMayNest(t *testing.T) {
	s := New(small())
	var (
		group sync.WaitGroup
		lock  sync.Mutex
	)
	for range 4 {
		group.Go(func() {
			err := s.Do(For(t.Context(), "a"), func(ctx context.Context) error {
				first := fewTurns(ctx)
				lock.Lock()
				defer lock.Unlock()
				return errors.Join(first, s.Do(For(ctx, "a"), fewTurns))
			})
			if err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}
