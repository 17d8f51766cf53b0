package ask

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Finding is a mistake or, with no Code, a remark.
type Finding struct {
	judge.Mistake
	Step int    // of a list of steps, from 1; otherwise 0
	Lost number // the share of the question that it costs
	// Part is the path of what is at fault within the answer or the step, such as values.x1. It may be empty.
	Part string
	// Width is that of the tableau in which the Places are, if the student wrote it.
	Width int
}

// Marks is the judgement of one answer.
type Marks struct {
	Findings []Finding
	Lost     number // in all, from 0 to 1

	ctx     context.Context
	setting Setting
	work    *Work
	rounded bool
}

// Work is what a student has done in earlier questions, from which later ones
// may be judged. It holds only work that has made nothing easier.
type Work struct {
	models  []ownModel
	dual    *ownModel
	opening *ownTableau
	final   *ownTableau
}

// ownModel is the problem in a student's own terms: as they wrote it, or the right one in their variables.
type ownModel struct {
	lp.Problem
	remark lesson.Text
	// fair, if not nil, reports whether answers may be judged from it. That takes work, so it is asked only when it matters.
	fair func() bool
}

func (own ownModel) usable() bool { return own.fair == nil || own.fair() }

type ownTableau struct {
	judge.Position
	judge *judge.Judge
}

// Mark judges an answer, and adds to the student's work.
func Mark(ctx context.Context, s Setting, t Task, answer value, work *Work) *Marks {
	m, models := &Marks{ctx: ctx, setting: s, work: work}, work.models
	m.run(t, answer)
	for _, model := range models {
		if m.Lost.IsZero() || answer.IsBlank() || !model.usable() {
			continue
		}
		m.orElse(model.remark, func(other *Marks) {
			other.setting.Problem, other.setting.Structure = model.Problem, nil
			if own, err := Prepare(ctx, other.setting); err == nil && s.Ask != "formulation" {
				other.run(own, answer)
			} else {
				other.Lost = rational.Int(1)
			}
		})
	}
	if m.rounded {
		m.remark(lesson.Say("Rounded decimals were accepted, as they are within #1 of the exact values.", judge.Number{Value: plain(s.Tolerance), Decimal: true}.Math()))
	}
	m.reword()
	return m
}

// reword makes the findings speak of dictionaries, where the exercise does. Other kinds of question mean other things by a row.
func (m *Marks) reword() {
	style, _ := notation.From(m.setting.Notation) // Prepare has checked it
	if !slices.Contains([]string{"pivots", "initial-tableau", "read-tableau", "solution", "dual-solution", "sensitivity"}, m.setting.Ask) {
		return
	}
	for k, f := range m.Findings {
		if f.Code != judge.Unreadable {
			m.Findings[k].Text = style.Reworded(f.Text)
		}
	}
}

func (m *Marks) run(t Task, answer value) {
	if fault, placed := errors.AsType[*format.Error](answer.Fault); placed {
		m.whole().fault(judge.Unreadable, lesson.Say("This could not be read: see line #1, column #2 of the file. #3", fault.Line, fault.Column, fault.Message))
	} else if answer.IsBlank() {
		m.whole().fault(judge.Unanswered, lesson.Say("There is no answer."))
	} else if err := t.mark(m, answer); err != nil {
		m.whole().fault(judge.Unreadable, cannotRead(err))
	}
}

func cannotRead(err error) lesson.Text { return lesson.Say("This could not be read: #1.", err.Error()) }

// orElse marks the answer in another way too, and keeps that if it
// earns more, or earns the same and can read what the first way could not.
func (m *Marks) orElse(remark lesson.Text, mark func(*Marks)) {
	if m.Lost.IsZero() {
		return
	}
	work := *m.work
	other := &Marks{ctx: m.ctx, setting: m.setting, work: &work}
	other.remark(remark)
	unreadable := func(f Finding) bool { return f.Code == judge.Unreadable }
	if mark(other); other.Lost.Less(m.Lost) || other.Lost.Equal(m.Lost) && len(other.Findings) > 1 &&
		slices.ContainsFunc(m.Findings, unreadable) && !slices.ContainsFunc(other.Findings, unreadable) {
		m.Findings, m.Lost, m.rounded, *m.work = other.Findings, other.Lost, other.rounded, work
	}
}

// followThrough is orElse for marking from the student's own last tableau.
func (m *Marks) followThrough(mark func(*Marks, *ownTableau)) {
	if own := m.work.final; own != nil && m.setting.Rubric.FollowThrough {
		m.orElse(lesson.Say("This is judged from your own last tableau, so your earlier mistake does not cost again."), func(other *Marks) { mark(other, own) })
	}
}

func (m *Marks) remark(text lesson.Text) {
	m.Findings = append(m.Findings, Finding{Mistake: judge.Mistake{Text: text}})
}

// agrees compares a student's number with the exact one.
func (m *Marks) agrees(n judge.Number, want number) bool {
	ok := n.Agrees(plain(want), m.setting.Tolerance)
	m.rounded = m.rounded || ok && !n.Is(plain(want))
	return ok
}

// part is a share of a question. Its mistakes together lose no more than it is worth.
type part struct {
	*Marks
	weight, left number
	step, width  int
	name         string // as in Finding.Part
}

func (m *Marks) part(weight number) *part { return &part{Marks: m, weight: weight, left: weight} }

func (m *Marks) whole() *part { return m.part(rational.Int(1)) }

// at names the part of the answer that the next mistakes are in.
func (p *part) at(name ...string) *part {
	p.name = path(name...)
	return p
}

// blameStep blames each mistake of a step on the choice or the tableau that it is in.
func (p *part) blameStep(r judge.Ruling) {
	for _, mistake := range r.Mistakes {
		switch p.at(); {
		case choiceAtFault(mistake) != "":
			p.at(choiceAtFault(mistake))
		case len(mistake.Places) > 0 && mistake.Code != judge.PhaseEndedEarly && mistake.Code != judge.PhaseOneIgnored:
			p.at("tableau").width = r.Next.Tableau.Width()
		}
		p.blame(mistake)
		p.at().width = 0
	}
}

// choiceAtFault returns entering or leaving, for a mistake that is in one of those.
func choiceAtFault(m judge.Mistake) string {
	switch {
	case m.Cause == judge.EnteringMisnamed,
		slices.Contains([]judge.Code{judge.EnteringNotImproving, judge.EnteringNotByRule, judge.PivotNotNegative, judge.DualFeasibilityLost}, m.Code):
		return "entering"
	case m.Cause == judge.LeavingMisnamed,
		slices.Contains([]judge.Code{judge.RatioNotMinimum, judge.PivotNotPositive, judge.LeavingNotByRule, judge.LeavingNotNegative}, m.Code):
		return "leaving"
	}
	return ""
}

func (p *part) blame(mistakes ...judge.Mistake) {
	for _, mistake := range mistakes {
		costs := p.setting.Rubric.Costs
		cost, set := costs[string(mistake.Cause)]
		if !set {
			cost, set = costs[string(mistake.Code)]
		}
		if !set {
			cost = mistake.Cost()
		}
		p.lose(mistake, cost.Mul(p.weight))
	}
}

func (p *part) fault(code judge.Code, sentences ...lesson.Text) {
	p.faultBy(code, "", sentences...)
}

func (p *part) faultBy(code judge.Code, cause judge.Cause, sentences ...lesson.Text) {
	p.blame(judge.Mistake{Code: code, Cause: cause, Text: lesson.Sentences(sentences...)})
}

// forfeit gives up what is left of the part, for a reason that is no new mistake.
func (p *part) forfeit(sentences ...lesson.Text) {
	p.lose(judge.Mistake{Text: lesson.Sentences(sentences...)}, p.left)
}

func (p *part) lose(mistake judge.Mistake, lost number) {
	lost = rational.Min(lost, rational.Min(p.left, rational.Int(1).Sub(p.Lost)))
	p.left, p.Lost = p.left.Sub(lost), p.Lost.Add(lost)
	p.Findings = append(p.Findings, Finding{mistake, p.step, lost, p.name, p.width})
}

// read reports whether a part's answer is there and can be read, and otherwise loses the part.
func (p *part) read(what string, answer value, reader func(value) error) bool {
	if answer.IsBlank() {
		p.fault(judge.Unanswered, lesson.Say("#1 is missing.", document.Capital(what)))
		return false
	}
	if err := reader(answer); err != nil {
		p.fault(judge.Unreadable, lesson.Say("#1 could not be read: #2.", document.Capital(what), err.Error()))
		return false
	}
	return true
}
