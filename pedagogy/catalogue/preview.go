package catalogue

import (
	"fmt"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Preview shows how the input was understood: its Statement, and its region if
// that can be drawn. Of a problem too large for a lesson it returns the refusal.
func Preview(r Reading) ([]lesson.Block, *lesson.Refusal) {
	if blocks := structure.Preview(r.Input); blocks != nil {
		return blocks, nil
	}
	refusal := tooLarge(r.Problem)
	if refusal == nil {
		return append(Statement(r), narrate.NewFrame(r.Problem).Picture(scene.Overlay{Level: true})...), nil
	}
	if method, _ := Find(r.method); method.OwnLimits {
		refusal = nil
	}
	return Statement(r), refusal
}

// Statement typesets the problem, or gives its size if it is too large to read.
func Statement(r Reading) []lesson.Block {
	if p := r.Problem; tooLarge(p) != nil {
		return []lesson.Block{lesson.Paragraph(lesson.Say(narrate.BySense(p.Sense, "A maximisation.", "A minimisation.")),
			lesson.Say("Variables: #1. Constraints: #2. Nonzero coefficients: #3.", len(p.Variables), len(p.Rows), p.Nonzeros()))}
	}
	return narrate.Statement(r.Problem, narrate.Objective(r.Problem))
}

// Sample is a notation, shown on a small problem so that a student can know it by sight.
type Sample struct {
	lesson.Choice
	Table lesson.Table
}

// Samples shows each notation.
func Samples() []Sample {
	p := lp.Problem{Sense: lp.Maximize, Rows: []lp.Row{{Name: "c1", Bounds: lp.AtMost(rational.Int(8)), Terms: lp.TermsOf([]rational.Number{rational.Int(1), rational.Int(4)})}}}
	for j, cost := range []int64{3, 2} {
		p.Variables = append(p.Variables, lp.Variable{Name: fmt.Sprint("x", j+1), Cost: rational.Int(cost), Bounds: lp.Nonnegative()})
	}
	t := simplex.SlackSetup(p, simplex.Names{}).Tableau
	var samples []Sample
	for _, choice := range notation.Layouts() {
		samples = append(samples, Sample{choice, notation.Style{Layout: notation.Layout(choice.Value)}.Table(t, notation.Marks{})})
	}
	return samples
}
