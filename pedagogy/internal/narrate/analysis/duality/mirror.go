package duality

import (
	"context"
	"errors"
	"slices"
	"strings"

	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// SideBySide is the entry in the catalogue for pivoting in both problems at once.
func SideBySide() lesson.Method {
	return lesson.Method{
		Name: "side-by-side", Title: "Primal and dual side by side", Family: study.Family, Tableaux: true, Teach: teachMirror,
		Summary:    "Make each pivot in the primal and in the dual, and watch the two tableaux mirror each other.",
		Parameters: []lesson.Parameter{pivots.Rule()},
	}
}

// symmetric is a problem in which every variable is nonnegative and every row
// is ≤ when maximising, or ≥ when minimising. Its dual has the same form.
type symmetric struct {
	lp.Problem
	standard lp.Standard
	// Row i is the standard form's row from[i], times signs[i].
	from  []int
	signs []rational.Number
}

func symmetricForm(p lp.Problem) symmetric {
	s := symmetric{standard: lp.Standardize(p)}
	s.Problem, s.Rows = s.standard.Problem.Clone(), nil
	for j := range s.Variables {
		s.Variables[j].Integer = false
	}
	wanted, namer := narrate.BySense(p.Sense, lp.AtMost, lp.AtLeast), &lp.Namer{}
	add := func(i int, sign int64) {
		row, factor := s.standard.Problem.Rows[i], rational.Int(sign)
		terms := lp.TermsOf(narrate.Along(make([]rational.Number, len(s.Variables)), factor, row.Dense(len(s.Variables))))
		s.Rows = append(s.Rows, lp.Row{Name: namer.Fresh(row.Name), Terms: terms, Bounds: wanted(row.Bounds.RHS().Mul(factor))})
		s.from, s.signs = append(s.from, i), append(s.signs, factor)
	}
	for i, row := range s.standard.Problem.Rows {
		if row.Bounds.End(p.Sense.Sign()).Finite {
			add(i, 1)
		} else {
			add(i, -1)
		}
	}
	for i, row := range s.standard.Problem.Rows {
		if row.Bounds.Relation() == lp.Equal {
			add(i, -1)
		}
	}
	return s
}

func (s symmetric) restore(solution lp.Solution) lp.Solution {
	gather := func(y []rational.Number) []rational.Number {
		weights := make([]rational.Number, len(s.standard.Problem.Rows))
		for i := range y {
			weights[s.from[i]] = weights[s.from[i]].Add(s.signs[i].Mul(y[i]))
		}
		return weights
	}
	solution.Duals, solution.Farkas = gather(solution.Duals), gather(solution.Farkas)
	return s.standard.Restore(solution)
}

// twin is a basis in both problems, with the way there.
type twin struct {
	primal, dual           simplex.Tableau
	primalOrder, dualOrder []string
	primalPath, dualPath   [][]float64
	// event is what the method does next.
	event simplex.Event
	// cycled says that the basis has been met before.
	cycled bool
}

type mirror struct {
	narrate.Frame
	dual  narrate.Frame
	form  symmetric
	style notation.Style
	twins []twin
}

func teachMirror(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	style, err := notation.From(o)
	if err != nil {
		return nil, err
	}
	m := mirror{form: symmetricForm(in.Problem), style: style}
	if len(m.form.Rows) == 0 || len(m.form.Variables) == 0 {
		return nil, needsRows()
	}
	trace, err := simplex.Dual(ctx, m.form.Problem, simplex.Options{Rule: simplex.Rule(o["rule"]), Names: style.Names})
	if errors.Is(err, simplex.ErrTooLong) {
		return nil, pivots.TooLong()
	} else if err != nil {
		return nil, err
	}
	if err := m.replay(ctx, trace); err != nil {
		return nil, err
	}
	solution := m.form.restore(trace.Solution)
	return &lesson.Lesson{
		Problem: in.Problem, Solution: solution, Iterations: m.iterations,
		Steps: slices.Concat(m.setUp(), m.pivotSteps(), m.Ending(narrate.Ending{Solution: solution})),
	}, nil
}

// replay makes each of the trace's pivots in a tableau of each problem. The
// dual's is pivoted on its own numbers, so the mirror image is found, not drawn.
func (m *mirror) replay(ctx context.Context, trace simplex.Trace) error {
	now := twin{primal: trace.Setup.Tableau}
	dual := m.form.Dual()
	dual.ObjectiveName = m.freeStem(now.primal, "w", "v", "g")
	now.dual = simplex.SlackSetup(dual, simplex.Names{Slack: m.freeStem(now.primal, "t", "e", "r")}).Tableau
	for k, event := range trace.Events {
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, repeats := event.Action.(simplex.Repeat); repeats {
			now.cycled = true
		}
		row, column, isPivot := event.Pivot()
		if !isPivot && k < len(trace.Events)-1 {
			continue
		}
		now.event = event
		now.primalPath = append(slices.Clip(now.primalPath), narrate.Floats(m.point(now)))
		now.dualPath = append(slices.Clip(now.dualPath), narrate.Floats(now.dual.Point()))
		if m.twins = append(m.twins, now); isPivot {
			before := now
			now.dual, now.cycled = now.dual.Pivot(m.dualRow(now, column), m.partner(now.primal.Basic(row))), false
			if now.primal = event.After; event.Phase == 1 { // whose tableaux have another objective
				now.primal = before.primal.Pivot(row, column)
			}
			now.primalOrder, now.dualOrder = notation.Swap(now.primalOrder, before.primal, now.primal), notation.Swap(now.dualOrder, before.dual, now.dual)
		}
	}
	m.Frame, m.dual = narrate.NewFrame(m.form.standard.Original, now.primalPath...), dualFrame(dual, now.dualPath...)
	m.Z = lesson.Name(now.primal.Objective().Name)
	return nil
}

// freeStem returns the first letter with which no name of the primal begins.
func (m mirror) freeStem(t simplex.Tableau, stems ...string) string {
	for _, stem := range stems {
		taken := t.Objective().Name == stem
		for j := range t.Width() {
			taken = taken || strings.TrimRight(t.Column(j).Name, "0123456789") == stem
		}
		if !taken {
			return stem
		}
	}
	return "ω"
}

// partner returns the dual's column for a column of the primal: a variable goes with a slack.
func (m mirror) partner(j int) int {
	if n := len(m.form.Variables); j >= n {
		return j - n
	}
	return len(m.form.Rows) + j
}

// dualRow returns the dual's row for a nonbasic column of the primal.
func (m mirror) dualRow(t twin, j int) int {
	i, _ := t.dual.RowOf(m.partner(j))
	return i
}

func (m mirror) point(t twin) []rational.Number { return m.form.standard.Point(t.primal.Point()) }

func (m mirror) iterations() (list []lesson.Iteration) {
	for k, t := range m.twins {
		it := lesson.Iteration{Phase: t.event.Phase, Point: narrate.Strings(m.point(t)), Objective: m.Problem.Value(m.point(t)).String(),
			Extra: map[string]string{"dual_point": strings.Join(narrate.Strings(t.dual.Point()), ",")}}
		if k > 0 {
			before := m.twins[k-1]
			row, column, _ := before.event.Pivot()
			it.Phase, it.Entering, it.Leaving = before.event.Phase, before.primal.Column(column).Name, string(notation.Basic(before.primal, row))
		}
		list = append(list, it)
	}
	return list
}
