package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"pivotlab/internal/draft"
	"pivotlab/internal/report"
	"pivotlab/internal/sheet"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

const mostPrintedSheets = 500

// finishDraft checks the draft on a class and, if it passes, lets it leave the builder.
func (s *server) finishDraft(w http.ResponseWriter, r *http.Request, b view.Builder, action string) error {
	if action == "try" {
		s.reviewDraft(r, &b, b.Glance)
	} else {
		s.reviewDraft(r, &b, b.Check)
	}
	var err error
	switch {
	case !b.Sound():
		b.Insist = action == "download"
		err = failure{status: http.StatusUnprocessableEntity, message: "The exercise is not ready. Mend the faults that are marked."}
	case action == "check":
		b.Notice = checkedInWords(b)
		return renderBuilder(w, r, http.StatusOK, b)
	case action == "download":
		sendDraft(w, b.Draft)
	case action == "homework" && b.Assignment != "":
		err = s.correctExercise(w, r, b.Assignment, b.YAML())
	case action == "homework", action == "new homework":
		err = s.assign(w, r, b.YAML(), b.Course)
	case action == "try":
		err = s.showTrial(w, r, b.YAML(), b.Student, "", sheet.Posted{})
	default:
		err = s.printDraft(w, r, b, action == "keys")
	}
	if err == nil {
		return nil
	}
	b.Focus = "notice"
	return renderBuilder(w, r, s.refuseInBuilder(r, &b, err), b)
}

func checkedInWords(b view.Builder) string {
	if b.Draft["source"] == draft.Same {
		return "Every question suits the problem, and the key earns full marks."
	}
	return fmt.Sprintf("Tried on %d students. Every question suits each one’s problem, and each key earns full marks. Different problems among them: %d.", b.Tried, b.Distinct)
}

func sendDraft(w http.ResponseWriter, d draft.Draft) {
	sendFile(w, d.FileName()+".yaml", "application/yaml", []byte(d.YAML()))
}

// printDraft sends what "pivotlab worksheet" writes for the ids that are typed.
func (s *server) printDraft(w http.ResponseWriter, r *http.Request, b view.Builder, keys bool) error {
	var students []string
	for _, id := range strings.FieldsFunc(b.Class, func(c rune) bool { return strings.ContainsRune("\r\n\t,;", c) }) {
		if id = strings.TrimSpace(id); id != "" {
			students = append(students, id)
		}
	}
	switch {
	case len(students) > mostPrintedSheets:
		return badRequest("At most %d sheets are made at a time, and there are %d ids.", mostPrintedSheets, len(students))
	case students == nil && b.Draft["source"] == draft.Same:
		students = []string{""}
	case students == nil:
		students = []string{b.Student}
	}
	name, kind, contentType := b.FileName()+"-sheets", "html", "text/html; charset=utf-8"
	if keys {
		name = b.FileName() + "-keys"
	}
	extension := ".html"
	if b.Format == "latex" {
		kind, extension, contentType = "latex", ".tex", "application/x-tex"
	}
	var out bytes.Buffer
	err := s.work(r.Context(), func(ctx context.Context) error {
		sheets, err := draftSheets(ctx, b.Draft, students, keys)
		if err != nil {
			return err
		}
		return report.Worksheets(ctx, &out, sheets, kind)
	})
	if err == nil {
		sendFile(w, name+extension, contentType, out.Bytes())
	}
	return err
}

func draftSheets(ctx context.Context, d draft.Draft, students []string, keys bool) ([]report.Sheet, error) {
	e, err := exercise.Parse(d.YAML())
	if err != nil {
		return nil, err
	}
	grader, err := grade.New(ctx, e)
	if err != nil {
		return nil, err
	}
	sheets := make([]report.Sheet, len(students))
	for k, student := range students {
		if sheets[k].Worksheet, err = grader.Worksheet(ctx, student); err == nil && keys {
			key, keyErr := grader.Key(ctx, student)
			sheets[k].Key, err = &key, keyErr
		}
		if errors.As(err, new(*format.Error)) {
			return nil, failure{status: http.StatusUnprocessableEntity, message: fmt.Sprintf("The variant of %s has a fault. Preview it under that id to see where.", student)}
		} else if err != nil {
			return nil, err
		}
	}
	return sheets, nil
}
