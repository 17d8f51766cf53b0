// Package compare narrates several pivot rules or simplex methods on one problem.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

const (
	// mostRuns keeps the table on one screen.
	mostRuns = 12
	// mostWork bounds the runs times the problem's nonzero coefficients, when
	// there are more than two runs. One run on a dense 40 × 40 takes seconds.
	mostWork = 4000
)

type algorithm func(context.Context, lp.Problem, simplex.Options) (simplex.Trace, error)

var algorithms = map[string]algorithm{
	"primal": simplex.Primal, "two-phase": simplex.TwoPhase, "big-m": simplex.PenaltyMethod, "auxiliary": simplex.Auxiliary,
	"dual": simplex.Dual, "bounded": simplex.Bounded, "self-dual": simplex.SelfDual,
}

// Method is the comparison's entry in the catalogue.
func Method() lesson.Method {
	cubes := []lesson.Choice{{Value: "no", Label: "No: use my problem"}}
	for n := smallestCube; n <= largestCube; n++ {
		cubes = append(cubes, lesson.Choice{Value: fmt.Sprint(n), Label: fmt.Sprint(n, " variables")})
	}
	return lesson.Method{
		Name: "compare", Title: "Compare rules and methods", Family: study.Family, Teach: teach,
		Summary: "Run several pivot rules or simplex methods on one problem, overlay their paths and count their pivots.",
		Parameters: []lesson.Parameter{
			{Name: "rules", Label: "Pivot rules", Help: "The rules to compare, such as dantzig, bland. All six, unless methods are given."},
			{Name: "methods", Label: "Methods", Help: "The tableau methods to compare, such as two-phase, big-m, dual, or all."},
			{Name: "cube", Label: "Klee–Minty cube", Default: "no", Help: "Compares on the cube of this size instead of the problem.", Choices: cubes},
		},
	}
}

// run is one method under one rule.
type run struct {
	method, rule, label string
	// solution has the status Limit if the run was too long, and none if it could not start.
	solution lp.Solution
	// points holds the start and the point after each pivot, and moves what each pivot did.
	points [][]rational.Number
	moves  []move
}

type move struct {
	entering, leaving lesson.Name // leaving is empty for a flip to the other bound
	phase             int
}

func (r run) started() bool { return r.solution.Status != "" }

type comparison struct {
	narrate.Frame
	runs []run
	// text is the problem's own, when it is not the one that the reader gave.
	text     string
	byMethod bool
}

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	p, c := in.Problem, comparison{byMethod: len(o.List("methods")) > 0}
	if n, err := o.Number("cube"); err == nil {
		p = kleeMinty(int(n.Float()))
		c.text = format.Text(p)
	}
	var err error
	if c.runs, err = plan(p, o); err != nil {
		return nil, err
	}
	var inView [][]float64
	standard := lp.Standardize(p)
	for k := range c.runs {
		if err := c.runs[k].make(ctx, standard); err != nil {
			return nil, err
		}
		inView = append(inView, seq.Map(c.runs[k].points, narrate.Floats)...)
	}
	c.Frame = narrate.NewFrame(p, inView...)
	l := &lesson.Lesson{Problem: p, Solution: lp.Solution{Status: lp.Limit}, Opening: 1, Steps: c.steps()}
	if p.HasIntegers() {
		l.Opening = 0 // which warns that they are ignored
	}
	for _, r := range slices.Backward(c.runs) {
		if r.solution.Status.IsVerdict() || r.solution.Status == lp.Cycling && !l.Solution.Status.IsVerdict() {
			l.Solution = r.solution
		}
	}
	if l.Solution.Status.IsVerdict() {
		l.Steps = append(l.Steps, c.Ending(narrate.Ending{Solution: l.Solution})...)
	}
	if !slices.ContainsFunc(c.runs, run.started) {
		return nil, &lesson.Refusal{Reason: lesson.Say("The primal simplex method cannot start on this problem, because its slack variables give no feasible basis."),
			Offers: lesson.Links{{Label: lesson.Say("Compare the methods that can"), Set: map[string]string{"methods": "all", "rules": ""}}}}
	}
	return l, nil
}

// plan lists the runs that the options ask for.
func plan(p lp.Problem, o lesson.Options) (runs []run, err error) {
	known := seq.Map(pivots.Methods(), func(m lesson.Method) string { return m.Name })
	methods, err := chosen(o, "methods", slices.DeleteFunc(known, func(name string) bool { return algorithms[name] == nil }))
	if err != nil {
		return nil, err
	}
	allRules := seq.Map(pivots.Rule().Choices, func(c lesson.Choice) string { return c.Value })
	rules, err := chosen(o, "rules", allRules)
	switch {
	case err != nil:
		return nil, err
	case len(rules) == 0 && len(methods) == 0:
		rules = allRules
	case len(rules) == 0:
		rules = allRules[:1]
	}
	if len(methods) == 0 {
		methods = []string{strings.Replace(pivots.Suggest(p), "dual", "two-phase", 1)} // the rules are primal ones
	}
	for _, method := range methods {
		for k, rule := range rules {
			r := run{method: method, rule: rule, label: titled(method) + ", " + titled(rule)}
			switch {
			case method == "self-dual" && k > 0:
				continue
			case method == "self-dual":
				r.rule, r.label = "", titled(method)
			case len(methods) == 1:
				r.label = titled(rule)
			case len(rules) == 1:
				r.label = titled(method)
			}
			runs = append(runs, r)
		}
	}
	if len(runs) > mostRuns {
		return nil, lesson.BadOption("rules", lesson.Say("These methods and rules make #1 runs, and a comparison holds #2.", len(runs), mostRuns))
	}
	if most := max(2, mostWork/max(1, p.Nonzeros())); len(runs) > most {
		return nil, &lesson.Refusal{
			Reason: lesson.Say("A problem with #1 coefficients allows #2 runs in one comparison, and this one has #3.", p.Nonzeros(), most, len(runs)),
			Offers: lesson.Links{{Label: lesson.Say("Compare Dantzig’s rule with steepest edge"), Set: map[string]string{"rules": "dantzig, steepest-edge", "methods": ""}}},
		}
	}
	return runs, nil
}

// titled is the name of a rule or a method as a book writes it, yet short enough for a legend.
func titled(name string) string {
	return strings.NewReplacer("dantzig", "Dantzig", "bland", "Bland", "big-m", "Big-M", "steepest-edge", "steepest edge", "largest-gain", "largest gain").Replace(name)
}

// chosen reads a list of known names, without repeats.
func chosen(o lesson.Options, option string, known []string) (names []string, err error) {
	for _, name := range o.List(option) {
		switch name = strings.ToLower(name); {
		case name == "all":
			return known, nil
		case !slices.Contains(known, name):
			return nil, lesson.BadOption(option, lesson.Say("The setting #1 names “#2”. The choices are #3.", option, name, lesson.List(known)))
		case !slices.Contains(names, name):
			names = append(names, name)
		}
	}
	return names, nil
}

func (r *run) make(ctx context.Context, standard lp.Standard) error {
	trace, err := algorithms[r.method](ctx, standard.Problem, simplex.Options{Rule: simplex.Rule(r.rule)})
	var start *simplex.StartError
	switch {
	case errors.As(err, &start):
		return nil
	case errors.Is(err, simplex.ErrTooLong):
		trace.Solution = lp.Solution{Status: lp.Limit}
	case err != nil:
		return err
	}
	r.solution, r.points = standard.Restore(trace.Solution), [][]rational.Number{standard.Point(trace.Setup.Tableau.Point())}
	for _, event := range trace.Events {
		t, m := event.Before, move{phase: event.Phase}
		if row, column, ok := event.Pivot(); ok {
			m.entering, m.leaving = lesson.Name(t.Column(column).Name), lesson.Name(t.Column(t.Basic(row)).Name)
		} else if flip, ok := event.Action.(simplex.Flip); ok {
			m.entering = lesson.Name(t.Column(flip.Column).Name)
		} else {
			continue
		}
		r.moves, r.points = append(r.moves, m), append(r.points, standard.Point(event.After.Point()))
	}
	if r.solution.Status.IsVerdict() {
		return lp.Check(standard.Original, r.solution)
	}
	return nil
}
