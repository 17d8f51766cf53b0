package large_test

import (
	"context"
	"fmt"

	"pivotlab/internal/large"
)

func ExampleStudy() {
	study := large.NewStudy("plant.txt", []byte("max 3x + 5y; x <= 4; 2y <= 12; 3x + 2y <= 18"), large.Settings{})
	study.Run(context.Background())
	record := study.Record()
	fmt.Printf("%+v %s at %s\n", record.Size, record.Answer.Status, record.Runs[0].Objective)
	// Output: {Rows:3 Variables:2 Nonzeros:4 Integers:0} optimal at 36
}
