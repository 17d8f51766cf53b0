package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Backup writes a consistent copy of an SQLite database, which may be in use, to a new file.
// It upgrades nothing, so a new release can make the copy that the old one would go back to.
func Backup(ctx context.Context, path, target string) (err error) {
	if isPostgres(path) {
		return errors.New("only an SQLite database can be backed up in this way; use pg_dump for PostgreSQL")
	}
	if _, err := os.Stat(path); err != nil {
		return fmt.Errorf("there is no database to back up: %w", err)
	}
	if _, err := os.Lstat(target); err == nil {
		return fmt.Errorf("%s exists already, and a backup replaces nothing", target)
	}
	// The copy gets its name only when it is whole.
	partial, err := os.CreateTemp(filepath.Dir(target), filepath.Base(target)+".partial-*")
	if err != nil {
		return fmt.Errorf("the backup cannot be written: %w", err)
	}
	defer func() {
		if err != nil {
			_, _ = partial.Close(), os.Remove(partial.Name()) // err says more
		}
	}()
	db, err := sql.Open("sqlite", sqliteAddress(path))
	if err != nil {
		return err
	}
	defer db.Close()
	if _, err := db.ExecContext(ctx, `VACUUM INTO $1`, partial.Name()); err != nil {
		return fmt.Errorf("%s could not be copied: %w", path, err)
	}
	if err := errors.Join(partial.Sync(), partial.Close()); err != nil {
		return err
	}
	return os.Rename(partial.Name(), target)
}
