package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"pivotlab/internal/fault"
)

// tx is a transaction with its context.
type tx struct {
	ctx      context.Context
	sql      *sql.Tx
	prepared *sync.Map
	// fresh gathers the statements that are not among the prepared yet.
	fresh *[]string
}

func (t tx) exec(statement string, args ...any) error {
	_, err := t.send(statement, args)
	return err
}

// change runs a statement, and returns otherwise if it touched no row.
func (t tx) change(otherwise error, statement string, args ...any) error {
	result, err := t.send(statement, args)
	if err != nil {
		return err
	}
	if rows, err := result.RowsAffected(); err != nil || rows > 0 {
		return err
	}
	return otherwise
}

// all returns a value for each row. fields says where a row's columns go.
func all[T any](t tx, fields func(*T) []any, query string, args ...any) ([]T, error) {
	rows, err := t.ask(query, args)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var values []T
	for rows.Next() {
		var value T
		if err := rows.Scan(fields(&value)...); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, rows.Err()
}

// one returns the first row, or fault.ErrNotFound.
func one[T any](t tx, fields func(*T) []any, query string, args ...any) (value T, err error) {
	values, err := all(t, fields, query, args...)
	switch {
	case err != nil:
		return value, err
	case len(values) == 0:
		return value, fault.ErrNotFound
	}
	return values[0], nil
}

// single is the fields of a row with one column.
func single[T any](value *T) []any { return []any{value} }

// readAll is all in a transaction of its own.
func readAll[T any](ctx context.Context, s *Store, fields func(*T) []any, query string, args ...any) (values []T, err error) {
	err = s.read(ctx, func(t tx) error {
		values, err = all(t, fields, query, args...)
		return err
	})
	return values, err
}

// readOne is one in a transaction of its own.
func readOne[T any](ctx context.Context, s *Store, fields func(*T) []any, query string, args ...any) (value T, err error) {
	err = s.read(ctx, func(t tx) error {
		value, err = one(t, fields, query, args...)
		return err
	})
	return value, err
}

// millis is a time as it is stored. The zero time is 0.
func millis(t time.Time) int64 {
	if t.IsZero() {
		return 0
	}
	return t.UnixMilli()
}

// asTime scans what millis wrote.
type asTime struct{ into *time.Time }

func (a asTime) Scan(value any) error {
	var n sql.NullInt64
	err := n.Scan(value)
	if *a.into = (time.Time{}); n.Int64 != 0 {
		*a.into = time.UnixMilli(n.Int64).UTC()
	}
	return err
}

// asJSON stores a value as JSON, and scans it back into a pointer.
type asJSON struct{ value any }

func (a asJSON) Value() (driver.Value, error) {
	text, err := json.Marshal(a.value)
	return string(text), err
}

func (a asJSON) Scan(value any) error {
	switch text := value.(type) {
	case nil:
		return nil
	case string:
		return json.Unmarshal([]byte(text), a.value)
	case []byte:
		return json.Unmarshal(text, a.value)
	}
	return fmt.Errorf("a %T is not JSON", value)
}
