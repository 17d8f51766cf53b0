package solver

import (
	"fmt"
	"time"

	"pivotlab/internal/methods/integer"
)

// Arithmetic says what kind of number a solve works in.
type Arithmetic string

// The arithmetics. The empty string means AutoArithmetic.
const (
	AutoArithmetic Arithmetic = "auto" // exact for small problems, float for large ones
	Exact          Arithmetic = "exact"
	Float          Arithmetic = "float"
)

// Engine names a family of algorithms.
type Engine string

// The engines. The empty string means AutoEngine.
const (
	AutoEngine Engine = "auto"
	Simplex    Engine = "simplex"
	Interior   Engine = "interior"
)

// Options steer a solve. The zero value suits most callers.
type Options struct {
	Arithmetic Arithmetic
	Engine     Engine
	// Certify turns a floating-point answer into an exact, proved one.
	Certify bool
	// Ranges asks for the cost and right-hand side ranges of an optimum.
	Ranges bool
	// Integers keeps integer variables whole, by branch and bound. Without it the
	// relaxation is solved.
	Integers bool
	// NodeLimit is the most relaxations that branch and bound may solve. Zero
	// means DefaultNodeLimit.
	NodeLimit int
	// DescribeFactor asks the interior engine to fill in Statistics.Factor.
	DescribeFactor bool
	// Progress, if not nil, receives reports from long solves, one call at a
	// time. It should return quickly.
	Progress func(Progress)
}

// DefaultNodeLimit is the node limit unless Options gives another.
const DefaultNodeLimit = integer.DefaultNodeLimit

// Validate returns an error that names the first option with a value that it cannot have.
func (o Options) Validate() error {
	if o.NodeLimit < 0 {
		return fmt.Errorf("the node limit %d is negative", o.NodeLimit)
	}
	switch o.Arithmetic {
	case "", AutoArithmetic, Exact, Float:
	default:
		return fmt.Errorf("unknown arithmetic %q: choose auto, exact or float", o.Arithmetic)
	}
	switch o.Engine {
	case "", AutoEngine, Simplex, Interior:
		return nil
	}
	return fmt.Errorf("unknown engine %q: choose auto, simplex or interior", o.Engine)
}

// Progress is one report from a running solve.
type Progress struct {
	Engine    Engine
	Stage     string // such as "dual simplex" or "crossover"
	Iteration int    // or node, in branch and bound
	Elapsed   time.Duration
	// Objective is in the problem's own sense. These three are NaN in a stage
	// that does not measure them.
	Objective                              float64
	PrimalInfeasibility, DualInfeasibility float64
}
