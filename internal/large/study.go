// Package large solves an uploaded problem with the sparse engines, and records
// what a student would want to see of the work.
package large

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"pivotlab/internal/answer"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// CompareFor is how long the second engine may take, once the first has answered.
const CompareFor = 30 * time.Second

// Settings are the choices on the form.
type Settings struct {
	Engine                          solver.Engine
	Compare, Certify, Ranges, Relax bool
}

// Record is what is known of a study so far.
type Record struct {
	Name     string
	Settings Settings
	// Fault says why there is no answer, and Line holds the text that it speaks of, if any.
	Fault, Line string

	// These are set once the file has been read.
	Warnings []format.Warning
	Size     Size
	Pattern  [][]float64
	// Runs holds the solve that was asked for, and then the one beside it.
	Runs []Run

	// These are set once the first run has ended.
	Answer     *answer.Answer
	Statistics solver.Statistics
}

// Size counts the parts of a problem.
type Size struct{ Rows, Variables, Nonzeros, Integers int }

// Study is one upload and its solve. Record may be called while Run is under way.
type Study struct {
	file   []byte
	mutex  sync.Mutex
	record Record
}

// NewStudy takes a file in any format.
func NewStudy(name string, file []byte, settings Settings) *Study {
	return &Study{file: file, record: Record{Name: name, Settings: settings}}
}

// Record returns a copy that later work does not change.
func (s *Study) Record() Record {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	r := s.record
	r.Runs = slices.Clone(r.Runs)
	return r
}

func (s *Study) update(change func(*Record)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change(&s.record)
}

// Run reads and solves the problem.
func (s *Study) Run(ctx context.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			s.update(func(r *Record) { r.Fault = fmt.Sprintf("Something went wrong on our side: %v.", cause) })
		}
	}()
	file := s.file
	s.file = nil
	if reading, ok := s.read(file); ok {
		s.solve(ctx, reading)
	}
}

func (s *Study) read(file []byte) (reading catalogue.Reading, ok bool) {
	text, err := format.Decode(bytes.NewReader(file))
	if err == nil {
		reading, err = catalogue.Read(text)
	}
	if err != nil {
		s.update(func(r *Record) { r.Fault, r.Line = explain(err, text) })
		return reading, false
	}
	p := reading.Problem
	size, pattern := Size{Rows: len(p.Rows), Variables: len(p.Variables), Nonzeros: p.Nonzeros()}, patternOf(p)
	for _, v := range p.Variables {
		if v.Integer {
			size.Integers++
		}
	}
	s.update(func(r *Record) { r.Warnings, r.Size, r.Pattern = reading.SolveWarnings(), size, pattern })
	return reading, true
}

// explain returns a reader's error in words, and the start of the line that it names.
func explain(err error, text string) (message, line string) {
	fault := new(format.Error)
	if !errors.As(err, &fault) {
		return fmt.Sprintf("The file could not be read: %v.", err), ""
	}
	number := 0
	for content := range strings.Lines(text) {
		if number++; number == fault.Line {
			line = fmt.Sprintf("%.200s", strings.TrimRight(content, "\r\n"))
			break
		}
	}
	return fmt.Sprintf("Line %d, column %d: %s", fault.Line, fault.Column, fault.Message), line
}

func (s *Study) solve(ctx context.Context, reading catalogue.Reading) {
	p, settings := reading.Problem, s.Record().Settings
	o := solver.Options{Engine: settings.Engine, Certify: settings.Certify, Ranges: settings.Ranges, Integers: !settings.Relax}
	result, err := s.watch(ctx, p, o)
	if err != nil {
		s.update(func(r *Record) { r.Fault = fmt.Sprintf("There is no answer: %v.", err) })
		return
	}
	found := answer.Of(ctx, p, o, result)
	s.update(func(r *Record) { r.Answer, r.Statistics = &found, result.Statistics })
	if !settings.Compare || !result.Status.IsVerdict() || result.Integer || result.Statistics.Presolve == nil {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, CompareFor)
	defer cancel()
	other := solver.Options{Engine: solver.Interior}
	if s.Record().Runs[0].Engine == solver.Interior {
		other.Engine = solver.Simplex
	}
	if second, err := s.watch(ctx, p, other); err == nil && second.Statistics.Factor != nil {
		s.update(func(r *Record) { r.Statistics.Factor = second.Statistics.Factor })
	}
}

// watch solves in floating point, and keeps a new run up to date.
func (s *Study) watch(ctx context.Context, p lp.Problem, o solver.Options) (solver.Result, error) {
	latest := func(r *Record) *Run { return &r.Runs[len(r.Runs)-1] }
	s.update(func(r *Record) { r.Runs = append(r.Runs, Run{Engine: o.Engine, Began: time.Now()}) })
	o.Arithmetic, o.DescribeFactor = solver.Float, true
	o.Progress = func(at solver.Progress) { s.update(func(r *Record) { latest(r).note(at) }) }
	result, err := solver.Solve(ctx, p, o)
	s.update(func(r *Record) { latest(r).end(result, err) })
	return result, err
}

// The most cells in the picture of a matrix.
const patternRows, patternColumns = 140, 280

// patternOf cuts the matrix into blocks, and returns the share of each that is nonzero.
func patternOf(p lp.Problem) [][]float64 {
	m, n := len(p.Rows), len(p.Variables)
	if m == 0 || n == 0 {
		return nil
	}
	height, width := (m-1)/patternRows+1, (n-1)/patternColumns+1
	cells := make([][]float64, (m-1)/height+1)
	for k := range cells {
		cells[k] = make([]float64, (n-1)/width+1)
	}
	for i, row := range p.Rows {
		for _, term := range row.Terms {
			cells[i/height][term.Variable/width] += 1 / float64(height*width)
		}
	}
	return cells
}
