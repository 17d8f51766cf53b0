package turns_test

import (
	"context"
	"fmt"
	"time"

	"pivotlab/internal/turns"
)

func ExampleScheduler_Do() {
	scheduler := turns.New(turns.Limits{Quick: 2, Slow: 1, Waiting: 100, Long: 10, Turn: 40 * time.Millisecond})
	sum := 0
	err := scheduler.Do(turns.For(context.Background(), "192.0.2.7"), func(ctx context.Context) error {
		for k := 1; k <= 100 && ctx.Err() == nil; k++ { // Err is where a long computation pauses
			sum += k
		}
		return ctx.Err()
	})
	fmt.Println(sum, err)
	// Output: 5050 <nil>
}
