package revised_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/revised"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

func ExampleRun() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	trace, err := revised.Run(context.Background(), lp.Standardize(reading.Problem).Problem, revised.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, iteration := range trace.Iterations {
		fmt.Println("prices", iteration.Prices.Result)
	}
	// Output:
	// prices [0 0 0]
	// prices [0 5/2 0]
	// prices [0 3/2 1]
}
