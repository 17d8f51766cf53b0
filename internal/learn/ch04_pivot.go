package learn

import "pivotlab/pedagogy/lesson"

func pivoting() Chapter {
	return Chapter{
		Slug: "pivot", Title: "A pivot",
		Summary: "The simplex method’s one move: choose an edge, find where it ends, and rewrite the equations there.",
		Parts: []Part{
			prose(`The *simplex method* stands at a corner and asks whether some edge leads uphill. If one does, it walks
				along that edge to the next corner, and asks again. Each such move is a *pivot*, and it has three parts. We
				start the dairy at the origin, where it makes nothing and earns nothing.`),
			Heading("Which way? The entering variable"),
			prose(`At the origin, $x_1$ and $x_2$ are nonbasic, and $z = 50x_1 + 30x_2$. Raising either from zero moves us
				along an edge and raises $z$. In the tableau the objective’s signs are turned, so a variable that helps has a
				*negative entry in the z row*.

				Any such variable would do. The usual rule takes the most negative entry, which gains most for each unit. So
				$x_1$ *enters* the basis, while $x_2$ stays at zero.`),
			Exhibit{ID: "entering", Caption: "The entering column", Problem: dairy, Method: "primal", From: "x1 enters"},
			Heading("How far? The leaving variable"),
			prose(`As $x_1$ grows, the basic variables must change to keep the equations true:

				$$ s_1 = 14 - 2x_1
				$$ s_2 = 9 - x_1
				$$ s_3 = 6

				None of them may turn negative. The milk lasts until $x_1 = 7$, the vat until $x_1 = 9$, and the shops do not
				care. So we stop at 7, where $s_1$ has fallen to zero, and $s_1$ *leaves* the basis.

				In the tableau this is the *ratio test*. Divide each right-hand side by the row’s entry in the entering
				column, and take the smallest ratio. Skip the rows whose entry is zero or negative: their variables do not
				fall, so they set no limit.`),
			Exhibit{ID: "leaving", Caption: "The ratio test", Problem: dairy, Method: "primal", From: "s1 leaves"},
			Heading("Rewrite the equations"),
			prose(`The entry where the entering column meets the leaving row is also called the *pivot*. Divide its row by
				it, so that it becomes 1. Then add multiples of that row to each of the others, the $z$ row included, until
				the rest of the column is zero. This is the elimination that solves any system of equations, and it changes
				none of the solutions. Point at any entry of the new tableau to see the arithmetic that made it.`),
			Exhibit{ID: "first", Caption: "After the first pivot", Problem: dairy, Method: "primal", From: "x1 replaces s1"},
			Heading("What the ratio test is for"),
			prose(`Suppose that we had taken the larger ratio, and let $s_2$ leave. The algebra does not object. But we walk
				past the milk’s line to $(9, 0)$, and plan with 4 churns that do not exist.`),
			Exhibit{ID: "too-far", Caption: "A pivot in the wrong row", Problem: dairy, Method: "primal", Options: lesson.Options{"moves": "0-2-1"}, From: "x1 replaces s2"},
			prose(`Remember this sign. If you start from a feasible tableau and a basic variable turns negative, then you
				took the wrong row, or slipped in the arithmetic.`),
			Heading("And again"),
			prose(`Back at $(7, 0)$, the new $z$ row says $z = 350 + 5x_2 - 25s_1$. Why does a batch of yoghurt now add only 5
				euros, and not 30? The milk is all in use, so that batch means giving up half a batch of cheese, which was
				worth 25. The $z$ row always shows this net effect. It is still a gain, so we pivot once more.`),
			Exhibit{ID: "second", Caption: "The second pivot", Problem: dairy, Method: "primal", From: "x2 enters", To: "is optimal"},
			prose(`No entry in the $z$ row is negative now, and the method stops at $(5, 4)$. It has seen three of the five
				corners. On large problems it usually sees only a tiny share of them.

				To minimise, turn one test round: a variable helps if its entry in the $z$ row is positive. The ratio test
				stays as it is.`),
		},
		Recap: recap(
			"When maximising, a variable with a negative entry in the $z$ row may enter.",
			"Among the rows with a positive entry in that column, one with the smallest ratio leaves. That keeps the point feasible.",
			"Row operations then give the tableau of the new corner.",
		),
		Practice: Practice{
			Advice:  prose(`Now make the moves yourself. Each one is checked, a wrong one is explained, and there are hints.`),
			Tutored: []Tutored{{"primal", firstPractice}},
		},
	}
}
