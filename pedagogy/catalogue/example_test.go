package catalogue_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/catalogue"
)

func ExampleTeach() {
	reading, err := catalogue.Read("max 3x + 2y; x + y <= 4; x <= 3; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	l, err := catalogue.Teach(context.Background(), "primal", reading.Input, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range l.Steps {
		if !step.Minor {
			fmt.Println(step.Title)
		}
	}
	fmt.Println(l.Solution.Status, l.Solution.Point)
	// Output:
	// The problem
	// Turn the constraints into equations
	// The first tableau
	// Pivot: x replaces s2
	// Pivot: y replaces s1
	// The tableau is optimal
	// The optimum
	// Proof: no point does better
	// optimal [3 1]
}
