package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/export"
	"pivotlab/pedagogy/internal/narrate/analysis"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/plots"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

const bakery = "max 5x1 + 4x2; oven: 3x1 + 2x2 <= 36; flour: x1 + 2x2 <= 20; orders: x1 <= 10"

func parse(tb testing.TB, text string) lp.Problem {
	tb.Helper()
	reading, err := format.Parse(text)
	if err != nil {
		tb.Fatal(err)
	}
	return reading.Problem
}

func teach(tb testing.TB, method, problem string, o lesson.Options) *lesson.Lesson {
	tb.Helper()
	l, err := catalogue.Teach(tb.Context(), method, lesson.Input{Problem: parse(tb, problem)}, o)
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

// says checks a lesson's text, with all spacing and table rules taken as single spaces.
func says(t *testing.T, l *lesson.Lesson, phrases ...string) {
	t.Helper()
	text := strings.Join(strings.FieldsFunc(export.Text(l, export.Options{}), func(r rune) bool { return strings.ContainsRune(" \n│", r) }), " ")
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("the %s lesson does not say %q", l.Method, phrase)
		}
	}
}

// slips are what an unfilled pattern or an empty list leaves in a sentence.
var slips = regexp.MustCompile(`#\d|\$|\(\)| [,.]( |$)|  `)

func checkSteps(t *testing.T, l *lesson.Lesson) {
	t.Helper()
	for _, step := range l.Steps {
		for _, block := range step.Blocks() {
			switch block := block.(type) {
			case lesson.Words:
				if slips.MatchString(block.Text.String()) {
					t.Errorf("%s on\n%ssays %q", l.Method, format.Text(l.Problem), block.Text)
				}
			case lesson.Table:
				for _, row := range block.Body {
					if len(block.Head) > 0 && len(row.Cells) != len(block.Head[0].Cells) {
						t.Errorf("%s on\n%shas a ragged table in %q", l.Method, format.Text(l.Problem), step.Title)
					}
				}
			}
		}
	}
}

func TestEveryLessonAgreesWithTheSolver(t *testing.T) {
	rng, taught := lptest.Rand(1), map[string]int{}
	for k := range 96 {
		p := lptest.AwkwardOfSize(rng, []int{2, 2, 1, 4, 2, 3}[k%6], rng.IntN(5))
		want, _ := solver.Solve(t.Context(), p, solver.Options{})
		for _, m := range analysis.Methods() {
			o := lesson.Options{}
			switch {
			case m.Tableaux:
				o["notation"] = notation.Layouts()[k%8].Value
			case m.Name == "revised":
				o["factors"], o["rule"] = []string{"inverse", "eta", "lu"}[k/6%3], []string{"dantzig", "bland", "steepest-edge", "largest-gain", "partial"}[k%5]
			case m.Name == "compare":
				o["methods"] = "all"
			}
			l, err := catalogue.Teach(t.Context(), m.Name, lesson.Input{Problem: p}, o)
			if refusal := new(lesson.Refusal); errors.As(err, &refusal) && len(refusal.Offers) > 0 {
				continue
			} else if err != nil {
				t.Fatalf("%s on\n%s%v", m.Name, format.Text(p), err)
			}
			taught[m.Name]++
			checkSteps(t, l)
			if s := l.Solution; m.Name != "reoptimise" && (s.Status != want.Status || s.Status == lp.Optimal && !p.Value(s.Point).Equal(want.Objective)) {
				t.Errorf("%s on\n%sgives %v", m.Name, format.Text(p), s)
			}
		}
	}
	for _, m := range analysis.Methods() {
		if taught[m.Name] < 4 {
			t.Errorf("%s taught only %d lessons", m.Name, taught[m.Name])
		}
	}
}

func TestAllSimplexMethodsAgree(t *testing.T) {
	rng := lptest.Rand(2)
	for k := range 150 {
		p, answers := lptest.Awkward(rng), map[string][]string{}
		for _, m := range catalogue.Methods() {
			o := lesson.Options{}
			if slices.ContainsFunc(m.Parameters, func(p lesson.Parameter) bool { return p.Name == "rule" }) && k%2 == 0 {
				o["rule"] = "bland"
			}
			if m.Family != "Simplex" {
				continue
			}
			l, err := catalogue.Teach(t.Context(), m.Name, lesson.Input{Problem: p}, o)
			if refusal := new(lesson.Refusal); errors.As(err, &refusal) && (m.Name == "primal" || m.Name == "graphical") {
				continue
			} else if err != nil {
				t.Fatalf("%s on\n%s%v", m.Name, format.Text(p), err)
			}
			answer := string(l.Solution.Status)
			if l.Solution.Status == lp.Optimal {
				answer = p.Value(l.Solution.Point).String()
			}
			answers[answer] = append(answers[answer], m.Name)
		}
		if len(answers) != 1 {
			t.Errorf("on\n%sthe answers are %v", format.Text(p), answers)
		}
	}
}

func TestChangedProblemsAreSolvedFromTheOldBasis(t *testing.T) {
	rng, restarts := lptest.Rand(3), 0
	for k := 0; restarts < 75; k++ {
		p := lptest.AwkwardOfSize(rng, 2+2*(k%2), 1+rng.IntN(4))
		number := func() string { return fmt.Sprint(rng.IntN(9) - 3) }
		o := lesson.Options{"cost.x1": number(), "rhs.c1": number()}
		if l, err := catalogue.Teach(t.Context(), "what-if", lesson.Input{Problem: p}, o); err != nil {
			t.Fatalf("%v on\n%s%v", o, format.Text(p), err)
		} else if checkSteps(t, l); l.Problem.Variables[0].Cost.String() != o["cost.x1"] || l.Problem.Rows[0].Bounds.RHS().String() != o["rhs.c1"] {
			t.Fatalf("%v gives\n%s", o, format.Text(l.Problem))
		}
		switch k % 3 {
		case 0:
			o = lesson.Options{"row": "x1 - 2 x2 " + []string{"<=", ">=", "="}[rng.IntN(3)] + number()}
		case 1:
			o = lesson.Options{"column-cost": number()}
			for range p.Rows {
				o["column"] += number() + ","
			}
		}
		l, err := catalogue.Teach(t.Context(), "reoptimise", lesson.Input{Problem: p}, o)
		if refusal := new(lesson.Refusal); errors.As(err, &refusal) && refusal.Option == "" {
			continue
		} else if err != nil {
			t.Fatalf("%v on\n%s%v", o, format.Text(p), err)
		}
		restarts++
		checkSteps(t, l)
	}
	l := teach(t, "reoptimise", bakery, lesson.Options{"row": "x1 + x2 <= 13"})
	if its := l.Iterations(); len(its) != 2 || fmt.Sprint(its[0].Point, its[1].Leaving, its[1].Point) != "[8 6]s4[10 3]" {
		t.Errorf("the pivots are %+v", its)
	}
}

func TestTwinTableauxMirrorEachOther(t *testing.T) {
	rng := lptest.Rand(4)
	for range 60 {
		p := lptest.Packing(rng, 1+rng.IntN(4), 1+rng.IntN(4))
		l, err := catalogue.Teach(t.Context(), "side-by-side", lesson.Input{Problem: p}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, it := range l.Iterations() {
			y, _ := lesson.Options(it.Extra).Numbers("dual_point")
			if p.Dual().Value(y).String() != it.Objective {
				t.Fatalf("on\n%sthe dual is at %v while z = %s", format.Text(p), y, it.Objective)
			}
		}
	}
}

func TestReportAgreesWithSolvingWithRanges(t *testing.T) {
	differs := func(l *lesson.Lesson) bool {
		return strings.Contains(export.TextBlocks(l.Steps[len(l.Steps)-1].Blocks(), export.Options{}), "Solving")
	}
	rng, plain := lptest.Rand(5), 0
	for plain < 80 {
		p := lp.Dualize(lptest.Awkward(rng)).Primal
		l, err := catalogue.Teach(t.Context(), "sensitivity", lesson.Input{Problem: p}, nil)
		if err != nil {
			continue
		}
		if !slices.ContainsFunc(l.Steps, func(s lesson.Step) bool {
			return regexp.MustCompile("degenerate|not unique|tie|other optimal").MatchString(s.Title.String())
		}) {
			if plain++; differs(l) {
				t.Fatalf("the ranges differ at the one optimal basis of\n%s", format.Text(p))
			}
		}
	}
	if !differs(teach(t, "sensitivity", "max x + y; 1 <= x + 2y <= 3", nil)) {
		t.Error("nothing is said of the two-sided row")
	}
}

func TestLessonsSayTheRightThings(t *testing.T) {
	degenerate := strings.Replace(bakery, "<= 10", "<= 8", 1)
	says(t, teach(t, "sensitivity", bakery, nil), "x1 8 0 5 1 3", "oven 36 3/2 36 4 16", "between 20 and 40")
	says(t, teach(t, "sensitivity", degenerate, nil), "not unique", "oven 36 3/2 20 0 ∞", "flour 20 2 8 1/2 36")
	says(t, teach(t, "sensitivity", "min -x1 - x2; x1 + x2 <= 4; x1 <= 3", nil), "The other optimal points", "3 1 −4", "0 4 −4")
	says(t, teach(t, "parametric", bakery, lesson.Options{"costs": "1, 0"}), "t ≤ −3 (0, 10) 40", "convex")
	says(t, teach(t, "parametric", bakery, lesson.Options{"rhs": "1, 0, 0"}), "t < −36 – infeasible", "concave")
	says(t, teach(t, "check-point", bakery, lesson.Options{"point": "10, 3"}), "(y1, y2, y3) = (2, 0, −1)", "not optimal")
	says(t, teach(t, "check-point", bakery, lesson.Options{"point": "11, 0"}), "it breaks orders")
	says(t, teach(t, "duality", bakery, lesson.Options{"weights": "2, 0, 0"}), "6 x1 + 4 x2 ≤ 72")
	says(t, teach(t, "duality", bakery, lesson.Options{"weights": "1, 0, 0"}), "prove nothing")
	says(t, teach(t, "what-if", bakery, lesson.Options{"rhs.oven": "40"}), "z = 70", "still optimal")
	says(t, teach(t, "what-if", bakery, lesson.Options{"cost.x1": "7"}), "z = 82", "s2 (slack of flour) enters the basis, and s3 (slack of orders) leaves")
	says(t, teach(t, "conflict", bakery+"; x1 + x2 >= 15; x2 <= 50", nil), "these 3 rows", "c4 15 14 −1")
	says(t, teach(t, "compare", bakery, lesson.Options{"cube": "4"}), "Dantzig 15 0 z = 1000000", "Bland 9 0")
}

func TestEachSliderHasItsOwnFormAndExactMarks(t *testing.T) {
	l := teach(t, "what-if", strings.Replace(bakery, "4x2", "13/3x2", 1), nil)
	sliders := map[string]*lesson.Slider{}
	for _, block := range l.Steps[l.Opening].Blocks() {
		if form, ok := block.(lesson.Form); ok && len(form.Fields) == 1 {
			sliders[form.Fields[0].Option] = form.Fields[0].Slider
		}
	}
	if len(sliders) != 5 || fmt.Sprint(sliders["rhs.oven"].Marks) != "[0 20 40]" {
		t.Errorf("the sliders are %v", sliders)
	}
}

func TestIntegerProblemsAreCalledRelaxed(t *testing.T) {
	for _, method := range []string{"duality", "check-point", "sensitivity", "what-if", "parametric", "reoptimise", "farkas"} {
		l := teach(t, method, "max 3x + 2y; 2x + 2y <= 7; x <= 3; x, y integer", nil)
		if !strings.Contains(export.TextBlocks(l.Steps[l.Opening].Blocks(), export.Options{}), "relaxation") {
			t.Errorf("%s opens without a word on the whole numbers", method)
		}
	}
}

func TestBadSettingsAreRefusedByName(t *testing.T) {
	for _, c := range [][3]string{
		{"what-if", "cost.x9", "1"}, {"what-if", "rhs.oven", "many"}, {"parametric", "rhs", "1, 2"}, {"check-point", "point", "1"},
		{"reoptimise", "row", "x1 + q <= 3"}, {"reoptimise", "row", "x1 +"}, {"reoptimise", "column", "1, 1, 1"}, {"duality", "weights", "1"},
		{"compare", "rules", "fastest"}, {"revised", "basis", "x1"}, {"graphical", "level", "high"},
	} {
		_, err := catalogue.Teach(t.Context(), c[0], lesson.Input{Problem: parse(t, bakery)}, lesson.Options{c[1]: c[2]})
		if refusal := new(lesson.Refusal); !errors.As(err, &refusal) || refusal.Option != c[1] {
			t.Errorf("%v: %v", c, err)
		}
	}
}

// BenchmarkSlider is the work for one move of a slider: the lesson, its step and its picture.
func BenchmarkSlider(b *testing.B) {
	k := 0
	for b.Loop() {
		k++
		l := teach(b, "what-if", bakery, lesson.Options{"rhs.oven": fmt.Sprint(10+k%60, ".5"), "cost.x1": "5.5"})
		for _, block := range l.Steps[l.Opening].Blocks() {
			if picture, ok := block.(lesson.Picture); ok {
				plots.Inline(picture.Scene, nil)
			}
		}
	}
}

func TestSampleRowAlwaysCutsTheOptimumOff(t *testing.T) {
	for _, x := range []string{"2", "-2", "20", "1/5", "1", "3", "0", "7/3"} {
		says(t, teach(t, "reoptimise", "max x; c1: 1 x <= "+x+"; x free", nil), "So the row cuts the old optimum off")
	}
}

func TestUnusualCasesAreExplained(t *testing.T) {
	const beale = "max 3/4x1 - 20x2 + 1/2x3 - 6x4; 1/4x1 - 8x2 - x3 + 9x4 <= 0; 1/2x1 - 12x2 - 1/2x3 + 3x4 <= 0; x3 <= 1"
	says(t, teach(t, "side-by-side", beale, nil), "Bland’s rule, which cannot cycle, takes over")
	says(t, teach(t, "graphical", "min x; -2x <= -3; 3x >= 1", nil), "turns the inequality round", "the row is redundant. That was the last constraint")
	says(t, teach(t, "revised", "max a + 2b; a + b <= 4", nil), "a and b are not your variables")
	says(t, teach(t, "sensitivity", "max x + 2y; x + y = 4; 2x + 2y = 8", nil), "artificial variable of", "survives no change at all", "the tableau leaves it out")
	says(t, teach(t, "graphical", "max y; x - y >= 0; x <= 3", nil), "(y, x) of the plane, with y across and x up")
}

func TestLessonsStopWithTheirContext(t *testing.T) {
	for _, m := range analysis.Methods() {
		in := lesson.Input{Problem: parse(t, bakery)}
		if m.Name == "conflict" {
			in.Problem = parse(t, bakery+"; x1 + x2 >= 15")
		}
		if err := lptest.StopsWhenCancelled(func(ctx context.Context) error {
			_, err := catalogue.Teach(ctx, m.Name, in, nil)
			return err
		}); err != nil {
			t.Errorf("%s: %v", m.Name, err)
		}
	}
}
