package examples_test

import (
	"fmt"

	"pivotlab/pedagogy/examples"
)

func ExampleAll() {
	first := examples.All()[0]
	fmt.Printf("%s (%s): %s\n", first.Title, first.Method, first.Shows)
	// Output: A workshop (primal): Three pivots along the edge of the region, from the origin to the best corner.
}
