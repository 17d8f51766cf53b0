package decompose_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/decompose"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3a + 2b + 4c + d; a + b + c + d <= 5; a + 2b <= 4; a <= 2b; 2c + d <= 4; c <= d + 2; a, b, c, d >= 0")
	if err != nil {
		log.Fatal(err)
	}
	split := decompose.SplitByRows(reading.Problem, []int{0}) // only the first row is shared
	trace, err := decompose.Solve(context.Background(), split)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(split.Blocks), "blocks:", reading.Problem.Value(trace.Solution.Point), "at", trace.Solution.Point)
	// Output:
	// 2 blocks: 16 at [2 1 2 0]
}
