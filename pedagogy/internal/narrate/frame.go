package narrate

import (
	"slices"
	"sync"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Frame is a problem as a lesson presents it, from its first step to its last.
type Frame struct {
	Problem lp.Problem
	Z       lesson.Name // the objective

	space func() (*scene.Space, bool)
}

// NewFrame frames p, with a window on its region that holds the given points.
func NewFrame(p lp.Problem, keepInView ...[]float64) Frame {
	return Frame{p, Objective(p), sync.OnceValues(func() (*scene.Space, bool) { return scene.NewSpace(p, keepInView...) })}
}

// Space returns the region, or false if it cannot be drawn.
func (f Frame) Space() (*scene.Space, bool) { return f.space() }

// Picture returns the region with an overlay, or nothing if it cannot be drawn.
func (f Frame) Picture(o scene.Overlay) []lesson.Block {
	if space, ok := f.space(); ok {
		return []lesson.Block{lesson.Picture{Scene: space.Scene(o)}}
	}
	return nil
}

// Floats converts a point for drawing.
func Floats(x []rational.Number) []float64 { return seq.Map(x, rational.Number.Float) }

// Along returns x + t·d.
func Along(x []rational.Number, t rational.Number, d []rational.Number) []rational.Number {
	return seq.Of(len(x), func(j int) rational.Number { return x[j].Add(t.Mul(d[j])) })
}

// Strings converts numbers for a lesson.Iteration.
func Strings(x []rational.Number) []string { return seq.Map(x, rational.Number.String) }

// Opening is a lesson's first step: the problem, and the method's plan in a sentence or two.
func (f Frame) Opening(plan lesson.Text) lesson.Step {
	return lesson.Step{Title: lesson.Say("The problem"), Part: SetUp, Blocks: func() []lesson.Block {
		words := []lesson.Block{lesson.Paragraph(plan)}
		if f.Problem.HasIntegers() {
			words = append(words, Relaxed())
		}
		return slices.Concat(Statement(f.Problem, f.Z), words, f.Picture(scene.Overlay{Level: true}))
	}}
}

// Relaxed warns that a lesson ignores integrality.
func Relaxed() lesson.Words {
	return lesson.Toned(lesson.Warning, lesson.Say("The demand for whole numbers is ignored: everything here is about the *relaxation*, in which fractions are allowed."))
}

// Rewriting returns the step that turns the problem into s.Problem, or none if that is the problem as it stands.
func (f Frame) Rewriting(s lp.Standard) []lesson.Step {
	changes := rewritings(s)
	if len(changes) == 0 {
		return nil
	}
	return []lesson.Step{{Title: lesson.Say("Rewrite it with nonnegative variables and one-sided rows"), Part: SetUp, Blocks: func() []lesson.Block {
		relaxed := s.Problem.Clone()
		for j := range relaxed.Variables {
			relaxed.Variables[j].Integer = false
		}
		return slices.Concat(Statement(relaxed, f.Z), []lesson.Block{lesson.Paragraph(changes...)}, f.Picture(scene.Overlay{Level: true}))
	}}}
}

func rewritings(s lp.Standard) []lesson.Text {
	var changes []lesson.Text
	for j, sub := range s.Substitutions {
		name, bounds := Variable(s.Original, j), s.Original.Variables[j].Bounds
		sum := lesson.Sum{}.Plus(sub.Offset, nil)
		for _, term := range sub.Terms {
			sum = sum.Plus(term.Coefficient, Variable(s.Problem, term.Variable))
		}
		switch {
		case sub.IsIdentity():
		case len(sub.Terms) == 2:
			changes = append(changes, lesson.Say("#1 is free, so it becomes a difference: $#1 = #2$.", name, sum.Math()))
		case bounds.Lower.Finite:
			changes = append(changes, lesson.Say("#1 is at least #3, so we measure it from there: $#1 = #2$.", name, sum.Math(), sub.Offset))
		default:
			changes = append(changes, lesson.Say("#1 is at most #3, so we measure it downwards from there: $#1 = #2$.", name, sum.Math(), sub.Offset))
		}
	}
	for i, origin := range s.Origins {
		row := lesson.Name(s.Problem.Rows[i].Name)
		if origin.IsBound {
			changes = append(changes, lesson.Say("The upper bound on #1 becomes the row #2.", Variable(s.Original, origin.Index), row))
		} else if whole := lesson.Name(s.Original.Rows[origin.Index].Name); whole != row {
			changes = append(changes, lesson.Say("#1 has two sides, and the lower one becomes the row #2.", whole, row))
		}
	}
	for _, row := range s.Original.Rows {
		if row.Bounds.Relation() == lp.Free {
			changes = append(changes, lesson.Say("#1 limits nothing, and is left out.", lesson.Name(row.Name)))
		}
	}
	return changes
}
