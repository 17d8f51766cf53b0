package transport

import (
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// clashProof adds up one side's rows, and takes away the other's.
func (t Table) clashProof() lp.Solution {
	weights := make([]rational.Number, len(t.Problem.Rows))
	long, short := t.longAndShort()
	for _, l := range long {
		weights[l.row] = l.scale.Inv()
	}
	for _, l := range short {
		weights[l.row] = l.scale.Inv().Neg()
	}
	return lp.Solution{Status: lp.Infeasible, Farkas: weights}
}

// proof reads the verdict from a plan that no cell improves. If it still uses a
// forbidden route, the multiples of M in u and v show that every plan does.
func (p Plan) proof() lp.Solution {
	w, t := p.Potentials(), p.Table
	if _, forbidden := p.Total(); !forbidden.IsZero() {
		return lp.Solution{Status: lp.Infeasible, Farkas: w.weights(lp.Minimize, func(price Price) rational.Number {
			return rational.Int(int64(-t.Problem.Sense.Sign() * price.M))
		})}
	}
	var largeEnough rational.Number
	for _, c := range t.Cells() {
		if reduced := w.Reduced(c); reduced.M != 0 && t.Routes[c.Row][c.Column].Allowed {
			largeEnough = rational.Max(largeEnough, reduced.Plain.Div(rational.Int(int64(-reduced.M))))
		}
	}
	return lp.Solution{Status: lp.Optimal, Point: p.Point(), Duals: w.weights(t.Problem.Sense, func(price Price) rational.Number {
		return price.Plain.Add(largeEnough.Mul(rational.Int(int64(price.M))))
	})}
}

// weights turns u and v into a weight for each of the problem's rows. Adding a
// number to every u and taking it from every v changes no reduced cost, and the
// right number gives each inequality's weight its proper sign.
func (w Potentials) weights(sense lp.Sense, number func(Price) rational.Number) []rational.Number {
	sides := [2][]Line{w.table.Sources, w.table.Destinations}
	var values [2][]rational.Number
	for side, prices := range [2][]Price{w.U, w.V} {
		for _, price := range prices {
			values[side] = append(values[side], number(price))
		}
	}
	shifts := shiftsOf(sides, values, sense)
	weights := make([]rational.Number, len(w.table.Problem.Rows))
	for side, lines := range sides {
		for k, l := range lines {
			// A sign that is still wrong belongs to a line that moves nothing, where 0 serves.
			if value := values[side][k].Add(shifts[side]); !l.Dummy && value.Sign()*l.properSign(sense) >= 0 {
				weights[l.row] = value.Div(l.scale)
			}
		}
	}
	return weights
}

// properSign is the sign that a line's dual value may have, or 0 for either.
func (l Line) properSign(sense lp.Sense) int {
	switch l.Relation {
	case lp.LessEqual:
		return sense.Sign()
	case lp.GreaterEqual:
		return -sense.Sign()
	}
	return 0
}

// shiftsOf returns what to add to each side's values. A dummy stands for the
// other side's slack, so its own value must become 0.
func shiftsOf(sides [2][]Line, values [2][]rational.Number, sense lp.Sense) [2]rational.Number {
	lastRow, lastColumn := len(sides[0])-1, len(sides[1])-1
	u, v := values[0][lastRow], values[1][lastColumn]
	switch dummyRow, dummyColumn := sides[0][lastRow].Dummy, sides[1][lastColumn].Dummy; {
	case dummyRow && dummyColumn:
		return [2]rational.Number{v, u}
	case dummyRow:
		return [2]rational.Number{u.Neg(), u}
	case dummyColumn:
		return [2]rational.Number{v, v.Neg()}
	}
	var shifts [2]rational.Number
	for side, lines := range sides {
		for k, l := range lines {
			if value := values[side][k]; value.Add(shifts[side]).Sign()*l.properSign(sense) < 0 {
				shifts[side], shifts[1-side] = value.Neg(), value
			}
		}
	}
	return shifts
}
