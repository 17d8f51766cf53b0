package graphical_test

import (
	"fmt"
	"log"

	"pivotlab/internal/methods/graphical"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	trace := graphical.Solve(reading.Problem)
	fmt.Println("the best of", len(trace.Region.Corners), "corners is", trace.Solution.Point)
	// Output:
	// the best of 5 corners is [2 6]
}
