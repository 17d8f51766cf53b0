package queue

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/fault"
	"pivotlab/internal/large"
	"pivotlab/internal/store"
	"pivotlab/internal/store/storetest"
)

const (
	easy = "max x; x <= 3"
	// endless has no integer point, and branch and bound never finds that out.
	endless = "min z; 2x - 2y + w = 1; w + z <= 1/2; x, y integer; x, y, z, w >= 0"
)

type replica struct {
	*Queue
	t *testing.T
}

func open(t *testing.T, address string) replica {
	t.Helper()
	db, err := store.Open(t.Context(), address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return replica{New(db, Limits{
		Running: 1, RunFor: time.Minute, TryFor: time.Minute, KeepFor: time.Hour, AnswerBytes: 1 << 20, Report: 5 * time.Millisecond,
		Waiting: store.SolveRoom{Count: 6, Bytes: 1000}, Kept: store.SolveRoom{Count: 3, Bytes: 1 << 20},
	}), t}
}

func (r replica) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r replica) add(client, problem string) string {
	r.t.Helper()
	id, err := r.Add(r.t.Context(), client, "name", Pack([]byte(problem)), large.Settings{})
	r.must(err)
	return id
}

// start runs the next solve, and returns a function that waits for its end.
func (r replica) start(ctx context.Context) (wait func()) {
	r.t.Helper()
	run, err := r.Next(ctx)
	if r.must(err); run == nil {
		r.t.Fatal("no solve was started")
	}
	ended := make(chan error)
	go func() { ended <- run() }()
	return func() { r.must(<-ended) }
}

func (r replica) expect(id string, state store.SolveState, place int, says string) {
	r.t.Helper()
	solve, err := r.store.Solve(r.t.Context(), id)
	r.must(err)
	record, err := RecordOf(solve)
	if r.must(err); record.Answer != nil {
		record.Fault = record.Answer.Headline()
	}
	if solve.State != state || solve.Place != place || !strings.Contains(record.Fault, says) {
		r.t.Errorf("%s at place %d: %q", solve.State, solve.Place, record.Fault)
	}
}

func TestAnyReplicaShowsAndStopsASolve(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, address string) {
		a, b := open(t, address), open(t, address)
		id := a.add("c", endless)
		wait := b.start(t.Context())
		if run, err := a.Next(t.Context()); run != nil || err != nil {
			t.Fatalf("it was claimed twice, or %v", err)
		}
		for record := (large.Record{}); len(record.Runs) == 0; time.Sleep(time.Millisecond) {
			solve, err := a.store.Solve(t.Context(), id)
			a.must(err)
			record, err = RecordOf(solve)
			a.must(err)
		}
		a.must(a.Cancel(t.Context(), id))
		wait()
		a.expect(id, store.SolveDone, 0, "interrupted")
	})
}

func TestAnEasyProblemPassesAnEndlessOneAndAShutdownLosesNone(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, address string) {
		r := open(t, address)
		life, shutDown := context.WithCancel(t.Context())
		defer shutDown()
		first := r.add("a", endless)
		wait := r.start(life)
		quick := r.add("a", easy)
		r.start(life)()
		r.expect(quick, store.SolveDone, 0, "The objective is 3.")

		r.limits.TryFor = time.Millisecond
		second := r.add("a", endless)
		r.start(life)()
		if run, err := r.Next(life); run != nil || err != nil {
			t.Fatalf("it was given a second short try, or %v", err)
		}
		shutDown()
		wait()
		r.expect(first, store.SolveWaiting, 1, "")
		r.expect(second, store.SolveWaiting, 2, "")

		r.limits.Check = func() error { return errors.New("no memory") }
		r.start(t.Context())()
		r.expect(first, store.SolveDone, 0, "no memory")
	})
}

func TestTheQueueIsFairAndBounded(t *testing.T) {
	storetest.OnBoth(t, func(t *testing.T, address string) {
		r := open(t, address)
		ids := []string{r.add("a", easy), r.add("a", easy), r.add("a", easy)}
		for client, size := range map[string]int{"a": 1, "b": 501} {
			if _, err := r.Add(t.Context(), client, "", make([]byte, size), large.Settings{}); !errors.Is(err, store.ErrSolvesFull) {
				t.Errorf("%s took more than half of the room: %v", client, err)
			}
		}
		other := r.add("b", easy)
		r.expect(ids[2], store.SolveWaiting, 4, "")
		r.must(r.Cancel(t.Context(), ids[0]))
		r.expect(ids[0], store.SolveCancelled, 0, "before it began")
		r.expect(other, store.SolveWaiting, 1, "")

		time.Sleep(2 * time.Millisecond) // so that the cancelled one is the oldest
		r.start(t.Context())()
		r.limits.AnswerBytes = 10
		r.start(t.Context())()
		r.expect(ids[1], store.SolveDone, 0, "larger than the limit")
		_, _, err := r.store.ClaimSolve(t.Context(), true)
		r.must(err)
		r.must(r.store.TidySolves(t.Context(), time.Now().Add(time.Second), time.Time{}, r.limits.Kept))
		r.expect(ids[2], store.SolveLost, 0, "The server stopped")
		if _, err := r.store.Solve(t.Context(), ids[0]); !errors.Is(err, fault.ErrNotFound) {
			t.Errorf("a fourth outcome was kept: %v", err)
		}
		r.limits.KeepFor = -time.Second
		r.must(r.Tidy(t.Context()))
		if _, err := r.store.Solve(t.Context(), other); !errors.Is(err, fault.ErrNotFound) {
			t.Errorf("an old answer was kept: %v", err)
		}
	})
}
