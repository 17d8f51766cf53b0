package learn

const mixedFeed = feedRows + "  mix:    -x1 + x2 <= 0\n" + signs

func modelling() Chapter {
	return Chapter{
		Slug: "modelling", Title: "From a story to a model",
		Summary: "Three questions turn a decision into variables, an objective and constraints.",
		Parts: []Part{
			prose(`A small dairy makes cheese and yoghurt. A batch of cheese takes 2 churns of milk and an hour in the
				vat, and earns 50 euros. A batch of yoghurt takes one churn and an hour in the vat, and earns 30 euros. Each
				day brings 14 churns, the vat can run for 9 hours, and the shops will take at most 6 batches of yoghurt. Part
				of a batch may be made. What should the dairy do?

				Cheese earns more for each batch, so try making only cheese. The milk runs out after 7 batches, which earn
				350 euros. But yoghurt earns more for each churn, so try that first instead: 6 batches, and then 3 of cheese
				until the vat is full. That earns 330 euros. Both plans sound sensible, and neither is the best. To do better
				than guess, we write the problem down.`),
			Heading("Three questions"),
			prose(`*What do we decide?* Give each decision a name and a unit. Let $x_1$ be the batches of cheese made in a
				day, and $x_2$ the batches of yoghurt. These are the *variables*. The milk and the earnings need no variables
				of their own, because they follow from these two.

				*What do we want?* The day’s earnings, $z = 50x_1 + 30x_2$, should be as large as possible. This is the
				*objective*.

				*What stops us?* Take the limits one at a time. The plan uses $2x_1 + x_2$ churns, and that must not be more
				than 14. Such a condition is a *constraint*. Check its units: churns per batch times batches on the left, and
				churns on the right. Last, say what the story took for granted: nobody can make a negative amount.`),
			stated(dairy),
			prose(`This is a *linear program*: the objective and the left side of each constraint are sums of numbers times
				variables. A plan that meets every constraint is *feasible*, and a feasible plan that no other beats is
				*optimal*. In the picture, each point is a plan, and the feasible ones are shaded.`),
			Exhibit{ID: "dairy", Caption: "The dairy’s best plan", Problem: dairy, Method: "graphical", From: "The optimum"},
			prose(`The best plan is 5 batches of cheese and 4 of yoghurt, which earn 370 euros. It uses all the milk and all
				the vat’s time, where each of our guesses wasted one of them. The next chapters show how to find it, and how
				to be sure.`),
			Heading("Least cost, and a share"),
			prose(`The cows must eat. A kilogram of hay costs 20 cents and gives 1 unit of energy and 2 of fibre. A kilogram
				of barley costs 30 cents and gives 3 units of energy and 1 of fibre. A cow needs at least 24 units of energy
				and 13 of fibre each day. Let $x_1$ and $x_2$ be the kilograms of hay and of barley. Now the objective is a
				cost, so we minimise it, and each need is a lower limit.

				The vet adds that barley must be at most half of the feed. Written as a share, this divides by a variable,
				which is not linear. But the total is positive, so we may multiply by it:

				$$ \frac{x_2}{x_1 + x_2} ≤ \frac{1}{2} \text{ becomes } 2x_2 ≤ x_1 + x_2 \text{ and so } {-x_1 + x_2} ≤ 0`),
			Exhibit{ID: "feed", Caption: "The cheapest feed", Problem: mixedFeed, Method: "graphical", From: "The optimum"},
			Heading("What linear leaves out"),
			prose(`A linear model says that twice the cheese takes twice the milk and earns twice as much. It has no discount
				for a large order, and no fixed cost for starting the vat. It also allows fractions, which suits litres and
				kilograms better than lorries; a later chapter deals with whole numbers. Many real problems are close enough
				to linear, and the reward is great: linear programs with millions of variables are solved every day.`),
		},
		Recap: recap(
			"Name the decisions first, with their units. Then write the objective, and one constraint for each limit.",
			"State the signs of the variables, though the story never does.",
			"A limit on a share becomes linear once you multiply by the total.",
		),
		Practice: Practice{
			Advice: prose(`Use any names and any order. The check compares what your model allows, not how it is written.`),
			Exercise: `version: 1
title: An orchard
story: |
  An orchard presses juice and cider. A barrel of juice takes 3 crates of apples and earns 40 euros. A barrel of cider
  takes 4 crates and earns 70 euros. There are 60 crates, and the cellar has room for 9 barrels of cider. At least a
  third of all that is pressed must be juice. Part of a barrel may be filled. The orchard wants to earn as much as it can.
problem: |
  maximise 40 juice + 70 cider
  subject to
    apples: 3 juice + 4 cider <= 60
    cellar: cider <= 9
    share:  2 juice - cider >= 0
    juice, cider >= 0
questions:
  - {id: model, ask: formulation, text: "Write this as a linear program, with one variable for the barrels of each drink."}
`,
		},
	}
}
