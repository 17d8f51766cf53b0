package cholesky_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/internal/sparse/cholesky"
)

func ExampleNewPlan() {
	ctx := context.Background()
	// The lower triangle of the matrix with the rows (2, 1) and (1, 3).
	lower := sparse.Matrix{Rows: 2, Columns: 2, Start: []int32{0, 2, 3}, Index: []int32{0, 1, 1}, Value: []float64{2, 1, 3}}
	plan, err := cholesky.NewPlan(ctx, &lower, 2)
	if err != nil {
		log.Fatal(err)
	}
	factor, err := plan.Analyse(ctx)
	if err != nil {
		log.Fatal(err)
	}
	if err := factor.Factorise(ctx, &lower, 1e-12); err != nil {
		log.Fatal(err)
	}
	x := []float64{4, 7}
	factor.Solve(x)
	fmt.Printf("%.3f\n", x)
	// Output:
	// [1.000 2.000]
}
