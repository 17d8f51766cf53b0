package mps_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format/internal/mps"
	"pivotlab/solver/format/internal/source"
)

func ExampleRead() {
	p, err := mps.Read(`NAME SMALL
ROWS
 N cost
 G need
COLUMNS
 x cost 3 need 1
 y cost 5 need 2
RHS
 rhs need 4
ENDATA`, new(source.Log))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.VariableNames(), p.Costs(), p.Rows[0].Dense(2), p.Rows[0].Bounds.RHS())
	// Output:
	// [x y] [3 5] [1 2] 4
}
