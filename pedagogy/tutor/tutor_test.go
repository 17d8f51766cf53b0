package tutor

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const wyndor = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0"

// student works through Practise as a page does: only the options carry anything from one screen to the next.
type student struct {
	t      *testing.T
	method string
	in     lesson.Input
	*Screen
}

func read(t *testing.T, text string) lesson.Input {
	t.Helper()
	r, err := format.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return lesson.Input{Problem: r.Problem, Structure: r.Structure}
}

func sit(t *testing.T, method string, in lesson.Input, o lesson.Options) *student {
	t.Helper()
	s := &student{t: t, method: method, in: in}
	s.open(o)
	return s
}

func (s *student) open(o lesson.Options) {
	s.t.Helper()
	var err error
	if s.Screen, err = Practise(s.t.Context(), s.method, s.in, o); err != nil {
		s.t.Fatalf("%s %v: %v\n%s", s.method, o, err, format.Text(s.in.Problem))
	}
}

func (s *student) send(r reply) {
	s.t.Helper()
	o := maps.Clone(s.State)
	maps.Copy(o, r.typed)
	o[ActionKey] = r.action
	s.open(o)
}

func (s *student) press(actions ...string) {
	s.t.Helper()
	for _, action := range actions {
		s.send(reply{action: action})
	}
}

func (s *student) boxes() (boxes []*lesson.Box) {
	for _, block := range s.Blocks {
		table, _ := block.(lesson.Table)
		for _, row := range table.Body {
			boxes = append(boxes, seq.Map(seq.Keep(row.Cells, func(c lesson.Cell) bool { return c.Box != nil }), func(c lesson.Cell) *lesson.Box { return c.Box })...)
		}
	}
	return boxes
}

// write fills the boxes in reading order, with _ for one left empty, and checks them.
func (s *student) write(numbers string) {
	s.t.Helper()
	r, fields := reply{check, lesson.Options{}}, strings.Fields(numbers)
	if len(fields) != len(s.boxes()) {
		s.t.Fatalf("%q has %d boxes, not %d", s.Title, len(s.boxes()), len(fields))
	}
	for k, b := range s.boxes() {
		r.typed[b.Name] = strings.Trim(fields[k], "_")
	}
	s.send(r)
}

func (s *student) said() string {
	parts := []string{s.Title.String()}
	for _, r := range append(slices.Clone(s.Remarks), Remark{Blocks: s.Blocks}) {
		parts = append(parts, r.Heading)
		for _, block := range r.Blocks {
			if words, ok := block.(lesson.Words); ok {
				parts = append(parts, words.Text.String())
			}
		}
	}
	return strings.Join(parts, "\n")
}

func (s *student) expect(texts ...string) {
	s.t.Helper()
	for _, text := range texts {
		if !strings.Contains(s.said(), text) {
			s.t.Errorf("the screen does not say %q:\n%s", text, s.said())
		}
	}
}

// lastHint returns the reply that the last hint gives.
func (s *student) lastHint() reply {
	session, err := begin(s.t.Context(), s.method, s.in, s.State)
	if err != nil {
		s.t.Fatal(err)
	}
	if err := session.resume(s.t.Context(), s.State); err != nil {
		s.t.Fatal(err)
	}
	return session.stage.answer()
}

// finishByHints takes the last hint's answer at every stage, and reads the hints at some.
func (s *student) finishByHints(rng *rand.Rand) {
	s.t.Helper()
	for steps := 0; !s.Finished; steps++ {
		if rng.IntN(4) == 0 {
			for range hintLevels {
				if s.press(hint); len(s.Remarks[0].Blocks[0].(lesson.Words).Text) == 0 {
					s.t.Fatalf("an empty hint at %q", s.Title)
				}
			}
		}
		before := s.State[WorkKey]
		if s.send(s.lastHint()); s.Pending[triedKey] != "" || s.State[WorkKey] == before || steps > 200 {
			s.t.Fatalf("%s %v: the last hint does not lead on:\n%s\n%s", s.method, s.State, s.said(), format.Text(s.in.Problem))
		}
	}
}

func (s *student) expectTrueVerdict() {
	s.t.Helper()
	p := s.in.Problem
	best, err := solver.Solve(s.t.Context(), p, solver.Options{Arithmetic: solver.Exact})
	want := string(best.Status)
	if best.Status == lp.Optimal {
		want = " " + lesson.TextOf(p.Value(best.Point)).String()
	}
	if title := s.Title.String(); err != nil || !strings.Contains(title, want+",") && !strings.HasSuffix(title, want+".") {
		s.t.Errorf("%s %v ends with %q, not %q (%v)\n%s", s.method, s.State, title, want, err, format.Text(p))
	}
	s.expect("Proof")
}

func styles() []lesson.Options {
	all := []lesson.Options{{"whole": "yes"}, {"notation": "condensed", "negated": "yes"}}
	for _, layout := range notation.Layouts() {
		all = append(all, lesson.Options{"notation": layout.Value})
	}
	return all
}

// awkward returns a problem that the method can start on.
func awkward(rng *rand.Rand, method string) lesson.Input {
	for {
		p := lptest.Awkward(rng)
		if _, err := judge.New(p, judge.Options{Method: judge.Method(method)}); err == nil && (len(p.Rows) > 0 || rng.IntN(4) == 0) {
			return lesson.Input{Problem: p}
		}
	}
}

func TestTheLastHintAlwaysLeadsToTheProvedVerdict(t *testing.T) {
	rng := lptest.Rand(1)
	for _, method := range judge.Methods() {
		for _, style := range styles() {
			for range problemsEach {
				s := sit(t, method, awkward(rng, method), style)
				s.finishByHints(rng)
				s.expectTrueVerdict()
				s.expect("No mistakes")
			}
		}
	}
}

const problemsEach = 2

// wander presses buttons and spoils numbers at random. Whatever is refused must be named, and must change nothing.
func (s *student) wander(rng *rand.Rand, steps int) {
	for ; steps > 0 && !s.Finished; steps-- {
		r := s.lastHint()
		if boxes := s.boxes(); len(boxes) > 0 && r.action == check && rng.IntN(2) == 0 {
			r.typed[boxes[rng.IntN(len(boxes))].Name] = rational.New(rng.Int64N(19)-9, 1+rng.Int64N(2)).String()
		} else if len(boxes) == 0 {
			row := s.Buttons[rng.IntN(3)%len(s.Buttons)/2].Buttons
			r = reply{action: row[rng.IntN(len(row))].Action}
		}
		title := s.Title.String()
		if s.send(r); s.Pending[triedKey] == "" || r.action == hint {
			continue
		}
		if heading := s.Remarks[0].Heading; s.Title.String() != title || heading == mistakeNames[otherMistake] || s.Remarks[0].Role != lesson.Wrong {
			s.t.Errorf("%s %v %v: a refused move is not named:\n%s\n%s", s.method, s.State, r, s.said(), format.Text(s.in.Problem))
		}
		for _, b := range s.boxes() {
			if b.Value != r.typed[b.Name] {
				s.t.Errorf("the box %s holds %q, not the %q that was typed", b.Name, b.Value, r.typed[b.Name])
			}
		}
		if r.action == check && !slices.ContainsFunc(s.boxes(), func(b *lesson.Box) bool { return b.Invalid && b.Focus }) {
			s.t.Errorf("%s %v %v: the focus is on no marked box:\n%s", s.method, s.State, r, s.said())
		}
	}
}

func TestNoPathOfTheStudentsOwnIsADeadEnd(t *testing.T) {
	rng := lptest.Rand(2)
	for _, method := range judge.Methods() {
		for _, style := range styles() {
			for range problemsEach / 2 {
				s := sit(t, method, awkward(rng, method), style)
				s.wander(rng, 25)
				s.finishByHints(rng)
				s.expectTrueVerdict()
			}
		}
	}
}

func TestEachLayoutTakesItsOwnNumbers(t *testing.T) {
	for layout, grids := range map[string][2]string{
		"tableau":    {"2 4 1 8  -3 -2 0 0", "1 2 1/2 4  0 4 3/2 12"},
		"z-first":    {"-3 -2 0 0  2 4 1 8", "0 4 1.5 12  1 2 0,5 4"},
		"cj-zj":      {"8 2 4 1  0  3 2 0", "4 1 2 1/2  12  0 -4 -3/2"},
		"rhs-left":   {"0 -3 -2 0  8 2 4 1", "12 0 4 3/2  4 1 2 1/2"},
		"dictionary": {"8 -2 -4  0 3 2", "4 -1/2 -2  12 -3/2 -4"},
		"slack-form": {"0 3 2  8 -2 -4", "12 -4 -3/2  4 -2 -1/2"},
		"condensed":  {"2 4 8  3 2 0", "1/2 2 4  -3/2 -4 -12"},
		"matrix":     {"2 4 1 8  3 2 0 0", "1 2 1/2 4  0 -4 -3/2 12"},
	} {
		s := sit(t, "primal", read(t, "max 3x1 + 2x2\n2x1 + 4x2 <= 8\nx1, x2 >= 0"), lesson.Options{"notation": layout})
		s.write(grids[0])
		s.press("c1", "r1")
		s.write(grids[1])
		s.press("optimal")
		s.write("4 0 12")
		s.press(onlyOptimum)
		s.expect("The maximum is z = 12", "No mistakes", "every step yourself")
	}
}

func TestMistakesAreNamedShownAndSummedUp(t *testing.T) {
	s := sit(t, "primal", read(t, wyndor), nil)
	s.write("1 0 1 0 0 4  0 2 0 1 0 12  3 2 0 0 1 18  3 5 0 0 0 _")
	s.expect("One box is still empty")
	s.write("1 0 1 0 0 4  0 2 0 1 0 12  3 2 0 0 1 18  3 5 0 0 0 1/0")
	s.expect("Look again at the right-hand side in the z row", "divides by zero")
	s.write("1 0 1 0 0 4  0 2 0 1 0 12  3 2 0 0 1 18  3 5 0 0 0 0")
	s.expect("The objective’s signs")
	s.press(assist, "optimal")
	s.expect("Stopping too early")
	s.press("c1", "r3", "r3") // x1 is valid, though x2 gains more
	s.expect("The largest ratio", "(6, 0), which breaks c1")
	s.press("r1")
	s.write("1 0 1 0 0 5  0 2 0 1 0 12  0 2 -3 0 1 3  0 -5 3 0 0 15")
	s.expect("should be 4 ÷ 1 = 4, not 5", "The 2 boxes with dashed edges")
	for !s.Finished {
		s.press(assist)
	}
	s.expect("4 mistakes on the way", "The objective’s signs (set-up).", "The largest ratio (tableau 1).")
}

func TestPhaseOneMayBeAMaximisationAndDecimalsRounded(t *testing.T) {
	s := sit(t, "two-phase", read(t, "min x\n3x >= 1\nx >= 0"), nil)
	s.write("3 -1 1 1  -3 1 0 -1")
	s.expect("Maximising −w is as good")
	s.press("c1", "r1")
	s.write("1 -0.33 0.33 0.33  0 0 -1 0")
	s.expect("goes on in exact fractions")
}

func TestTransportationAndBranchingEndProved(t *testing.T) {
	rng := lptest.Rand(3)
	tables := []string{
		"N E S Supply\nMill 3 7 6 40\nQuarry 2 4 - 30\nPort 5 8 4 25\nDemand 30 25 25",
		"P Q R Supply\nA 4 1 3 1\nB 2 5 1 1\nC 1 2 6 1\nDemand 1 1 1",
		"P Q Supply\nA 4 - 10\nB 2 5 5\nDemand 5 10",
		"P Q Supply\nA 4 3 10\nDemand 5 5",
	}
	for k, size := range Sizes() {
		text, err := Fresh(t.Context(), transportation, size.Value, fmt.Sprint(k))
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, text)
	}
	for k, text := range tables {
		s := sit(t, transportation, read(t, text), lesson.Options{"start": StartingRule().Choices[k%3].Value})
		s.wander(rng, 12)
		s.finishByHints(rng)
		s.expectTrueVerdict()
	}
	for found := 0; found < 5*problemsEach; {
		p := lptest.Awkward(rng)
		for j := range p.Variables {
			p.Variables[j].Integer = rng.IntN(4) > 0
		}
		if _, splits := rootOf(t.Context(), p); splits {
			found++
			s := sit(t, branching, lesson.Input{Problem: p}, nil)
			s.wander(rng, 6)
			s.finishByHints(rng)
			s.expect("Proof")
		}
	}
}

func TestATransportationStepByHand(t *testing.T) {
	s := sit(t, transportation, read(t, "P Q Supply\nA 5 2 10\nB 1 4 20\nDemand 15 15"), nil)
	s.write("_ 10  15 5")
	s.expect("Not the rule’s first plan", "A → P should carry 10, not 0")
	s.write("10 _  5 15")
	s.write("4  5 8")
	s.expect("u and v that do not fit")
	s.write("-4  5 8")
	s.press(noCell)
	s.expect("Stopping too early", "−6")
	s.press("c2")
	s.write("5 5  10 10")
	s.expect("The most that can move is 10")
	s.write("_ 10  15 5")
	s.press(assist, noCell)
	s.expect("The least total cost is 55.", "4 mistakes")
}

func TestABranchingByHand(t *testing.T) {
	s := sit(t, branching, read(t, "max 3x + y\n2x + 2y <= 5\nx, y >= 0\nx, y integer"), nil)
	s.press("c2")
	s.expect("y = 0 is whole already")
	s.press("c1")
	s.write("2 2")
	s.expect("The branch should be x ≥ 3")
	s.write("2 3")
	s.write("2 1 7")
	s.expect("A point that is not feasible")
	s.write("2 1/2 13/2")
	s.write("3 0 9")
	s.expect("The wrong verdict")
	s.press("infeasible")
	s.expect("In whole numbers, z ≤ 13/2.", "goes on in the branch x ≤ 2, where y = 1/2")
}

func TestADamagedRecordGoesOnFromItsLastGoodMove(t *testing.T) {
	for _, work := range []string{"ok.c2.r3", "ok.c2.r9", "ok.c2.r-1", "ok.c2.ok", "ok.c2.x-nonsense", "ok.c2.optimal", "ok.c2.phase2", "ok.c2.<b>.r2", "ok.c2.r02"} {
		s := sit(t, "primal", read(t, wyndor), lesson.Options{WorkKey: work, ActionKey: "r2"})
		if s.expect("This address is damaged: entry 3", "Which variable leaves?"); s.State[WorkKey] != "ok.c2" {
			t.Errorf("%s goes on from %q", work, s.State[WorkKey])
		}
	}
	rng := lptest.Rand(4)
	entries := strings.Fields("ok ok ok turned h a c1 c2 c3 r1 r2 p1 p2 back none only phase2 optimal infeasible unbounded x-arithmetic")
	for range 100 {
		method := judge.Methods()[rng.IntN(4)]
		work := seq.Of(8, func(int) string { return entries[rng.IntN(len(entries))] })
		s := sit(t, method, awkward(rng, method), lesson.Options{WorkKey: "ok." + strings.Join(work, "."), triedKey: work[0]})
		if strings.Count(s.State[WorkKey], ".") < len(work) {
			s.expect("This address is damaged")
		}
	}
}

func TestWhatCannotBePractisedIsRefused(t *testing.T) {
	for _, c := range []struct{ method, problem, says string }{
		{"primal", "max x\nx >= 2\nx <= 5", "needs a feasible basis"},
		{"revised", wyndor, "no practice for a method called “revised”"},
		{transportation, wyndor, "does not fit a transportation table"},
		{branching, wyndor, "nothing to branch on"},
		{"dual", "max x\nx <= 1e30/7", "at most 20 digits"},
	} {
		_, err := Practise(t.Context(), c.method, read(t, c.problem), nil)
		if refusal, ok := errors.AsType[*lesson.Refusal](err); !ok || !strings.Contains(refusal.Error(), c.says) {
			t.Errorf("%s: %v", c.method, err)
		}
	}
}

func TestFreshProblemsSuitTheirMethod(t *testing.T) {
	for _, method := range Methods() {
		text, err := Fresh(t.Context(), method.Value, "small", "one")
		if err != nil {
			t.Fatal(err)
		}
		first := read(t, text)
		other, err := Another(t.Context(), method.Value, first, "two")
		if err != nil {
			t.Fatal(err)
		}
		second := read(t, other)
		if other == text || len(second.Problem.Variables) != len(first.Problem.Variables) || len(second.Problem.Rows) != len(first.Problem.Rows) {
			t.Errorf("%s: not another of the same size:\n%s\n%s", method.Value, text, other)
		}
		sit(t, method.Value, first, nil)
		sit(t, method.Value, second, nil)
	}
}

func TestEveryLayoutGoesOnAfterARedundantRowIsDropped(t *testing.T) {
	for _, style := range styles() {
		s := sit(t, "two-phase", read(t, "min x\nx = 1\nx = 1\nx <= 5\nx >= 0"), style)
		s.finishByHints(lptest.Rand(5))
		s.expect("The minimum is z = 1")
	}
}
