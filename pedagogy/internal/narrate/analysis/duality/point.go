package duality

import (
	"context"
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// CheckPoint is the entry in the catalogue for testing a point.
func CheckPoint() lesson.Method {
	return lesson.Method{
		Name: "check-point", Title: "Is this point optimal?", Family: study.Family, Teach: teachPoint,
		Summary:    "Test any point by complementary slackness, and get either its proof or a way to improve it.",
		Parameters: []lesson.Parameter{{Name: "point", Label: "Point", Help: "A value for each variable, such as 2, 6.", Unlisted: true}},
	}
}

const testPart = "The test"

type examiner struct {
	study.Study
	sensitivity.PointTest
	x        []rational.Number
	feasible bool
}

func teachPoint(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	e := examiner{Study: s}
	if e.x, err = study.Vector(o, "point", study.VariableNames(s.Problem)); err != nil {
		return nil, err
	}
	if e.x == nil {
		e.x = samplePoint(ctx, s)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if e.feasible = lp.CheckPoint(s.Problem, e.x) == nil; e.feasible {
		if e.PointTest, err = sensitivity.Examine(ctx, s.Problem, e.x); err != nil {
			return nil, err
		}
	}
	if e.Optimal {
		e.Solution = lp.Solution{Status: lp.Optimal, Point: e.x, Duals: e.Duals}
	}
	e.Frame = e.Following(e.x)
	start := e.Start(lesson.Say("Someone claims that a point is optimal. We can test the claim without solving the problem: an optimal point is feasible, and has dual prices that fit it."))
	steps := []lesson.Step{
		study.Step(testPart, lesson.Say("Choose a point"), e.choose),
		study.Step(testPart, lesson.Say("Is it feasible?"), e.feasibility),
	}
	if e.feasible {
		steps = append(steps, study.Step(testPart, lesson.Say("What its prices would have to satisfy"), e.conditions), study.Step(testPart, lesson.Say("Are there such prices?"), e.prices))
	}
	if e.Direction != nil {
		steps = append(steps, study.Step(testPart, lesson.Say("A better point"), e.improvement))
	}
	l := e.Lesson(start, steps, e.Verdict())
	l.Opening = e.OpenAt(len(start))
	return l, nil
}

// samplePoint returns the corner that the simplex method passes just before its last, which makes an instructive test.
// On a large problem that run would take longer than the lesson, so the answer's own point serves.
func samplePoint(ctx context.Context, s study.Study) []rational.Number {
	const mostCoefficients = 400
	p := s.Problem
	if len(p.Rows)*len(p.Variables) > mostCoefficients {
		x := make([]rational.Number, len(p.Variables))
		copy(x, s.Solution.Point)
		return x
	}
	standard := lp.Standardize(p)
	trace, _ := simplex.TwoPhase(ctx, standard.Problem, simplex.Options{}) // an unfinished trace serves as well
	last := standard.Point(trace.Last().Point())
	for _, event := range slices.Backward(trace.Events) {
		if x := standard.Point(event.Before.Point()); lp.CheckPoint(p, x) == nil && !p.Value(x).Equal(p.Value(last)) {
			return x
		}
	}
	return last
}

func (e examiner) overlay() scene.Overlay {
	o := study.At(e.x, e.Optimal)
	o.Styles = map[string]scene.Style{}
	for i, row := range e.Problem.Rows {
		if !row.Bounds.Contains(row.Activity(e.x)) {
			o.Styles[scene.RowKey(i)] = scene.Conflict
		} else if slices.Contains(e.Tight, i) {
			o.Styles[scene.RowKey(i)] = scene.Entering
		}
	}
	return o
}

func (e examiner) tone() lesson.Tone {
	if e.Optimal {
		return lesson.Verdict
	}
	return lesson.Warning
}

func (e examiner) choose() []lesson.Block {
	p, overlay := e.Problem, e.overlay()
	overlay.VertexLink = func(vertex []rational.Number) map[string]string {
		return map[string]string{"point": study.TypedList(vertex)}
	}
	var answer, hint lesson.Text
	switch point := narrate.Point(p, e.x); {
	case !e.feasible:
		answer = lesson.Say("#1 is not optimal, because it is not even feasible: it breaks #2.", point, lesson.List(narrate.Broken(p, e.x)))
	case e.Optimal:
		answer = lesson.Say("#1 is optimal, with $#2 = #3$: it has prices that prove it.", point, e.Z, p.Value(e.x))
	default:
		answer = lesson.Say("#1 is feasible, with $#2 = #3$, but not optimal: a step in the direction #4 does better.", point, e.Z, p.Value(e.x), study.Place(e.Direction))
	}
	pictures := e.Picture(overlay)
	if len(pictures) > 0 && len(e.x) == 2 {
		picture := pictures[0].(lesson.Picture)
		picture.Drag = "point"
		pictures[0], hint = picture, lesson.Say("You can also click a corner, or drag the point.")
	}
	return study.Blocks(
		lesson.Form{Submit: "Test this point", Fields: []lesson.Field{{Option: "point", Value: study.TypedList(e.x), Label: lesson.TextOf(study.Place(study.VariableNames(p)))}}},
		lesson.Toned(lesson.Hint, hint), lesson.Toned(e.tone(), answer), lesson.Paragraph(lesson.Say("The next steps show how to find that out by hand.")), pictures)
}

func (e examiner) feasibility() []lesson.Block {
	p := e.Problem
	table := study.Table("The constraints at the point", "Row", "Constraint", "Its left side", "So it")
	for i, row := range p.Rows {
		sum, state := row.Activity(e.x), study.Lit(lesson.NoRole, "has slack")
		if !row.Bounds.Contains(sum) {
			state = study.Lit(lesson.Wrong, "fails")
		} else if row.Bounds.Relation() != lp.Free && sum.Equal(row.Bounds.RHS()) {
			state = study.Lit(lesson.Entering, "is tight")
		}
		table.Body = append(table.Body, study.Keyed(scene.RowKey(i), e.Row(i), narrate.Constraint(p, i), sum, state))
	}
	verdict := lesson.Say("Every row holds and every variable has an allowed sign, so the point is feasible.")
	if !e.feasible {
		verdict = lesson.Say("The point breaks #1. It is not feasible, so it cannot be optimal, whatever its objective.", lesson.List(narrate.Broken(p, e.x)))
	}
	return study.Blocks(lesson.Paragraph(lesson.Say("Put #1 into each constraint.", narrate.Point(p, e.x))), table, lesson.Paragraph(verdict), e.Picture(e.overlay()))
}

func (e examiner) conditions() []lesson.Block {
	dual := e.Pair.Dual
	table := study.Table("The conditions of complementary slackness", "Because", "The prices must satisfy")
	for i := range e.Problem.Rows {
		if !slices.Contains(e.Tight, i) {
			table.Body = append(table.Body, study.Keyed(scene.RowKey(i), lesson.Say("#1 has slack", e.Row(i)), lesson.M("#1 = 0", e.Price(i))))
		}
	}
	for _, j := range e.Active {
		because := lesson.Say("$#1 ≠ 0$", e.Column(j))
		if e.x[j].IsZero() {
			because = lesson.Say("#1 is free", e.Column(j))
		}
		row := dual.Rows[j]
		table.Body = append(table.Body, study.Keyed(scene.BoundKey(j), because, narrate.Within(narrate.Linear(dual, row.Terms).Math(), lp.Exactly(row.Bounds.RHS()))))
	}
	var naming lesson.Text
	if len(dual.Variables) > 0 {
		naming = lesson.Say(lesson.ByCount(len(dual.Variables), "Give #1 the price #2.", "Give #1 the prices #2."), lesson.List(study.RowNames(e.Problem)), lesson.List(study.VariableNames(dual)))
	}
	rule := lesson.Say("If the point is optimal, then by *complementary slackness* a row with slack has the price 0, and each variable that is not zero has a tight dual constraint.")
	var none lesson.Text
	if len(table.Body) == 0 {
		none = lesson.Say("Here no row has slack and every variable is zero, so that gives no equation.")
	}
	return study.Blocks(lesson.Paragraph(naming, rule, none), table, e.Picture(e.overlay()))
}

func (e examiner) prices() []lesson.Block {
	dual, y := e.Pair.Dual, e.Forced
	const no = "So no prices fit, and the point is not optimal."
	var found lesson.Text
	switch {
	case len(dual.Variables) == 0 && e.Optimal:
		return study.Blocks(lesson.Toned(e.tone(), lesson.Say("There are no rows to price, and no variable can move in a way that improves #1. The point is optimal.", e.Z)), e.Picture(e.overlay()))
	case len(dual.Variables) == 0:
		return study.Blocks(lesson.Toned(e.tone(), lesson.Say("There are no rows to price, and some variable can move in a way that improves #1. The point is not optimal.", e.Z)), e.Picture(e.overlay()))
	case !e.Solvable:
		return study.Blocks(lesson.Paragraph(lesson.Say("The conditions contradict each other.")), lesson.Toned(e.tone(), lesson.Say(no)), e.Picture(e.overlay()))
	case y != nil:
		found = lesson.Say("The conditions have just one solution, #1. It must satisfy the rest of the dual too.", narrate.Point(dual, y))
	case e.Optimal:
		y, found = e.Duals, lesson.Say("The conditions have many solutions, and we need one that satisfies the rest of the dual too. Take #1.", narrate.Point(dual, e.Duals))
	default:
		return study.Blocks(lesson.Paragraph(lesson.Say("The conditions have many solutions, but each of them breaks a sign or a constraint of the dual. The next step shows why it must.")), lesson.Toned(e.tone(), lesson.Say(no)), e.Picture(e.overlay()))
	}
	table := study.Table("The rest of the dual at these prices", "The dual needs", "Its left side", "So it")
	for _, i := range e.Tight {
		if sign := dual.Variables[i].Bounds; sign.Relation() != lp.Free {
			table.Body = append(table.Body, study.Keyed(scene.RowKey(i), narrate.Within(e.Price(i), sign), y[i], study.Holds(sign.Contains(y[i]))))
		}
	}
	for j, row := range dual.Rows {
		if !slices.Contains(e.Active, j) {
			table.Body = append(table.Body, study.Keyed(scene.BoundKey(j), narrate.Constraint(dual, j), row.Activity(y), study.Holds(row.Bounds.Contains(row.Activity(y)))))
		}
	}
	verdict := lesson.Say(no)
	if e.Optimal {
		verdict = lesson.Say("Nothing fails, so these prices prove that the point is optimal.")
	}
	return study.Blocks(lesson.Paragraph(found), table, lesson.Toned(e.tone(), verdict), e.Picture(e.overlay()))
}

func (e examiner) improvement() []lesson.Block {
	p, overlay := e.Problem, e.overlay()
	move := lesson.Say("Move from #1 in the direction #2. That breaks no row or sign that is tight here, and #3 #4 with each such step.", study.Place(e.x), study.Place(e.Direction), e.Z, study.Moves(rational.Dot(p.Costs(), e.Direction)))
	if !e.Reach.Finite {
		overlay.Ray = narrate.Floats(e.Direction)
		return study.Blocks(lesson.Paragraph(move, lesson.Say("Nothing ever stops the move, so the problem is unbounded.")), e.Picture(overlay))
	}
	better := narrate.Along(e.x, e.Reach.Value, e.Direction)
	overlay.Move = [][]float64{narrate.Floats(e.x), narrate.Floats(better)}
	return study.Blocks(lesson.Paragraph(move),
		lesson.Paragraph(lesson.Say("It stays feasible as far as #1, where $#2 = #3$ instead of #4.", narrate.Point(p, better), e.Z, p.Value(better), p.Value(e.x))),
		lesson.Links{{Label: lesson.Say("Test that point"), Set: map[string]string{"point": study.TypedList(better)}}}, e.Picture(overlay))
}
