package queue_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"pivotlab/internal/large"
	"pivotlab/internal/queue"
	"pivotlab/internal/store"
)

func ExampleQueue() {
	ctx, folder := context.Background(), must(os.MkdirTemp("", "queue"))
	defer os.RemoveAll(folder)
	db := must(store.Open(ctx, filepath.Join(folder, "pivotlab.db")))
	defer db.Close()
	room := store.SolveRoom{Count: 10, Bytes: 1 << 20}
	q := queue.New(db, queue.Limits{Running: 1, RunFor: time.Minute, Waiting: room, Kept: room, AnswerBytes: 1 << 20, Report: time.Second})

	id := must(q.Add(ctx, "192.0.2.7", "plant.txt", queue.Pack([]byte("max x; x <= 3")), large.Settings{}))
	run := must(q.Next(ctx)) // on any replica
	err := run()
	fmt.Println(must(queue.RecordOf(must(db.Solve(ctx, id)))).Answer.Status, err)
	// Output: optimal <nil>
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
