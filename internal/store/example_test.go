package store_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"pivotlab/internal/store"
)

func ExampleOpen() {
	folder, err := os.MkdirTemp("", "pivotlab")
	if err != nil {
		log.Panic(err)
	}
	defer os.RemoveAll(folder)
	ctx := context.Background()
	s, err := store.Open(ctx, filepath.Join(folder, "pivotlab.db"))
	if err != nil {
		log.Panic(err)
	}
	defer s.Close()
	fmt.Println("a file before the first write:", s.Exists())
	_, err = s.Appoint(ctx, "root")
	fmt.Println("and after it:", s.Exists(), err)
	// Output:
	// a file before the first write: false
	// and after it: true <nil>
}
