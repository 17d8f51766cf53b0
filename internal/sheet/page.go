package sheet

import (
	"context"
	"maps"
	"slices"
	"strings"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/lesson"
)

// Page is a paper as it is shown.
type Page struct {
	Title     string
	Opening   []lesson.Block
	Questions []Question
	// ReadOnly means that there are no controls.
	ReadOnly bool
	// Leftovers are the fields that have no place in the forms, since the exercise or a choice was changed.
	Leftovers []Leftover
}

// Question is one question of a Page.
type Question struct {
	ID     string
	Number int
	Points float64
	// Score is nil unless marks are shown. A page may put an override in its place.
	Score  *float64
	Asked  []lesson.Block
	Groups []Group
	// Notes are about the answer as a whole.
	Notes []Note
	// Working is the worked solution, if it is shown.
	Working []lesson.Block
	// Blank means that nothing is typed or chosen.
	Blank bool
}

// Group is a step or a part of an answer, with what is said about it.
type Group struct {
	*forms.Group
	Notes []Note
	// Focus means that a button has just changed the form here.
	Focus bool
}

// Note is a mistake, a remark or a warning.
type Note struct {
	// Name is that of the mistake, and empty for anything else.
	Name string
	Text lesson.Text
	Lost float64
}

// Leftover is a field without a place.
type Leftover struct{ Name, Value string }

// Form returns the paper to be filled in. Focus is as in Posted, and may be empty.
func (p *Paper) Form(fields Fields, focus string) Page {
	page, left := Page{Title: p.paper.Title, Opening: p.paper.Opening}, maps.Clone(fields)
	for k, q := range p.paper.Questions {
		answer := q.Lay(fields)
		question := Question{ID: q.ID, Number: k + 1, Points: q.Points, Asked: q.Asked, Blank: answer.JSON == nil}
		for _, group := range answer.Groups {
			question.Groups = append(question.Groups, Group{Group: group})
		}
		if isWithin(focus, q.ID) {
			question.focusOn(focus)
		}
		maps.DeleteFunc(left, func(name, _ string) bool { return answer.Used[name] != "" })
		page.Questions = append(page.Questions, question)
	}
	for _, name := range slices.Sorted(maps.Keys(left)) {
		if strings.TrimSpace(left[name]) != "" {
			page.Leftovers = append(page.Leftovers, Leftover{name, left[name]})
		}
	}
	return page
}

// focusOn picks the group that holds a field or, if that has gone, the one with the buttons.
func (q *Question) focusOn(name string) {
	k := slices.IndexFunc(q.Groups, func(g Group) bool { return isWithin(name, g.Name) })
	if k < 0 {
		k = slices.IndexFunc(q.Groups, func(g Group) bool { return len(g.Buttons) > 0 })
	}
	q.Groups[max(k, 0)].Focus = true
}

// Solve adds the worked solutions to a page of this paper.
func (p *Paper) Solve(ctx context.Context, page *Page) {
	for k, q := range p.paper.Questions {
		page.Questions[k].Working = q.Working(ctx)
	}
}
