package learn

import (
	"math/big"
	"slices"
	"testing"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The rows and the variables of the dairy.
const (
	milk, vat, shops = 0, 1, 2
	cheese, yoghurt  = 0, 1
)

var zero, one = whole(0), whole(1)

func TestModelling(t *testing.T) {
	w := witnessFor(t, "modelling")
	d := w.model(dairy)
	w.says("cheese takes # churns of milk and an hour in the vat, and earns # euros", d.a(milk, cheese), d.c(cheese))
	w.says("takes one churn and an hour in the vat, and earns # euros", d.c(yoghurt))
	w.holds("takes one churn and an hour", d.a(milk, yoghurt).IsOne() && d.a(vat, cheese).IsOne() && d.a(vat, yoghurt).IsOne())
	w.says("brings # churns, the vat can run for # hours, and the shops will take at most # batches", d.b(milk), d.b(vat), d.b(shops))
	onlyCheese, yoghurtFirst := []number{d.b(milk).Div(d.a(milk, cheese)), zero}, d.crossing(vat, shops)
	w.says("runs out after # batches, which earn # euros", onlyCheese[cheese], d.Value(onlyCheese))
	w.holds("yoghurt earns more for each churn", d.c(cheese).Div(d.a(milk, cheese)).Less(d.c(yoghurt)))
	w.says("# batches, and then # of cheese until the vat is full. That earns # euros", yoghurtFirst[yoghurt], yoghurtFirst[cheese], d.Value(yoghurtFirst))
	w.holds("each of our guesses wasted one of them", d.allows(onlyCheese) && d.allows(yoghurtFirst) &&
		d.slack(vat, onlyCheese).Sign() > 0 && d.slack(milk, yoghurtFirst).Sign() > 0)
	w.says("z = #, should", d.goal())
	w.says("uses # churns, and that must not be more than #", d.left(milk), d.b(milk))
	w.says("is # batches of cheese and # of yoghurt, which earn # euros", d.Point[cheese], d.Point[yoghurt], d.Objective)
	w.holds("uses all the milk and all the vat’s time", same(d.Point, d.crossing(milk, vat)))
	w.shows("dairy", 1, "z = #", d.Objective)
	w.shows("dairy", 1, "(picture)")

	f := w.model(mixedFeed)
	w.says("hay costs # cents and gives # unit of energy and # of fibre", f.c(0), f.a(0, 0), f.a(1, 0))
	w.says("barley costs # cents and gives # units of energy and # of fibre", f.c(1), f.a(0, 1), f.a(1, 1))
	w.says("at least # units of energy and # of fibre", f.b(0), f.b(1))
	share := f.a(2, 0).Div(f.a(2, 0).Sub(f.a(2, 1))) // of barley, on the row's line
	w.says("≤ # becomes # x₂ ≤ x₁ + x₂ and so # ≤ #", share, share.Inv(), f.left(2), f.b(2))
	w.shows("feed", 1, "z = #", f.Objective)
}

func TestCorners(t *testing.T) {
	w := witnessFor(t, "corners")
	d := w.model(dairy)
	w.says("the line # = #.", d.left(milk), d.b(milk))
	outside := d.crossing(milk, shops)
	w.says("cross at #, and that plan needs # hours", outside, d.Rows[vat].Activity(outside))
	w.shows("region", 2, "# = #", d.left(milk), d.b(milk))
	w.shows("region", -1, "#|", d.Point)
	e, _ := w.lesson("level", nil)
	w.says("earn # euros lie on the line # = #", e.Options["level"], d.goal(), e.Options["level"])
	w.shows("level", 1, "# = #", d.goal(), e.Options["level"])
	w.shows("level", 1, "(slider: level)")
	w.says("the corner #, where z = #", d.Point, d.Objective)
	w.shows("compare", 1, "|#", d.Value(d.crossing(vat, shops)))
	const n = 30
	w.says("With # nonnegative variables and # other constraints, a crossing is a choice of # tight constraints out of #", n, n, n, 2*n)
	w.says("more than # such choices", lesson.M("10^{#1}", len(new(big.Int).Binomial(2*n, n).String())-1))
}

func TestBases(t *testing.T) {
	w := witnessFor(t, "bases")
	d := w.model(dairy)
	w.says("# ≤ # says the same as # + s₁ = #", d.left(milk), d.b(milk), d.left(milk), d.b(milk))
	w.shows("slacks", 1, "# + s₁ = #", d.left(milk), d.b(milk))
	w.holds("now five variables", len(d.Rows)+len(d.Variables) == 5)
	x := d.crossing(milk, vat)
	w.says("s₁ = s₂ = #. The equations give x₁ = #, x₂ = # and s₃ = #", d.slack(milk, x), x[0], x[1], d.slack(shops, x))
	x = d.crossing(milk, shops)
	w.says("s₁ = s₃ = #. They give x₁ = #, x₂ = # and s₂ = #. This", d.slack(milk, x), x[0], x[1], d.slack(vat, x))
	w.holds("the vat is an hour short", d.slack(vat, x).Equal(whole(-1)))
	w.says("x₂ = s₃ = #. Now", d.a(shops, cheese)) // so the row's line is level
	origin := w.walk("tableaux")[0]
	w.says("with the coefficient #", origin.entry("s1", "s1"))
	w.says("z # = #", linear("x", origin.entry("z", "x1"), origin.entry("z", "x2")), origin.value("z"))
	w.shows("tableaux", 1, "z|#|#|", origin.entry("z", "x1"), origin.entry("z", "x2"))

	e, _ := w.lesson("tableaux", nil)
	var round [][]string
	for _, offer := range e.Offers {
		_, l := w.lesson("tableaux", offer.Set)
		start := states(l)[0]
		if filled("#", []any{start.point()}) != squeezed(offer.Label.String()) {
			t.Errorf("the button %s leads to %v", offer.Label, start.Point)
		}
		round = append(round, start.Tableau.Basis)
	}
	w.holds("go round the region", len(round) == len(states(w.teach(dairy, "graphical", nil))))
	for k, basis := range round {
		gone := slices.DeleteFunc(slices.Clone(basis), func(name string) bool { return slices.Contains(round[(k+1)%len(round)], name) })
		w.holds("just one name changes", len(gone) == 1)
	}
}

func TestPivot(t *testing.T) {
	w := witnessFor(t, "pivot")
	d, walk := w.model(dairy), w.walk("first")
	w.says("and #. Raising", walk[0].solvedFor("z"))
	w.shows("entering", 1, "x₁ entering|")
	w.shows("entering", 1, "z|# entering|", d.c(cheese).Neg())
	w.says("s₁ = # − # x₁; s₂ = # − x₁; s₃ = #;", d.b(milk), d.a(milk, cheese), d.b(vat), d.b(shops))
	w.says("lasts until x₁ = #, the vat until x₁ = #", d.b(milk).Div(d.a(milk, cheese)), d.b(vat).Div(d.a(vat, cheese)))
	w.says("stop at #, where # has fallen", walk[1].point()[cheese], walk[1].Leaving)
	w.shows("leaving", 1, "s₁ leaving|# pivot|", d.a(milk, cheese))
	w.says("it becomes #", walk[1].entry("x1", "x1"))
	w.shows("first", 1, "#", walk[1].point())

	wrong := w.walk("too-far")[1]
	w.says("let # leave", wrong.Leaving)
	w.says("to #, and plan with # churns", wrong.point(), wrong.value("s1").Neg())
	w.shows("too-far", 1, "s₁ = #", wrong.value("s1"))

	w.says("Back at #, the new z row says #.", walk[1].point(), walk[1].solvedFor("z"))
	w.says("add only # euros, and not #?", walk[1].entry("z", "x2").Neg(), d.c(yoghurt))
	w.holds("half a batch of cheese", walk[1].entry("x1", "x2").Equal(rational.New(1, 2)))
	w.says("was worth #", walk[1].entry("x1", "x2").Mul(d.c(cheese)))
	w.shows("second", 1, "x₂ entering|")
	w.shows("second", -1, "#", walk[2].solvedFor("z"))
	w.says("stops at #", d.Point)
	w.holds("three of the five corners", len(walk) == 3 && len(states(w.teach(dairy, "graphical", nil))) == 5)
}

func TestEndings(t *testing.T) {
	w := witnessFor(t, "endings")
	d := w.model(dairy)
	last := w.walk("optimal")[2]
	w.says("#;", last.solvedFor("z"))
	w.shows("optimal", 1, "#", last.solvedFor("z"))
	w.says("earns more than #", d.Objective)
	w.says("To earn #", d.Objective)

	dear, walk := w.model(dearCheese), w.walk("edge")
	last = walk[len(walk)-1]
	w.says("cheese earn # euros", dear.c(cheese))
	for j := range 2 {
		w.says("now earn # euros for each churn", dear.c(j).Div(dear.a(milk, j)))
	}
	w.says("stops at # with #;", last.point(), last.solvedFor("z"))
	other := dear.crossing(milk, vat)
	w.says("arrive at #, which also earns #", other, dear.Objective)
	w.holds("which also earns", dear.allows(other) && dear.Value(other).Equal(dear.Objective))
	w.shows("edge", 1, "#", last.solvedFor("z"))
	w.shows("edge", -1, "#", other)

	open, l := w.model(openRegion), w.teach(openRegion, "primal", nil)
	walk = states(l)
	w.says("One pivot leads to #", walk[len(walk)-1].point())
	w.holds("its column has no positive entry", len(walk) == 2 && walk[1].entry("x1", "x2").Sign() <= 0 && walk[1].entry("s2", "x2").Sign() <= 0)
	w.holds("The problem is unbounded", open.Status == lp.Unbounded && same(l.Solution.Ray, []number{one, one}) && l.Solution.Point[1].IsZero())
	w.says("the point (# + t, t)", l.Solution.Point[0])
	w.says("z = # + # t", open.Value(l.Solution.Point), open.Value(l.Solution.Ray))
	w.shows("ray", 1, "x₂ entering|")
	w.shows("ray", -1, "(# + t, t)", l.Solution.Point[0])
	open.Sense = lp.Minimize
	w.holds("the origin is optimal", same(w.solve(open.Problem).Point, []number{zero, zero}))

	first, second := w.chapter.Practice.Tutored[0], w.chapter.Practice.Tutored[1]
	w.holds("end in different ways", w.model(first.Problem).Status != w.model(second.Problem).Status)
}

func TestDegeneracy(t *testing.T) {
	w := witnessFor(t, "degeneracy")
	m, walk := w.model(crowdedCorner), w.walk("tie")
	w.says("holds only # batches", m.b(0))
	w.holds("the other stays in the basis with the value zero", walk[1].Leaving == "s1" && walk[1].value("s2").IsZero())
	w.says("three lines pass through #", walk[1].point())
	w.shows("tie", 1, "s₁ leaving|")
	w.shows("tie", -1, "#", walk[1].point())
	w.holds("Next x₂ enters", walk[2].Entering == "x2")
	w.holds("The pivot gains nothing", same(walk[2].point(), walk[1].point()) && walk[2].Leaving == "s2")
	w.holds("follows that edge to the optimum", len(walk) == 4 && same(walk[3].point(), m.Point) && m.slack(1, m.Point).IsZero())
	w.shows("stall", 1, "s₂ leaving|")
	w.shows("stall", -1, "#", m.Point)
	w.holds("the milk implies it", !m.b(0).Less(m.b(1).Div(m.a(1, 0))))

	walk = w.walk("cycle")
	last := walk[len(walk)-1]
	w.says("After # pivots", len(walk)-1)
	w.holds("the first tableau is back", slices.EqualFunc(last.Tableau.Rows, walk[0].Tableau.Rows, slices.Equal))
	w.holds("never left the origin", !slices.ContainsFunc(walk, func(s state) bool { return !same(s.point(), walk[0].point()) }))
	w.shows("cycle", -1, "# pivots", len(walk)-1)
	best := w.model(roundabout).Objective
	w.says("the optimum z = #", best)
	w.shows("bland", -1, "z = #", best)

	walk = states(w.teach(w.chapter.Practice.Tutored[0].Problem, "primal", nil))
	w.holds("you will meet a tie", walk[1].Entering == "x1" && walk[1].Leaving == "s1" && same(walk[1].point(), walk[2].point()))
}

func TestFindingAStart(t *testing.T) {
	w := witnessFor(t, "start")
	f, walk := w.model(feed), w.walk("phase-one")
	w.says("# − s₁ = #. At the origin this gives s₁ = #,", f.left(0), f.b(0), f.b(0).Neg())
	w.says("# − s₁ + a₁ = #; # − s₂ + a₂ = #;", f.left(0), f.b(0), f.left(1), f.b(1))
	w.says("a₁ = #, a₂ = # and", walk[0].value("a1"), walk[0].value("a2"))
	w.shows("phase-one", 1, "w = a₁ + a₂")
	found := walk[slices.IndexFunc(walk, func(s state) bool { return f.allows(s.point()) })].point()
	w.says("arrived at a corner, #", found)
	w.shows("phase-one", -1, "#", found)
	w.holds("happens to be the cheapest", same(found, f.Point))
	w.says("at # cents", f.Objective)
	w.shows("phase-two", 1, "z = #", f.goal())
	w.shows("phase-two", -1, "z = #", f.Objective)
	w.says("multiply a row by # if", one.Neg())

	light := w.model(lightFeed)
	w.holds("The problem is infeasible", light.Status == lp.Infeasible)
	w.says("at most # kilograms", light.b(2))
	least := w.model("min a1 + a2; x1 + 3x2 + a1 >= 24; 2x1 + x2 + a2 >= 13; x1 + x2 <= 9; x1, x2, a1, a2 >= 0").Objective
	w.says("stops at w = #. A real diet would be a solution with w = #,", least, zero)
	w.shows("empty", 1, "#", least)
	weights := []number{one, whole(2)}
	sum, limit := f.Combine(weights), rational.Dot(weights, []number{f.b(0), f.b(1)})
	w.says("twice the fibre row, and you get # ≥ #", linear("x", sum...), limit)
	w.says("weighs at least # kilograms", limit.Div(sum[0]))
	w.shows("empty", -1, "fibre|# ≥ #|#|", f.left(1), f.b(1), weights[1])

	walk = states(w.teach(w.chapter.Practice.Tutored[0].Problem, "two-phase", nil))
	last := walk[len(walk)-1]
	w.holds("Only one of these rows needs an artificial variable", slices.Equal(walk[0].Tableau.Basis, []string{"a1", "s2"}))
	w.holds("has work to do", last.Phase == 2 && last.Entering != "")
}
