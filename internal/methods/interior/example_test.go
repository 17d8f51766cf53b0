package interior_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/interior"
	"pivotlab/solver/format"
	"pivotlab/solver/rational"
)

func ExamplePrimalDual() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	gamma, theta, size := rational.New(1, 10), rational.New(9, 10), rational.Int(10)
	trace, err := interior.PrimalDual(context.Background(), interior.NewForm(reading.Problem), interior.Settings{}, gamma, theta, size)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the iterates reach %.2f\n", trace.Model.Point(trace.Last().X))
	fmt.Println("which rounds to", trace.Finish.Solution.Point)
	// Output:
	// the iterates reach [2.00 6.00]
	// which rounds to [2 6]
}
