package catalogue

import (
	"fmt"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
)

func TestAwkwardCasesGetTheirOwnWords(t *testing.T) {
	problems := lptest.Classroom()
	problems["one-zero"] = "   P  Q  Supply\nA  1  2  5\nB  3  1  5\nDemand 5 5"
	problems["assignment"] = "assignment\n D0 D1 D2\nA 1 2 3\nB 2 1 3\nC 3 2 1"
	problems["flat-price"] = "max x; x <= 2; x + y = 5; x, y >= 0"
	for _, c := range []struct{ problem, method, notation, want string }{
		{"integer-min", "two-phase", "", "With fractions allowed, the minimum is z = 141/14"},
		{"names-like-our-own", "big-m", "", "takes M0 off the objective"},
		{"names-like-our-own", "big-m", "dictionary", "(3 + M0)M"},
		{"min-mixed", "big-m", "", "adds M to the objective"},
		{"integer-min", "gomory", "dictionary", "take the line of y"},
		{"assignment", "two-phase", "", "The point moves to (A_D0 = 1, the rest 0)."},
		{"one-zero", "transportation", "", "One holds 0"},
		{"flat-price", "duality", "condensed", "−2 dual −y1 There is no need"},
		{"flat-price", "sensitivity", "", "the best z does not change with the right-hand side"},
	} {
		if text := teachText(t, problems[c.problem], c.method, lesson.Options{"notation": c.notation}); !strings.Contains(text, c.want) {
			t.Errorf("%s by %s does not say %q:\n%s", c.problem, c.method, c.want, text)
		}
	}
}

func TestALessonThatIgnoresIntegersOpensBySayingSo(t *testing.T) {
	opened := 0
	for _, m := range Methods() {
		l, refusal := visit{"integer-min", lptest.Classroom()["integer-min"], m.Name, nil}.open(t)
		if refusal != nil || l.Whole {
			continue
		}
		if opened++; !strings.Contains(fmt.Sprint(texts(l.Steps[l.Opening].Blocks())), "whole numbers is ignored") {
			t.Errorf("%s does not", m.Name)
		}
	}
	if opened < 25 {
		t.Errorf("only %d methods took the problem", opened)
	}
}

// table returns a balanced transportation table of that size.
func table(sources, destinations int) string {
	text := ""
	for j := range destinations {
		text += fmt.Sprint(" D", j)
	}
	text += " Supply\n"
	for i := range sources {
		text += fmt.Sprintln(fmt.Sprint("S", i)+strings.Repeat(" 1", destinations), destinations)
	}
	return text + "Demand" + strings.Repeat(fmt.Sprint(" ", sources), destinations)
}

func TestALargeProblemIsOfferedOnlyWhatTakesIt(t *testing.T) {
	middling := visit{"7 by 7", table(7, 7), "transportation", lesson.Options{}}
	l, _ := middling.open(t)
	checkLinks(t, middling, linksOf(l.Steps[0].Blocks()))

	dense := format.Text(lptest.Packing(lptest.Rand(4), 41, 3))
	for _, v := range []visit{
		{"51 by 2", table(51, 2), "transportation", lesson.Options{}},
		{"21 by 21", table(21, 21), "network", lesson.Options{}},
		{"dense", dense, "network", lesson.Options{}},
		{"dense", dense, "cutting-stock", lesson.Options{}},
	} {
		if _, refusal := v.open(t); refusal == nil || !refusal.TooLarge {
			t.Errorf("%v is not offered an answer without the steps", v)
		} else {
			checkLinks(t, v, refusal.Offers)
		}
	}
}

func TestALongComparisonIsRefusedWithAShorterOne(t *testing.T) {
	v := visit{"dense", format.Text(lptest.Packing(lptest.Rand(4), 30, 30)), "compare", lesson.Options{}}
	if _, refusal := v.open(t); refusal == nil || checkLinks(t, v, refusal.Offers) == 0 {
		t.Errorf("six runs on 30 × 30 gave %v", refusal)
	}
}
