package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
	_ "modernc.org/sqlite" // the driver "sqlite"
)

//go:embed migrations/*.sql
var migrations embed.FS

// postgresConnections is the most that one replica opens. Writers may take half.
const postgresConnections = 16

func openPostgres(ctx context.Context, address string) (*database, error) {
	config, err := pgx.ParseConfig(address)
	if err != nil {
		return nil, fmt.Errorf("the database's address cannot be read: %w", err)
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = 10 * time.Second
	}
	connections := stdlib.OpenDB(*config)
	connections.SetMaxOpenConns(postgresConnections)
	connections.SetMaxIdleConns(postgresConnections)
	connections.SetConnMaxIdleTime(5 * time.Minute)
	db := &database{pool{DB: connections}, pool{DB: connections}, make(chan struct{}, postgresConnections/2)}
	// Replicas that start together take turns to migrate.
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 300))
	if err == nil {
		err = connections.PingContext(ctx)
	}
	if err == nil {
		err = migrate(ctx, connections, goose.DialectPostgres, goose.WithSessionLocker(locker))
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the PostgreSQL database %q cannot be used: %w", config.Database, err), db.close())
	}
	return db, nil
}

func openSQLite(ctx context.Context, path string) (*database, error) {
	db, err := connectSQLite(path)
	if err == nil {
		err = checkOurs(ctx, db.readers.DB) // the writers would change the file as they connect
	}
	if err == nil {
		err = migrate(ctx, db.writers.DB, goose.DialectSQLite3)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the database %s cannot be used: %w", path, err), db.close())
	}
	return db, nil
}

// checkOurs keeps a mistyped path from adding our tables to another program's file.
func checkOurs(ctx context.Context, db *sql.DB) error {
	var foreign bool
	err := db.QueryRowContext(ctx, `SELECT COUNT(*) > 0 AND NOT EXISTS (SELECT 1 FROM pragma_table_info('migrations') WHERE name = 'version_id') FROM sqlite_schema`).Scan(&foreign)
	if foreign {
		return errors.New("it holds another program's tables, and none of Pivotlab's")
	}
	return err
}

func connectSQLite(path string) (*database, error) {
	// SQLite would make the file readable by every user of the machine. Closing
	// a file drops the process's locks on it, so one that exists is left alone.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_RDWR, 0o600)
	if err == nil {
		err = file.Close()
	}
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	// synchronous(full) makes a commit outlast a power cut, and secure_delete overwrites what is deleted.
	writers, err := sql.Open("sqlite", sqliteAddress(path, "journal_mode(wal)", "synchronous(full)", "foreign_keys(on)", "secure_delete(on)")+"&_txlock=immediate")
	if err != nil {
		return nil, err
	}
	readers, err := sql.Open("sqlite", sqliteAddress(path, "query_only(on)"))
	if err != nil {
		return nil, err
	}
	writers.SetMaxOpenConns(1)
	readers.SetMaxOpenConns(4 * runtime.GOMAXPROCS(0))
	readers.SetMaxIdleConns(4 * runtime.GOMAXPROCS(0))
	return &database{pool{readers, &sync.Map{}}, pool{writers, &sync.Map{}}, make(chan struct{}, 1)}, nil
}

func sqliteAddress(path string, pragmas ...string) string {
	escaped := strings.NewReplacer("%", "%25", "?", "%3F", "#", "%23").Replace(filepath.ToSlash(filepath.Clean(path)))
	return "file:" + escaped + "?" + url.Values{"_pragma": append([]string{"busy_timeout(10000)"}, pragmas...)}.Encode()
}

func openBlank(ctx context.Context) (*database, error) {
	connections, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	connections.SetMaxOpenConns(1) // each connection would have a database of its own
	if err := migrate(ctx, connections, goose.DialectSQLite3); err != nil {
		return nil, errors.Join(err, connections.Close())
	}
	return &database{readers: pool{DB: connections}, writers: pool{DB: connections}}, nil
}

// checkFolder finds a wrong path at the start, and not at the first write.
func checkFolder(path string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("the database %s cannot be made: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

func migrate(ctx context.Context, db *sql.DB, dialect goose.Dialect, options ...goose.ProviderOption) error {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(dialect, db, files, append(options, goose.WithTableName("migrations"), goose.WithDisableGlobalRegistry(true))...)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	current, known, err := provider.GetVersions(ctx)
	if err == nil && current > known {
		return fmt.Errorf("a newer release of Pivotlab wrote it (its tables are at version %d, and this release knows %d)", current, known)
	}
	return err
}
