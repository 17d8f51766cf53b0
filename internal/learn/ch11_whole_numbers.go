package learn

const vans = `maximise 3 x1 + 4 x2
subject to
  money:   2 x1 + 5 x2 <= 19
  parking: 2 x1 + x2 <= 9
  x1, x2 >= 0
  x1, x2 integer
`

func wholeNumbers() Chapter {
	return Chapter{
		Slug: "whole-numbers", Title: "Whole numbers",
		Summary: "Rounding is not enough. Branch and bound splits the region, and proves most of it not worth searching.",
		Parts: []Part{
			prose(`The dairy wants to make its own deliveries. An old van costs 2 thousand euros, fills 2 parking bays and can
				serve 3 villages. A new, compact one costs 5 thousand, fills one bay and can serve 4. There are 19 thousand euros
				and 9 bays. With $x_1$ old vans and $x_2$ new ones, how many villages can be served?`),
			stated(vans),
			prose(`The last line makes this an *integer program*. Its feasible points are separate dots, and the corners of the
				region need not be among them. If we drop that line, we have an ordinary linear program, the *relaxation*. The lesson calls it the first *node*, for a reason that comes below.`),
			Exhibit{ID: "relaxation", Caption: "The relaxation", Problem: vans, Method: "branch-and-bound", From: "Node 1"},
			Heading("Why not round?"),
			prose(`The relaxation buys $\frac{13}{4}$ old vans and $\frac{5}{2}$ new ones. There are four ways to round those, and
				three of them break a constraint. The fourth, $(3, 2)$, serves 17 villages. But $(2, 3)$ serves 18, and no rounding
				leads to it. When the numbers are in the thousands, rounding often does little harm. When they are small, or
				stand for yes and no, it can miss badly, or find nothing feasible at all.

				Still, the relaxation tells us something certain. It allows every whole plan and more, so no whole plan can beat
				its value, $\frac{79}{4}$. That is a *bound*.`),
			Heading("Branch"),
			prose(`Choose a variable that is not whole, say $x_2 = \frac{5}{2}$. Every whole plan has either $x_2 ≤ 2$ or
				$x_2 ≥ 3$. So make two problems, one with each of these constraints. We lose the strip between them, which
				holds the fractional optimum and no whole plan.`),
			Exhibit{ID: "branch", Caption: "The first split", Problem: vans, Method: "branch-and-bound", From: "branch on x2"},
			prose(`Each half is the old problem with one more row, so the dual simplex method can solve its relaxation from the
				old tableau. If the answer is fractional again, we split again. The problems form a tree, and each is called a
				*node*.`),
			Heading("And bound"),
			prose(`Splitting alone would be little better than trying every dot. The saving comes from closing a node without
				searching it, and there are three reasons to do so.

				Its relaxation is *infeasible*. Then it holds no whole plan.

				Its relaxation’s optimum is *whole*. Then that is the best plan in the node. The best whole plan found so far is
				called the *incumbent*.

				Its bound is *no better than the incumbent*. Then nothing in it can win, whole or not, and the node is *pruned*.`),
			Exhibit{ID: "tree", Caption: "The rest of the tree", Problem: vans, Method: "branch-and-bound", From: "Node 2", To: "integer optimum"},
			prose(`The first whole plan that we met was not the best, so we may not stop there. We stop when every node is closed,
				and then the tree is the proof: each whole plan lies in one of its leaves, and no leaf has one better than 18.

				This tree has 5 nodes. On a hard problem the number can grow exponentially with the variables, and no known
				method is quick on every integer program. So solvers also add *cuts*: constraints that every whole plan satisfies
				and the fractional optimum does not. These tighten the bounds, and a tighter bound prunes sooner. To see some,
				open the tree in the workbench, and change the method to Gomory’s cutting planes.`),
		},
		Recap: recap(
			"The relaxation’s value is a bound on the integer optimum. Its rounded point may be infeasible, or not the best.",
			"A split on a fractional variable removes the relaxation’s optimum, and no whole point.",
			"A node is closed when it is infeasible, when its optimum is whole, or when its bound cannot beat the incumbent.",
		),
		Practice: Practice{
			Advice:  prose(`Make the first split yourself, and solve both halves from the picture.`),
			Tutored: []Tutored{{"branch-and-bound", "maximise 4 x1 + 3 x2\nsubject to\n  3 x1 + x2 <= 10\n  x1 + 2 x2 <= 7\n" + signs + "  x1, x2 integer\n"}},
		},
	}
}
