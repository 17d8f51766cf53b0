package judge

import "pivotlab/pedagogy/lesson"

// Code names a kind of mistake. Codes appear in results and rubrics, so they never change.
type Code string

// The codes of tableau work.
const (
	SurplusSign         Code = "surplus-sign"
	InequalityNotTurned Code = "inequality-not-turned"
	ObjectiveSign       Code = "objective-sign"
	SignRestriction     Code = "sign-restriction"
	Miscopied           Code = "miscopied"
	WrongShape          Code = "wrong-shape"

	InfeasibleBasis  Code = "infeasible-basis"
	NotPricedOut     Code = "not-priced-out"
	PhaseOneIgnored  Code = "phase-one-ignored"
	PhaseEndedEarly  Code = "phase-ended-early"
	WrongPhaseTwoRow Code = "objective-not-restored"

	EnteringNotImproving Code = "entering-not-improving"
	EnteringNotByRule    Code = "entering-not-by-rule"
	RatioNotMinimum      Code = "ratio-not-minimum"
	PivotNotPositive     Code = "pivot-not-positive"
	LeavingNotByRule     Code = "leaving-not-by-rule"
	LeavingNotNegative   Code = "leaving-not-negative"
	PivotNotNegative     Code = "pivot-not-negative"
	DualFeasibilityLost  Code = "dual-feasibility-lost"

	Arithmetic       Code = "arithmetic"
	RowNotScaled     Code = "row-not-scaled"
	ColumnNotCleared Code = "column-not-cleared"
	RowOperationSign Code = "row-operation-sign"
	BasisLabel       Code = "basis-label"
	DoesNotFollow    Code = "does-not-follow"

	StoppedEarly   Code = "stopped-early"
	WrongStatus    Code = "wrong-status"
	WrongObjective Code = "wrong-objective"
	MisreadValue   Code = "misread-value"
	OtherOptima    Code = "other-optima"
	Unreadable     Code = "unreadable"
)

// Cause is the likely reason for a mistake, where its code has several.
type Cause string

// The causes.
const (
	WrongSense       Cause = "wrong-sense"      // the test for the other sense
	PastOptimum      Cause = "past-optimum"     // a pivot in a final tableau
	NegativeEntry    Cause = "negative-entry"   // in the ratio test
	UnboundedColumn  Cause = "unbounded-column" // a pivot in a column that shows a ray
	ZeroRatioSkipped Cause = "zero-ratio-skipped"
	LargestRatio     Cause = "largest-ratio"
	RatioUpsideDown  Cause = "ratio-upside-down" // told from LargestRatio only by written ratios
	RowForgotten     Cause = "row-forgotten"
	RHSForgotten     Cause = "rhs-forgotten"
	EnteringMisnamed Cause = "entering-misnamed" // the numbers are those of another pivot than the one named
	LeavingMisnamed  Cause = "leaving-misnamed"
	NonbasicRead     Cause = "nonbasic-read" // a value read from a nonbasic column
	Negated          Cause = "negated"       // −z reported for z
	Typo             Cause = "typo"          // one row of a tableau cannot be read
	PenaltySign      Cause = "penalty-sign"  // M rewards the artificial variables
)

// Mistake is one thing that a student did wrong.
type Mistake struct {
	Code  Code
	Cause Cause // may be empty
	// Places are in the tableau that was written or, for a choice or a verdict,
	// in the one that it was made from.
	Places []Place
	// Text says what is wrong, in a way that the student can check. It may give the right move away.
	Text lesson.Text
}

// Place is a cell of a canonical tableau: row Height() is the objective row, and
// column Width() the right-hand side. Row or Column may be Whole.
type Place struct{ Row, Column int }

// Whole stands, in a Place, for every row of a column or every column of a row.
const Whole = -1

// Ruling is the judgement of a written tableau.
type Ruling struct {
	Mistakes []Mistake
	// Next is where the student now stands: their own tableau, with rounded
	// entries made exact. If Broken, it is the tableau they should have written.
	Next Position
	// Broken means that the work cannot be followed from what was written.
	Broken bool
	// Rounded means that some decimal passed within the tolerance only.
	Rounded bool
	// Trivial means that earlier slips took away most of this pivot's arithmetic.
	Trivial bool

	impossible bool // the pivot is on a zero
}

// faults orders rulings: fewer mistakes first, and then fewer wrong cells.
func (r Ruling) faults() int {
	const perMistake, broken = 1 << 10, 1 << 20
	count := 0
	for _, m := range r.Mistakes {
		count += perMistake + len(m.Places)
	}
	if r.Broken {
		count += broken
	}
	if r.impossible {
		count += broken
	}
	return count
}

func mistake(code Code, cause Cause, place Place, sentences ...lesson.Text) []Mistake {
	return []Mistake{{code, cause, []Place{place}, lesson.Sentences(sentences...)}}
}

func unplaced(code Code, sentences ...lesson.Text) []Mistake {
	return []Mistake{{Code: code, Text: lesson.Sentences(sentences...)}}
}

// Kinder reports whether r finds less fault than another ruling on the same work.
func (r Ruling) Kinder(other Ruling) bool { return r.faults() < other.faults() }
