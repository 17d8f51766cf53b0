package tableau_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	result := tableau.Solve(context.Background(), reading.Problem)
	fmt.Println(result.Status, result.Point, result.Duals)
	// Output:
	// optimal [2 6] [0 3/2 1]
}
