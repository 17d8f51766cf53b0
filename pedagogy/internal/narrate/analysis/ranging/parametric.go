package ranging

import (
	"context"
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Parametric is parametric analysis's entry in the catalogue.
func Parametric() lesson.Method {
	return lesson.Method{
		Name: "parametric", Title: "Parametric analysis", Family: study.Family, Teach: teachParametric,
		Summary: "Move the costs or the right-hand sides along a direction, and find every breakpoint of the optimal value.",
		Parameters: []lesson.Parameter{
			{Name: "costs", Label: "Direction of the costs", Help: "The change in each objective coefficient for one unit of t, such as 1, -1.", Unlisted: true},
			{Name: "rhs", Label: "Direction of the right-hand sides", Help: "The change in each right-hand side for one unit of t, such as 1, 0, -2.", Unlisted: true},
			{Name: "t", Label: "Parameter", Help: "The value of t that the slider's step shows.", Default: "0", Unlisted: true},
		},
	}
}

const piecesPart = "Pieces"

type sweeper struct {
	study.Study
	sensitivity.Direction
	pieces []sensitivity.Piece
	graph  valueGraph
	t      lesson.Name
}

func teachParametric(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	w := sweeper{Study: s, t: s.Letter("t", "θ", "λ")}
	if w.Direction, err = chosenDirection(s, o); err != nil {
		return nil, err
	}
	if w.pieces, err = sensitivity.Parametric(ctx, s.Problem, w.Direction); err != nil {
		return nil, tooManyPieces(err)
	}
	t, err := o.Number("t")
	if err != nil {
		return nil, err
	}
	w.graph = newValueGraph(w.pieces, string(w.t), study.Label("#1", w.Z))
	w.Frame = w.Framing(w.Problem, w.travelled()...)
	solved, _, err := sensitivity.Solve(ctx, w.Apply(w.Problem, t))
	return w.Lesson(
		w.Start(lesson.Say("We let some of the numbers move together with a parameter #1, and follow the optimum for every value of #1. First comes the answer for the numbers as they stand.", w.t)),
		w.Verdict(), []lesson.Step{study.Step(piecesPart, lesson.Say("Let the numbers move"), w.family)}, w.pieceSteps(),
		[]lesson.Step{
			study.Step("Value function", lesson.Say("The value function"), w.summary),
			study.Step("Value function", lesson.Say("Move #1 yourself", w.t), func() []lesson.Block { return w.explore(t, solved) }),
		}), err
}

// chosenDirection defaults to the first row that has a price or is in conflict, or else the first cost.
func chosenDirection(s study.Study, o lesson.Options) (sensitivity.Direction, error) {
	costs, err := study.Vector(o, "costs", study.VariableNames(s.Problem))
	if err != nil {
		return sensitivity.Direction{}, err
	}
	rhs, err := study.Vector(o, "rhs", study.RowNames(s.Problem))
	if err != nil {
		return sensitivity.Direction{}, err
	}
	weighted := lp.TermsOf(append(slices.Clone(s.Solution.Duals), s.Solution.Farkas...))
	switch {
	case len(costs) > 0 && len(rhs) > 0:
		err = lesson.BadOption("costs", lesson.Say("Move either the costs or the right-hand sides, and leave the other direction empty."))
	case len(costs) > 0:
		return sensitivity.Direction{OfCosts: true, Rates: costs}, nil
	case len(rhs) > 0:
	case len(weighted) > 0:
		return rhsDirection(s.Problem, weighted[0].Variable), nil
	case len(s.Problem.Variables) > 0:
		return costDirection(s.Problem, 0), nil
	}
	return sensitivity.Direction{Rates: rhs}, err
}

// travelled returns the optimal points at the ends of the pieces in the graph.
func (w sweeper) travelled() (points [][]float64) {
	for _, p := range w.pieces {
		if from, to := w.graph.inView(p); p.Status == lp.Optimal {
			points = append(points, narrate.Floats(p.PointAt(from)), narrate.Floats(p.PointAt(to)))
		}
	}
	return points
}

func (w sweeper) family() []lesson.Block {
	p := w.Problem
	moving := lesson.Formula{Align: "ll"}
	if w.OfCosts {
		var goal lesson.Sum
		for j, v := range p.Variables {
			if w.Rates[j].IsZero() {
				goal = goal.Plus(v.Cost, w.Column(j))
			} else {
				goal = goal.Plus(rational.Int(1), lesson.Row{lesson.Bracketed(study.Affine(v.Cost, w.Rates[j], w.t)), w.Column(j)})
			}
		}
		moving = lesson.Display(lesson.M("#1 = #2", w.Z, goal.Plus(p.Constant, nil).Math()))
	}
	for i, row := range p.Rows {
		if !w.OfCosts && !w.Rates[i].IsZero() {
			written := narrate.Constraint(p, i).(lesson.Row)
			if row.Bounds.Relation() != lp.Free {
				written[len(written)-1] = study.Affine(row.Bounds.RHS(), w.Rates[i], w.t)
			}
			moving.Lines = append(moving.Lines, lesson.Line{Key: scene.RowKey(i), Cells: []lesson.Math{written, narrate.RowLabel(row.Name)}})
		}
	}
	intro := lesson.Say("These right-hand sides move with #1, and everything else stays as it is.", w.t)
	switch {
	case lp.TermsOf(w.Rates) == nil:
		intro = lesson.Say("The direction is zero, so nothing moves with #1.", w.t)
	case w.OfCosts:
		intro = lesson.Say("The objective changes with #1, and the region stays as it is.", w.t)
	case len(moving.Lines) == 1:
		intro = lesson.Say("This right-hand side moves with #1, and everything else stays as it is.", w.t)
	}
	return study.Blocks(lesson.Paragraph(intro), moving, w.choices(), w.Picture(study.Showing(w.Solution)))
}

// choices offers other directions.
func (w sweeper) choices() []lesson.Block {
	const mostOffered = 6
	p := w.Problem
	var links lesson.Links
	offer := func(label lesson.Text, costs, rhs []rational.Number) {
		links = append(links, lesson.Link{Label: label, Step: len(w.Start(nil)) + len(w.Verdict()) + 1, Set: map[string]string{"costs": study.TypedList(costs), "rhs": study.TypedList(rhs), "t": ""}})
	}
	for i := range min(len(p.Rows), mostOffered) {
		offer(lesson.Say("Move #1", w.Row(i)), nil, rhsDirection(p, i).Rates)
	}
	for j := range min(len(p.Variables), mostOffered) {
		offer(lesson.Say("Move the coefficient of #1", w.Column(j)), costDirection(p, j).Rates, nil)
	}
	field := lesson.Field{Option: "rhs", Value: study.TypedList(w.Rates), Label: lesson.Say("Change in #1 for each unit of #2", lesson.List(study.RowNames(p)), w.t)}
	if w.OfCosts {
		field.Option, field.Label = "costs", lesson.Say("Change in the coefficients of #1 for each unit of #2", lesson.List(study.VariableNames(p)), w.t)
	}
	return study.Blocks(lesson.Form{Fields: []lesson.Field{field}, Submit: "Use this direction"}, links)
}

// pieceSteps starts with the piece at t = 0, goes up, and then goes down.
func (w sweeper) pieceSteps() []lesson.Step {
	first := pieceAt(w.pieces, rational.Number{})
	step := func(k, side int) lesson.Step {
		return study.Step(piecesPart, lesson.Say("For #1", w.span(k)), func() []lesson.Block { return w.piece(k, side) })
	}
	steps := []lesson.Step{step(first, 0)}
	for _, side := range []int{1, -1} {
		for k := first + side; k >= 0 && k < len(w.pieces); k += side {
			steps = append(steps, step(k, side))
		}
	}
	return steps
}

func (w sweeper) span(k int) lesson.Text {
	p := w.pieces[k]
	closed := p.Status == lp.Optimal || p.Status == lp.Unbounded && !w.OfCosts
	return study.Span(w.t, p.Interval, closed)
}

// sample returns a value of t within a piece.
func (w sweeper) sample(k int) rational.Number {
	if k == pieceAt(w.pieces, rational.Number{}) {
		return rational.Number{}
	}
	return study.Middle(w.graph.inView(w.pieces[k]))
}

func (w sweeper) pointOf(p sensitivity.Piece) []lesson.Math {
	point := make([]lesson.Math, len(p.Drift))
	for j, start := range p.Basis.Point() {
		point[j] = study.Affine(start, p.Drift[j], w.t)
	}
	return point
}

// piece explains one piece, which is entered by moving t to the given side.
func (w sweeper) piece(k, side int) []lesson.Block {
	p, t := w.pieces[k], w.sample(k)
	overlay := scene.Overlay{Level: p.Status == lp.Unbounded}
	var body []lesson.Block
	if p.Status == lp.Optimal {
		overlay = study.At(p.PointAt(t), true)
		body = study.Blocks(conditionTable(w.Study, w.Direction, p.Basis.Range(w.Direction), w.t), lesson.Paragraph(
			lesson.Say("So for #1 the optimum is #2, with $#3 = #4$.", w.span(k), narrate.Point(w.Problem, w.pointOf(p)), w.Z, study.Affine(p.Value, p.Slope, w.t))))
	}
	region := w.region(t, overlay)
	return study.Blocks(lesson.Paragraph(w.arrival(k, side)), body, region, w.graph.picture(k, &t))
}

// region draws the problem at t, to stand above the graph.
func (w sweeper) region(t rational.Number, o scene.Overlay) []lesson.Block {
	return study.Stacked(study.Variant(w.Frame, w.Apply(w.Problem, t), o), regionAspect, study.Label("At #1 = #2", w.t, t))
}

// arrival says what happens at the breakpoint before a piece.
func (w sweeper) arrival(k, side int) lesson.Text {
	now := w.pieces[k]
	lacking := map[lp.Status]lesson.Text{
		lp.Infeasible: lesson.Say("no point satisfies all the constraints"),
		lp.Unbounded:  lesson.Say("the problem is feasible, and #1 improves without limit", w.Z),
	}[now.Status]
	switch {
	case side == 0 && now.Status == lp.Optimal:
		return lesson.Say("Start from a basis that is optimal at $#1 = 0$, and see how far it lasts.", w.t)
	case side == 0:
		return lesson.Say("For #1, #2.", w.span(k), lacking)
	}
	old, at := w.pieces[k-side], now.End(-side).Value
	passing := lesson.Say(map[int]string{1: "As #1 rises past #2,", -1: "As #1 falls below #2,"}[side], w.t, at)
	switch {
	case old.Status != lp.Optimal && now.Status == lp.Optimal:
		return lesson.Say("Once #1 reaches #2, the problem has an optimum. This basis gives it.", w.t, at)
	case old.Status != lp.Optimal:
		return lesson.Say("For #1, #2.", w.span(k), lacking)
	}
	condition := old.Basis.Range(w.Direction).Limiting(side)[0]
	failing, turn := w.Column(condition.Column), map[int]string{1: "positive", -1: "negative"}[side*condition.Rate.Sign()]
	if !w.OfCosts && condition.Keep.Relation() == lp.Equal {
		return lesson.Say("#1 the equations contradict each other. From there on, #2.", passing, lacking)
	}
	switch {
	case now.Status == lp.Infeasible:
		return lesson.Say("#1 #2 turns #4, and the dual simplex method finds no feasible basis to go to. From there on, #3.", passing, failing, lacking, turn)
	case now.Status == lp.Unbounded:
		return lesson.Say("#1 the reduced cost of #2 turns #4, and the primal simplex method finds a ray. From there on, #3.", passing, failing, lacking, turn)
	case w.OfCosts:
		return lesson.Sentences(lesson.Say("#1 the reduced cost of #2 turns #3, so the primal simplex method takes over.", passing, failing, turn), exchange(w.Study, old.Basis, now.Basis))
	}
	return lesson.Sentences(lesson.Say("#1 #2 turns #3, so the dual simplex method takes over.", passing, failing, turn), exchange(w.Study, old.Basis, now.Basis))
}

// exchange says how two different bases differ.
func exchange(s study.Study, old, now sensitivity.Basis) lesson.Text {
	entered, left := slices.DeleteFunc(now.Basic(), old.IsBasic), slices.DeleteFunc(old.Basic(), now.IsBasic)
	return lesson.Say(lesson.ByCount(len(entered), "#1 enters the basis, and #2 leaves.", "#1 enter the basis, and #2 leave."), lesson.List(seq.Map(entered, s.Introduce)), lesson.List(seq.Map(left, s.Introduce)))
}

func (w sweeper) summary() []lesson.Block {
	table := study.Table("The optimum for every value of the parameter", w.t, study.Place(study.VariableNames(w.Problem)), lesson.Say("Best #1", w.Z))
	var slopes []rational.Number
	for k, p := range w.pieces {
		row := study.Keyed(pieceKey(k), w.span(k), "–", string(p.Status))
		if p.Status == lp.Optimal {
			row, slopes = study.Keyed(pieceKey(k), w.span(k), study.Place(w.pointOf(p)), study.Affine(p.Value, p.Slope, w.t)), append(slopes, p.Slope)
		}
		table.Body = append(table.Body, row)
	}
	var shape, kept lesson.Text
	bends := slices.CompactFunc(slices.Clone(slopes), rational.Number.Equal)
	switch {
	case len(bends) == 0:
		shape = lesson.Say("No value of #1 gives the problem an optimum.", w.t)
	case len(bends) == 1:
		shape = lesson.Say("Wherever there is an optimum, its value lies on one straight line, with slope #1.", bends[0])
	case bends[1].Less(bends[0]):
		shape = lesson.Say("The best #1 is made of straight pieces that join at *breakpoints*. Its slopes, #2, only fall as #3 rises: the function is *concave*.", w.Z, lesson.List(bends), w.t)
	default:
		shape = lesson.Say("The best #1 is made of straight pieces that join at *breakpoints*. Its slopes, #2, only rise as #3 rises: the function is *convex*.", w.Z, lesson.List(bends), w.t)
	}
	if len(bends) < len(slopes) {
		kept = lesson.Say("A tie can change the basis without changing the slope.")
	}
	return study.Blocks(table, lesson.Toned(lesson.Verdict, shape, kept), w.graph.picture(-1, nil))
}

func (w sweeper) explore(t rational.Number, solved lp.Solution) []lesson.Block {
	moved, k := w.Apply(w.Problem, t), pieceAt(w.pieces, t)
	if solved.Status == lp.Optimal {
		solved.Point = w.pieces[k].PointAt(t)
	}
	field := lesson.Field{Option: "t", Value: study.Typed(t), Label: lesson.TextOf(w.t), Slider: study.Slider(w.graph.low.Float(), w.graph.high.Float(), rational.Number{}, breakpoints(w.pieces))}
	var hint, place lesson.Text
	if len(w.pieces) > 1 {
		hint, place = lesson.Say("The marks are the breakpoints."), lesson.Say("$#1 = #2$ lies in the piece for #3.", w.t, t, w.span(k))
	}
	return study.Blocks(lesson.Form{Fields: []lesson.Field{field}, Submit: "Show"}, lesson.Toned(lesson.Hint, hint),
		lesson.Paragraph(place, outcome(moved, w.Z, solved)),
		w.region(t, study.Showing(solved)), w.graph.picture(k, &t))
}

// outcome gives a verdict in one sentence.
func outcome(p lp.Problem, z lesson.Name, s lp.Solution) lesson.Text {
	switch s.Status {
	case lp.Optimal:
		return narrate.Optimum(p, z, s.Point)
	case lp.Unbounded:
		return lesson.Say("There is no optimum: #1 improves without limit in the direction #2.", z, study.Place(s.Ray))
	default:
		return lesson.Say("No point satisfies all the constraints.")
	}
}
