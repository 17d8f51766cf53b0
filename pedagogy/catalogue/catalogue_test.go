package catalogue

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/export"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// texts returns all the text of some blocks.
func texts(blocks []lesson.Block) (all []lesson.Text) {
	for _, block := range blocks {
		switch b := block.(type) {
		case lesson.Words:
			all = append(all, b.Text)
		case lesson.Table:
			for _, row := range slices.Concat(b.Head, b.Body) {
				for _, cell := range row.Cells {
					all = append(all, cell.Text, cell.Why)
				}
			}
		}
	}
	return all
}

func linksOf(blocks []lesson.Block) (links []lesson.Link) {
	for _, block := range blocks {
		switch b := block.(type) {
		case lesson.Links:
			links = append(links, b...)
		case lesson.Table:
			for _, row := range b.Body {
				for _, cell := range row.Cells {
					if cell.Link != nil {
						links = append(links, *cell.Link)
					}
				}
			}
		}
	}
	return links
}

// proofread builds every step, checks its sums and its sentences, and returns how many sums there were.
func proofread(t *testing.T, l *lesson.Lesson, about string, checkSums bool) (sums int) {
	t.Helper()
	for k, step := range l.Steps {
		for _, text := range append(texts(step.Blocks()), step.Title) {
			if lptest.HasSlip(text.String()) {
				t.Fatalf("step %d says %q\n%s", k+1, text, about)
			}
			for _, span := range text {
				if checked, wrong := isFalse(span.Math); wrong && checkSums {
					t.Fatalf("step %d has a false sum: %s\n%s", k+1, text, about)
				} else if checked {
					sums++
				}
			}
		}
	}
	return sums
}

func TestTheCalculatorCatchesAFalseSum(t *testing.T) {
	if _, wrong := isFalse(lesson.M("#1 - #2 × #3 = #4", 18, 2, 6, 96)); !wrong {
		t.Error("18 − 2 × 6 = 96 passed")
	}
	if checked, wrong := isFalse(lesson.M("x = #1 - #2 × #3 = #4", 18, 2, 6, 6)); wrong || !checked {
		t.Error("x = 18 − 2 × 6 = 6 did not pass")
	}
}

func TestEveryExampleIsTaught(t *testing.T) {
	for _, e := range examples.All() {
		reading, err := Read(e.Problem)
		if err != nil || len(reading.Warnings) > 0 || e.Title == "" || e.Shows == "" {
			t.Fatalf("%s: %v %v", e.Name, err, reading.Warnings)
		}
		l, err := Teach(t.Context(), e.Method, reading.Input, e.Options)
		if err != nil || l.Notice != nil {
			t.Fatalf("%s: %v", e.Name, err)
		}
		const mostRead = 60
		if len(l.Steps) > mostRead {
			l.Steps = slices.Concat(l.Steps[:mostRead/2], l.Steps[len(l.Steps)-mostRead/2:])
		}
		proofread(t, l, e.Name, false)
	}
}

func TestEveryMethodHasAnExample(t *testing.T) {
	for _, m := range Methods() {
		if !slices.ContainsFunc(examples.All(), func(e examples.Example) bool { return e.Method == m.Name }) {
			t.Errorf("the gallery has nothing for %s", m.Name)
		}
	}
}

// Each run takes a random method, rule and notation, and then a few of the pivots that its tables offer.
func TestTableauLessonsAreTrueInEveryNotation(t *testing.T) {
	rng, sums, ownPivots := lptest.Rand(1), 0, 0
	yesNo := func() string { return []string{"no", "yes"}[rng.IntN(2)] }
	for range 200 {
		p, method := lptest.AwkwardOfSize(rng, 4, rng.IntN(4)), pivots.Methods()[rng.IntN(len(pivots.Methods()))]
		options := lesson.Options{"notation": notation.Layouts()[rng.IntN(8)].Value, "whole": yesNo(), "negated": yesNo(), "z-column": yesNo()}
		if _, hasRule := Parameter(method, "rule"); hasRule {
			options["rule"] = pivots.Rule().Choices[rng.IntN(6)].Value
		}
		want, _ := solver.Solve(t.Context(), p, solver.Options{})
		for range 3 {
			about := fmt.Sprint(method.Name, options, "\n", format.Text(p))
			l, err := Teach(t.Context(), method.Name, lesson.Input{Problem: p}, options)
			if method.Name == "primal" && errors.As(err, new(*lesson.Refusal)) {
				break
			}
			if err != nil || l.Notice != nil || l.Solution.Status != want.Status || want.Status == lp.Optimal && !p.Value(l.Solution.Point).Equal(want.Objective) {
				t.Fatalf("%v\n%s", err, about)
			}
			sums += proofread(t, l, about, true)
			links := slices.DeleteFunc(linksOf(l.Steps[l.Opening+rng.IntN(len(l.Steps)-l.Opening)].Blocks()), func(link lesson.Link) bool { return link.Method != "" })
			if len(links) == 0 {
				break
			}
			maps.Copy(options, links[rng.IntN(len(links))].Set)
			ownPivots++
		}
	}
	if sums < 5000 || ownPivots < 45 {
		t.Errorf("only %d sums and %d of the reader's pivots were checked", sums, ownPivots)
	}
}

func teachText(t *testing.T, problem, method string, options lesson.Options) string {
	t.Helper()
	reading, err := Read(problem)
	if err != nil {
		t.Fatal(err)
	}
	l, err := Teach(t.Context(), method, reading.Input, options)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(export.Text(l, export.Options{})), " ")
}

func TestTheWordsFollowTheSenseAndTheNotation(t *testing.T) {
	const rows = "; x + y <= 4; x <= 3; x, y >= 0"
	for _, c := range []struct{ layout, max, min string }{
		{"tableau", "−3 is the most negative entry", "3 is the most positive entry"},
		{"z-first", "−3 is the most negative entry", "3 is the most positive entry"},
		{"cj-zj", "3 is the most positive entry", "−3 is the most negative entry"},
		{"rhs-left", "−3 is the most negative entry", "−3 is the most negative entry"},
		{"dictionary", "3 is the most positive coefficient", "−3 is the most negative coefficient"},
		{"slack-form", "3 is the most positive coefficient", "−3 is the most negative coefficient"},
		{"condensed", "3 is the most positive entry", "−3 is the most negative entry"},
		{"matrix", "3 is the most positive entry", "−3 is the most negative entry"},
	} {
		for problem, want := range map[string]string{
			"max 3x + 2y":  "Each unit of x adds 3 to z. No variable does better: " + c.max,
			"min -3x - 2y": "Each unit of x takes 3 off z. No variable does better: " + c.min,
		} {
			if text := teachText(t, problem+rows, "primal", lesson.Options{"notation": c.layout}); !strings.Contains(text, want) {
				t.Errorf("%s in %s does not say %q:\n%s", problem, c.layout, want, text)
			}
		}
	}
}

func TestEachExampleShowsWhatItPromises(t *testing.T) {
	promises := map[string]string{
		"workshop": "at x1 = 5 and x2 = 4", "fractions": "26/11", "phase-one": "Phase 2", "diet": "outside the feasible region",
		"many-optima": "There are other optima", "degenerate": "The pivot is degenerate", "unbounded": "grows without limit",
		"empty": "is false", "cycling": "the basis of 6 pivots ago", "redundant": "Drop a redundant row", "free": "x2 = x2⁺ − x2⁻",
		"big-m": "no penalty is paid", "auxiliary": "loosen every row", "bounded": "Flip x1", "self-dual": "calls for a dual pivot",
	}
	for _, e := range examples.All() {
		if promise, ok := promises[e.Name]; ok {
			delete(promises, e.Name)
			if text := teachText(t, e.Problem, e.Method, e.Options); !strings.Contains(text, promise) {
				t.Errorf("%s does not say %q", e.Name, promise)
			}
		}
	}
	if len(promises) > 0 {
		t.Errorf("not in the gallery: %v", promises)
	}
}

func TestAMethodSaysWhenItHasNothingOfItsOwnToDo(t *testing.T) {
	for method, want := range map[string]string{"dual": "finished by primal pivots", "two-phase": "no need for a phase 1", "big-m": "no artificial variable"} {
		if text := teachText(t, "max x + y; x + 2y <= 4; x, y >= 0", method, nil); !strings.Contains(text, want) {
			t.Errorf("%s does not say %q", method, want)
		}
	}
}

func TestAWrongVerdictIsWithheld(t *testing.T) {
	p := lptest.Packing(lptest.Rand(2), 2, 2)
	l, err := Teach(t.Context(), "primal", lesson.Input{Problem: p}, nil)
	if err != nil {
		t.Fatal(err)
	}
	clear(l.Solution.Point)
	if verify(l) == nil {
		t.Error("the origin passed as the optimum")
	}
}
