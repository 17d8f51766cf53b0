package tutor

import (
	"errors"
	"flag"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

var sweepAll = flag.Bool("sweep", false, "practise every problem by every method")

var tableauWord = regexp.MustCompile(`(?i)\b(rows?|entry|entries|columns?|tableaux?)\b`)

func (s *student) proofread(about string) {
	s.t.Helper()
	style, _ := notation.From(s.State)
	for line := range strings.Lines(s.said()) {
		// The last screen's proof speaks of the problem's own rows.
		isForeign := s.Tableaux && style.IsEquations() && !s.Finished && tableauWord.MatchString(line)
		if isForeign || lptest.HasSlip(strings.TrimSpace(line)) {
			s.t.Errorf("%s by %s at %v says %q", about, s.method, s.State, line)
		}
	}
}

// pressEverything reads the hints of each stage, and the reply to each of its buttons. It returns how many screens it read.
func (s *student) pressEverything(about string) (screens int) {
	for !s.Finished {
		for _, row := range s.Buttons {
			for _, b := range row.Buttons {
				aside := *s
				aside.press(b.Action)
				aside.proofread(about)
				screens++
			}
		}
		for range hintLevels {
			s.press(hint)
			s.proofread(about)
		}
		s.press(assist)
		s.proofread(about)
		screens += hintLevels + 1
	}
	return screens
}

// The sessions take the notations in turn. Without -sweep there are only a few.
func TestNoScreenHasASlipOrADeadEnd(t *testing.T) {
	problems := lptest.Classroom()
	for _, e := range examples.All() {
		if !slices.Contains(slices.Collect(maps.Values(problems)), e.Problem) {
			problems[e.Name] = e.Problem
		}
	}
	rng, sessions, screens := lptest.Rand(5), 0, 0
	for _, name := range slices.Sorted(maps.Keys(problems)) {
		in := read(t, problems[name])
		for _, m := range Methods() {
			first, err := Practise(t.Context(), m.Value, in, nil)
			if refusal, ok := errors.AsType[*lesson.Refusal](err); ok {
				if len(refusal.Offers) == 0 && tooLarge(in.Problem) == nil {
					t.Errorf("%s by %s is refused with no way on: %v", name, m.Value, err)
				}
				for _, offer := range refusal.Offers {
					sit(t, offer.Method, in, nil)
				}
				continue
			}
			if size := len(in.Problem.Variables); *sweepAll && (size < 6 || !first.Tableaux) || size < 3 && rng.IntN(25) == 0 {
				screens += sit(t, m.Value, in, styles()[sessions%len(styles())]).pressEverything(name)
				sessions++
			}
		}
	}
	if t.Logf("%d sessions, %d screens", sessions, screens); screens < 200 {
		t.Error("too few screens were read")
	}
}

func TestAWrongVerdictOnABranchGivesNothingAway(t *testing.T) {
	s := sit(t, branching, read(t, "max 8x + 9y; x + 4y <= 18; 6x + 3y <= 31; x, y >= 0; x, y integer"), nil)
	s.press(assist, assist, "infeasible")
	if s.expect("The branch is not infeasible"); strings.Contains(s.said(), "231/4") {
		t.Errorf("the reply holds the branch's optimum:\n%s", s.said())
	}
}

func TestADictionaryIsJudgedInItsOwnWords(t *testing.T) {
	dictionary := lesson.Options{"notation": "dictionary"}
	s := sit(t, "primal", read(t, "max x; 2x <= 3; x >= 0"), dictionary)
	s.press(assist, "c1", "r1")
	s.write("3 -1 3/2 -1/2")
	s.expect("The pivot line not divided", "the coefficient of s1 in the line of x should be −1/2, not −1")

	sit(t, "primal", read(t, "max 2x + y; x - y <= 2; -2x + y <= 3"), dictionary).pressEverything("a ray")
	sit(t, "two-phase", read(t, "max x + y; x + y = 2; 2x + 2y = 4; x - y >= 0"), dictionary).pressEverything("a redundant equation")
	sit(t, "dual", read(t, "min x + 2y; x + y >= 4; x + y <= 3"), dictionary).pressEverything("no feasible point")
	sit(t, "big-m", read(t, "max x + 2y; x + y >= 4; x + y <= 3"), dictionary).pressEverything("a penalty that stays")
}

func TestTheLastAnswersGetTheirReasons(t *testing.T) {
	s := sit(t, "dual", read(t, "min x + y; x + y >= 2; x, y >= 0"), nil)
	s.press(assist, "r1", "c1", assist, "optimal")
	s.expect("No basic variable is negative")
	s.press(assist, otherOptima)
	s.expect("Right", "There are other optimal points: y can grow")
}
