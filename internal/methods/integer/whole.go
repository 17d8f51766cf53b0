package integer

import (
	"math/big"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// commonUnit returns the largest number of which all the given ones are whole
// multiples, or 0 if they are all 0.
func commonUnit(numbers ...rational.Number) rational.Number {
	top, bottom := new(big.Int), big.NewInt(1)
	for _, x := range numbers {
		top.GCD(nil, nil, top, x.Num())
		den := x.Den()
		bottom.Mul(bottom, den.Quo(den, new(big.Int).GCD(nil, nil, bottom, den)))
	}
	return rational.Ratio(top, bottom)
}

func coefficients(row lp.Row) []rational.Number {
	numbers := make([]rational.Number, len(row.Terms))
	for k, term := range row.Terms {
		numbers[k] = term.Coefficient
	}
	return numbers
}

// onIntegers reports whether the row has only integer variables.
func onIntegers(p lp.Problem, row lp.Row) bool {
	return !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return !p.Variables[t.Variable].Integer })
}

// objectiveUnit returns the step in which the objective moves between integer
// points, or 0 if it can move by any amount.
func objectiveUnit(p lp.Problem) rational.Number {
	if !onIntegers(p, lp.Row{Terms: lp.TermsOf(p.Costs())}) {
		return rational.Number{}
	}
	return commonUnit(p.Costs()...)
}

// hasWholeObjective reports whether the objective is a whole number at every integer point.
func hasWholeObjective(p lp.Problem) bool {
	unit := objectiveUnit(p)
	return !unit.IsZero() && unit.IsInt() && p.Constant.IsInt()
}

// attainable rounds a relaxation's value to the nearest that the objective can
// take in steps of unit, on the worse side.
func attainable(p lp.Problem, value, unit rational.Number) rational.Number {
	if unit.IsZero() {
		return value
	}
	unit = unit.Mul(rational.Int(int64(p.Sense.Sign())))
	return value.Sub(p.Constant).Div(unit).Floor().Mul(unit).Add(p.Constant)
}

// roundedIn shrinks an interval to the multiples of unit within it.
func roundedIn(v lp.Interval, unit rational.Number) lp.Interval {
	v.Lower.Value = v.Lower.Value.Div(unit).Ceil().Mul(unit)
	v.Upper.Value = v.Upper.Value.Div(unit).Floor().Mul(unit)
	return v
}

// withWholeBounds returns a copy of p with the integer variables' bounds rounded inwards.
func withWholeBounds(p lp.Problem) lp.Problem {
	p = p.Clone()
	for j, v := range p.Variables {
		if v.Integer {
			p.Variables[j].Bounds = roundedIn(v.Bounds, rational.Int(1))
		}
	}
	return p
}

// scaledRow returns the row multiplied by a positive factor.
func scaledRow(row lp.Row, factor rational.Number) lp.Row {
	row.Terms = slices.Clone(row.Terms)
	for k := range row.Terms {
		row.Terms[k].Coefficient = row.Terms[k].Coefficient.Mul(factor)
	}
	row.Bounds.Lower.Value, row.Bounds.Upper.Value = row.Bounds.Lower.Value.Mul(factor), row.Bounds.Upper.Value.Mul(factor)
	return row
}

// rowUnit returns the largest number of which the row's coefficients and ends are multiples.
func rowUnit(row lp.Row) rational.Number {
	return commonUnit(append(coefficients(row), row.Bounds.Lower.Value, row.Bounds.Upper.Value)...)
}

// inLowestTerms scales a row to whole numbers with no common factor.
func inLowestTerms(row lp.Row) lp.Row {
	if unit := rowUnit(row); !unit.IsZero() {
		return scaledRow(row, unit.Inv())
	}
	return row
}

// wholeRay stretches a ray until it moves each integer variable by a whole number.
func wholeRay(p lp.Problem, ray []rational.Number) []rational.Number {
	steps := []rational.Number{rational.Int(1)}
	for j, v := range p.Variables {
		if v.Integer {
			steps = append(steps, ray[j])
		}
	}
	unit, stretched := commonUnit(steps...), make([]rational.Number, len(ray))
	for j := range ray {
		stretched[j] = ray[j].Div(unit)
	}
	return stretched
}
