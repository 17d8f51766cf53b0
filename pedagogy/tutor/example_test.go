package tutor_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
)

// Each call takes the state of the last screen, with the action of one of its buttons.
func ExamplePractise() {
	reading, err := catalogue.Read("max 3x + 2y; x + y <= 4; x <= 3; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	state := lesson.Options{}
	for _, action := range []string{"", "auto", "optimal"} {
		state[tutor.ActionKey] = action
		screen, err := tutor.Practise(context.Background(), "primal", reading.Input, state)
		if err != nil {
			log.Fatal(err)
		}
		for _, remark := range screen.Remarks {
			fmt.Print(remark.Heading, ". ")
		}
		fmt.Println(screen.Title)
		state = screen.State
	}
	// Output:
	// Write the first tableau
	// Done for you. Does a variable enter?
	// Stopping too early. Does a variable enter?
}
