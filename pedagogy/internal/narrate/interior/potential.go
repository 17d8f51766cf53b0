package interior

import (
	"context"
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
)

var weightDial = dial{
	"weight", "Weight q/n", "The gap’s weight q in the potential is this many times the number of variables.", "4",
	2, 1000, &lesson.Slider{Min: 2, Max: 30, Step: 1},
}

var potential = method{
	name: "potential", title: "Potential reduction",
	summary: "One number rewards a small gap and punishes closeness to the walls, and every step lowers it.",
	dials:   []dial{weightDial, bigDial}, mostColumns: mostFloatColumns, tell: tellPotential,
}

type potentialStory struct {
	*story
	trace *interior.PotentialTrace
}

func tellPotential(ctx context.Context, s *story) error {
	t, err := interior.Potential(ctx, s.form, s.settings, s.float(weightDial))
	if err != nil || !s.begin(&t.Run, say("Potential reduction measures progress by one number, which is low only when the gap is small. Every step lowers it by at least a fixed amount, with no projective map.")) {
		return err
	}
	p, n := potentialStory{s, t}, float64(len(t.Model.C))
	s.chart = s.potentialChart(t.Potentials, interior.PotentialFall, func(phi float64) float64 { return math.Exp((phi - n*math.Log(n)) / (t.Q - n)) })
	s.describe = func(k int, it *lesson.Iteration) { it.Extra["potential"] = written(t.Potentials[k]) }
	s.setUp("The potential", func() blocks {
		return append(blocks{
			paragraph(say("With the weight $q #1$, the *potential* of a strictly feasible pair is", equals(t.Q))),
			lesson.Display(lesson.M(`φ = q \text{ln}(x^T s) - ∑_j \text{ln} x_j - ∑_j \text{ln} s_j`)),
			paragraph(say("The first term rewards a small gap, and the others punish coming close to a wall. As $q > n$, the potential can fall without limit only if the gap goes to zero.")),
			floatNote(),
		}, s.region(0, scene.Overlay{})...)
	})
	s.setUp("Two kinds of step", func() blocks {
		return append(blocks{
			paragraph(say("Measure each variable in units of its current value, and project the gradient of $φ$ on the equations. With $x$ on the diagonal of $X$, $e$ all ones and $ν = x^T s / q$, that gives $g$:")),
			equations("A X^2 A^T Δy", "A X (Xs - νe)", "g", "X (s - A^T Δy)/ν - e"),
			paragraph(say("If $‖g‖ ≥ #1$, move $x$ downhill. If not, $x$ is already well placed, and $y + Δy$ is a better dual point. Either way $φ$ falls by at least #2.", interior.SteepEnough, interior.PotentialFall)),
		}, s.region(0, s.scaling(0))...)
	})
	s.searchPath(t.Entry)
	s.startInside(t.Entry, false, func() blocks { return p.state(0) })
	s.wholeRun(say("A larger weight cares more for the gap and less for the walls, and so takes longer steps."), s.canDrag())
	s.iterations(func(k int) []stage {
		return []stage{{"project the gradient", func() blocks { return p.system(k) }}, {"which side moves", func() blocks { return p.choice(k) }}}
	}, func(k int) blocks {
		moved := say("A step of $x$ lowers the potential by about #1.", t.Potentials[k-1]-t.Potentials[k])
		if t.Steps[k-1].Dual {
			moved = say("A step of $y$ and $s$ lowers the potential by about #1, while $x$ stays.", t.Potentials[k-1]-t.Potentials[k])
		}
		return append(blocks{paragraph(moved, s.position(k))}, p.state(k)...)
	})
	s.end()
	return nil
}

// potentialChart draws the gap, the most that the potential lets it be, and
// the most that it could be if each step lowered the potential by just fall.
func (s *story) potentialChart(potentials []float64, fall float64, mostGap func(potential float64) float64) func(k int) lesson.Block {
	return func(k int) lesson.Block {
		lines := []scene.Series{{Label: "potential’s limit", Values: seq.Map(potentials, mostGap)}}
		if fall > 0 {
			lines = append(lines, s.promise(func(k int) float64 { return mostGap(potentials[0] - fall*float64(k)) }))
		}
		return s.gapChart(k, lines...)
	}
}

// scaling is the overlay of the ellipsoid ‖X⁻¹dx‖ ≤ 1 at iterate k.
func (s *story) scaling(k int) scene.Overlay {
	return scene.Overlay{Curves: ellipse(s.points[k], s.run.Model.Ellipsoid(s.run.States[k].X), scene.Ellipse)}
}

func (p potentialStory) system(k int) blocks {
	at := p.run.States[k-1]
	return slices.Concat(blocks{paragraph(say("Here $ν = x^T s / q #1$, and the equations for the projection are:", equals(at.Gap/p.trace.Q)))},
		p.normalAt(at.X, "Δy", p.trace.Steps[k-1].Solved), p.closeUp(k-1, p.scaling(k-1)))
}

func (p potentialStory) choice(k int) blocks {
	at, step := p.run.States[k-1], p.trace.Steps[k-1]
	if step.Dual {
		return blocks{
			paragraph(say("The projected gradient is short: $‖g‖ #1$ is below #2. So keep $x$, and move $y$ by $Δy$.", equals(denoised(step.Size)), interior.SteepEnough),
				say("Each product becomes $ν(1 + g_j)$, which is positive because $|g_j| < 1$.")),
			p.table("A step of the dual", list("g_j", seq.Map(step.Gradient, denoised)), list("s_j", at.S), list(`\text{New } s_j`, p.run.States[k].S)),
			p.productPlane(p.productsAt(k-1), p.productsAt(k), nil),
		}
	}
	picture := p.scaling(k - 1)
	picture.Move = p.points[k-1 : k+1]
	return append(blocks{
		paragraph(say("The projected gradient is long: $‖g‖ #1$. So move $x$ along $Δx = -Xg/‖g‖$.", equals(step.Size)), wallAhead(p.story, step.Wall),
			say("A search along the line chooses the step $α #1$.", equals(step.Length))),
		p.table("A step of x", list("g_j", step.Gradient), list("x_j", at.X), rates("Δx_j", step.Direction, false, step.Wall)),
	}, p.closeUp(k-1, picture)...)
}

func (p potentialStory) state(k int) blocks {
	at := p.run.States[k]
	return append(blocks{pairTable(p.story, at.Pair), paragraph(say("The gap is $x^T s #1$, and the potential $φ #2$.", equals(at.Gap), equals(p.trace.Potentials[k])))}, p.progress(k, scene.Overlay{})...)
}
