package exercise_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/exercise"
)

func Example() {
	e, err := exercise.Parse(`
version: 1
story: A chair earns {{price}} euros.
seed: week 3
parameters: {price: 20..40 by 5}
problem: |
  maximize {{price}} chairs + 30 tables
  chairs + 2 tables <= 8
  3 chairs + 2 tables <= 12
  chairs, tables >= 0
questions:
  - {id: best, ask: solution, points: 4}
`)
	if err != nil {
		log.Fatal(err)
	}
	for _, student := range []string{"s001", "s002"} {
		v, err := e.Variant(context.Background(), student)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(student, v.Story)
	}
	// Output:
	// s001 A chair earns 20 euros.
	// s002 A chair earns 35 euros.
}
