package exercise

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

const mostQuestions = 50

// Parse reads an exercise in YAML or JSON. Its error is a *format.Error. What
// each kind of question needs is checked by package grade.
func Parse(text string) (*Exercise, error) {
	root, err := document.Read(text)
	if err != nil {
		return nil, err
	}
	if root.Kind == document.Empty {
		return nil, root.Errorf("The file is empty.")
	}
	if root.Kind == document.Map && root.Get("version").Kind == document.Empty {
		return nil, root.Errorf("An exercise must say “version: %d”.", Version)
	}
	var r reader
	r.note(root.Get("version").CheckVersion(Version))
	r.note(root.Only("an exercise", "version", "title", "story", "problem", "parameters", "require", "generate", "seed",
		"notation", "names", "tolerance", "rubric", "questions"))
	e := &Exercise{
		Title: r.text(root.Get("title")), source: root, seed: r.text(root.Get("seed")),
		story: root.Get("story"), problem: root.Get("problem"), orderAt: root.Get("generate").AtKey(),
		Notation:   r.notation(root.Get("notation"), root.Get("names")),
		Tolerance:  r.number(root.Get("tolerance"), rational.New(1, 200), 1),
		parameters: r.parameters(root.Get("parameters")),
	}
	r.text(e.story)
	switch hasProblem, order := strings.TrimSpace(r.text(e.problem)) != "", root.Get("generate"); {
	case hasProblem == (order.Key != ""):
		r.note(order.Errorf("An exercise needs either a “problem” or a “generate” order, and not both."))
	case !hasProblem && len(e.parameters) > 0:
		r.note(root.Get("parameters").AtKey().Errorf("A generated problem has no parameters. Remove them, or write the problem out."))
	case !hasProblem:
		e.order = r.order(order)
	}
	e.Questions = r.questions(root.Get("questions"), r.rubric(root.Get("rubric"), Rubric{Finish: rational.New(1, 10), FollowThrough: true}))
	if wanted := root.Get("require"); wanted.Key != "" {
		if len(e.parameters) == 0 {
			r.note(wanted.AtKey().Errorf("“require” chooses among the values of parameters, and this exercise has none."))
		}
		e.wanted.Store(r.required(wanted))
		e.anyDraw = e.wanted.Load() == nil
	}
	if r.err == nil && e.order == nil {
		e.fixed, r.err = e.readable()
	}
	if r.err != nil {
		return nil, r.err
	}
	return e, nil
}

// reader remembers the first error, so that reading a field takes one line.
type reader struct{ err error }

func (r *reader) note(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) text(v document.Value) string {
	if v.Kind == document.List || v.Kind == document.Map {
		r.note(v.Errorf("“%s” must be text. Put it in quotation marks, or on the lines below a “|”.", v.Key))
	}
	return v.Text
}

// number reads a number from 0 to most, which may be a percentage.
func (r *reader) number(v document.Value, otherwise rational.Number, most int64) rational.Number {
	if v.Kind == document.Empty {
		return otherwise
	}
	text, percent := strings.CutSuffix(r.text(v), "%")
	n, err := judge.ReadNumber(text)
	x := n.Value[0]
	if percent {
		x = x.Div(rational.Int(100))
	}
	if err != nil || !n.Value.IsPlain() || x.Sign() < 0 || rational.Int(most).Less(x) {
		r.note(v.Errorf("“%s” must be a number from 0 to %d, not “%s”.", v.Key, most, v.Text))
	}
	return x
}

func (r *reader) count(v document.Value) int {
	n, err := strconv.Atoi(r.text(v))
	if v.Kind != document.Empty && (err != nil || n < 1) {
		r.note(v.Errorf("“%s” must be a whole number from 1 up, not “%s”.", v.Key, v.Text))
	}
	return n
}

func (r *reader) yes(v document.Value, otherwise bool) bool {
	answer, ok := v.Yes()
	if !ok && v.Kind != document.Empty {
		r.note(v.Errorf("“%s” must be true or false, not “%s”.", v.Key, v.Text))
	}
	return answer || !ok && otherwise
}

func (r *reader) notation(layout, names document.Value) lesson.Options {
	options := lesson.Options{}
	if layout.Kind == document.Map {
		r.note(layout.Only("the notation", "layout", "z-column", "whole", "negated"))
		for _, option := range []string{"z-column", "whole", "negated"} {
			if r.yes(layout.Get(option), false) {
				options[option] = "yes"
			}
		}
		layout = layout.Get("layout")
	}
	if name := document.Fold(r.text(layout)); name != "" {
		var known []string
		for _, choice := range notation.Layouts() {
			known = append(known, choice.Value)
		}
		if options["notation"] = name; !slices.Contains(known, name) {
			r.note(layout.Errorf("“%s” is not a notation. %s", layout.Text, document.Offer(name, known)))
		}
	}
	r.note(names.Only("the names", "slack", "surplus", "artificial", "objective"))
	for _, name := range names.Items {
		options[document.Fold(name.Key)] = r.text(name)
	}
	if _, err := notation.From(options); err != nil {
		if refusal, ok := errors.AsType[*lesson.Refusal](err); ok {
			names = names.Get(refusal.Option)
		}
		r.note(names.Errorf("%v", err))
	}
	return options
}

func (r *reader) rubric(v document.Value, rubric Rubric) Rubric {
	r.note(v.Only("a rubric", append([]string{"finish", "follow-through"}, judge.CodesAndCauses()...)...))
	rubric.Costs = maps.Collect(maps.All(rubric.Costs))
	for _, item := range v.Items {
		switch key := document.Fold(item.Key); key {
		case "finish":
			rubric.Finish = r.number(item, rubric.Finish, 1)
		case "follow-through":
			rubric.FollowThrough = r.yes(item, true)
		default:
			if item.Kind == document.Empty {
				r.note(item.AtKey().Errorf("“%s” needs the share that it costs, from 0 to 1.", item.Key))
			}
			rubric.Costs[key] = r.number(item, rational.Number{}, 1)
		}
	}
	return rubric
}

func (r *reader) order(v document.Value) *generate.Order {
	r.note(v.Only("a generator order", "variables", "rows", "method", "rule", "sense", "pivots", "largest", "denominator", "features"))
	o := &generate.Order{
		Variables: r.count(v.Get("variables")), Rows: r.count(v.Get("rows")),
		Method: r.text(v.Get("method")), Rule: simplex.Rule(r.text(v.Get("rule"))), Sense: r.text(v.Get("sense")),
		Pivots: r.count(v.Get("pivots")), Largest: r.count(v.Get("largest")), Denominator: r.count(v.Get("denominator")),
	}
	features := v.Get("features")
	if features.Kind == document.Text {
		features = document.ListOf(features)
	}
	for _, feature := range features.Items {
		o.Features = append(o.Features, generate.Feature(document.Fold(r.text(feature))))
	}
	if err := o.Validate(); err != nil {
		r.note(v.AtKey().Errorf("This order cannot be met: %v.", err))
	}
	return o
}

func (r *reader) questions(list document.Value, rubric Rubric) []Question {
	if list.Kind != document.List || len(list.Items) == 0 || len(list.Items) > mostQuestions {
		r.note(list.Errorf("An exercise needs a list of 1 to %d “questions”, such as “- {id: best, ask: solution, points: 4}”.", mostQuestions))
		return nil
	}
	var questions []Question
	for _, v := range list.Items {
		q := Question{
			ID: r.text(v.Get("id")), Ask: document.Fold(r.text(v.Get("ask"))), Text: r.text(v.Get("text")),
			Points: r.number(v.Get("points"), rational.Int(1), 10_000), Rubric: r.rubric(v.Get("rubric"), rubric),
			Options: map[string]string{}, source: v,
		}
		switch {
		case q.ID == "" || q.Ask == "":
			r.note(v.Errorf("A question needs an “id” and an “ask”, such as “{id: best, ask: solution, points: 4}”."))
		case strings.ContainsFunc(q.ID, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '-' && c != '_' }):
			r.note(q.Errorf("id", "A question’s id may hold letters, digits, - and _ only, because it names a column of an answer sheet."))
		case slices.ContainsFunc(questions, func(other Question) bool { return document.Fold(other.ID) == document.Fold(q.ID) }):
			r.note(q.Errorf("id", "Another question has the id “%s” already.", q.ID))
		}
		for _, field := range v.Items {
			if key := document.Fold(field.Key); !slices.Contains([]string{"id", "ask", "points", "text", "rubric"}, key) {
				q.Options[key] = r.text(field)
			}
		}
		questions = append(questions, q)
	}
	return questions
}
