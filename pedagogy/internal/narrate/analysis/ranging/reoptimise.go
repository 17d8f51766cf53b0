package ranging

import (
	"context"
	"errors"
	"maps"
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Reoptimise is re-optimisation's entry in the catalogue.
func Reoptimise() lesson.Method {
	return lesson.Method{
		Name: "reoptimise", Title: "Add a row or a column", Family: study.Family, Tableaux: true, Teach: teachReoptimise,
		Summary: "Add a constraint or a variable, or change a number, and pivot on from the old optimal basis.",
		Parameters: append([]lesson.Parameter{
			pivots.Rule(),
			{Name: "row", Label: "New constraint", Help: "A constraint to add, such as x1 + x2 <= 40.", Unlisted: true},
			{Name: "column", Label: "New variable", Help: "A new variable's coefficient in each row, such as 1, 0, 2.", Unlisted: true},
			{Name: "column-cost", Label: "Its objective coefficient", Help: "The new variable's coefficient in the objective.", Unlisted: true},
		}, changeParameters()...),
	}
}

const changePart = "The change"

type restarter struct {
	study.Study
	changed study.Study
	options lesson.Options
	// sampled says that no change was asked for, so the lesson has made one up.
	sampled bool
	dials   []dial
	last    simplex.Tableau
	trace   simplex.Trace
	// afresh says that the old basis is no basis of the changed problem.
	afresh bool
}

func teachReoptimise(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.OfOptimum(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	r := restarter{Study: s, options: maps.Clone(o)}
	if err := r.change(ctx); err != nil {
		return nil, err
	}
	standard := lp.Standardize(r.changed.Problem)
	if err := r.run(ctx, standard.Problem); err != nil {
		return nil, err
	}
	story := pivots.Tell(standard, r.trace, r.Style)
	steps := append(r.Start(lesson.Say("Suppose that this problem has been solved, and then it changes. There is no need to start again: the old optimal basis is usually only a few pivots from the new one.")),
		study.Step(narrate.SetUp, lesson.Say("The old optimum"), r.oldOptimum),
		study.Step(changePart, lesson.Say("Choose a change"), r.choose))
	opening := r.OpenAt(len(steps) - 1)
	steps = append(steps, r.tests(story.Frame)...)
	if r.afresh {
		steps = append(steps, study.InPart(changePart, story.SetUp())...)
	} else {
		steps = append(steps, study.Step(changePart, lesson.Say("The old basis in the new problem"), func() []lesson.Block { return r.restart(story.Frame, standard) }))
	}
	return &lesson.Lesson{
		Problem: r.changed.Problem, Solution: story.Solution(), Iterations: story.Iterations,
		Steps: slices.Concat(steps, story.Work(), story.Ending()), Opening: opening,
	}, nil
}

func (r *restarter) change(ctx context.Context) error {
	dials, p, err := readDials(r.Problem, r.options)
	if err != nil {
		return err
	}
	r.dials = moved(dials)
	rows, err := readRows(r.options["row"])
	if err != nil {
		return err
	}
	if r.sampled = len(r.dials)+len(rows.Rows) == 0 && r.options["column"]+r.options["column-cost"] == ""; r.sampled {
		rows, r.options["row"] = sampleRow(r.Study)
	}
	if p, err = withColumn(p, r.Pair, r.options); err != nil {
		return err
	}
	if p, err = withRows(p, rows); err != nil {
		return err
	}
	r.changed, err = study.New(ctx, p, r.options)
	return err
}

func (r *restarter) run(ctx context.Context, standard lp.Problem) (err error) {
	if r.last, err = r.LastTableau(ctx); err != nil {
		return err
	}
	o := simplex.Options{Rule: simplex.Rule(r.options["rule"]), Names: r.Style.Names, Basis: r.BasisIn(r.changed)}
	for _, i := range r.newRows() {
		o.Basis = append(o.Basis, string(r.changed.Slack(i)))
	}
	// From a named basis, Dual makes whichever kind of pivot that basis allows.
	r.trace, err = simplex.Dual(ctx, standard, o)
	var start *simplex.StartError
	if r.afresh = errors.As(err, &start); r.afresh {
		r.trace, err = simplex.TwoPhase(ctx, standard, o)
	}
	if errors.Is(err, simplex.ErrTooLong) {
		return pivots.TooLong()
	}
	return err
}

func (r restarter) newRows() (rows []int) {
	for i := len(r.Problem.Rows); i < len(r.changed.Problem.Rows); i++ {
		rows = append(rows, i)
	}
	return rows
}

func (r restarter) oldOptimum() []lesson.Block {
	return study.Blocks(r.Style.Blocks(r.last, notation.Marks{}),
		lesson.Paragraph(lesson.Say("This is the last #1 of the problem as it stands.", r.Style.Words().Tableau), outcome(r.Problem, r.Z, r.Solution)),
		lesson.Toned(lesson.Aside, r.Substitutes()),
		r.Picture(study.Showing(r.Solution)))
}

func (r restarter) choose() []lesson.Block {
	o, sample := r.options, sampleColumn(r.Study)
	_, sampleText := sampleRow(r.Study)
	intro := lesson.Say("Add a constraint, a new nonnegative variable, or both. Leave empty what you do not need.")
	if r.sampled {
		intro = lesson.Sentences(intro, lesson.Say("The constraint below is an example that cuts off the old optimum."))
	}
	here := len(r.Start(nil)) + 2
	return study.Blocks(lesson.Toned(lesson.Hint, intro),
		lesson.Form{Submit: "Make this change", Step: here + 1, Fields: []lesson.Field{
			{Option: "row", Value: o["row"], Label: lesson.Say("New constraint"), Placeholder: sampleText},
			{Option: "column-cost", Value: o["column-cost"], Label: lesson.Say("New variable’s objective coefficient"), Placeholder: sample["column-cost"]},
			{Option: "column", Value: o["column"], Label: lesson.Say("Its coefficients in #1", lesson.List(study.RowNames(r.Pair.Original))), Placeholder: sample["column"]},
		}},
		lesson.Paragraph(r.summary()...),
		lesson.Links{{Label: lesson.Say("Try an example of a new variable"), Set: sample, Step: here + 1}},
		r.Picture(study.Showing(r.Solution)))
}

func (r restarter) summary() []lesson.Text {
	p, sentences := r.changed.Problem, []lesson.Text{changes(r.dials)}
	if j := len(r.Problem.Variables); j < len(p.Variables) {
		sentences = append(sentences, lesson.Say("We add the variable $#1 ≥ 0$, with the coefficient #2 in the objective and the column #3.", r.changed.Column(j), p.Variables[j].Cost, lesson.Tuple(study.ColumnOf(p, j)[:len(r.Pair.Original.Rows)])))
	}
	if rows := r.newRows(); len(rows) > 0 {
		sentences = append(sentences, lesson.Say("We add #1.", lesson.List(seq.Map(rows, func(i int) lesson.Math { return narrate.Constraint(p, i) }))))
	}
	return sentences
}

// tests returns the steps that show whether each addition disturbs the old optimum.
func (r restarter) tests(f narrate.Frame) (steps []lesson.Step) {
	p, x := r.changed.Problem, slices.Clone(r.Solution.Point)
	if j := len(x); j < len(p.Variables) {
		x = append(x, rational.Number{})
		steps = append(steps, study.Step(changePart, lesson.Say("Is #1 worth using?", r.changed.Column(j)), func() []lesson.Block {
			return study.Blocks(r.priceColumn(j), f.Picture(study.At(x, false)))
		}))
	}
	for _, i := range r.newRows() {
		steps = append(steps, study.Step(changePart, lesson.Say("Does the old optimum satisfy #1?", r.changed.Row(i)), func() []lesson.Block {
			overlay := study.At(x, false)
			overlay.Styles = map[string]scene.Style{scene.RowKey(i): scene.Leaving}
			row := p.Rows[i]
			verdict := lesson.Say("So the row cuts the old optimum off.")
			if row.Bounds.Contains(row.Activity(x)) {
				verdict = lesson.Say("That satisfies the row. A new row can only take points away, so by itself it leaves this point optimal.")
			}
			return study.Blocks(lesson.Display(narrate.Constraint(p, i)),
				lesson.Paragraph(lesson.Say("At the old optimum, #1, the left side is #2.", narrate.Point(p, x), study.Worked(row.Dense(len(x)), x)), verdict),
				lesson.Paragraph(lesson.Say("The row brings the variable #1, which joins the basis.", r.changed.Slack(i))), f.Picture(overlay))
		}))
	}
	if r.afresh {
		steps = append(steps, study.Step(changePart, lesson.Say("The old basis does not carry over"), func() []lesson.Block {
			return study.Blocks(lesson.Toned(lesson.Warning, lesson.Say("One of the equations used to follow from the others, and after the change it no longer does. The old basis has no variable for it, so we start again with the two-phase method.")), f.Picture(scene.Overlay{Level: true}))
		}))
	}
	return steps
}

func (r restarter) priceColumn(j int) []lesson.Block {
	p, name := r.changed.Problem, r.changed.Column(j)
	column, cost := study.ColumnOf(p, j)[:len(r.Problem.Rows)], p.Variables[j].Cost
	reduced := cost.Sub(rational.Dot(column, r.Solution.Duals))
	verdict := lesson.Say("That is no improvement, so by itself the new variable leaves the old optimum optimal, with $#1 = 0$.", name)
	if reduced.Sign() == p.Sense.Sign() {
		verdict = lesson.Say("That is an improvement, so #1 may be worth using.", name)
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("Take the objective coefficient of #1, and subtract its coefficient in each row times that row’s old shadow price:", name)),
		lesson.Display(lesson.M("#1 - (#2) = #3", cost, study.Products(column, r.Solution.Duals), reduced)),
		lesson.Paragraph(lesson.Say("This is its reduced cost: from the old basis, #1 #2 for each unit of #3.", r.Z, study.Moves(reduced), name), verdict))
}

func (r restarter) restart(f narrate.Frame, standard lp.Standard) []lesson.Block {
	t := r.trace.Setup.Tableau
	marks := notation.Marks{Rows: map[int]lesson.Role{}, Columns: map[int]lesson.Role{}}
	for _, i := range t.Violated() {
		marks.Rows[i] = lesson.Wrong
	}
	for _, j := range t.Improving() {
		marks.Columns[j] = lesson.Wrong
	}
	var plan lesson.Text
	switch {
	case t.IsFeasible() && t.IsDualFeasible():
		plan = lesson.Say("No basic variable is negative and no variable improves #1, so the basis is still optimal. No pivot is needed.", r.Z)
	case t.IsDualFeasible():
		plan = lesson.Say("No variable improves #1, but a basic variable is now negative. That is just where the *dual simplex method* starts.", r.Z)
	case t.IsFeasible():
		plan = lesson.Say("The basis is still feasible, but a variable now improves #1. That is just where the *primal simplex method* starts.", r.Z)
	default:
		plan = lesson.Say("A basic variable is now negative, and a variable improves #1. So dual pivots first find a feasible basis, and primal pivots then finish.", r.Z)
	}
	return study.Blocks(r.Style.Blocks(t, marks), lesson.Paragraph(lesson.Say("These are the new problem’s equations, solved for the old basis."), plan), f.Picture(study.At(standard.Point(t.Point()), false)))
}
