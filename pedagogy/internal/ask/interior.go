package ask

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/interior"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// interiorStep asks for the first iteration of the infeasible primal-dual method.
type interiorStep struct {
	Setting
	form         *interior.Form
	gamma, theta number
	start        interior.Iterate
	step         interior.NewtonStep
}

const dx, dy, ds = lesson.Name("Δx"), lesson.Name("Δy"), lesson.Name("Δs")

func newInteriorStep(ctx context.Context, s Setting) (Task, error) {
	one := rational.Int(1)
	gamma, gammaErr := s.number("gamma", share(1, 10))
	theta, thetaErr := s.number("theta", share(9, 10))
	size, sizeErr := s.number("start", one)
	switch err := firstError(gammaErr, thetaErr, sizeErr); {
	case err != nil:
		return nil, err
	case gamma.Sign() < 0 || !gamma.Less(one):
		return nil, s.Errorf("gamma", "“gamma” must be at least 0 and below 1.")
	case theta.Sign() <= 0 || !theta.Less(one):
		return nil, s.Errorf("theta", "“theta” must lie strictly between 0 and 1.")
	case size.Sign() <= 0:
		return nil, s.Errorf("start", "“start” must be positive.")
	}
	form := interior.NewForm(relaxed(s.Problem))
	trace, err := interior.PrimalDual(ctx, form, interior.Settings{}, gamma, theta, size)
	if err != nil || len(trace.Steps) == 0 || len(form.B) == 0 {
		return nil, s.Errorf("ask", "This problem leaves the interior-point method no step to take.")
	}
	return interiorStep{s, form, gamma, theta, trace.Iterates[0], trace.Steps[0]}, nil
}

func (t interiorStep) columns() []string {
	return each(t.form.Columns, func(c interior.Column) string { return c.Name })
}

func (t interiorStep) Prompt() Prompt {
	return Prompt{
		Wording: lesson.Say("Take one step of the primal-dual interior-point method. Give the Newton direction, the step length and the new point."),
		Given: []lesson.Block{
			lesson.Paragraph(lesson.Say("The standard form minimises $c^T x$ subject to $Ax = b$ and $x ≥ 0$, with $x = #1$ and",
				lesson.Tuple(each(t.columns(), func(name string) lesson.Name { return lesson.Name(name) })))),
			lesson.Display(lesson.M("A = #1, b = #2, c = #3", lesson.MatrixOf(t.form.A), lesson.ColumnOf(t.form.B), lesson.ColumnOf(t.form.C))),
			lesson.Paragraph(lesson.Say("Start with every $x_j = s_j = #1$ and $y = 0$. Aim each product $x_j s_j$ at $γμ$ with $γ = #2$. Take $α = #3$ with $θ = #4$.",
				t.start.X[0], t.gamma, lesson.M(`\text{min}(1, θ α_{\text{max}})`), t.theta)),
		},
		Form: "{dx: […], dy: […], ds: […], alpha: …, x: […], y: […], s: […]}",
	}
}

func moved(from, by []number, length number) []number {
	to := make([]number, len(from))
	for j := range to {
		to[j] = from[j].Add(length.Mul(by[j]))
	}
	return to
}

func vectors(p interior.Pair[number]) [3][]number { return [3][]number{p.X, p.Y, p.S} }

func vectorNames() [3]string { return [3]string{"x", "y", "s"} }

func (t interiorStep) Key() value {
	var key value
	d, from := vectors(t.step.Direction), vectors(t.start.Pair)
	for k, name := range vectorNames() {
		key = key.With("d"+name, list(d[k]))
	}
	key = key.With("alpha", text(t.step.Length))
	for k, name := range vectorNames() {
		key = key.With(name, list(moved(from[k], d[k], t.step.Length)))
	}
	return key
}

func (t interiorStep) Working(context.Context) []lesson.Block {
	d, alpha, from, targets := t.step.Direction, t.step.Length, t.start.Pair, t.equations()
	sides := func(k int) lesson.Math {
		return lesson.Tuple(each(targets[k].rows, func(row lp.Row) number { return row.Bounds.RHS() }))
	}
	_, why := t.length(vectors(d))
	return []lesson.Block{
		lesson.Paragraph(lesson.Say("With $μ = #1$, the Newton system and its solution are", t.start.Mu)),
		lesson.Display(lesson.M("#1 = #2", targets[0].left, sides(0)), lesson.M("#1 = #2", targets[1].left, sides(1)), lesson.M("#1 = #2", targets[2].left, sides(2))),
		lesson.Display(lesson.M("#1 = #2", dx, lesson.Tuple(d.X)), lesson.M("#1 = #2", dy, lesson.Tuple(d.Y)), lesson.M("#1 = #2", ds, lesson.Tuple(d.S))),
		lesson.Paragraph(why, lesson.Say("The new point is")),
		lesson.Display(lesson.M("x = #1", lesson.Tuple(moved(from.X, d.X, alpha))), lesson.M("y = #1", lesson.Tuple(moved(from.Y, d.Y, alpha))), lesson.M("s = #1", lesson.Tuple(moved(from.S, d.S, alpha)))),
	}
}

// newtonRows is one of the Newton system's three groups of equations, in dx, dy and ds side by side.
type newtonRows struct {
	left  lesson.Math
	rows  []lp.Row
	worth number
}

func (t interiorStep) equations() [3]newtonRows {
	n, m := len(t.form.C), len(t.form.B)
	groups := [3]newtonRows{{left: lesson.M("A #1", dx), worth: share(3, 10)}, {left: lesson.M("A^T #1 + #2", dy, ds), worth: share(1, 10)}, {left: lesson.M("S #1 + X #2", dx, ds), worth: share(1, 10)}}
	add := func(k int, right number, parts ...[]number) {
		groups[k].rows = append(groups[k].rows, lp.Row{Terms: lp.TermsOf(slices.Concat(parts...)), Bounds: lp.Exactly(right)})
	}
	for i, row := range t.form.A {
		add(0, t.start.PrimalResidual[i], row)
	}
	for j := range n {
		unit, x, s := geometry.Unit(n, j), t.start.X[j], t.start.S[j]
		add(1, t.start.DualResidual[j], make([]number, n), each(t.form.A, func(row []number) number { return row[j] }), unit)
		add(2, t.gamma.Mul(t.start.Mu).Sub(x.Mul(s)), each(unit, s.Mul), make([]number, m), each(unit, x.Mul))
	}
	return groups
}

// length returns the step length along a direction, with the reason for it.
func (t interiorStep) length(d [3][]number) (number, lesson.Text) {
	var reach lp.Bound
	var first lesson.Math
	for _, k := range []int{0, 2} {
		for j, rate := range d[k] {
			if rate.Sign() >= 0 {
				continue
			}
			if to := vectors(t.start.Pair)[k][j].Div(rate).Neg(); !reach.Finite || to.Less(reach.Value) {
				reach, first = lp.At(to), lesson.Script{Base: lesson.Name(vectorNames()[k]), Sub: lesson.Digits(fmt.Sprint(j + 1))}
			}
		}
	}
	if !reach.Finite {
		return rational.Int(1), lesson.Say("No entry of $x$ or $s$ falls, so $α = 1$.")
	}
	alpha := rational.Min(rational.Int(1), t.theta.Mul(reach.Value))
	return alpha, lesson.Say(`#1 is the first to reach zero, at a step of #2, so $α = \text{min}(1, #3 × #2) = #4$.`, first, reach.Value, t.theta, alpha)
}

func (t interiorStep) readVectors(answer value, prefix string) (given [3][]judge.Number, err error) {
	for k, name := range vectorNames() {
		names := t.columns()
		if name == "y" {
			names = each(t.form.Rows, func(row interior.Row) string { return row.Dual })
		}
		if answer.Get(prefix + name).IsBlank() {
			return given, fmt.Errorf("%s%s is missing", prefix, name)
		}
		if given[k], err = readVector(answer.Get(prefix+name), names); err != nil {
			return given, fmt.Errorf("in %s%s, %w", prefix, name, err)
		}
	}
	return given, nil
}

// stride is a direction with a step length.
type stride struct {
	direction [3][]number
	length    number
}

func (t interiorStep) mark(m *Marks, answer value) error {
	answer = structured(answer)
	given, err := t.readVectors(answer, "d")
	if err != nil && answer.Get("alpha", "α", "x", "y", "s").IsBlank() {
		return err
	}
	// The later parts may follow the exact direction or, if it can be carried, the student's own.
	directions := [][3][]number{vectors(t.step.Direction)}
	if err != nil {
		m.part(share(1, 2)).at("direction").fault(unjudged(answer.Get("dx", "dy", "ds")), lesson.Say("The direction could not be judged: #1.", err.Error()))
	} else if t.markDirection(m, given) {
		directions = append(directions, [3][]number{exact(given[0]), exact(given[1]), exact(given[2])})
	}
	var alpha judge.Number
	var strides []stride
	var why lesson.Text
	for _, d := range directions {
		s := stride{direction: d}
		s.length, why = t.length(d)
		strides = append(strides, s)
	}
	if part := m.part(share(1, 4)).at("alpha"); part.read("the step length", answer.Get("alpha", "α"), func(v value) (err error) { alpha, err = readNumber(v); return err }) {
		right := slices.ContainsFunc(strides, func(s stride) bool { return m.agrees(alpha, s.length) })
		if !right {
			part.fault(judge.WrongStepLength, lesson.Say("The step length is not #1.", alpha.Math()), why)
		}
		for _, d := range directions {
			if right || t.Rubric.FollowThrough && alpha.Value.Sign() > 0 && !alpha.Value[0].IsOne() {
				strides = append(strides, stride{d, alpha.Value[0]})
			}
		}
	}
	t.markPoint(m.part(share(1, 4)).at("point"), answer, strides)
	return nil
}

// unjudged is the code for a part that could not be read.
func unjudged(written value) judge.Code {
	if written.IsBlank() {
		return judge.Unanswered
	}
	return judge.Unreadable
}

// markDirection tests the three groups of equations, and reports whether the direction may be carried on.
func (t interiorStep) markDirection(m *Marks, given [3][]judge.Number) bool {
	all, want := slices.Concat(given[:]...), slices.Concat(t.step.Direction.X, t.step.Direction.Y, t.step.Direction.S)
	if slices.EqualFunc(all, want, m.agrees) {
		return true
	}
	broken := 0
	for _, group := range t.equations() {
		for k, row := range group.rows {
			if sum := row.Activity(exact(all)); blur(row.Dense(len(all)), all, t.Tolerance).Less(sum.Sub(row.Bounds.RHS()).Abs()) {
				m.part(group.worth).at("direction").fault(judge.WrongDirection, lesson.Say("Your direction does not solve the Newton system: entry #1 of #2 should be #3, and yours gives #4.", k+1, group.left, row.Bounds.RHS(), sum))
				broken++
				break
			}
		}
	}
	if broken == 0 {
		m.part(share(1, 10)).at("direction").fault(judge.WrongDirection, lesson.Say("Your direction nearly solves the Newton system, but rounding has moved it too far from $#4 = #1$, $#5 = #2$ and $#6 = #3$.",
			lesson.Tuple(t.step.Direction.X), lesson.Tuple(t.step.Direction.Y), lesson.Tuple(t.step.Direction.S), dx, dy, ds))
	}
	solved := len(lp.TermsOf(exact(given[1]))) >= len(lp.TermsOf(t.step.Direction.Y))
	return t.Rubric.FollowThrough && broken <= 2 && solved
}

func (t interiorStep) markPoint(part *part, answer value, strides []stride) {
	given, err := t.readVectors(answer, "")
	if err != nil {
		part.fault(unjudged(answer.Get("x", "y", "s")), lesson.Say("The new point could not be judged: #1.", err.Error()))
		return
	}
	part.weight = part.weight.Mul(rational.Int(2)) // a slip costs half of this part
	own := strides[len(strides)-1]
	for k, from := range vectors(t.start.Pair) {
		for j, n := range given[k] {
			reached := func(s stride) number { return from[j].Add(s.length.Mul(s.direction[k][j])) }
			if !slices.ContainsFunc(strides, func(s stride) bool { return part.agrees(n, reached(s)) }) {
				part.at(vectorNames()[k], fmt.Sprint(j+1)).fault(judge.Arithmetic, lesson.Say("Entry #1 of the new #2 should be $#3 + #4 × #5 = #6$, not #7.",
					j+1, lesson.Name(vectorNames()[k]), from[j], lesson.Factor(own.length), lesson.Factor(own.direction[k][j]), reached(own), n.Math()))
			}
		}
	}
}
