package tutor

import (
	"fmt"
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// readingOff asks for the optimum that a final tableau shows.
type readingOff struct{ standing }

// asked returns the problem's variables and its objective, with their values at a point.
func asked(p lp.Problem, z lesson.Name, point []rational.Number) ([]lesson.Name, []rational.Number) {
	names := seq.Map(p.Variables, func(v lp.Variable) lesson.Name { return lesson.Name(v.Name) })
	return append(names, z), append(slices.Clip(point), p.Value(point))
}

func (s readingOff) boxes() []box { return pointBoxes(asked(s.problem, s.z, s.point())) }

func (s readingOff) answer() reply { return filledIn(s.boxes()) }

func (s readingOff) judge(r reply) ruling {
	if r.action != check {
		return ruling{}
	}
	read, found := readBoxes(r, s.boxes())
	if found.refuses() {
		return found
	}
	for k, b := range s.boxes() {
		n := read[b.name]
		claim := judge.Claim{Objective: &n}
		if k < len(s.problem.Variables) {
			claim = judge.Claim{Values: []judge.Value{{Name: s.problem.Variables[k].Name, Number: n}}}
		}
		if mistakes := s.referee.Read(s.at, claim).Mistakes; len(mistakes) > 0 {
			found.mistakes, found.blamed = append(found.mistakes, mistakes...), append(found.blamed, b.name)
		}
	}
	if !found.refuses() {
		found.move = exact
	}
	return found
}

func (s readingOff) after(move string) (stage, lesson.Text) {
	if move != exact {
		return nil, nil
	}
	return counting(s), s.optimum()
}

func (s standing) optimum() lesson.Text {
	return narrate.Optimum(s.problem, s.z, s.point())
}

func (s readingOff) show(v *view) {
	t, marks := s.at.Tableau, s.marks()
	blame(&marks, v.mistakes)
	names, values := asked(s.problem, s.z, s.point())
	v.Title = lesson.Say("Read off the optimum")
	v.say(lesson.Say("Give the value of each of the problem’s own variables, and of #1.", s.z))
	v.add(s.style.Table(t, marks), v.valuesTable("The optimum", names, s.boxes()))
	v.add(s.picture(scene.Overlay{Path: s.path, Optimal: true})...)

	idea := lesson.Say("A nonbasic variable is 0. A basic one equals the #1 of its #2.", s.words.Value, s.words.Row)
	switch {
	case s.style.IsWhole():
		idea = lesson.Say("A nonbasic variable is 0. For a basic one, and for #1, divide its row’s right-hand side by its own entry.", s.z)
	case s.style.Sign(t, t.Height(), t.Width()) < 0:
		idea = lesson.Sentences(idea, lesson.Say("The corner of this layout holds $-#1$.", s.z))
	}
	look := []lesson.Text{lesson.Say("No variable is basic.")}
	if t.Height() > 0 {
		look[0] = lesson.Say(lesson.ByCount(t.Height(), "Only #1 is basic.", "The basic variables are #1."), lesson.List(seq.Of(t.Height(), s.basic)))
	}
	for j, sub := range s.standard.Substitutions {
		if !sub.IsIdentity() {
			look = append(look, lesson.Say("Go back by $#1 = #2$.", names[j], narrate.Linear(s.standard.Problem, sub.Terms).Plus(sub.Offset, nil).Math()))
		}
	}
	v.offerHints(idea, lesson.Sentences(look...), lesson.Say("The #1 gives #2.", s.words.Tableau, equalities(names, values)))
}

// counting asks whether the optimum is the only one.
type counting struct{ standing }

const onlyOptimum, otherOptima = "only", "others"

func (s counting) judge(r reply) ruling {
	if r.action != onlyOptimum && r.action != otherOptima {
		return ruling{}
	}
	return rule(r.action, s.referee.Read(s.at, judge.Claim{Others: new(r.action == otherOptima)}).Mistakes)
}

func (s counting) answer() reply {
	if _, exists := s.at.OtherOptimum(); exists {
		return reply{action: otherOptima}
	}
	return reply{action: onlyOptimum}
}

func (s counting) after(move string) (stage, lesson.Text) {
	if s.judge(reply{action: move}).move == "" {
		return nil, nil
	}
	return s.ending(lp.Optimal), s.uniqueness()
}

func (s counting) uniqueness() lesson.Text {
	if column, exists := s.at.OtherOptimum(); exists {
		return lesson.Say("There are other optimal points: #1 can grow without changing #2.", s.name(column), s.z)
	}
	return lesson.Say("The optimum is the only one: every move to another feasible point makes #1 worse.", s.z)
}

func (s counting) show(v *view) {
	t, marks, overlay := s.at.Tableau, s.marks(), s.overlay()
	blame(&marks, v.mistakes)
	overlay.Optimal = true
	v.Title = lesson.Say("Is it the only optimum?")
	v.say(lesson.Say("Say whether any other feasible point also has $#1 = #2$.", s.z, s.problem.Value(s.point())))
	v.add(s.style.Table(t, marks))
	v.add(s.picture(overlay)...)
	v.offer(nil, button(onlyOptimum, "It is the only one"), button(otherOptima, "There are others"))

	look := lesson.Say("No nonbasic variable has a 0 there.")
	if level := seq.Keep(t.Nonbasic(), func(j int) bool { return t.Price(j).Sign() == 0 }); len(level) > 0 {
		look = lesson.Say(lesson.ByCount(len(level), "#1 has a 0 there. Can it grow, and does that move the point?", "#1 have a 0 there. Can they grow, and does that move the point?"), lesson.List(seq.Map(level, s.name)))
	}
	v.offerHints(lesson.Say("Another optimum needs a nonbasic variable that can grow without changing #1. Look for a 0 in the #2.", s.z, s.style.ObjectiveRow(t)), look, s.uniqueness())
}

// solution is the verdict with its proof. The point and the ray are the
// student's own. Any optimal dual values prove any optimum, so the weights come from the solver.
func (s standing) solution(status lp.Status) (lp.Solution, error) {
	own := lp.Solution{Status: status, Point: s.point()}
	if status == lp.Unbounded {
		final, _ := s.referee.Final(s.at)
		own.Ray = s.standard.Direction(s.at.Tableau.Edge(final.Column))
		return own, verify(s.problem, own)
	}
	result, err := solver.Solve(s.ctx, s.problem, solver.Options{Arithmetic: solver.Exact})
	if err != nil {
		return own, err
	}
	own.Duals, own.Farkas = result.Duals, result.Farkas
	return own, verify(s.problem, own)
}

func verify(p lp.Problem, s lp.Solution) error {
	if err := lp.Check(p, s); err != nil {
		return fmt.Errorf("the verdict that was reached failed its check, and is withheld: %w", err)
	}
	return nil
}

func (s standing) ending(status lp.Status) ending {
	title := map[lp.Status]lesson.Text{
		lp.Optimal: s.optimum(), lp.Unbounded: lesson.Say("The problem is unbounded."), lp.Infeasible: lesson.Say("The problem is infeasible."),
	}[status]
	return ending{title, func() ([]lesson.Block, error) {
		solution, err := s.solution(status)
		if err != nil {
			return nil, err
		}
		frame := s.frame()
		steps := frame.Ending(narrate.Ending{Solution: solution, Picture: func(o scene.Overlay) []lesson.Block {
			if o.Here != nil {
				o.Path = s.path
			}
			return frame.Picture(o)
		}})
		proof := steps[len(steps)-1]
		var relaxed lesson.Text
		if s.problem.HasIntegers() && status != lp.Infeasible {
			relaxed = lesson.Say("This verdict is about the *relaxation*, in which fractions are allowed.")
		}
		return append(paragraph(relaxed, lesson.Say("#1.", proof.Title)), proof.Blocks()...), nil
	}}
}
