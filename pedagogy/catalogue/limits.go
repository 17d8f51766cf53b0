package catalogue

import (
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const mostDigits = 60

// tooLarge returns nil if p is small enough for a lesson.
func tooLarge(p lp.Problem) *lesson.Refusal {
	if !narrate.Fits(p) {
		return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("A lesson takes at most #1 variables and #2 constraints, and this problem has #3 and #4. It can still be solved without the steps.",
			narrate.MostVariables, narrate.MostRows, len(p.Variables), len(p.Rows))}
	}
	longest := p.Constant.Digits()
	measure := func(bounds lp.Interval, x rational.Number) {
		longest = max(longest, bounds.Lower.Value.Digits(), bounds.Upper.Value.Digits(), x.Digits())
	}
	for _, v := range p.Variables {
		measure(v.Bounds, v.Cost)
	}
	for _, row := range p.Rows {
		measure(row.Bounds, rational.Number{})
		for _, term := range row.Terms {
			longest = max(longest, term.Coefficient.Digits())
		}
	}
	if longest > mostDigits {
		return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("A lesson takes numbers of at most #1 digits, and this problem has one of #2. It can still be solved without the steps.", mostDigits, longest)}
	}
	return nil
}
