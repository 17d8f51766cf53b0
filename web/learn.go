package web

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/learn"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

const (
	learnPath = "/learn"
	// learnFromKey, in the address of a lesson or of practice, names the place
	// in a chapter that the reader came from, as CHAPTER.ANCHOR.
	learnFromKey = "from"
)

func (s *server) addLearn(r chi.Router) {
	r.Get(learnPath, s.handle(showLearnContents))
	r.Get(learnPath+"/{chapter}", s.handle(s.showChapter))
	r.Post(learnPath+"/{chapter}", s.handle(s.showChapter))
}

func showLearnContents(w http.ResponseWriter, r *http.Request) error {
	entries := make([]view.LearnEntry, len(learn.Chapters()))
	for k := range entries {
		entries[k] = *learnEntry(k)
	}
	return render(w, r, http.StatusOK, templates.LearnContents(entries))
}

// learnEntry returns chapter k, counting from 0, or nil if there is none.
func learnEntry(k int) *view.LearnEntry {
	if k < 0 || k >= len(learn.Chapters()) {
		return nil
	}
	c := learn.Chapters()[k]
	return &view.LearnEntry{Number: k + 1, Title: c.Title, Summary: c.Summary, Href: learnPath + "/" + c.Slug}
}

// showChapter also takes the answers to the chapter's exercise.
func (s *server) showChapter(w http.ResponseWriter, r *http.Request) error {
	k := learn.Index(chi.URLParam(r, "chapter"))
	if k < 0 {
		return failure{status: http.StatusNotFound, message: "There is no such chapter. The link Learn, above, lists them all."}
	}
	c, query := learn.Chapters()[k], r.URL.Query()
	page := view.LearnChapter{
		LearnEntry: *learnEntry(k), Count: len(learn.Chapters()), Previous: learnEntry(k - 1), Next: learnEntry(k + 1),
		Recap: c.Recap, Advice: c.Practice.Advice,
	}
	parts := c.Parts
	if e, named := c.Exhibit(query.Get(exhibitKey)); wantsPart(w, r) && named {
		parts, page.Bare = []learn.Part{e}, true
	}
	for _, part := range parts {
		var shown view.LearnPart
		switch part := part.(type) {
		case learn.Heading:
			shown.Heading = string(part)
		case learn.Prose:
			shown.Prose = part
		case learn.Exhibit:
			var err error
			if shown.Exhibit, err = s.exhibit(r.Context(), c.Slug, part, query); err != nil {
				return err
			}
		}
		page.Parts = append(page.Parts, shown)
	}
	for _, t := range c.Practice.Tutored {
		address := newPlace(t.Problem, t.Method, nil).leaving(c.Slug, "your-turn").at(view.PracticePath)
		page.Tutored = append(page.Tutored, view.LearnTutored{Statement: t.Statement(), Href: address})
	}
	if c.Practice.Exercise != "" && !page.Bare {
		exercise, isChecked, err := s.learnExercise(w, r, c.Practice.Exercise)
		if err != nil {
			return err
		}
		page.Exercise, page.Checked = &exercise, isChecked
	}
	return render(w, r, http.StatusOK, templates.LearnChapter(page))
}

// leaving adds the way back to a place that is reached from a chapter.
func (p place) leaving(chapter, anchor string) place {
	p.from = chapter + "." + anchor
	return p
}

// learnReturn returns the address that a value of learnFromKey stands for, or "" if it names no chapter.
func learnReturn(from string) string {
	chapter, anchor, _ := strings.Cut(from, ".")
	if from == "" || learn.Index(chapter) < 0 {
		return ""
	}
	return (&url.URL{Path: learnPath + "/" + chapter, Fragment: anchor}).String()
}
