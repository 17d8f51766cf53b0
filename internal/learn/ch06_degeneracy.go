package learn

import "pivotlab/pedagogy/lesson"

const (
	crowdedCorner = `maximise 50 x1 + 30 x2
subject to
  store: x1 <= 7
  milk:  2 x1 + x2 <= 14
  vat:   x1 + x2 <= 9
` + signs
	roundabout = `maximise 2 x1 - 6 x2 + x3 - 6 x4
subject to
  x1 - 6 x2 - 2 x3 + 6 x4 <= 0
  1/2 x1 - 2 x2 - 1/2 x3 + x4 <= 0
  x1 + x2 + x3 + x4 <= 1
  x1, x2, x3, x4 >= 0
`
)

func degeneracy() Chapter {
	return Chapter{
		Slug: "degeneracy", Title: "Degeneracy and cycling",
		Summary: "At a crowded corner a pivot can go nowhere. Several can go round in a circle, unless a rule prevents it.",
		Parts: []Part{
			prose(`So far, each corner has had one basis, and each pivot has moved the point. Neither has to be so. Suppose
				that the shops will take any amount of yoghurt, but the dairy’s store holds only 7 batches of cheese.`),
			stated(crowdedCorner),
			Heading("Three lines through one corner"),
			prose(`As the cheese grows from zero, the store fills up just as the milk runs out. The ratio test is a tie. Both
				$s_1$ and $s_2$ reach zero, but only one variable can leave, so the other stays in the basis with the value
				zero.`),
			Exhibit{ID: "tie", Caption: "A tie in the ratio test", Problem: crowdedCorner, Method: "primal", From: "s1 leaves", To: "x1 replaces s1"},
			prose(`A basis with a basic variable at zero is *degenerate*. In the picture, three lines pass through $(7, 0)$,
				where two are enough to fix a point. Any two of them will do, so this one corner has three bases.`),
			Heading("A pivot that goes nowhere"),
			prose(`Next $x_2$ enters. With $s_1$ held at zero, that means going straight up the store’s line, which leaves the
				region at once. The ratio test says so: the smallest ratio is zero. It is tempting to skip that row, but *a
				zero ratio counts*. Skip it, and $s_2$ turns negative.`),
			Exhibit{ID: "stall", Caption: "The basis changes, and the point does not", Problem: crowdedCorner, Method: "primal", From: "s2 leaves", To: "s1 replaces s3"},
			prose(`The pivot gains nothing, yet it is not wasted. The new basis describes the same corner by the lines of the
				store and the milk, and the milk’s line is a real edge. The pivot after it follows that edge to the optimum.

				So at a degenerate corner, a negative entry in the $z$ row only promises a gain for each unit moved, and
				perhaps no move is possible. The corner may even be optimal already, with a tableau that does not show it yet.

				Here we could have dropped the store’s constraint, since the milk implies it. That is not always possible.
				Four faces meet at the tip of a square pyramid, where three would fix the point, and none can be spared.
				Degeneracy is common in real models.`),
			Heading("Going round in a circle"),
			prose(`If $z$ does not rise, nothing stops an old basis from coming back. This problem is built to make that
				happen under our usual rule: the most negative entry enters, and the topmost row wins a tie. Step through it,
				and keep your eye on the right-hand sides.`),
			Exhibit{ID: "cycle", Caption: "Cycling", Problem: roundabout, Method: "primal", From: "first tableau", To: "cycling"},
			prose(`After 6 pivots the first tableau is back, and the point has never left the origin. The rule would make the
				same choices again, for ever. This is *cycling*.

				One cure is *Bland’s rule*. List the variables in a fixed order: $x_1$, $x_2$ and so on, and then the slacks.
				Of those that improve $z$, let the first enter, however little it gains. Of those that tie in the ratio test,
				let the first leave. It can be proved that no basis then comes back, on any problem.`),
			Exhibit{ID: "bland", Caption: "The same problem under Bland’s rule", Problem: roundabout, Method: "primal", Options: lesson.Options{"rule": "bland"}, From: "first tableau", To: "is optimal"},
			prose(`Now the method escapes, and reaches the optimum $z = \frac{3}{2}$. That closes the gap in the last chapter:
				under Bland’s rule, the simplex method always ends. The rule tends to take more pivots than others do, so it
				is best kept for when the method is stuck.`),
		},
		Recap: recap(
			"A tie for the smallest ratio leaves a basic variable at zero. Such a basis is degenerate.",
			"A ratio of zero is the smallest there is. Its pivot changes the basis and not the point.",
			"Only pivots that go nowhere can make a cycle, and Bland’s rule never cycles.",
		),
		Practice: Practice{
			Advice:  prose(`Let $x_1$ enter first, and you will meet a tie. Take the upper row, and see what the next ratio test gives.`),
			Tutored: []Tutored{{"primal", "maximise 4 x1 + 3 x2\nsubject to\n  x1 - x2 <= 2\n  2 x1 + x2 <= 4\n" + signs}},
		},
	}
}
