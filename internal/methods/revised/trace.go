// Package revised runs the revised simplex method in exact arithmetic. It never
// forms a tableau: each iteration solves two systems in the basis matrix B, and
// takes everything else from the problem's own columns.
package revised

import (
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// System is Ax = b with x ≥ 0 and b ≥ 0: the problem with its slack, surplus
// and artificial variables, in that order after its own.
type System struct {
	Columns []simplex.Column
	A       [][]rational.Number // by column
	B       []rational.Number
}

// Matrix returns the basis matrix, by row.
func (s System) Matrix(basis []int) [][]rational.Number {
	columns := make([][]rational.Number, len(basis))
	for i, j := range basis {
		columns[i] = s.A[j]
	}
	return transposed(columns)
}

// Trace is the record of one run.
type Trace struct {
	// Setup says how the rows were made into the System.
	Setup  simplex.Setup
	System System
	// Iterations follow each other, and the last ends the run.
	Iterations []Iteration
	Solution   lp.Solution
}

// State is a basis with the objective that it is judged by.
type State struct {
	// Phase is 1 while the sum of the artificial variables is minimised, and then 2.
	Phase int
	Sense lp.Sense
	// Costs has an entry for each column in play: in phase 2, no artificial one.
	Costs   []rational.Number
	Basis   []int // by position
	Factors Factors
	Values  []rational.Number // B⁻¹b
	// Point holds the problem's variables, and Objective is this phase's.
	Point     []rational.Number
	Objective rational.Number
}

// BasicCosts returns the costs of the basic columns, by position.
func (s State) BasicCosts() []rational.Number {
	costs := make([]rational.Number, len(s.Basis))
	for i, j := range s.Basis {
		if j < len(s.Costs) {
			costs[i] = s.Costs[j]
		}
	}
	return costs
}

// Outcome is how an iteration ends.
type Outcome int

// The outcomes.
const (
	Pivots     Outcome = iota
	Optimal            // no column improves in phase 2
	Unbounded          // nothing stops the entering column
	Feasible           // phase 1 ends with every artificial variable at zero
	Infeasible         // phase 1 ends above zero
	DrivesOut          // a real column replaces an artificial variable that is basic at zero
	Redundant          // no real column can, so it stays, and never moves from zero
)

// Iteration is one look at a basis, and what comes of it.
type Iteration struct {
	Before, After State
	Outcome       Outcome
	Rule          simplex.Rule
	// Cycled says that this basis was met before, so Bland's rule takes over here.
	Cycled bool

	// Prices is y. For DrivesOut and Redundant it is the Leaving row of B⁻¹ instead.
	Prices Solved
	// Priced lists the nonbasic columns that were looked at, in order.
	Priced []Priced
	// Entering is a column, and Direction is B⁻¹ times it.
	Entering  int
	Direction Solved
	// Blocking holds the positions that tie in the ratio test, and Leaving the one taken.
	Blocking []int
	Leaving  int
	Step     rational.Number
}

// Priced is a nonbasic column with its reduced cost.
type Priced struct {
	Column    int
	Reduced   rational.Number
	Improving bool
	// Score ranks the improving columns: the gain per unit, the squared gain
	// per unit of distance, or the gain over the whole step, as the rule has it.
	// One that is not finite is beyond all others.
	Score lp.Bound
}
