// Package pivots narrates the tableau methods: it turns a simplex.Trace into
// steps, in any notation.
package pivots

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Story is a trace ready to be told. Other narrators may use its steps inside their own lessons.
type Story struct {
	Frame narrate.Frame
	// Draw, if not nil, makes each step's pictures from the overlay of the path so far.
	Draw func(scene.Overlay) []lesson.Block

	standard lp.Standard
	trace    simplex.Trace
	style    notation.Style
	words    notation.Words
	states   []state // the first tableau, then the one after each event
	// start says what the first tableau means for the method, if that needs saying.
	start lesson.Text
	// moves holds the reader's pivots. It is nil unless the reader may make any.
	moves []simplex.Move
	// shownAt holds for each state the number, from 1, of the step that first
	// shows it in the method's own lesson.
	shownAt []int
}

// state is a tableau with what has led up to it.
type state struct {
	simplex.Tableau
	index     int
	point     []rational.Number // in the reader's own variables
	path      [][]float64
	order     []string // see notation.Marks
	iteration int
	a         notation.Coefficients
}

// Tell prepares a trace of a method that was run on standard.Problem.
func Tell(standard lp.Standard, trace simplex.Trace, style notation.Style) *Story {
	s := &Story{standard: standard, trace: trace, style: style, words: style.Words()}
	first := trace.Setup.Tableau
	start := state{Tableau: first, point: standard.Point(first.Point())}
	if style.Layout == notation.Matrix {
		start.a = s.coefficients()
	}
	start.path = [][]float64{narrate.Floats(start.point)}
	s.states = []state{start}
	visited := slices.Clone(start.path)
	for _, event := range trace.Events {
		next := s.after(event)
		s.states, visited = append(s.states, next), append(visited, next.path[len(next.path)-1])
	}
	s.Frame = narrate.NewFrame(standard.Original, visited...)
	s.Frame.Z = lesson.Name(first.Objective().Name)
	return s
}

func (s *Story) after(event simplex.Event) state {
	next := s.states[len(s.states)-1]
	next.Tableau, next.index, next.point = event.After, next.index+1, s.standard.Point(event.After.Point())
	next.order = notation.Swap(next.order, event.Before, event.After)
	if isIteration(event) {
		next.iteration++
	}
	here := narrate.Floats(next.point)
	switch action := event.Action.(type) {
	case simplex.Rewind:
		for !slices.Equal(next.path[len(next.path)-1], here) {
			next.path = next.path[:len(next.path)-1]
		}
	case simplex.AddAuxiliary:
		next.a = notation.Body(event.After)
	case simplex.DropRow:
		// The equation that goes is the one that the row's artificial variable was put into.
		own := next.a[event.Before.Column(event.Before.Basic(action.Row)).Name]
		if equation := slices.IndexFunc(own, func(x rational.Number) bool { return !x.IsZero() }); equation >= 0 {
			next.a = next.a.Without(equation)
		}
	}
	if !slices.Equal(next.path[len(next.path)-1], here) {
		next.path = append(slices.Clip(next.path), here)
	}
	return next
}

func isIteration(event simplex.Event) bool {
	_, _, pivots := event.Pivot()
	_, flips := event.Action.(simplex.Flip)
	_, rewinds := event.Action.(simplex.Rewind)
	return pivots || flips || rewinds
}

// Solution returns the verdict in the reader's own variables.
func (s *Story) Solution() lp.Solution { return s.standard.Restore(s.trace.Solution) }

// SetUp returns the steps from the problem's standard form to the first tableau.
func (s *Story) SetUp() []lesson.Step {
	return append(s.Frame.Rewriting(s.standard), s.equationsStep(), s.firstTableauStep())
}

// Work returns the steps of every event, up to the tableau that shows the verdict.
func (s *Story) Work() []lesson.Step {
	var steps []lesson.Step
	for k := range s.trace.Events {
		steps = append(steps, s.Event(k)...)
	}
	return steps
}

// Event returns the steps of the trace's event k. The last shows the tableau after it.
func (s *Story) Event(k int) []lesson.Step {
	steps := moment{s, s.trace.Events[k], s.states[k], s.states[k+1]}.steps()
	for n := range steps {
		steps[n].Part, steps[n].Minor = s.part(k), n < len(steps)-1
	}
	return steps
}

func (s *Story) part(k int) string {
	switch {
	case s.trace.Events[k].Phase == 1:
		return "Phase 1"
	case slices.ContainsFunc(s.trace.Events[:k], func(e simplex.Event) bool { return e.Phase == 1 }):
		return "Phase 2"
	}
	return "Pivots"
}

// Ending returns the answer and its proof, or nothing if there is no verdict.
func (s *Story) Ending() []lesson.Step {
	if !s.trace.Solution.Status.IsVerdict() {
		return nil
	}
	last := s.states[len(s.states)-1]
	return s.Frame.Ending(narrate.Ending{
		Solution: s.Solution(),
		Remarks:  s.remarks,
		Picture: func(o scene.Overlay) []lesson.Block {
			if o.Here != nil {
				o.Path = last.path
			}
			return s.draw(last, o)
		},
	})
}

// moment is one event with the states on either side of it.
type moment struct {
	*Story
	simplex.Event
	from, to state
}

func (m moment) steps() []lesson.Step {
	switch a := m.Action.(type) {
	case simplex.PrimalPivot:
		return m.primalPivot(a.Row, a.Column, a.Choice)
	case simplex.CapPivot:
		return m.capPivot(a)
	case simplex.Flip:
		return m.flip(a)
	case simplex.DualPivot:
		return m.dualPivot(a)
	case simplex.ParametricPivot:
		return m.parametricPivot(a)
	case simplex.AuxiliaryPivot:
		return m.auxiliaryPivot(a)
	case simplex.DriveOut:
		return m.driveOut(a)
	case simplex.Unbounded:
		return m.unbounded(a)
	default:
		return []lesson.Step{m.singleStep()}
	}
}

func (m moment) singleStep() lesson.Step {
	switch a := m.Action.(type) {
	case simplex.OwnPivot:
		return m.ownPivot(a)
	case simplex.Rewind:
		return m.rewind(a)
	case simplex.Repeat:
		return m.repeat(a)
	case simplex.NewObjective:
		return m.newObjective(a)
	case simplex.PricedOut:
		return m.pricedOut()
	case simplex.AddAuxiliary:
		return m.addAuxiliary()
	case simplex.Feasible:
		return m.feasible()
	case simplex.DropRow:
		return m.dropRow(a)
	case simplex.OpenColumn:
		return m.openColumn(a)
	case simplex.RayHolds:
		return m.rayHolds()
	case simplex.InfeasibleRow:
		return m.infeasibleRow(a)
	case simplex.InfeasibleSum:
		return m.infeasibleSum()
	default:
		return m.optimal()
	}
}
