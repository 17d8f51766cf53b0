package grade_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

func Example() {
	e, err := exercise.Parse(`
version: 1
problem: "max 3 x1 + 5 x2; x1 <= 4; 2 x2 <= 12; 3 x1 + 2 x2 <= 18; x1, x2 >= 0"
questions:
  - {id: best, ask: solution, points: 4}
  - {id: prices, ask: dual-solution, points: 2}
`)
	if err != nil {
		log.Fatal(err)
	}
	grader, err := grade.New(context.Background(), e)
	if err != nil {
		log.Fatal(err)
	}
	submission, err := grade.ReadSubmission(`
student: s001
answers:
  best: {status: optimal, objective: -36, values: {x1: 2, x2: 6}}
  prices: {values: [0, 1.5, 1]}
`)
	if err != nil {
		log.Fatal(err)
	}
	result, err := grader.Grade(context.Background(), submission)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Score, "of", result.MaxScore)
	for _, q := range result.Questions {
		fmt.Println(q.ID, q.Mistakes, q.Feedback)
	}
	// Output:
	// 5 of 6
	// best [wrong-objective] The optimal value is z = 36, not −36. You have reported −z. (−1)
	// prices [] Right.
}
