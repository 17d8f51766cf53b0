package roster_test

import (
	"fmt"

	"pivotlab/internal/course/roster"
)

func ExampleRead() {
	rows := [][]string{{"Group", "Student ID"}, {"A", "s001"}, {"B", "S001"}}
	reading := roster.Read(rows, roster.Guess(rows))
	fmt.Println(reading.Students[0].StudentID, reading.Skipped)
	// Output: s001 [Line 3: The id “S001” is already on line 2.]
}
