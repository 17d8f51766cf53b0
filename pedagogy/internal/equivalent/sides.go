package equivalent

import (
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/integer"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// side is normal·x ≤ limit, scaled so that its first coefficient is ±1.
type side struct {
	normal []number
	limit  number
	row    int // that it comes from; for variable j's bound, −1 − j
}

type sides []side

func sidesOf(p lp.Problem) sides {
	var all sides
	add := func(a []number, bounds lp.Interval, row int) {
		for _, half := range geometry.Between(a, bounds) {
			size := rational.Int(1)
			if j := slices.IndexFunc(a, func(x number) bool { return !x.IsZero() }); j >= 0 {
				size = a[j].Abs()
			} else if !half.Limit.IsZero() {
				size = half.Limit.Abs()
			}
			all = append(all, side{scaled(half.Normal, size.Inv()), half.Limit.Div(size), row})
		}
	}
	for i, row := range p.Rows {
		add(row.Dense(len(p.Variables)), row.Bounds, i)
	}
	for j, v := range p.Variables {
		add(geometry.Unit(len(p.Variables), j), v.Bounds, -1-j)
	}
	return all
}

func (s side) equal(other side) bool {
	return s.limit.Equal(other.limit) && slices.EqualFunc(s.normal, other.normal, number.Equal)
}

func (s side) opposite() side { return side{scaled(s.normal, rational.Int(-1)), s.limit.Neg(), s.row} }

func (s side) isSign() bool { return s.limit.IsZero() && len(lp.TermsOf(s.normal)) == 1 }

func (s side) allows(x []number) bool { return !s.limit.Less(rational.Dot(s.normal, x)) }

func (all sides) has(s side) bool { return slices.ContainsFunc(all, s.equal) }

func (all sides) without(others sides) sides { return slices.DeleteFunc(slices.Clone(all), others.has) }

// conditions counts the rows and bounds that the sides come from.
func (all sides) conditions() int {
	return len(slices.CompactFunc(slices.Clone(all), func(a, b side) bool { return a.row == b.row }))
}

func maximising(p lp.Problem, costs []number) lp.Problem {
	p.Variables, p.Sense, p.Constant = slices.Clone(p.Variables), lp.Maximize, number{}
	for j := range p.Variables {
		p.Variables[j].Cost = costs[j]
	}
	return p
}

func solve(ctx context.Context, p lp.Problem) solver.Result {
	result, _ := solver.Solve(ctx, p, solver.Options{Arithmetic: solver.Exact}) // with no verdict, the caller's context has ended
	return result
}

// escape returns a point of p that the other problem does not allow, if one of
// that problem's given sides cuts any off, and all the sides that do.
func escape(ctx context.Context, p, other lp.Problem, candidates sides) (point []number, cutting []side) {
	for _, s := range candidates {
		if x := beyond(ctx, p, other, s); x != nil {
			if cutting = append(cutting, s); point == nil {
				point = x
			}
		}
	}
	return point, cutting
}

// beyond returns a point of p on the wrong side of s, in whole numbers if that is easy.
func beyond(ctx context.Context, p, other lp.Problem, s side) []number {
	const nodeLimit = 500
	furthest := maximising(p, s.normal)
	best := solve(ctx, furthest)
	point, ray := best.Point, best.Ray
	if best.Status == lp.Optimal && s.allows(point) {
		return nil
	}
	if p.HasIntegers() && other.HasIntegers() {
		if whole, err := integer.Solve(ctx, furthest, integer.Options{NodeLimit: nodeLimit}); err == nil && whole.Status.IsVerdict() {
			point, ray = whole.Point, whole.Ray
		}
	}
	if point == nil || ray == nil && s.allows(point) {
		return nil
	}
	if s.allows(point) {
		steps := s.limit.Sub(rational.Dot(s.normal, point)).Div(rational.Dot(s.normal, ray)).Floor().Add(rational.Int(1))
		point = slices.Clone(point)
		for j := range point {
			point[j] = point[j].Add(steps.Mul(ray[j]))
		}
	}
	for _, round := range []func(number) number{number.Floor, number.Ceil} {
		whole := make([]number, len(point))
		for j, x := range point {
			whole[j] = round(x)
		}
		if !s.allows(whole) && lp.CheckPoint(p, whole) == nil {
			return whole
		}
	}
	return point
}
