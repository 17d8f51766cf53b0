package learn

func duality() Chapter {
	return Chapter{
		Slug: "duality", Title: "Duality",
		Summary: "The search for the best limit on the objective is another linear program, with the same optimal value.",
		Parts: []Part{
			prose(`You tell the dairy’s owner that no plan earns more than 370 euros. She has no wish to check your pivots.
				Can you convince her in two lines?`),
			stated(dairy),
			Heading("Limits from the constraints"),
			prose(`Multiply the milk row by 30. Every feasible plan has $60x_1 + 30x_2 ≤ 420$. The earnings, $50x_1 + 30x_2$,
				are no more than that left side, because $x_1$ is not negative. So no plan earns more than 420. That is a
				limit, though not yet the best.

				We may also mix the rows. Take 20 times the milk row and 10 times the vat row, and add:

				$$ 20(2x_1 + x_2) + 10(x_1 + x_2) ≤ 20 × 14 + 10 × 9
				$$ 50x_1 + 30x_2 ≤ 370

				There are the two lines. But where did those weights come from?`),
			Heading("The best weights solve a linear program"),
			prose(`Call the weights of the three rows $y_1$, $y_2$ and $y_3$. They must not be negative, or they would turn the
				inequalities round. The weighted sum must have at least 50 of $x_1$ and 30 of $x_2$, so that it covers the
				earnings. And we want its right-hand side to be as small as possible. Variables, constraints and an objective:
				this is a linear program, called the *dual*. The one that we began with is the *primal*.`),
			Exhibit{ID: "build", Caption: "Building the dual", Problem: dairy, Method: "duality", From: "Add the weighted rows", To: "sign rules"},
			prose(`Each row of the primal has become a variable of the dual, and each variable a row. The last step gives the
				signs for other kinds of row. There is no need to learn them by heart: ask which weights keep the sum a true
				limit.

				The weights have a meaning. Think of a buyer who offers $y_1$ euros for each churn, $y_2$ for each hour of the
				vat, and $y_3$ for each batch of the shops’ order. The dual’s constraints say that selling what goes into a
				batch pays at least as well as making it. The buyer wants the cheapest offer that does so.`),
			Heading("The two values meet"),
			prose(`By the way we built it, every feasible point of the dual gives a limit on every feasible plan. That is *weak
				duality*. So if a plan and a set of feasible weights have the same value, both are optimal.

				The surprise is that such a pair exists whenever the primal has an optimum. That is *strong duality*, and the
				simplex method shows why. Row operations only ever add multiples of the constraints to the $z$ row. At the
				end, the entries under the slacks record those multiples. That no entry of the $z$ row is negative says
				exactly that these multiples are feasible for the dual.`),
			Exhibit{ID: "tableau", Caption: "The dual solution, at no extra cost", Problem: dairy, Method: "duality", From: "in the last tableau"},
			prose(`If the primal is unbounded, no limit can be true, so the dual is infeasible. If the primal is infeasible,
				the dual is either unbounded or infeasible too.`),
			Heading("What is spare has no price"),
			prose(`The shops would take 2 more batches, and their row has the weight zero. It must be so. A positive weight on
				a row with slack would put the limit above what the plan earns, and the two are equal. In the same way, a
				product that is being made must have a tight row in the dual. These conditions are called *complementary
				slackness*.`),
			Exhibit{ID: "slackness", Caption: "Complementary slackness", Problem: dairy, Method: "duality", From: "slackness: the rows", To: "slackness: the variables"},
			prose(`They let you find the weights from the plan, with no tableau. The shops have slack, so $y_3 = 0$. Both
				products are made, so $2y_1 + y_2 = 50$ and $y_1 + y_2 = 30$. Hence $y_1 = 20$ and $y_2 = 10$. The reasoning
				goes one way only: a tight row may still have the weight zero.`),
		},
		Recap: recap(
			"The dual has a variable for each row of the primal, and a row for each variable. Its feasible points are limits on the primal’s objective.",
			"If either problem has an optimum, so has the other, and the values are equal.",
			"At an optimum, a row with slack has the weight zero, and a positive variable has a tight row in the dual.",
		),
		Practice: Practice{
			Advice: prose(`The optimum of this problem is at $(3, 4)$. Write its dual, and then find the best weights,
				also called its *dual values*, without a pivot.`),
			Exercise: `version: 1
title: A dual
problem: |
  maximise 7 x1 + 4 x2
  subject to
    2 x1 + x2 <= 10
    x1 + x2 <= 7
    x1 <= 4
    x1, x2 >= 0
rubric: {follow-through: false}
questions:
  - {id: dual, ask: dual-problem}
  - {id: weights, ask: dual-solution}
`,
		},
	}
}
