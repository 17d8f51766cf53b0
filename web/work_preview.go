package web

import (
	"cmp"
	"context"
	"net/http"
	"strings"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

// previewHomework lets the staff try any student's variant, and stores nothing.
func (s *server) previewHomework(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	student, posted := cmp.Or(strings.TrimSpace(r.Form.Get("student")), "s001"), sheet.Read(r.PostForm)
	paper, err := s.openPaper(r.Context(), seat, a, student)
	if err != nil {
		return err
	}
	preview := &view.HomeworkPreview{Student: student, Varies: paper.Varies(), Fields: posted.Fields}
	h := view.Homework{Seat: seat, Assignment: a, Now: time.Now(), Preview: preview}
	switch r.PostForm.Get("do") {
	case "mark":
		if err := s.work(r.Context(), func(ctx context.Context) error {
			result, err := s.graders.Grade(ctx, a.Exercise, student, paper.Submission(posted.Fields).Text)
			h.Sheet, h.Fault = paper.Marked(posted.Fields, result, sheet.Explained), result.Error
			paper.Solve(ctx, &h.Sheet)
			return cmp.Or(err, ctx.Err())
		}); err != nil {
			return err
		}
	case "key":
		h.Sheet = paper.Form(paper.Key(), "")
	default:
		h.Sheet = paper.Form(posted.Fields, posted.Focus)
	}
	return render(w, r, http.StatusOK, templates.Homework(h))
}
