package judge_test

import (
	"fmt"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/solver/format"
)

func ExampleJudge_Leaving() {
	reading, _ := format.Parse("max 3x + 2y; x + y <= 4; x <= 3; x <= 9; x, y >= 0")
	referee, _ := judge.New(reading.Problem, judge.Options{Rule: judge.AnyRule})
	for _, mistake := range referee.Leaving(referee.First(), 0, 0, nil) {
		fmt.Println(mistake.Code)
		fmt.Println(mistake.Text)
	}
	// Output:
	// ratio-not-minimum
	// s1 cannot leave: its ratio is 4 ÷ 1 = 4, but that of s2 is smaller, 3 ÷ 1 = 3. This pivot makes s2 = −1, which is outside the feasible region.
}
