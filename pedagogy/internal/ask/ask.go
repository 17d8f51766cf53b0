// Package ask holds the kinds of question: for each, what it asks, its key, and
// how an answer is marked. Answers are judged by proof. The key is only ever
// shown, or used to say how an answer falls short.
package ask

import (
	"context"
	"maps"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

type (
	number = rational.Number
	value  = document.Value
)

// Setting is a question with all that it is asked about.
type Setting struct {
	exercise.Question
	Problem   lp.Problem
	Structure any // as in lesson.Input
	Notation  lesson.Options
	Tolerance number
	// Hidden means that students get a story and not the problem, which feedback must then not give away.
	Hidden bool

	style notation.Style
}

// Task is a question that is ready to be marked. It never changes, so it may be shared.
type Task interface {
	Prompt() Prompt
	// Key is one right answer, as it would stand in a submission.
	Key() value
	// Working shows how the key is found.
	Working(ctx context.Context) []lesson.Block
	// mark returns an error for an answer that cannot be read at all.
	mark(m *Marks, answer value) error
	// lay adds the controls of an answer to a form, and returns the answer that they hold.
	lay(f *form) value
}

// Prompt is what a student is shown.
type Prompt struct {
	// Wording is the standard one, which a question's own text replaces.
	Wording lesson.Text
	// Given is whatever else is needed to answer.
	Given []lesson.Block
	// Typing, if not nil, says how to write an answer where there is no form to fill in.
	Typing lesson.Text
	// Form is the shape of an answer, in YAML, with … for what is to be filled in.
	Form string
}

type kind struct {
	options []string
	prepare func(context.Context, Setting) (Task, error)
}

func kinds() map[string]kind {
	return map[string]kind{
		"solution":            {nil, newSolution},
		"dual-solution":       {nil, newDualSolution},
		"pivots":              {[]string{"method", "rule", "setup", "verdict", "tableaux"}, newPivots},
		"dual-problem":        {nil, newDualProblem},
		"formulation":         {nil, newFormulation},
		"standard-form":       {[]string{"form", "sense"}, newStandardForm},
		"initial-tableau":     {[]string{"method"}, newInitialTableau},
		"read-tableau":        {[]string{"method", "rule", "after"}, newReadTableau},
		"vertices":            {nil, newVertices},
		"sensitivity":         {[]string{"find", "of", "change"}, newSensitivity},
		"certificate":         {nil, newCertificate},
		"interior-step":       {[]string{"gamma", "theta", "start"}, newInteriorStep},
		"transportation-step": {[]string{"start", "rule"}, newTransportStep},
		"branching":           {[]string{"rule"}, newBranching},
	}
}

// Validate checks what can be checked of a question without a problem.
func Validate(q exercise.Question) error {
	k, known := kinds()[q.Ask]
	if !known {
		return q.Errorf("ask", "“%s” is not a kind of question. %s", q.Ask, document.Offer(q.Ask, slices.Sorted(maps.Keys(kinds()))))
	}
	for _, option := range slices.Sorted(maps.Keys(q.Options)) {
		if !slices.Contains(k.options, option) {
			return q.Errorf(option, "A %s question has no field “%s”. %s", q.Ask, option,
				document.Offer(option, append([]string{"id", "ask", "points", "text", "rubric"}, k.options...)))
		}
	}
	return nil
}

// Prepare readies a valid question. If it does not suit the problem, the error is a *format.Error.
func Prepare(ctx context.Context, s Setting) (Task, error) {
	var err error
	if s.style, err = notation.From(s.Notation); err != nil {
		return nil, err
	}
	task, err := kinds()[s.Ask].prepare(ctx, s)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return task, err
}

// choice reads an option that has one of some values. The first is the default.
func (s Setting) choice(option string, choices ...string) (string, error) {
	word := document.Fold(s.Options[option])
	switch {
	case word == "":
		return choices[0], nil
	case slices.Contains(choices, word):
		return word, nil
	}
	return "", s.Errorf(option, "“%s” cannot be “%s”. %s", option, s.Options[option], document.Offer(word, choices))
}

func (s Setting) flag(option string, otherwise bool) (bool, error) {
	answer, ok := document.TextOf(s.Options[option]).Yes()
	if !ok && s.Options[option] != "" {
		return false, s.Errorf(option, "“%s” must be true or false, not “%s”.", option, s.Options[option])
	}
	return answer || !ok && otherwise, nil
}

func (s Setting) number(option string, otherwise number) (number, error) {
	if s.Options[option] == "" {
		return otherwise, nil
	}
	n, err := readNumber(document.TextOf(s.Options[option]))
	if err != nil {
		return otherwise, s.Errorf(option, "In “%s”, %v.", option, err)
	}
	return n.Value[0], nil
}

// Doubts returns what an instructor should know about a question that can be asked as it stands.
func Doubts(s Setting, t Task) []string {
	var doubts []string
	if doubtful, ok := t.(interface{ doubts() []string }); ok {
		doubts = doubtful.doubts()
	}
	if s.Points.IsZero() {
		doubts = append(doubts, "This question is worth no points.")
	}
	if holdsLessThan(t.Key(), s.Tolerance) {
		doubts = append(doubts, "The answer holds a number so small that 0.0 could pass for it. Lower the tolerance.")
	}
	if s.Hidden && (s.Ask == "read-tableau" || s.Ask == "interior-step" || s.Ask == "branching") {
		doubts = append(doubts, "This question shows numbers from the problem that students are asked to formulate.")
	}
	return doubts
}

func holdsLessThan(v value, size number) bool {
	if x, err := rational.Parse(v.Text); err == nil {
		return !x.IsZero() && x.Abs().Less(size)
	}
	return slices.ContainsFunc(v.Items, func(item value) bool { return holdsLessThan(item, size) })
}

func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

func each[T, U any](items []T, change func(T) U) []U {
	changed := make([]U, len(items))
	for k, item := range items {
		changed[k] = change(item)
	}
	return changed
}

func share(part, whole int) number { return rational.New(int64(part), int64(whole)) }
