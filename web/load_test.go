package web

import (
	"bytes"
	"compress/gzip"
	"context"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/heap"
	"pivotlab/internal/lptest"
	"pivotlab/solver/format"
)

var hallTime = flag.Duration("hall", 10*time.Second, "how long each run of BenchmarkLectureHall lasts")

// BenchmarkLectureHall has 300 clients step through whole pages without a pause,
// each through a problem of its own and then through another.
func BenchmarkLectureHall(b *testing.B) {
	heap.KeepFloor()
	s := newSite(b, Config{Log: slog.New(slog.NewTextHandler(io.Discard, nil))})
	server := listening(b, s)
	var alone float64
	b.Run("alone", func(b *testing.B) { alone = fillHall(b, server.URL, 1) })
	b.Run("beside-a-large-solve", func(b *testing.B) {
		defer keepSolving(b, s)()
		if rate := fillHall(b, server.URL, 2); alone > 0 {
			b.ReportMetric(100*rate/alone, "%-of-alone")
		}
	})
}

func fillHall(b *testing.B, site string, seed uint64) (rate float64) {
	const clients = 300
	ctx, stop := context.WithTimeout(b.Context(), *hallTime)
	defer stop()
	var (
		group sync.WaitGroup
		waits [clients][]time.Duration
		live  []float64
	)
	began := time.Now()
	for k := range clients {
		group.Go(func() {
			reader := hallReader{site: site, client: &http.Client{Transport: &http.Transport{}}, rng: rand.New(rand.NewPCG(seed, uint64(k)))}
			defer reader.client.CloseIdleConnections()
			for ctx.Err() == nil {
				asked := time.Now()
				if err := reader.turnPage(); err != nil {
					b.Error(err)
					return
				}
				waits[k] = append(waits[k], time.Since(asked))
			}
		})
	}
	for ctx.Err() == nil {
		time.Sleep(*hallTime / 40)
		live = append(live, float64(heap.Held())/(1<<20))
	}
	group.Wait()
	all := slices.Sorted(slices.Values(slices.Concat(waits[:]...)))
	if len(all) == 0 {
		b.FailNow()
	}
	rate = float64(len(all)) / time.Since(began).Seconds()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(rate, "pages/s")
	b.ReportMetric(float64(all[len(all)*99/100].Milliseconds()), "p99-ms")
	b.ReportMetric(slices.Max(live[:len(live)/2+1]), "peak-MB-first-half")
	b.ReportMetric(slices.Max(live[len(live)/2:]), "peak-MB-second-half")
	return rate
}

type hallReader struct {
	site, lesson string
	client       *http.Client
	rng          *rand.Rand
	step, steps  int
	body         bytes.Buffer
}

var stepCount = regexp.MustCompile(`data-steps="(\d+)"`)

func (r *hallReader) turnPage() error {
	if r.step++; r.step > r.steps {
		// One problem in four has three variables, and so a polyhedron for its picture.
		problem := lptest.Packing(r.rng, 2+r.rng.IntN(4)/3, 3+r.rng.IntN(2))
		r.lesson, r.step = stepsAt(format.Text(problem), "primal"), 1
	}
	request, err := http.NewRequest(http.MethodGet, fmt.Sprint(r.site, r.lesson, "&step=", r.step), nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept-Encoding", "gzip")
	response, err := r.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	r.body.Reset()
	if _, err := r.body.ReadFrom(response.Body); err != nil || response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: status %d: %w", request.URL, response.StatusCode, err)
	}
	if r.step > 1 {
		return nil
	}
	page, err := unpacked(r.body.Bytes())
	count := stepCount.FindStringSubmatch(page)
	if err != nil || count == nil {
		return fmt.Errorf("%s is no lesson: %w", request.URL, err)
	}
	r.steps, err = strconv.Atoi(count[1])
	return err
}

func unpacked(body []byte) (string, error) {
	reader, err := gzip.NewReader(bytes.NewReader(body))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(reader)
	return string(text), err
}

// scattered is a packing problem with no structure, so that its factors fill in.
func scattered(rows int) string {
	rng, variables := lptest.Rand(4), 2*rows
	var text strings.Builder
	text.WriteString("max 0")
	for j := range variables {
		fmt.Fprintf(&text, "+%dx%d", 1+rng.IntN(9), j)
	}
	for i := range rows {
		fmt.Fprintf(&text, "\nx%d+x%d", 2*i, 2*i+1)
		for range 6 {
			fmt.Fprintf(&text, "+%dx%d", 1+rng.IntN(9), rng.IntN(variables))
		}
		fmt.Fprintf(&text, "<=%d", 10+rng.IntN(90))
	}
	return text.String()
}

// keepSolving has the interior engine, which takes every core, at work until the returned function is called.
func keepSolving(b *testing.B, s *server) (stop func()) {
	ctx, cancel := context.WithCancel(b.Context())
	form := url.Values{"problem": {scattered(8000)}, "engine": {"interior"}}.Encode()
	var group sync.WaitGroup
	group.Go(func() {
		for ctx.Err() == nil {
			path := askOf(s, http.MethodPost, "/large", form, "Content-Type", "application/x-www-form-urlencoded").Header().Get("Location")
			if path == "" {
				b.Error("the large problem was refused")
				return
			}
			for ctx.Err() == nil && askOf(s, http.MethodGet, path, "", "HX-Request", "true").Code == http.StatusOK {
				time.Sleep(time.Second)
			}
			if ctx.Err() == nil && !strings.Contains(askOf(s, http.MethodGet, path, "").Body.String(), "Optimal") {
				b.Error("the large problem was not solved")
			}
			askOf(s, http.MethodPost, path+"/cancel", "")
		}
	})
	return func() { cancel(); group.Wait() }
}
