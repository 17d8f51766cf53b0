package interior

import (
	"context"
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

var strideDial = dial{
	"alpha", "Step α", "Each step is α/n long, in the space where the point is the middle of the simplex.", "1/3",
	0.05, 0.999, &lesson.Slider{Min: 0.1, Max: 0.99, Step: 0.01, Marks: []float64{1.0 / 3}},
}

var provedStride = rational.New(1, 3)

var karmarkar = method{
	name: "karmarkar", title: "Karmarkar’s projective method",
	summary: "A projective map moves the point to the middle of a simplex, where a long safe step is always possible.",
	dials:   []dial{strideDial, bigDial}, mostColumns: mostFloatColumns, tell: tellKarmarkar,
}

type karmarkarStory struct {
	*story
	trace *interior.KarmarkarTrace
	alpha float64
}

func tellKarmarkar(ctx context.Context, s *story) error {
	alpha := s.float(strideDial)
	t, err := interior.Karmarkar(ctx, s.form, s.settings, alpha)
	if err != nil || !s.begin(&t.Run, say("From the middle of a region there is room for a good step. Karmarkar’s method redraws the region before every step, so that the current point is in the middle.")) {
		return err
	}
	p, n := karmarkarStory{s, t, alpha}, float64(len(t.Model.C))
	potentials := seq.Map(t.Points, func(at interior.SimplexPoint) float64 { return at.Potential })[:len(s.points)]
	s.chart = s.potentialChart(potentials, interior.KarmarkarFall(alpha), func(f float64) float64 { return math.Exp(f/n) / n })
	s.describe = func(k int, it *lesson.Iteration) {
		if it.Extra["bound"] = written(p.bound(k)); t.States[k].Gap > 0 {
			it.Extra["potential"] = written(potentials[k])
		}
	}
	s.search(t.Entry, say("With the cost left out and all the products equal, they end at the analytic centre."))
	s.setUp("The canonical form", p.canonical)
	s.setUp("The bound and the potential", p.potential)
	s.startInside(t.Entry, false, func() blocks { return p.state(0) })
	s.wholeRun(say("The step $α = #1$ is the one in the usual proof. Longer ones tend to need fewer iterations.", provedStride), s.canDrag())
	s.iterations(func(k int) []stage {
		return []stage{
			{"move the point to the middle", func() blocks { return p.mapping(k) }},
			{"step inside the ball", func() blocks { return p.step(k) }},
			{"map back", func() blocks { return p.back(k) }},
		}
	}, func(k int) blocks {
		return append(blocks{paragraph(say("The step lowers the potential by about #1.", t.Steps[k-1].Fall), s.position(k))}, p.state(k)...)
	})
	s.end()
	return nil
}

// bound returns the lower bound on the cost as one on the problem's own objective.
func (p karmarkarStory) bound(k int) float64 {
	m := p.run.Model
	return p.objectiveAt(m.Point(make([]float64, len(m.C)))) - float64(p.Problem.Sense.Sign())*p.trace.Points[k].Bound
}

func (p karmarkarStory) canonical() blocks {
	k := p.trace.Canonical
	return append(blocks{
		paragraph(say("Call the analytic centre $p$. All over the region, $∑_j x_j / p_j = n$. So the new variables $u_j = x_j / (n p_j)$ add up to 1: they lie on a *simplex*, with the centre at its middle."),
			say("Multiplying each right-hand side by $∑_j u_j$ gives Karmarkar’s form:")),
		lesson.Display(lesson.M(`\text{minimise } ĉ^T u \text{ with } Â u = 0, ∑_j u_j = 1, u ≥ 0`)),
		p.table("The canonical form", list("p_j", p.trace.Entry.Centre().X), list("ĉ_j = n p_j c_j", k.C)),
	}, p.simplex(0, sketch{})...)
}

func (p karmarkarStory) potential() blocks {
	promise := say("With $α #1$, each step lowers it by at least #2, which forces the cost and the bound together.", p.setting(strideDial), math.Floor(100*interior.KarmarkarFall(p.alpha))/100)
	if interior.KarmarkarFall(p.alpha) < 0.01 {
		promise = say("With $α = #2$, each step lowers it by at least #3. That proof does not cover $α #1$, though long steps work well in practice.", p.setting(strideDial), provedStride, rational.New(1, 5))
	}
	return append(blocks{
		paragraph(say("The method needs the optimal cost, which is not known. Todd and Burrell use a lower bound $L$ instead: for any $y$, the least entry of $ĉ - Â^T y$ is such a bound."),
			say("The first comes from $y = 0$. Each step’s projection supplies another $y$, and $L$ rises when it can. Progress is measured by the *potential*")),
		lesson.Display(lesson.M(`f = n \text{ln}(ĉ^T u - L) - ∑_j \text{ln} u_j`)), paragraph(promise), floatNote(),
	}, p.region(0, scene.Overlay{})...)
}

func (p karmarkarStory) mapping(k int) blocks {
	u := p.trace.Points[k-1].U
	var later blocks
	if k == 1 && p.trace.Entry.Wish != interior.Granted && p.trace.Entry.Wish != interior.Pulled && p.typical() > 1 {
		later = blocks{
			lesson.Toned(lesson.Aside, say("The start is the middle already, so this first map changes nothing.")),
			lesson.Links{{Label: say("See the map of iteration #1", p.typical()), Set: map[string]string{unfoldDial.name: written(float64(p.typical()))}}},
		}
	}
	return slices.Concat(blocks{
		paragraph(say("Divide each $u_j$ by its current value, and rescale so that the sum is 1 again. This *projective map* takes the simplex onto itself, and lines to lines."),
			say("It takes the current point to the middle, where every entry is $1/#1$.", len(u))),
		p.table("The current point", list(`u_j \text{ before}`, u), list(`\text{after}`, interior.Projective(u, u))),
	}, later, p.simplex(k-1, sketch{paired: true}), p.simplex(k-1, sketch{mapped: true, paired: true}))
}

func (p karmarkarStory) step(k int) blocks {
	step := p.trace.Steps[k-1]
	return append(blocks{
		paragraph(say("Here the cost of variable $j$ is $u_j (ĉ_j - L)$. Projecting it on the equations gives the steepest way down, $d$, of length 1."),
			say("The ball of radius $α/n #1$ round the middle lies inside the simplex, so a step that long is safe.", equals(p.alpha/float64(len(step.Image))))),
		p.table("The step from the middle", list("d_j", seq.Map(step.Direction, denoised)), list("1/n + (α/n) d_j", step.Image)),
	}, p.simplex(k-1, sketch{mapped: true, step: true})...)
}

func (p karmarkarStory) back(k int) blocks {
	return append(blocks{
		paragraph(say("Undo the map: multiply each entry by the old $u_j$, and rescale so that the sum is 1. The ball goes back to an ellipsoid that is still inside the simplex.")),
		p.table("The step mapped back", list(`\text{Old } u_j`, p.trace.Points[k-1].U), list(`\text{Image}`, p.trace.Steps[k-1].Image), list(`\text{New } u_j`, p.trace.Points[k].U)),
	}, p.simplex(k-1, sketch{step: true})...)
}

func (p karmarkarStory) state(k int) blocks {
	at := p.trace.Points[k]
	bound := say("The bound is $L #1$.", equals(at.Bound))
	if at.Raised {
		bound = say("The projection here raises the bound to $L #1$.", equals(at.Bound))
	}
	var meaning lesson.Text
	if p.run.Model.Limit == 0 {
		meaning = say(narrate.BySense(p.Problem.Sense, "So #1 cannot exceed about #2.", "So #1 cannot go below about #2."), p.Z, p.bound(k))
	}
	gap := say("The gap is $ĉ^T u - L #1$, and the potential $f #2$.", equals(p.run.States[k].Gap), equals(at.Potential))
	if p.run.States[k].Gap == 0 {
		gap = say("The cost has reached the bound, so there is no need of the potential.")
	}
	return append(blocks{
		p.table("The point", list("x_j", p.run.States[k].X), list("u_j", at.U)),
		paragraph(bound, meaning, gap),
	}, p.progress(k, scene.Overlay{})...)
}
