package sensitivity_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func ExampleBasis_Range() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	_, basis, err := sensitivity.Solve(context.Background(), lp.Dualize(reading.Problem).Primal)
	if err != nil {
		log.Fatal(err)
	}
	costOfX := sensitivity.Direction{OfCosts: true, Rates: []rational.Number{rational.Int(1), rational.Int(0)}}
	change := basis.Range(costOfX)
	fmt.Println("the cost of x may change by", change.Lower.Value, "to", change.Upper.Value)
	// Output:
	// the cost of x may change by -3 to 9/2
}
