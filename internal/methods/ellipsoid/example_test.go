package ellipsoid_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/ellipsoid"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	trace, err := ellipsoid.Solve(context.Background(), reading.Problem, ellipsoid.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the best centre is %.2f\n", trace.States[len(trace.States)-1].Best)
	fmt.Println("which rounds to", trace.Finish.Solution.Point)
	// Output:
	// the best centre is [2.00 6.00]
	// which rounds to [2 6]
}
