package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/fault"
	"pivotlab/internal/large"
	"pivotlab/internal/queue"
	"pivotlab/internal/report"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/solver/lp"
	"pivotlab/templates"
)

func (l *largePages) find(r *http.Request) (store.Solve, error) {
	solve, err := l.store.Solve(r.Context(), pathKey(r, "id"))
	if errors.Is(err, fault.ErrNotFound) {
		err = failure{status: http.StatusNotFound, message: "This solve is no longer here. An answer is kept for an hour at most. Please send the file again."}
	}
	return solve, err
}

// withStudy unpacks a solve's record and answers from it, under the limits of one request.
func (l *largePages) withStudy(w http.ResponseWriter, r *http.Request, answer func(study view.LargeStudy, hasEnded bool) error) error {
	const unpacking = 4
	w.Header().Set("Cache-Control", "no-store")
	solve, err := l.find(r)
	if err != nil {
		return err
	}
	// A waiting request keeps its record, so that counts against the room of large replies.
	room := l.room.shareFor(r)
	defer room.release()
	if err := room.grow(len(solve.Record)); err != nil {
		return err
	}
	return l.workOn(r.Context(), unpacking*len(solve.Record), func(context.Context) error {
		record, err := queue.RecordOf(solve)
		if err != nil {
			return err
		}
		study := view.LargeStudy{Record: record, Path: view.LargePath + "/" + solve.ID, Turn: solve.Place, Long: solve.Long, Form: largeForm(record.Settings, "")}
		return answer(study, solve.State != store.SolveWaiting && solve.State != store.SolveRunning)
	})
}

// show answers a script with the live part alone, and with nothing once the whole page is due.
func (l *largePages) show(w http.ResponseWriter, r *http.Request) error {
	return l.withStudy(w, r, func(study view.LargeStudy, hasEnded bool) error {
		switch part := wantsPart(w, r); {
		case part && hasEnded:
			w.WriteHeader(http.StatusNoContent)
			return nil
		case part:
			return render(w, r, http.StatusOK, templates.LargeLive(study))
		case !hasEnded:
			return render(w, r, http.StatusOK, templates.LargeRunning(study))
		case study.Answer == nil:
			return render(w, r, http.StatusOK, templates.LargeFault(study))
		}
		proofOnly := study.Answer.Status == lp.Infeasible
		search := large.Search{Constraints: proofOnly, Nonzero: proofOnly}
		if query := r.URL.Query(); len(query) > 0 {
			page, _ := strconv.Atoi(query.Get("page")) // anything else means the first
			search = large.Search{Constraints: query.Get("of") == "constraints", Text: query.Get("q"), Nonzero: query.Has("nonzero"), Page: page}
		}
		return render(w, r, http.StatusOK, templates.LargeResult(study, study.Find(search)))
	})
}

func (l *largePages) cancel(w http.ResponseWriter, r *http.Request) error {
	solve, err := l.find(r)
	if err == nil {
		err = l.queue.Cancel(r.Context(), solve.ID)
	}
	if err != nil {
		return err
	}
	return seeOther(w, r, view.LargePath+"/"+solve.ID)
}

func (l *largePages) download(w http.ResponseWriter, r *http.Request) error {
	return l.withStudy(w, r, func(study view.LargeStudy, hasEnded bool) error {
		if study.Answer == nil || !hasEnded {
			return failure{status: http.StatusNotFound, message: "This solve has no answer to download."}
		}
		kind, answer := chi.URLParam(r, "kind"), *study.Answer
		answer.Warnings = append(report.Warnings(study.Warnings), answer.Warnings...)
		file, ok := map[string]struct {
			contentType string
			write       func(io.Writer) error
		}{
			"csv":  {"text/csv; charset=utf-8", study.WriteCSV},
			"json": {"application/json", answer.WriteJSON},
			"txt":  {plainText, answer.WriteText},
		}[kind]
		if !ok {
			return failure{status: http.StatusNotFound, message: "The answer comes as solution.csv, solution.json or solution.txt."}
		}
		sendFile(w, "solution."+kind, file.contentType, nil)
		return file.write(w)
	})
}
