package lesson_test

import (
	"fmt"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func ExampleSay() {
	text := lesson.Say("#1 leaves, at $#2 = #3$.", lesson.Name("s3"), lesson.Name("x1"), rational.New(7, 2))
	fmt.Println(text)
	fmt.Println(text.Plain(true))
	// Output:
	// s3 leaves, at x1 = 7/2.
	// s3 leaves, at x1 = 3.5.
}
