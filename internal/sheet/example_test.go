package sheet_test

import (
	"context"
	"fmt"
	"log"
	"net/url"

	"pivotlab/internal/sheet"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

func Example() {
	e, err := exercise.Parse(`{version: 1, problem: "max 3x; x <= 4; x >= 0", questions: [{id: best, ask: solution}]}`)
	if err != nil {
		log.Fatal(err)
	}
	grader, err := grade.New(context.Background(), e)
	if err != nil {
		log.Fatal(err)
	}
	paper, err := sheet.Open(context.Background(), grader, "s001")
	if err != nil {
		log.Fatal(err)
	}
	posted := sheet.Read(url.Values{"answer.best.status": {"optimal"}, "answer.best.values.x": {"4"}})
	page := paper.Form(posted.Fields, "")
	for _, doubt := range page.Review() {
		fmt.Println(doubt.Text)
	}
	// Output: Question 1. The box for “Optimal value” is empty.
}
