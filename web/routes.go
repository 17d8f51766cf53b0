package web

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/view"
	"pivotlab/templates"
)

// addRoutes lists the site. Each route needs a line in the table of roles_test.go.
func (s *server) addRoutes(r chi.Router) {
	r.Get("/static/{version}/*", s.handle(serveStatic))
	r.Get("/", s.handle(s.showEditor))
	r.Post("/", s.handle(s.updateEditor))
	r.Get("/examples", s.handle(showGallery))
	r.Get("/help", s.handle(func(w http.ResponseWriter, r *http.Request) error {
		return render(w, r, http.StatusOK, templates.Help())
	}))
	r.Post(stepsPath, s.handle(s.start))
	r.Get(stepsPath, s.handle(s.showStep))
	r.Get(embedPath, s.handle(s.showStep))
	r.Get(allStepsPath, s.handle(s.showAllSteps))
	r.Get(lessonFilePath, s.handle(s.downloadLesson))
	r.Get(pictureFilePath, s.handle(s.downloadPicture))
	r.Get(problemFilePath, s.handle(s.downloadProblem))
	r.Post("/api/v1/solve", s.handle(s.apiSolve))
	r.Post("/api/v1/steps", s.handle(s.apiSteps))
	r.Post("/api/v1/grade", s.handle(s.apiGrade))
	r.Get(view.PracticePath, s.handle(s.practise))
	s.addLarge(r)
	s.addClassroom(r)
	s.addHosting(r)
	s.addLearn(r)
	s.addBuilder(r)
	s.addWork(r)
	s.addGradebook(r)
	s.addLTI(r)
}
