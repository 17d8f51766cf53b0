package sensitivity

import (
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Direction says how the data move with a parameter t.
type Direction struct {
	// OfCosts says that the costs move. Otherwise the right-hand sides do.
	OfCosts bool
	// Rates has the change for each unit of t: one for each variable, or for each row.
	Rates []rational.Number
}

// Apply returns p with its data moved to t.
func (d Direction) Apply(p lp.Problem, t rational.Number) lp.Problem {
	p = p.Clone()
	for k, rate := range d.Rates {
		if d.OfCosts {
			p.Variables[k].Cost = p.Variables[k].Cost.Add(t.Mul(rate))
		} else {
			p.Rows[k].Bounds = p.Rows[k].Bounds.Shift(t.Mul(rate))
		}
	}
	return p
}

// Condition is one thing that a basis needs to stay optimal: Value + t·Rate
// must keep a sign. When the costs move it is a nonbasic column's reduced
// cost, and otherwise a basic column's value.
type Condition struct {
	Column      int
	Value, Rate rational.Number
	Keep        lp.Interval // the sign: each end is zero or absent
}

// Allows returns the values of t that meet the condition. If Rate is zero,
// Value must be within Keep.
func (c Condition) Allows() lp.Interval {
	if c.Rate.IsZero() {
		return lp.Interval{}
	}
	end := func(side int) lp.Bound {
		if !c.Keep.End(side * c.Rate.Sign()).Finite {
			return lp.Bound{}
		}
		return lp.At(c.Value.Div(c.Rate).Neg())
	}
	return lp.Interval{Lower: end(-1), Upper: end(1)}
}

// Range is the stretch of t over which a basis stays optimal, with its derivation.
type Range struct {
	lp.Interval
	Conditions []Condition // by column
}

// Limiting returns the conditions that set the upper end for a positive side,
// and the lower end otherwise.
func (r Range) Limiting(side int) []Condition {
	return slices.DeleteFunc(slices.Clone(r.Conditions), func(c Condition) bool {
		end := c.Allows().End(side)
		return !end.Finite || !end.Value.Equal(r.End(side).Value)
	})
}

// Range returns how far the data can move along d while b stays optimal.
func (b Basis) Range(d Direction) Range {
	r := Range{Conditions: b.valueConditions(d)}
	if d.OfCosts {
		r.Conditions = b.costConditions(d)
	}
	for _, c := range r.Conditions {
		allowed := c.Allows()
		if allowed.Lower.Finite && (!r.Lower.Finite || r.Lower.Value.Less(allowed.Lower.Value)) {
			r.Lower = allowed.Lower
		}
		if allowed.Upper.Finite && (!r.Upper.Finite || allowed.Upper.Value.Less(r.Upper.Value)) {
			r.Upper = allowed.Upper
		}
	}
	return r
}

// valueRates returns B⁻¹ times the direction, by column. The slacks' columns hold B⁻¹.
func (b Basis) valueRates(d Direction) []rational.Number {
	rates := make([]rational.Number, b.width())
	if d.OfCosts {
		return rates
	}
	signed := make([]rational.Number, len(d.Rates))
	for i, row := range b.problem.Rows {
		signed[i] = d.Rates[i].Mul(slackSign(row))
	}
	for i, k := range b.basic {
		rates[k] = rational.Dot(signed, b.rows[i][len(b.problem.Variables):])
	}
	return rates
}

func (b Basis) valueConditions(d Direction) []Condition {
	var conditions []Condition
	rates := b.valueRates(d)
	for _, k := range b.Basic() {
		conditions = append(conditions, Condition{k, b.Value(k), rates[k], b.Sign(k)})
	}
	return conditions
}

func (b Basis) costConditions(d Direction) []Condition {
	var conditions []Condition
	improving := b.problem.Sense.Sign()
	for k := range b.width() {
		if b.IsBasic(k) || b.isFixed(k) {
			continue
		}
		c := Condition{Column: k, Value: b.ReducedCost(k), Rate: rational.Dot(d.Rates, b.edge(k))}
		if b.canMove(k, improving) {
			c.Keep.Upper = lp.At(rational.Number{})
		}
		if b.canMove(k, -improving) {
			c.Keep.Lower = lp.At(rational.Number{})
		}
		conditions = append(conditions, c)
	}
	return conditions
}

// movedTo returns the same basis for the data at t.
func (b Basis) movedTo(d Direction, t rational.Number) Basis {
	moved := b
	moved.problem, moved.rows = d.Apply(b.problem, t), slices.Clone(b.rows)
	if d.OfCosts {
		rates := make([]rational.Number, b.width()+1)
		for k := range b.width() {
			if !b.IsBasic(k) {
				rates[k] = rational.Dot(d.Rates, b.edge(k))
			}
		}
		moved.rows[len(b.basic)] = linear.Along(b.rows[len(b.basic)], t, rates)
		return moved
	}
	rates := b.valueRates(d)
	for i, k := range b.basic {
		moved.rows[i] = slices.Clone(b.rows[i])
		moved.rows[i][b.width()] = b.Value(k).Add(t.Mul(rates[k]))
	}
	return moved
}

// IsOptimalFor reports whether the same columns form an optimal basis of q,
// which may differ from b's problem in its costs and right-hand sides alone.
func (b Basis) IsOptimalFor(q lp.Problem) bool {
	one := rational.Int(1)
	costs, rhs := Direction{OfCosts: true, Rates: linear.Along(q.Costs(), one.Neg(), b.problem.Costs())}, Direction{}
	for i, row := range q.Rows {
		rhs.Rates = append(rhs.Rates, row.Bounds.RHS().Sub(b.problem.Rows[i].Bounds.RHS()))
	}
	return b.Range(costs).Contains(one) && b.Range(rhs).Contains(one)
}
