package interior

import (
	"context"
	"math"
	"slices"
	"sync"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
)

var (
	deltaDial = dial{
		"delta", "Stride δ", "Each step aims at γμ, with γ = 1 − δ/√n. Theory covers δ up to 0.4.", "0.4",
		0.05, 2, &lesson.Slider{Min: 0.1, Max: 2, Step: 0.05, Marks: []float64{interior.SafeDelta}},
	}
	betaDial = dial{
		"beta", "Floor β", "No product may fall below β times the mean.", "1/10",
		0.0001, 0.95, &lesson.Slider{Min: 0.01, Max: 0.9, Step: 0.01},
	}
)

var shortStep = method{
	name: "short-step", title: "Short-step path following",
	summary: "Small whole Newton steps that provably never leave a narrow neighbourhood of the central path.",
	dials:   []dial{deltaDial, bigDial}, mostColumns: mostFloatColumns, tell: tellShortStep,
}

var longStep = method{
	name: "long-step", title: "Long-step path following",
	summary: "Bold Newton steps, each cut short at the edge of a wide neighbourhood of the central path.",
	dials:   []dial{gammaDial, betaDial, bigDial}, mostColumns: mostFloatColumns, tell: tellLongStep,
}

type followingStory struct {
	*story
	trace *interior.FollowingTrace
}

func tellShortStep(ctx context.Context, s *story) error {
	delta := s.float(deltaDial)
	t, err := interior.ShortStep(ctx, s.form, s.settings, delta)
	if err != nil || !s.begin(&t.Run, say("The short-step method hugs the central path. Its steps are so small that it provably never strays, and its number of iterations can be bounded in advance.")) {
		return err
	}
	promise := say("With $δ ≤ #1$, a step from inside the neighbourhood ends inside it, and multiplies the gap by exactly $γ$.", interior.SafeDelta)
	if t.Rate == 0 {
		promise = say("Theory covers $δ ≤ #1$. With this larger $δ$ a step may leave the neighbourhood, and then the next steps aim at $μ$ itself until it is back.", interior.SafeDelta)
	}
	aim := say("Each iteration takes one whole Newton step towards $γμ$, where $γ = 1 - δ/\\sqrt{n} #1$ for $δ #2$.", equals(t.Gamma), s.setting(deltaDial))
	if t.Gamma > 1-delta/math.Sqrt(float64(len(t.Model.C))) {
		aim = say("Each iteration takes one whole Newton step towards $γμ$. The usual $γ = 1 - δ/\\sqrt{n}$ is too small with this $δ$, so $γ = #1$.", t.Gamma)
	}
	followingStory{s, t}.tell(blocks{
		paragraph(say("Let $μ$ be the mean of the products. The *neighbourhood* $N_2$ holds the strictly feasible pairs whose products are all close to it:")),
		lesson.Display(lesson.M(`\sqrt{∑_j (x_j s_j - μ)^2} ≤ #1 μ`, t.Neighbourhood.Size)), paragraph(aim, promise),
	}, say("The guarantee is cautious: move $δ$ past #1 and see how much further the steps can go.", interior.SafeDelta))
	return nil
}

func tellLongStep(ctx context.Context, s *story) error {
	t, err := interior.LongStep(ctx, s.form, s.settings, s.float(gammaDial), s.float(betaDial))
	if err != nil || !s.begin(&t.Run, say("The long-step method aims far down the central path, and goes as far as it can without letting any product fall too far behind the others.")) {
		return err
	}
	followingStory{s, t}.tell(blocks{
		paragraph(say("Let $μ$ be the mean of the products. The wide *neighbourhood* $N_{-∞}$ holds the strictly feasible pairs in which no product is far below it:")),
		lesson.Display(lesson.M(`x_j s_j ≥ βμ, \text{ with } β = #1`, s.number(betaDial))),
		paragraph(say("Each iteration aims a Newton step at $γμ$, with $γ = #1$. It takes the whole step, or stops where it would leave the neighbourhood.", s.number(gammaDial))),
	}, say("A larger $β$ narrows the neighbourhood. The chart shows how much faster the gap falls than theory can promise."))
	return nil
}

func (f followingStory) tell(idea blocks, advice lesson.Text) {
	s, t := f.story, f.trace
	s.scenery = sync.OnceValue(func() scene.Overlay {
		path, exists := s.path()
		if !exists {
			return scene.Overlay{}
		}
		outline := path.Outline(t.Neighbourhood)
		if outline == nil {
			return scene.Overlay{}
		}
		return scene.Overlay{
			Curves: []scene.Curve{{Shape: scene.Loop, Style: scene.Neighbourhood, Points: outline}},
			Legend: []scene.Entry{{Label: "neighbourhood", Style: scene.Neighbourhood}},
		}
	})
	if t.Rate > 0 {
		centring := len(slices.DeleteFunc(slices.Clone(t.Steps), func(step interior.FollowingStep) bool { return !step.Centring }))
		s.chart = func(k int) lesson.Block {
			return s.gapChart(k, s.promise(func(k int) float64 { return t.States[0].Gap * math.Pow(t.Rate, float64(max(k-centring, 0))) }))
		}
	}
	s.describe = func(k int, it *lesson.Iteration) {
		if it.Extra["mu"] = written(f.mu(k)); k > 0 {
			it.Extra["step"] = written(t.Steps[k-1].Length)
		}
	}
	s.setUp("The neighbourhood", func() blocks { return slices.Concat(idea, blocks{floatNote()}, s.region(0, scene.Overlay{})) })
	s.setUp("One Newton step", func() blocks {
		return blocks{
			paragraph(say("A step keeps the equations, and aims each product at the target. Leaving out the second-order terms $Δx_j Δs_j$ makes that linear:")),
			equations("A Δx", "0", "A^T Δy + Δs", "0", "s_j Δx_j + x_j Δs_j", "γμ - x_j s_j"),
			paragraph(say("With $x$ and $s$ on the diagonals of $X$ and $S$, and $e$ all ones, this reduces to the *normal equations*:")),
			lesson.Display(lesson.M("A X S^{-1} A^T Δy = b - γμ A S^{-1} e")),
			s.productPlane(s.productsAt(0), nil, &t.Neighbourhood),
		}
	})
	s.searchPath(t.Entry)
	s.startInside(t.Entry, false, func() blocks { return f.state(0) })
	s.wholeRun(advice, s.canDrag())
	s.iterations(func(k int) []stage {
		return []stage{{"the Newton system", func() blocks { return f.system(k) }}, {"how far to go", func() blocks { return f.length(k) }}}
	}, func(k int) blocks {
		step := t.Steps[k-1]
		taken := say("A step of $α #1$ multiplies the gap by $1 - α(1 - γ) #2$.", equals(step.Length), equals(1-step.Length*(1-t.Gamma)))
		if step.Centring {
			taken = say("A step of $α #1$ evens out the products, and leaves the gap as it is.", equals(step.Length))
		}
		return append(blocks{paragraph(taken, s.position(k))}, f.state(k)...)
	})
	s.end()
}

func (f followingStory) mu(k int) float64 { return f.run.States[k].Gap / float64(len(f.run.Model.C)) }

func (f followingStory) system(k int) blocks {
	at, step := f.run.States[k-1], f.trace.Steps[k-1]
	aim := say("Aim every product at $γμ #1$.", equals(f.trace.Gamma*f.mu(k-1)))
	if step.Centring {
		aim = say("The pair is outside the neighbourhood, so first aim every product at the mean itself, $μ #1$.", equals(f.mu(k-1)))
	}
	return slices.Concat(blocks{paragraph(aim, say("At this point the normal equations are:"))},
		normalEquations("Δy", f.run.Model.Normal(products(at.X, inverses(at.S))), step.Direction.Y),
		blocks{f.productPlane(f.productsAt(k-1), f.productsAt(k), &f.trace.Neighbourhood)})
}

func (f followingStory) length(k int) blocks {
	step := f.trace.Steps[k-1]
	var length lesson.Text
	switch wide := f.trace.Neighbourhood.Wide && !step.Centring; {
	case wide && step.Length < 1:
		length = say("Before that, at $α #1$, the product of #2 falls to $β$ times the mean. That is the edge of the neighbourhood, so the step ends there.", equals(step.Length), f.column(step.Edge.Column))
	case wide:
		length = say("The whole Newton step stays in the neighbourhood: $α = 1$.")
	case step.Length == 1:
		length = say("Take the whole Newton step: $α = 1$.")
	default:
		length = say("The whole Newton step would not stay inside, so stop a little short of that: $α #1$.", equals(step.Length))
	}
	return append(blocks{
		paragraph(say("From $Δy$, the equations give $Δs$ and then $Δx$."), wallAhead(f.story, step.Wall), length),
		directionTable(f.story, f.run.States[k-1].Pair, step.Direction, step.Wall),
	}, f.closeUp(k-1, f.heading(k-1, step.Direction.X))...)
}

func (f followingStory) state(k int) blocks {
	at, n := f.run.States[k], f.trace.Neighbourhood
	side := map[bool]string{true: "in", false: "outside"}[n.Holds(at.Pair)]
	standing := say("The products’ distance from $μ$, divided by $μ$, is about #1, and the limit is #3, so the pair is #2 the neighbourhood.", denoised(interior.Distance(at.Pair)), side, n.Size)
	if n.Wide {
		standing = say("The least product divided by $μ$ is about #1, so the pair is #2 the neighbourhood.", slices.Min(f.productsAt(k))/f.mu(k), side)
	}
	return append(blocks{pairTable(f.story, at.Pair), paragraph(say("The gap is $x^T s #1$, so $μ #2$.", equals(at.Gap), equals(f.mu(k))), standing)}, f.progress(k, scene.Overlay{})...)
}

// denoised returns 0 for a ratio that only rounding keeps from being 0.
func denoised(ratio float64) float64 {
	if math.Abs(ratio) < 1e-8 {
		return 0
	}
	return ratio
}
