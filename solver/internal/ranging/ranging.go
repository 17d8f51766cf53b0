// Package ranging finds how far each cost and right-hand side can move alone
// while an optimal basis stays optimal. It is written once for floats and for
// exact fractions.
package ranging

import (
	"cmp"
	"context"
	"slices"

	"pivotlab/solver/internal/reduce"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Optimum is a basic optimal solution, in the problem's own sense.
type Optimum struct {
	Point, Activities, ReducedCosts, Duals []rational.Number
	Basis                                  *sparse.Basis
}

// Ranges holds an interval for each variable's cost and each row's right-hand
// side. That of a row with two ends is the end that binds, or else the upper one.
type Ranges struct{ Costs, RHS []lp.Interval }

// arithmetic is a tableau in one kind of number. Variable j < n is a column, and
// variable n+i is the sum of row i. The terms hold until the next call.
type arithmetic[T any] interface {
	// row returns the rate of basic column j for each nonbasic variable that moves it.
	row(ctx context.Context, j int) ([]reduce.Term[T], error)
	// column returns the rate of each basic variable that nonbasic variable k moves.
	column(ctx context.Context, k int) ([]reduce.Term[T], error)
	from(rational.Number) T
	back(T) rational.Number
}

var (
	_ arithmetic[reduce.Fraction] = fractions{}
	_ arithmetic[reduce.Float]    = (*floats)(nil)
)

type ranger[T reduce.Number[T]] struct {
	arithmetic[T]
	positions []sparse.Position
	// room is how far each value may move, and priceRoom each reduced cost.
	room, priceRoom []reduce.Interval[T]
}

func find[T reduce.Number[T]](ctx context.Context, p lp.Problem, o Optimum, numbers arithmetic[T]) (Ranges, error) {
	r := ranger[T]{arithmetic: numbers, positions: slices.Concat(o.Basis.Columns, o.Basis.Rows)}
	for j, v := range p.Variables {
		r.add(v.Bounds, o.Point[j], o.ReducedCosts[j], p.Sense)
	}
	for i, row := range p.Rows {
		r.add(row.Bounds, o.Activities[i], o.Duals[i], p.Sense)
	}
	ranges := Ranges{make([]lp.Interval, len(p.Variables)), make([]lp.Interval, len(p.Rows))}
	for j, v := range p.Variables {
		shift, err := r.costShift(ctx, j)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return Ranges{}, err
		}
		ranges.Costs[j] = r.around(v.Cost, shift)
	}
	for i, row := range p.Rows {
		var err error
		if ranges.RHS[i], err = r.rhsRange(ctx, len(p.Variables)+i, row.Bounds); cmp.Or(err, ctx.Err()) != nil {
			return Ranges{}, cmp.Or(err, ctx.Err())
		}
	}
	return ranges, nil
}

func unlimited[T reduce.Number[T]]() reduce.Interval[T] {
	var zero T
	return reduce.Interval[T]{Lower: zero.Infinity(-1), Upper: zero.Infinity(1)}
}

// limit cuts v at end on one side, but never past 0, where only rounding could put it.
func limit[T reduce.Number[T]](v *reduce.Interval[T], side int, end T) {
	if end.Sign() == -side {
		var zero T
		end = zero
	}
	if side > 0 && end.Less(v.Upper) {
		v.Upper = end
	} else if side < 0 && v.Lower.Less(end) {
		v.Lower = end
	}
}

// add describes the next variable.
func (r *ranger[T]) add(bounds lp.Interval, value, price rational.Number, sense lp.Sense) {
	room, priceRoom, position := unlimited[T](), unlimited[T](), r.positions[len(r.room)]
	for k, stopsIt := range [...]sparse.Position{sparse.AtLower, sparse.AtUpper} {
		side := 2*k - 1
		if end := bounds.End(side); end.Finite {
			limit(&room, side, r.from(end.Value).Sub(r.from(value)))
		}
		// A move towards this side must not start to pay.
		if position != stopsIt && bounds.Relation() != lp.Equal {
			limit(&priceRoom, side*sense.Sign(), r.from(price).Neg())
		}
	}
	r.room, r.priceRoom = append(r.room, room), append(r.priceRoom, priceRoom)
}

// allowed returns the shifts that keep every rate times the shift within its room.
func allowed[T reduce.Number[T]](rates []reduce.Term[T], room []reduce.Interval[T]) reduce.Interval[T] {
	shift := unlimited[T]()
	for _, rate := range rates {
		for side := -1; side <= 1; side += 2 {
			limit(&shift, side, room[rate.Index].End(side*rate.Value.Sign()).Div(rate.Value))
		}
	}
	return shift
}

func (r *ranger[T]) costShift(ctx context.Context, j int) (reduce.Interval[T], error) {
	if r.positions[j] != sparse.Basic {
		return r.priceRoom[j], nil
	}
	rates, err := r.row(ctx, j)
	return allowed(rates, r.priceRoom), err
}

func (r *ranger[T]) rhsRange(ctx context.Context, k int, bounds lp.Interval) (lp.Interval, error) {
	shift, relation := unlimited[T](), bounds.Relation()
	side := 1
	if r.positions[k] == sparse.AtLower || !bounds.Upper.Finite {
		side = -1
	}
	switch {
	case relation == lp.Free:
	case r.positions[k] == sparse.Basic && relation == lp.Equal:
		shift = reduce.Interval[T]{}
	case r.positions[k] == sparse.Basic:
		limit(&shift, -side, r.room[k].End(side).Neg())
	default:
		rates, err := r.column(ctx, k)
		if err != nil {
			return lp.Interval{}, err
		}
		if shift = allowed(rates, r.room); relation != lp.Equal {
			limit(&shift, -side, r.room[k].End(-side))
		}
	}
	return r.around(bounds.End(side).Value, shift), nil
}

func (r *ranger[T]) around(centre rational.Number, shift reduce.Interval[T]) (v lp.Interval) {
	if end := r.from(centre).Add(shift.Lower); end.Finite() {
		v.Lower = lp.At(r.back(end))
	}
	if end := r.from(centre).Add(shift.Upper); end.Finite() {
		v.Upper = lp.At(r.back(end))
	}
	return v
}
