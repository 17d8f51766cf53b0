package ask

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/internal/equivalent"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Limits on a model in an answer, which bound the work of comparing it.
const (
	mostModelVariables = 130
	mostModelRows      = 130
	mostModelDigits    = 30
)

const modelForm = `"max …; …; …"`

func readModel(v value) (format.Reading, error) {
	lines := []string{v.Text}
	if v.Kind == document.List {
		lines = each(v.Items, func(item value) string {
			if item.Kind == document.Map && len(item.Items) == 1 { // a named row
				return item.Items[0].Key + ": " + item.Items[0].Text
			}
			return item.Text
		})
	} else if v.Kind != document.Text {
		return format.Reading{}, errors.New("a problem is expected as text, such as “max 3x + 5y; x + y <= 4; x, y >= 0”, in quotation marks")
	}
	reading, err := format.Parse(strings.Join(lines, "\n"))
	if fault, placed := errors.AsType[*format.Error](err); placed {
		return reading, fmt.Errorf("see line %d, column %d of the answer. %s", fault.Line, fault.Column, strings.TrimSuffix(fault.Message, "."))
	}
	if p := reading.Problem; err == nil && (len(p.Variables) > mostModelVariables || len(p.Rows) > mostModelRows || longestNumber(p) > mostModelDigits) {
		err = fmt.Errorf("a problem in an answer may have at most %d variables, %d rows and %d digits in a number", mostModelVariables, mostModelRows, mostModelDigits)
	}
	return reading, err
}

func longestNumber(p lp.Problem) int {
	longest := 0
	note := func(x number, bounds lp.Interval) {
		longest = max(longest, x.Digits(), bounds.Lower.Value.Digits(), bounds.Upper.Value.Digits())
	}
	for _, v := range p.Variables {
		note(v.Cost, v.Bounds)
	}
	for _, row := range p.Rows {
		for _, term := range row.Terms {
			note(term.Coefficient, row.Bounds)
		}
	}
	return longest
}

func modelKey(p lp.Problem) value { return document.TextOf(format.Text(p)) }

// comparison puts a difference between two models into words and marks.
type comparison struct {
	equivalent.Difference
	reading format.Reading
	// source names what the model is compared with, such as "the story".
	source string
	cause  judge.Cause // of the difference between the sets, if the question knows one
	advice lesson.Text
}

// mark gives a third of the worth for the objective, and the rest for the conditions that match.
func (c comparison) mark(m *Marks, worth number) {
	defer func() {
		for _, warning := range c.reading.Warnings {
			m.remark(lesson.Say("In reading your answer: #1", warning.Message))
		}
	}()
	if c.Incomparable {
		m.part(worth).faultBy(judge.NotEquivalent, c.cause, lesson.Say("Your problem has #1 variables of its own, which cannot be matched with the #2 that #3 calls for.",
			len(c.Got.Variables), len(c.Want.Variables), c.source), c.advice)
		return
	}
	if !c.SameSet() {
		cause, why := c.reason()
		wrong := rational.Min(rational.Int(1), rational.Max(share(1, 4), share(c.Unmatched, max(1, len(c.Want.Rows)))))
		m.part(worth.Mul(share(2, 3)).Mul(wrong)).faultBy(judge.NotEquivalent, cause, c.witness(), why)
	}
	switch part := m.part(worth.Mul(share(1, 3))); {
	case c.Reversed:
		part.faultBy(judge.NotEquivalent, judge.SenseReversed, lesson.Say("Your objective is pushed the wrong way: the points that it likes best are the worst for #1.", c.source))
	case c.Constant:
		m.part(worth.Mul(share(1, 12))).fault(judge.NotEquivalent, lesson.Say("Your objective ranks the points rightly, but its constant term is not the one that #1 calls for.", c.source))
	case c.Objective:
		part.fault(judge.NotEquivalent, lesson.Say("Your objective is not the one that #1 calls for.", c.source), c.objectiveWitness())
	}
}

func (c comparison) witness() lesson.Text {
	var sentences []lesson.Text
	if c.Extra != nil {
		sentences = append(sentences, lesson.Say("Your problem allows #1, which #2 rules out.", narrate.Point(c.Got, c.Extra), c.source))
	}
	if c.Missing != nil {
		sentences = append(sentences, lesson.Say("#1 allows #2, which your problem rules out.", document.Capital(c.source), narrate.Point(c.Got, c.Missing)),
			breach(relaxed(c.Got), c.Missing, func(lesson.Name) lesson.Text { return lesson.Say("your constraint") }))
	}
	if len(c.Integers) > 0 {
		pattern := "Your problem lets #1 be a fraction, which #2 rules out."
		if c.Got.Variables[c.Integers[0]].Integer {
			pattern = "Your problem makes #1 a whole number, which #2 does not ask for."
		}
		sentences = append(sentences, lesson.Say(pattern, narrate.Variable(c.Got, c.Integers[0]), c.source))
	}
	if sentences == nil {
		return lesson.Say("Your problem has no feasible point, and neither has #1, but their constraints are not the same.", c.source)
	}
	return lesson.Sentences(sentences...)
}

func (c comparison) reason() (judge.Cause, lesson.Text) {
	switch {
	case c.cause != "":
		return c.cause, c.advice
	case c.Turned >= 0:
		return judge.RowDirection, lesson.Say("Check the direction of #1.", narrate.Constraint(c.Got, c.Turned))
	case c.Signed >= 0:
		return judge.VariableSign, lesson.Say("Check the sign that #1 may have.", narrate.Variable(c.Got, c.Signed))
	}
	return "", nil
}

// objectiveWitness finds a move that the student's objective takes for no
// change or a gain, and the wanted one does not. It shows no wanted coefficient.
func (c comparison) objectiveWitness() lesson.Text {
	got, want := c.Got.Costs(), c.Want.Costs()
	for j := range got {
		if got[j].Sign()*c.Got.Sense.Sign() != want[j].Sign()*c.Want.Sense.Sign() {
			return lesson.Say("Check whether more of #1 makes things better, worse or no different.", narrate.Variable(c.Got, j))
		}
	}
	for j := range got {
		for k := range j {
			if !got[j].Mul(want[k]).Equal(got[k].Mul(want[j])) {
				return lesson.Say("It weighs #1 against #2 as #3 to #4, which is not the right proportion.", narrate.Variable(c.Got, k), narrate.Variable(c.Got, j), got[k], got[j])
			}
		}
	}
	return nil
}

func (c comparison) carried(m *Marks, remark lesson.Text) ownModel {
	return ownModel{c.reading.Problem, remark, sync.OnceValue(func() bool { return c.None() || m.setting.Rubric.FollowThrough && c.carries(m.ctx) })}
}

// carries reports whether later answers may be judged from a wrong model: it has one fault, and is not trivial to solve.
func (c comparison) carries(ctx context.Context) bool {
	if c.Incomparable || c.Unmatched > 1 || c.Unmatched == 1 && c.Objective {
		return false
	}
	own, ownErr := generate.Measure(ctx, c.Got, "", "")
	right, rightErr := generate.Measure(ctx, c.Want, "", "")
	best, rightBest := relax(ctx, c.Got), relax(ctx, c.Want)
	return ownErr == nil && rightErr == nil && best.Status == rightBest.Status && own.Pivots >= min(2, right.Pivots) &&
		len(lp.TermsOf(best.Point)) >= min(2, len(lp.TermsOf(rightBest.Point)))
}

// formulation asks for a model of the story.
type formulation struct{ Setting }

func newFormulation(_ context.Context, s Setting) (Task, error) { return formulation{s}, nil }

func (formulation) Prompt() Prompt {
	return Prompt{Wording: lesson.Say("Write the problem as a linear program: its objective, its constraints and the signs of its variables. Name the variables as you like."), Form: modelForm}
}

func (t formulation) Key() value { return modelKey(t.Problem) }

func (t formulation) Working(context.Context) []lesson.Block {
	return narrate.Statement(t.Problem, narrate.Objective(t.Problem))
}

func (t formulation) doubts() []string {
	if t.Hidden {
		return nil
	}
	return []string{"There is no story, so students are shown the very problem that they are asked to formulate."}
}

func (t formulation) mark(m *Marks, answer value) error {
	reading, err := readModel(answer)
	if err != nil {
		return err
	}
	c := comparison{Difference: equivalent.Compare(m.ctx, t.Problem, reading.Problem, equivalent.Options{ByRows: true}), reading: reading, source: "the story"}
	if !t.Hidden {
		c.source = "the exercise"
	}
	c.mark(m, rational.Int(1))
	if !t.Hidden {
		return nil
	}
	if !c.None() && !c.Incomparable {
		m.work.models = append(m.work.models, ownModel{c.Want, lesson.Say("This is read in the variables of your model."), nil})
	}
	m.work.models = append(m.work.models, c.carried(m, lesson.Say("This is judged from your own model.")))
	return nil
}
