// Package integer solves problems in which some variables must be whole
// numbers, in exact arithmetic. Solve only finds the answer. BranchAndBound and
// Gomory record every tableau on the way to it.
package integer

import (
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Fractional returns the integer variables that are not whole at x. Each of
// them is a legal variable to branch on.
func Fractional(p lp.Problem, x []rational.Number) []int {
	var found []int
	for j, v := range p.Variables {
		if v.Integer && !x[j].IsInt() {
			found = append(found, j)
		}
	}
	return found
}

// MostFractional returns the integer variables that tie for being furthest from
// a whole number at x. It returns none if all are whole.
func MostFractional(p lp.Problem, x []rational.Number) []int {
	return greatest(Fractional(p, x), func(j int) rational.Number {
		return rational.Min(FractionalPart(x[j]), FractionalPart(x[j].Neg()))
	})
}

// FractionalPart returns x − ⌊x⌋, which is never negative.
func FractionalPart(x rational.Number) rational.Number { return x.Sub(x.Floor()) }

func greatest(candidates []int, score func(int) rational.Number) []int {
	if len(candidates) == 0 {
		return nil
	}
	best := score(slices.MaxFunc(candidates, func(a, b int) int { return score(a).Cmp(score(b)) }))
	return slices.DeleteFunc(candidates, func(k int) bool { return score(k).Less(best) })
}

// Branch is the condition Variable ≥ Limit if Up, and Variable ≤ Limit otherwise.
type Branch struct {
	Variable int
	Up       bool
	Limit    rational.Number
}

// Branches returns the two conditions that shut out a fractional value of a
// variable, and no whole one.
func Branches(variable int, value rational.Number) (down, up Branch) {
	return Branch{variable, false, value.Floor()}, Branch{variable, true, value.Ceil()}
}

// Row states the branch as a row.
func (b Branch) Row(name string) lp.Row {
	row := lp.Row{Name: name, Terms: []lp.Term{{Variable: b.Variable, Coefficient: rational.Int(1)}}, Bounds: lp.AtMost(b.Limit)}
	if b.Up {
		row.Bounds = lp.AtLeast(b.Limit)
	}
	return row
}

// CheckPoint returns nil if x satisfies p, integrality included, and otherwise
// says what it breaks.
func CheckPoint(p lp.Problem, x []rational.Number) error {
	if err := lp.CheckPoint(p, x); err != nil {
		return err
	}
	if fractional := Fractional(p, x); len(fractional) > 0 {
		return fmt.Errorf("%s = %v is not a whole number", p.Variables[fractional[0]].Name, x[fractional[0]])
	}
	return nil
}

// better reports whether the objective value a is strictly better than b.
func better(p lp.Problem, a, b rational.Number) bool { return a.Cmp(b) == p.Sense.Sign() }
