package web

import (
	"context"
	"errors"
	"net/http"

	"pivotlab/internal/report"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/lesson"
	"pivotlab/templates"
)

func (s *server) read(ctx context.Context, text string) (reading catalogue.Reading, err error) {
	if len(text) > longestText {
		return reading, errTextTooLong
	}
	err = s.work(ctx, func(context.Context) error {
		reading, err = catalogue.Read(text)
		return err
	})
	return reading, err
}

// editing returns the editor's state for a place's text.
func (s *server) editing(r *http.Request, p place) view.Editing {
	p.step, p.options = 0, p.notation()
	e := view.Editing{Text: p.text, Method: p.method, Carried: map[string]string{}}
	for name, values := range p.values() {
		if name != p.field && name != lesson.MethodKey {
			e.Carried[name] = values[0]
		}
	}
	if len(p.packed) <= longestPacked {
		e.Address = p.editor()
	}
	err := s.work(r.Context(), func(ctx context.Context) error {
		reading, err := s.read(ctx, p.text)
		if err == nil {
			preview(&e, reading)
		}
		return err
	})
	if err != nil {
		s.addFailure(r, &e, err)
		e.Grid.Unfit = "The grid will show the problem as soon as the text can be read."
	}
	return e
}

func preview(e *view.Editing, reading catalogue.Reading) {
	suggested, _ := catalogue.Find(catalogue.Suggest(reading))
	e.Suggested, e.Format, e.Assumptions, e.Grid = suggested.Title, reading.Format, report.Warnings(reading.Warnings), gridOf(reading.Problem)
	if e.Method == suggested.Name {
		e.Method = "" // so that the suggestion follows the text as it changes
	}
	e.Preview, e.Refusal = catalogue.Preview(reading)
}

// addFailure shows an error in the editor, and returns its status.
func (s *server) addFailure(r *http.Request, e *view.Editing, err error) int {
	f := s.noted(r, err)
	e.Fault, e.Refusal = nil, nil
	switch {
	case errors.As(err, &e.Refusal):
	case errors.Is(err, errTextTooLong):
		e.Refusal = &lesson.Refusal{Reason: lesson.Say("#1 The problem can still be solved without the steps.", f.message), TooLarge: true}
	default:
		e.Fault = &view.Fault{Line: f.line, Column: f.column, Message: f.message}
	}
	return f.status
}

func renderEditor(w http.ResponseWriter, r *http.Request, status int, e view.Editing) error {
	const shown = 12
	e.Examples = cardsOf(examples.All())[:shown]
	return render(w, r, status, templates.Editor(e))
}

func (s *server) showEditor(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	if !query.Has("problem") && !query.Has("packed") {
		query.Set("problem", examples.All()[0].Problem)
	}
	p, err := readPlace(stepsPath, query)
	if err != nil {
		return s.showFailedEditor(w, r, p, err)
	}
	return renderEditor(w, r, http.StatusOK, s.editing(r, p))
}

// showFailedEditor says why there is no lesson, with the text still in the editor.
func (s *server) showFailedEditor(w http.ResponseWriter, r *http.Request, p place, err error) error {
	e := s.editing(r, p)
	p.settle(p.method)
	e.Links = p
	return renderEditor(w, r, s.addFailure(r, &e, err), e)
}

// start sends the editor's form on to the lesson's own address.
func (s *server) start(w http.ResponseWriter, r *http.Request) error {
	p, _, err := s.readForm(w, r, true)
	if err == nil && len(p.packed) > longestPacked {
		err = &lesson.Refusal{TooLarge: true, Reason: lesson.Say("A lesson’s address holds its text, and this text is over the limit of #1 kB even when compressed. It can still be solved without the steps.", longestPacked>>10)}
	}
	if err != nil {
		return s.showFailedEditor(w, r, p, err)
	}
	p.options = p.notation()
	if p.method == "" {
		if reading, err := s.read(r.Context(), p.text); err == nil { // the lesson's page shows a fault
			p.method = catalogue.Suggest(reading)
		}
	}
	http.Redirect(w, r, p.address(), http.StatusSeeOther)
	return nil
}

// updateEditor brings the rest of the editor into step with the text, the grid or a file.
func (s *server) updateEditor(w http.ResponseWriter, r *http.Request) error {
	from, change := r.URL.Query().Get("from"), r.URL.Query().Get("change")
	p, opened, err := s.readForm(w, r, from == "file")
	var typed view.Grid
	if err == nil && from == "grid" {
		var text string
		typed = changeGrid(readGrid(r.PostForm), change)
		if text, err = gridText(&typed); err == nil {
			p.setText(text)
		}
	}
	e := s.editing(r, p)
	if opened != nil {
		e.Opened, e.Assumptions = opened.name, report.Warnings(opened.warnings)
	}
	if from == "grid" {
		e.Grid, e.GridOpen = typed, true
	}
	if err != nil {
		e.Preview = nil
		s.addFailure(r, &e, err)
	}
	if wantsPart(w, r) {
		return render(w, r, http.StatusOK, templates.EditorChanges(e, err == nil && from != "text", from != "grid" || change != ""))
	}
	return renderEditor(w, r, http.StatusOK, e)
}
