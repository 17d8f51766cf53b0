package branch_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/branch"
	"pivotlab/solver/internal/floating"
	"pivotlab/solver/internal/sparse"
)

func ExampleSolve() {
	reading, err := format.Parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	model := sparse.FromProblem(reading.Problem)
	root := floating.Solve(context.Background(), model, floating.Options{})
	whole, err := branch.Solve(context.Background(), model, []int{0, 1}, root.Result, branch.Options{NodeLimit: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("relaxed %.2f, whole %.2f\n", root.Point, whole.Point)
	// Output:
	// relaxed [2.25 3.75], whole [0.00 5.00]
}
