package algebraic_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format/internal/algebraic"
	"pivotlab/solver/format/internal/source"
)

func ExampleReadCPLEX() {
	p, err := algebraic.ReadCPLEX(`Minimize
 cost: 3 x + 5 y
Subject To
 need: x + 2 y >= 4
End`, new(source.Log))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.VariableNames(), p.Costs(), p.Rows[0].Dense(2), p.Rows[0].Bounds.RHS())
	// Output:
	// [x y] [3 5] [1 2] 4
}
