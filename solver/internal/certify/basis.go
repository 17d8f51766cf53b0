package certify

import (
	"context"
	"math/big"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/internal/lifting"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// basis is a factorised basis of a problem whose rows are multiplied up to whole
// numbers. Variable j < n is a column, and variable n+i is the sum of such a row.
// A row whose sum is basic limits nothing, so the system to solve is the tight
// rows by the basic columns.
type basis struct {
	n             int
	rows, columns [][]lp.Term
	rowScales     []rational.Number
	bounds        []lp.Interval
	costs         []rational.Number // to be minimised
	positions     []sparse.Position

	tight, basic []int
	system       *lifting.System
}

// newBasis starts from any positions at all, or from the row sums if start is nil.
func newBasis(ctx context.Context, p lp.Problem, start *sparse.Basis) (*basis, error) {
	n, m := len(p.Variables), len(p.Rows)
	b := &basis{
		n: n, rows: make([][]lp.Term, m), rowScales: make([]rational.Number, m),
		bounds: make([]lp.Interval, n+m), costs: make([]rational.Number, n+m),
	}
	for j, v := range p.Variables {
		b.bounds[j], b.costs[j] = v.Bounds, v.Cost.Mul(program.Turn(p.Sense))
	}
	for i, row := range p.Rows {
		scale := rational.Int(1)
		for _, term := range row.Terms {
			scale = linear.Clearing(scale, term.Coefficient)
		}
		if b.rows[i] = row.Terms; !scale.IsOne() {
			b.rows[i] = make([]lp.Term, len(row.Terms))
			for k, term := range row.Terms {
				b.rows[i][k] = lp.Term{Variable: term.Variable, Coefficient: term.Coefficient.Mul(scale)}
			}
		}
		b.rowScales[i], b.bounds[n+i] = scale, stretched(row.Bounds, scale)
	}
	b.columns = lifting.Transpose(b.rows, n)
	if b.positions = make([]sparse.Position, n+m); start != nil {
		b.positions = slices.Concat(start.Columns, start.Rows)
	} else {
		for j := range n {
			b.positions[j] = sparse.AtLower
		}
	}
	return b, b.factor(ctx)
}

// stretched returns v times a positive factor.
func stretched(v lp.Interval, factor rational.Number) lp.Interval {
	v.Lower.Value, v.Upper.Value = v.Lower.Value.Mul(factor), v.Upper.Value.Mul(factor)
	return v
}

// factor factorises the basis, after making the positions into one if they are not.
func (b *basis) factor(ctx context.Context) (err error) {
	place := make([]int, b.n)
	b.tight, b.basic = nil, nil
	for k := range b.positions {
		switch b.settle(k); {
		case k < b.n && b.isBasic(k):
			place[k], b.basic = len(b.basic), append(b.basic, k)
		case k >= b.n && !b.isBasic(k):
			b.tight = append(b.tight, k-b.n)
		}
	}
	square := make([][]lp.Term, len(b.tight))
	for r, i := range b.tight {
		for _, term := range b.rows[i] {
			if b.isBasic(term.Variable) {
				square[r] = append(square[r], lp.Term{Variable: place[term.Variable], Coefficient: term.Coefficient})
			}
		}
	}
	if b.system, err = lifting.Factor(ctx, square, len(b.basic)); err != nil {
		return err
	}
	rows, columns := b.system.Independent()
	if !slices.Contains(rows, false) && !slices.Contains(columns, false) {
		return nil
	}
	for r, i := range b.tight {
		if !rows[r] {
			b.positions[b.n+i] = sparse.Basic
		}
	}
	for c, j := range b.basic {
		if !columns[c] {
			b.positions[j] = sparse.AtLower
		}
	}
	return b.factor(ctx)
}

func (b *basis) isBasic(k int) bool { return b.positions[k] == sparse.Basic }

// settle puts a nonbasic variable at a bound that it has.
func (b *basis) settle(k int) {
	switch bounds := b.bounds[k]; {
	case b.isBasic(k):
	case bounds.Upper.Finite && (b.positions[k] == sparse.AtUpper || !bounds.Lower.Finite):
		b.positions[k] = sparse.AtUpper
	case bounds.Lower.Finite:
		b.positions[k] = sparse.AtLower
	default:
		b.positions[k] = sparse.AtZero
	}
}

func (b *basis) export() *sparse.Basis {
	positions := slices.Clone(b.positions)
	return &sparse.Basis{Columns: positions[:b.n:b.n], Rows: positions[b.n:]}
}

// point returns the value of every variable at the basic solution.
func (b *basis) point(ctx context.Context) (lifting.Vector, error) {
	values := make([]rational.Number, len(b.positions))
	for k, position := range b.positions {
		switch position {
		case sparse.AtLower:
			values[k] = b.bounds[k].Lower.Value
		case sparse.AtUpper:
			values[k] = b.bounds[k].Upper.Value
		}
	}
	return b.extend(ctx, values)
}

// extend finds the basic variables from the nonbasic ones. Values of basic ones must be 0.
func (b *basis) extend(ctx context.Context, values []rational.Number) (lifting.Vector, error) {
	x, rhs := overOneDenominator(values), make([]big.Int, len(b.tight))
	var adder lifting.Adder
	for r, i := range b.tight {
		rhs[r].Sub(&x.Num[b.n+i], adder.Dot(&rhs[r], b.rows[i], x.Num))
	}
	found, err := b.system.Solve(ctx, rhs)
	if err != nil {
		return x, err
	}
	expand(x, found.Den)
	for c, j := range b.basic {
		x.Num[j].Set(&found.Num[c])
	}
	for i, terms := range b.rows {
		if b.isBasic(b.n + i) {
			adder.Dot(&x.Num[b.n+i], terms, x.Num)
		}
	}
	return x, nil
}

// price returns the reduced cost of every variable. That of a row's sum is the
// row's dual plus the sum's own cost.
func (b *basis) price(ctx context.Context, costs []rational.Number) (lifting.Vector, error) {
	d, duals, rhs := overOneDenominator(costs), make([]big.Int, len(b.rows)), make([]big.Int, len(b.basic))
	for i := range duals {
		if b.isBasic(b.n + i) {
			duals[i].Neg(&d.Num[b.n+i])
		}
	}
	var adder lifting.Adder
	for c, j := range b.basic {
		rhs[c].Sub(&d.Num[j], adder.Dot(&rhs[c], b.columns[j], duals))
	}
	found, err := b.system.SolveTransposed(ctx, rhs)
	if err != nil {
		return d, err
	}
	expand(d, found.Den)
	for i := range duals {
		duals[i].Mul(&duals[i], found.Den)
	}
	for r, i := range b.tight {
		duals[i].Set(&found.Num[r])
	}
	var covered big.Int
	for k := range d.Num {
		switch {
		case b.isBasic(k):
			d.Num[k].SetInt64(0)
		case k < b.n:
			d.Num[k].Sub(&d.Num[k], adder.Dot(&covered, b.columns[k], duals))
		default:
			d.Num[k].Add(&d.Num[k], &duals[k-b.n])
		}
	}
	return d, nil
}

// unit returns values or costs that are 0 for every variable but k.
func (b *basis) unit(k, value int) []rational.Number {
	values := make([]rational.Number, len(b.positions))
	values[k] = rational.Int(int64(value))
	return values
}

// scale returns what variable k was multiplied by.
func (b *basis) scale(k int) rational.Number {
	if k < b.n {
		return rational.Int(1)
	}
	return b.rowScales[k-b.n]
}
