package course_test

import (
	"fmt"
	"time"

	"pivotlab/internal/course"
)

func ExampleAssignment_Penalty() {
	due := time.Date(2027, time.March, 1, 23, 59, 0, 0, time.UTC)
	a := course.Assignment{Terms: course.Terms{Due: due, LateDays: 3, LatePenalty: 10}}
	for _, late := range []time.Duration{30 * time.Second, time.Hour, 25 * time.Hour} {
		fmt.Printf("%v late: %d%%\n", late, a.Penalty(course.Extension{}, due.Add(late)))
	}
	// Output:
	// 30s late: 0%
	// 1h0m0s late: 10%
	// 25h0m0s late: 20%
}
