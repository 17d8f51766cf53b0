// Package infeasible narrates why a problem has no feasible point: a smallest
// set of conflicting rows, and Farkas' lemma.
package infeasible

import (
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Conflict is the entry in the catalogue for finding conflicting rows.
func Conflict() lesson.Method {
	return lesson.Method{
		Name: "conflict", Title: "Why infeasible?", Family: study.Family, Teach: teachConflict,
		Summary: "Find the fewest rows that cannot hold together, and what it takes to reconcile them.",
	}
}

const conflictPart = "The conflict"

type detective struct {
	study.Study
	sensitivity.Conflict
	// repairs has, for each row of the conflict, the nearest right-hand side
	// that makes the whole problem feasible, if any does.
	repairs []lp.Bound
}

func teachConflict(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	if s.Solution.Status != lp.Infeasible {
		return nil, &lesson.Refusal{
			Reason: lesson.Say("Nothing conflicts in this problem: #1 satisfies every row and bound.", narrate.Point(s.Problem, s.Solution.Point)),
			Offers: lesson.Links{{Label: lesson.Say("Solve it by the two-phase method"), Method: "two-phase"}},
		}
	}
	d := detective{Study: s}
	if d.Conflict, err = sensitivity.FindConflict(ctx, s.Problem); err != nil {
		return nil, err
	}
	d.Solution.Farkas, d.Frame = d.Farkas, d.Framing(s.Problem, seq.Map(d.Witnesses, narrate.Floats)...)
	steps := []lesson.Step{study.Step(conflictPart, lesson.Say("The rows that conflict"), d.rows)}
	for k, i := range d.Rows {
		span, exists, err := sensitivity.FeasibleSpan(ctx, s.Problem, geometry.Unit(len(s.Problem.Rows), i))
		if err != nil {
			return nil, err
		}
		nearest := span.End(d.Farkas[i].Sign())
		d.repairs = append(d.repairs, lp.Bound{Value: nearest.Value.Add(s.Problem.Rows[i].Bounds.RHS()), Finite: exists})
		if len(d.Rows) > 1 {
			steps = append(steps, study.Step(conflictPart, lesson.Say("Without #1", d.Row(i)), func() []lesson.Block { return d.without(k) }))
		}
	}
	return d.Lesson(
		d.Start(lesson.Say("No point satisfies all these constraints. To mend the model we need to know which of them are to blame, so we look for the fewest rows that cannot hold together.")),
		steps, []lesson.Step{study.Step(conflictPart, lesson.Say("How to mend it"), d.mend)},
		d.Verdict(lesson.Links{{Label: lesson.Say("See it as Farkas’ lemma"), Method: "farkas"}})), nil
}

// signs returns the variables whose signs the conflict relies on.
func (d detective) signs() (variables []int) {
	for j, a := range d.Problem.Combine(d.Farkas) {
		if !a.IsZero() {
			variables = append(variables, j)
		}
	}
	return variables
}

func (d detective) overlay() scene.Overlay {
	o := study.Showing(d.Solution)
	for _, j := range d.signs() {
		o.Styles[scene.BoundKey(j)] = scene.Conflict
	}
	return o
}

func (d detective) rows() []lesson.Block {
	p := d.Problem
	table := study.Table("The conflicting rows", "Row", "Constraint")
	for _, i := range d.Rows {
		table.Body = append(table.Body, study.Keyed(scene.RowKey(i), d.Row(i), study.Lit(lesson.Wrong, narrate.Constraint(p, i))))
	}
	claim := lesson.Say(lesson.ByCount(len(d.Rows), "No point satisfies this row.", "No point satisfies these #1 rows together."), len(d.Rows))
	if signs := seq.Map(d.signs(), func(j int) lesson.Math { return narrate.Within(d.Column(j), p.Variables[j].Bounds) }); len(signs) > 0 {
		claim = lesson.Say(lesson.ByCount(len(d.Rows), "No point with #2 satisfies this row.", "No point with #2 satisfies these #1 rows together."), len(d.Rows), lesson.List(signs))
	}
	var size, rest lesson.Text
	switch {
	case len(d.Rows) == 1:
	case d.Smallest:
		size = lesson.Say("No smaller set of the problem’s rows conflicts.")
	default:
		size = lesson.Say("None of them can be spared. The search for a smaller set among the other rows was too long to finish, so there may be one.")
	}
	if others := len(p.Rows) - len(d.Rows); others > 0 {
		rest = lesson.Say(lesson.ByCount(others, "Changing only the other row cannot help.", "Changing only the other #1 rows cannot help."), others)
	}
	return study.Blocks(table, lesson.Paragraph(claim, size, rest), d.Picture(d.overlay()))
}

// without shows that the conflict needs its row k.
func (d detective) without(k int) []lesson.Block {
	p, x := d.Problem, d.Witnesses[k]
	table, rest := study.Table("The conflicting rows at one point", "Row", "Constraint", "Its left side", "So it"), p.Clone()
	for i := range rest.Rows {
		if i == d.Rows[k] || !slices.Contains(d.Rows, i) {
			rest.Rows[i].Bounds = lp.Interval{}
		}
	}
	for _, i := range d.Rows {
		sum := p.Rows[i].Activity(x)
		table.Body = append(table.Body, study.Keyed(scene.RowKey(i), d.Row(i), narrate.Constraint(p, i), sum, study.Holds(p.Rows[i].Bounds.Contains(sum))))
	}
	dropped := p.Rows[d.Rows[k]]
	side := map[lp.Relation]int{lp.LessEqual: -1, lp.GreaterEqual: 1}[dropped.Bounds.Relation()]
	overlay := scene.Overlay{Here: x, Curves: study.Line(d.Frame, dropped.Dense(len(x)), dropped.Bounds.RHS(), side, scene.Conflict, study.Label("#1", d.Row(d.Rows[k])))}
	return study.Blocks(table,
		lesson.Paragraph(lesson.Say("The point #1 satisfies the rest of the set, and has the right signs. So the conflict needs #2.", narrate.Point(p, x), d.Row(d.Rows[k]))),
		study.Captioned(study.Variant(d.Frame, rest, overlay), lesson.Say("What the set allows without #1.", d.Row(d.Rows[k]))))
}

func (d detective) mend() []lesson.Block {
	table := study.Table("The least change to one right-hand side that makes the problem feasible", "Row", "Right-hand side", "Feasible at", "A change of")
	hopeless := 0
	for k, i := range d.Rows {
		now, repair := d.Problem.Rows[i].Bounds.RHS(), d.repairs[k]
		row := study.Keyed(scene.RowKey(i), d.Row(i), now, "no value", "–")
		if repair.Finite {
			cell := study.Lit(lesson.Good, repair.Value)
			cell.Link = &lesson.Link{Label: lesson.Say("Solve the problem with this right-hand side"), Method: "what-if", Set: map[string]string{"rhs." + d.Problem.Rows[i].Name: study.Typed(repair.Value)}}
			row = study.Keyed(scene.RowKey(i), d.Row(i), now, cell, signed(repair.Value.Sub(now)))
		} else {
			hopeless++
		}
		table.Body = append(table.Body, row)
	}
	var other lesson.Text
	if hopeless > 0 {
		other = lesson.Say("Where no value will do, the problem has another conflict that does not involve that row.")
	}
	return study.Blocks(lesson.Paragraph(lesson.Say("At least one row of the set must give way. For each, this is the nearest right-hand side at which the whole problem becomes feasible, if nothing else changes.")),
		table, lesson.Paragraph(other), d.Picture(d.overlay()))
}

func signed(x rational.Number) lesson.Math {
	if x.Sign() > 0 {
		return lesson.M("+#1", x)
	}
	return lesson.Exact{Value: x}
}
