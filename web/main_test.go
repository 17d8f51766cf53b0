package web

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// newSite returns a server that closes with the test. Unless told otherwise, it has an SQLite file of its own.
func newSite(t testing.TB, c Config) *server {
	t.Helper()
	if c.Database == "" {
		c.Database = filepath.Join(t.TempDir(), "pivotlab.db")
	}
	s, err := newServer(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func TestMain(m *testing.M) {
	if database := os.Getenv(childVariable); database != "" {
		os.Exit(serveAsChild(database))
	}
	folder, err := os.MkdirTemp("", "pivotlab")
	if err != nil {
		panic(err)
	}
	shared, err := newServer(context.Background(), Config{Database: filepath.Join(folder, "site.db")})
	if err != nil {
		panic(err)
	}
	site = shared
	code := m.Run()
	stopBrowser()
	if err := errors.Join(shared.close(), os.RemoveAll(folder)); err != nil {
		panic(err)
	}
	os.Exit(code)
}
