package exercise

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/internal/dice"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// The largest problem of an exercise. Grading solves it many times over in exact arithmetic.
const (
	mostVariables = 40
	mostRows      = 40
)

// mostDraws is how often parameters are drawn for one student before giving up.
const mostDraws = 2000

// Variant returns the exercise as a student gets it. It depends on the problem,
// its parameters or order, the seed, and the student's id without regard to
// capitals; it is the same in every release.
func (e *Exercise) Variant(ctx context.Context, student string) (Variant, error) {
	d, err := e.deal(ctx, folded(student))
	return d.Variant, err
}

func folded(student string) string { return strings.ToLower(strings.TrimSpace(student)) }

// dealt is a variant with the student who gets it.
type dealt struct {
	Variant
	student string
	// passedOver counts the draws of the parameters that did not meet the requirement.
	passedOver int
}

func (e *Exercise) deal(ctx context.Context, student string) (d dealt, err error) {
	if last := e.last.Load(); last != nil && last.student == student {
		return *last, nil
	}
	d.student = student
	if d.Variant, d.passedOver, err = e.search(ctx, student); err == nil && ctx.Err() == nil {
		e.last.Store(&d)
	}
	return d, err
}

func (e *Exercise) search(ctx context.Context, student string) (v Variant, passedOver int, err error) {
	switch {
	case e.order != nil:
		p, err := generate.Problem(ctx, *e.order, e.seed+"\x00"+student)
		if errors.Is(err, generate.ErrUnmet) {
			err = e.orderAt.Errorf("%s.", document.Capital(err.Error()))
		}
		return e.generated(p), 0, err
	case len(e.parameters) == 0:
		return e.fixed, 0, nil
	}
	wanted, err := e.difficulty(ctx)
	if err != nil {
		return Variant{}, 0, err
	}
	d := e.diceFor(student)
	for passedOver := range mostDraws {
		v, err := e.drawn(d)
		if err != nil || wanted == nil || wanted.metBy(ctx, v.Problem) {
			return v, passedOver, err
		}
		if ctx.Err() != nil {
			return Variant{}, 0, ctx.Err()
		}
	}
	return Variant{}, 0, wanted.source.Errorf("In %d draws of the parameters, no problem met the requirement. Widen their ranges, or ask for less.", mostDraws)
}

func (e *Exercise) generated(p lp.Problem) Variant {
	return Variant{Story: e.story.Text, Problem: p, Questions: e.Questions}
}

func (e *Exercise) diceFor(student string) *dice.Dice { return dice.New("variant", e.seed, student) }

// readable finds the errors that any one draw shows.
func (e *Exercise) readable() (Variant, error) { return e.drawn(dice.New("reference", e.seed)) }

func (e *Exercise) drawn(d *dice.Dice) (Variant, error) {
	drawn, err := draw(e.parameters, d)
	if err != nil {
		return Variant{}, err
	}
	return e.filled(drawn)
}

func (e *Exercise) filled(drawn values) (Variant, error) {
	var r reader
	fill := func(v document.Value) string {
		text, err := drawn.fill(v)
		r.note(err)
		return text
	}
	v, text := Variant{Story: fill(e.story), Questions: slices.Clone(e.Questions)}, fill(e.problem)
	for k, q := range v.Questions {
		q.Text, q.Options = fill(q.source.Get("text")), maps.Clone(q.Options)
		for _, option := range slices.Sorted(maps.Keys(q.Options)) {
			q.Options[option] = fill(q.source.Get(option))
		}
		v.Questions[k] = q
	}
	if r.err != nil {
		return v, r.err
	}
	reading, err := format.Parse(text)
	if fault, placed := errors.AsType[*format.Error](err); placed {
		return v, e.inProblem(text, fault.Line, fault.Column).Errorf("%s", fault.Message)
	} else if err != nil {
		return v, e.problem.Errorf("%v", err)
	}
	if v.Problem, v.Structure = reading.Problem, reading.Structure; len(v.Problem.Variables) > mostVariables || len(v.Problem.Rows) > mostRows {
		return v, e.problem.Errorf("An exercise’s problem may have at most %d variables and %d rows.", mostVariables, mostRows)
	}
	for _, warning := range reading.Warnings {
		at := e.inProblem(text, warning.Line, warning.Column)
		v.Warnings = append(v.Warnings, format.Warning{Line: at.Line, Column: at.Column, Message: warning.Message})
	}
	return v, nil
}

// inProblem turns a place in the filled-in problem into one in the file. Past a
// parameter the columns differ, so they are counted from the end of the line.
func (e *Exercise) inProblem(filled string, line, column int) document.Value {
	raw, lines := strings.Split(e.problem.Text, "\n"), strings.Split(filled, "\n")
	if line >= 1 && line <= len(raw) && len(raw) == len(lines) {
		if before, _, found := strings.Cut(raw[line-1], "{{"); found && column > len([]rune(before))+1 {
			column = max(1, column+len([]rune(raw[line-1]))-len([]rune(lines[line-1])))
		}
	}
	return e.problem.Within(line, column)
}
