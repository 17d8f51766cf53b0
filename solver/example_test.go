package solver_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), reading.Problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Objective, "at", result.Point)
	fmt.Println("duals", result.Duals, "proved", result.Proved)
	// Output:
	// optimal 36 at [2 6]
	// duals [0 3/2 1] proved true
}
