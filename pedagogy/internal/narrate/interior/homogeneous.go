package interior

import (
	"context"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

var homogeneous = method{
	name: "homogeneous", title: "Homogeneous self-dual method",
	summary: "Two extra numbers, τ and κ, let one run find an optimum or prove that there is none.",
	dials:   []dial{gammaDial, thetaDial, digitsDial}, mostColumns: mostExactColumns, tell: tellHomogeneous,
}

type homogeneousStory struct {
	*story
	trace        *interior.HomogeneousTrace
	gamma, theta number
}

func tellHomogeneous(ctx context.Context, s *story) error {
	gamma, theta := s.number(gammaDial), s.number(thetaDial)
	t, err := interior.Homogeneous(ctx, s.form, s.settings, gamma, theta)
	if err != nil || !s.begin(&t.Run, say("The homogeneous method solves a slightly larger system that always has a solution. That solution gives either an optimum or a proof that there is none.")) {
		return err
	}
	h, n := homogeneousStory{s, t, gamma, theta}, len(s.form.C)
	s.chart = func(k int) lesson.Block {
		gap := s.line("gap", func(state interior.State) float64 { return state.Gap })
		residual := s.line("residual", func(state interior.State) float64 { return max(state.PrimalResidual, state.DualResidual) })
		return wideChart("size", true, k, gap, residual, tauLine(t), kappaLine(t))
	}
	s.describe = func(k int, listed *lesson.Iteration) {
		it := t.Iterates[k]
		s.describeExactly(listed, it, h.scaledBack(k), k)
		listed.Extra["tau"], listed.Extra["kappa"] = it.X[n].String(), it.S[n].String()
	}
	s.setUp("Two more numbers: τ and κ", h.model)
	s.noteStart()
	s.setUp("The start", h.start)
	s.setUp("One Newton step", h.idea)
	s.wholeRun(say("Watch $τ$ and $κ$ in the chart: one of them levels off, and the other falls with the gap."), true)
	s.iterations(func(k int) []stage {
		it, step := t.Iterates[k-1], t.Steps[k-1]
		return []stage{
			{"the Newton system", func() blocks { return h.system(k) }},
			{"how far to go", func() blocks { return s.stepLength(k-1, it, step, theta, scene.Overlay{Move: s.points[k-1 : k+1]}) }},
		}
	}, h.outcome)
	s.stop(func(k int) float64 { return t.States[k].Gap }, h.whyStopped)
	if t.Finish.By == interior.Rounding {
		h.certificates(t)
	}
	s.conclude()
	return nil
}

func tauLine(t *interior.HomogeneousTrace) scene.Series {
	return scene.Series{Label: "τ", Values: seq.Map(t.Iterates, func(it interior.Iterate) float64 { return it.X[len(it.X)-1].Float() })}
}

func kappaLine(t *interior.HomogeneousTrace) scene.Series {
	return scene.Series{Label: "κ", Values: seq.Map(t.Iterates, func(it interior.Iterate) float64 { return it.S[len(it.S)-1].Float() })}
}

// scaledBack returns x/τ.
func (h homogeneousStory) scaledBack(k int) []number {
	x, n := h.trace.Iterates[k].X, len(h.form.C)
	return seq.Map(x[:n], func(v number) number { return v.Div(x[n]) })
}

func (h homogeneousStory) model() blocks {
	return append(blocks{
		paragraph(say("Multiply $b$ and $c$ by a new variable $τ ≥ 0$, and add an equation with a slack $κ ≥ 0$:")),
		equations("Ax", "bτ", "A^T y + s", "cτ", "b^T y - c^T x", "κ"),
		paragraph(say("This always has a solution in which exactly one of $τ$ and $κ$ is positive."), say("If it is $τ$, then $x/τ$ is optimal.")),
		paragraph(say("If it is $κ$, there is no optimum. Then $b^T y > 0$, and $y$ proves the problem infeasible; or $c^T x < 0$, and $x$ is a ray along which the cost falls for ever.")),
	}, h.Picture(scene.Overlay{Level: true})...)
}

func (h homogeneousStory) start() blocks {
	it := h.trace.Iterates[0]
	return append(blocks{
		paragraph(say("Take $x_j = s_j = τ = κ = 1$ and $y = 0$."), h.chosenStart(), say("The pair $τ, κ$ counts as one more product, so the gap is $x^T s + τκ #1$.", equals(it.Gap))),
		pairTable(h.story, it.Pair),
		paragraph(say("The three equations lack the *residuals* $r_P = bτ - Ax$, $r_D = cτ - A^T y - s$ and $r_G = κ + c^T x - b^T y #1$.", equals(h.trace.GapResiduals[0])), h.residuals(0)),
	}, h.progress(0, scene.Overlay{})...)
}

func (h homogeneousStory) idea() blocks {
	return blocks{
		paragraph(say("Each iteration aims the products at $γμ$, where $μ$ is their mean and $γ = #1$. It removes only the share $η = 1 - γ$ of each residual, so that the residuals and the gap fall together.", h.gamma)),
		equations("A Δx - b Δτ", "η r_P", "A^T Δy + Δs - c Δτ", "η r_D", "b^T Δy - c^T Δx - Δκ", "η r_G", "s_j Δx_j + x_j Δs_j", "γμ - x_j s_j", "κ Δτ + τ Δκ", "γμ - τκ"),
		h.arithmeticNote(), h.productPlane(productsOf(h.trace.Iterates[0]), nil, nil),
	}
}

func (h homogeneousStory) system(k int) blocks {
	it, d := h.trace.Iterates[k-1], h.trace.Steps[k-1].Direction
	words := paragraph(say("Aim every product at $γμ #1$.", equals(h.gamma.Mul(it.Mu))),
		say("Eliminating the other unknowns gives $Δτ #1$. With that, $A X S^{-1} A^T$ is the matrix of the equations for $Δy$:", equals(d.X[len(h.form.C)])))
	return slices.Concat(blocks{words}, normalEquations("Δy", h.normalOf(it), d.Y), blocks{h.productPlane(productsOf(it), productsOf(h.trace.Iterates[k]), nil)})
}

func (h homogeneousStory) outcome(k int) blocks {
	it, alpha, one := h.trace.Iterates[k], h.trace.Steps[k-1].Length, rational.Int(1)
	point := h.form.Point(h.scaledBack(k))
	return slices.Concat(blocks{
		paragraph(say("A step of $α #1$ multiplies the gap and every residual by $1 - αη #2$.", equals(alpha), equals(one.Sub(alpha.Mul(one.Sub(h.gamma))))),
			say("Dividing by $τ$ gives the point #1, where $#2 #3$.", placeOf(h.story, point), h.Z, equals(h.Problem.Value(point)))),
		pairTable(h.story, it.Pair),
		paragraph(say("The gap is about #1, so $μ #2$.", it.Gap.Float(), equals(it.Mu)), h.residuals(k)),
	}, h.rounding(it), h.progress(k, scene.Overlay{}))
}

func (h homogeneousStory) whyStopped() lesson.Text {
	last, n := h.trace.Iterates[len(h.trace.Steps)], len(h.form.C)
	switch h.run.Stop {
	case interior.TauVanished:
		return say("Now $τ #1$ is negligible beside $κ #2$, so the problem seems to have no optimum. In the limit $κ = b^T y - c^T x$, and here $b^T y #3$ and $c^T x #4$. A clearly positive $b^T y$ points to an empty region, and a clearly negative $c^T x$ to a ray.",
			equals(last.X[n]), equals(last.S[n]), equals(rational.Dot(h.form.B, last.Y)), equals(rational.Dot(h.form.C, last.X)))
	case interior.Converged:
		return lesson.Sentences(say("Now $τ #1$ and $κ #2$. Divided by $τ$, the point has a gap and residuals that the tolerance counts as zero.", equals(last.X[n]), equals(last.S[n])), h.afterConverging())
	default:
		return h.story.whyStopped()
	}
}

// certificates tells how a run in which τ vanishes is made into a proof.
func (h homogeneousStory) certificates(t *interior.HomogeneousTrace) {
	f := h.form
	if t.Farkas != nil {
		h.add(finishing, say("Round $y$ to a proof"), func() blocks {
			covered := seq.Of(len(f.C), func(j int) number {
				return rational.Dot(t.Farkas, seq.Map(f.A, func(row []number) number { return row[j] }))
			})
			return append(blocks{
				paragraph(say("Scale the last $y$, and round it to the exact $y = #1$. No entry of $A^T y$ is positive, so $y^T A x ≤ 0$ for every $x ≥ 0$.", vector(t.Farkas)),
					say("But $Ax = b$ would make that $b^T y = #1$, which is positive. So no $x$ is feasible.", rational.Dot(f.B, t.Farkas))),
				h.table("The weighted sum of the equations", exactly("(A^T y)_j", covered)),
			}, h.Picture(scene.Overlay{})...)
		})
	}
	if t.Ray == nil {
		return
	}
	h.add(finishing, say("Round $x$ to a ray"), func() blocks {
		return append(blocks{
			paragraph(say("Scale the last $x$, and round it to an exact direction $d ≥ 0$ with $Ad = 0$. Moving along $d$ keeps every equation, and each unit of the move changes the cost by $c^T d = #1$.", rational.Dot(f.C, t.Ray)),
				say("So the problem is unbounded if it has a feasible point at all.")),
			h.table("The ray", exactly("d_j", t.Ray)),
		}, h.finished(scene.Overlay{})...)
	})
	second := t.Feasibility
	h.add(finishing, say("Is there a feasible point?"), func() blocks {
		result := say("This time $τ$ vanishes again, and now only $b^T y > 0$ can be the reason.")
		if second.Finish.Solution.Status == lp.Optimal {
			result = say("This time $τ$ stays, and rounding gives the feasible point #1.", narrate.Point(h.Problem, second.Finish.Solution.Point))
		}
		return blocks{
			paragraph(say("To find out, run the method again with every cost set to zero. Then any feasible point is optimal, and no ray can lower the cost."), result),
			wideChart("size", true, -1, tauLine(second), kappaLine(second)),
		}
	})
	h.certificates(second)
}

func vector(values []number) lesson.Math {
	if len(values) == 1 {
		return lesson.Exact{Value: values[0]}
	}
	return lesson.Tuple(values)
}
