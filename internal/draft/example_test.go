package draft_test

import (
	"context"
	"fmt"

	"pivotlab/internal/draft"
)

func ExampleDraft_Edit() {
	ctx := context.Background()
	d := draft.FromLesson(ctx, "max 3x + 2y; x + y <= 4; x, y >= 0", "graphical", nil)
	d.Edit(ctx, "add dual-problem")
	fmt.Print(d.YAML())
	// Output:
	// version: 1
	// problem: |-
	//   max 3x + 2y; x + y <= 4; x, y >= 0
	// questions:
	//   - {id: corners, ask: vertices, points: 6}
	//   - {id: best, ask: solution, points: 4}
	//   - {id: dual, ask: dual-problem, points: 4}
}
