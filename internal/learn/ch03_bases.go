package learn

import "pivotlab/pedagogy/lesson"

func bases() Chapter {
	var choices lesson.Links
	for _, corner := range []string{"0, 0", "7, 0", "5, 4", "3, 6", "0, 6"} {
		choices = append(choices, lesson.Link{Label: lesson.Say("(#1)", corner), Set: map[string]string{"corner": corner}})
	}
	return Chapter{
		Slug: "bases", Title: "Slack variables and bases",
		Summary: "Algebra finds a corner with no picture: set some variables to zero, and solve for the rest.",
		Parts: []Part{
			prose(`We can see a corner. A computer cannot, and with many variables nor can we. This chapter says what a
				corner is in algebra alone.`),
			Heading("Name what is left over"),
			prose(`Equations are easier to work with than inequalities, so give the unused milk a name, $s_1$. Then
				$2x_1 + x_2 ≤ 14$ says the same as $2x_1 + x_2 + s_1 = 14$ with $s_1 ≥ 0$. This $s_1$ is a *slack variable*.
				Likewise $s_2$ is the vat’s idle hours, and $s_3$ is the yoghurt that the shops would still take.`),
			Exhibit{ID: "slacks", Caption: "The dairy as equations", Problem: dairy, Method: "primal", From: "into equations"},
			prose(`There are now five variables, and the picture has five lines. They pair off: *on each line, one variable
				is zero.* On the axes it is $x_1$ or $x_2$. On the milk’s line it is $s_1$, since no milk is left. Cross any
				line out of the region, and its variable turns negative. So a solution of the equations is feasible exactly
				when no variable is negative.`),
			Heading("Two zeros make a crossing"),
			prose(`To stand where two lines cross, set their two variables to zero. That leaves three equations in three
				unknowns, which we solve.

				Put $s_1 = s_2 = 0$. The equations give $x_1 = 5$, $x_2 = 4$ and $s_3 = 2$. Nothing is negative, so this is a
				corner.

				Put $s_1 = s_3 = 0$. They give $x_1 = 4$, $x_2 = 6$ and $s_2 = -1$. This crossing is outside the region, and
				the algebra says why: the vat is an hour short.

				Put $x_2 = s_3 = 0$. Now the equations have no solution, because these two lines are parallel.

				When the equations do fix the remaining variables, those variables are called *basic*, and together they are
				a *basis*. There is one for each equation. The variables that we set to zero are *nonbasic*. The point is a
				*basic solution*, and if nothing in it is negative, it is a *basic feasible solution*. These are exactly the
				corners, however many variables there are.`),
			Heading("The tableau"),
			prose(`A *tableau* is the equations, solved for one basis, with the letters moved to the top of the columns. Each
				basic variable appears in its own row with the coefficient 1, and in no other row. So once the nonbasic
				variables are zero, its value can be read in the last column, the right-hand side.

				The objective comes along as one more equation, with everything moved to the left. That is why its signs
				look wrong:

				$$ z - 50x_1 - 30x_2 = 0

				At the origin the basis is the slacks, and the tableau is just the problem’s own numbers. Choose the other
				corners too. Point at a row, and the picture lights the line on which its variable is zero.`),
			Exhibit{
				ID: "tableaux", Caption: "A tableau for each corner", Problem: dairy, Method: "primal", From: "first tableau",
				Options: lesson.Options{"corner": "0, 0"}, Adjustable: []string{"corner"}, Offers: choices,
			},
			prose(`All these tableaux say the same thing. They have the same solutions, and each is only arranged to make one
				corner easy to read.

				Now go round the region, and watch the column of basic variables. From one corner to the next, *just one name
				changes*. Along an edge we stay on one line, leave a second and arrive at a third. So one variable stops being
				zero, and another becomes zero. That exchange is the move that the simplex method makes.`),
		},
		Recap: recap(
			"A slack variable measures what a constraint leaves unused, and is zero where the constraint is tight.",
			"A basis has one variable for each equation. The others are zero. If no value is negative, the point is a corner.",
			"A tableau is the same equations, solved for one basis.",
		),
		Practice: Practice{
			Advice: prose(`This problem has three variables, so there is no flat picture to lean on. The algebra is the same.`),
			Exercise: `version: 1
title: A first tableau
problem: |
  maximise 6 x1 + 5 x2 + 4 x3
  subject to
    2 x1 + x2 + 3 x3 <= 12
    x1 - x3 <= 4
    x1, x2, x3 >= 0
questions:
  - {id: tableau, ask: initial-tableau, method: primal}
`,
		},
	}
}
