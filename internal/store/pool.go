package store

import (
	"context"
	"database/sql"
	"sync"
)

// pool is a set of connections.
type pool struct {
	*sql.DB
	// prepared holds a *sql.Stmt by its text. It is nil where the driver keeps its own, as pgx does.
	// SQLite takes longer to read most of our statements than to run them.
	prepared *sync.Map
}

func (p pool) transact(ctx context.Context, options *sql.TxOptions, body func(tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	var fresh []string
	// Preparing needs a connection, and the transaction may hold the only one.
	defer func() { p.prepare(ctx, fresh) }()
	// The transaction ends here and not behind our back: a cancelled context fails its next statement.
	t, err := p.BeginTx(context.WithoutCancel(ctx), options)
	if err != nil {
		return err
	}
	defer t.Rollback() //nolint:errcheck // it fails only after a commit, or with the connection
	if err := body(tx{ctx, t, p.prepared, &fresh}); err != nil {
		return err
	}
	return t.Commit()
}

func (p pool) prepare(ctx context.Context, texts []string) {
	for _, text := range texts {
		if _, known := p.prepared.Load(text); known {
			continue
		}
		if statement, err := p.PrepareContext(ctx, text); err == nil { // it runs unprepared otherwise
			if _, beaten := p.prepared.LoadOrStore(text, statement); beaten {
				statement.Close()
			}
		}
	}
}

// statement returns a text's prepared form, if it has one yet.
func (t tx) statement(text string) *sql.Stmt {
	if t.prepared == nil {
		return nil
	}
	if known, ok := t.prepared.Load(text); ok {
		return t.sql.StmtContext(t.ctx, known.(*sql.Stmt))
	}
	*t.fresh = append(*t.fresh, text)
	return nil
}

func (t tx) send(text string, args []any) (sql.Result, error) {
	if statement := t.statement(text); statement != nil {
		return statement.ExecContext(t.ctx, args...)
	}
	return t.sql.ExecContext(t.ctx, text, args...)
}

func (t tx) ask(text string, args []any) (*sql.Rows, error) {
	if statement := t.statement(text); statement != nil {
		return statement.QueryContext(t.ctx, args...)
	}
	return t.sql.QueryContext(t.ctx, text, args...)
}
