// Package duality narrates the dual problem: how it is built, what it proves,
// how it pivots along with the primal, and how it tests a point.
package duality

import (
	"context"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Method is the duality lesson's entry in the catalogue.
func Method() lesson.Method {
	return lesson.Method{
		Name: "duality", Title: "Duality", Family: study.Family, Tableaux: true, Teach: teach,
		Summary:    "Build the dual row by row, see why it limits the objective, and read its solution from the last tableau.",
		Parameters: []lesson.Parameter{{Name: "weights", Label: "Weights", Help: "A weight for each row, to try as a limit on the objective.", Unlisted: true}},
	}
}

type narrator struct {
	study.Study
	dual         narrate.Frame
	dualSolution lp.Solution
	// weights is what the step on weak duality tries. It is nil if the dual is infeasible and the reader has given none.
	weights []rational.Number
	last    simplex.Tableau
}

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	if len(s.Problem.Rows) == 0 || len(s.Problem.Variables) == 0 {
		return nil, needsRows()
	}
	n := narrator{Study: s}
	if err := n.solve(ctx, o); err != nil {
		return nil, err
	}
	return n.Lesson(
		n.Start(lesson.Say(narrate.BySense(n.Problem.Sense,
			"How large can #1 be? Multiply each row by a weight and add them up: the right weights prove an upper limit on #1. Finding the best weights is another linear program, the *dual*. The problem itself is then called the *primal*.",
			"How small can #1 be? Multiply each row by a weight and add them up: the right weights prove a lower limit on #1. Finding the best weights is another linear program, the *dual*. The problem itself is then called the *primal*."), n.Z)),
		n.buildSteps(), n.theoremSteps(),
		n.Verdict(lesson.Links{
			{Label: lesson.Say("Pivot in both problems side by side"), Method: "side-by-side"},
			{Label: lesson.Say("Test a point for optimality"), Method: "check-point"},
			{Label: lesson.Say("Take the dual of the dual"), Method: "duality", Problem: format.Text(n.Pair.Dual)},
		})), nil
}

func needsRows() error {
	return &lesson.Refusal{
		Reason: lesson.Say("The dual has a variable for each row and a row for each variable, so this lesson needs at least one of each."),
		Offers: lesson.Links{{Label: lesson.Say("Solve the problem by the simplex method"), Method: "two-phase"}},
	}
}

func (n *narrator) solve(ctx context.Context, o lesson.Options) (err error) {
	dual := n.Pair.Dual
	if n.Z == lesson.Name(dual.ObjectiveName) {
		dual.ObjectiveName = n.Problem.Namer().Fresh("v", "g")
	}
	if n.dualSolution, _, err = sensitivity.Solve(ctx, dual); err != nil {
		return err
	}
	if n.Solution.Status == lp.Optimal {
		n.dualSolution = lp.Solution{Status: lp.Optimal, Point: n.Solution.Duals, Duals: n.Solution.Point}
		if n.last, err = n.LastTableau(ctx); err != nil {
			return err
		}
	}
	if n.weights, err = study.Vector(o, "weights", study.RowNames(n.Problem)); err == nil && n.weights == nil {
		n.weights, err = looseWeights(ctx, dual, n.dualSolution)
	}
	n.dual = dualFrame(dual, narrate.Floats(n.weights))
	return err
}

// dualFrame frames a dual. Its rows are named after the primal's variables,
// which would mislead in a picture, so there they show their inequalities.
func dualFrame(dual lp.Problem, keepInView ...[]float64) narrate.Frame {
	drawn := dual.Clone()
	for j := range drawn.Rows {
		drawn.Rows[j].Name = ""
	}
	f := narrate.NewFrame(drawn, keepInView...)
	f.Problem = dual
	return f
}

// looseWeights returns a feasible point of the dual that is not optimal, if there is one.
func looseWeights(ctx context.Context, dual lp.Problem, solved lp.Solution) ([]rational.Number, error) {
	if solved.Status != lp.Optimal {
		return solved.Point, nil
	}
	rounded := seq.Map(solved.Point, func(y rational.Number) rational.Number {
		return y.Abs().Ceil().Mul(rational.Int(int64(y.Sign())))
	})
	if lp.CheckPoint(dual, rounded) == nil && !dual.Value(rounded).Equal(dual.Value(solved.Point)) {
		return rounded, nil
	}
	reversed := dual
	reversed.Sense = narrate.BySense(dual.Sense, lp.Minimize, lp.Maximize)
	worst, _, err := sensitivity.Solve(ctx, reversed)
	if worst.Status == lp.Unbounded && dual.Value(worst.Point).Equal(dual.Value(solved.Point)) {
		return narrate.Along(worst.Point, rational.Int(1), worst.Ray), err
	}
	return worst.Point, err
}

// towards is the relation of a limit on the objective: ≤ for a maximisation.
func (n narrator) towards() lesson.Operator {
	return narrate.BySense[lesson.Operator](n.Problem.Sense, "≤", "≥")
}

// dualPicture draws the dual's region, or else the primal's.
func (n narrator) dualPicture(o, otherwise scene.Overlay) []lesson.Block {
	if blocks := n.dual.Picture(o); blocks != nil {
		return study.Captioned(blocks, lesson.Say("The dual’s region."))
	}
	return n.primalPicture(otherwise)
}

func (n narrator) primalPicture(o scene.Overlay) []lesson.Block {
	return study.Captioned(n.Picture(o), lesson.Say("The primal’s region."))
}
