// Package rolls narrates column generation on a cutting-stock order.
package rolls

import (
	"context"
	"fmt"
	"strings"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

const example = `roll 20
width  quantity
9      30
7      45
5      40
`

// Method is the catalogue's entry.
func Method() lesson.Method {
	return lesson.Method{
		Name: "cutting-stock", Title: "Cutting stock", Family: tell.Family, OwnLimits: true,
		Summary: "Cuts an order from the fewest rolls, inventing each pattern only when it pays.",
		Teach:   teach,
	}
}

// story is a run being told.
type story struct {
	tell.Script
	in     lesson.Input
	order  cutting.Order
	rounds []cutting.Round
}

func teach(ctx context.Context, in lesson.Input, _ lesson.Options) (*lesson.Lesson, error) {
	order, given := in.Structure.(cutting.Order)
	if !given {
		return nil, &lesson.Refusal{
			Reason: lesson.Say("Cutting stock makes up its own variables, so it starts from an order list and not from a finished problem. Give the width of a roll, as in “roll 20”, and then a line for each width with the number of pieces wanted."),
			Offers: lesson.Links{{Label: lesson.Say("See an order list"), Method: "cutting-stock", Problem: example}, tell.General(in.Problem)},
		}
	}
	rounds, err := cutting.Solve(ctx, order)
	if err != nil {
		return nil, err
	}
	s := &story{in: in, order: order, rounds: rounds}
	last := rounds[len(rounds)-1]
	s.Problem, s.Solution, s.Iterations, s.Part = last.Master, last.Solution, s.iterations, narrate.SetUp
	s.orderStep()
	s.plainStep()
	s.Part = "New patterns"
	for k := range rounds {
		s.masterStep(k)
		s.knapsackStep(k)
		s.patternStep(k)
	}
	s.Part = narrate.Answer
	s.boundStep(last)
	s.roundingSteps(last)
	return &s.Lesson, nil
}

// iterations gives each round's mix in the variables of the last master.
func (s *story) iterations() (iterations []lesson.Iteration) {
	master := s.rounds[len(s.rounds)-1].Master
	for k, r := range s.rounds {
		x := make([]rational.Number, len(master.Variables))
		copy(x, r.Solution.Point)
		iteration := tell.Iteration(master, 0, x)
		iteration.Extra = map[string]string{"bound": r.Bound().String(), "prices": strings.Join(narrate.Strings(r.Solution.Duals), ",")}
		if k > 0 {
			iteration.Entering = master.Variables[len(r.Patterns)-1].Name
			iteration.Extra["pattern"] = strings.ReplaceAll(strings.Trim(fmt.Sprint(r.Patterns[len(r.Patterns)-1]), "[]"), " ", ",")
		}
		iterations = append(iterations, iteration)
	}
	return iterations
}

func patternKey(k int) string { return fmt.Sprint("pattern-", k) }

func patternName(k int) lesson.Name { return lesson.Name(fmt.Sprint("P", k+1)) }

// roll is pattern k, with how many are cut to it if that is known.
func roll(k int, pattern cutting.Pattern, count *rational.Number) diagram.Roll {
	r := diagram.Roll{Pattern: pattern, Name: diagram.Name(string(patternName(k))), Key: patternKey(k)}
	if count != nil {
		r.Count = "× " + diagram.Number(*count)
	}
	return r
}

// pieces writes a pattern as "2 × 9 + 1 × 7".
func (s *story) pieces(pattern cutting.Pattern) lesson.Math {
	var terms []lesson.Math
	for i, count := range pattern {
		if count > 0 {
			terms = append(terms, lesson.M("#1 × #2", count, s.order.Items[i].Width))
		}
	}
	return lesson.Joined(terms, "+")
}

// draw shows the last rolls, if there are too many for one picture.
func (s *story) draw(rolls []diagram.Roll, note string) lesson.Picture {
	var caption lesson.Text
	if extra := len(rolls) - diagram.MostRolls; extra > 0 {
		rolls, caption = rolls[extra:], lesson.Say("Only the last #1 patterns are drawn.", diagram.MostRolls)
	}
	picture := diagram.Rolls(s.order, rolls)
	words := seq.Map(rolls, func(r diagram.Roll) string {
		return strings.TrimSpace(lesson.Say("#1 cuts #2 and wastes #3 #4", r.Name, s.pieces(r.Pattern), s.order.Waste(r.Pattern), r.Count).String())
	})
	picture.Note, picture.Description = note, note+". "+strings.Join(words, "; ")+"."
	return lesson.Picture{Scene: picture, Caption: caption}
}

// mix lists a round's patterns with their numbers of rolls. Of many it keeps those in use.
func mix(r cutting.Round, inUseOnly bool) (rolls []diagram.Roll, shown []int) {
	const mostWithIdle = 7
	for k, pattern := range r.Patterns {
		if count := r.Solution.Point[k]; !count.IsZero() || !inUseOnly && len(r.Patterns) <= mostWithIdle {
			rolls, shown = append(rolls, roll(k, pattern, &count)), append(shown, k)
		}
	}
	return rolls, shown
}

// Preview shows how an order list was understood.
func Preview(order cutting.Order) []lesson.Block {
	s := &story{order: order}
	return tell.Blocks(lesson.Paragraph(lesson.Say("Rolls of width #1, to be cut into:", order.Roll)), s.itemTable("The order", s.ordered()), s.draw(s.plainRolls(), "Each width on a roll of its own"))
}

// rollCount writes "1 roll" or "7/2 rolls".
func rollCount(count rational.Number) lesson.Text {
	if count.IsOne() {
		return lesson.Say("1 roll")
	}
	return lesson.Say("#1 rolls", count)
}
