package turns

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
)

// line hands out a few places, by rank and then by ticket.
type line struct {
	mutex   sync.Mutex
	free    int
	longest int
	waiting []*waiter // in order
	// held counts each client's places, of which it may have no more than share.
	held  map[string]int
	share int
	// serving is the highest ticket called so far, and issued each client's latest.
	serving int64
	issued  map[string]int64
}

type waiter struct {
	client string
	rank   int
	ticket int64
	called chan error
}

func newLine(places, share, longest int) *line {
	return &line{free: places, longest: longest, held: map[string]int{}, share: share, issued: map[string]int64{}}
}

// ticket follows the client's own latest one, so a client with many waiting delays only itself.
func (l *line) ticket(client string) int64 {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.issued) > 2*l.longest {
		maps.DeleteFunc(l.issued, func(_ string, ticket int64) bool { return ticket <= l.serving })
		if len(l.issued) > l.longest {
			clear(l.issued)
		}
	}
	l.issued[client] = max(l.issued[client], l.serving) + 1
	return l.issued[client]
}

// enter waits for a place. When the line is too long, its last member is turned away.
func (l *line) enter(ctx context.Context, client string, rank int, ticket int64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w := &waiter{client, rank, ticket, make(chan error, 1)}
	l.mutex.Lock()
	at, _ := slices.BinarySearchFunc(l.waiting, w, func(other, w *waiter) int {
		return cmp.Or(cmp.Compare(other.rank, w.rank), cmp.Compare(other.ticket, w.ticket), -1)
	})
	l.waiting = slices.Insert(l.waiting, at, w)
	l.call()
	if len(l.waiting) > l.longest {
		l.waiting[l.longest].called <- ErrBusy
		l.waiting = l.waiting[:l.longest]
	}
	l.mutex.Unlock()
	select {
	case err := <-w.called:
		return err
	case <-ctx.Done():
		l.withdraw(w)
		return ctx.Err()
	}
}

func (l *line) withdraw(w *waiter) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if at := slices.Index(l.waiting, w); at >= 0 {
		l.waiting = slices.Delete(l.waiting, at, at+1)
	} else if <-w.called == nil {
		l.vacate(w.client)
	}
}

func (l *line) leave(client string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.vacate(client)
}

func (l *line) vacate(client string) {
	l.free++
	if l.held[client]--; l.held[client] == 0 {
		delete(l.held, client)
	}
	l.call()
}

func (l *line) call() {
	for l.free > 0 {
		at := slices.IndexFunc(l.waiting, func(w *waiter) bool { return l.held[w.client] < l.share })
		if at < 0 {
			return
		}
		w := l.waiting[at]
		l.waiting = slices.Delete(l.waiting, at, at+1)
		l.free--
		l.held[w.client]++
		l.serving = max(l.serving, w.ticket)
		w.called <- nil
	}
}

func (l *line) length() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return len(l.waiting)
}
