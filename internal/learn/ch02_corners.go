package learn

func corners() Chapter {
	return Chapter{
		Slug: "corners", Title: "The best plan is at a corner",
		Summary: "Draw the feasible region, slide the objective across it, and see where it last touches.",
		Parts: []Part{
			prose(`The dairy has infinitely many feasible plans, so we cannot try them all. A picture shows that only a
				handful matter. Here is the problem again, with $x_1$ batches of cheese and $x_2$ of yoghurt.`),
			stated(dairy),
			Heading("Each constraint cuts the plane in two"),
			prose(`The plans that use exactly all the milk lie on the line $2x_1 + x_2 = 14$. On one side of it they use
				less, and on the other they use too much. To tell which side is which, test any point that is off the line.
				Step through the constraints, and watch each one cut something away.`),
			Exhibit{ID: "region", Caption: "Building the region", Problem: dairy, Method: "graphical", From: "own limits", To: "corners"},
			prose(`What is left is the *feasible region*. It has straight sides and no dents: if two plans are feasible, so
				is every plan on the segment between them. Such a set is called *convex*.

				A constraint is *tight* at a point if it holds there with equality. At a *corner*, or *vertex*, two lines
				cross, so at least two constraints are tight, counting $x_1 ≥ 0$ and $x_2 ≥ 0$. But a crossing must also be feasible
				to be a corner. The lines of the milk and the shops cross at $(4, 6)$, and that plan needs 10 hours in the
				vat.`),
			Heading("Slide the objective"),
			prose(`All the plans that earn 300 euros lie on the line $50x_1 + 30x_2 = 300$. It is called a *level line*.
				Asking for another amount moves the line without turning it. So the whole problem is this: how far can the
				line be pushed, and still meet the region? Try it.`),
			Exhibit{
				ID: "level", Caption: "The level line", Problem: dairy, Method: "graphical", From: "Slide",
				Options: map[string]string{"level": "300"}, Adjustable: []string{"level"},
			},
			prose(`The last touch is at the corner $(5, 4)$, where $z = 370$. That is no accident. While the line passes
				through the inside of the region, it can be pushed a little further. If it crosses an edge at an angle, it
				can still move along that edge, one way or the other. It can only stop at a corner, or lying along a whole
				edge, and then the corners at the ends of that edge are just as good.

				The same is true with any number of variables. *If a linear program with nonnegative variables has an
				optimum, then some corner is optimal.* So we need only compare the corners.`),
			Exhibit{ID: "compare", Caption: "The corners compared", Problem: dairy, Method: "graphical", From: "Compare the corners"},
			prose(`Mind the “if”. When the constraints contradict each other, there is no region. When the region goes on
				for ever, the line may never leave it, and then the best corner is not the answer. A region that is bounded
				and not empty always has an optimum.`),
			Heading("Why this is not the end"),
			prose(`With more variables there is no picture to show which crossings are corners, and there are far too many
				to test. With 30 nonnegative variables and 30 other constraints, a crossing is a choice of 30 tight
				constraints out of 60, and there are more than $10^{17}$ such choices. We need a way to find corners without
				drawing, and a way to visit very few of them. Those are the next two chapters.`),
		},
		Recap: recap(
			"A corner is a crossing of boundary lines that is also feasible.",
			"Level lines are parallel. An optimum is where the last one touches the region.",
			"With nonnegative variables, if there is an optimum, there is one at a corner.",
		),
		Practice: Practice{
			Advice: prose(`Draw this region on paper. One constraint points the other way, so test a point for each.`),
			Exercise: `version: 1
title: A region to draw
problem: |
  maximise 2 x1 + 3 x2
  subject to
    x1 + 2 x2 <= 10
    3 x1 + x2 <= 15
    x1 + x2 >= 2
    x1, x2 >= 0
rubric: {follow-through: false}
questions:
  - {id: corners, ask: vertices}
  - {id: best, ask: solution}
`,
		},
	}
}
