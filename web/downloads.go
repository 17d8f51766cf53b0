package web

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"pivotlab/internal/report"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
	"pivotlab/plots"
	"pivotlab/solver/format"
)

// kind is one format of download. name is its value in the field "as".
type kind struct{ name, label, ending, contentType string }

const plainText = "text/plain; charset=utf-8"

var (
	lessonKinds = []kind{
		{"latex", "LaTeX", "tex", plainText}, {"markdown", "Markdown", "md", "text/markdown; charset=utf-8"},
		{"html", "HTML", "html", "text/html; charset=utf-8"}, {"text", "Text", "txt", plainText}, {"json", "JSON", "json", "application/json"},
	}
	pictureKinds = []kind{{"svg", "SVG", "svg", "image/svg+xml"}, {"png", "PNG", "png", "image/png"}, {"pdf", "PDF", "pdf", "application/pdf"}}
	problemKinds = []kind{
		{"text", "Text", "txt", plainText}, {"lp", "LP", "lp", plainText}, {"mps", "MPS", "mps", plainText},
		{"latex", "LaTeX", "tex", plainText}, {"csv", "CSV", "csv", "text/csv; charset=utf-8"}, {"json", "JSON", "json", "application/json"},
	}
)

func offers(address string, kinds []kind) []view.Download {
	files := make([]view.Download, len(kinds))
	for k, kind := range kinds {
		files[k] = view.Download{Label: kind.label, Href: address + "&as=" + kind.name}
	}
	return files
}

// download sends the file that write makes, in the kind that the request names.
func (s *server) download(w http.ResponseWriter, r *http.Request, stem string, kinds []kind, write func(context.Context, *bytes.Buffer, string) error) error {
	var names []string
	for _, kind := range kinds {
		if names = append(names, kind.name); kind.name != r.URL.Query().Get("as") {
			continue
		}
		var file bytes.Buffer
		err := s.work(r.Context(), func(ctx context.Context) error { return write(ctx, &file, kind.name) })
		if err == nil {
			sendFile(w, stem+"."+kind.ending, kind.contentType, file.Bytes())
		}
		return err
	}
	return badRequest("The field “as” must be one of %s.", strings.Join(names, ", "))
}

func (s *server) downloadLesson(w http.ResponseWriter, r *http.Request) error {
	return s.withLesson(w, r, func(p place, t taught) error {
		if err := checkLength(t.Lesson); err != nil {
			return err
		}
		return s.download(w, r, t.Method, lessonKinds, func(ctx context.Context, file *bytes.Buffer, kind string) error {
			return cmp.Or(report.Lesson(ctx, file, interruptible(ctx, t.Lesson), kind, p.decimals, t.reading.Warnings), ctx.Err())
		})
	})
}

func (s *server) downloadPicture(w http.ResponseWriter, r *http.Request) error {
	return s.withLesson(w, r, func(p place, t taught) error {
		settleStep(&p, t.Lesson)
		var pictures []lesson.Picture
		if err := s.work(r.Context(), func(context.Context) error {
			pictures = view.Pictures(t.Steps[p.step-1].Blocks())
			return nil
		}); err != nil {
			return err
		}
		number, _ := strconv.Atoi(r.URL.Query().Get("picture")) // none means the first
		if number = max(number, 1); number > len(pictures) {
			return failure{status: http.StatusNotFound, message: fmt.Sprintf("Step %d has no picture %d.", p.step, number)}
		}
		return s.download(w, r, fmt.Sprintf("%s-step-%d", t.Method, p.step), pictureKinds, func(_ context.Context, file *bytes.Buffer, kind string) error {
			return plots.Write(file, pictures[number-1].Scene, kind)
		})
	})
}

func (s *server) downloadProblem(w http.ResponseWriter, r *http.Request) error {
	p, err := readPlace(stepsPath, r.URL.Query())
	if err != nil {
		return s.showFailedEditor(w, r, p, err)
	}
	reading, err := s.read(r.Context(), p.text)
	if err != nil {
		return s.showFailedEditor(w, r, p, err)
	}
	return s.download(w, r, "problem", problemKinds, func(_ context.Context, file *bytes.Buffer, kind string) error {
		var body bytes.Buffer
		warnings, err := format.Write(&body, reading.Problem, kind)
		// A download has no other place for its warnings than its own comments.
		if comment := map[string]string{"lp": `\ `, "mps": "* "}[kind]; comment != "" {
			for _, warning := range warnings {
				file.WriteString(comment + strings.Join(strings.Fields(warning), " ") + "\n")
			}
		}
		file.Write(body.Bytes())
		return err
	})
}
