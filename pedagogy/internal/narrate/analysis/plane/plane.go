// Package plane narrates the graphical method.
package plane

import (
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/graphical"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Method is the graphical method's entry in the catalogue.
func Method() lesson.Method {
	return lesson.Method{
		Name: "graphical", Title: "Graphical method", Family: "Simplex", Teach: teach,
		Summary:    "Shade the region one constraint at a time, compare its corners, and slide the level line to the optimum.",
		Parameters: []lesson.Parameter{{Name: "level", Label: "Level", Help: "The objective's value on the sliding line.", Unlisted: true}},
	}
}

type narrator struct {
	narrate.Frame
	graphical.Trace
	// ranked holds the corners from the worst to the best.
	ranked []geometry.Corner
}

func teach(_ context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	p := in.Problem
	if len(p.Variables) < 1 || len(p.Variables) > 2 {
		return nil, &lesson.Refusal{
			Reason: lesson.Say("The graphical method needs an axis for each variable. A page has two, and this problem has #1 variables.", len(p.Variables)),
			Offers: lesson.Links{{Label: lesson.Say("Use the two-phase simplex method"), Method: "two-phase"}},
		}
	}
	n := narrator{Frame: narrate.NewFrame(p), Trace: graphical.Solve(p)}
	n.ranked = slices.SortedStableFunc(slices.Values(n.Region.Corners), func(a, b geometry.Corner) int {
		return p.Sense.Sign() * p.Value(a.Point).Cmp(p.Value(b.Point))
	})
	plan := lesson.Say("With one variable, every choice is a point of the number line. We mark the points that the constraints allow, and then look for the best of them.")
	if !n.onLine() {
		plan = lesson.Say("With two variables, every choice is a point #1 of the plane, with #2 across and #3 up. We shade the points that the constraints allow, and then look for the best of them.",
			study.Place(study.VariableNames(p)), narrate.Variable(p, 0), narrate.Variable(p, 1))
	}
	levels, err := n.levelSteps(o)
	return &lesson.Lesson{
		Problem: p, Solution: n.Solution, Iterations: n.iterations,
		Steps: slices.Concat([]lesson.Step{n.Opening(plan)}, n.regionSteps(), n.cornerSteps(), levels,
			n.Ending(narrate.Ending{Solution: n.Solution, Remarks: n.otherOptima})),
	}, err
}

func (n narrator) onLine() bool { return len(n.Problem.Variables) == 1 }

// iterations lists the corners from the worst to the best.
func (n narrator) iterations() []lesson.Iteration {
	return seq.Map(n.ranked, func(corner geometry.Corner) lesson.Iteration {
		return lesson.Iteration{Point: narrate.Strings(corner.Point), Objective: n.Problem.Value(corner.Point).String()}
	})
}

func (n narrator) isFlat() bool { return lp.TermsOf(n.Problem.Costs()) == nil }

func (n narrator) otherOptima() []lesson.Block {
	var remark lesson.Text
	switch {
	case n.Solution.Status == lp.Infeasible:
		return study.Blocks(lesson.Links{{Label: lesson.Say("Find the fewest rows that conflict"), Method: "conflict"}})
	case n.Solution.Status != lp.Optimal:
		return nil
	case n.isFlat():
		remark = lesson.Say("The objective is the same everywhere, so every feasible point is optimal.")
	case len(n.Best) > 1:
		remark = lesson.Say("The corner #1 is just as good, and so is every point of the edge between the two.", study.Place(n.Region.Corners[n.Best[1]].Point))
	case len(n.Level) > 1:
		remark = lesson.Say("Every point of the level line through it is feasible, and just as good.")
	case len(n.Level) == 1:
		remark = lesson.Say("Every point of the endless edge that leaves it in the direction #1 is just as good.", study.Place(n.Level[0]))
	}
	return study.Blocks(lesson.Paragraph(remark), lesson.Links{{Label: lesson.Say("What if the numbers change?"), Method: "what-if"}})
}

// objectiveAt writes the objective with a point's numbers in it.
func (n narrator) objectiveAt(x []rational.Number) lesson.Math {
	if n.isFlat() {
		return lesson.Exact{Value: n.Problem.Constant}
	}
	return lesson.Sum{study.Products(n.Problem.Costs(), x)}.Plus(n.Problem.Constant, nil).Math()
}
