package lattice

import (
	"cmp"
	"context"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// mostFinishingNodes bounds the search that finishes for the cuts.
const mostFinishingNodes = 2000

// branch finishes by branch and bound. It leaves the cuts out: their long numbers would only slow it.
func (s *cutter) branch(ctx context.Context) (err error) {
	s.branched, err = integer.Solve(ctx, s.p, integer.Options{NodeLimit: mostFinishingNodes})
	if r := s.branched; r.Status != lp.Limit {
		s.Solution = lp.Solution{Status: r.Status, Point: r.Point, Ray: r.Ray}
	}
	return cmp.Or(err, ctx.Err())
}

// stalledSteps end a lesson whose cuts have given no verdict.
func (s *cutter) stalledSteps() {
	count, last := len(s.run.Rounds), s.run.Last()
	s.Step(lesson.Say("The cuts stop short"), func() []lesson.Block {
		reason := lesson.Say("After #1 cuts the point is still fractional, so we stop cutting.", count)
		if count < integer.MaxCuts {
			reason = lesson.Say("The fractions have grown past #1 digits, so we stop cutting.", integer.MaxCutDigits)
		}
		return tell.Blocks(lesson.Toned(lesson.Warning, reason), lesson.Paragraph(
			tell.If(s.Endless == nil, "The cuts prove only that no integer point does better than #1.", last.Value),
			lesson.Say("Cuts alone can be slow, which is why solvers also branch. We hand the problem to branch and bound."),
		), s.picture(count, last.Work, nil, scene.Overlay{Here: last.Point, Level: true}))
	})
	s.Step(s.verdictTitle(), func() []lesson.Block {
		tree, picture := lesson.Links{{Label: lesson.Say("See branch and bound step by step"), Method: "branch-and-bound"}}, s.view.picture(s.p, nil, s.verdictOverlay())
		if s.Solution.Status == lp.Limit {
			return tell.Blocks(lesson.Toned(lesson.Warning, lesson.Say("Branch and bound stops too, at its limit of #1. Solving without the steps allows far more.", nodeCount(mostFinishingNodes))), tree, picture)
		}
		return tell.Blocks(s.verdict(),
			lesson.Paragraph(lesson.Say("This verdict comes from branch and bound, and not from the cuts. Its search took #1, and is not shown here.", nodeCount(s.branched.Nodes))), tree, picture)
	})
}
