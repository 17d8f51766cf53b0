package mistakes_test

import (
	"fmt"

	"pivotlab/internal/mistakes"
)

func ExampleName() {
	fmt.Println(mistakes.Name("ratio-not-minimum", ""))
	fmt.Println(mistakes.Name("ratio-not-minimum", "largest-ratio"))
	// Output:
	// Smallest ratio not taken
	// Largest ratio taken
}
