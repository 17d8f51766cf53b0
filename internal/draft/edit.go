package draft

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/story"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/generate"
	"pivotlab/solver/lp"
)

// Change tells what an edit did.
type Change struct {
	// Focus is the field where work goes on.
	Focus string
	// Notice says what happened, where that is not plain to see.
	Notice string
	// Loses means that something typed has gone, so there should be a way back.
	Loses bool
}

// Edit does what one of the form's buttons asks, such as "add solution" or
// "remove question-2". It ignores anything else.
func (d Draft) Edit(ctx context.Context, action string) Change {
	switch verb, object, _ := strings.Cut(action, " "); verb {
	case "add":
		return d.addQuestion(ctx, object)
	case "remove", "up", "down":
		return d.move(verb, object)
	case "define":
		return d.define()
	case "vary":
		return d.vary()
	case "imitate":
		return d.imitate(ctx)
	case "reseed":
		d["seed"] = newSeed()
		return Change{Focus: "seed", Notice: "Every student now gets new numbers.", Loses: true}
	}
	return Change{}
}

// sample returns the problem of some student, or none while it has a fault.
func (d Draft) sample(ctx context.Context) (lp.Problem, bool) {
	trial := Draft{}
	for field, text := range d {
		if !strings.HasPrefix(field, "question-") {
			trial[field] = text
		}
	}
	e, err := exercise.Parse(trial.withStandIns(nil).YAML())
	if err != nil {
		return lp.Problem{}, false
	}
	v, err := e.Variant(ctx, Students(1)[0])
	return v.Problem, err == nil
}

func (d Draft) addQuestion(ctx context.Context, ask string) Change {
	if _, known := kindOf(ask); !known {
		return Change{Focus: "kind", Notice: "Choose a kind of question from the list first."}
	}
	if len(d.items("question")) == mostQuestions {
		return Change{Focus: "kind", Notice: "An exercise has at most " + strconv.Itoa(mostQuestions) + " questions."}
	}
	var p lp.Problem
	if ask == "sensitivity" {
		p, _ = d.sample(ctx)
	}
	q := d.appendTo("question", d.newQuestion(fields{"ask": ask}, p))
	if questions := d.items("question"); ask == "formulation" { // later answers follow through only from a model that comes before them
		d.arrange("question", append([]string{q}, questions[:len(questions)-1]...))
		q = questions[0]
	}
	return Change{Focus: q + "-points"}
}

func (d Draft) move(verb, name string) Change {
	list := name[:max(strings.LastIndex(name, "-"), 0)]
	if list != "question" && !slices.Contains(d.rowLists(), list) {
		return Change{}
	}
	order := d.items(list)
	k := slices.Index(order, name)
	if k < 0 {
		return Change{}
	}
	if verb == "remove" {
		d.arrange(list, slices.Delete(order, k, k+1))
		if list == "question" {
			return Change{Focus: "undo", Notice: "Question " + strconv.Itoa(k+1) + " is removed.", Loses: true}
		}
		return Change{Focus: name + "-" + leadField(list), Notice: "The row is removed.", Loses: true}
	}
	to := min(max(k+map[string]int{"up": -1, "down": 1}[verb], 0), len(order)-1)
	order[k], order[to] = order[to], order[k]
	d.arrange(list, order)
	return Change{Focus: item(list, to) + "-" + verb}
}

// define gives a row to each name that the texts use and no parameter has.
func (d Draft) define() Change {
	var change Change
	for _, name := range d.undefined() {
		if row := d.appendTo("parameter", fields{"name": name}); change.Focus == "" {
			change.Focus = row + "-values"
		}
	}
	return change
}

// imitate orders problems of the typed one's size and difficulty.
func (d Draft) imitate(ctx context.Context) Change {
	typed, _ := Read(d.Values()) // a copy, which is no larger
	if typed["source"] = Same; story.HasPlaceholders(d["problem"]) {
		typed["source"] = Varied
	}
	p, ok := typed.sample(ctx)
	if !ok {
		return Change{Focus: "order-variables", Notice: "The problem that you typed has a fault, so it cannot be measured."}
	}
	o, err := generate.Measure(ctx, p, d["order-method"], "")
	if err == nil {
		err = o.Validate()
	}
	if err != nil {
		return Change{Focus: "order-variables", Notice: "No problems like yours can be generated: " + err.Error() + "."}
	}
	for key, count := range map[string]int{"variables": o.Variables, "rows": o.Rows, "pivots": max(o.Pivots, 1), "denominator": max(o.Denominator, 4)} {
		d["order-"+key] = strconv.Itoa(count)
	}
	d["order-method"], d["order-sense"], d["order-rule"] = o.Method, o.Sense, ""
	for _, s := range featureSettings() {
		if delete(d, "order-features-"+s.Key); slices.Contains(o.Features, generate.Feature(s.Key)) && s.Key != "redundant" {
			d["order-features-"+s.Key] = "true"
		}
	}
	return Change{Focus: "order-variables", Notice: "The generated problems now match yours in size, pivots and features.", Loses: true}
}
