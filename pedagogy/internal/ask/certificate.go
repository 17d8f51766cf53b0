package ask

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// certificate asks for any proof that the problem is infeasible, or that it is unbounded.
type certificate struct {
	Setting
	best lp.Solution
}

func newCertificate(ctx context.Context, s Setting) (Task, error) {
	s.Problem = relaxed(s.Problem)
	t := certificate{s, relax(ctx, s.Problem)}
	if t.best.Status == lp.Optimal {
		return nil, s.Errorf("ask", "The problem has an optimum, whose certificate is a dual solution. Ask for a dual-solution instead.")
	}
	if slices.ContainsFunc(s.Problem.Variables, func(v lp.Variable) bool { return v.Bounds.IsEmpty() }) {
		return nil, s.Errorf("ask", "A variable’s own bounds contradict each other, so no weights on the rows are needed.")
	}
	return t, s.needOneSidedRows()
}

func (t certificate) Prompt() Prompt {
	variables, rows := t.Problem.VariableNames(), rowNames(t.Problem)
	if t.Hidden {
		variables, rows = []string{"…"}, []string{"…"}
	}
	return Prompt{
		Wording: lesson.Say("This problem has no optimum. Prove it. If it is infeasible, give weights that add its constraints up to a contradiction. If it is unbounded, give a feasible point and a ray."),
		Form:    fmt.Sprintf("{farkas: %s} or {point: %s, ray: %[2]s}", blanks(rows), blanks(variables)),
	}
}

func (t certificate) Key() value {
	if names := t.Problem.VariableNames(); t.best.Status == lp.Unbounded {
		return value{}.With("point", byName(names, t.best.Point)).With("ray", byName(names, t.best.Ray))
	}
	return value{}.With("farkas", byName(rowNames(t.Problem), t.best.Farkas))
}

func (t certificate) Working(context.Context) []lesson.Block {
	return append(paragraph(lesson.Say("The problem is #1.", string(t.best.Status))), narrate.NewFrame(t.Problem).Proof(t.best)...)
}

func (t certificate) mark(m *Marks, answer value) error {
	answer = entries(answer)
	weights, ray, point := answer.Get("farkas", "weights"), answer.Get("ray", "direction"), answer.Get("point", "values")
	claimed := lp.Infeasible
	if !ray.IsBlank() || weights.IsBlank() && !point.IsBlank() && t.best.Status == lp.Unbounded {
		claimed = lp.Unbounded
	} else if weights.IsBlank() {
		if weights = point; weights.IsBlank() {
			weights = without(answer, "status")
		}
	}
	var err error
	stated := claimed
	if status := answer.Get("status"); !status.IsBlank() {
		if stated, err = readStatus(status); err != nil {
			return err
		}
		if weights.IsBlank() {
			claimed = stated
		}
	}
	switch {
	case claimed != t.best.Status || stated != t.best.Status:
		if _, err := readVector(weights, rowNames(t.Problem), t.Problem.Dual().VariableNames()); claimed == lp.Infeasible && stated == claimed && err != nil && !weights.IsBlank() {
			return fmt.Errorf("a certificate is written as %s", t.Prompt().Form)
		}
		m.whole().at("status").fault(judge.WrongStatus, t.verdict(t.Problem, t.best))
	case claimed == lp.Infeasible:
		t.markWeights(m.whole().at("farkas"), weights)
	default:
		t.markPoint(m.part(share(1, 4)).at("point"), point)
		t.markRay(m.part(share(3, 4)).at("ray"), ray)
	}
	return nil
}

// markWeights takes either convention of signs, since both give a proof.
func (t certificate) markWeights(part *part, answer value) {
	var given []judge.Number
	p := t.Problem
	if !part.read("the list of weights", answer, func(v value) (err error) {
		given, err = readVector(v, rowNames(p), p.Dual().VariableNames())
		return err
	}) {
		return
	}
	proves := func(y []number) bool { return lp.Check(p, lp.Solution{Status: lp.Infeasible, Farkas: y}) == nil }
	if proves(exact(given)) || proves(exact(negated(given))) {
		return
	}
	// Weights are the points of the dual of the problem without its costs, and a proof is one with a positive objective.
	cone := withoutCosts(p).Dual()
	if part.rescued(cone, given, proves) || part.rescued(cone, negated(given), proves) {
		return
	}
	wrongSigns := func(y []number) []int {
		var rows []int
		for i, row := range p.Rows {
			if !y[i].IsZero() && !row.Bounds.End(-y[i].Sign()).Finite {
				rows = append(rows, i)
			}
		}
		return rows
	}
	y := exact(given)
	if other := exact(negated(given)); len(wrongSigns(other)) < len(wrongSigns(y)) {
		y = other
	}
	switch rows := wrongSigns(y); {
	case len(rows) > 0:
		part.fault(judge.InvalidCertificate, lesson.Say("With these weights the inequalities do not all point the same way, so they cannot be added: the weight on #1 has the wrong sign.", lesson.Name(p.Rows[rows[0]].Name)))
	case t.Hidden:
		part.fault(judge.InvalidCertificate, lesson.Say("These weights add the constraints up to an inequality that can be satisfied."))
	default:
		part.fault(judge.InvalidCertificate, lesson.Say("These weights add the constraints up to #1. Allowed values of the variables can satisfy that, so it is no contradiction.", weightedSum(p, y)))
	}
}

func withoutCosts(p lp.Problem) lp.Problem {
	p.Variables = each(p.Variables, func(v lp.Variable) lp.Variable { v.Cost = number{}; return v })
	p.Sense, p.Constant = lp.Minimize, number{}
	return p
}

// rescued looks for a proof among the points of a cone that rounded numbers can
// stand for. A proof may be scaled, so the tolerance shrinks with small numbers.
func (m *Marks) rescued(cone lp.Problem, given []judge.Number, proves func([]number) bool) bool {
	var largest number
	for _, x := range exact(given) {
		largest = rational.Max(largest, x.Abs())
	}
	best := relax(m.ctx, near(cone, given, m.setting.Tolerance.Mul(rational.Min(rational.Int(1), largest.Mul(rational.Int(4))))))
	found := best.Status == lp.Optimal && proves(best.Point[:len(given)])
	m.rounded = m.rounded || found
	return found
}

func (t certificate) markPoint(part *part, answer value) {
	var given []judge.Number
	if !part.read("the feasible point", answer, func(v value) (err error) { given, err = readVector(v, t.Problem.VariableNames()); return err }) {
		return
	}
	if where, _ := part.locate(withoutCosts(t.Problem), number{}, given); where == outside {
		var why lesson.Text
		if !t.Hidden {
			why = breach(t.Problem, exact(given), constraintWords)
		}
		part.fault(judge.InfeasiblePoint, lesson.Say("The point #1 is not feasible.", written(given)), why)
	}
}

func (t certificate) markRay(part *part, answer value) {
	var given []judge.Number
	if !part.read("the ray", answer, func(v value) (err error) { given, err = readVector(v, t.Problem.VariableNames()); return err }) {
		return
	}
	proves := func(d []number) bool {
		return lp.Check(t.Problem, lp.Solution{Status: lp.Unbounded, Point: t.best.Point, Ray: d}) == nil
	}
	cone, d := directions(t.Problem), exact(given)
	if proves(d) || part.rescued(cone, given, proves) {
		return
	}
	why := lesson.Say("Each step along #1 changes #2 by #3, which is no improvement.", written(given), narrate.Objective(t.Problem), cone.Value(d))
	for _, row := range cone.Rows {
		if !row.Bounds.Contains(row.Activity(d)) {
			why = lesson.Say("Each step along #1 changes the left side of #2 by #3, so sooner or later that constraint breaks.", written(given), lesson.Name(row.Name), row.Activity(d))
		}
	}
	for j, v := range cone.Variables {
		if !v.Bounds.Contains(d[j]) {
			why = lesson.Say("Each step along #1 changes #2 by #3, so sooner or later it passes its bound.", written(given), lesson.Name(v.Name), d[j])
		}
	}
	part.fault(judge.InvalidCertificate, why)
}

// directions returns the problem whose points are the directions in which p's region has no end.
func directions(p lp.Problem) lp.Problem {
	atZero := func(v lp.Interval) lp.Interval {
		v.Lower.Value, v.Upper.Value = number{}, number{}
		return v
	}
	p.Constant = number{}
	p.Variables = each(p.Variables, func(v lp.Variable) lp.Variable { v.Bounds = atZero(v.Bounds); return v })
	p.Rows = each(p.Rows, func(r lp.Row) lp.Row { r.Bounds = atZero(r.Bounds); return r })
	return p
}
