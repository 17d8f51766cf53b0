package lp_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func ExampleCheck() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	claim := lp.Solution{
		Status: lp.Optimal,
		Point:  []rational.Number{rational.Int(2), rational.Int(6)},
		Duals:  []rational.Number{rational.Int(0), rational.New(3, 2), rational.Int(1)},
	}
	fmt.Println("(2, 6) is proved:", lp.Check(reading.Problem, claim) == nil)
	claim.Point = []rational.Number{rational.Int(4), rational.Int(3)}
	fmt.Println("(4, 3) is proved:", lp.Check(reading.Problem, claim) == nil)
	// Output:
	// (2, 6) is proved: true
	// (4, 3) is proved: false
}
