package transport_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse(`min 4x11 + x12 + 2x21 + 3x22
		x11 + x12 = 30
		x21 + x22 = 20
		x11 + x21 = 25
		x12 + x22 = 25
		x11, x12, x21, x22 >= 0`)
	if err != nil {
		log.Fatal(err)
	}
	table, err := transport.Recognise(reading.Problem)
	if err != nil {
		log.Fatal(err)
	}
	trace, err := transport.Solve(context.Background(), table, transport.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("ship", trace.Solution.Point, "at a cost of", reading.Problem.Value(trace.Solution.Point))
	// Output:
	// ship [5 25 20 0] at a cost of 85
}
