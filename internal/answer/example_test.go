package answer_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/answer"
	"pivotlab/solver"
	"pivotlab/solver/format"
)

func ExampleOf() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), reading.Problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	a := answer.Of(context.Background(), reading.Problem, solver.Options{}, result)
	fmt.Println(a.Status, a.Objective, a.Constraints[1].Dual)
	// Output:
	// optimal 36 3/2
}
