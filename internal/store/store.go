// Package store keeps accounts, courses and homework in SQLite or PostgreSQL.
//
// One SQL serves both: keys are random text, times are Unix milliseconds, and
// arguments are $1, $2 and so on. Permissions are enforced here, below the
// handlers: a method takes the seat of whoever asks, and puts its course in the SQL.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
)

// Store is a database. It may be shared between goroutines.
type Store struct {
	// path is the SQLite file, and is empty for PostgreSQL.
	path    string
	opened  atomic.Pointer[database]
	opening sync.Mutex
	// blank stands in for an SQLite file that does not exist yet, so that reading creates nothing.
	blank *database
}

type database struct {
	readers, writers pool
	// turns queues the writers in order of arrival. SQLite admits one at a time.
	turns chan struct{}
}

// Open connects to a postgres:// address or opens an SQLite file, and brings
// its tables up to date. A missing file is created by the first write.
func Open(ctx context.Context, address string) (*Store, error) {
	s := &Store{}
	if isPostgres(address) {
		db, err := openPostgres(ctx, address)
		s.opened.Store(db)
		return s, err
	}
	if scheme, _, found := strings.Cut(address, "://"); found {
		return nil, fmt.Errorf("a database is the path of an SQLite file or a postgres:// address, not %s://", scheme)
	}
	s.path = address
	if s.Exists() {
		_, err := s.database(ctx, true)
		return s, err
	}
	return s, checkFolder(address)
}

func isPostgres(address string) bool {
	return strings.HasPrefix(address, "postgres://") || strings.HasPrefix(address, "postgresql://")
}

// Exists reports whether there is a database yet. Housekeeping asks first, so that it creates no file.
func (s *Store) Exists() bool {
	if s.opened.Load() != nil {
		return true
	}
	_, err := os.Stat(s.path)
	return err == nil
}

// Ping reports whether the database, if there is one yet, answers.
func (s *Store) Ping(ctx context.Context) error {
	if db := s.opened.Load(); db != nil {
		return db.readers.PingContext(ctx)
	}
	return nil
}

// Close ends the connections.
func (s *Store) Close() error {
	s.opening.Lock()
	defer s.opening.Unlock()
	return errors.Join(s.opened.Load().close(), s.blank.close())
}

func (db *database) close() error {
	if db == nil {
		return nil
	}
	return errors.Join(db.readers.Close(), db.writers.Close())
}

func (s *Store) database(ctx context.Context, create bool) (*database, error) {
	if db := s.opened.Load(); db != nil {
		return db, nil
	}
	s.opening.Lock()
	defer s.opening.Unlock()
	ctx = context.WithoutCancel(ctx) // others are waiting for it too
	var err error
	switch {
	case s.opened.Load() != nil:
	case create || s.Exists():
		var db *database
		db, err = openSQLite(ctx, s.path)
		s.opened.Store(db)
	case s.blank == nil:
		s.blank, err = openBlank(ctx)
		return s.blank, err
	default:
		return s.blank, nil
	}
	return s.opened.Load(), err
}

// read runs queries that all see the same state.
func (s *Store) read(ctx context.Context, queries func(tx) error) error {
	db, err := s.database(ctx, false)
	if err != nil {
		return err
	}
	options := &sql.TxOptions{ReadOnly: true}
	if s.path == "" {
		options.Isolation = sql.LevelRepeatableRead
	}
	return db.readers.transact(ctx, options, queries)
}

// write runs statements as one transaction, which is on disk when it returns.
// PostgreSQL runs several at once, so one that reads before it writes must
// first lock a row by updating it, or rely on a unique key.
func (s *Store) write(ctx context.Context, statements func(tx) error) error {
	db, err := s.database(ctx, true)
	if err != nil {
		return err
	}
	select {
	case db.turns <- struct{}{}:
		defer func() { <-db.turns }()
		return db.writers.transact(ctx, nil, statements)
	case <-ctx.Done():
		return ctx.Err()
	}
}
