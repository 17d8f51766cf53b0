// Package reductions narrates presolve and postsolve.
package reductions

import (
	"context"
	"fmt"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/presolve"
)

// Method is the catalogue's entry.
func Method() lesson.Method {
	return lesson.Method{
		Name: "presolve", Title: "Presolve", Family: tell.Family,
		Summary: "Shrinks the problem by simple arguments before any pivot, and then carries the answer back.",
		Teach:   teach,
	}
}

// story is a run being told.
type story struct {
	tell.Script
	trace presolve.Trace
	// solutions has one for the problem before each reduction, and then the reduced problem's.
	solutions []lp.Solution
	frame     narrate.Frame
}

func teach(ctx context.Context, in lesson.Input, _ lesson.Options) (*lesson.Lesson, error) {
	trace, err := presolve.Run(ctx, in.Problem)
	if err != nil {
		return nil, err
	}
	found, err := solver.Solve(ctx, trace.Reduced.Problem, solver.Options{Arithmetic: solver.Exact})
	if err != nil {
		return nil, fmt.Errorf("solving the reduced problem: %w", err)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := &story{trace: trace, frame: narrate.NewFrame(in.Problem)}
	if s.solutions, err = trace.Postsolve(found.Solution); err != nil {
		return nil, err
	}
	s.Solution, s.Iterations, s.Part = s.solutions[0], s.iterations, "Presolve"
	s.Steps = append(s.Steps, s.frame.Opening(lesson.Say("Before it pivots, a solver looks for rows and variables that a simple argument can remove. That is *presolve*. It solves what is left, and *postsolve* carries the answer back.")))
	for k := range trace.Reductions {
		s.reductionStep(k)
	}
	s.reducedStep()
	s.Part = "Postsolve"
	s.postsolveSteps()
	s.Steps = append(s.Steps, s.frame.Ending(narrate.Ending{Solution: s.Solution, Picture: func(o scene.Overlay) []lesson.Block { return s.picture(0, o) }})...)
	return &s.Lesson, nil
}

// stage returns the problem after k reductions.
func (s *story) stage(k int) presolve.Stage {
	if k < len(s.trace.Reductions) {
		return s.trace.Reductions[k].Before
	}
	return s.trace.Reduced
}

// iterations gives the problem's size at the start and after each reduction.
func (s *story) iterations() (iterations []lesson.Iteration) {
	for k := range len(s.trace.Reductions) + 1 {
		p := s.stage(k).Problem
		extra := map[string]string{"rows": fmt.Sprint(len(p.Rows)), "variables": fmt.Sprint(len(p.Variables)), "nonzeros": fmt.Sprint(p.Nonzeros())}
		if k > 0 {
			extra["reduction"] = string(s.trace.Reductions[k-1].Kind)
		}
		iterations = append(iterations, lesson.Iteration{Extra: extra})
	}
	return iterations
}

// picture draws the region after k reductions if the whole problem can be drawn, and else a chart of its size.
func (s *story) picture(k int, o scene.Overlay) []lesson.Block {
	if _, drawable := s.frame.Space(); drawable {
		if picture := narrate.NewFrame(s.stage(k).Problem).Picture(o); picture != nil {
			return picture
		}
	}
	rows, variables := scene.Series{Label: "rows"}, scene.Series{Label: "variables"}
	for n := range len(s.trace.Reductions) + 1 {
		p := s.stage(n).Problem
		rows.Values, variables.Values = append(rows.Values, float64(len(p.Rows))), append(variables.Values, float64(len(p.Variables)))
	}
	chart := scene.Chart("reductions", "number left", false, k, rows, variables)
	chart.Y.Whole = true
	return tell.Blocks(lesson.Picture{Scene: chart})
}

func (s *story) reducedStep() {
	count := len(s.trace.Reductions)
	p, solution := s.trace.Reduced.Problem, s.solutions[count]
	title := lesson.Say("Solve what is left")
	if count == 0 {
		title = lesson.Say("No reduction applies")
	}
	s.Step(title, func() []lesson.Block {
		o := scene.Overlay{Here: solution.Point, Level: true, Optimal: solution.Status == lp.Optimal}
		if len(p.Variables)+len(p.Rows) == 0 {
			return tell.Blocks(lesson.Paragraph(lesson.Say("Nothing is left: presolve has solved the whole problem without a pivot. The objective has become the constant $#1 = #2$.", s.frame.Z, p.Constant)), s.picture(count, o))
		}
		var onward lesson.Links
		if len(p.Variables) > 0 {
			onward = lesson.Links{tell.General(p)}
			onward[0].Label, onward[0].Problem = lesson.Say("See its simplex steps"), format.Text(p)
		}
		return tell.Blocks(s.table(p, -1, -1), lesson.Paragraph(
			tell.If(count > 0, "Presolve stops here, with #1 and #2 left.", counted(len(p.Rows), "row"), counted(len(p.Variables), "variable")),
			tell.If(count == 0, "Presolve finds nothing to remove, so the problem goes to the solver as it is."),
		), lesson.Paragraph(s.outcome(p, solution)), onward, s.picture(count, o))
	})
}

func counted(count int, noun string) lesson.Text {
	return lesson.Say(lesson.ByCount(count, "#1 #2", "#1 #2s"), count, noun)
}

func (s *story) outcome(p lp.Problem, solution lp.Solution) lesson.Text {
	switch solution.Status {
	case lp.Optimal:
		return lesson.Say("The simplex method solves it: $#1 = #2$, at #3.", s.frame.Z, p.Value(solution.Point), narrate.Values(p, solution.Point))
	case lp.Unbounded:
		return lesson.Say("The simplex method finds it unbounded, from #1 in the direction #2.", narrate.Point(p, solution.Point), lesson.Tuple(solution.Ray))
	default:
	}
	for i, row := range p.Rows {
		if sum := reach(p, row.Terms); !row.Bounds.IsEmpty() && (lp.Interval{Lower: sum.Lower, Upper: row.Bounds.Upper}.IsEmpty() || lp.Interval{Lower: row.Bounds.Lower, Upper: sum.Upper}.IsEmpty()) {
			return lesson.Say("It needs no pivot. The row #1 asks for #2, but within the bounds its sum is #3. So it is infeasible.", lesson.Name(row.Name), narrate.Constraint(p, i), span(sum))
		}
	}
	return lesson.Say("The simplex method finds it infeasible.")
}
