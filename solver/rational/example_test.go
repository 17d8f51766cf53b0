package rational_test

import (
	"fmt"
	"log"

	"pivotlab/solver/rational"
)

func ExampleParse() {
	tenth, err := rational.Parse("0.1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tenth, tenth.Add(rational.New(1, 5)), tenth.Inv())
	// Output:
	// 1/10 3/10 10
}
