package story_test

import (
	"fmt"

	"pivotlab/internal/story"
)

func ExampleFaults() {
	for _, fault := range story.Faults(`version: 1
story: A chair earns {{price}}, and wood is scarce.
parameters: {price: 3..9, wood: 20..40, double: 2 * price}
problem: max {{price}} x + {{double}} y; x + 3 y <= {{wood}}; x, y >= 0
questions: [{id: model, ask: formulation}]
`) {
		fmt.Println(fault.Line, fault.Warning, fault.Message)
	}
	// Output: 5 true Students see the story alone, and it does not give every number that varies. Write these into it: {{wood}}.
}
