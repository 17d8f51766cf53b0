package revised_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/revised"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

var (
	forms = []revised.Form{revised.Inverse, revised.EtaFile, revised.LU}
	rules = []simplex.Rule{simplex.Dantzig, simplex.Bland, simplex.SteepestEdge, simplex.LargestGain, simplex.Lexicographic, simplex.Partial}
)

func parse(t *testing.T, text string) lp.Problem {
	t.Helper()
	reading, err := format.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return reading.Problem
}

func pivotsOf(trace revised.Trace) (pivots [][2]int) {
	for _, it := range trace.Iterations {
		if it.Outcome == revised.Pivots || it.Outcome == revised.DrivesOut {
			pivots = append(pivots, [2]int{it.Entering, it.Before.Basis[it.Leaving]})
		}
	}
	return pivots
}

func TestMakesThePivotsOfTheTableauMethod(t *testing.T) {
	rng := lptest.Rand(1)
	seen := map[revised.Outcome]int{}
	for k := range 900 {
		p := lp.Standardize(lptest.Awkward(rng)).Problem
		o := revised.Options{Form: forms[k%3], Rule: rules[k/3%6]}
		trace, err := revised.Run(t.Context(), p, o)
		if err = errors.Join(err, lp.Check(p, trace.Solution)); err != nil {
			t.Fatalf("%v on\n%s%v", o, format.Text(p), err)
		}
		tableaux, _ := simplex.TwoPhase(t.Context(), p, simplex.Options{Rule: o.Rule})
		var want [][2]int
		for _, event := range tableaux.Events {
			if row, column, ok := event.Pivot(); ok {
				want = append(want, [2]int{column, event.Before.Basic(row)})
			}
		}
		if got := pivotsOf(trace); !slices.Equal(got, want) {
			t.Fatalf("%v on\n%spivots %v, not %v", o, format.Text(p), got, want)
		}
		for _, it := range trace.Iterations {
			seen[it.Outcome]++
			for i, row := range trace.System.Matrix(it.After.Basis) {
				if !rational.Dot(row, it.After.Values).Equal(trace.System.B[i]) {
					t.Fatalf("%v on\n%sB·x is not b", o, format.Text(p))
				}
			}
		}
	}
	if len(seen) != int(revised.Redundant)+1 {
		t.Errorf("some outcome was never met: %v", seen)
	}
}

func TestEscapesACycle(t *testing.T) {
	p := parse(t, "max 3/4x1 - 20x2 + 1/2x3 - 6x4; 1/4x1 - 8x2 - x3 + 9x4 <= 0; 1/2x1 - 12x2 - 1/2x3 + 3x4 <= 0; x3 <= 1")
	trace, err := revised.Run(t.Context(), p, revised.Options{})
	if err != nil || !trace.Iterations[6].Cycled || p.Value(trace.Solution.Point).String() != "5/4" {
		t.Fatal(trace.Solution, err)
	}
}

func TestNamedBasis(t *testing.T) {
	p := parse(t, "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18")
	for _, form := range forms {
		trace, err := revised.Run(t.Context(), p, revised.Options{Form: form, Basis: []string{"x1", "s2", "x2"}})
		if err != nil {
			t.Fatal(err)
		}
		if first := trace.Iterations[0].Before; fmt.Sprint(first.Basis, first.Values, trace.Solution.Point) != "[0 3 1] [4 6 3] [2 6]" {
			t.Errorf("%s: %v, %v", form, first, trace.Solution)
		}
	}
	for fault, names := range map[simplex.Fault][]string{
		simplex.UnknownName: {"x1", "q", "s3"}, simplex.DependentName: {"x1", "s1", "s3"},
		simplex.TooFewNames: {"x1", "x2"}, simplex.NegativeStart: {"x1", "x2", "s3"},
	} {
		var refusal *simplex.StartError
		if _, err := revised.Run(t.Context(), p, revised.Options{Basis: names}); !errors.As(err, &refusal) || refusal.Fault != fault {
			t.Errorf("%v: %+v", names, refusal)
		}
	}
}
