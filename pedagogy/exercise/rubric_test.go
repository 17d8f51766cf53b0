package exercise_test

import (
	"slices"
	"testing"

	"pivotlab/internal/draft"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/solver/rational"
)

// The builder lists what a rubric may name, and cannot import the judge to ask.
func TestTheBuilderOffersEveryMistakeAtItsUsualCost(t *testing.T) {
	var names []string
	for _, topic := range draft.Topics() {
		var code judge.Code
		for _, m := range topic.Mistakes {
			names = append(names, m.Name)
			usual := judge.Mistake{Code: judge.Code(m.Name)}.Cost()
			if usual.IsZero() {
				usual = judge.Mistake{Code: code, Cause: judge.Cause(m.Name)}.Cost()
			} else {
				code = judge.Code(m.Name)
			}
			if !usual.Equal(rational.New(int64(m.Percent), 100)) || m.Label() == m.Name {
				t.Errorf("%s costs %v, and the builder shows %q at %d%%", m.Name, usual, m.Label(), m.Percent)
			}
		}
	}
	if want := judge.CodesAndCauses(); !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the builder has %v, and the judge %v", names, want)
	}
}
