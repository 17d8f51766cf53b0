package solver

import (
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Result is a verdict with its proof, or the status lp.Limit. That comes with no
// values, unless branch and bound has found an integer point on the way.
type Result struct {
	lp.Solution
	// Exact is false when the numbers are floats, each held as the fraction that
	// it equals. Show those through Float.
	Exact bool
	// Proved is true when lp.Check has accepted the solution or, in branch and
	// bound, that of every relaxation.
	Proved bool
	// Engine is the one that found the answer.
	Engine Engine

	// Objective and Activities (the rows' sums) are taken at Point, if there is one.
	Objective  rational.Number
	Activities []rational.Number
	// ReducedCosts, at an optimum, is each cost minus the duals times its column.
	ReducedCosts []rational.Number
	// CostRanges and RHSRanges, at an optimum and if asked for, say how far each
	// cost or right-hand side can move alone while the basis stays optimal. The
	// right-hand side of a row with two ends is the end that binds, or else the upper.
	CostRanges, RHSRanges []lp.Interval

	// Integer says that integer variables were kept whole. Then there are no
	// duals, reduced costs or ranges, and Farkas is set only if the relaxation is
	// infeasible too.
	Integer bool
	// Bound, if Integer and finite, is an objective value that no integer point beats.
	Bound lp.Bound

	Statistics Statistics
}

// Statistics describe the work of a solve.
type Statistics struct {
	Iterations int
	// Nodes counts the relaxations of branch and bound.
	Nodes int
	// Residual is the largest relative error with which a floating-point answer
	// satisfies its proof on the original problem.
	Residual float64
	// Escalated says that floats could not settle the verdict, so exact arithmetic did.
	Escalated bool
	// Presolve is nil if no floating-point engine ran, and Factor unless the
	// interior engine did and Options.DescribeFactor was set.
	Presolve *Presolved
	Factor   *Factor
}

// Presolved is the size of the problem that presolve left, and how it got there.
type Presolved struct {
	Rows, Variables, Nonzeros int
	// Reductions counts each kind that was made, by its name in package presolve.
	Reductions map[string]int
}

// Factor describes the Cholesky factorisation L·Lᵀ that each interior iteration repeats.
type Factor struct {
	Size         int // the rows, and one more for each dense column
	DenseColumns int // kept out of the product A·Θ·Aᵀ, as a border to it
	// NormalNonzeros and FactorNonzeros count the lower triangles, diagonal
	// included, of the normal matrix and of L. Their difference is the fill.
	NormalNonzeros, FactorNonzeros int
	// NormalDensity and FactorDensity picture the same two triangles, both in the
	// order of elimination. Cell [i][j] is the share of its places that hold a nonzero.
	NormalDensity, FactorDensity [][]float64
}
