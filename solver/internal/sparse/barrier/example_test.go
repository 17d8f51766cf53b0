package barrier_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/internal/sparse/barrier"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	result, err := barrier.Solve(context.Background(), sparse.FromProblem(reading.Problem), barrier.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.3f\n", result.Status, result.Point)
	// Output:
	// optimal [2.000 6.000]
}
