package interior

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/methods/ellipsoid"
	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

var comparison = method{
	name: "three-paths", title: "Simplex, interior and ellipsoid paths",
	summary:     "Three methods on one picture, and how their iterations grow with the size of a problem.",
	mostColumns: mostFloatColumns, tell: tellComparison,
}

// journey is one method's run on a problem.
type journey struct {
	points  [][]float64
	verdict string
}

func (j journey) iterations() int { return max(len(j.points)-1, 0) }

// verdictOf says where a method's verdict came from.
func verdictOf(f interior.Finish) string {
	switch {
	case f.By == interior.Simplex:
		return "needs the simplex method"
	case f.By == interior.Rewriting:
		return "from the equations alone"
	case f.Borrowed:
		return "its own point, with the simplex method’s proof"
	}
	return "its own"
}

// travellers are the methods compared, in the order of their journeys.
var travellers = []struct{ label, method string }{{"simplex", "two-phase"}, {"interior-point", "long-step"}, {"ellipsoid", "ellipsoid"}}

// journeys runs the three methods with their usual settings. The solution is the simplex method's.
func journeys(ctx context.Context, p lp.Problem, settings interior.Settings) ([]journey, lp.Solution, error) {
	standard := lp.Standardize(p)
	corners, err := simplex.TwoPhase(ctx, standard.Problem, simplex.Options{Rule: simplex.Dantzig})
	if err == nil && corners.Solution.Status == lp.Cycling {
		corners, err = simplex.TwoPhase(ctx, standard.Problem, simplex.Options{Rule: simplex.Bland})
	}
	if err != nil {
		return nil, lp.Solution{}, err
	}
	corner := func(t simplex.Tableau) []float64 { return narrate.Floats(standard.Point(t.Point())) }
	edges := journey{[][]float64{corner(corners.Setup.Tableau)}, verdictOf(interior.Finish{By: interior.Rounding})}
	for _, event := range corners.Events {
		if _, _, pivoted := event.Pivot(); pivoted {
			edges.points = append(edges.points, corner(event.After))
		}
	}
	var usual reader
	inside, err := interior.LongStep(ctx, interior.NewForm(p), settings, usual.float(gammaDial), usual.float(betaDial))
	if err != nil {
		return nil, lp.Solution{}, err
	}
	cuts, err := ellipsoid.Solve(ctx, p, ellipsoid.Settings{Tolerance: settings.Tolerance, Centre: settings.Start})
	if err != nil {
		return nil, lp.Solution{}, err
	}
	return []journey{
		edges,
		{seq.Map(inside.States, func(s interior.State) []float64 { return inside.Model.Point(s.X) }), verdictOf(inside.Finish)},
		{seq.Map(cuts.States, func(s ellipsoid.State) []float64 { return s.Centre }), verdictOf(cuts.Finish)},
	}, standard.Restore(corners.Solution), nil
}

func tellComparison(ctx context.Context, s *story) error {
	all, solution, err := journeys(ctx, s.Problem, s.settings)
	if errors.Is(err, simplex.ErrTooLong) {
		return pivots.TooLong()
	} else if err != nil {
		return err
	}
	s.finish.Solution, s.points = solution, all[0].points
	s.frame(s.points)
	s.steps = append(s.steps, s.Opening(say("Three methods solve this problem in three quite different ways. The next steps put their paths in one picture, and count their iterations.")))
	const part = "Comparison"
	s.add(part, say("Three paths"), func() blocks {
		picture := s.paths(all)
		return slices.Concat(blocks{paragraph(say("The simplex method goes from one crossing of boundaries to the next. The long-step interior-point method follows the central path, and the ellipsoid’s centre closes in from all sides.")), s.tally(all)}, s.controls(picture, true))
	})
	s.add(part, say("The objective along the way"), func() blocks {
		lines := seq.Of(len(all), func(k int) scene.Series {
			return scene.Series{Label: travellers[k].label, Values: seq.Map(all[k].points, s.objectiveAt)}
		})
		others := say("The other two only approach an optimum: they aim for a relative gap of #1, and then round.", s.settings.Tolerance)
		if solution.Status != lp.Optimal {
			others = say("The other two can only approach an optimum, and this problem has none, so their last points prove nothing.")
		}
		return blocks{
			paragraph(say("The simplex method ends exactly, after finitely many pivots."), others),
			paragraph(say("Iterations differ in cost. A pivot and a cut each update one matrix, while an interior-point iteration solves a whole new system.")),
			lesson.Links(seq.Of(len(all), func(k int) lesson.Link {
				return lesson.Link{Label: say("Step through the #1 method", travellers[k].label), Method: travellers[k].method}
			})),
			lesson.Picture{Scene: scene.Chart("iteration", string(s.Z), false, -1, lines...)},
		}
	})
	s.add(part, say("Growth on Klee–Minty cubes"), func() blocks {
		return cubeGrowth().blocks(say("A Klee–Minty cube is a squashed cube on which the largest-coefficient rule visits every corner: $2^n - 1$ pivots in $n$ variables. The other two methods take no notice of corners. On the logarithmic scale their curves flatten, while the simplex line climbs on."))
	})
	s.add(part, say("Growth on random problems"), func() blocks {
		return randomGrowth().blocks(say("These are means over #1 random problems with $n$ variables, $n$ rows and positive data. On such problems the simplex method needs few pivots, and the interior-point count grows slowly.", randomSamples))
	})
	s.steps = append(s.steps, s.Ending(narrate.Ending{Solution: solution})...)
	return nil
}

func (s *story) tally(all []journey) lesson.Table {
	table := lesson.Table{Caption: say("The three runs"), Head: lesson.Headings("Method", "Iterations", "Verdict")}
	for k, j := range all {
		table.Body = append(table.Body, lesson.Cells(travellers[k].label, j.iterations(), j.verdict))
	}
	return table
}

func (s *story) paths(all []journey) blocks {
	var overlay scene.Overlay
	for k, j := range slices.Backward(all) {
		style := scene.Compared(k)
		if k == 2 {
			style = scene.Compared(4) // thin, as the centres zigzag
		}
		overlay.Curves = append(overlay.Curves, scene.Curve{Shape: scene.Line, Style: style, Points: j.points}, scene.Curve{Shape: scene.Dots, Style: style, Points: j.points})
		overlay.Legend = slices.Insert(overlay.Legend, 0, scene.Entry{Label: travellers[k].label, Style: style})
	}
	return s.Picture(overlay)
}
