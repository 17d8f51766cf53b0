package interior

import (
	"slices"
	"sync"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// What the methods that work in floats, from a start strictly inside, say alike.

func floatNote() lesson.Block {
	return lesson.Toned(lesson.Aside, say("This method needs roots or logarithms, so it works in floating point. Numbers are shown to #1 digits, and the finish is exact.", shownDigits))
}

// search adds the step in which Newton's method finds a strictly feasible point.
func (s *story) search(e interior.Entry, goal lesson.Text) {
	s.setUp("Find a point inside", func() blocks {
		table := lesson.Table{Caption: say("The search for a start"), Head: lesson.Headings("Step", lesson.M("‖b - Ax‖"), say("Least $x_j s_j$"), say("Greatest $x_j s_j$"))}
		for _, k := range spread(len(e.Search)-1, 6) {
			state := e.Search[k]
			all := products(state.X, state.S)
			lack := state.PrimalResidual
			if lack < 1e-12*slices.Max(state.X) {
				lack = 0 // rounding errors alone
			}
			table.Body = append(table.Body, lesson.Cells(k, lack, slices.Min(all), slices.Max(all)))
		}
		trail := seq.Map(e.Search, func(state interior.State) []float64 { return s.run.Model.Point(state.X) })
		picture := s.Picture(scene.Overlay{Path: trail, Curves: s.pathCurves(true)})
		how := say("The method must start strictly inside. To get there, pick positive values, and take Newton steps that remove what the equations lack while keeping every value positive.")
		if m := s.run.Model; m.Penalty != 0 {
			how = say("The enlarged problem was built round a point strictly inside: the artificial variable #1 is 1 there, and each of the problem’s own variables and slacks is #2. Newton steps move from there to a better-placed one.", s.column(len(m.C)-2), e.Search[0].X[0])
		}
		return append(blocks{paragraph(how, goal), table}, s.noteIfOutside(picture, trail[len(trail)-1])...)
	})
}

// searchPath is search for a point of the central path.
func (s *story) searchPath(e interior.Entry) {
	s.search(e, say("They aim at the point of the central path with $μ = #1$.", e.Mu))
}

// wish says what became of a start that the reader gave.
func (s *story) wish(e interior.Entry) lesson.Text {
	switch e.Wish {
	case interior.Granted:
		return say("The run starts at the point that you chose.")
	case interior.Pulled:
		return say("The point that you chose is not strictly inside, so the run starts at an inner point on the way to it.")
	case interior.Ignored:
		if s.canDrag() {
			return say("The point that you chose is not used, as this method moves $y$. The run starts where the search ended.")
		}
		return say("The point that you chose is not used, as the problem had to be enlarged. The run starts where the search ended.")
	default:
		return say("The run starts where the search ended.")
	}
}

// startInside adds the step that shows the first iterate.
func (s *story) startInside(e interior.Entry, dual bool, state func() blocks) {
	if e.Wish == interior.Pulled || e.Wish == interior.Ignored {
		s.movedStart = s.wish(e)
	}
	s.setUp("The start", func() blocks {
		return slices.Concat(blocks{paragraph(s.wish(e), s.positionOn(dual, 0))}, state())
	})
}

// positionOn is position for a method that may be moving y instead of x.
func (s *story) positionOn(dual bool, k int) lesson.Text {
	if !dual {
		return s.position(k)
	}
	return lesson.Sentences(duals("The dual point is $y #1$.", s.run.States[k].Y),
		say("The estimate of the primal point is #1, where $#2 #3$.", s.place(s.points[k]), s.Z, equals(s.objectiveAt(s.points[k]))))
}

// estimate says what the gap at iterate k is worth, for a method that only estimates one side.
func (s *story) estimate(dual bool, k int, gapIfNegative string) lesson.Text {
	at := s.run.States[k]
	values, name := at.S, lesson.Name("s")
	if dual {
		values, name = at.X, "x"
	}
	if slices.Min(values) < 0 {
		return lesson.Sentences(say("The estimate #1 has a negative entry, so it proves no bound.", name), say(gapIfNegative, equals(at.Gap)))
	}
	return say("The estimate #1 has no negative entry, so the gap $x^T s #2$ is a true limit on what is left to gain.", name, equals(at.Gap))
}

func (s *story) canDrag() bool { return s.run.Model.Penalty == 0 }

// normalAt shows the normal equations whose matrix has the squares of the scales as weights.
func (s *story) normalAt(scales []float64, unknown string, solution []float64) blocks {
	return normalEquations(unknown, s.run.Model.Normal(products(scales, scales)), solution)
}

func inverses(x []float64) []float64 { return seq.Map(x, func(v float64) float64 { return 1 / v }) }

// dualView draws the region of y, for the methods that move in it.
type dualView struct {
	story *story
	space func() (*scene.Space, bool)
}

func (s *story) dualView() dualView {
	f := s.form
	return dualView{s, sync.OnceValues(func() (*scene.Space, bool) {
		if s.run.Model.Limit != 0 {
			return nil, false
		}
		dual := lp.Problem{Sense: lp.Maximize, ObjectiveName: "bᵀy"}
		for i, row := range f.Rows {
			dual.Variables = append(dual.Variables, lp.Variable{Name: row.Dual, Cost: f.B[i]})
		}
		for j, column := range f.Columns {
			terms := lp.TermsOf(seq.Map(f.A, func(row []number) number { return row[j] }))
			dual.Rows = append(dual.Rows, lp.Row{Name: column.Name, Terms: terms, Bounds: lp.AtMost(f.C[j])})
		}
		return scene.NewSpace(dual, s.run.States[0].Y)
	})}
}

// picture draws the dual iterates up to k. If their region cannot be drawn, it
// draws the estimates of x instead.
func (v dualView) picture(k int, more scene.Overlay, magnify bool) blocks {
	s := v.story
	space, ok := v.space()
	if !ok {
		return noted(s.region(k, scene.Overlay{}), "Estimates of the primal point")
	}
	subject := subjectOf(s.run.States[k].Y, more)
	if path, exists := s.path(); exists {
		more.Curves = append(more.Curves, scene.Curve{Shape: scene.Line, Style: scene.CentralPath, Points: seq.Map(path.Points, func(p interior.PathPoint) []float64 { return p.Y })})
		more.Legend = append(more.Legend, scene.Entry{Label: "central path", Style: scene.CentralPath})
	}
	drawn := space.Scene(withTrail(more, seq.Map(s.run.States, func(state interior.State) []float64 { return state.Y }), k))
	for at := range drawn.Marks {
		drawn.Marks[at].Key = "" // the keys of the dual's rows are not the problem's
	}
	picture := noted(blocks{lesson.Picture{Scene: drawn}}, "The dual region")
	if magnify {
		return magnified(picture, subject)
	}
	return picture
}
