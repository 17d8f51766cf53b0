package floating_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/floating"
	"pivotlab/solver/internal/sparse"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	found := floating.Solve(context.Background(), sparse.FromProblem(reading.Problem), floating.Options{})
	fmt.Printf("%s %.3f trusted: %t\n", found.Status, found.Point, found.Trusted())
	// Output:
	// optimal [2.000 6.000] trusted: true
}
