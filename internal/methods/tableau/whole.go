package tableau

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"pivotlab/solver/rational"
)

// whole is an integer of any size. It is small until it outgrows 63 bits, and
// owns its wide form, which later results overwrite.
type whole struct {
	small int64
	wide  *big.Int
}

// wholeOf converts a number that is known to be whole.
func wholeOf(x rational.Number) whole {
	if num, _, ok := x.Words(); ok {
		return whole{small: num}
	}
	return whole{wide: x.Num()}
}

func (x whole) sign() int {
	if x.wide != nil {
		return x.wide.Sign()
	}
	return cmp.Compare(x.small, 0)
}

func (x *whole) negate() {
	x.small = -x.small
	if x.wide != nil {
		x.wide.Neg(x.wide)
	}
}

// view returns x as a big.Int, using spare if x is small.
func (x whole) view(spare *big.Int) *big.Int {
	if x.wide != nil {
		return x.wide
	}
	return spare.SetInt64(x.small)
}

// over returns the fraction x/d.
func (x whole) over(d whole) rational.Number {
	if x.wide == nil && d.wide == nil {
		return rational.New(x.small, d.small)
	}
	return rational.Ratio(x.view(new(big.Int)), d.view(new(big.Int)))
}

// number returns x as a fraction.
func (x whole) number() rational.Number { return x.over(whole{small: 1}) }

// workspace holds the temporaries of eliminate.
type workspace struct{ left, right, first, second big.Int }

// eliminate sets x to (x·p − b·c)/d, where d is positive and divides exactly.
func (w *workspace) eliminate(x *whole, p, b, c, d whole) {
	if x.wide == nil && p.wide == nil && b.wide == nil && c.wide == nil && d.wide == nil {
		if q, ok := eliminateWords(x.small, p.small, b.small, c.small, d.small); ok {
			x.small = q
			return
		}
	}
	w.left.Mul(x.view(&w.first), p.view(&w.second))
	w.right.Mul(b.view(&w.first), c.view(&w.second))
	w.left.Sub(&w.left, &w.right)
	if x.wide == nil {
		x.wide = new(big.Int)
	}
	x.wide.QuoRem(&w.left, d.view(&w.first), &w.right)
	if x.wide.BitLen() < 64 {
		*x = whole{small: x.wide.Int64()}
	}
}

// eliminateWords computes (x·p − b·c)/d through 128 bits, or reports an overflow.
func eliminateWords(x, p, b, c, d int64) (int64, bool) {
	leftHigh, leftLow := product(x, p)
	rightHigh, rightLow := product(b, c)
	low, borrow := bits.Sub64(leftLow, rightLow, 0)
	high, _ := bits.Sub64(leftHigh, rightHigh, borrow)
	sign := int64(1)
	if int64(high) < 0 {
		low, borrow = bits.Sub64(0, low, 0)
		high, sign = -high-borrow, -1
	}
	if high >= uint64(d) {
		return 0, false
	}
	q, _ := bits.Div64(high, low, uint64(d))
	return sign * int64(q), q <= math.MaxInt64
}

// product returns a·b in 128-bit two's complement.
func product(a, b int64) (high, low uint64) {
	high, low = bits.Mul64(uint64(a), uint64(b))
	return high - uint64(a>>63&b) - uint64(b>>63&a), low
}

// larger reports whether |x| > |y|.
func (w *workspace) larger(x, y whole) bool {
	if x.wide == nil && y.wide == nil {
		return max(x.small, -x.small) > max(y.small, -y.small)
	}
	return x.view(&w.first).CmpAbs(y.view(&w.second)) > 0
}
