package network_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/network"
	"pivotlab/solver/format"
)

func ExampleSolve() {
	reading, err := format.Parse(`min ab + bc + 3ac
		ab + ac = 5
		bc - ab = 0
		-bc - ac = -5
		ab <= 3
		ab, bc, ac >= 0`)
	if err != nil {
		log.Fatal(err)
	}
	graph, err := network.Recognise(reading.Problem)
	if err != nil {
		log.Fatal(err)
	}
	trace, err := network.Solve(context.Background(), graph, network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reading.Problem.VariableNames(), "carry", trace.Solution.Point)
	// Output:
	// [ab bc ac] carry [3 3 2]
}
