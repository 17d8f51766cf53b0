package web

import (
	"context"
	"errors"
	"maps"
	"net/url"
	"strconv"

	"pivotlab/internal/learn"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
)

// exhibitKey names the exhibit that an address's step and options belong to. The others stand at their first steps.
const exhibitKey = "show"

// exhibitPlace is an exhibit's state, as a chapter's address holds it. It is a view.Linker.
type exhibitPlace struct {
	chapter, id string
	step        int
	chosen      lesson.Options
}

// exhibit returns the step of an exhibit that the query asks for.
func (s *server) exhibit(ctx context.Context, chapter string, e learn.Exhibit, query url.Values) (*view.LearnExhibit, error) {
	at := exhibitPlace{chapter: chapter, id: e.ID, chosen: lesson.Options{}}
	if query.Get(exhibitKey) == e.ID {
		at.step, _ = strconv.Atoi(query.Get(lesson.StepKey)) // what is not a number is the first step
		for _, name := range e.Adjustable {
			if query.Get(name) != "" {
				at.chosen[name] = query.Get(name)
			}
		}
	}
	p := newPlace(e.Problem, e.Method, e.With(at.chosen))
	t, err := s.teach(ctx, &p)
	if refusal, ok := errors.AsType[*lesson.Refusal](err); ok && len(at.chosen) > 0 {
		shown, err := s.exhibit(ctx, chapter, e, nil)
		if err == nil {
			shown.Notice = refusal.Reason
		}
		return shown, err
	}
	if err != nil {
		return nil, err
	}
	first, last, err := e.Stretch(t.Lesson)
	if err != nil {
		return nil, err
	}
	steps := last - first + 1
	at.step = min(max(at.step, 1), steps)
	p.step = first + at.step
	step := t.Steps[p.step-1]
	shown := &view.LearnExhibit{
		ID: e.ID, Caption: e.Caption, Step: at.step, Steps: steps, Title: step.Title, Blocks: e.Blocks(step), Notice: t.Notice,
		Address: at.address(at.step, nil), Workbench: p.leaving(chapter, e.ID).address(), Links: at,
	}
	if at.step > 1 {
		shown.Back = at.address(at.step-1, nil)
	}
	if at.step < steps {
		shown.Next = at.address(at.step+1, nil)
	}
	for _, offer := range e.Offers {
		isCurrent := maps.Equal(e.With(offer.Set), e.With(at.chosen))
		shown.Offers = append(shown.Offers, view.LearnOffer{Label: offer.Label, Href: at.address(at.step, offer.Set), Current: isCurrent})
	}
	return shown, nil
}

func (p exhibitPlace) address(step int, set map[string]string) string {
	p.step = step
	_, values := p.Form()
	for name, value := range set {
		values.Set(name, value)
	}
	return learnPath + "/" + p.chapter + "?" + values.Encode() + "#" + p.id
}

// Form implements view.Linker.
func (p exhibitPlace) Form() (string, url.Values) {
	values := url.Values{exhibitKey: {p.id}, lesson.StepKey: {strconv.Itoa(p.step)}}
	for name, value := range p.chosen {
		values.Set(name, value)
	}
	return learnPath + "/" + p.chapter + "#" + p.id, values
}

// Href implements view.Linker. In a chapter, a picture's marks lead nowhere.
func (exhibitPlace) Href(lesson.Link) string { return "" }

// Change implements view.Linker. In a chapter, a table's entries lead nowhere.
func (exhibitPlace) Change(lesson.Link) string { return "" }
