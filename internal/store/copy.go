package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/account"
)

// Copied is what CopyTo did.
type Copied struct {
	// Rows counts by table.
	Rows map[string]int
	// Notes tell of accounts that had to change.
	Notes []string
}

// CopyTo adds all that lasts in an SQLite database to another database, in one transaction.
// Keys are random, so the target may have courses of its own. Accounts are never merged: one
// whose username is taken gets another, and where the target has an administrator, those that arrive are instructors.
func (s *Store) CopyTo(ctx context.Context, target *Store) (Copied, error) {
	switch {
	case s.path == "":
		return Copied{}, errors.New("only an SQLite database can be copied from; use pg_dump between PostgreSQL databases")
	case !s.Exists():
		return Copied{}, fmt.Errorf("there is no database at %s", s.path)
	}
	c := copying{Copied: Copied{Rows: map[string]int{}}}
	err := s.read(ctx, func(from tx) error {
		// In the order of their making, a table comes after those it refers to.
		tables, err := all(from, single[string], `SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY rowid`)
		if err != nil {
			return err
		}
		return target.write(ctx, func(to tx) error {
			c.from, c.to = from, to
			if c.administrators, err = one(to, single[int], administrators); err != nil {
				return err
			}
			for _, table := range slices.DeleteFunc(tables, isPassing) {
				if err := c.table(table); err != nil {
					return fmt.Errorf("nothing was copied: in the table %s, %w", table, err)
				}
			}
			return nil
		})
	})
	return c.Copied, err
}

// isPassing reports whether a table holds only what belongs to its own database, or soon lapses.
func isPassing(table string) bool {
	return table == "migrations" || table == "tries" || strings.HasPrefix(table, "sqlite_") || strings.HasPrefix(table, "large_")
}

type copying struct {
	Copied
	from, to tx
	// administrators counts those that the target had.
	administrators int
}

func (c *copying) table(table string) error {
	rows, err := c.from.sql.QueryContext(c.from.ctx, `SELECT * FROM `+table)
	if err != nil {
		return err
	}
	defer rows.Close()
	columns, err := rows.ColumnTypes()
	if err != nil {
		return err
	}
	values := make([]any, len(columns))
	var (
		names, places []string
		into          []any
	)
	for k, column := range columns {
		names, places, into = append(names, column.Name()), append(places, "$"+strconv.Itoa(k+1)), append(into, &values[k])
	}
	insert := `INSERT INTO ` + table + ` (` + strings.Join(names, ", ") + `) VALUES (` + strings.Join(places, ", ") + `) ON CONFLICT DO NOTHING`
	clash := errors.New("the target holds one of these rows already: it has been copied there before, or has the same learning platform registered")
	if table == "lti_keys" {
		clash = nil // a site has one signing key, and platforms fetch it
	}
	for rows.Next() {
		if err := rows.Scan(into...); err != nil {
			return err
		}
		for k, column := range columns {
			if number, ok := values[k].(int64); ok && column.DatabaseTypeName() == "BOOLEAN" {
				values[k] = number != 0
			}
		}
		if table == "users" {
			if err := c.adapt(&values[slices.Index(names, "login")], &values[slices.Index(names, "rank")]); err != nil {
				return err
			}
		}
		if err := c.to.change(clash, insert, values...); err != nil {
			return err
		}
		c.Rows[table]++
	}
	return rows.Err()
}

// adapt fits an account to a target that has accounts of its own.
func (c *copying) adapt(login, rank *any) error {
	wanted, named := (*login).(string)
	const holders = `SELECT COUNT(*) FROM users WHERE login = $1`
	for k := 1; named; k++ {
		there, err := one(c.to, single[int], holders, *login)
		here := 0
		if err == nil && k > 1 {
			here, err = one(c.from, single[int], holders, *login)
		}
		if err != nil {
			return err
		}
		if there+here == 0 {
			break
		}
		*login = wanted + "." + strconv.Itoa(k+1)
	}
	if named && *login != wanted {
		c.Notes = append(c.Notes, fmt.Sprintf("The username %s is taken there, so that account is now %s.", wanted, *login))
	}
	if *rank == string(account.Administrator) && c.administrators > 0 {
		*rank = string(account.Instructor)
		c.Notes = append(c.Notes, fmt.Sprintf("The site has an administrator, so %v is an instructor there.", *login))
	}
	return nil
}
