package learn

import "pivotlab/pedagogy/lesson"

func dualSimplex() Chapter {
	rationed := lesson.Options{"row": "x1 <= 4"}
	return Chapter{
		Slug: "dual-simplex", Title: "The dual simplex method",
		Summary: "Start from a point that is too good to be true, and give up as little as possible to make it feasible.",
		Parts: []Part{
			prose(`The dairy has its plan, 5 batches of cheese and 4 of yoghurt, when a shelf in the store breaks. There is
				now room for only 4 batches of cheese. Must we start again from the origin?

				Add the new row, $x_1 + s_4 = 4$, to the last tableau, with $s_4$ in the basis. Subtract the row of $x_1$ from
				it, so that $x_1$ appears in its own row only.`),
			Exhibit{ID: "broken", Caption: "The old optimum, cut off", Problem: dairy, Method: "reoptimise", Options: rationed, From: "old basis in the new problem"},
			prose(`A tableau is optimal when it passes two tests: no basic variable is negative, and no entry of the $z$ row
				shows a gain. This one fails the first, since $s_4 = -1$. But the $z$ row has not changed, so it passes the
				second. Its weights are still feasible for the dual, and still prove that no plan earns more than 370.

				The simplex method that we know, the *primal* one, keeps the first test true and works towards the second. The
				*dual simplex method* keeps the second true and works towards the first. It moves among points outside the
				region, and the first feasible point that it reaches is optimal.`),
			Heading("The row first, and then the column"),
			prose(`*Choose a negative basic variable to leave.* If there are several, it is usual to take the most negative.
				Here there is only $s_4$, and its row reads

				$$ s_4 = -1 + s_1 - s_2

				To bring $s_4$ up to zero, some nonbasic variable must grow. Raising $s_2$ would make things worse, but $s_1$
				helps: leave some milk unused. In the tableau, the variables that help are those with a *negative entry in the
				leaving row*.

				*Of those, the cheapest enters.* Each one’s entry in the $z$ row is what a unit of it costs, and its entry in the
				leaving row is how much a unit repairs. Divide the first by the second, ignore the signs, and take the smallest
				ratio. This *dual ratio test* is what keeps the $z$ row from showing a gain. Then pivot exactly as before.`),
			Exhibit{ID: "repair", Caption: "One pivot repairs it", Problem: dairy, Method: "reoptimise", Options: rationed, From: "s4 leaves", To: "is optimal"},
			prose(`The new plan is $(4, 5)$, and earns 350. The objective has got worse, as it should: we began above what is
				possible. A dual pivot never improves it.

				If the leaving row has no negative entry, then nothing can raise its variable. That row says that a sum of
				nonnegative terms is negative, so the problem is infeasible.`),
			Heading("A start with no first phase"),
			prose(`The cows’ feed needed two phases, because eating nothing is not feasible. But eating nothing is certainly
				cheap. When we minimise and no cost is negative, the origin passes the second test. So multiply each $≥$ row
				by $-1$, give it a slack, and let the right-hand sides be negative. This time the ratio test has a real
				choice.`),
			Exhibit{ID: "feed", Caption: "The feed, by dual pivots", Problem: feed, Method: "dual", From: "first tableau", To: "is optimal"},
			prose(`The first ratios are plain shopping. A unit of energy costs 20 cents from hay and 10 from barley, so barley
				enters. The cost climbs from zero to 240 and then to 270, and each figure is a proved lower limit on the cost of
				a real diet.

				That explains the name. These are the pivots that the primal method would make on the dual problem, carried out
				in the primal’s tableau. They are the natural way to solve a problem again after adding a row or changing a
				right-hand side, and the next chapter does that over and over.`),
		},
		Recap: recap(
			"The method needs a $z$ row that shows no gain. The basic variables may be negative.",
			"A negative basic variable leaves. Among the negative entries of its row, the smallest ratio, without signs, enters.",
			"With no negative basic variable, the tableau is optimal. With no negative entry in a leaving row, the problem is infeasible.",
		),
		Practice: Practice{
			Advice:  prose(`Begin by turning both rows round. No artificial variable is needed.`),
			Tutored: []Tutored{{"dual", "minimise 3 x1 + 4 x2\nsubject to\n  x1 + 2 x2 >= 8\n  x1 + x2 >= 5\n" + signs}},
		},
	}
}
