package cutting_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/solver/rational"
)

func ExampleSolve() {
	order := cutting.Order{Roll: rational.Int(10), Items: []cutting.Item{
		{Width: rational.Int(3), Demand: rational.Int(8)},
		{Width: rational.Int(4), Demand: rational.Int(4)},
	}}
	rounds, err := cutting.Solve(context.Background(), order)
	if err != nil {
		log.Fatal(err)
	}
	for _, round := range rounds {
		fmt.Println(round.Rolls, "rolls from", round.Patterns)
	}
	// Output:
	// 14/3 rolls from [[3 0] [0 2]]
	// 4 rolls from [[3 0] [0 2] [2 1]]
}
