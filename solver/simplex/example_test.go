package simplex_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

func ExamplePrimal() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	standard := lp.Standardize(reading.Problem)
	trace, err := simplex.Primal(context.Background(), standard.Problem, simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, event := range trace.Events {
		if row, column, ok := event.Pivot(); ok {
			t := event.Before
			fmt.Println(t.Column(column).Name, "enters,", t.Column(t.Basic(row)).Name, "leaves:", event.After.Point())
		}
	}
	fmt.Println(trace.Solution.Status)
	// Output:
	// y enters, s2 leaves: [0 6]
	// x enters, s3 leaves: [2 6]
	// optimal
}

func ExampleTableau_Pivot() {
	reading, err := format.Parse("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	t := simplex.SlackSetup(lp.Standardize(reading.Problem).Problem, simplex.Names{}).Tableau
	for len(t.Improving()) > 0 {
		entering := t.Improving()[0]
		t = t.Pivot(t.Blocking(entering)[0], entering)
		fmt.Println(t.Point())
	}
	// Output:
	// [4 0]
	// [4 3]
	// [2 6]
}
