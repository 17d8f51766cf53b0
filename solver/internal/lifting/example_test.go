package lifting_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/lifting"
	"pivotlab/solver/lp"
)

func ExampleFactor() {
	reading, err := format.Parse("max x + y; 3x + y = 1; x + 3y = 2")
	if err != nil {
		log.Fatal(err)
	}
	rows := reading.Problem.Rows
	system, err := lifting.Factor(context.Background(), [][]lp.Term{rows[0].Terms, rows[1].Terms}, 2)
	if err != nil {
		log.Fatal(err)
	}
	x, err := system.Solve(context.Background(), []big.Int{*big.NewInt(1), *big.NewInt(2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(&x.Num[0], &x.Num[1], "over", x.Den)
	// Output:
	// 1 5 over 8
}
