package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/large"
	"pivotlab/internal/queue"
	"pivotlab/internal/store"
	"pivotlab/internal/view"
	"pivotlab/solver"
	"pivotlab/templates"
)

// largestProblem is the most that an upload may hold.
const largestProblem = 32 << 20

// largeLimits leave most cores to the pages, since one solve may use several.
func largeLimits() queue.Limits {
	return queue.Limits{
		Running: max(1, runtime.GOMAXPROCS(0)/4), RunFor: 10 * time.Minute, TryFor: 10 * time.Second, Report: 500 * time.Millisecond,
		Waiting: store.SolveRoom{Count: 600, Bytes: 256 << 20}, Kept: store.SolveRoom{Count: 1000, Bytes: 256 << 20},
		KeepFor: time.Hour, AnswerBytes: 16 << 20,
	}
}

type largePages struct {
	*server
	queue *queue.Queue
	wake  func()
}

func (s *server) addLarge(r chi.Router) {
	limits := largeLimits()
	limits.Check = s.checkMemory
	l := &largePages{server: s, queue: queue.New(s.store, limits)}
	l.wake = s.every(2*time.Second, "starting large solves", l.startSolves)
	s.every(30*time.Second, "tidying large solves", l.queue.Tidy)
	r.Get(view.LargePath, s.handle(func(w http.ResponseWriter, r *http.Request) error {
		return render(w, r, http.StatusOK, templates.LargeUpload(largeForm(large.Settings{Compare: true}, "")))
	}))
	r.Get(view.LargePath+"/{id}", s.handle(l.show))
	r.Get(view.LargePath+"/{id}/solution.{kind}", s.handle(l.download))
	r.Post(view.LargePath, s.handle(l.upload))
	r.Post(view.LargePath+"/{id}/cancel", s.private(l.cancel))
}

// startSolves fills this replica's free places. The end of a solve fills its place again.
func (l *largePages) startSolves(ctx context.Context) error {
	for {
		run, err := l.queue.Next(ctx)
		if run == nil {
			return err
		}
		l.chores.Go(func() {
			if err := errors.Join(run(), l.startSolves(ctx)); err != nil && ctx.Err() == nil {
				l.log.Error("a large solve failed", "error", err)
			}
		})
	}
}

func largeForm(settings large.Settings, fault string) view.LargeForm {
	limits := largeLimits()
	return view.LargeForm{Settings: settings, Fault: fault, Megabytes: largestProblem >> 20, RunFor: limits.RunFor, KeepFor: limits.KeepFor}
}

func (l *largePages) upload(w http.ResponseWriter, r *http.Request) error {
	if l.isCrossSite(r) {
		return errCrossSite
	}
	id, err := l.enqueue(w, r)
	if err != nil {
		f := l.noted(r, err)
		return render(w, r, f.status, templates.LargeUpload(largeForm(largeSettings(r), f.message)))
	}
	l.wake()
	return seeOther(w, r, view.LargePath+"/"+id)
}

func (l *largePages) enqueue(w http.ResponseWriter, r *http.Request) (string, error) {
	if err := parseUpload(w, r, largestProblem); errors.As(err, new(*http.MaxBytesError)) {
		return "", failure{status: http.StatusRequestEntityTooLarge, message: fmt.Sprintf(
			"The file is larger than %d MB. Gzip it, or solve it with the command “pivotlab solve”.", largestProblem>>20)}
	} else if err != nil {
		return "", err
	}
	settings := largeSettings(r)
	if err := (solver.Options{Engine: settings.Engine}).Validate(); err != nil {
		return "", badRequest("The form names an %v.", err)
	}
	var (
		name    string
		content []byte
	)
	if err := l.workOn(r.Context(), int(r.ContentLength), func(context.Context) (err error) {
		name, content, err = largeFile(r)
		content = queue.Pack(content)
		return err
	}); err != nil {
		return "", err
	}
	id, err := l.queue.Add(r.Context(), clientAddress(r), fmt.Sprintf("%.100s", name), content, settings)
	if room := largeLimits().Waiting; errors.Is(err, store.ErrSolvesFull) {
		return "", failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
			"The queue is full. It holds %d problems or %d MB, and half of that from one address. Please send yours again in a minute.", room.Count, room.Bytes>>20)}
	}
	return id, err
}

func largeSettings(r *http.Request) large.Settings {
	ticked := func(name string) bool { return r.PostForm.Get(name) != "" }
	return large.Settings{
		Engine:  solver.Engine(r.PostForm.Get("engine")),
		Compare: ticked("compare"), Certify: ticked("certify"), Ranges: ticked("ranges"), Relax: ticked("relax"),
	}
}

// largeFile returns the example, the uploaded file, or text that another page has handed over.
func largeFile(r *http.Request) (name string, content []byte, err error) {
	if r.PostForm.Has("example") {
		return large.ExampleName, large.Example(), nil
	}
	if file, header, err := r.FormFile("file"); err == nil {
		defer file.Close()
		content, err = io.ReadAll(file)
		return header.Filename, content, err
	}
	if text := r.PostForm.Get("problem"); text != "" {
		return "Your problem", []byte(text), nil
	}
	return "", nil, badRequest("Choose a file first, or try the example.")
}
