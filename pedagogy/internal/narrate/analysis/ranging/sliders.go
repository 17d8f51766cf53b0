package ranging

import (
	"context"
	"maps"
	"slices"
	"strings"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The prefixes of the options that replace one number of the problem.
const (
	costOption = "cost."
	rhsOption  = "rhs."
)

func changeParameters() []lesson.Parameter {
	return []lesson.Parameter{
		{Name: costOption, Label: "Objective coefficient", Help: "A new coefficient for one variable, as in cost.x1=50.", Unlisted: true},
		{Name: rhsOption, Label: "Right-hand side", Help: "A new right-hand side for one row, as in rhs.c1=25.", Unlisted: true},
	}
}

// WhatIf is the sliders' entry in the catalogue.
func WhatIf() lesson.Method {
	return lesson.Method{
		Name: "what-if", Title: "What if", Family: study.Family, Teach: teachSliders, Parameters: changeParameters(),
		Summary: "Slide the costs and right-hand sides, and watch the optimum move and the basis change.",
	}
}

// dial is one number that the reader can change.
type dial struct {
	sensitivity.Direction
	option   string
	name     lesson.Name
	was, now rational.Number
}

func (d dial) label() lesson.Text {
	if d.OfCosts {
		return lesson.Say("Coefficient of #1", d.name)
	}
	return lesson.Say("Right-hand side of #1", d.name)
}

// readDials returns p's costs and then its right-hand sides, and p with the options' changes made.
func readDials(p lp.Problem, o lesson.Options) (dials []dial, changed lp.Problem, err error) {
	for j, v := range p.Variables {
		dials = append(dials, dial{costDirection(p, j), costOption + v.Name, lesson.Name(v.Name), v.Cost, v.Cost})
	}
	for i, row := range p.Rows {
		if row.Bounds.Relation() != lp.Free {
			dials = append(dials, dial{rhsDirection(p, i), rhsOption + row.Name, lesson.Name(row.Name), row.Bounds.RHS(), row.Bounds.RHS()})
		}
	}
	changed = p
	for _, option := range slices.Sorted(maps.Keys(o)) {
		if o[option] == "" || !strings.HasPrefix(option, costOption) && !strings.HasPrefix(option, rhsOption) {
			continue
		}
		k := slices.IndexFunc(dials, func(d dial) bool { return d.option == option })
		if k < 0 {
			return nil, p, lesson.BadOption(option, lesson.Say("The setting #1 names nothing in this problem. Its variables are #2, and its rows are #3.", option, lesson.List(study.VariableNames(p)), lesson.List(study.RowNames(p))))
		}
		if dials[k].now, err = o.Number(option); err != nil {
			return nil, p, err
		}
		changed = dials[k].Apply(changed, dials[k].now.Sub(dials[k].was))
	}
	return dials, changed, nil
}

func moved(dials []dial) []dial {
	return slices.DeleteFunc(slices.Clone(dials), func(d dial) bool { return d.now.Equal(d.was) })
}

type slider struct {
	study.Study
	dials []dial
	// changed is the problem with the reader's numbers, solved.
	changed study.Study
	// ends holds each dial's least and greatest value. They depend on the original numbers alone.
	ends [][2]float64
	// marks holds, for each dial, the values at which the basis changes, with the others as they are now.
	marks [][]rational.Number
}

func teachSliders(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	dials, changed, err := readDials(s.Problem, o)
	w := slider{Study: s, dials: dials, changed: s}
	if len(moved(dials)) > 0 {
		for j, v := range in.Problem.Variables {
			changed.Variables[j].Integer = v.Integer // so that the verdict still warns of it
		}
		w.changed, err = study.New(ctx, changed, o)
	}
	if err == nil {
		err = w.measure(ctx)
	}
	if err != nil {
		return nil, tooManyPieces(err)
	}
	start := w.Start(lesson.Say("Change the objective’s coefficients and the right-hand sides, and see what becomes of the optimum."))
	l := w.changed.Lesson(start, w.sliderSteps(len(start)+1), []lesson.Step{study.Step("Sliders", lesson.Say("Where the basis changes"), w.markTable)},
		w.changed.Verdict(lesson.Toned(lesson.Aside, changes(moved(w.dials)))))
	l.Opening = w.OpenAt(len(start))
	return l, nil
}

// nearestOnly reports whether the problem is too large to follow every dial to
// its last breakpoint at each move of a slider.
func (w slider) nearestOnly() bool {
	const mostDials, mostDrawn = 16, 3
	return len(w.dials) > mostDials && len(w.Problem.Variables) > mostDrawn
}

// sweep follows one dial from a solved problem. With nearestOnly it may return
// no pieces, and just the ends of the basis's range.
func (w slider) sweep(ctx context.Context, s study.Study, d dial) (pieces []sensitivity.Piece, turns []rational.Number, err error) {
	switch {
	case s.Solution.Status != lp.Optimal:
		pieces, err = sensitivity.Parametric(ctx, s.Problem, d.Direction)
	case !w.nearestOnly():
		pieces, err = s.Basis.Parametric(ctx, d.Direction)
	default:
		r := s.Basis.Range(d.Direction)
		for _, end := range []lp.Bound{r.Lower, r.Upper} {
			if end.Finite {
				turns = append(turns, end.Value)
			}
		}
		return nil, slices.CompactFunc(turns, rational.Number.Equal), nil
	}
	if err != nil {
		return nil, nil, err
	}
	return pieces, breakpoints(pieces), nil
}

// measure fixes the sliders' ends and marks, and a window that holds the optimum wherever one slider goes.
func (w *slider) measure(ctx context.Context) error {
	var inView [][]float64
	for _, d := range w.dials {
		pieces, turns, err := w.sweep(ctx, w.Study, d)
		if err != nil {
			return err
		}
		down, up := w.travel(d, turns)
		w.ends = append(w.ends, [2]float64{d.was.Add(down).Float(), d.was.Add(up).Float()})
		for _, t := range []rational.Number{down, up} {
			if k := pieceAt(pieces, t); k >= 0 && pieces[k].Status == lp.Optimal {
				inView = append(inView, narrate.Floats(pieces[k].PointAt(t)))
			}
		}
		if len(moved(w.dials)) > 0 {
			if _, turns, err = w.sweep(ctx, w.changed, d); err != nil {
				return err
			}
		}
		w.marks = append(w.marks, seq.Map(turns, d.now.Add))
	}
	w.Frame = w.Following(w.changed.Solution.Point, inView...)
	w.changed.Frame = w.changed.Framing(w.changed.Problem, inView...)
	return nil
}

// travel returns how far a slider goes down and up: by the number's own size,
// and somewhat past the breakpoints that are not far beyond that.
func (w slider) travel(d dial, breakpoints []rational.Number) (down, up rational.Number) {
	size := d.was.Abs()
	for _, other := range w.dials {
		if d.was.IsZero() && other.OfCosts == d.OfCosts {
			size = rational.Max(size, other.was.Abs())
		}
	}
	if size.IsZero() {
		size = rational.Int(1)
	}
	down, up = size.Neg(), size
	for _, t := range breakpoints {
		if past := t.Mul(rational.New(6, 5)); t.Abs().Less(size.Mul(rational.Int(4))) {
			down, up = rational.Min(down, past), rational.Max(up, past)
		}
	}
	return down, up
}

// sliderSteps puts every slider on one step if they fit, and otherwise costs and right-hand sides apart.
func (w slider) sliderSteps(first int) (steps []lesson.Step) {
	const mostTogether = 6
	add := func(title string, from, to int) {
		for ; from < to; from += mostTogether {
			low, high, number := from, min(from+mostTogether, to), first+len(steps)
			steps = append(steps, study.Step("Sliders", lesson.Say(title), func() []lesson.Block { return w.panel(low, high, number) }))
		}
	}
	if n := len(w.Problem.Variables); len(w.dials) > mostTogether {
		add("Move the objective’s coefficients", 0, n)
		add("Move the right-hand sides", n, len(w.dials))
	} else {
		add("Move the numbers", 0, len(w.dials))
	}
	return steps
}

func (w slider) panel(from, to, step int) []lesson.Block {
	// Each slider has a form to itself. A shared one would send the others too,
	// rounded to their steps, and so change a 1/3 that nobody has touched.
	var forms []lesson.Block
	for k := from; k < to; k++ {
		d := w.dials[k]
		low, high := min(w.ends[k][0], d.now.Float()), max(w.ends[k][1], d.now.Float())
		field := lesson.Field{Option: d.option, Value: study.Typed(d.now), Label: d.label(), Slider: study.Slider(low, high, d.was, w.marks[k])}
		forms = append(forms, lesson.Form{Fields: []lesson.Field{field}, Submit: "Solve again"})
	}
	overlay := study.Showing(w.changed.Solution)
	if w.Solution.Status == lp.Optimal && w.changed.Solution.Status == lp.Optimal {
		overlay.Move = [][]float64{narrate.Floats(w.Solution.Point), narrate.Floats(w.changed.Solution.Point)}
	}
	return study.Blocks(forms, lesson.Toned(lesson.Verdict, outcome(w.changed.Problem, w.Z, w.changed.Solution)), w.comparison(), w.links(step),
		study.Variant(w.Frame, w.changed.Problem, overlay))
}

// markTable gives the sliders' marks exactly, with those that lie beyond their ends.
func (w slider) markTable() []lesson.Block {
	table := study.Table("The values at which the basis or the verdict changes", "Number", "Now", "Changes at")
	for k, d := range w.dials {
		marks := lesson.Cell{Text: lesson.List(w.marks[k])}
		if len(w.marks[k]) == 0 {
			marks.Text = lesson.Say("no value")
		}
		table.Body = append(table.Body, lesson.Cells(d.label(), d.now, marks))
	}
	var limit lesson.Text
	if w.nearestOnly() && w.changed.Solution.Status == lp.Optimal {
		limit = lesson.Say("The problem is large, so only the nearest value on each side is given.")
	}
	return study.Blocks(table, lesson.Paragraph(
		lesson.Say("Each line moves one number and keeps the others as they are now. At these values the optimal basis or the verdict changes."),
		lesson.Say("Between them, a coefficient leaves an optimal point where it is, and a right-hand side moves it along a straight line or not at all."), limit),
		study.Variant(w.Frame, w.changed.Problem, study.Showing(w.changed.Solution)))
}

// comparison says what the changes have done to the first optimum and its basis.
func (w slider) comparison() lesson.Words {
	old, now := w.Solution, w.changed.Solution
	switch {
	case len(moved(w.dials)) == 0:
		return lesson.Toned(lesson.Hint, lesson.Say("A mark on a slider is a value at which the optimal basis or the verdict changes."))
	case old.Status != lp.Optimal:
		return lesson.Paragraph(lesson.Say("The original problem is #1.", string(old.Status)))
	case now.Status != lp.Optimal:
		return lesson.Paragraph(lesson.Say("The original problem has the optimum $#1 = #2$.", w.Z, w.Problem.Value(old.Point)))
	}
	best := w.Problem.Value(old.Point)
	value := lesson.Say("Compared with the original problem, #1 #2.", w.Z, study.Moves(w.changed.Problem.Value(now.Point).Sub(best)))
	if w.Basis.IsOptimalFor(w.changed.Problem) {
		return lesson.Paragraph(value, lesson.Say("The original basis is still optimal."))
	}
	return lesson.Paragraph(value, lesson.Say("The original basis is no longer optimal."), exchange(w.Study, w.Basis, w.changed.Basis))
}

func (w slider) links(step int) lesson.Links {
	if len(moved(w.dials)) == 0 {
		return nil
	}
	reset, carried := map[string]string{}, map[string]string{}
	for _, d := range moved(w.dials) {
		reset[d.option], carried[d.option] = "", study.Typed(d.now)
	}
	links := lesson.Links{{Label: lesson.Say("Restore the original numbers"), Set: reset, Step: step}}
	if w.Solution.Status == lp.Optimal {
		links = append(links, lesson.Link{Label: lesson.Say("Pivot there from the original basis"), Method: "reoptimise", Set: carried})
	}
	return links
}

// changes lists the numbers that differ from the problem's own.
func changes(dials []dial) lesson.Text {
	return lesson.Sentences(seq.Map(dials, func(d dial) lesson.Text {
		if d.OfCosts {
			return lesson.Say("The coefficient of #1 is now #2, not #3.", d.name, d.now, d.was)
		}
		return lesson.Say("The right-hand side of #1 is now #2, not #3.", d.name, d.now, d.was)
	})...)
}
