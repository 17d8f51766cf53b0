package interior

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

var (
	ctx               = context.Background()
	tenth, nineTenths = rational.New(1, 10), rational.New(9, 10)
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var methods = map[string]func(*Form, Settings) Run{
	"primal-dual":  func(f *Form, s Settings) Run { return must(PrimalDual(ctx, f, s, tenth, nineTenths, one)).Run },
	"homogeneous":  func(f *Form, s Settings) Run { return must(Homogeneous(ctx, f, s, tenth, nineTenths)).Run },
	"mehrotra":     func(f *Form, s Settings) Run { return must(Mehrotra(ctx, f, s, rational.New(99, 100), 0)).Run },
	"gondzio":      func(f *Form, s Settings) Run { return must(Mehrotra(ctx, f, s, rational.New(99, 100), 2)).Run },
	"short-step":   func(f *Form, s Settings) Run { return must(ShortStep(ctx, f, s, SafeDelta)).Run },
	"long-step":    func(f *Form, s Settings) Run { return must(LongStep(ctx, f, s, 0.1, 0.1)).Run },
	"barrier":      func(f *Form, s Settings) Run { return must(Barrier(ctx, f, s, 0.2, false)).Run },
	"dual barrier": func(f *Form, s Settings) Run { return must(Barrier(ctx, f, s, 0.2, true)).Run },
	"affine":       func(f *Form, s Settings) Run { return must(PrimalAffine(ctx, f, s, Reach{Share: 0.9})).Run },
	"dual-affine":  func(f *Form, s Settings) Run { return must(DualAffine(ctx, f, s, Reach{0.66, true})).Run },
	"potential":    func(f *Form, s Settings) Run { return must(Potential(ctx, f, s, 4)).Run },
	"karmarkar":    func(f *Form, s Settings) Run { return must(Karmarkar(ctx, f, s, 1.0/3)).Run },
}

func read(text string) *Form { return NewForm(must(format.Parse(text)).Problem) }

func TestEveryMethodProvesItsVerdictAndFindsOptimaItself(t *testing.T) {
	for name, method := range methods {
		rng := lptest.Rand(1)
		for k := range 25 {
			p := lptest.Awkward(rng)
			run := method(NewForm(p), Settings{})
			solution := run.Finish.Solution
			if err := lp.Check(p, solution); err != nil {
				t.Fatalf("%s, problem %d: %v", name, k, err)
			}
			if run.Finish.By == Simplex && (solution.Status == lp.Optimal || name == "homogeneous") {
				t.Errorf("%s, problem %d: the simplex method had to find it %s", name, k, solution.Status)
			}
		}
	}
}

func TestAwkwardShapes(t *testing.T) {
	cases := []struct {
		text string
		want lp.Status
	}{
		{"max x + y; x + y <= 0; x, y >= 0", lp.Optimal},
		{"max x + 2y; x + y <= 4; x + y >= 4; x, y >= 0", lp.Optimal},
		{"min x; x + y = 2; 2x + 2y = 4; x, y >= 0", lp.Optimal},
		{"min x; x + y = 2; 2x + 2y = 5; x, y >= 0", lp.Infeasible},
		{"min x + y; x + y = 2; x - y = 1; x free; y free", lp.Optimal},
		{"min x + y; x + y >= 2; x free; y free", lp.Optimal},
		{"min x + 2y; x + y >= 2; x free; y free", lp.Unbounded},
		{"min 0x + 0y; x + y <= 2; x, y >= 0", lp.Optimal},
		{"max x + y; x - y >= 1; -x + y >= 1; x, y >= 0", lp.Infeasible}, // so is its dual
		{"min x; x >= 0", lp.Optimal},
		{"max 100a + 10b + c; a <= 1; 20a + b <= 100; 200a + 20b + c <= 10000", lp.Optimal},
	}
	for name, method := range methods {
		for _, c := range cases {
			finish := method(read(c.text), Settings{}).Finish
			if finish.Solution.Status != c.want || c.want == lp.Optimal && finish.By == Simplex {
				t.Errorf("%s on %q: %s by source %d", name, c.text, finish.Solution.Status, finish.By)
			}
		}
	}
}

func TestAnOptimalEdgeIsLeftFromItsMiddle(t *testing.T) {
	finish := methods["primal-dual"](read("min -2x1 - 2x2; x1 + x2 <= 1"), Settings{}).Finish
	half := rational.New(1, 2)
	if !finish.Face.X[0].Equal(half) || !finish.Face.X[1].Equal(half) || !finish.IsStrict() || finish.Freedom != 1 || len(finish.Slides) != 1 {
		t.Fatalf("%+v", finish)
	}
	if x := finish.Solution.Point; !x[0].Mul(x[1]).IsZero() {
		t.Errorf("%v is not a vertex", x)
	}
}

func TestAStartIsTakenOrPulledInside(t *testing.T) {
	f := read("max x + y; x + 2y <= 8; x <= 4; x, y >= 0")
	start := func(x, y int64) (Wish, []float64) {
		trace := must(PrimalAffine(ctx, f, Settings{Start: []number{rational.Int(x), rational.Int(y)}}, Reach{Share: 0.9}))
		return trace.Entry.Wish, trace.States[0].X
	}
	if wish, x := start(1, 3); wish != Granted || norm(along(x, -1, []float64{1, 3, 1, 3})) > 1e-9 {
		t.Errorf("inside: %v at %v", wish, x)
	}
	if wish, x := start(9, 9); wish != Pulled || slices.Min(x) <= 0 {
		t.Errorf("outside: %v at %v", wish, x)
	}
}

func TestACancelledRunFails(t *testing.T) {
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := Karmarkar(cancelled, read("max x; x <= 1"), Settings{}, 0.5); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
