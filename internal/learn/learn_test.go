package learn

import (
	"regexp"
	"testing"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
)

func TestEveryChapterHasExhibitsAndOneKindOfPractice(t *testing.T) {
	word := regexp.MustCompile(`^[a-z-]+$`) // so that it can stand in an address and an id
	for k, c := range Chapters() {
		ids := map[string]bool{}
		for _, part := range c.Parts {
			if e, ok := part.(Exhibit); ok {
				if ids[e.ID] || !word.MatchString(e.ID) {
					t.Errorf("%s: the id %q is taken or unfit", c.Slug, e.ID)
				}
				ids[e.ID] = true
			}
		}
		if Index(c.Slug) != k || !word.MatchString(c.Slug) || len(ids) < 2 || (c.Practice.Exercise == "") == (c.Practice.Tutored == nil) {
			t.Errorf("%s lacks a slug of its own, two exhibits, or just one kind of practice", c.Slug)
		}
	}
}

func TestExercisesHaveNoFault(t *testing.T) {
	for _, c := range Chapters() {
		if c.Practice.Exercise == "" {
			continue
		}
		e, err := exercise.Parse(c.Practice.Exercise)
		if err != nil {
			t.Fatalf("%s: %v", c.Slug, err)
		}
		if report, err := grade.Check(t.Context(), e, []string{"s001"}); err != nil || len(report.Faults) > 0 {
			t.Errorf("%s: %v, %+v", c.Slug, err, report.Faults)
		}
	}
}

func TestTheTutorTakesEachProblemToItsProof(t *testing.T) {
	const mostPresses = 100
	w := witness{T: t}
	for _, c := range Chapters() {
		for _, task := range c.Practice.Tutored {
			screen, in := &tutor.Screen{State: lesson.Options{}}, lesson.Input{Problem: w.model(task.Problem).Problem}
			for presses := 0; !screen.Finished; presses++ {
				screen.State[tutor.ActionKey] = lastButton(screen)
				var err error
				if screen, err = tutor.Practise(t.Context(), task.Method, in, screen.State); err != nil || presses == mostPresses {
					t.Fatalf("%s, after %d presses: %v", c.Slug, presses, err)
				}
			}
		}
	}
}

// lastButton returns the action of the button that helps most: a hint, or at last the move itself.
func lastButton(screen *tutor.Screen) string {
	if len(screen.Buttons) == 0 {
		return ""
	}
	row := screen.Buttons[len(screen.Buttons)-1].Buttons
	return row[len(row)-1].Action
}
