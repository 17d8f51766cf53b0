package store

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"pivotlab/internal/fault"
)

// SolveState is how far the solve of an uploaded problem has come.
type SolveState string

// The states.
const (
	SolveWaiting   SolveState = "waiting"
	SolveRunning   SolveState = "running"
	SolveDone      SolveState = "done"
	SolveCancelled SolveState = "cancelled" // before it began
	SolveLost      SolveState = "lost"      // its server stopped without a word
)

// Solve is an uploaded problem. Whoever knows its ID may see it and stop it.
type Solve struct {
	ID    string
	State SolveState
	// Place is 1 for the waiting solve that starts next, and 0 for one that is not waiting.
	Place int
	// Long says that a short try has not been enough.
	Long   bool
	Record []byte
}

// SolveRoom bounds a number of solves, and the bytes that they hold.
type SolveRoom struct{ Count, Bytes int }

// ErrSolvesFull means that there is no room for another solve to wait.
var ErrSolvesFull = errors.New("the queue is full")

// AddSolve queues a file, and returns an ID that cannot be guessed. One client
// may take half of the room, and clients take turns.
func (s *Store) AddSolve(ctx context.Context, client string, file, record []byte, room SolveRoom) (string, error) {
	id, now := rand.Text(), millis(time.Now())
	return id, s.write(ctx, func(t tx) error {
		taken, err := one(t, func(r *[2]SolveRoom) []any { return []any{&r[0].Count, &r[0].Bytes, &r[1].Count, &r[1].Bytes} },
			`SELECT COUNT(*), CAST(COALESCE(SUM(bytes), 0) AS BIGINT),
				COUNT(*) FILTER (WHERE client = $1), CAST(COALESCE(SUM(bytes) FILTER (WHERE client = $1), 0) AS BIGINT)
			FROM large_solves WHERE state IN ('waiting', 'running')`, client)
		if err != nil {
			return err
		}
		everyones, own := taken[0], taken[1]
		if everyones.Count >= room.Count || everyones.Bytes+len(file) > room.Bytes || own.Count >= room.Count/2 || own.Bytes+len(file) > room.Bytes/2 {
			return ErrSolvesFull
		}
		if err := t.exec(`INSERT INTO large_solves (id, state, client, turn, is_long, stopping, added_at, touched_at, bytes, record)
			VALUES ($1, 'waiting', $2, $3, FALSE, FALSE, $4, $4, $5, $6)`, id, client, own.Count, now, len(file), record); err != nil {
			return err
		}
		return t.exec(`INSERT INTO large_files (solve_id, content) VALUES ($1, $2)`, id, file)
	})
}

// Solve returns a solve, or fault.ErrNotFound.
func (s *Store) Solve(ctx context.Context, id string) (Solve, error) {
	return readOne(ctx, s, func(v *Solve) []any { return []any{&v.ID, &v.State, &v.Long, &v.Record, &v.Place} },
		`SELECT id, state, is_long, record, (
			SELECT COUNT(*) FROM large_solves other WHERE own.state = 'waiting' AND other.state = 'waiting'
			AND (other.is_long, other.turn, other.added_at, other.id) <= (own.is_long, own.turn, own.added_at, own.id))
		FROM large_solves own WHERE id = $1`, id)
}

// ClaimSolve marks the next waiting solve as running, and returns it with its
// file. Those that have had no try come first. With none, the ID is empty.
func (s *Store) ClaimSolve(ctx context.Context, takeLong bool) (Solve, []byte, error) {
	for {
		next, err := readOne(ctx, s, func(v *Solve) []any { return []any{&v.ID, &v.Long, &v.Record} },
			`SELECT id, is_long, record FROM large_solves WHERE state = 'waiting' AND is_long <= $1 ORDER BY is_long, turn, added_at, id LIMIT 1`, takeLong)
		if errors.Is(err, fault.ErrNotFound) {
			return Solve{}, nil, nil
		} else if err != nil {
			return Solve{}, nil, err
		}
		var file []byte
		err = s.write(ctx, func(t tx) (err error) {
			err = t.change(fault.ErrNotFound, `UPDATE large_solves SET state = 'running', touched_at = $2 WHERE id = $1 AND state = 'waiting'`, next.ID, millis(time.Now()))
			if err == nil {
				file, err = one(t, single[[]byte], `SELECT content FROM large_files WHERE solve_id = $1`, next.ID)
			}
			return err
		})
		if !errors.Is(err, fault.ErrNotFound) { // or another replica was quicker
			next.State = SolveRunning
			return next, file, err
		}
	}
}

// ReportSolve saves the progress of a running solve, and says whether it should stop.
func (s *Store) ReportSolve(ctx context.Context, id string, record []byte) (stop bool, err error) {
	err = s.write(ctx, func(t tx) error {
		stop, err = one(t, single[bool], `UPDATE large_solves SET record = $2, touched_at = $3 WHERE id = $1 AND state = 'running' RETURNING stopping`, id, record, millis(time.Now()))
		return err
	})
	if errors.Is(err, fault.ErrNotFound) {
		return true, nil
	}
	return stop, err
}

// ReturnSolve puts a running solve back in the queue, to start again.
func (s *Store) ReturnSolve(ctx context.Context, v Solve) error {
	return s.write(ctx, func(t tx) error {
		return t.exec(`UPDATE large_solves SET state = 'waiting', is_long = $2, record = $3, touched_at = $4 WHERE id = $1 AND state = 'running'`,
			v.ID, v.Long, v.Record, millis(time.Now()))
	})
}

// FinishSolve saves the outcome, and drops the file and the oldest outcomes that leave it no room.
func (s *Store) FinishSolve(ctx context.Context, id string, record []byte, kept SolveRoom) error {
	return s.write(ctx, func(t tx) error {
		if err := t.exec(`UPDATE large_solves SET state = 'done', client = '', record = $2, bytes = $3, touched_at = $4 WHERE id = $1`,
			id, record, len(record), millis(time.Now())); err != nil {
			return err
		}
		if err := t.exec(`DELETE FROM large_files WHERE solve_id = $1`, id); err != nil {
			return err
		}
		return t.dropOldSolves(kept)
	})
}

func (t tx) dropOldSolves(kept SolveRoom) error {
	return t.exec(`DELETE FROM large_solves WHERE id IN (SELECT id FROM (
		SELECT id, ROW_NUMBER() OVER newest AS place, SUM(bytes) OVER newest AS total FROM large_solves
		WHERE state NOT IN ('waiting', 'running') WINDOW newest AS (ORDER BY touched_at DESC, id)
	) ended WHERE place > $1 OR total > CAST($2 AS BIGINT))`, kept.Count, kept.Bytes)
}

// StopSolve cancels a waiting solve, and asks a running one to stop at its next report.
func (s *Store) StopSolve(ctx context.Context, id string, kept SolveRoom) error {
	return s.write(ctx, func(t tx) error {
		if err := t.exec(`UPDATE large_solves SET stopping = TRUE WHERE id = $1 AND state IN ('waiting', 'running')`, id); err != nil {
			return err
		}
		return t.endSolves(kept, SolveCancelled, `id = $3 AND state = 'waiting'`, id)
	})
}

// endSolves ends, with no answer, the solves that meet a condition on the argument $3.
func (t tx) endSolves(kept SolveRoom, state SolveState, condition string, argument any) error {
	if err := t.exec(`UPDATE large_solves SET state = $1, client = '', bytes = LENGTH(record), touched_at = $2 WHERE `+condition, string(state), millis(time.Now()), argument); err != nil {
		return err
	}
	if err := t.exec(`DELETE FROM large_files WHERE solve_id IN (SELECT id FROM large_solves WHERE state = $1)`, string(state)); err != nil {
		return err
	}
	return t.dropOldSolves(kept)
}

// TidySolves gives up the running solves that have been silent since one time,
// and drops all that have not changed since another.
func (s *Store) TidySolves(ctx context.Context, silentSince, untouchedSince time.Time, kept SolveRoom) error {
	return s.write(ctx, func(t tx) error {
		if err := t.endSolves(kept, SolveLost, `state = 'running' AND touched_at < $3`, millis(silentSince)); err != nil {
			return err
		}
		return t.exec(`DELETE FROM large_solves WHERE touched_at < $1`, millis(untouchedSince))
	})
}
