package web

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/course"
	"pivotlab/internal/fault"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (s *server) addGradebook(r chi.Router) {
	r.Get("/assignments/{assignment}/marks", s.forGraders(s.showMarks))
	r.Get("/assignments/{assignment}/mistakes/{mistake}", s.forGraders(s.showMistake))
	r.Post("/assignments/{assignment}/release", s.forGraders(s.releaseResults))
	r.Get("/assignments/{assignment}/marks.csv", s.forGraders(s.downloadMarks))
	r.Get("/assignments/{assignment}/marks.xlsx", s.forGraders(s.downloadMarksWorkbook))
	r.Get("/assignments/{assignment}/answers.csv", s.forGraders(s.downloadAnswers))
	r.Get("/assignments/{assignment}/mistakes.csv", s.forGraders(s.downloadMistakes))
	r.Get("/assignments/{assignment}/students/{member}", s.forGraders(s.showMarking))
	r.Post("/assignments/{assignment}/students/{member}/overrides", s.forGraders(s.saveOverrides))
	r.Post("/assignments/{assignment}/students/{member}/extension", s.forGraders(s.saveExtension))
	r.Get("/courses/{course}/gradebook", s.inCourse(s.showGradebook))
	r.Get("/courses/{course}/gradebook.csv", s.inCourse(s.downloadGradebook))
	r.Get("/courses/{course}/gradebook.xlsx", s.inCourse(s.downloadGradebook))
	r.Get("/courses/{course}/export", s.inCourse(s.exportCourse))
	r.Get("/courses/{course}/people/{member}/export", s.inCourse(s.exportPerson))
}

// forGraders is inAssignment for the staff alone. The store would give a student their own marks, released or not.
func (s *server) forGraders(handler func(http.ResponseWriter, *http.Request, course.Seat, course.Assignment) error) http.HandlerFunc {
	return s.inAssignment(func(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
		if err := seat.MustGrade(); err != nil {
			return err
		}
		return handler(w, r, seat, a)
	})
}

func (s *server) classMarks(ctx context.Context, seat course.Seat, a course.Assignment) (gradebook.Marks, []course.Work, error) {
	var questions []gradebook.Question
	if err := s.work(ctx, func(context.Context) (err error) {
		questions, err = gradebook.Questions(a.Exercise)
		return err
	}); err != nil {
		return gradebook.Marks{}, nil, err
	}
	works, err := s.store.Works(ctx, seat, a.ID)
	return gradebook.MarksOf(a, questions, works), works, err
}

func (s *server) showMarks(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	marks, works, err := s.classMarks(r.Context(), seat, a)
	if err != nil {
		return err
	}
	now := time.Now()
	page := view.Marks{Seat: seat, Assignment: a, HasOpened: a.HasOpened(now), Marks: marks, Mistakes: gradebook.Mistakes(a, works), Query: gradebook.ReadQuery(r.Form)}
	if a.Revision > 1 {
		earlier, err := s.store.EarlierMarks(r.Context(), seat, a.ID, a.Revision)
		if err != nil {
			return err
		}
		page.Regrade = marks.Compare(a, works, earlier)
	}
	page.MarksSight, page.SolutionsSight = gradebook.Sights(seat.Course, a, marks.Rows, now)
	page.Filters = marks.Filters()
	page.Shown, page.Paging = marks.List(page.Query)
	return render(w, r, http.StatusOK, templates.Marks(page))
}

func (s *server) showMistake(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	const examplesOnAPage = 20
	works, err := s.store.Works(r.Context(), seat, a.ID)
	if err != nil {
		return err
	}
	mistake, exists := gradebook.Find(gradebook.Mistakes(a, works), pathKey(r, "mistake"))
	if !exists {
		return fault.ErrNotFound
	}
	makers, paging := gradebook.PageOf(mistake.Makers, gradebook.ReadQuery(r.Form).Page, examplesOnAPage)
	page := view.MistakeExamples{Seat: seat, Assignment: a, Mistake: mistake, HandedIn: gradebook.MarksOf(a, nil, works).HandedIn, Paging: paging}
	for _, maker := range makers {
		work, err := s.store.Work(r.Context(), seat, a.ID, maker.Student.ID)
		if err != nil {
			return err
		}
		page.Examples = append(page.Examples, gradebook.ExampleOf(mistake.Key, maker, work))
	}
	return render(w, r, http.StatusOK, templates.MistakeExamples(page))
}

func (s *server) releaseResults(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) (err error) {
	switch do := r.PostForm.Get("do"); do {
	case "release-marks", "withdraw-marks":
		err = s.store.ReleaseFeedback(r.Context(), seat, a.ID, do == "release-marks")
	case "release-solutions", "withdraw-solutions":
		err = s.store.ReleaseSolutions(r.Context(), seat, a.ID, do == "release-solutions")
	default:
		err = cmp.Or(seat.MustRun(), badRequest("The form does not say whether to release the marks or the solutions."))
	}
	if err != nil {
		return err
	}
	return seeOther(w, r, view.MarksPath(a)+"#sight")
}

func (s *server) courseBook(ctx context.Context, seat course.Seat) (gradebook.Book, error) {
	members, err := s.store.Members(ctx, seat)
	if err != nil {
		return gradebook.Book{}, err
	}
	book, now := gradebook.NewBook(members), time.Now()
	assignments, err := s.store.Assignments(ctx, seat)
	for _, a := range assignments {
		works, err := s.store.Works(ctx, seat, a.ID)
		if err != nil {
			return book, err
		}
		book.Add(a, works, now)
	}
	return book, err
}

func (s *server) showGradebook(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	book, err := s.courseBook(r.Context(), seat)
	if err != nil {
		return err
	}
	page := view.Gradebook{Seat: seat, Book: book, Query: gradebook.ReadQuery(r.Form)}
	page.Shown, page.Paging = book.List(page.Query)
	return render(w, r, http.StatusOK, templates.Gradebook(page))
}
