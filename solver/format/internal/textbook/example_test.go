package textbook_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/format/internal/textbook"
)

func ExampleRead() {
	p, err := textbook.Read(`Minimise Z = 3x₁ + 5x₂
s.t. need: x₁ + 2x₂ ≥ 4
x₁, x₂ ≥ 0`, new(source.Log))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.VariableNames(), p.Costs(), p.Rows[0].Dense(2), p.Rows[0].Bounds.RHS())
	// Output:
	// [x1 x2] [3 5] [1 2] 4
}
