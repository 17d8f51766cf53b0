package interior

import (
	"context"

	"pivotlab/internal/methods/interior"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
)

var sizeDial = dial{name: "size", label: "Starting value", help: "Every x and s starts at this value.", usual: "1", low: 1e-6, high: 1e12}

var primalDual = method{
	name: "primal-dual", title: "Primal-dual interior-point method",
	summary: "Newton steps along the central path, from a start that need not be feasible.",
	dials:   []dial{gammaDial, thetaDial, sizeDial, digitsDial}, mostColumns: mostExactColumns, tell: tellPrimalDual,
}

func tellPrimalDual(ctx context.Context, s *story) error {
	gamma, theta, size := s.number(gammaDial), s.number(thetaDial), s.number(sizeDial)
	t, err := interior.PrimalDual(ctx, s.form, s.settings, gamma, theta, size)
	if err != nil || !s.begin(&t.Run, say("The primal-dual method does not walk from corner to corner. It keeps every variable positive, and closes in on the optimum by Newton’s method.")) {
		return err
	}
	s.chart = s.residualChart
	s.describe = func(k int, it *lesson.Iteration) {
		s.describeExactly(it, t.Iterates[k], t.Iterates[k].X, k)
		if k > 0 {
			it.Extra["step"] = t.Steps[k-1].Length.String()
		}
	}
	exactStart(s, t.Iterates[0], func(v number) number { return v }, say("Any positive start is allowed: take $x_j = s_j = #1$ and $y = 0$.", size))
	s.setUp("One Newton step", func() blocks {
		return blocks{
			paragraph(say("Each iteration looks for a change $(Δx, Δy, Δs)$ that removes both residuals and brings every product to $γμ$, with $γ = #1$.", gamma),
				say("Leaving out the second-order terms $Δx_j Δs_j$ makes these equations linear:")),
			equations("A Δx", "r_P", "A^T Δy + Δs", "r_D", "s_j Δx_j + x_j Δs_j", "γμ - x_j s_j"),
			paragraph(say("With $x$ and $s$ on the diagonals of $X$ and $S$, and $e$ all ones, they reduce to the *normal equations*:")),
			lesson.Display(lesson.M("A X S^{-1} A^T Δy = b + A S^{-1} (X r_D - γμ e)")),
			s.arithmeticNote(), s.productPlane(productsOf(t.Iterates[0]), nil, nil),
		}
	})
	s.wholeRun(say("A larger $γ$ keeps closer to the central path, and a smaller $θ$ further from the walls. Both tend to cost iterations."), true)
	s.iterations(func(k int) []stage {
		it, step := t.Iterates[k-1], t.Steps[k-1]
		return []stage{
			{"the Newton system", func() blocks {
				content := blocks{paragraph(say("Aim every product at $γμ #1$, and both residuals at zero. At this point the normal equations are:", equals(gamma.Mul(it.Mu))))}
				return append(append(content, normalEquations("Δy", s.normalOf(it), step.Direction.Y)...), s.productPlane(productsOf(it), productsOf(t.Iterates[k]), nil))
			}},
			{"how far to go", func() blocks {
				return s.stepLength(k-1, it, step, theta, s.heading(k-1, narrate.Floats(step.Direction.X)))
			}},
		}
	}, func(k int) blocks {
		step := say("A whole Newton step removes the residuals.")
		if taken := t.Steps[k-1]; !taken.Length.IsOne() {
			step = say("A step of $α #1$, held back by #2, removes that share of each residual.", equals(taken.Length), blocker(s, taken.Block))
		}
		return s.exactOutcome(k, t.Iterates[k], step)
	})
	s.end()
	return nil
}
