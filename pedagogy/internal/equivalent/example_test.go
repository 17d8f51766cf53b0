package equivalent_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/internal/equivalent"
	"pivotlab/solver/format"
)

func ExampleCompare() {
	want, err := format.Parse("max 3x + 5y; x + 2y <= 4; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"max 3x + 5y; 2x + 4y <= 8; x, y >= 0", "max 3x + 5y; x + 2y <= 5; x, y >= 0"} {
		got, err := format.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(equivalent.Compare(context.Background(), want.Problem, got.Problem, equivalent.Options{}).None())
	}
	// Output:
	// true
	// false
}
