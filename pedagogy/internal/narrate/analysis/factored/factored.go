// Package factored narrates the revised simplex method.
package factored

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/methods/revised"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Method is the revised simplex method's entry in the catalogue.
func Method() lesson.Method {
	names := slices.DeleteFunc(notation.Parameters(), func(p lesson.Parameter) bool { return len(p.Choices) > 0 })
	return lesson.Method{
		Name: "revised", Title: "Revised simplex", Family: "Simplex", Teach: teach,
		Summary: "Works with the basis matrix instead of a tableau, through its inverse, an eta file or LU factors.",
		Parameters: append([]lesson.Parameter{
			{Name: "factors", Label: "Keep the basis as", Default: string(revised.Inverse), Help: "How the two systems in B are solved at each iteration.", Choices: []lesson.Choice{
				{Value: string(revised.Inverse), Label: "Its inverse"}, {Value: string(revised.EtaFile), Label: "An eta file"}, {Value: string(revised.LU), Label: "LU factors"},
			}},
			pivots.Rule(),
			{Name: "basis", Label: "Starting basis", Help: "The basic variables to start from, such as x1, s2, s3."},
		}, names...),
	}
}

type narrator struct {
	narrate.Frame
	revised.Trace
	standard lp.Standard
	named    bool        // the reader has chosen the first basis
	w, y     lesson.Name // phase 1's objective, and the rows' prices
	// path holds the point before each iteration, in the reader's variables.
	path [][]float64
}

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	style, err := notation.From(o)
	if err != nil {
		return nil, err
	}
	namer := in.Problem.Namer()
	n := narrator{standard: lp.Standardize(in.Problem), w: lesson.Name(namer.Fresh("w", "W", "r", "ξ")), y: lesson.Name(namer.Fresh("y", "π"))}
	options := revised.Options{Form: revised.Form(o["factors"]), Rule: simplex.Rule(o["rule"]), Names: style.Names, Basis: pivots.BasisNames(o)}
	n.Trace, err = revised.Run(ctx, n.standard.Problem, options)
	var start *simplex.StartError
	switch {
	case errors.As(err, &start):
		return nil, pivots.CannotStart(n.standard, simplex.Options{Names: style.Names, Basis: options.Basis}, start)
	case errors.Is(err, simplex.ErrTooLong):
		return nil, pivots.TooLong()
	case err != nil:
		return nil, err
	}
	n.path = seq.Map(n.Iterations, func(it revised.Iteration) []float64 { return narrate.Floats(n.point(it.Before)) })
	n.Frame, n.named = narrate.NewFrame(in.Problem, n.path...), len(options.Basis) > 0
	n.Z = lesson.Name(n.Setup.Tableau.Objective().Name)

	steps := slices.Concat(
		[]lesson.Step{n.Opening(lesson.Say("The *revised simplex method* makes the simplex method’s pivots without a tableau. It keeps only the basis matrix $B$, and works out each number when it is needed."))},
		n.Rewriting(n.standard), []lesson.Step{pivots.Equations(n.standard, n.Setup, n.Frame)}, n.setUp())
	for k := range n.Iterations {
		steps = append(steps, n.iteration(k)...)
	}
	solution := n.standard.Restore(n.Solution)
	return &lesson.Lesson{Problem: in.Problem, Solution: solution, Iterations: n.states, Steps: append(steps, n.Ending(narrate.Ending{
		Solution: solution,
		Picture: func(o scene.Overlay) []lesson.Block {
			if o.Here != nil {
				o.Path = n.path
			}
			return n.draw(len(n.path)-1, o)
		},
	})...)}, nil
}

func (n narrator) point(s revised.State) []rational.Number { return n.standard.Point(s.Point) }

func (n narrator) name(j int) lesson.Name { return lesson.Name(n.System.Columns[j].Name) }

func (n narrator) objective(s revised.State) lesson.Name {
	if s.Phase == 1 {
		return n.w
	}
	return n.Z
}

// key ties a column to the line on which it is zero, if there is one.
func (n narrator) key(j int) string {
	column := n.System.Columns[j]
	if column.Kind != simplex.Decision {
		if origin := n.standard.Origins[column.Of]; origin.IsBound {
			return scene.BoundKey(origin.Index)
		}
		return scene.RowKey(n.standard.Origins[column.Of].Index)
	}
	for v, sub := range n.standard.Substitutions {
		if len(sub.Terms) == 1 && sub.Terms[0].Variable == j {
			return scene.BoundKey(v)
		}
	}
	return ""
}

// overlay shows the path up to the start of iteration k.
func (n narrator) overlay(k int) scene.Overlay {
	return scene.Overlay{Path: n.path[:k+1], Here: n.point(n.Iterations[k].Before), Level: true, Styles: map[string]scene.Style{}}
}

// draw shows the region or, if that cannot be drawn, the objective so far.
func (n narrator) draw(k int, o scene.Overlay) []lesson.Block {
	if blocks := n.Picture(o); blocks != nil {
		return blocks
	}
	values := []float64{n.Problem.Value(n.point(n.Iterations[0].Before)).Float()}
	for _, it := range n.Iterations {
		if isPivot(it) {
			values = append(values, n.Problem.Value(n.point(it.After)).Float())
		}
	}
	return study.Blocks(lesson.Picture{
		Scene:   scene.Chart("pivots", string(n.Z), false, n.pivotsBefore(k), scene.Series{Label: string(n.Z), Style: scene.Compared(0), Values: values}),
		Caption: lesson.Say("This region cannot be drawn, so the chart follows the objective from pivot to pivot."),
	})
}

func isPivot(it revised.Iteration) bool {
	return it.Outcome == revised.Pivots || it.Outcome == revised.DrivesOut
}

func (n narrator) pivotsBefore(k int) (count int) {
	for _, it := range n.Iterations[:k] {
		if isPivot(it) {
			count++
		}
	}
	return count
}

// states lists the first basis and the one after each pivot, for programs.
func (n narrator) states() []lesson.Iteration {
	record := func(s revised.State) lesson.Iteration {
		x := n.point(s)
		return lesson.Iteration{Phase: s.Phase, Point: narrate.Strings(x), Objective: n.Problem.Value(x).String()}
	}
	states := []lesson.Iteration{record(n.Iterations[0].Before)}
	for _, it := range n.Iterations {
		if isPivot(it) {
			state := record(it.After)
			state.Entering, state.Leaving = string(n.name(it.Entering)), string(n.name(it.Before.Basis[it.Leaving]))
			states = append(states, state)
		}
	}
	return states
}

func (n narrator) setUp() []lesson.Step {
	first := n.Iterations[0].Before
	return []lesson.Step{
		study.Step(narrate.SetUp, lesson.Say("The data as a matrix"), func() []lesson.Block {
			plan := lesson.Say("The equations are $Ax = b$, and $c$ holds the objective’s coefficients. None of these numbers ever changes. We write $a_j$ for a column of $A$.")
			var phase lesson.Text
			if first.Phase == 1 {
				phase = lesson.Say("Phase 1 looks for a feasible basis. It minimises #1, the sum of the artificial variables, so it uses the last line as its $c$.", n.w)
			}
			return study.Blocks(n.dataTable(first), lesson.Paragraph(plan, phase), study.Namesakes(n.Problem, "A", "B", "a", "b", "c", "d", "x"), n.draw(0, scene.Overlay{Level: true}))
		}),
		study.Step(narrate.SetUp, lesson.Say("The first basis"), func() []lesson.Block {
			if len(first.Basis) == 0 {
				return study.Blocks(lesson.Paragraph(lesson.Say("There are no rows, so the basis is empty and every variable is zero."), n.position(first)), n.draw(0, n.overlay(0)))
			}
			return study.Blocks(lesson.Paragraph(lesson.Say("The basis is #1, and $B$ holds those columns of $A$ in that order.", n.basis(first)), n.keeping(first.Factors)),
				n.factors(first), lesson.Paragraph(lesson.Say("Solving $Bx_B = b$ gives #1.", n.values(first)), n.position(first)), n.draw(0, n.overlay(0)))
		}),
	}
}

func (n narrator) dataTable(first revised.State) lesson.Table {
	width := len(first.Costs)
	line := func(head any, entry func(j int) any, last any) lesson.TableRow {
		cells := []any{head}
		for j := range width {
			cells = append(cells, entry(j))
		}
		return lesson.Cells(append(cells, lesson.Cell{Text: lesson.TextOf(last), RuleLeft: true})...)
	}
	head := line("Row", func(j int) any { return n.name(j) }, lesson.Name("b"))
	for k := range head.Cells {
		head.Cells[k].Header = true
	}
	table := lesson.Table{Caption: lesson.Say("The matrix, the right-hand sides and the costs"), Head: []lesson.TableRow{head}}
	for i, b := range n.System.B {
		table.Body = append(table.Body, line(lesson.Name(n.standard.Problem.Rows[i].Name), func(j int) any { return n.System.A[j][i] }, b))
	}
	own := append(n.standard.Problem.Costs(), make([]rational.Number, width)...)
	costs := line(lesson.Say("$c$ for #1", n.Z), func(j int) any { return own[j] }, nil)
	costs.RuleAbove = true
	if table.Body = append(table.Body, costs); first.Phase == 1 {
		table.Body = append(table.Body, line(lesson.Say("$c$ for #1", n.w), func(j int) any { return first.Costs[j] }, nil))
	}
	return table
}

func (n narrator) basis(s revised.State) lesson.Math { return study.Place(seq.Map(s.Basis, n.name)) }

func (n narrator) values(s revised.State) lesson.Math {
	return lesson.M("#1 = #2", n.basis(s), study.Place(s.Values))
}

// position says where a basis stands.
func (n narrator) position(s revised.State) lesson.Text {
	return lesson.Say("This is the point #1, where $#2 = #3$.", narrate.Point(n.Problem, n.point(s)), n.objective(s), s.Objective)
}
