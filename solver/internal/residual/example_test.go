package residual_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/residual"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

func ExampleMeasure() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	claim := sparse.Result{Status: lp.Optimal, Point: []float64{2, 6}, Duals: []float64{0, -1.5, -1}} // the model minimises
	model := sparse.FromProblem(reading.Problem)
	fmt.Println(residual.Measure(model, &claim).Worst())
	claim.Point[0] = 3
	fmt.Println(residual.Measure(model, &claim).Primal > 0)
	// Output:
	// 0
	// true
}
