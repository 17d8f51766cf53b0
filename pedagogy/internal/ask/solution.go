package ask

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// solution asks for the verdict and, at an optimum, any optimal point and its value.
type solution struct {
	Setting
	best lp.Solution
	// slacks names each row's slack, which an answer may give too.
	slacks []string
}

func newSolution(ctx context.Context, s Setting) (Task, error) {
	t := solution{Setting: s, best: solve(ctx, s.Problem), slacks: make([]string, len(s.Problem.Rows))}
	if !t.best.Status.IsVerdict() {
		return nil, s.Errorf("ask", "This problem needs more than %d nodes of branch and bound, which is too many to grade.", mostNodes)
	}
	standard := lp.Standardize(s.Problem)
	first := simplex.ArtificialSetup(standard.Problem, s.style.Names).Tableau
	for j := range first.Width() {
		if c := first.Column(j); c.Kind == simplex.Slack || c.Kind == simplex.Surplus {
			if origin := standard.Origins[c.Of]; !origin.IsBound && s.Problem.Rows[origin.Index].Bounds.Relation() != lp.TwoSided {
				t.slacks[origin.Index] = c.Name
			}
		}
	}
	return t, nil
}

func (t solution) Prompt() Prompt {
	names := t.Problem.VariableNames()
	if t.Hidden {
		names = []string{"…"}
	}
	return Prompt{
		Wording: lesson.Say("Solve the problem. Say whether it is optimal, infeasible or unbounded and, if it has an optimum, give an optimal point and the optimal value."),
		Form:    fmt.Sprintf("{status: …, objective: …, values: %s}", blanks(names)),
	}
}

func (t solution) Key() value { return solutionKey(t.Problem, t.best) }

func solutionKey(p lp.Problem, best lp.Solution) value {
	key := value{}.With("status", document.TextOf(string(best.Status)))
	if best.Status == lp.Optimal {
		key = key.With("objective", text(p.Value(best.Point))).With("values", byName(p.VariableNames(), best.Point))
	}
	return key
}

func (t solution) Working(context.Context) []lesson.Block {
	t.Hidden = false
	blocks := paragraph(t.verdict(t.Problem, t.best))
	if t.Problem.HasIntegers() {
		return blocks
	}
	return append(blocks, narrate.NewFrame(t.Problem).Proof(t.best)...)
}

func (t solution) objectiveName() string {
	return simplex.ObjectiveName(t.Problem, t.style.Names.Objective)
}

func (t solution) mark(m *Marks, answer value) error {
	r, err := m.readReport(answer, t.Problem.VariableNames(), t.objectiveName())
	if err != nil {
		return err
	}
	if r.status == "" {
		r.status = lp.Optimal
	}
	if err := t.judge(m, r, rational.Int(1)); err != nil {
		return err
	}
	m.followThrough(func(m *Marks, own *ownTableau) {
		if status, _ := own.judge.Ends(own.Position); status != r.status {
			m.Lost = rational.Int(1)
		} else if status == lp.Optimal {
			readValues(m, *own, r, share(3, 4), share(1, 4))
		}
	})
	return nil
}

// judge marks a report that is worth some share of the question.
func (t solution) judge(m *Marks, r report, worth number) error {
	p, z := t.Problem, lesson.Name(t.objectiveName())
	if r.status != t.best.Status {
		if _, _, err := t.readPoint(r.values); err != nil && !r.values.IsBlank() {
			return err
		}
		m.part(worth).at("status").fault(judge.WrongStatus, lesson.Say("The verdict is not “#1”.", string(r.status)), t.verdict(p, t.best))
		return nil
	}
	if r.status != lp.Optimal {
		return nil
	}
	best, where, point := p.Value(t.best.Point), outside, []number(nil)
	var given, slacks []judge.Number
	if part := m.part(worth.Mul(share(3, 4))).at("values"); part.read("the point", r.values, func(v value) (err error) { given, slacks, err = t.readPoint(v); return err }) {
		switch where, point = m.locate(p, best, given); {
		case where == outside && t.Hidden:
			part.fault(judge.InfeasiblePoint, lesson.Say("The point #1 is not feasible: it breaks a condition of the story.", written(given)))
		case where == outside:
			part.fault(judge.InfeasiblePoint, lesson.Say("The point #1 is not feasible.", written(given)), breach(p, exact(given), constraintWords))
		case where == feasible:
			part.fault(judge.NotOptimal, lesson.Say("The point #1 is feasible, but not optimal: it gives $#2 = #3$, and #4 gives #5.",
				written(given), z, p.Value(exact(given)), lesson.Tuple(t.best.Point), best))
		default:
			t.checkSlacks(m.part(worth.Mul(share(1, 8))), point, exact(given), slacks)
		}
	}
	var claimed judge.Number
	part := m.part(worth.Mul(share(1, 4))).at("objective")
	if !part.read("the optimal value", r.objective, func(v value) (err error) { claimed, err = readNumber(v); return err }) || m.agrees(claimed, best) {
		return nil
	}
	switch own := given != nil && m.agrees(claimed, p.Value(exact(given))); {
	case own && where == optimal: // worked out from rounded values
		m.rounded = true
	case own:
		part.forfeit(lesson.Say("Your value #1 belongs to your point, but the optimal value is #2.", claimed.Math(), best))
	case claimed.Agrees(plain(best.Neg()), t.Tolerance):
		part.faultBy(judge.WrongObjective, judge.Negated, lesson.Say("The optimal value is $#1 = #2$, not #3. You have reported $-#1$.", z, best, claimed.Math()))
	default:
		part.fault(judge.WrongObjective, lesson.Say("The optimal value is $#1 = #2$, not #3.", z, best, claimed.Math()))
	}
	return nil
}

// readPoint reads the variables, and the slacks of those rows for which they are given.
func (t solution) readPoint(v value) (point, slacks []judge.Number, err error) {
	v, names := entries(v), t.Problem.VariableNames()
	slacks = each(t.slacks, func(string) judge.Number { return judge.Number{Omitted: true} })
	if all := slices.Concat(names, slices.DeleteFunc(slices.Clone(t.slacks), func(name string) bool { return name == "" })); v.Kind != document.Map && len(items(v, len(names))) == len(all) {
		listed := items(v, len(names))
		v = value{}
		for k, item := range listed {
			v = v.With(all[k], item)
		}
	}
	if v.Kind == document.Map {
		v.Items = slices.DeleteFunc(slices.Clone(v.Items), func(item value) bool {
			i, isSlack := judge.FindName(t.slacks, item.Key)
			if isSlack = isSlack && item.Key != "" && !slices.Contains(names, item.Key); isSlack && !item.IsBlank() && err == nil {
				slacks[i], err = readNumber(item)
			}
			return isSlack
		})
	}
	if err == nil {
		point, err = readVector(v, names)
	}
	if err != nil && t.Hidden && v.Kind == document.Map && len(v.Items) == len(names) && !slices.ContainsFunc(v.Items, func(item value) bool { return slices.Contains(names, item.Key) }) {
		// The student has not seen our names, and their own model has not told us theirs.
		point, err = readVector(document.ListOf(v.Items...), names)
	}
	return point, slacks, err
}

// checkSlacks takes those of the exact point, or of the point as it is written.
func (t solution) checkSlacks(part *part, point, written []number, given []judge.Number) {
	for i, row := range t.Problem.Rows {
		if slack := row.Activity(point).Sub(row.Bounds.RHS()).Abs(); !part.agrees(given[i], slack) && !part.agrees(given[i], row.Activity(written).Sub(row.Bounds.RHS()).Abs()) {
			part.fault(judge.MisreadValue, lesson.Say("At your point $#1 = #2$, not #3.", lesson.Name(t.slacks[i]), slack, given[i].Math()))
		}
	}
}
