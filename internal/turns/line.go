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
	// serving is the highest ticket called so far, and issued each client's latest.
	serving int64
	issued  map[string]int64
}

type waiter struct {
	rank   int
	ticket int64
	called chan error
}

func newLine(places, longest int) *line {
	return &line{free: places, longest: longest, issued: map[string]int64{}}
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
func (l *line) enter(ctx context.Context, rank int, ticket int64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w := &waiter{rank, ticket, make(chan error, 1)}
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
		l.free++
		l.call()
	}
}

func (l *line) leave() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.free++
	l.call()
}

func (l *line) call() {
	for ; l.free > 0 && len(l.waiting) > 0; l.free-- {
		l.serving = max(l.serving, l.waiting[0].ticket)
		l.waiting[0].called <- nil
		l.waiting = slices.Delete(l.waiting, 0, 1)
	}
}

func (l *line) length() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return len(l.waiting)
}
