package sensitivity

import (
	"context"
	"errors"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// mostPivots bounds one sweep: a path can have exponentially many pieces.
const mostPivots = 300

// ErrTooManyPieces reports a sweep that needs too many pivots to record.
var ErrTooManyPieces = errors.New("the basis changes too often along this direction")

// Piece is a stretch of t with one verdict and, when that is Optimal, one basis.
// An Optimal piece holds both its ends. Where two others meet, the Unbounded one holds the end.
type Piece struct {
	lp.Interval
	Status lp.Status
	// Basis is written for the data at t = 0, where it may not be optimal.
	Basis Basis
	// The optimal value is Value + t·Slope, at the point Basis.Point() + t·Drift.
	Value, Slope rational.Number
	Drift        []rational.Number
}

// ValueAt returns the optimal value at t.
func (p Piece) ValueAt(t rational.Number) rational.Number { return p.Value.Add(t.Mul(p.Slope)) }

// PointAt returns the optimal point at t.
func (p Piece) PointAt(t rational.Number) []rational.Number {
	return linear.Along(p.Basis.Point(), t, p.Drift)
}

func (b Basis) piece(d Direction, span lp.Interval) Piece {
	point := b.Point()
	piece := Piece{Interval: span, Status: lp.Optimal, Basis: b, Value: b.problem.Value(point), Drift: b.valueRates(d)[:len(point)]}
	if piece.Slope = rational.Dot(b.problem.Costs(), piece.Drift); d.OfCosts {
		piece.Slope = rational.Dot(d.Rates, point)
	}
	return piece
}

// Parametric follows the optimum as the data move along d. Its pieces cover
// every t, in increasing order.
func Parametric(ctx context.Context, p lp.Problem, d Direction) ([]Piece, error) {
	var start rational.Number
	s, b, err := Solve(ctx, p)
	if err != nil {
		return nil, err
	}
	if s.Status != lp.Optimal {
		// Moving right-hand sides decide feasibility, and moving costs that of the dual.
		system := p
		if d.OfCosts {
			system = p.Dual()
		}
		span, exists, err := FeasibleSpan(ctx, system, d.Rates)
		if err != nil || !exists || d.OfCosts && s.Status == lp.Infeasible {
			return []Piece{{Status: s.Status}}, err
		}
		start = span.RHS()
		if s, b, err = Solve(ctx, d.Apply(p, start)); err != nil || s.Status != lp.Optimal {
			return between(Piece{Interval: span, Status: s.Status}), err
		}
		b = b.movedTo(d, start.Neg())
	}
	return b.Parametric(ctx, d)
}

// Parametric is the function of that name for an optimum that is known already.
func (b Basis) Parametric(ctx context.Context, d Direction) ([]Piece, error) {
	first := b.piece(d, b.Range(d).Interval)
	below, errBelow := b.walk(ctx, d, -1)
	above, errAbove := b.walk(ctx, d, 1)
	slices.Reverse(below)
	pieces := slices.Concat(below, []Piece{first}, above)
	isStretch := func(p Piece) bool { return p.Status == lp.Optimal && p.Relation() != lp.Equal }
	if first.Relation() == lp.Equal && slices.ContainsFunc(pieces, isStretch) {
		pieces = slices.Concat(below, above)
	}
	return pieces, errors.Join(errBelow, errAbove)
}

// walk returns the pieces beyond one end of b's range, nearest first. At each
// end it pivots by Bland's rule, so it cannot circle at a degenerate one.
func (b Basis) walk(ctx context.Context, d Direction, side int) ([]Piece, error) {
	var pieces []Piece
	r := b.Range(d)
	for pivots := 0; r.End(side).Finite; pivots++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if pivots == mostPivots {
			return nil, ErrTooManyPieces
		}
		end := r.End(side)
		next, status := b.cross(d, r.Limiting(side)[0], end.Value, side)
		if status != lp.Optimal {
			return append(pieces, Piece{Interval: spanOf(end, lp.Bound{}, side), Status: status}), nil
		}
		b, r = next, next.Range(d)
		if span := spanOf(end, r.End(side), side); span.Relation() != lp.Equal {
			pieces = append(pieces, b.piece(d, span))
		}
	}
	return pieces, nil
}

// cross makes the pivot that mends the condition which fails just past t, or
// says what the problem becomes there.
func (b Basis) cross(d Direction, failing Condition, t rational.Number, side int) (Basis, lp.Status) {
	at, way := b.movedTo(d, t), side*failing.Rate.Sign()
	if d.OfCosts {
		i, ok := at.ratioTest(failing.Column, way*b.problem.Sense.Sign())
		if !ok {
			return b, lp.Unbounded
		}
		return b.pivot(i, failing.Column), lp.Optimal
	}
	i := slices.Index(b.basic, failing.Column)
	k, ok := at.dualRatioTest(i, way)
	if !ok {
		return b, lp.Infeasible
	}
	return b.pivot(i, k), lp.Optimal
}

func spanOf(near, far lp.Bound, side int) lp.Interval {
	if side < 0 {
		near, far = far, near
	}
	return lp.Interval{Lower: near, Upper: far}
}

// between puts an infeasible piece beyond each end of the middle one.
func between(middle Piece) []Piece {
	pieces := []Piece{middle}
	if middle.Lower.Finite {
		pieces = slices.Insert(pieces, 0, Piece{Interval: lp.Interval{Upper: middle.Lower}, Status: lp.Infeasible})
	}
	if middle.Upper.Finite {
		pieces = append(pieces, Piece{Interval: lp.Interval{Lower: middle.Upper}, Status: lp.Infeasible})
	}
	return pieces
}

// FeasibleSpan returns the t for which p is feasible once t·rates is added to
// its right-hand sides, by making t a variable and pushing it both ways.
func FeasibleSpan(ctx context.Context, p lp.Problem, rates []rational.Number) (span lp.Interval, exists bool, err error) {
	q := program.WithoutObjective(p)
	t := len(q.Variables)
	q.Variables = append(q.Variables, lp.Variable{Name: p.Namer().Fresh("t"), Cost: rational.Int(1)})
	for i, rate := range rates {
		if !rate.IsZero() {
			q.Rows[i].Terms = append(q.Rows[i].Terms, lp.Term{Variable: t, Coefficient: rate.Neg()})
		}
	}
	for sense, end := range map[lp.Sense]*lp.Bound{lp.Minimize: &span.Lower, lp.Maximize: &span.Upper} {
		q.Sense = sense
		s, err := verdict(ctx, q)
		if err != nil || s.Status == lp.Infeasible {
			return span, false, err
		}
		if s.Status == lp.Optimal {
			*end = lp.At(s.Point[t])
		}
	}
	return span, true, nil
}

// Side is what the optimal value does on one side of t = 0.
type Side struct {
	// Status is the verdict just past zero. Only Optimal has a slope.
	Status lp.Status
	// Slope is the change of the optimal value for each unit increase of t, and
	// Reach the t up to which it holds, whatever the basis does on the way.
	Slope rational.Number
	Reach lp.Bound
}

// SideOf reads the positive or the negative side from the pieces of a problem
// that is optimal at t = 0.
func SideOf(pieces []Piece, side int) Side {
	beyond := slices.DeleteFunc(slices.Clone(pieces), func(p Piece) bool {
		return p.End(side).Finite && p.End(side).Value.Sign() != side
	})
	if side < 0 {
		slices.Reverse(beyond)
	}
	s := Side{Status: beyond[0].Status, Slope: beyond[0].Slope}
	for _, piece := range beyond {
		if piece.Status != s.Status || !piece.Slope.Equal(s.Slope) {
			break
		}
		s.Reach = piece.End(side)
	}
	return s
}
