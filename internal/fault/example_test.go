package fault_test

import (
	"errors"
	"fmt"

	"pivotlab/internal/fault"
)

func ExampleNew() {
	err := fmt.Errorf("handing in: %w", fault.New(fault.Conflict, "You have used all %d attempts.", 3))
	if refusal, ok := errors.AsType[*fault.Error](err); ok {
		fmt.Println(refusal.Message)
	}
	// Output: You have used all 3 attempts.
}
