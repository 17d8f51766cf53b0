// Package queue solves uploaded problems a few at a time. The files, their
// progress and their answers are in the database, so any replica can take one,
// show it and stop it. Everything in it is bounded.
package queue

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"time"

	"pivotlab/internal/large"
	"pivotlab/internal/store"
)

// Limits bound a queue.
type Limits struct {
	// Running is how many solves one replica runs for up to RunFor. While they
	// do, one more may run for TryFor, so that an easy problem need not wait.
	Running        int
	RunFor, TryFor time.Duration
	// Waiting counts the running solves too. Kept is the room for answers, which stay for KeepFor.
	Waiting, Kept store.SolveRoom
	KeepFor       time.Duration
	// AnswerBytes bounds one answer, compressed.
	AnswerBytes int
	// Report is how often a solve saves its progress, and learns whether to stop.
	Report time.Duration
	// Check, if it is set, is asked as often. Its error ends the solve, and is shown.
	Check func() error
}

// Queue is one replica's part of the queue. It may be shared between goroutines.
type Queue struct {
	store  *store.Store
	limits Limits
	// These hold a token for each solve under way.
	running, trying chan struct{}
}

// New returns a queue. Nothing is solved until Next is called.
func New(db *store.Store, limits Limits) *Queue {
	return &Queue{db, limits, make(chan struct{}, limits.Running), make(chan struct{}, 1)}
}

// Pack gzips a file, unless it is gzipped already. The readers take either.
func Pack(file []byte) []byte {
	if bytes.HasPrefix(file, []byte("\x1f\x8b")) {
		return file
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // the level is valid
	_, _ = packer.Write(file)                                 // a buffer does not fail
	_ = packer.Close()
	return packed.Bytes()
}

// Add takes a file, and returns its id or store.ErrSolvesFull.
func (q *Queue) Add(ctx context.Context, client, name string, file []byte, settings large.Settings) (string, error) {
	record, err := large.Record{Name: name, Settings: settings}.Encode()
	if err != nil {
		return "", err
	}
	return q.store.AddSolve(ctx, client, file, record, q.limits.Waiting)
}

// Cancel stops a solve. One that is waiting gives up its place at once.
func (q *Queue) Cancel(ctx context.Context, id string) error {
	return q.store.StopSolve(ctx, id, q.limits.Kept)
}

// RecordOf returns what is known of a solve.
func RecordOf(solve store.Solve) (large.Record, error) {
	record, err := large.Decode(solve.Record)
	switch {
	case err != nil:
		return record, fmt.Errorf("a large solve's record: %w", err)
	case solve.State == store.SolveCancelled:
		return record.Failed("The solve was cancelled before it began."), nil
	case solve.State == store.SolveLost:
		return record.Failed("The server stopped during the solve. Please send the file again."), nil
	}
	return record, nil
}

// Tidy drops the old answers, and gives up the solves whose server has died.
// They are not tried again, since one of them may be what killed it.
func (q *Queue) Tidy(ctx context.Context) error {
	const silence = time.Minute
	return q.store.TidySolves(ctx, time.Now().Add(-silence), time.Now().Add(-q.limits.KeepFor), q.limits.Kept)
}
