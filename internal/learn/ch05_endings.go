package learn

const (
	dearCheese = "maximise 60 x1 + 30 x2\n" + dairyRows
	openRegion = `maximise 2 x1 + x2
subject to
  x1 - x2 <= 3
  -2 x1 + x2 <= 2
` + signs
)

func endings() Chapter {
	return Chapter{
		Slug: "endings", Title: "How it ends",
		Summary: "One optimum, a whole edge of them, or no limit at all, and how the last tableau tells you which.",
		Parts: []Part{
			prose(`A pivot needs a column to enter and a row to leave. The simplex method ends when it cannot find one of
				the two. Either way, the last tableau holds more than an answer: it holds the proof. Every problem in this
				chapter is a maximisation.`),
			Heading("No column: the point is optimal"),
			prose(`The method only ever looks along the edges at its own corner. How can it know that there is nothing better
				on the far side of the region? Read the dairy’s last $z$ row as an equation:

				$$ z = 370 - 20s_1 - 10s_2

				This came from the original equations by row operations, so it is true of *every* plan, not only of this
				corner. In a feasible plan, $s_1$ and $s_2$ are not negative. So no feasible plan earns more than 370, and
				ours earns just that.`),
			Exhibit{ID: "optimal", Caption: "The dairy’s last tableau", Problem: dairy, Method: "primal", From: "is optimal"},
			prose(`The equation says more. To earn 370, a plan must have both $s_1$ and $s_2$ at zero, and only one point
				does. In general, if every nonbasic variable has a strictly positive entry in the $z$ row of a feasible
				tableau, then its point is the only optimum.`),
			Heading("A zero in the objective row: look for a tie"),
			prose(`Let cheese earn 60 euros instead. Both products now earn 30 euros for each churn, and the level lines are
				parallel to the milk’s line. The method stops at $(7, 0)$ with

				$$ z = 420 - 30s_1

				The nonbasic variable $x_2$ is missing from this equation: its entry in the $z$ row is zero. Raising it
				neither gains nor loses. Pivot on its column, and you arrive at $(5, 4)$, which also earns 420. So does every
				point of the edge between the two.`),
			Exhibit{ID: "edge", Caption: "A whole edge is optimal", Problem: dearCheese, Method: "primal", From: "is optimal", To: "The optimum"},
			prose(`Two cautions. The basic variables always have zeros in the $z$ row, and those mean nothing. And a nonbasic
				zero gives another optimum only if the variable can really grow. If the ratio test stops it at zero, the pivot
				leaves the point where it is. The next chapter is about that.`),
			Heading("No row: the problem is unbounded"),
			prose(`The region of this problem goes on for ever.`),
			stated(openRegion),
			prose(`One pivot leads to $(3, 0)$. There $x_2$ improves $z$, but its column has no positive entry. As it grows,
				no basic variable falls, so the ratio test has nothing to compare. We have found an edge with no end.`),
			Exhibit{ID: "ray", Caption: "An edge with no end", Problem: openRegion, Method: "primal", From: "x2 enters", To: "Proof"},
			prose(`The problem is *unbounded*, and the proof is a *ray*: the point $(3 + t, t)$ is feasible for every
				$t ≥ 0$, and there $z = 6 + 3t$. Since no business earns without limit, such an answer usually means that the
				model lacks a constraint.

				An unbounded region does not always make an unbounded problem. Minimise the same objective over the same
				region, and the origin is optimal. What counts is whether the objective improves in a direction in which the
				region is open.`),
			Heading("Must it end?"),
			prose(`A basis fixes the value of $z$, and there are only so many bases. If every pivot raises $z$, then no basis
				can come back, and the method must stop. That argument has one gap, a pivot that gains nothing, and we close
				it next. There is also a third kind of answer, that no point is feasible. We cannot meet it while we start
				from a feasible corner, so it waits until the chapter on finding a start.`),
		},
		Recap: recap(
			"A feasible tableau with no improving column is optimal, and its $z$ row is the proof.",
			"At an optimum, a nonbasic variable with a zero in the $z$ row leads to other optima, if the ratio test lets it grow.",
			"In a feasible tableau, an improving column with no positive entry shows that the problem is unbounded.",
		),
		Practice: Practice{
			Advice: prose(`These two end in different ways. Nobody will tell you when to stop: seeing that is the exercise.`),
			Tutored: []Tutored{
				{"primal", "maximise x1 + 2 x2\nsubject to\n  -x1 + x2 <= 2\n  x1 - 3 x2 <= 3\n" + signs},
				{"primal", "maximise 2 x1 + 4 x2\nsubject to\n  x1 + 2 x2 <= 8\n  x1 - x2 <= 2\n" + signs},
			},
		},
	}
}
