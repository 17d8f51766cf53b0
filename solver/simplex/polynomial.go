package simplex

import (
	"cmp"

	"pivotlab/solver/rational"
)

// Symbol is a letter that a method carries through its tableaux.
type Symbol string

// The symbols. Most tableaux have none.
const (
	NoSymbol Symbol = ""
	BigM     Symbol = "M" // the penalty, larger than any number
	Mu       Symbol = "μ" // the self-dual method's parameter
)

// Polynomial is p[0] + p[1]·s + p[2]·s² in a tableau's symbol s. Without a
// symbol it is the plain number p[0].
type Polynomial [3]rational.Number

// Plain returns the value with the symbol at zero.
func (p Polynomial) Plain() rational.Number { return p[0] }

// IsPlain reports whether the symbol is absent.
func (p Polynomial) IsPlain() bool { return p[1].IsZero() && p[2].IsZero() }

// at returns the value with the symbol at s.
func (p Polynomial) at(s rational.Number) rational.Number {
	return p[0].Add(s.Mul(p[1].Add(s.Mul(p[2]))))
}

// Add returns p + q.
func (p Polynomial) Add(q Polynomial) Polynomial {
	return Polynomial{p[0].Add(q[0]), p[1].Add(q[1]), p[2].Add(q[2])}
}

// Scale returns factor·p.
func (p Polynomial) Scale(factor rational.Number) Polynomial {
	return Polynomial{p[0].Mul(factor), p[1].Mul(factor), p[2].Mul(factor)}
}

// Neg returns −p.
func (p Polynomial) Neg() Polynomial { return Polynomial{p[0].Neg(), p[1].Neg(), p[2].Neg()} }

// Mul returns p·q. Neither may have a squared term.
func (p Polynomial) Mul(q Polynomial) Polynomial {
	return Polynomial{p[0].Mul(q[0]), p[0].Mul(q[1]).Add(p[1].Mul(q[0])), p[1].Mul(q[1])}
}

// Cmp compares p with q for every large enough value of the symbol.
func (p Polynomial) Cmp(q Polynomial) int {
	for power := len(p) - 1; power >= 0; power-- {
		if order := p[power].Cmp(q[power]); order != 0 {
			return order
		}
	}
	return 0
}

// Sign is the sign of p for every large enough value of the symbol.
func (p Polynomial) Sign() int { return cmp.Or(p[2].Sign(), p[1].Sign(), p[0].Sign()) }
