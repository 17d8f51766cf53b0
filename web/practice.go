package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"maps"
	"net/http"
	"strings"

	"pivotlab/internal/report"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
	"pivotlab/templates"
)

// The field "new" asks for other work than the address holds.
const (
	newKey = "new"

	freshProblem   = "fresh"  // one from the generator, of the size given
	similarProblem = "like"   // one like the address's
	changeProblem  = "change" // the start page, filled in
)

const usualSize = "medium"

// practise shows a stage of the work. An action is answered by a redirect to
// the state that it leads to, so that a reload never repeats it.
func (s *server) practise(w http.ResponseWriter, r *http.Request) error {
	p, err := readPlace(view.PracticePath, r.URL.Query())
	p.step, p.projector = 0, false
	wish := p.options[newKey]
	switch isBlank := strings.TrimSpace(p.text) == ""; {
	case err != nil:
	case len(p.text) > longestText:
		err = errTextTooLong
	case wish == changeProblem, wish == "" && isBlank:
		return s.showPracticeStart(w, r, p, nil)
	case isBlank && wish != freshProblem:
		err = failure{status: http.StatusUnprocessableEntity, message: "Type a problem, or ask for one."}
	}
	var (
		reading catalogue.Reading
		screen  *tutor.Screen
		shown   = p
	)
	if err == nil {
		err = s.work(r.Context(), func(ctx context.Context) (err error) {
			if shown, err = withWishedProblem(ctx, p, wish); err != nil {
				return err
			}
			if reading, err = catalogue.Read(shown.text); err == nil {
				screen, err = tutor.Practise(ctx, shown.method, reading.Input, shown.options)
			}
			return err
		})
	}
	if err != nil {
		return s.showPracticeStart(w, r, p, err)
	}
	shown.method, shown.options = screen.Method.Value, maps.Clone(screen.State)
	if wish == "" && p.options[tutor.ActionKey] == "" {
		return render(w, r, http.StatusOK, templates.Practice(practising(shown, screen, reading)))
	}
	maps.Copy(shown.options, screen.Pending)
	http.Redirect(w, r, shown.address(), http.StatusSeeOther)
	return nil
}

// withWishedProblem returns the place with a new problem and no work, if one is wished for.
func withWishedProblem(ctx context.Context, p place, wish string) (place, error) {
	var (
		text string
		err  error
	)
	switch seed := cmp.Or(p.options["seed"], rand.Text()); wish {
	case freshProblem:
		p.method = cmp.Or(p.method, tutor.Methods()[0].Value)
		text, err = tutor.Fresh(ctx, p.method, cmp.Or(p.options["size"], usualSize), seed)
	case similarProblem:
		var reading catalogue.Reading
		if reading, err = catalogue.Read(p.text); err == nil {
			text, err = tutor.Another(ctx, p.method, reading.Input, seed)
		}
	default:
		return p, nil
	}
	p.setText(text)
	p.options = practiceSettings(p)
	return p, err
}

// practiceSettings returns the options that outlast a problem.
func practiceSettings(p place) lesson.Options {
	settings := p.notation()
	if name := tutor.StartingRule().Name; p.options[name] != "" {
		settings[name] = p.options[name]
	}
	return settings
}

func practising(p place, screen *tutor.Screen, reading catalogue.Reading) view.Practising {
	bare := p
	bare.options = practiceSettings(p)
	wishing := func(wish string) string { return bare.Href(lesson.Link{Set: map[string]string{newKey: wish}}) }
	statement := catalogue.Statement(reading)
	if reading.Structure != nil && !screen.Tableaux {
		statement, _ = catalogue.Preview(reading) // a table that can be practised is not refused
	}
	return view.Practising{
		Setting: view.Setting{Decimals: p.decimals, Links: p}, Screen: screen,
		Statement: statement, Assumptions: report.Warnings(reading.Warnings),
		Another: wishing(similarProblem), Change: wishing(changeProblem), Worked: bare.at(stepsPath), Chapter: learnReturn(p.from),
	}
}

// showPracticeStart shows the start page with what was chosen and typed, and why it could not be followed if err is not nil.
func (s *server) showPracticeStart(w http.ResponseWriter, r *http.Request, p place, err error) error {
	size := cmp.Or(p.options["size"], usualSize)
	p.options = practiceSettings(p)
	c := view.PracticeChoice{
		Text: p.text, Method: p.method, Size: size, Start: p.options[tutor.StartingRule().Name], Notation: p.options["notation"],
		Carried: p.notation(), Links: p,
	}
	delete(c.Carried, "notation")
	if err == nil {
		return render(w, r, http.StatusOK, templates.PracticeStart(c))
	}
	f := s.noted(r, err)
	if c.Fault = lesson.TextOf(f.message); f.line > 0 {
		c.Fault = lesson.Say("Line #1, column #2: #3", f.line, f.column, f.message)
	}
	if refusal, ok := errors.AsType[*lesson.Refusal](err); ok {
		c.Fault, c.Offers = refusal.Reason, refusal.Offers
		delete(c.Carried, refusal.Option)
	}
	return render(w, r, f.status, templates.PracticeStart(c))
}
