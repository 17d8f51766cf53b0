package interior

import (
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// end tells why an interior-point method stops, and goes on to the answer.
func (s *story) end() {
	s.stop(func(k int) float64 { return s.run.States[k].Gap }, s.whyStopped)
	s.conclude()
}

// stop adds the step that looks back over the run.
func (s *story) stop(gap func(k int) float64, why func() lesson.Text) {
	last := len(s.points) - 1
	s.add(finishing, say("The iterations stop"), func() blocks {
		table := lesson.Table{Caption: say("The run"), Head: lesson.Headings("Iteration", s.Z, "Gap")}
		for _, k := range spread(last, 11) {
			var known any
			if !math.IsInf(gap(k), 0) {
				known = gap(k)
			}
			table.Body = append(table.Body, lesson.Cells(k, lesson.Rounded(s.objectiveAt(s.points[k]), 7), known))
		}
		return append(blocks{paragraph(why()), table}, s.progress(last, scene.Overlay{})...)
	})
}

func (s *story) whyStopped() lesson.Text {
	switch last := s.run.Last(); s.run.Stop {
	case interior.Converged:
		gap := say("The gap is down to about #1, within the #2 that the tolerance allows at this cost.", last.Gap, s.run.GapAllowed(last.X))
		if last.Gap == 0 {
			gap = say("The gap is 0, as far as the arithmetic can tell.")
		}
		if s.method.isExact() {
			gap = lesson.Sentences(gap, say("The residuals are within the tolerance too."))
		}
		return lesson.Sentences(gap, s.afterConverging())
	case interior.PrimalDiverged:
		return say("The point is running away: its largest variable has reached about #1. That suggests a problem with no optimum, such as an unbounded one.", slices.Max(last.X))
	case interior.DualDiverged:
		return say("The dual values are running away: the largest dual slack has reached about #1. That suggests a problem with no optimum, such as an infeasible one.", slices.Max(last.S))
	case interior.Stalled:
		if !s.method.isExact() {
			return say("Floating-point arithmetic has run out of digits, and cannot take another step.")
		}
		return say("The point is jammed against the boundary, and the steps no longer get anywhere. That is common when a problem has no optimum.")
	default:
		return say("The method has used all of its #1 iterations without meeting the tolerance.", len(s.points)-1)
	}
}

func (s *story) afterConverging() lesson.Text {
	m, last := s.run.Model, s.run.Last()
	slack, artificial := len(m.C)-1, len(m.C)-2
	switch {
	case s.finish.By == interior.Rounding && m.Penalty != 0:
		return say("The artificial variable has all but gone: $#1 #2$. What remains is to make the point exact.", s.column(artificial), equals(last.X[artificial]))
	case s.finish.By == interior.Rounding:
		return say("The iterations only approach an optimum, so what remains is to make the point exact.")
	case m.Penalty != 0 && math.Abs(last.X[artificial])*m.Penalty > 10*s.run.GapAllowed(last.X):
		return say("But the artificial variable stays at $#1 #2$ in spite of its cost. That suggests a problem with no optimum, such as an infeasible one.", s.column(artificial), equals(last.X[artificial]))
	case m.Limit != 0 && last.X[slack] < 1e-3*m.Limit:
		return say("But the point has run up against the row that we added: $#1 #2$. That suggests a problem with no optimum, such as an unbounded one.", s.column(slack), equals(last.X[slack]))
	}
	return say("But rounding the point gives no exact optimum.")
}

// conclude goes from the last iterate to the answer and its proof.
func (s *story) conclude() {
	switch f := s.finish; {
	case f.By == interior.Rewriting:
		s.nothingToChoose()
	case f.By == interior.Simplex:
		s.handOver()
	case f.Solution.Status == lp.Optimal:
		s.partition()
		s.exactPoint()
		s.slides()
	}
	ending := narrate.Ending{Solution: s.finish.Solution}
	if s.finish.By == interior.Rounding && ending.Solution.Status == lp.Optimal {
		ending.Picture = func(o scene.Overlay) blocks { return s.finished(o) }
	}
	s.steps = append(s.steps, s.Ending(ending)...)
}

// finished draws the whole run, with the finish on top.
func (s *story) finished(o scene.Overlay) blocks {
	if _, ok := s.Space(); !ok {
		return nil
	}
	return s.Picture(s.withRun(len(s.points)-1, o))
}

func (s *story) nothingToChoose() {
	s.add(finishing, say("The equations alone give the verdict"), func() blocks {
		reason := say("The equations fix every variable that matters, so they give the answer by themselves.")
		if name := s.form.Contradiction; name != "" {
			reason = say("Subtracting multiples of the other equations from #1 leaves zero on its left and not on its right. So this elimination, not the method, gives the verdict.", lesson.Name(name))
		}
		return append(blocks{paragraph(reason)}, s.Picture(scene.Overlay{})...)
	})
}

func (s *story) handOver() {
	s.add(finishing, say("The simplex method gives the verdict"), func() blocks {
		words := say("The iterates do not prove anything here. The verdict that follows, and its proof, come from the simplex method, run on the same problem in exact fractions.")
		if len(s.points) == 0 {
			words = say("Floating-point arithmetic finds no start for this problem. The verdict that follows, and its proof, come from the simplex method, run in exact fractions.")
		}
		links := lesson.Links{{Label: say("Step through the two-phase simplex method"), Method: "two-phase"}}
		var remark lesson.Text
		if s.finish.Solution.Status == lp.Optimal {
			remark = say("The problem has an optimum after all.")
			links = slices.Concat(s.remedies(), links)
		} else if s.method.name != "homogeneous" {
			remark = say("The homogeneous method is an interior-point method that can prove such a verdict itself.")
			links = append(links, lesson.Link{Label: say("Step through the homogeneous method"), Method: "homogeneous"})
		}
		return append(blocks{paragraph(words, remark), links}, s.Picture(scene.Overlay{Level: true})...)
	})
}

// remedies offers the settings that may let the method find an optimum that it has missed.
func (s *story) remedies() lesson.Links {
	larger := func(label string, d dial, now float64) lesson.Links {
		const factor = 1000
		if now*factor > d.high {
			return nil
		}
		return lesson.Links{{Label: say(label), Set: map[string]string{d.name: written(now * factor)}}}
	}
	switch {
	case s.run == nil:
		return larger("Start from a larger ball", radiusDial, s.radius)
	case s.run.Model.Limit != 0:
		return larger("Enlarge the problem further", bigDial, s.settings.Big)
	case s.method.name == "primal-dual":
		return larger("Start from larger values", sizeDial, s.float(sizeDial))
	}
	return nil
}
