package tutor

import (
	"slices"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/lattice"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// solving asks for the relaxation of one branch.
type solving struct {
	bounding
	halves []half
	side   int // 0 for the lower branch, and 1 for the upper
}

func (s solving) part() string { return [2]string{"Lower branch", "Upper branch"}[s.side] }

func (s solving) asked() ([]lesson.Name, []rational.Number) {
	if h := s.halves[s.side]; h.Status == lp.Optimal {
		return asked(s.problem, s.z, h.Point)
	}
	return asked(s.problem, s.z, s.root)
}

func (s solving) boxes() []box { return pointBoxes(s.asked()) }

func (s solving) answer() reply {
	if s.halves[s.side].Status != lp.Optimal {
		return reply{action: string(lp.Infeasible)}
	}
	return filledIn(s.boxes())
}

// markHalf has this side's report marked.
func (s solving) markHalf(report document.Value) []judge.Mistake {
	branches := make([]document.Value, 2)
	branches[s.side] = report.With("bound", document.TextOf(s.halves[s.side].branch.Limit.String()))
	return s.mark(s.variable, branches...)
}

func (s solving) judge(r reply) ruling {
	switch r.action {
	case string(lp.Infeasible):
		mistakes := s.markHalf(document.Value{}.With("status", document.TextOf(r.action)))
		for k := range mistakes { // the grader's own words give the optimum away
			mistakes[k].Text = lesson.Say("The branch is not infeasible: some point with #1 satisfies all the constraints.", s.condition(s.halves[s.side].branch))
		}
		return rule(exact, mistakes)
	case check:
	default:
		return ruling{}
	}
	boxes := s.boxes()
	if _, refusal := readBoxes(r, boxes); refusal.refuses() {
		return refusal
	}
	var values document.Value
	for j, v := range s.problem.Variables {
		values = values.With(v.Name, document.TextOf(r.typed[boxes[j].name]))
	}
	point, objective := namesOf(boxes[:len(boxes)-1]), boxes[len(boxes)-1].name
	found := rule(exact, s.markHalf(document.Value{}.With("values", values).With("objective", document.TextOf(r.typed[objective]))))
	for _, m := range found.mistakes {
		if m.Code == judge.WrongObjective {
			found.blamed = append(found.blamed, objective)
		} else {
			found.blamed = append(found.blamed, point...)
		}
	}
	return found
}

func (s solving) after(move string) (stage, lesson.Text) {
	switch {
	case move != exact:
		return nil, nil
	case s.side == 0:
		return solving{s.bounding, s.halves, 1}, s.outcome()
	}
	return s.ending(), nil
}

func (s solving) outcome() lesson.Text {
	h := s.halves[s.side]
	if h.Status != lp.Optimal {
		return lesson.Say("With #1, no point is feasible.", s.condition(h.branch))
	}
	return lesson.Say("With #1, the relaxation reaches $#2 = #3$ at #4.", s.condition(h.branch), s.z, s.problem.Value(h.Point), narrate.Point(s.problem, h.Point))
}

func (s solving) show(v *view) {
	h := s.halves[s.side]
	names, _ := s.asked()
	overlay := scene.Overlay{Level: h.Status == lp.Optimal}
	if read, refusal := readBoxes(v.reply, s.boxes()); len(v.mistakes) > 0 && v.action == check && !refusal.refuses() {
		overlay.Here = seq.Map(s.boxes()[:len(s.root)], func(b box) rational.Number { return read[b.name].Value.Plain() })
	}
	relaxed := h.problem.Clone()
	for j := range relaxed.Variables {
		relaxed.Variables[j].Integer = false
	}
	v.Title = lesson.Say("Solve the branch #1", s.condition(h.branch))
	v.add(narrate.Statement(relaxed, s.z)...)
	v.say(lesson.Say("Fractions are still allowed. Give an optimal point and its value, or say that the branch is infeasible."))
	v.add(v.valuesTable("The optimum of the branch", names, s.boxes()))
	v.add(lattice.Split(s.problem, h.problem, s.root, lattice.NoSplit, overlay)...)
	v.offer(nil, button(string(lp.Infeasible), "It is infeasible"))

	edge := lesson.M("#1 = #2", s.name(s.variable), h.branch.Limit)
	look := lesson.Say("Put #1 into the constraints. Can they all hold?", edge)
	if h.Status == lp.Optimal {
		tight := narrate.Tight(h.problem, h.Point)
		look = lesson.Say("Put #1 into the constraints, and make #2 as good as they allow.", edge, s.z)
		if len(tight) > 1 {
			look = lesson.Say("At the optimum, #1 are tight.", lesson.List(tight))
		}
	}
	v.offerHints(lesson.Say("The old optimum breaks the new constraint. So if the branch has any feasible point, it has a best one with #1.", edge), look, s.outcome())
}

// ending sets out what the two branches prove together.
func (s solving) ending() ending {
	open := seq.Keep(s.halves, func(h half) bool { return h.Status == lp.Optimal })
	title, conclusion := lesson.Say("No point meets the demand for whole numbers."), lesson.Say("Both branches are infeasible, so the problem is too.")
	overlay := scene.Overlay{}
	if len(open) > 0 {
		slices.SortStableFunc(open, func(a, b half) int { return len(s.fractional(a)) - len(s.fractional(b)) })
		best := slices.MaxFunc(open, func(a, b half) int {
			return s.problem.Sense.Sign() * s.problem.Value(a.Point).Cmp(s.problem.Value(b.Point))
		})
		value := s.problem.Value(best.Point)
		overlay = scene.Overlay{Here: best.Point, Level: true, Optimal: len(s.fractional(best)) == 0}
		title = lesson.Say(narrate.BySense(s.problem.Sense, "In whole numbers, $#1 ≤ #2$.", "In whole numbers, $#1 ≥ #2$."), s.z, value)
		conclusion = lesson.Say("Neither branch does better than #1, so no whole-number point does. The search goes on in the branch #2, where $#3 = #4$ is not whole.",
			value, s.condition(best.branch), s.name(s.firstFractional(best)), best.Point[s.firstFractional(best)])
		if overlay.Optimal {
			title = lesson.Say(narrate.BySense(s.problem.Sense, "The maximum in whole numbers is $#1 = #2$.", "The minimum in whole numbers is $#1 = #2$."), s.z, value)
			conclusion = lesson.Say("Neither branch does better than #1, and #2 reaches that in whole numbers. So it is optimal.", value, narrate.Point(s.problem, best.Point))
		}
	}
	return ending{title, func() ([]lesson.Block, error) {
		table := lesson.Table{Caption: lesson.Say("The two branches"), Head: lesson.Headings("Branch", "Its relaxation’s optimum", s.z)}
		for _, h := range s.halves {
			if err := verify(h.problem, h.Solution); err != nil {
				return nil, err
			}
			row := lesson.Cells(s.condition(h.branch), "infeasible", nil)
			if h.Status == lp.Optimal {
				row = lesson.Cells(s.condition(h.branch), narrate.Point(s.problem, h.Point), s.problem.Value(h.Point))
			}
			table.Body = append(table.Body, row)
		}
		down, up := s.conditions()
		return slices.Concat(
			paragraph(lesson.Say("Proof: every whole value of #1 has #2 or #3, so each whole-number point lies in one of the branches. It can do no better than that branch’s relaxation.", s.name(s.variable), down, up)),
			[]lesson.Block{table, lesson.Toned(lesson.Verdict, conclusion)},
			lattice.Split(s.problem, s.problem, s.root, s.variable, overlay)), nil
	}}
}

func (s solving) fractional(h half) []int { return integer.Fractional(s.problem, h.Point) }

// firstFractional returns a variable that is not whole at the half's optimum, or else the first.
func (s solving) firstFractional(h half) int { return append(s.fractional(h), 0)[0] }
