package ask

import (
	"errors"
	"slices"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// tableauWork is what the questions about a tableau method share.
type tableauWork struct {
	Setting
	layout
	judge *judge.Judge
	// path is the rule's own way, from the first tableau to the last.
	path []judge.Position
}

func newTableauWork(s Setting) (tableauWork, error) {
	t := tableauWork{Setting: s, layout: layout{s.style}}
	method, methodErr := s.choice("method", judge.Methods()...)
	rule, ruleErr := s.choice("rule", append(each(judge.Rules(), func(r simplex.Rule) string { return string(r) }), string(judge.AnyRule))...)
	if err := firstError(methodErr, ruleErr); err != nil {
		return t, err
	}
	const mostRows, mostVariables = 12, 16
	if p := lp.Standardize(s.Problem).Problem; len(p.Rows) > mostRows || len(p.Variables) > mostVariables {
		return t, s.Errorf("ask", "A tableau can be asked for with at most %d rows and %d variables in standard form.", mostRows, mostVariables)
	}
	options := judge.Options{
		Method: judge.Method(method), Rule: simplex.Rule(rule), Names: s.style.Names, Tolerance: s.Tolerance,
		Scaled: s.style.IsWhole(), MayTurn: s.Notation["notation"] == "", Signs: t.signs,
	}
	var err error
	if t.judge, err = judge.New(s.Problem, options); errors.Is(err, judge.ErrNoStart) && s.Options["method"] == "" {
		options.Method = judge.TwoPhase
		t.judge, err = judge.New(s.Problem, options)
	}
	if err != nil {
		return t, s.Errorf("method", "On this problem %v.", err)
	}
	const mostSteps = 60
	for p := t.judge.First(); len(t.path) <= mostSteps; p = t.judge.Advance(p) {
		if t.path = append(t.path, p); t.judge.Task(p).Kind == judge.Conclude {
			return t, nil
		}
	}
	return t, s.Errorf("ask", "The method takes more than %d pivots on this problem, which is too many to work by hand.", mostSteps)
}

func (t tableauWork) methodName() string {
	return map[judge.Method]string{
		judge.Primal: "the simplex method", judge.TwoPhase: "the two-phase method", judge.BigM: "the Big-M method", judge.Dual: "the dual simplex method",
	}[t.judge.Method]
}

// conventions tells a student what they need in order to write the same tableau as the key.
func (t tableauWork) conventions() []lesson.Block {
	first, standard := t.judge.First(), t.judge.Standard()
	var sentences []lesson.Text
	say := func(applies bool, pattern string, args ...any) {
		if applies {
			sentences = append(sentences, lesson.Say(pattern, args...))
		}
	}
	for j, sub := range standard.Substitutions {
		say(!sub.IsIdentity() && !t.Hidden, "Put $#1 = #2$.", narrate.Variable(t.Problem, j), narrate.Linear(standard.Problem, sub.Terms).Plus(sub.Offset, nil).Math())
	}
	say(t.judge.Method == judge.Dual, "Turn each ≥ constraint into a ≤ constraint first.")
	say(first.Phase == 1 && first.Dual, "For phase 1, turn the sign of each cost that improves the objective.")
	say(first.Phase == 1 && !first.Dual, "Phase 1 minimises #1, the sum of the artificial variables.", lesson.Name(first.Tableau.Objective().Name))
	say(!t.Hidden, "The variables, in order, are #1.", lesson.List(each(judge.ColumnNames(first.Tableau), func(name string) lesson.Name { return lesson.Name(name) })))
	return paragraph(append(sentences, t.Legend(first.Tableau))...)
}

func (t tableauWork) draw(p judge.Position, pivot judge.Task) []lesson.Block {
	var marks notation.Marks
	if pivot.Kind != judge.Conclude && pivot.Kind != judge.NewPhase {
		marks.Rows, marks.Columns = map[int]lesson.Role{pivot.Row: lesson.Leaving}, map[int]lesson.Role{pivot.Column: lesson.Entering}
	}
	return t.Blocks(p.Tableau, marks)
}

func shapeOf(t simplex.Tableau) expected { return expected{t, judge.BasisOf(t), t.Nonbasic()} }

// swapping returns the shape after a pivot.
func (e expected) swapping(entering, leaving int) expected {
	swap := func(columns []int, from, to int) []int {
		columns = slices.Clone(columns)
		if k := slices.Index(columns, from); k >= 0 {
			columns[k] = to
		}
		return columns
	}
	return expected{e.Tableau, swap(e.basis, leaving, entering), swap(e.swapped, entering, leaving)}
}

// rule reads a tableau and has it judged, under the kindest of its readings.
// If it cannot be read, the work goes on from otherwise.
func (t tableauWork) rule(step value, want expected, otherwise func() judge.Position, by func(judge.Written) judge.Ruling) judge.Ruling {
	d, err := t.read(step, want)
	if err != nil {
		return judge.Ruling{Mistakes: []judge.Mistake{{Code: judge.Unreadable, Text: cannotRead(err)}}, Next: otherwise(), Broken: true}
	}
	var best judge.Ruling
	for k, w := range d.ways {
		if r := by(w); k == 0 || r.Kinder(best) {
			best = r
		}
	}
	if d.typo != nil {
		best.Mistakes = append(best.Mistakes, judge.Mistake{Code: judge.Unreadable, Cause: judge.Typo, Text: cannotRead(d.typo)})
	}
	return best
}

func (t tableauWork) setup(step value) judge.Ruling {
	return t.rule(step, shapeOf(t.judge.First().Tableau), t.judge.First, t.judge.Setup)
}
