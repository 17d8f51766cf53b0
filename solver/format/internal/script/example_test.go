package script_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format/internal/script"
	"pivotlab/solver/format/internal/source"
)

func ExampleReadSciPy() {
	p, err := script.ReadSciPy(`linprog([3, 5], A_ub=[[-1, -2]], b_ub=[-4])`, new(source.Log))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.VariableNames(), p.Costs(), p.Rows[0].Dense(2), p.Rows[0].Bounds.RHS())
	// Output:
	// [x1 x2] [3 5] [-1 -2] -4
}
