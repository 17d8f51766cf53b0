package presolve_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/presolve"
)

func ExampleRun() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	trace, err := presolve.Run(context.Background(), reading.Problem)
	if err != nil {
		log.Fatal(err)
	}
	for _, reduction := range trace.Reductions[:2] {
		fmt.Println(reduction.Kind, reading.Problem.Rows[reduction.Row].Name)
	}
	// Output:
	// singleton row c1
	// singleton row c2
}
