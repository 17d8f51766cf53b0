// Package study holds what the analysis lessons share: a solved problem with
// its optimal basis, and small helpers for their steps, words and pictures.
package study

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Family is the heading that the analysis lessons are listed under.
const Family = "Analysis"

// Study is a problem solved for analysis. Its Frame holds Pair.Primal, in which
// bounds other than signs are rows, so that each has a price and a range.
type Study struct {
	narrate.Frame
	Pair  lp.Pair
	Style notation.Style
	// Solution is the verdict on the frame's problem. Basis is set if that is Optimal.
	Solution lp.Solution
	Basis    sensitivity.Basis

	columns []lesson.Name
}

// New solves p.
func New(ctx context.Context, p lp.Problem, o lesson.Options) (Study, error) {
	style, err := notation.From(o)
	if err != nil {
		return Study{}, err
	}
	s := Study{Pair: lp.Dualize(p), Style: style}
	s.Solution, s.Basis, err = sensitivity.Solve(ctx, s.Pair.Primal)
	s.Frame = s.Framing(s.Pair.Primal)
	s.columns = columnNames(s.Problem, style.Names)
	return s, err
}

// OfOptimum is New for a lesson that has nothing to say without an optimum.
func OfOptimum(ctx context.Context, p lp.Problem, o lesson.Options) (Study, error) {
	s, err := New(ctx, p, o)
	sliders := lesson.Link{Label: lesson.Say("Change its numbers with sliders"), Method: "what-if"}
	switch {
	case err != nil:
	case s.Solution.Status == lp.Infeasible:
		err = &lesson.Refusal{
			Reason: lesson.Say("This lesson starts from an optimum, and the problem has none: no point satisfies all its constraints."),
			Offers: lesson.Links{{Label: lesson.Say("See which rows conflict"), Method: "conflict"}, sliders},
		}
	case s.Solution.Status == lp.Unbounded:
		err = &lesson.Refusal{
			Reason: lesson.Say("This lesson starts from an optimum, and the problem has none: its objective improves without limit."),
			Offers: lesson.Links{{Label: lesson.Say("See the ray along which it does"), Method: "two-phase"}, sliders},
		}
	}
	return s, err
}

// Framing frames p with the objective's name that the reader has asked for.
func (s Study) Framing(p lp.Problem, keepInView ...[]float64) narrate.Frame {
	f := narrate.NewFrame(p, keepInView...)
	f.Z = lesson.Name(simplex.ObjectiveName(p, s.Style.Names.Objective))
	return f
}

// Following is Framing for a point that the reader moves. The window stays as
// it is unless the point would be outside it.
func (s Study) Following(x []rational.Number, keepInView ...[]float64) narrate.Frame {
	f, point := s.Framing(s.Problem, keepInView...), narrate.Floats(x)
	if space, ok := f.Space(); ok {
		low, high := space.Window()
		for j, value := range point {
			if value < low[j] || value > high[j] {
				return s.Framing(s.Problem, append(slices.Clip(keepInView), point)...)
			}
		}
	}
	return f
}

// columnNames names the slacks as the tableau methods do.
func columnNames(p lp.Problem, names simplex.Names) []lesson.Name {
	standard := lp.Standardize(p)
	t, namer := simplex.ArtificialSetup(standard.Problem, names).Tableau, p.Namer()
	columns := append(p.VariableNames(), make([]string, len(p.Rows))...)
	for j := range t.Width() {
		if c := t.Column(j); c.Kind == simplex.Slack || c.Kind == simplex.Surplus {
			columns[len(p.Variables)+standard.Origins[c.Of].Index] = c.Name
			namer.Reserve(c.Name)
		}
	}
	named := make([]lesson.Name, len(columns))
	for k, name := range columns {
		if name == "" {
			name = namer.Fresh(fmt.Sprint("a", k-len(p.Variables)+1))
		}
		named[k] = lesson.Name(name)
	}
	return named
}

// Column names a column of a sensitivity.Basis: a variable or a slack.
func (s Study) Column(k int) lesson.Name { return s.columns[k] }

// Columns names several.
func (s Study) Columns(columns []int) []lesson.Name { return seq.Map(columns, s.Column) }

// Introduce names a column for a reader who has not met the slacks: with its row after it.
func (s Study) Introduce(k int) lesson.Text {
	if i := k - len(s.Problem.Variables); i >= 0 {
		if s.Problem.Rows[i].Bounds.Relation() == lp.Equal {
			return lesson.Say("#1 (artificial variable of #2)", s.columns[k], s.Row(i))
		}
		return lesson.Say("#1 (slack of #2)", s.columns[k], s.Row(i))
	}
	return lesson.TextOf(s.columns[k])
}

// Slack names row i's slack or surplus.
func (s Study) Slack(i int) lesson.Name { return s.columns[len(s.Problem.Variables)+i] }

// Key ties a column to the line on which it is zero.
func (s Study) Key(k int) string {
	if n := len(s.Problem.Variables); k >= n {
		return scene.RowKey(k - n)
	}
	return scene.BoundKey(k)
}

// Row names row i.
func (s Study) Row(i int) lesson.Name { return lesson.Name(s.Problem.Rows[i].Name) }

// Price names row i's dual variable.
func (s Study) Price(i int) lesson.Name { return narrate.Variable(s.Pair.Dual, i) }

// Letter returns the first of the candidates that no variable has taken.
func (s Study) Letter(candidates ...string) lesson.Name {
	return lesson.Name(s.Problem.Namer().Fresh(candidates...))
}

// Relaxation warns that integrality is ignored. It is empty if the problem has none.
func (s Study) Relaxation() lesson.Words {
	if !s.Pair.Original.HasIntegers() {
		return lesson.Words{}
	}
	return narrate.Relaxed()
}

// OpenAt returns the step to open a lesson at: the given one, unless the first has that warning to give.
func (s Study) OpenAt(step int) int {
	if s.Pair.Original.HasIntegers() {
		return 0
	}
	return step
}

// Start returns the first steps: the problem, and its bounds as rows if it has any.
func (s Study) Start(plan lesson.Text) []lesson.Step {
	added := s.Problem.Rows[len(s.Pair.Original.Rows):]
	if len(added) == 0 {
		opening := s.Frame
		opening.Problem = s.Pair.Original
		return []lesson.Step{opening.Opening(plan)}
	}
	names := seq.Map(added, func(row lp.Row) lesson.Name { return lesson.Name(row.Name) })
	return []lesson.Step{s.Framing(s.Pair.Original).Opening(plan), Step(narrate.SetUp, lesson.Say("Give each limit a row of its own"), func() []lesson.Block {
		return Blocks(narrate.Statement(s.Problem, s.Z), lesson.Paragraph(lesson.Say(lesson.ByCount(len(names),
			"Each row should have one right-hand side, and each variable at most a sign. A limit beyond those needs a row of its own: #1.",
			"Each row should have one right-hand side, and each variable at most a sign. The limits beyond those need rows of their own: #1."), lesson.List(names))),
			s.Picture(scene.Overlay{Level: true}))
	})}
}

// Verdict returns the answer and its proof, with some blocks after the answer.
func (s Study) Verdict(remarks ...lesson.Block) []lesson.Step {
	return s.Ending(narrate.Ending{Solution: s.Solution, Remarks: func() []lesson.Block { return Blocks(s.Relaxation(), remarks) }})
}

// Lesson puts steps together.
func (s Study) Lesson(steps ...[]lesson.Step) *lesson.Lesson {
	return &lesson.Lesson{Problem: s.Pair.Original, Steps: slices.Concat(steps...), Solution: s.Pair.Restore(s.Solution)}
}

// BasisIn names the optimal basis among the tableau columns of a study whose
// problem has the same variables and rows, and perhaps more after them.
func (s Study) BasisIn(target Study) []string {
	var names []string
	standard, n := lp.Standardize(target.Problem), len(s.Problem.Variables)
	for _, k := range s.Basis.Basic() {
		switch {
		case k < n:
			parts := standard.Substitutions[k].Terms
			if s.Basis.Value(k).Sign() < 0 {
				parts = parts[len(parts)-1:]
			}
			names = append(names, standard.Problem.Variables[parts[0].Variable].Name)
		case s.Basis.Sign(k).IsNonnegative():
			names = append(names, string(target.Slack(k-n)))
		}
	}
	return names
}

// LastTableau returns the tableau of the optimal basis.
func (s Study) LastTableau(ctx context.Context) (simplex.Tableau, error) {
	trace, err := simplex.Dual(ctx, lp.Standardize(s.Problem).Problem, simplex.Options{Names: s.Style.Names, Basis: s.BasisIn(s)})
	return trace.Setup.Tableau, err
}

// Substitutes says how a tableau writes the variables that may be negative, if there are any.
func (s Study) Substitutes() lesson.Text {
	standard := lp.Standardize(s.Problem)
	var equations []lesson.Math
	for j, sub := range standard.Substitutions {
		if !sub.IsIdentity() {
			equations = append(equations, lesson.M("#1 = #2", s.Column(j), narrate.Linear(standard.Problem, sub.Terms).Math()))
		}
	}
	if len(equations) == 0 {
		return nil
	}
	return lesson.Say("The #1 holds only nonnegative variables, so it uses #2.", s.Style.Words().Tableau, lesson.List(equations))
}
