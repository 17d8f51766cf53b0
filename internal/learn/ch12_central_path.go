package learn

const triangle = "minimise -3 x1 - x2\nsubject to\n  x1 + x2 <= 4\n" + signs

func centralPath() Chapter {
	return Chapter{
		Slug: "central-path", Title: "Through the interior",
		Summary: "Interior-point methods keep away from the corners, and follow a smooth path to the optimum.",
		Parts: []Part{
			prose(`The simplex method walks round the outside of the region. That is usually quick, but there are problems on
				which our rule visits every corner, and the corners double with each new variable. Why not cut through the
				middle?

				Heading straight uphill does not work: we soon hit a wall, and are back on the outside. The idea of an
				*interior-point method* is to make the walls push back.`),
			Heading("The central path"),
			prose(`Take the dairy once more. Each of its five variables, the slacks included, is zero on one wall, and the
				logarithm of a number falls without limit as the number nears zero. So choose a weight $μ > 0$, and maximise

				$$ z + μ × (\text{the sum of the logarithms of the five variables})

				The added term is a *barrier*. When $μ$ is large, keeping away from the walls is all that matters, and the best
				point is deep inside. As $μ$ shrinks, the earnings matter more, and the point dares to go closer. The curve that
				it traces is the *central path*.

				There is a second way to see it, and for that we need the habits of interior methods. They minimise, here $-z$.
				They write $x_j$ for any of the variables, slacks included, and $s_j$ for the slack of its row in the dual. (The
				primal’s own slacks are renamed $w_1$, $w_2$ and so on.) Complementary slackness asks that each product $x_j s_j$
				be zero, and the hard part is to know which of the two factors is the zero. On the central path we put off that
				choice. Slide $μ$ down, and watch the point follow the path.`),
			Exhibit{ID: "path", Caption: "The dairy’s central path", Problem: dairy, Method: "long-step", From: "central path", Adjustable: []string{"log-mu"}},
			prose(`The path closes in on $(5, 4)$, and never touches a wall. If a whole edge were optimal, it would head for a
				point inside that edge, and not for a corner.

				The products add up to the *gap* between the primal’s value and the dual’s. On the path, each of the five equals
				$μ$. So we always know how we are doing: the point earns within $5μ$ of the best.`),
			Heading("Following it"),
			prose(`We need not stay exactly on the path. From a point near it, aim at the point for a smaller $μ$, take one step,
				and aim again. Here “near” means that no product is below $β$ times their mean. Such points make up the path’s
				*neighbourhood*. Raise $β$, and the method must keep closer to the path.`),
			Exhibit{ID: "run", Caption: "A whole run", Problem: dairy, Method: "long-step", From: "whole run", Adjustable: []string{"beta"}},
			prose(`That is more steps than the simplex method’s two, and each is more work. The reward comes with size: even with
				a million variables, a few dozen steps are usually enough. The points only approach the optimum, so at the end a
				solver sees which variables are heading for zero, and solves for the rest.`),
			Heading("One step by hand"),
			prose(`Write the problem as minimising $c^T x$ with $Ax = b$ and $x ≥ 0$. We want changes $Δx$, $Δy$ and $Δs$ that make
				the primal and dual equations hold, and bring each product down to $γμ$. Here $μ$ is the products’ present mean,
				and $γ$ is a fraction. The condition on the products is not linear, so *Newton’s method* leaves out its small term
				$Δx_j Δs_j$:

				$$ AΔx = b - Ax
				$$ A^T Δy + Δs = c - A^T y - s
				$$ s_j Δx_j + x_j Δs_j = γμ - x_j s_j

				Any positive $x$ and $s$ will do as a start, even if the equations do not hold yet. Try this small problem, which
				has one slack and so three variables.`),
			stated(triangle),
			prose(`Start with every $x_j = s_j = 1$ and $y = 0$, so that $μ = 1$, and take $γ = \frac{1}{10}$. All the entries of $A$
				are ones, so the second line says $Δs_j = c_j - 1 - Δy$, and then the third says $Δx_j = γ - c_j + Δy$. By the first
				line, the three $Δx_j$ add up to $4 - 3$. That gives $Δy = -\frac{11}{10}$, and the rest follows.

				A whole step would make a dual slack negative. So a ratio test finds the share $α_{\text{max}}$ of the step at which
				the first $x_j$ or $s_j$ reaches zero, and we go only $θ = \frac{9}{10}$ of that far.`),
			Exhibit{ID: "step", Caption: "The first step", Problem: triangle, Method: "primal-dual", From: "Iteration 1: how far", To: "After iteration 1"},
		},
		Recap: recap(
			"On the central path, each variable times its dual slack is the same number $μ$. As $μ$ falls to zero, the path leads to an optimum.",
			"Each step solves one linear system, aims at a smaller $μ$, and stops short of the walls.",
			"Once the primal and dual equations hold, the gap says how much can still be gained, at most.",
		),
		Practice: Practice{
			Advice: prose(`This step goes just like the one above, with other numbers.`),
			Exercise: `version: 1
title: One step through the interior
problem: |
  minimise -2 x1 - x2
  subject to
    x1 + x2 <= 6
    x1, x2 >= 0
questions:
  - {id: step, ask: interior-step, gamma: 1/2}
`,
		},
	}
}
