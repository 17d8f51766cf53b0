package reduce_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/reduce"
	"pivotlab/solver/internal/sparse"
)

func ExamplePresolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	reduced := reduce.Presolve(context.Background(), sparse.FromProblem(reading.Problem))
	fmt.Println("rows:", len(reading.Problem.Rows), "before,", reduced.Summary().Rows, "after")
	// Output:
	// rows: 3 before, 1 after
}
