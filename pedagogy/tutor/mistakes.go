package tutor

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

// mistakeNames names each kind of mistake, by the judge's cause or else its code.
var mistakeNames = map[string]string{
	string(judge.SurplusSign):         "A slack where a surplus belongs",
	string(judge.InequalityNotTurned): "An inequality not turned round",
	string(judge.ObjectiveSign):       "The objective’s signs",
	string(judge.PenaltySign):         "The sign of M",
	string(judge.SignRestriction):     "A variable’s sign restriction",
	string(judge.Miscopied):           "A miscopied number",
	string(judge.InfeasibleBasis):     "A row with its signs turned",
	string(judge.NotPricedOut):        "The objective not priced out",
	string(judge.PhaseOneIgnored):     "An artificial variable left above zero",
	string(judge.PhaseEndedEarly):     "Phase 1 ended too early",
	string(judge.WrongPhaseTwoRow):    "The objective not brought back",

	string(judge.EnteringNotImproving): "A choice that does not improve",
	string(judge.WrongSense):           "The test for the other sense",
	string(judge.PastOptimum):          "Going on past the end",
	string(judge.RatioNotMinimum):      "Not the smallest ratio",
	string(judge.LargestRatio):         "The largest ratio",
	string(judge.ZeroRatioSkipped):     "A zero ratio skipped",
	string(judge.PivotNotPositive):     "A pivot on zero",
	string(judge.NegativeEntry):        "The wrong sign in the ratio test",
	string(judge.UnboundedColumn):      "A pivot where nothing sets a limit",
	string(judge.LeavingNotNegative):   "A leaving variable that is not negative",
	string(judge.PivotNotNegative):     "A variable that cannot raise the leaving one",
	string(judge.DualFeasibilityLost):  "Not the smallest dual ratio",

	string(judge.Arithmetic):       "Arithmetic",
	string(judge.RHSForgotten):     "A value left as it was",
	string(judge.RowNotScaled):     "The pivot row not divided",
	string(judge.ColumnNotCleared): "The entering variable not eliminated",
	string(judge.RowForgotten):     "A row left as it was",
	string(judge.RowOperationSign): "A multiple with the wrong sign",
	string(judge.BasisLabel):       "Rows out of order",
	string(judge.DoesNotFollow):    "Numbers that do not follow",

	string(judge.StoppedEarly):    "Stopping too early",
	string(judge.WrongStatus):     "The wrong verdict",
	string(judge.WrongObjective):  "The wrong objective value",
	string(judge.Negated):         "The objective value’s sign",
	string(judge.MisreadValue):    "A misread value",
	string(judge.NonbasicRead):    "A value for a nonbasic variable",
	string(judge.OtherOptima):     "One optimum or many",
	string(judge.InfeasiblePoint): "A point that is not feasible",
	string(judge.NotOptimal):      "A point that is not optimal",

	string(judge.WrongPlan):       "Not the rule’s first plan",
	string(judge.WrongPotentials): "u and v that do not fit",
	string(judge.WrongShift):      "The wrong shift round the loop",
	string(judge.WrongBranch):     "The wrong branch",

	otherMistake: "A mistake",
}

const otherMistake = "other"

func mistakeName(kind string, style notation.Style) string {
	return style.Reworded(lesson.TextOf(mistakeNames[kind])).String()
}

func kindOf(m judge.Mistake) string {
	for _, kind := range []string{string(m.Cause), string(m.Code)} {
		if mistakeNames[kind] != "" {
			return kind
		}
	}
	return otherMistake
}

// slip is a mistake in the record, with the part of the work that it was made in.
type slip struct{ part, kind string }

// summary lists the mistakes by kind, and counts the help that was taken.
func (s *session) summary() Remark {
	r := Remark{Role: lesson.Good, Heading: "No mistakes"}
	if n := len(s.slips); n > 0 {
		r = Remark{Heading: fmt.Sprintf("%d %s on the way", n, lesson.ByCount(n, "mistake", "mistakes"))}
	}
	for k, first := range s.slips {
		alike := func(other slip) bool { return other.kind == first.kind }
		if !slices.ContainsFunc(s.slips[:k], alike) {
			parts := slices.Compact(seq.Map(seq.Keep(s.slips, alike), func(other slip) string { return strings.ToLower(other.part) }))
			r.Blocks = append(r.Blocks, lesson.Paragraph(lesson.Say("#1 (#2).", mistakeName(first.kind, s.style), strings.Join(parts, ", "))))
		}
	}
	var help []lesson.Text
	if n := count(s.record, hintEntry); n > 0 {
		help = append(help, lesson.Say(lesson.ByCount(n, "You took one hint.", "You took #1 hints."), n))
	}
	if n := count(s.record, assistEntry); n > 0 {
		help = append(help, lesson.Say(lesson.ByCount(n, "One step was done for you.", "#1 steps were done for you."), n))
	}
	if help == nil {
		help = append(help, lesson.Say("You took every step yourself, with no hint."))
	}
	r.Blocks = append(r.Blocks, lesson.Paragraph(help...))
	return r
}
