package web

import (
	"context"
	"fmt"
	"html"
	"net/http"
	"slices"

	"pivotlab/internal/report"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
	"pivotlab/templates"
)

// withLesson answers a request for a lesson in some form. If there is no
// lesson it shows the editor, with the text and the reason.
func (s *server) withLesson(w http.ResponseWriter, r *http.Request, answer func(place, taught) error) error {
	path := stepsPath
	if r.URL.Path == embedPath {
		path = embedPath
	}
	p, err := readPlace(path, r.URL.Query())
	var t taught
	if err == nil {
		t, err = s.teach(r.Context(), &p)
	}
	if err != nil {
		return s.showFailedEditor(w, r, p, err)
	}
	return answer(p, t)
}

// settleStep moves the place to a step that the lesson has, and returns what the reader should be told.
func settleStep(p *place, l *lesson.Lesson) []lesson.Text {
	switch {
	case l.Notice != nil:
		p.step = l.Opening + 1
		for name, value := range l.Followed {
			p.options[name] = value
		}
		return []lesson.Text{l.Notice}
	case p.step <= 0:
		p.step = l.Opening + 1
	case p.step > len(l.Steps):
		p.step = len(l.Steps)
	}
	return nil
}

func (s *server) showStep(w http.ResponseWriter, r *http.Request) error {
	return s.withLesson(w, r, func(p place, t taught) error {
		notices := settleStep(&p, t.Lesson)
		isPart := wantsPart(w, r)
		if r.URL.Query().Has("go") && !isPart {
			http.Redirect(w, r, p.address(), http.StatusSeeOther)
			return nil
		}
		return s.work(r.Context(), func(ctx context.Context) error {
			b := bench(p, t, s.publicURL(r, ""))
			b.Notices = notices
			if isPart {
				return render(w, r.WithContext(ctx), http.StatusOK, templates.Workbench(b))
			}
			return render(w, r.WithContext(ctx), http.StatusOK, templates.WorkbenchPage(b))
		})
	})
}

func bench(p place, t taught, origin string) view.Bench {
	method, _ := catalogue.Find(p.method)
	otherNumbers, otherSize, shared := p, p, p
	shared.from = ""
	otherNumbers.decimals, otherSize.projector = !p.decimals, !p.projector
	b := view.Bench{
		Setting: view.Setting{Decimals: p.decimals, Links: p},
		Lesson:  t.Lesson, Method: method, Options: p.options, Step: p.step, Blocks: t.Steps[p.step-1].Blocks(),
		Statement: catalogue.Statement(t.reading), Assumptions: report.Warnings(t.reading.Warnings),
		Projector: p.projector, Embedded: p.path == embedPath,
		Address: p.address(), OtherNumbers: otherNumbers.address(), OtherSize: otherSize.address(),
		Editor: p.editor(), Exercise: p.exercise(), AllSteps: p.at(allStepsPath), Whole: p.at(stepsPath), Link: origin + shared.at(stepsPath),
		Chapter:   learnReturn(p.from),
		EmbedCode: fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="640"></iframe>`, html.EscapeString(origin+shared.at(embedPath)), html.EscapeString(t.Title)),
	}
	if slices.ContainsFunc(tutor.Methods(), func(c lesson.Choice) bool { return c.Value == p.method }) {
		practice := newPlace(p.text, p.method, p.notation())
		practice.from = p.from
		b.Practice = practice.at(view.PracticePath)
	}
	b.LessonFiles, b.ProblemFiles = offers(p.at(lessonFilePath), lessonKinds), offers(p.at(problemFilePath), problemKinds)
	for k := range view.Pictures(b.Blocks) {
		files := offers(fmt.Sprint(p.at(pictureFilePath), "&picture=", k+1), pictureKinds)
		for n := range files {
			if k > 0 {
				files[n].Label += fmt.Sprintf(" (picture %d)", k+1)
			}
		}
		b.PictureFiles = slices.Concat(b.PictureFiles, files)
	}
	return b
}

func (s *server) showAllSteps(w http.ResponseWriter, r *http.Request) error {
	return s.withLesson(w, r, func(p place, t taught) error {
		if err := checkLength(t.Lesson); err != nil {
			return err
		}
		return s.work(r.Context(), func(ctx context.Context) error {
			return render(w, r.WithContext(ctx), http.StatusOK, templates.AllSteps(t.Lesson, p.decimals, p.address()))
		})
	})
}

// checkLength refuses to put a lesson on one page if its tables would come to many megabytes.
func checkLength(l *lesson.Lesson) error {
	const mostEntries = 300_000
	if rows := len(l.Problem.Rows) + 1; len(l.Steps)*rows*(rows+len(l.Problem.Variables)) > mostEntries {
		return failure{status: http.StatusUnprocessableEntity, message: fmt.Sprintf(
			"This lesson’s %d steps hold more than the %d table entries that one page or download may have. The command “pivotlab steps” writes all of it.", len(l.Steps), mostEntries)}
	}
	return nil
}
