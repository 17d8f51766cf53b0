package web

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/draft"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/exercise"
	"pivotlab/templates"
)

const buildPath = "/build"

func (s *server) addBuilder(r chi.Router) {
	r.Get(buildPath, s.handle(s.startBuilder))
	r.Post(buildPath, s.handle(s.updateBuilder))
	r.Get(buildPath+"/examples", s.handle(showReadyMade))
	r.Post(buildPath+"/try", s.handle(s.updateTrial))
}

func builderTarget(values url.Values) view.BuilderTarget {
	return view.BuilderTarget{Course: values.Get("course"), Assignment: values.Get("assignment")}
}

// startBuilder opens a shipped exercise, an order for the generator, or a lesson's problem.
func (s *server) startBuilder(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	b := view.Builder{BuilderTarget: builderTarget(query), Copy: query.Get("draft"), Restore: query.Has("draft")}
	err := s.work(r.Context(), func(ctx context.Context) (err error) {
		switch {
		case query.Has("exercise"):
			files := exercise.Shipped()
			k := slices.IndexFunc(files, func(f exercise.File) bool { return f.Name == query.Get("exercise") })
			if k < 0 {
				return failure{status: http.StatusNotFound, message: fmt.Sprintf("There is no ready-made exercise called “%s”.", query.Get("exercise"))}
			}
			b.Draft, err = draft.FromShipped(files[k])
			return err
		case query.Get("source") == draft.Generated:
			b.Draft = draft.FromOrder()
			return nil
		case !query.Has("problem") && !query.Has("packed"):
			query.Set("problem", examples.All()[0].Problem)
		}
		p, damage := readPlace(stepsPath, query)
		if len(p.text) > longestText {
			return errTextTooLong
		}
		if damage != nil {
			b.Notice, b.Refused = "The problem in this link is damaged or cut short. What could be read of it is here, but it may not be whole.", true
		}
		b.Draft = draft.FromLesson(ctx, p.text, p.method, p.options)
		return nil
	})
	if err != nil {
		return err
	}
	return s.showBuilder(w, r, http.StatusOK, b)
}

// openBuilder shows an exercise file in the builder. With an assignment, that is where it will be saved.
func (s *server) openBuilder(w http.ResponseWriter, r *http.Request, yamlText, assignmentID string) error {
	b := view.Builder{BuilderTarget: view.BuilderTarget{Assignment: assignmentID}}
	if err := s.work(r.Context(), func(context.Context) (err error) {
		b.Draft, err = draft.Import(yamlText)
		return err
	}); err != nil {
		return err
	}
	return s.showBuilder(w, r, http.StatusOK, b)
}

// showBuilder tries the draft on the viewer's variant, and shows the form whatever comes of that.
func (s *server) showBuilder(w http.ResponseWriter, r *http.Request, status int, b view.Builder) error {
	s.reviewDraft(r, &b, b.Glance)
	return renderBuilder(w, r, status, b)
}

func (s *server) reviewDraft(r *http.Request, b *view.Builder, review func(context.Context, string) (draft.Review, error)) {
	student := cmp.Or(strings.TrimSpace(b.Viewer), draft.Students(1)[0])
	if err := s.work(r.Context(), func(ctx context.Context) (err error) {
		b.Review, err = review(ctx, student)
		return err
	}); err != nil {
		b.Review = draft.Review{Student: student, Faults: []draft.Fault{{Message: "It could not be tried. " + s.noted(r, err).message}}}
	}
	if b.Student != student {
		b.Viewer = b.Student
	}
}

func renderBuilder(w http.ResponseWriter, r *http.Request, status int, b view.Builder) error {
	keepPrivate(w)
	return render(w, r, status, templates.Builder(b))
}

func showReadyMade(w http.ResponseWriter, r *http.Request) error {
	return inTurn(r, func(context.Context) error { return listReadyMade(w, r) })
}

func listReadyMade(w http.ResponseWriter, r *http.Request) error {
	var cards []view.ReadyMade
	for _, file := range exercise.Shipped() {
		d, err := draft.Import(file.Text)
		if err != nil {
			return fmt.Errorf("the shipped exercise %s: %v", file.Name, err) //nolint:errorlint // the fault is ours, not the visitor's
		}
		var asks []string
		for _, q := range (draft.Form{Draft: d}).Questions() {
			asks = append(asks, q.Title+".")
		}
		query := builderTarget(r.URL.Query()).Query()
		query.Set("exercise", file.Name)
		cards = append(cards, view.ReadyMade{
			Title: d["title"], Asks: strings.Join(slices.Compact(asks), " "), Href: buildPath + "?" + query.Encode(),
			Details: map[string]string{draft.Varied: "One problem, with different numbers", draft.Generated: "Generated problems"}[d["source"]],
		})
	}
	return render(w, r, http.StatusOK, templates.ReadyMadeExercises(cards))
}
