package learn

const lightFeed = feedRows + "  weight: x1 + x2 <= 9\n" + signs

func findingAStart() Chapter {
	return Chapter{
		Slug: "start", Title: "Finding a start",
		Summary: "When the origin is not feasible, the simplex method finds its own first corner, or proves that there is none.",
		Parts: []Part{
			prose(`The dairy could start by making nothing. Its cows cannot start by eating nothing. Here is their feed again,
				without the vet’s rule: $x_1$ kilograms of hay and $x_2$ of barley, at the least cost in cents.`),
			stated(feed),
			prose(`To make an equation of a $≥$ row, we subtract what it has in excess, a *surplus variable*:
				$x_1 + 3x_2 - s_1 = 24$. At the origin this gives $s_1 = -24$, so the obvious basis is not feasible. The
				simplex method needs a corner to start from, and finding one looks as hard as the problem itself.`),
			Heading("Borrow, and then pay it back"),
			prose(`So we cheat, and keep count of the cheating. Give each such row an *artificial variable*, which supplies
				whatever is missing out of thin air:

				$$ x_1 + 3x_2 - s_1 + a_1 = 24
				$$ 2x_1 + x_2 - s_2 + a_2 = 13

				Now there is an easy start, with $a_1 = 24$, $a_2 = 13$ and all else zero. It is not a real diet. But any
				nonnegative solution with both artificial variables at zero is one. So forget the cost for now, and minimise
				the cheating, $w = a_1 + a_2$. That is a linear program, and we have a corner of it. Solving it is *phase 1*.

				One step is easily forgotten. An objective row must have zeros under the basic variables, or it does not show
				the net effect of the others. So first use the equations to remove $a_1$ and $a_2$ from $w$. And since we are
				minimising, look for positive entries.`),
			Exhibit{ID: "phase-one", Caption: "Phase 1", Problem: feed, Method: "two-phase", From: "look for a feasible point", To: "has found a feasible point"},
			prose(`In the picture the point travels outside the region, and $w$ adds up what it lacks. When $w$ reaches zero, it
				has arrived at a corner, $(3, 7)$.`),
			Heading("Then solve the real problem"),
			prose(`In *phase 2*, drop the artificial variables, and bring back the cost. It too must be written in terms of the
				nonbasic variables. Then pivot as usual.`),
			Exhibit{ID: "phase-two", Caption: "Phase 2", Problem: feed, Method: "two-phase", From: "real objective", To: "is optimal"},
			prose(`Here the first corner happens to be the cheapest, at 270 cents. That is luck: phase 1 never looked at the
				cost.

				The recipe works for any rows. First multiply a row by $-1$ if its right-hand side is negative. Then a $≤$ row
				starts from its slack, and a $≥$ row or an equation gets an artificial variable. If one of these is still
				basic, at zero, when phase 1 ends, pivot it out on any nonzero entry of its row that belongs to a real
				variable. If there is no such entry, the row only repeated the others, and can go.`),
			Heading("When the debt cannot be paid"),
			prose(`Suppose that a cow can eat at most 9 kilograms a day. Phase 1 does what it can, and stops at
				$w = \frac{5}{2}$. A real diet would be a solution with $w = 0$, and we have just proved that there is none so
				low. The problem is *infeasible*.`),
			Exhibit{ID: "empty", Caption: "No feasible point", Problem: lightFeed, Method: "two-phase", From: "cannot all reach zero", To: "Proof"},
			prose(`The last step is a proof that needs no tableau. Add the energy row to twice the fibre row, and you get
				$5x_1 + 5x_2 ≥ 50$. So any adequate feed weighs at least 10 kilograms.

				The picture is now complete. Every linear program is infeasible, or unbounded, or has an optimum, and the two
				phases, with a rule against cycling, find out which.`),
		},
		Recap: recap(
			"Artificial variables give a start to rows that have none. Phase 1 minimises their sum.",
			"If that sum cannot reach zero, the problem is infeasible. If it can, phase 2 goes on from the corner found.",
			"At the start of each phase, clear the basic variables from the objective row.",
		),
		Practice: Practice{
			Advice:  prose(`Only one of these rows needs an artificial variable. This time phase 2 has work to do.`),
			Tutored: []Tutored{{"two-phase", "maximise 3 x1 + 2 x2\nsubject to\n  2 x1 + x2 >= 4\n  x1 + x2 <= 5\n" + signs}},
		},
	}
}
