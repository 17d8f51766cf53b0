package interior

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/export"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

const polygon = "max 2x1 + 3x2; x1 + 3x2 <= 18; x1 + x2 <= 8; 2x1 - x2 <= 10; -x1 + x2 <= 4"

func problem(t *testing.T, text string) lp.Problem {
	t.Helper()
	reading, err := format.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return reading.Problem
}

func teach(name string, p lp.Problem, options lesson.Options) (*lesson.Lesson, error) {
	all := Methods()
	m := all[slices.IndexFunc(all, func(m lesson.Method) bool { return m.Name == name })]
	return m.Teach(context.Background(), lesson.Input{Problem: p}, options)
}

func taught(t *testing.T, name string, p lp.Problem, options lesson.Options) *lesson.Lesson {
	t.Helper()
	l, err := teach(name, p, options)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return l
}

func titled(t *testing.T, l *lesson.Lesson, title string) int {
	t.Helper()
	at := slices.IndexFunc(l.Steps, func(s lesson.Step) bool { return s.Title.String() == title })
	if at < 0 {
		t.Fatalf("no step is called %q", title)
	}
	return at
}

func textOf(step lesson.Step) string {
	return strings.Join(strings.Fields(export.TextBlocks(step.Blocks(), export.Options{})), " ")
}

// wantSound builds the steps, skipping most iterations of a long run.
func wantSound(t *testing.T, l *lesson.Lesson) {
	t.Helper()
	if err := lp.Check(l.Problem, l.Solution); err != nil {
		t.Fatalf("%s: %v", l.Method, err)
	}
	for k, step := range l.Steps {
		if step.Part == iterating && l.Steps[max(k-7, 0)].Part == iterating && l.Steps[k+1].Part == iterating {
			continue
		}
		content := step.Blocks()
		text := export.TextBlocks(content, export.Options{})
		for _, block := range content {
			if picture, ok := block.(lesson.Picture); ok {
				text += picture.Scene.Description
				if x, y := picture.Scene.X, picture.Scene.Y; !(x.Min < x.Max && y.Min < y.Max) || math.IsInf(x.Max+y.Max, 0) {
					t.Errorf("%s, step %d: axes %+v and %+v\n%s", l.Method, k+1, x, y, format.Text(l.Problem))
				}
			}
		}
		if strings.Contains(text, "NaN") || strings.Contains(text, "#") {
			t.Fatalf("%s, step %d: %s\n%s", l.Method, k+1, text, format.Text(l.Problem))
		}
	}
	for _, it := range l.Iterations() {
		if written := strings.Join(it.Point, " ") + it.Objective + it.Extra["gap"]; strings.Contains(written, "N") || strings.Contains(written, "I") {
			t.Fatalf("%s: %+v\n%s", l.Method, it, format.Text(l.Problem))
		}
	}
}

var variants = map[string]lesson.Options{
	"barrier": {"side": "dual"}, "mehrotra": {"correctors": "2"}, "ellipsoid": {"cut": "central"},
	"affine": {"reach": "wall"}, "dual-affine": {"reach": "wall"}, "short-step": {"delta": "2"}, "karmarkar": {"alpha": "0.9"},
}

func TestEveryLessonOnAwkwardProblemsIsSound(t *testing.T) {
	for at, m := range Methods() {
		rng := lptest.Rand(uint64(at))
		for k := range rounds {
			options := lesson.Options{}
			if k%2 == 1 {
				options = variants[m.Name]
			}
			wantSound(t, taught(t, m.Name, lptest.Awkward(rng), options))
		}
	}
}

const rounds = 6

func TestLessonsSayWhatTheyShould(t *testing.T) {
	cases := []struct{ method, text, title, want string }{
		{"primal-dual", "min -x1 - 2x2; x1 + x2 <= 1", "Iteration 1: the Newton system", "−53/30"},
		{"primal-dual", "min -x1 - 2x2; x1 + x2 <= 1", "Iteration 1: how far to go", "is w1, at a step of α_max = 3/5"},
		{"primal-dual", polygon, "After iteration 4", "rounded to 10 digits"},
		{"primal-dual", "min -2x1 - 2x2; x1 + x2 <= 1", "There is more than one optimum", "(1/2, 1/2)"},
		{"primal-dual", "min -2x1 - 2x2; x1 + x2 <= 1", "Solve for the rest exactly", "B = {x1, x2}"},
		{"primal-dual", "max x + y; x - y <= 1", "The simplex method gives the verdict", "come from the simplex method"},
		{"homogeneous", "max x + y; x - y <= 1", "Is there a feasible point?", "τ stays"},
		{"homogeneous", "max x; x + y <= 1; x + y >= 2", "Round y to a proof", "no x is feasible"},
		{"affine", "max x + 2y; x + y <= 4; x + y >= 4", "Make room inside", "artificial variable"},
		{"barrier", "min x; x + y = 2; 2x + 2y = 4", "Write it as equations", "c2 follows from the other equations"},
		{"karmarkar", polygon, "The start", "z cannot exceed"},
		{"karmarkar", "min x1 + x2; x1 + 2x2 >= 2; x1 <= 3; x2 <= 3", "The start", "z cannot go below"},
		{"three-paths", polygon, "Growth on Klee–Minty cubes", "8 255"},
	}
	for _, c := range cases {
		l := taught(t, c.method, problem(t, c.text), nil)
		if text := textOf(l.Steps[titled(t, l, c.title)]); !strings.Contains(text, c.want) {
			t.Errorf("%s, %q lacks %q:\n%s", c.method, c.title, c.want, text)
		}
	}
}

func TestPlayingKeepsTheReaderOnTheSameStep(t *testing.T) {
	p := problem(t, polygon)
	for _, m := range Methods() {
		if m.Name == comparison.name {
			continue
		}
		usual, played := taught(t, m.Name, p, nil), taught(t, m.Name, p, lesson.Options{"start": "0.5,3", "turn": "-40"})
		wantSound(t, played)
		if a, b := titled(t, usual, "The whole run"), titled(t, played, "The whole run"); a != b {
			t.Errorf("%s: the step moves from %d to %d", m.Name, a, b)
		}
		if first := played.Iterations()[0].Point; m.Name != dualAffine.name && !slices.Contains([]string{"0.5 3", "1/2 3"}, strings.Join(first, " ")) {
			t.Errorf("%s starts at %v", m.Name, first)
		}
		if x := played.Solution.Point; x[0].String() != "6" || x[1].String() != "2" {
			t.Errorf("%s: the turned objective is best at %v", m.Name, x)
		}
	}
}

func TestALongRunIsFoldedButForTheIterationAskedFor(t *testing.T) {
	l := taught(t, "short-step", problem(t, polygon), lesson.Options{"unfold": "50"})
	landmarks := slices.DeleteFunc(slices.Clone(l.Steps), func(s lesson.Step) bool { return s.Minor || s.Part != iterating })
	if count := len(l.Iterations()); count < 80 || len(l.Steps) > count+30 || len(landmarks) > 16 {
		t.Errorf("%d iterations make %d steps and %d landmarks", count, len(l.Steps), len(landmarks))
	}
	if title := l.Steps[l.Opening].Title.String(); !strings.HasPrefix(title, "Iteration 50:") {
		t.Errorf("it opens at %q", title)
	}
}

func TestTheCutIsDrawnWithItsArrowsOnTheKeptSide(t *testing.T) {
	l := taught(t, "ellipsoid", problem(t, polygon), nil)
	for _, block := range l.Steps[titled(t, l, "Iteration 1: choose the cut")].Blocks() {
		picture, _ := block.(lesson.Picture)
		for _, mark := range picture.Scene.Marks {
			if mark.Shape != scene.Boundary {
				continue
			}
			if a, b := mark.Points[0], mark.Points[1]; (b.X-a.X)*(5-a.Y)-(b.Y-a.Y)*(3-a.X) < -1e-6 {
				t.Errorf("the optimum is to the right of %v", mark.Points)
			}
			return
		}
	}
	t.Error("no cut is drawn")
}

func TestFaultyOptionsAreNamed(t *testing.T) {
	for option, value := range map[string]string{"gamma": "1", "theta": "soon", "digits": "7.5", "start": "1,2,3", "tolerance": "0", "turn": "1e9"} {
		var refusal *lesson.Refusal
		if _, err := teach("primal-dual", problem(t, polygon), lesson.Options{option: value}); !errors.As(err, &refusal) || refusal.Option != option {
			t.Errorf("%s=%s: %v", option, value, err)
		}
	}
}
