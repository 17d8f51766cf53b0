package learn

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// set returns the problem of the chapter's exercise.
func (w *witness) set() model {
	w.Helper()
	e, err := exercise.Parse(w.chapter.Practice.Exercise)
	if err != nil {
		w.Fatal(err)
	}
	variant, err := e.Variant(w.Context(), "")
	if err != nil {
		w.Fatal(err)
	}
	return w.solve(variant.Problem)
}

func TestDuality(t *testing.T) {
	w := witnessFor(t, "duality")
	d := w.model(dairy)
	dual, y := w.solve(d.Dual()), d.Duals
	w.says("earns more than # euros", d.Objective)
	rough := []number{whole(30), zero, zero}
	w.says("milk row by #. Every feasible plan has # ≤ #. The earnings, #,", rough[milk], linear("x", d.Combine(rough)...), dual.Value(rough), d.goal())
	w.says("earns more than #.", dual.Value(rough))
	w.holds("That is a limit", dual.allows(rough))
	w.says("Take # times the milk row and # times the vat row", y[milk], y[vat])
	w.says("#(#) + #(#) ≤ # × # + # × #; # ≤ #;", y[milk], d.left(milk), y[vat], d.left(vat), y[milk], d.b(milk), y[vat], d.b(vat),
		linear("x", d.Combine(y)...), dual.Objective)
	w.says("at least # of x₁ and # of x₂", d.c(cheese), d.c(yoghurt))
	w.shows("build", 1, "≤ #", linear("y", dual.Costs()...))
	w.shows("build", -2, "w = #", linear("y", dual.Costs()...))
	w.shows("build", -1, "free|")
	w.shows("tableau", 1, "y₁ = #", y[milk])
	w.says("would take # more batches", d.slack(shops, d.Point))
	w.shows("slackness", 1, "y₃ = #", y[shops])
	w.shows("slackness", -1, "x₁ = #", d.Point[cheese])
	w.says("so y₃ = #", y[shops])
	w.says("so # = # and # = #. Hence y₁ = # and y₂ = #", linear("y", dual.row(cheese)[:2]...), d.c(cheese), linear("y", dual.row(yoghurt)[:2]...), d.c(yoghurt), y[milk], y[vat])
	w.says("this problem is at #", w.set().Point)
}

func TestSensitivity(t *testing.T) {
	w := witnessFor(t, "sensitivity")
	d := w.model(dairy)
	y, low, high := d.Duals, d.RHSRanges[milk].Lower.Value, d.RHSRanges[milk].Upper.Value
	earnings := func(churns number) number { return w.withRHS(d, milk, churns).Objective }
	w.says("# batches of cheese and # of yoghurt, for # euros", d.Point[cheese], d.Point[yoghurt], d.Objective)
	w.says("up from # churns", d.b(milk))
	w.shows("milk", 1, "(slider: rhs.milk)")
	w.says("each churn adds # euros", earnings(d.b(milk).Add(one)).Sub(d.Objective))
	w.holds("one more batch of cheese, and one less of yoghurt",
		same(w.withRHS(d, milk, d.b(milk).Add(one)).Point, []number{d.Point[cheese].Add(one), d.Point[yoghurt].Sub(one)}))
	w.says("earnings equal #,", linear("y", d.Dual().Costs()...))
	w.says("below # euros a churn", y[milk])
	w.says("the vat is worth #", y[vat])
	w.holds("the shops is worth nothing", y[shops].IsZero())
	w.shows("range", 1, "z = #", lesson.M("#1(#2 + Δ)", d.c(cheese), d.Point[cheese]))
	w.shows("range", -1, "# and #", low, high)
	w.says("from # churns to #. At # the vat", low, high, high)
	w.holds("nothing but cheese", same(w.withRHS(d, milk, high).Point, []number{d.b(vat), zero}))
	extra := whole(10)
	w.says("So # extra churns would add # euros, and not #", extra, earnings(d.b(milk).Add(extra)).Sub(d.Objective), extra.Mul(y[milk]))
	w.says("exactly # churns. One churn less loses # euros", high, earnings(high).Sub(earnings(high.Sub(one))))
	w.holds("one more gains nothing", earnings(high.Add(one)).Equal(earnings(high)))

	costs := d.CostRanges[cheese]
	w.shows("cheese", 1, "(slider: cost.x1)")
	w.says("between # and # euros", costs.Lower.Value, costs.Upper.Value)
	w.holds("parallel to the vat’s line and to the milk’s",
		costs.Lower.Value.Equal(d.c(yoghurt).Mul(d.a(vat, cheese))) && costs.Upper.Value.Equal(d.c(yoghurt).Mul(d.a(milk, cheese))))

	b := w.model("max 50x1 + 30x2 + 65x3; 2x1 + x2 + 3x3 <= 14; x1 + x2 + x3 <= 9; x2 <= 6; x1, x2, x3 >= 0")
	const butter = 2
	worth := b.Combine(y)[butter]
	w.says("would earn # euros, and take # churns and an hour", b.c(butter), b.a(milk, butter))
	w.says("worth # × # + # = # euros", b.a(milk, butter), y[milk], y[vat], worth)
	w.says("is # − # = #, so", b.c(butter), worth, b.Result.ReducedCosts[butter])
	w.holds("the answer is no", b.Point[butter].IsZero() && b.Objective.Equal(d.Objective))
	w.shows("report", 2, "milk|#|#|", d.b(milk), y[milk])

	set := w.set()
	w.says("Its optimum is z = #, at #", set.Objective, set.Point)
	w.holds("both rows are tight", same(set.Point, set.crossing(0, 1)))
	w.holds("You solved this problem in the chapter on pivots", Chapters()[Index("pivot")].Practice.Tutored[0].Problem == firstPractice)
}

func TestDualSimplex(t *testing.T) {
	w := witnessFor(t, "dual-simplex")
	d := w.model(dairy)
	e, _ := w.lesson("broken", nil)
	changed, walk := w.model(dairy+e.Options["row"]), w.walk("broken")
	w.says("# batches of cheese and # of yoghurt", d.Point[cheese], d.Point[yoghurt])
	w.says("room for only # batches", changed.b(3))
	w.says("# + s₄ = #,", changed.left(3), changed.b(3))
	broken := walk[slices.IndexFunc(walk, func(s state) bool { return slices.Contains(s.Tableau.Basis, "s4") })]
	w.says("since s₄ = #.", changed.slack(3, d.Point))
	w.shows("broken", 1, "|#", broken.value("s4"))
	w.shows("broken", 1, "s₄")
	w.says("earns more than #", broken.value("z"))
	w.says("reads #;", broken.solvedFor("s4"))
	w.shows("repair", 1, "s₄ leaving|")
	w.shows("repair", 2, "s₁ entering|")
	w.shows("repair", -1, "z = #", changed.Objective)
	w.holds("but s₁ helps", walk[len(walk)-1].Entering == "s1" && walk[len(walk)-1].Leaving == "s4")
	w.says("new plan is #, and earns #", changed.Point, changed.Objective)

	f := w.model(feed)
	walk = w.walk("feed")
	w.says("row by #, give", walk[0].entry("s1", "x1").Div(f.a(0, 0)))
	w.says("energy costs # cents from hay and # from barley", f.c(0).Div(f.a(0, 0)), f.c(1).Div(f.a(0, 1)))
	w.holds("so barley enters", walk[1].Entering == "x2" && walk[1].Leaving == "s1" && len(walk) == 3)
	w.says("from zero to # and then to #", walk[1].value("z"), f.Objective)
	w.shows("feed", 1, "s₁ = #", f.b(0).Neg())
	w.shows("feed", -1, "z = #", f.Objective)
}

func TestWholeNumbers(t *testing.T) {
	w := witnessFor(t, "whole-numbers")
	v := w.model(vans)
	relaxed := v.Clone()
	for j := range relaxed.Variables {
		relaxed.Variables[j].Integer = false
	}
	r := w.solve(relaxed)
	x := r.Point
	w.says("costs # thousand euros, fills # parking bays and can serve # villages", v.a(0, 0), v.a(1, 0), v.c(0))
	w.says("costs # thousand, fills one bay and can serve #. There are # thousand euros and # bays", v.a(0, 1), v.c(1), v.b(0), v.b(1))
	w.holds("fills one bay", v.a(1, 1).IsOne())
	w.says("buys # old vans and # new ones", x[0], x[1])
	w.shows("relaxation", 1, "#", x)
	roundings := [][]number{{x[0].Floor(), x[1].Floor()}, {x[0].Floor(), x[1].Ceil()}, {x[0].Ceil(), x[1].Floor()}, {x[0].Ceil(), x[1].Ceil()}}
	feasible := slices.DeleteFunc(roundings, func(p []number) bool { return !v.allows(p) })
	w.holds("three of them break a constraint", len(feasible) == 1)
	w.says("The fourth, #, serves # villages. But # serves #", feasible[0], v.Value(feasible[0]), v.Point, v.Objective)
	w.says("its value, #", r.Objective)
	w.says("say x₂ = #. Every whole plan has either x₂ ≤ # or x₂ ≥ #", x[1], x[1].Floor(), x[1].Ceil())
	w.shows("branch", 1, "x₂ ≤ # or x₂ ≥ #", x[1].Floor(), x[1].Ceil())
	w.shows("tree", 1, "x₂ ≤ #", x[1].Floor())
	w.shows("tree", -1, "z = #", v.Objective)
	w.says("better than #", v.Objective)
	nodes := w.walk("tree")
	w.says("has # nodes", len(nodes))
	firstWhole := nodes[slices.IndexFunc(nodes, func(s state) bool { return !slices.ContainsFunc(s.point(), func(x number) bool { return !x.IsInt() }) })]
	w.holds("was not the best", v.Value(firstWhole.point()).Less(v.Objective))
	w.says("method to #.", w.teach(vans, "gomory", nil).Title)
}

func TestCentralPath(t *testing.T) {
	w := witnessFor(t, "central-path")
	d := w.model(dairy)
	w.shows("path", 1, "(slider: log-mu)")
	w.says("closes in on #", d.Point)
	w.says("within # μ", len(d.Rows)+len(d.Variables))
	w.shows("run", 1, "(slider: beta)")
	run := w.walk("run")
	w.holds("more steps than the simplex method’s two", len(run) > 3 && len(states(w.teach(dairy, "primal", nil))) == 3)
	for j, text := range run[len(run)-1].Point {
		x, err := strconv.ParseFloat(text, 64)
		w.holds("The points only approach the optimum", err == nil && math.Abs(x-d.Point[j].Float()) < 1e-3)
	}

	// The step is worked here by the chapter's own formulas, and must be the one that the method takes.
	m, gamma, theta := w.model(triangle), rational.New(1, 10), rational.New(9, 10)
	c, n := append(m.Costs(), zero), whole(3)
	w.holds("All the entries of A are ones", same(m.row(0), []number{one, one}) && len(m.Rows) == 1 && m.Sense == lp.Minimize)
	w.says("xⱼ = sⱼ = # and y = #, so that μ = #, and take γ = #", one, zero, one, gamma)
	w.says("Δ sⱼ = cⱼ − # − Δ y", one)
	w.says("add up to # − #. That", m.b(0), n)
	dy := m.b(0).Sub(n).Sub(n.Mul(gamma)).Add(c[0]).Add(c[1]).Div(n)
	w.says("gives Δ y = #,", dy)
	w.says("θ = #", theta)
	longest := one
	for j, name := range []string{"x₁", "x₂", "w₁"} {
		dx, ds := gamma.Sub(c[j]).Add(dy), c[j].Sub(one).Sub(dy)
		w.shows("step", 1, name+"|#|#|#|#", one, dx, one, ds)
		if ds.Sign() < 0 {
			longest = rational.Min(longest, ds.Neg().Inv())
		}
	}
	w.holds("would make a dual slack negative", longest.Less(one))
	w.shows("step", -1, "α = #", theta.Mul(longest))
}
