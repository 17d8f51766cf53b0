package interior

import (
	"math"
	"math/big"

	"pivotlab/solver/rational"
)

// landing is advance, with every fraction that is longer than so many digits
// rounded to that many significant ones. The limit is at most 18.
func landing(at, d Pair[number], primal, dual number, digits int) (to Pair[number], rounded bool) {
	limit := int64(math.Pow10(digits))
	along := func(from []number, t number, d []number) []number {
		top, bottom := t.Num(), t.Den()
		return paired(from, d, func(x, d number) number {
			// Cancelling is what takes the time, so x + t·d is cancelled only once.
			num, den := d.Num(), d.Den()
			num.Mul(num.Mul(num, top), x.Den())
			den.Mul(den, bottom)
			exact := rational.Ratio(num.Add(num, new(big.Int).Mul(x.Num(), den)), new(big.Int).Mul(den, x.Den()))
			if n, d, fits := exact.Words(); fits && max(n, -n, d) < limit {
				return exact
			}
			near := significant(exact, digits)
			rounded = rounded || !near.Equal(exact)
			return near
		})
	}
	to = Pair[number]{along(at.X, primal, d.X), along(at.Y, dual, d.Y), along(at.S, dual, d.S)}
	return to, rounded
}

// significant is x.Round(digits) by one long division, for an x within the range of floats.
func significant(x number, digits int) number {
	size := math.Abs(x.Float())
	if size < 1e-300 || size > 1e300 {
		return x.Round(digits)
	}
	places := digits - 1 - int(math.Floor(math.Log10(size)))
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(places, -places))), nil)
	num, den := x.Num(), x.Den()
	if places >= 0 {
		num.Mul(num, unit)
	} else {
		den.Mul(den, unit)
	}
	num.Add(num.Lsh(num, 1), new(big.Int).Mul(den, big.NewInt(int64(x.Sign()))))
	num.Quo(num, den.Lsh(den, 1))
	if places >= 0 {
		return rational.Ratio(num, unit)
	}
	return rational.Ratio(num.Mul(num, unit), big.NewInt(1))
}
