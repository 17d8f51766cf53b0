package certify_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/certify"
	"pivotlab/solver/internal/floating"
	"pivotlab/solver/internal/sparse"
)

func ExampleSolve() {
	reading, err := format.Parse("max x + y; 3x + y <= 1; x + 3y <= 2; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	hint := floating.Solve(context.Background(), sparse.FromProblem(reading.Problem), floating.Options{})
	exact, err := certify.Solve(context.Background(), reading.Problem, hint.Result, func(string, int) {})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Status, exact.Objective, exact.Point)
	// Output:
	// optimal 3/4 [1/8 5/8]
}
