package ask

import (
	"slices"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The steps share what the rubric does not give for finishing. A step that was
// not made earns nothing, whether the student stopped early or a slip made the
// tableau look final. Extra steps never make a mistake cheaper.

func (f *follower) score(m *Marks) {
	needed, done := len(f.path)-1, 0
	for _, s := range f.steps {
		done += s.done
	}
	skipsSetup := f.needsSetup && (len(f.steps) == 0 || !f.steps[0].first)
	if f.needsSetup {
		needed++
	}
	if skipsSetup {
		done++
	}
	status, unfinished := f.judge.Ends(f.at)
	left := f.stepsLeft(status, needed-done)
	forSteps := rational.Int(1).Sub(f.Rubric.Finish)
	perStep, forLeft := forSteps.Mul(share(1, max(1, min(needed, done+left)))), forSteps.Mul(share(left, max(1, done+left)))
	if skipsSetup {
		m.part(perStep).at("tableau").fault(judge.Unanswered, lesson.Say("The first tableau is missing."))
	}
	for _, s := range f.steps {
		part := m.part(perStep)
		part.step, m.rounded = s.number, m.rounded || s.Rounded
		s.score(part)
	}
	end := m.part(f.Rubric.Finish.Add(forLeft))
	switch {
	case f.overrun:
	case f.endsInAGap(unfinished == nil):
		end.forfeit(lesson.Say("The working does not lead, step by step, to a final tableau."))
	case unfinished != nil && !usable(f.at):
		end.forfeit(lesson.Say("After the earlier mistake the method cannot reach its end, so the remaining marks are not earned:"), flaw(f.at))
	case unfinished != nil:
		end.blame(unfinished...)
	case left > 0 && status == lp.Cycling:
		end.forfeit(lesson.Say("Your work has come back to an earlier basis after a mistake, and it stops there, short of a final tableau."))
	case left > 0:
		end.forfeit(lesson.Say(lesson.ByCount(left,
			"Your last tableau looks final only because of the earlier mistake. The problem needs one more step, whose marks are not earned.",
			"Your last tableau looks final only because of the earlier mistake. The problem needs #1 more steps, whose marks are not earned."), left))
	case !usable(f.at):
		end.forfeit(lesson.Say("Your last tableau cannot be final, and that should have shown you the earlier mistake:"), flaw(f.at))
	default:
		f.scoreVerdict(end)
		if f.at.Astray() {
			m.work.final = &ownTableau{f.at, f.judge}
		}
	}
}

// stepsLeft counts the steps that the student has not made, of those that they would have had to.
func (f *follower) stepsLeft(status lp.Status, short int) int {
	faultless := !slices.ContainsFunc(f.steps, func(s judgedStep) bool { return len(s.Mistakes) > 0 })
	if f.overrun || status == lp.Cycling && faultless {
		return 0
	}
	if status == lp.Cycling {
		return max(1, short)
	}
	if status == "" {
		if f.at.Astray() || !usable(f.at) {
			return max(1, short)
		}
		_, steps, _ := f.judge.Finish(f.at)
		return steps
	}
	if truth, known := f.at.Truth(); known && usable(truth) {
		if _, final := f.judge.Final(truth); final {
			return 0
		}
	}
	return max(0, short)
}

// usable reports whether a position has the kind of feasibility that its method keeps.
func usable(p judge.Position) bool { return flaw(p) == nil }

func flaw(p judge.Position) lesson.Text {
	t := p.Tableau
	if columns := t.Improving(); p.Dual && len(columns) > 0 {
		return lesson.Say("#1 would improve the objective.", lesson.Name(t.Column(columns[0]).Name))
	}
	for _, j := range t.Improving() {
		if p.Phase == 1 && len(t.Blocking(j)) == 0 {
			return lesson.Say("#1 would lower #2 without limit, but #2 cannot fall below zero.", lesson.Name(t.Column(j).Name), lesson.Name(t.Objective().Name))
		}
	}
	if rows := t.Violated(); !p.Dual && len(rows) > 0 {
		return lesson.Say("$#1 = #2$ is negative.", lesson.Name(t.Column(t.Basic(rows[0])).Name), t.Value(rows[0])[0])
	}
	return nil
}

func (s judgedStep) score(part *part) {
	arithmetic := part.weight.Mul(share(3, 4))
	switch {
	case s.unfounded && s.bare:
		part.blameStep(s.Ruling)
		part.lose(judge.Mistake{Text: lesson.Say("This tableau is missing too.")}, arithmetic)
		return
	case s.unfounded:
		part.forfeit(lesson.Say("This step earns nothing, because there is no sound tableau before it that it could be worked from."))
		return
	}
	part.blameStep(s.Ruling)
	switch {
	case s.bare:
		part.weight = arithmetic
		part.fault(judge.Unanswered, lesson.Say("The new tableau is missing."))
	case s.Broken && part.left.Sign() > 0 && s.done > 0:
		part.forfeit(lesson.Say("No tableau can be worked out from that choice."))
	case s.Trivial:
		part.lose(judge.Mistake{Text: lesson.Say("Earlier slips have taken away most of this pivot’s arithmetic, so its marks are not earned.")}, arithmetic)
	}
}

func (f *follower) scoreVerdict(end *part) {
	if f.verdict.IsBlank() && !f.needsVerdict {
		return
	}
	var claim judge.Claim
	if end.at("status").read("the verdict", f.verdict, func(v value) (err error) { claim, err = f.readClaim(end.Marks, v); return err }) {
		ruling := f.judge.Verdict(f.at, claim)
		end.blame(ruling.Mistakes...)
		end.rounded = end.rounded || ruling.Rounded
	}
}

func (f *follower) readClaim(m *Marks, v value) (judge.Claim, error) {
	r, err := m.readReport(v, f.Problem.VariableNames(), f.at.Tableau.Objective().Name)
	claim := judge.Claim{Status: r.status}
	if claim.Status == "" {
		claim.Status = lp.Optimal
	}
	if err == nil && !r.values.IsBlank() {
		claim.Values, err = ownTableau{f.at, f.judge}.readValues(r.values)
	}
	if err == nil && !r.objective.IsBlank() {
		claim.Objective = new(judge.Number)
		*claim.Objective, err = readObjective(r.objective)
	}
	if err == nil && !r.others.IsBlank() {
		claim.Others = new(bool)
		*claim.Others, err = readYes(r.others)
	}
	return claim, err
}

// endsInAGap reports whether the last tableau is one that cannot be followed, or a final one that comes from nowhere.
func (f *follower) endsInAGap(final bool) bool {
	if len(f.steps) == 0 {
		return false
	}
	last := f.steps[len(f.steps)-1]
	return f.cut && !last.bare || final && (last.unfounded || last.bare)
}
