package judge

import (
	"maps"
	"slices"
	"sync"

	"pivotlab/solver/rational"
)

// The codes of answers other than tableaux.
const (
	Unanswered         Code = "unanswered"
	InfeasiblePoint    Code = "infeasible-point"
	NotOptimal         Code = "not-optimal"
	DualSign           Code = "dual-sign"
	NotEquivalent      Code = "not-equivalent"
	NotStandardForm    Code = "not-standard-form"
	CornerMissed       Code = "corner-missed"
	NotACorner         Code = "not-a-corner"
	WrongSide          Code = "wrong-side"
	WrongValue         Code = "wrong-value"
	WrongRange         Code = "wrong-range"
	PriceBeyondRange   Code = "price-beyond-range"
	InvalidCertificate Code = "invalid-certificate"
	WrongDirection     Code = "wrong-direction"
	WrongStepLength    Code = "wrong-step-length"
	WrongPlan          Code = "wrong-plan"
	WrongPotentials    Code = "wrong-potentials"
	WrongShift         Code = "wrong-shift"
	WrongBranch        Code = "wrong-branch"
)

// Their causes.
const (
	RowDirection       Cause = "row-direction"
	VariableSign       Cause = "variable-sign"
	SenseReversed      Cause = "sense-reversed"
	NotTransposed      Cause = "not-transposed"
	InfeasibleCrossing Cause = "infeasible-crossing"
)

// quarters is the default rubric: how many quarters of its step or part each mistake loses.
var quarters = sync.OnceValue(func() map[Code]int64 {
	return map[Code]int64{
		Arithmetic: 1, Miscopied: 1, BasisLabel: 1, EnteringNotByRule: 1, LeavingNotByRule: 1,

		RowNotScaled: 2, ColumnNotCleared: 2, RowOperationSign: 2, SurplusSign: 2, InequalityNotTurned: 2, ObjectiveSign: 2,
		SignRestriction: 2, NotPricedOut: 2, DualSign: 2, NotStandardForm: 4,

		EnteringNotImproving: 3, RatioNotMinimum: 3, PivotNotPositive: 3, LeavingNotNegative: 3, PivotNotNegative: 3, DualFeasibilityLost: 3,

		WrongShape: 4, InfeasibleBasis: 4, PhaseOneIgnored: 4, PhaseEndedEarly: 4, WrongPhaseTwoRow: 4, DoesNotFollow: 4,
		StoppedEarly: 4, WrongStatus: 4, WrongObjective: 4, MisreadValue: 4, OtherOptima: 4, Unreadable: 4, Unanswered: 4,
		InfeasiblePoint: 4, NotOptimal: 4, NotEquivalent: 4, CornerMissed: 4, NotACorner: 4, WrongSide: 4, WrongValue: 4, WrongRange: 4,
		PriceBeyondRange: 4, InvalidCertificate: 4, WrongDirection: 4, WrongStepLength: 4, WrongPlan: 4, WrongPotentials: 4,
		WrongShift: 4, WrongBranch: 4,
	}
})

// Cost is the share of its step or part that a mistake loses by default.
func (m Mistake) Cost() rational.Number {
	if m.Cause == Typo {
		return rational.New(1, 2)
	}
	return rational.New(quarters()[m.Code], 4)
}

// CodesAndCauses lists every name that a rubric can put a cost on.
func CodesAndCauses() []string {
	var names []string
	for _, code := range slices.Sorted(maps.Keys(quarters())) {
		names = append(names, string(code))
	}
	for _, cause := range []Cause{
		WrongSense, PastOptimum, NegativeEntry, UnboundedColumn, ZeroRatioSkipped, LargestRatio, RatioUpsideDown, RowForgotten, RHSForgotten,
		EnteringMisnamed, LeavingMisnamed, NonbasicRead, Negated, Typo, PenaltySign, RowDirection, VariableSign, SenseReversed, NotTransposed, InfeasibleCrossing,
	} {
		names = append(names, string(cause))
	}
	return names
}
