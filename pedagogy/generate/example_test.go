package generate_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/generate"
	"pivotlab/solver/format"
)

func ExampleProblem() {
	order := generate.Order{Variables: 2, Rows: 2, Pivots: 2, Denominator: 4}
	p, err := generate.Problem(context.Background(), order, "week 3")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(format.Text(p))
	// Output:
	// maximize 6 x1 + 9 x2
	// subject to
	//   x2 <= 24
	//   3 x1 - 4 x2 <= 7
	//   x1, x2 >= 0
}
