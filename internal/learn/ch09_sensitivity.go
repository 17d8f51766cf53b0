package learn

import "strings"

func sensitivity() Chapter {
	return Chapter{
		Slug: "sensitivity", Title: "What is a churn of milk worth?",
		Summary: "Shadow prices say what more of a resource would earn, and ranges say how far to trust them.",
		Parts: []Part{
			prose(`The dairy’s best plan is 5 batches of cheese and 4 of yoghurt, for 370 euros. Now a neighbour offers extra
				milk. What should the dairy pay for it, and how much should it buy? Questions like these are called
				*sensitivity analysis*, and the last tableau answers them.`),
			Heading("The shadow price"),
			prose(`First try it. Move the milk up from 14 churns, and watch the best earnings.`),
			Exhibit{ID: "milk", Caption: "More milk, or less", Problem: dairy, Method: "what-if", From: "Move the numbers", Adjustable: []string{"rhs.milk"}},
			prose(`At first each churn adds 20 euros. The milk’s line moves out, and the best corner slides along the vat’s line:
				one more batch of cheese, and one less of yoghurt. This rate is the milk’s *shadow price*. It is the weight
				$y_1$ of the last chapter, and for a good reason: the best earnings equal $14y_1 + 9y_2 + 6y_3$, so while the
				same weights stay optimal, one more churn adds $y_1$.

				So extra milk is worth buying at anything below 20 euros a churn, over and above any cost of milk that the
				earnings already allow for. An extra hour of the vat is worth 10. A larger order from the shops is worth
				nothing, since the present one is not filled.`),
			Heading("How far does it hold?"),
			prose(`Not for ever. The slide goes on only while the same basis stays feasible. Add $Δ$ churns, solve for the same
				basic variables, and ask when one of them would turn negative.`),
			Exhibit{ID: "range", Caption: "The range of the milk", Problem: dairy, Method: "sensitivity", From: "shadow price of milk", To: "How far milk"},
			prose(`The price holds from 12 churns to 18. At 18 the vat makes nothing but cheese, and more milk is of no use. So
				10 extra churns would add 80 euros, and not 200. Beyond its range a resource never becomes worth more for each
				unit added, and below its range a unit never costs less to lose.

				Look again at exactly 18 churns. One churn less loses 20 euros, and one more gains nothing. The optimum there is
				degenerate, and has no single shadow price. Whenever a basic variable is zero, be ready for the price of a rise
				to differ from that of a fall.`),
			Heading("When the earnings change"),
			prose(`Changing what a product earns leaves the region alone, and turns the level line. For a while the line only
				rocks on the same corner. Then it lies along an edge, and after that the optimum jumps to the next corner.`),
			Exhibit{ID: "cheese", Caption: "Dearer cheese, or cheaper", Problem: dairy, Method: "what-if", From: "Move the numbers", Adjustable: []string{"cost.x1"}},
			prose(`The plan stays optimal while cheese earns between 30 and 60 euros, though the total changes. At those two
				values the level line is parallel to the vat’s line and to the milk’s.`),
			Heading("A new product"),
			prose(`Should the dairy make butter? A batch would earn 65 euros, and take 3 churns and an hour. At the shadow prices,
				what it takes is worth $3 × 20 + 10 = 70$ euros in the products that it would push out. Its *reduced cost* is
				$65 - 70 = -5$, so the answer is no, and we did not have to solve anything again.

				A solver’s report lists all these figures. Each range is for one number changing while the others stay as they
				are.`),
			Exhibit{ID: "report", Caption: "The report", Problem: dairy, Method: "sensitivity", From: "report: variables", To: "report: constraints"},
		},
		Recap: recap(
			"A row’s shadow price is its dual value: the change in the optimal value for each unit added to its right-hand side.",
			"The price holds within a range. At a degenerate optimum, that range may allow no move in one direction, or in either.",
			"Within the range of one of the objective’s coefficients, the same plan stays optimal.",
		),
		Practice: Practice{
			Advice: prose(`You solved this problem in the chapter on pivots. Its optimum is $z = 24$, at $(4, 3)$, where both rows are tight.`),
			Exercise: `version: 1
title: Prices and ranges
problem: |
  ` + strings.ReplaceAll(firstPractice, "\n", "\n  ") + `
rubric: {follow-through: false}
questions:
  - {id: price, ask: sensitivity, find: shadow-price, of: c1}
  - {id: range, ask: sensitivity, find: rhs-range, of: c1}
  - {id: more, ask: sensitivity, find: new-objective, of: c1, change: 6}
`,
		},
	}
}
