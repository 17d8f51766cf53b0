package notation_test

import (
	"fmt"

	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/simplex"
)

func ExampleFrom() {
	reading, _ := format.Parse("max 3x + 2y; x + y <= 4; x, y >= 0")
	t := simplex.SlackSetup(reading.Problem, simplex.Names{}).Tableau
	for _, layout := range []string{"tableau", "dictionary"} {
		style, _ := notation.From(lesson.Options{"notation": layout})
		fmt.Println(lesson.Say("A variable helps if it has a #1 #2 in the #3.", style.Improving(t), style.Words().Entry, style.ObjectiveRow(t)))
	}
	// Output:
	// A variable helps if it has a negative entry in the z row.
	// A variable helps if it has a positive coefficient in the z line.
}
