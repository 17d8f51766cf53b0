package sheet

import (
	"fmt"
	"slices"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/lesson"
)

// Doubt is something missing or unreadable, which a student would want to know
// before handing in. It is told from what was typed, and never from the key.
type Doubt struct {
	// Question is an id.
	Question string
	Text     string
}

// Review marks what is missing or unreadable in a Form, and lists it.
func (page *Page) Review() []Doubt {
	var doubts []Doubt
	for _, q := range page.Questions {
		if q.Blank {
			doubts = append(doubts, Doubt{q.ID, fmt.Sprintf("Question %d is not answered.", q.Number)})
			continue
		}
		for k := range q.Groups {
			g, place := &q.Groups[k], fmt.Sprint("Question ", q.Number)
			if g.Title != nil {
				place += ", “" + g.Title.String() + "”"
			}
			for _, text := range g.review() {
				g.Notes, doubts = append(g.Notes, Note{Text: lesson.TextOf(text)}), append(doubts, Doubt{q.ID, place + ". " + text})
			}
		}
	}
	return doubts
}

func (g Group) isBlank() bool {
	return !slices.ContainsFunc(g.Slots, func(s *forms.Slot) bool { return s.Value != "" })
}

func isDoubtful(s *forms.Slot) bool { return s.Fault != "" || s.Needed && s.Value == "" }

func (g Group) review() (sentences []string) {
	const mostFaults = 3
	switch {
	case g.Spare || !slices.ContainsFunc(g.Slots, isDoubtful):
		return nil
	case g.isBlank() && g.Title != nil:
		return []string{"Nothing is filled in."}
	}
	var empty []*forms.Slot
	for _, s := range g.Slots {
		switch s.Invalid = isDoubtful(s); {
		case s.Fault != "" && len(sentences) < mostFaults:
			sentences = append(sentences, fmt.Sprintf("Look again at %s: %s.", s.Label, s.Fault))
		case s.Invalid && s.Value == "" && s.IsChoice:
			sentences = append(sentences, fmt.Sprintf("Nothing is chosen for %s.", s.Label))
		case s.Invalid && s.Value == "":
			empty = append(empty, s)
		}
	}
	switch {
	case len(empty) == 1:
		sentences = append(sentences, fmt.Sprintf("The box for %s is empty.", empty[0].Label))
	case len(empty) > 1:
		sentences = append(sentences, fmt.Sprintf("%d boxes are empty. Type 0 where a number is zero.", len(empty)))
	}
	return sentences
}
