// Package storetest gives tests an empty database of either kind, and a class to fill it with.
package storetest

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/jackc/pgx/v5"

	"pivotlab/internal/account"
)

// Variable names the PostgreSQL database in which tests may make schemas of their own.
const Variable = "PIVOTLAB_TEST_POSTGRES"

// SQLite returns the path of a database that does not exist yet.
func SQLite(t testing.TB) string { return filepath.Join(t.TempDir(), "pivotlab.db") }

// Postgres returns the address of an empty schema, which is dropped with the test.
func Postgres(t testing.TB) string {
	t.Helper()
	address := os.Getenv(Variable)
	if address == "" && os.Getenv("CI") == "true" {
		t.Fatal("there is no PostgreSQL: " + Variable + " is not set")
	} else if address == "" {
		t.Skip("there is no PostgreSQL: set " + Variable + " to a postgres:// address")
	}
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	run := func(statement string) {
		connection, err := pgx.Connect(context.Background(), address)
		if err == nil {
			defer connection.Close(context.Background())
			_, err = connection.Exec(context.Background(), statement)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	schema := "test_" + account.NewSecret()
	run("CREATE SCHEMA " + schema)
	t.Cleanup(func() { run("DROP SCHEMA " + schema + " CASCADE") })
	query := parsed.Query()
	query.Set("search_path", schema)
	parsed.RawQuery = query.Encode()
	return parsed.String()
}

// OnBoth runs a test on an empty database of each kind.
func OnBoth(t *testing.T, test func(t *testing.T, address string)) {
	t.Helper()
	t.Run("sqlite", func(t *testing.T) { test(t, SQLite(t)) })
	t.Run("postgres", func(t *testing.T) { test(t, Postgres(t)) })
}
