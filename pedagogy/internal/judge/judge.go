// Package judge answers one question for practice and for grading alike: is
// this move right, and if not, which mistake is it?
//
// A Judge is made for one problem and one method. A Position is where a student
// stands: their own last tableau, slips included. The work goes:
//
//	j, err := judge.New(problem, options)
//	p := j.First()                  // or j.Setup(written).Next
//	switch task := j.Task(p); task.Kind {
//	case judge.PrimalPivot:         // j.Entering, j.Leaving, j.Eliminate
//	case judge.DualPivot:           // j.DualLeaving, j.Choice, j.Eliminate
//	case judge.DriveOut:            // j.Choice, j.Eliminate
//	case judge.NewPhase:            // j.ChangePhase
//	case judge.Conclude:            // j.Verdict
//	}
//
// Each of those returns no mistakes for any right move, ties included, and may
// be asked out of turn: Verdict on an unfinished tableau is StoppedEarly.
// Step judges a whole pivot at once, as it stands in a submission.
// Position.Pivot and Judge.Advance do the arithmetic for the student.
//
// A mistake is recognised by reproducing it: the judge works out what the
// student would have written had they made it, and compares.
//
// Tableaux come and go in the canonical layout: the constraint rows, then the
// row of z − cx = constant, each with its right-hand side last. Options.Signs
// lets the sentences quote numbers as another layout shows them.
package judge

import (
	"errors"
	"fmt"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Method is a tableau method that can be judged.
type Method string

// The methods. The empty one is Primal.
const (
	Primal   Method = "primal"
	TwoPhase Method = "two-phase"
	BigM     Method = "big-m"
	Dual     Method = "dual"
)

// AnyRule takes every valid pivot.
const AnyRule simplex.Rule = "any"

// Options say what counts as right.
type Options struct {
	Method Method
	Rule   simplex.Rule
	Names  simplex.Names
	// Tolerance is how far a number written as a decimal may be from the exact one.
	Tolerance rational.Number
	// Scaled accepts any positive multiple of a row.
	Scaled bool
	// MayTurn accepts a minimisation of z written as a maximisation of −z. A first
	// phase may always be written so.
	MayTurn bool
	// Signs, if not nil, says how the student's layout shows a tableau of that sense.
	Signs func(lp.Sense) Signs
}

// Signs says which parts of a tableau a layout shows negated.
type Signs struct{ Body, Prices, Value bool }

// Judge judges work on one problem. It never changes, so it may be shared.
type Judge struct {
	Options
	opening opening
	first   Position
}

// ErrNoStart is New's error for the primal method on a problem whose slack
// variables are not a feasible basis.
var ErrNoStart = errors.New("the primal method cannot start, because the slack variables are not a feasible basis: use two-phase, big-m or dual")

// New returns the judge of a problem in any form. Integrality is ignored.
func New(p lp.Problem, o Options) (*Judge, error) {
	switch o.Method {
	case "":
		o.Method = Primal
	case Primal, TwoPhase, BigM, Dual:
	default:
		return nil, fmt.Errorf("the method %q is not one of primal, two-phase, big-m and dual", o.Method)
	}
	j := &Judge{Options: o}
	j.opening = j.open(p)
	j.first = j.opening.Position
	if o.Method == Primal && len(j.first.Tableau.ArtificialRows()) > 0 {
		return nil, ErrNoStart
	}
	return j, nil
}

// First returns the right first tableau, with its objective row priced out.
func (j *Judge) First() Position { return j.first }

// Standard returns the problem and the form of it that the tableaux hold.
func (j *Judge) Standard() lp.Standard { return *j.first.standard }

// Methods lists the methods that can be judged.
func Methods() []string {
	return []string{string(Primal), string(TwoPhase), string(BigM), string(Dual)}
}

// Rules lists the rules that name one pivot. AnyRule is not among them.
func Rules() []simplex.Rule {
	return []simplex.Rule{simplex.Dantzig, simplex.Bland, simplex.SteepestEdge, simplex.LargestGain, simplex.Lexicographic, simplex.Partial}
}
