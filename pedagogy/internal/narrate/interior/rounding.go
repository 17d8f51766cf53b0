package interior

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
)

// The steps from a nearly optimal iterate to an exact vertex.

func (s *story) columnsWhere(holds func(j int) bool) []lesson.Name {
	var names []lesson.Name
	for j := range s.form.Columns {
		if holds(j) {
			names = append(names, s.column(j))
		}
	}
	return names
}

// walls lights the constraints that the finish makes tight.
func (s *story) walls(style scene.Style) map[string]scene.Style {
	styles := map[string]scene.Style{}
	for j, positive := range s.finish.Positive {
		if !positive {
			styles[s.key(j)] = style
		}
	}
	return styles
}

func (s *story) partition() {
	f := s.finish
	s.add(finishing, say("Guess which variables are heading for zero"), func() blocks {
		guesses := listing{lesson.Word("Heading for 0"), seq.Map(f.Positive, func(positive bool) lesson.Math {
			if positive {
				return lesson.M("s_j")
			}
			return lesson.Marked{Role: lesson.Leaving, Of: lesson.M("x_j")}
		}), -1}
		reason := say("At an optimum each pair $x_j, s_j$ holds a zero. The smaller $x_j$ is beside $s_j$, the likelier it is to be that zero.")
		table := s.table("The last iterate", list("x_j", f.Near.X), guesses)
		if s.run == nil {
			reason = say("Some variables and slacks are nearly zero at the best point.")
			for j, positive := range f.Positive {
				table.Body[j].Cells[2].Text = lesson.TextOf(map[bool]string{true: "no", false: "yes"}[positive])
			}
			table.Head[0].Cells[1].Text = say("Value")
		} else {
			table = s.table("The last iterate", list("x_j", f.Near.X), list("s_j", f.Near.S), guesses)
		}
		guess := say("The guess is that no variable belongs at zero.")
		if zero := s.columnsWhere(func(j int) bool { return !f.Positive[j] }); len(zero) > 0 {
			guess = say(lesson.ByCount(len(zero), "The guess is that #1 belongs at exactly zero.", "The guess is that #1 belong at exactly zero."), lesson.List(zero))
		}
		if s.run == nil && len(f.Positive) > 0 && !slices.Contains(f.Positive, false) {
			reason = nil
		}
		return append(blocks{paragraph(reason, guess), table}, s.finished(scene.Overlay{Styles: s.walls(scene.Leaving)})...)
	})
}

func (s *story) exactPoint() {
	f := s.finish
	s.add(finishing, say("Solve for the rest exactly"), func() blocks {
		words := []lesson.Text{say("Put in those zeros, and solve the equations for the rest in exact fractions.")}
		if !slices.Contains(f.Positive, false) {
			words[0] = say("Solve the equations in exact fractions.")
		}
		if f.Freedom > 0 || s.leavesDualsOpen() {
			words = append(words, say("A value that they leave open is rounded from the last point."))
		}
		listings := []listing{exactly("x_j", f.Face.X)}
		if f.Borrowed {
			words = append(words, say("Nothing comes out negative, so the point is feasible. The point alone does not give dual values here, so those that prove it optimal come from the simplex method."))
		} else {
			listings = append(listings, exactly("s_j", f.Face.S))
			if s.run == nil {
				words = append(words, say("Dual values are found in the same way, so that each variable that stays positive has the reduced cost $s_j = 0$."))
			}
			words = append(words, say("Nothing comes out negative and every product $x_j s_j$ is 0, so the guess is right: the point is optimal."))
		}
		content := blocks{paragraph(words...), s.table("An exact optimum", listings...)}
		if f.IsStrict() {
			content = append(content, paragraph(s.strictness()...))
		}
		point := s.form.Point(f.Face.X)
		return append(content, s.finished(scene.Overlay{Here: point, Optimal: true, Level: true})...)
	})
}

// leavesDualsOpen reports whether the positive columns are too few to fix y.
func (s *story) leavesDualsOpen() bool {
	f := s.finish
	return !f.Borrowed && len(s.columnsWhere(func(j int) bool { return f.Positive[j] }))-f.Freedom < len(s.form.Rows)
}

// strictness says what a strictly complementary pair shows.
func (s *story) strictness() []lesson.Text {
	x := s.finish.Face.X
	positive, zero := s.columnsWhere(func(j int) bool { return !x[j].IsZero() }), s.columnsWhere(func(j int) bool { return x[j].IsZero() })
	set := func(names []lesson.Name) lesson.Math {
		return lesson.Row{lesson.Operator("{"), lesson.Joined(names, ","), lesson.Operator("}")}
	}
	split := say("So the variables in $B = #1$ can be positive at an optimum, and those in $N = #2$ never are.", set(positive), set(zero))
	if len(zero) == 0 {
		split = say("Here all the variables can be positive at an optimum.")
	} else if len(positive) == 0 {
		split = say("Here no $x_j$ can be positive at an optimum.")
	}
	words := []lesson.Text{say("Each pair has just one zero: the solution is *strictly complementary*."), split}
	if s.leavesDualsOpen() {
		words = append(words, say("The dual values are not unique, so the simplex method may give others."))
	}
	return words
}

// optimalSet describes the optimal points round one that is not a corner.
func (s *story) optimalSet(from []number) blocks {
	f, point, value := s.finish, narrate.Point(s.Problem, from), s.Problem.Value(from)
	shape := "face"
	if f.Freedom == 1 {
		shape = "edge"
	}
	if held := s.heldAtZero(); len(held) > 0 {
		return blocks{paragraph(say("Even with #1 held at 0, #2 is one of many points at which $#3 = #4$.", lesson.List(held), point, s.Z, value),
			say("The region holds whole lines, so it has no corners. The part of it with #1 at 0 does have them, and the moves that follow lead to one.", lesson.List(held)))}
	}
	content := blocks{paragraph(
		say("The point #1 is not a corner. It lies inside a whole #2 of the region on which $#3 = #4$.", point, shape, s.Z, value),
		say("The simplex method would stop at a corner of that #1, but this method has no reason to prefer one.", shape))}
	if f.Freedom == 1 && !slices.ContainsFunc(f.Slides[0].Direction, func(d number) bool { return d.Sign() > 0 }) {
		return append(content, paragraph(say("The edge has only one end. In the other direction it goes on for ever, so it has no middle.")))
	}
	if s.run == nil || s.run.Model.Limit != 0 || !f.IsStrict() {
		return content
	}
	if path, exists := s.path(); exists {
		content = append(content, paragraph(say("The central path ends at #1. That is the middle of the #2 in the sense of its *analytic centre*, where the product of the variables that can be positive is largest. It need not be equally far from the corners.",
			s.place(s.run.Model.Point(s.onFace(path.Points[len(path.Points)-1].X))), shape)))
	}
	return content
}

func (s *story) slides() {
	f := s.finish
	if len(f.Slides) == 0 {
		return
	}
	from := s.form.Point(f.Face.X)
	s.add(finishing, say("There is more than one optimum"), func() blocks {
		return append(s.optimalSet(from), s.finished(scene.Overlay{Here: from, Optimal: true, Styles: s.walls(scene.Optimum)})...)
	})
	before := f.Face.X
	for k, slide := range f.Slides {
		at := before
		before = slide.To
		s.add(finishing, say("Slide towards a corner"), func() blocks {
			to := s.form.Point(slide.To)
			words := []lesson.Text{
				say("The direction $d$ keeps every equation and the objective as they are. Follow it until #1 reaches zero, after a step of #2.", blocker(s, slide.Block), slide.Block.Length),
			}
			if k == len(f.Slides)-1 {
				words = append(words, say("No such direction is left among the positive variables, so #1 is a *basic* optimal solution.", narrate.Point(s.Problem, to)))
			}
			table := s.table("A move among optimal points", list(`\text{Before}`, at), rates("d", slide.Direction, false, slide.Block), list(`\text{After}`, slide.To))
			return append(blocks{paragraph(words...), table}, s.finished(scene.Overlay{Here: to, Optimal: true, Move: [][]float64{narrate.Floats(s.form.Point(at)), narrate.Floats(to)}})...)
		})
	}
}

// onFace clears the columns that are zero at every optimum.
func (s *story) onFace(x []float64) []float64 {
	return seq.Of(len(x), func(j int) float64 {
		if s.finish.Face.X[j].IsZero() {
			return 0
		}
		return x[j]
	})
}
