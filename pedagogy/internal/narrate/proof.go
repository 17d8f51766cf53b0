package narrate

import (
	"math/big"
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// part is one end of a row or a bound, with the weight that a proof gives it.
type part struct {
	name   string // empty for a variable's bound
	key    string
	sum    func(factor rational.Number) lesson.Math
	end    lp.Interval // the end that is used, or both ends of an equality
	weight rational.Number
}

func (p part) written() lesson.Math { return Within(p.sum(rational.Int(1)), p.end) }

func (p part) mention() lesson.Math {
	if p.name == "" {
		return p.written()
	}
	return lesson.Name(p.name)
}

// weighted lists the parts that add up to a limit on costs·x: an upper limit
// for direction +1, and a lower one for −1.
func weighted(p lp.Problem, costs, weights []rational.Number, direction int) []part {
	var parts []part
	add := func(name, key string, terms []lp.Term, bounds lp.Interval, weight rational.Number) {
		if weight.IsZero() {
			return
		}
		if end := bounds.End(direction * weight.Sign()).Value; bounds.Relation() != lp.Equal && direction*weight.Sign() > 0 {
			bounds = lp.AtMost(end)
		} else if bounds.Relation() != lp.Equal {
			bounds = lp.AtLeast(end)
		}
		parts = append(parts, part{name, key, func(factor rational.Number) lesson.Math {
			scaled := slices.Clone(terms)
			for k := range scaled {
				scaled[k].Coefficient = scaled[k].Coefficient.Mul(factor)
			}
			return Linear(p, scaled).Math()
		}, bounds, weight})
	}
	if len(weights) != len(p.Rows) {
		return nil // crossed ends need no weights
	}
	for i, row := range p.Rows {
		add(row.Name, scene.RowKey(i), row.Terms, row.Bounds, weights[i])
	}
	for j, covered := range p.Combine(weights) {
		add("", scene.BoundKey(j), []lp.Term{{Variable: j, Coefficient: rational.Int(1)}}, p.Variables[j].Bounds, costs[j].Sub(covered))
	}
	return parts
}

// addition tabulates the parts and their sum, and returns that sum.
func addition(p lp.Problem, parts []part, costs []rational.Number, direction int) (lesson.Table, lesson.Math) {
	table := lesson.Table{Caption: lesson.Say("The weighted constraints and their sum"), Head: lesson.Headings("Row", "Constraint", "Weight", "Weight × constraint")}
	towards := map[int]func(rational.Number) lp.Interval{1: lp.AtMost, -1: lp.AtLeast}[direction]
	total, totalEnd := rational.Number{}, lp.Exactly
	for _, part := range parts {
		end := lp.Exactly
		if part.end.Relation() != lp.Equal {
			end, totalEnd = towards, towards
		}
		limit := part.weight.Mul(part.end.RHS())
		total = total.Add(limit)
		var name any = "bound"
		if part.name != "" {
			name = lesson.Name(part.name)
		}
		row := lesson.Cells(name, part.written(), part.weight, Within(part.sum(part.weight), end(limit)))
		row.Key = part.key
		table.Body = append(table.Body, row)
	}
	sum := Within(Linear(p, lp.TermsOf(costs)).Math(), totalEnd(total))
	last := lesson.Cells("Sum", nil, nil, lesson.Cell{Text: lesson.TextOf(sum), Role: lesson.Good})
	last.RuleAbove = true
	table.Body = append(table.Body, last)
	return table, sum
}

func turning(parts []part) lesson.Text {
	if slices.ContainsFunc(parts, func(p part) bool { return p.weight.Sign() < 0 && p.end.Relation() != lp.Equal }) {
		return lesson.Say("A negative weight turns an inequality round.")
	}
	return nil
}

// Proof writes out the proof that a solution carries, so that it can be checked by hand.
func (f Frame) Proof(s lp.Solution) []lesson.Block {
	switch s.Status {
	case lp.Optimal:
		return f.optimalityProof(s)
	case lp.Unbounded:
		return f.rayProof(s)
	default:
		return f.infeasibilityProof(s)
	}
}

func (f Frame) optimalityProof(s lp.Solution) []lesson.Block {
	p, best := f.Problem, f.Problem.Value(s.Point)
	parts := weighted(p, p.Costs(), s.Duals, p.Sense.Sign())
	if len(parts) == 0 {
		return []lesson.Block{lesson.Toned(lesson.Verdict, lesson.Say("The objective holds no variable, so $#1 = #2$ at every feasible point, and each of them is optimal.", f.Z, best))}
	}
	table, _ := addition(p, parts, p.Costs(), p.Sense.Sign())
	left := lesson.Say("The left side of the sum is the objective.")
	if !p.Constant.IsZero() {
		left = lesson.Say("The left side of the sum is the objective without its constant, #1.", p.Constant)
	}
	var duals lesson.Text
	if slices.ContainsFunc(parts, func(p part) bool { return p.name != "" }) {
		duals = lesson.Say("The rows’ weights are called their *dual values*.")
	}
	return []lesson.Block{
		lesson.Paragraph(lesson.Say("Multiply these constraints by their weights and add them. Whatever satisfies the constraints satisfies their sum."), turning(parts), duals),
		table,
		lesson.Toned(lesson.Verdict, left, lesson.Say(BySense(p.Sense,
			"So no feasible point has #1 above #2. Our point reaches #2, so it is optimal.",
			"So no feasible point has #1 below #2. Our point reaches #2, so it is optimal."), f.Z, best)),
	}
}

// crossedEnds tells of a row or a variable whose lower limit is above its upper one.
func crossedEnds(p lp.Problem) (lesson.Text, bool) {
	const pattern = "#1 would have to be at least #2 and at most #3, and no number is both."
	for j, v := range p.Variables {
		if v.Bounds.IsEmpty() {
			return lesson.Say(pattern, Variable(p, j), v.Bounds.Lower.Value, v.Bounds.Upper.Value), true
		}
	}
	for _, row := range p.Rows {
		if row.Bounds.IsEmpty() {
			return lesson.Say(pattern, Linear(p, row.Terms).Math(), row.Bounds.Lower.Value, row.Bounds.Upper.Value), true
		}
	}
	return nil, false
}

// tidied scales Farkas weights as a person would: to small whole numbers where
// that is possible, and mostly positive. Turning their signs turns the sum's direction.
func tidied(farkas []rational.Number) (weights []rational.Number, direction int) {
	const largestTidy = 1000
	balance, scale := 0, rational.Number{}
	for _, y := range farkas {
		if balance += y.Sign(); scale.IsZero() && !y.IsZero() {
			scale = y.Abs().Inv()
		}
		scale = scale.Mul(rational.Ratio(y.Mul(scale).Den(), big.NewInt(1)))
	}
	if slices.ContainsFunc(farkas, func(y rational.Number) bool { return rational.Int(largestTidy).Less(y.Mul(scale).Abs()) }) {
		scale = rational.Int(1)
	}
	if direction = -1; balance < 0 {
		scale, direction = scale.Neg(), 1
	}
	for _, y := range farkas {
		weights = append(weights, y.Mul(scale))
	}
	return weights, direction
}

func (f Frame) infeasibilityProof(s lp.Solution) []lesson.Block {
	p := f.Problem
	if crossed, found := crossedEnds(p); found {
		return []lesson.Block{lesson.Toned(lesson.Verdict, crossed)}
	}
	zero := make([]rational.Number, len(p.Variables))
	weights, direction := tidied(s.Farkas)
	parts := weighted(p, zero, weights, direction)
	table, sum := addition(p, parts, zero, direction)
	return []lesson.Block{
		lesson.Paragraph(lesson.Say("Multiply these constraints by their weights and add them. Whatever satisfies the constraints satisfies their sum."), turning(parts)),
		table,
		lesson.Toned(lesson.Verdict, lesson.Say("No variable is left in the sum, and #1 is false. So no point satisfies the constraints.", sum)),
	}
}

func (f Frame) rayProof(s lp.Solution) []lesson.Block {
	p := f.Problem
	t := lesson.Name(p.Namer().Fresh("t", "λ", "θ"))
	along := func(start, rate rational.Number) lesson.Math {
		return lesson.Sum{}.Plus(start, nil).Plus(rate, t).Math()
	}
	moving := make([]lesson.Math, len(p.Variables))
	for j := range moving {
		moving[j] = along(s.Point[j], s.Ray[j])
	}
	table := lesson.Table{Caption: lesson.Say("The constraints along the ray"), Head: lesson.Headings("Row", "Constraint", lesson.Say("Along the ray, for every $#1 ≥ 0$", t))}
	add := func(key string, name any, constraint, onRay lesson.Math) {
		row := lesson.Cells(name, constraint, onRay)
		row.Key = key
		table.Body = append(table.Body, row)
	}
	for i, row := range p.Rows {
		add(scene.RowKey(i), lesson.Name(row.Name), Constraint(p, i), Within(along(row.Activity(s.Point), row.Activity(s.Ray)), row.Bounds))
	}
	for j, v := range p.Variables {
		if v.Bounds.Relation() != lp.Free && !s.Ray[j].IsZero() {
			add(scene.BoundKey(j), "bound", Within(Variable(p, j), v.Bounds), Within(moving[j], v.Bounds))
		}
	}
	blocks := []lesson.Block{lesson.Paragraph(lesson.Say("The ray is #1. Every constraint holds at $#2 = 0$, and none gets closer to its limit as #2 grows.", Point(p, moving), t))}
	if len(table.Body) > 0 {
		blocks = append(blocks, table)
	}
	return append(blocks, lesson.Toned(lesson.Verdict, lesson.Say(BySense(p.Sense,
		"Along the ray $#1 = #2$, which grows without limit.", "Along the ray $#1 = #2$, which falls without limit."),
		f.Z, along(p.Value(s.Point), rational.Dot(p.Costs(), s.Ray)))))
}
