package geometry_test

import (
	"fmt"
	"log"

	"pivotlab/internal/methods/geometry"
	"pivotlab/solver/format"
)

func ExampleFeasible() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	for _, corner := range geometry.Feasible(reading.Problem).Vertices() {
		fmt.Println(corner.Point)
	}
	// Output:
	// [0 0]
	// [0 6]
	// [2 6]
	// [4 0]
	// [4 3]
}
