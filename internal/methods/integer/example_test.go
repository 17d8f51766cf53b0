package integer_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/integer"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")
	if err != nil {
		log.Fatal(err)
	}
	result, err := integer.Solve(context.Background(), reading.Problem, integer.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, reading.Problem.Value(result.Point), "at", result.Point)
	// Output:
	// optimal 40 at [0 5]
}
