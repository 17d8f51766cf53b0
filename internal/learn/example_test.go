package learn_test

import (
	"fmt"

	"pivotlab/internal/learn"
)

func ExampleChapters() {
	chapter := learn.Chapters()[learn.Index("pivot")]
	exhibit, _ := chapter.Exhibit("leaving")
	fmt.Printf("%s: %s, from the %s lesson\n", chapter.Title, exhibit.Caption, exhibit.Method)
	// Output: A pivot: The ratio test, from the primal lesson
}
