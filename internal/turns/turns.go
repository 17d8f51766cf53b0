// Package turns shares the processor between computations whose cost cannot be
// known beforehand, so that the cheap ones get through beside the heavy ones.
//
// A computation starts in one of the quick places. If it is still going after
// one turn it is a long one: the next time that it asks its context for Err, it
// gives up its place and pauses until one of the few slow places is free, and so
// again after every turn. A computation falls back a rank each time that its count
// of turns doubles, and within a rank the clients take turns.
package turns

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"sync"
	"sync/atomic"
	"time"
)

// ErrBusy means that too many computations are waiting already.
var ErrBusy = errors.New("too many computations are waiting")

// Limits size a Scheduler.
type Limits struct {
	// Quick and Slow are how many new and how many long computations run at once.
	Quick, Slow int
	// Spare is how many quick places one client must leave to the others, in case its computations are slow to give way.
	Spare int
	// Waiting is how many may wait to start, and Long how many long ones may be under way.
	Waiting, Long int
	// Turn is how long a computation runs before it gives way.
	Turn time.Duration
	// Check, if it is set, is asked before each turn of a long computation. An error ends that computation.
	Check func() error
}

// Scheduler may be shared between goroutines.
type Scheduler struct {
	limits      Limits
	quick, slow *line
	long        atomic.Int64
}

// New returns a scheduler. It has no goroutine of its own.
func New(limits Limits) *Scheduler {
	return &Scheduler{
		limits: limits,
		quick:  newLine(limits.Quick, limits.Quick-limits.Spare, limits.Waiting),
		slow:   newLine(limits.Slow, limits.Slow, limits.Long),
	}
}

// NewLine returns a scheduler that pauses nothing: it runs a few computations at a time, and clients take turns to start.
func NewLine(places, waiting int) *Scheduler {
	return New(Limits{Quick: places, Waiting: waiting, Turn: math.MaxInt64})
}

// Load counts the computations that are waiting to start, and the long ones.
func (s *Scheduler) Load() (waiting, long int) { return s.quick.length(), int(s.long.Load()) }

type clientKey struct{}

// For names the client whose turn the context's computations wait for. Those with no name share one.
func For(ctx context.Context, client string) context.Context {
	return context.WithValue(ctx, clientKey{}, client)
}

// Do runs compute when the client's turn comes. compute should ask its context
// for Err often, and hold no database transaction when it does. If the scheduler
// has ended it, the error is ErrBusy or that of Check, whatever compute returns.
func (s *Scheduler) Do(ctx context.Context, compute func(context.Context) error) error {
	if outer, ok := ctx.Value(s).(*job); ok && outer.Context.Err() == nil {
		return compute(ctx) // it has a place already
	}
	client, _ := ctx.Value(clientKey{}).(string)
	if err := s.quick.enter(ctx, client, 0, s.quick.ticket(client)); err != nil {
		return err
	}
	j := &job{scheduler: s, client: client, leave: func() { s.quick.leave(client) }}
	j.Context, j.cancel = context.WithCancel(context.WithValue(ctx, s, j))
	j.timer = time.AfterFunc(s.limits.Turn, func() { j.due.Store(true) })
	defer j.finish()
	err := compute(j)
	if refusal := j.refusal.Load(); refusal != nil {
		return *refusal
	}
	return err
}

// job is the context of one computation.
type job struct {
	context.Context
	cancel    context.CancelFunc
	scheduler *Scheduler
	client    string
	due       atomic.Bool // its turn is over
	refusal   atomic.Pointer[error]

	// mutex is held through a pause, so that all the computation's goroutines stop.
	mutex  sync.Mutex
	turns  uint
	ticket int64
	timer  *time.Timer
	leave  func() // gives up the place that it holds
}

// Err pauses the computation if its turn is over.
func (j *job) Err() error {
	if j.due.Load() {
		j.giveWay()
	}
	return j.Context.Err()
}

func (j *job) giveWay() {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if !j.due.Load() || j.Context.Err() != nil {
		return
	}
	j.leave()
	j.leave = func() {}
	if err := j.nextTurn(); err != nil && j.Context.Err() == nil {
		j.refusal.Store(&err)
		j.cancel()
	}
}

// loanTurns is how long a long computation keeps its place without giving way.
const loanTurns = 25

func (j *job) nextTurn() error {
	s := j.scheduler
	if j.turns++; j.turns == 1 {
		if j.ticket = s.slow.ticket(j.client); s.long.Add(1) > int64(s.limits.Long) {
			return ErrBusy
		}
	}
	if err := s.slow.enter(j.Context, j.client, bits.Len(j.turns), j.ticket); err != nil {
		return err
	}
	// The place is only lent, in case the computation is waiting for a lock that a paused one holds.
	leave := sync.OnceFunc(func() { s.slow.leave(j.client) })
	loan := time.AfterFunc(loanTurns*s.limits.Turn, leave)
	j.leave = func() {
		loan.Stop()
		leave()
	}
	j.due.Store(false)
	j.timer.Reset(s.limits.Turn)
	if s.limits.Check != nil {
		return s.limits.Check()
	}
	return nil
}

func (j *job) finish() {
	j.cancel()
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.timer.Stop()
	j.leave()
	if j.turns > 0 {
		j.scheduler.long.Add(-1)
	}
}
