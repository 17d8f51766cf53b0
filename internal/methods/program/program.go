// Package program has the small questions about a linear program, and changes
// to it, that several methods share.
package program

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Turn returns the factor that makes an objective one to minimise, and back.
func Turn(sense lp.Sense) rational.Number { return rational.Int(int64(-sense.Sign())) }

// HasCrossedBounds reports whether some row or variable has a lower end above its upper.
func HasCrossedBounds(p lp.Problem) bool {
	return slices.ContainsFunc(p.Variables, func(v lp.Variable) bool { return v.Bounds.IsEmpty() }) ||
		slices.ContainsFunc(p.Rows, func(r lp.Row) bool { return r.Bounds.IsEmpty() })
}

// WithoutObjective returns the problem of finding any point of p.
func WithoutObjective(p lp.Problem) lp.Problem {
	p = p.Clone()
	p.Constant = rational.Number{}
	for j := range p.Variables {
		p.Variables[j].Cost = rational.Number{}
	}
	return p
}
