package lu_test

import (
	"fmt"

	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/internal/sparse/lu"
)

func ExampleFactors() {
	// The columns are (2, 1) and (1, 3).
	a := sparse.Matrix{Rows: 2, Columns: 2, Start: []int32{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{2, 1, 1, 3}}
	factors := lu.New(&a)
	factors.Factor([]int32{0, 1})
	v := lu.NewVector(2)
	v.Set([]float64{4, 7})
	factors.Forward(v)
	fmt.Printf("%.3f\n", v.Value[:2])
	// Output:
	// [1.000 2.000]
}
