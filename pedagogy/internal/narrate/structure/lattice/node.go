package lattice

import (
	"slices"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

func (s *search) condition(b integer.Branch) lesson.Math {
	return narrate.Within(narrate.Variable(s.p, b.Variable), b.Row("").Bounds)
}

// region draws a node's part of the region, with its own branch lit.
func (s *search) region(n *integer.Node, o scene.Overlay) []lesson.Block {
	if n.Parent == nil {
		return s.view.picture(n.Problem, nil, o)
	}
	if o.Styles == nil {
		o.Styles = map[string]scene.Style{scene.RowKey(len(n.Problem.Rows) - 1): scene.Cut}
	}
	return s.view.picture(tidied(n), &s.p, o)
}

// tidied frees the branch rows that a later one has overtaken, so that they are not drawn.
func tidied(n *integer.Node) lp.Problem {
	p := n.Problem
	p.Rows = slices.Clone(p.Rows)
	var later []integer.Branch
	for i, at := len(p.Rows)-1, n; at.Parent != nil; i, at = i-1, at.Parent {
		if slices.ContainsFunc(later, func(b integer.Branch) bool { return b.Variable == at.Branch.Variable && b.Up == at.Branch.Up }) {
			p.Rows[i].Bounds = lp.Interval{}
		}
		later = append(later, at.Branch)
	}
	return p
}

func (s *search) nodeSteps(n *integer.Node) {
	if n.Fate != integer.Skipped {
		var first func()
		if n.Parent != nil {
			first = func() { s.newRowStep(n) }
		}
		s.simplexSteps(n.Number, s.extended(n.Problem, n.Work), n.Work, func(o scene.Overlay) []lesson.Block {
			if picture := s.region(n, o); picture != nil {
				return picture
			}
			return s.treePicture(n, n.Number-1, false)
		}, first)
	}
	s.outcomeStep(n)
	s.shownAt = append(s.shownAt, len(s.Steps))
	if n.Fate == integer.Split {
		if n.Own {
			s.openAtChoice()
		}
		s.branchStep(n)
	}
}

func (s *search) newRowStep(n *integer.Node) {
	s.Minor(lesson.Say("Node #1: add the row #2", n.Number, s.condition(n.Branch)), func() []lesson.Block {
		t := n.Work.Setup.Tableau
		last := t.Height() - 1
		return tell.Blocks(s.style.Blocks(t, notation.Marks{Rows: map[int]lesson.Role{last: lesson.Leaving}}), lesson.Paragraph(
			lesson.Say("Start from where node #1 ended. The new row has the slack #2, and is written in the nonbasic variables: #3.", n.Parent.Number, notation.Basic(t, last), notation.Solved(t, last)),
			lesson.Say("The slack is negative, since the old point breaks the row. The #1 is still optimal, so this is a job for the dual simplex method.", s.style.ObjectiveRow(t)),
		), s.region(n, scene.Overlay{Here: n.Parent.Point, Level: true}))
	})
}

func (s *search) outcomeStep(n *integer.Node) {
	titles := map[integer.Fate]string{
		integer.Split: "Node #1: a fractional optimum", integer.Empty: "Node #1 is infeasible", integer.Whole: "Node #1: an integer point",
		integer.Outdone: "Node #1 is pruned", integer.Skipped: "Node #1 is pruned unsolved",
	}
	s.Step(lesson.Say(titles[n.Fate], n.Number), func() []lesson.Block {
		what, opener := lesson.Say("Node 1 is the relaxation itself."), s.opener(n.Number, "Open its simplex steps")
		if n.Parent != nil {
			what, opener = lesson.Say("Node #1 is node #2 with #3.", n.Number, n.Parent.Number, s.condition(n.Branch)), s.opener(n.Number, "Open its dual simplex steps")
		}
		if n.Fate == integer.Skipped {
			opener = nil
		} else {
			what = lesson.Sentences(what, s.outcome(n.Relaxation, n.Parent == nil))
		}
		return tell.Blocks(s.nodeTable(s.tree.Visited[max(0, n.Number-5):n.Number], n), lesson.Paragraph(what), lesson.Paragraph(s.fate(n)), opener,
			under(s.treePicture(n, n.Number, false), s.region(n, scene.Overlay{Here: n.Point, Level: n.Point != nil})))
	})
}

// promise says how good a node's integer points can be.
func (s *search) promise(n *integer.Node) lesson.Text {
	if !n.Bound.Equal(n.Value) {
		return lesson.Say(narrate.BySense(s.p.Sense,
			"At an integer point #2 is whole, so in node #1 it is at most #3.", "At an integer point #2 is whole, so in node #1 it is at least #3."), n.Number, s.z, n.Bound)
	}
	return lesson.Say(narrate.BySense(s.p.Sense, "No point of node #1 has #2 above #3.", "No point of node #1 has #2 below #3."), n.Number, s.z, n.Bound)
}

func (s *search) fate(n *integer.Node) lesson.Text {
	old := n.Incumbent
	switch {
	case n.Fate == integer.Empty:
		return lesson.Say("So there is no integer point here either, and the node is closed.")
	case s.Endless != nil && n.Fate == integer.Whole:
		return lesson.Say("Every integer variable is whole, and one such point is all that we need.")
	case s.Endless != nil:
		return lesson.Say("That is not an integer point, so the node must be split.")
	case n.Fate == integer.Whole && old == nil:
		return lesson.Say("Every integer variable is whole, so the node is closed. This is the first integer point, and it becomes the *incumbent*: the one to beat.")
	case n.Fate == integer.Whole:
		return lesson.Say("Every integer variable is whole, so the node is closed. The point beats the incumbent’s #1, and takes its place.", old.Value)
	case n.Fate == integer.Outdone:
		return lesson.Sentences(s.promise(n), lesson.Say("That cannot beat the incumbent’s #1, so the node is *pruned*.", old.Value))
	case n.Fate == integer.Skipped:
		return lesson.Sentences(s.promise(n.Parent), lesson.Say("That cannot beat the incumbent’s #1, so this half of it need not even be solved.", old.Value))
	case old != nil:
		return lesson.Sentences(s.promise(n), lesson.Say("That *bound* is better than the incumbent’s #1, so the node must be searched.", old.Value))
	}
	return lesson.Sentences(s.promise(n), lesson.Say("That is a *bound*, but the point is fractional, so the node must be searched."))
}

func (s *search) nodeTable(nodes []*integer.Node, current *integer.Node) lesson.Table {
	outcomes := map[integer.Fate]string{integer.Split: "fractional", integer.Empty: "infeasible", integer.Whole: "integer", integer.Outdone: "pruned", integer.Skipped: "pruned"}
	table := lesson.Table{Caption: lesson.Say("Nodes of the tree"), Head: lesson.Headings("Node", "Made from", s.z, "Outcome")}
	for _, n := range nodes {
		var origin, value any = "the relaxation", nil
		if n.Parent != nil {
			origin = lesson.Say("#1, with #2", n.Parent.Number, s.condition(n.Branch))
		}
		if n.Point != nil {
			value = n.Value
		}
		row := lesson.Cells(n.Number, origin, value, outcomes[n.Fate])
		if n == current {
			row.Cells[0].Role, row.Cells[3].Role = lesson.Entering, lesson.Entering
		}
		table.Body = append(table.Body, row)
	}
	return table
}

// leafTable lists the closed nodes, if they are few.
func (s *search) leafTable() []lesson.Block {
	const mostLeaves = 8
	leaves := slices.DeleteFunc(slices.Clone(s.tree.Visited), func(n *integer.Node) bool { return n.Fate == integer.Split })
	if len(leaves) < 2 || len(leaves) > mostLeaves {
		return nil
	}
	return tell.Blocks(s.nodeTable(leaves, s.tree.Best))
}

func (s *search) branchStep(n *integer.Node) {
	j := n.Choice.Variable
	x := tell.Mark(lesson.Leaving, narrate.Variable(s.p, j))
	s.Step(lesson.Say("Node #1: branch on #2", n.Number, x), func() []lesson.Block {
		down, up := n.Children[0].Branch, n.Children[1].Branch
		first := down
		if n.Choice.UpFirst {
			first = up
		}
		fractional := integer.Fractional(s.p, n.Point)
		why := "Of the fractional variables, #1 is furthest from a whole number, at #2."
		switch {
		case n.Own:
			why = "You chose #1, which is #2."
		case len(fractional) == 1:
			why = "#1 is #2, and is the only integer variable that is not whole."
		case len(integer.MostFractional(s.p, n.Point)) > 1:
			why = "#1 is #2. It is the first of those that are furthest from a whole number."
		}
		return tell.Blocks(s.choiceTable(n, fractional), lesson.Paragraph(lesson.Say(why, x, n.Point[j]),
			lesson.Say("No whole number lies between #1 and #2, so every integer point has #3 or #4. The two halves lose the fractional optimum, and no integer point.", down.Limit, up.Limit, s.condition(down), s.condition(up)),
			lesson.Say("Of the two, #1 comes first.", s.condition(first)),
		), lesson.Toned(lesson.Hint, tell.If(n.Number == 1, "Click a condition in the table to branch that way, and take that half first.")),
			under(s.treePicture(n, n.Number, true), s.region(n, scene.Overlay{Here: n.Point, Curves: s.view.strip(j, n.Point[j]), Styles: map[string]scene.Style{}})))
	})
}

func (s *search) choiceTable(n *integer.Node, fractional []int) lesson.Table {
	table := lesson.Table{Caption: lesson.Say("The variables that can be branched on"), Head: lesson.Headings("Variable", "Value", "Lower half", "Upper half")}
	for _, j := range fractional {
		half := func(b integer.Branch) lesson.Cell {
			cell := tell.Cell(lesson.NoRole, s.condition(b))
			cell.Link = &lesson.Link{Label: lesson.Say("Branch here, with #1 first", s.condition(b)), Set: s.choose(n.Number, s.p.Variables[j].Name+map[bool]string{true: ":up", false: ":down"}[b.Up])}
			if j == n.Choice.Variable {
				cell.Role = lesson.Leaving
			}
			return cell
		}
		down, up := integer.Branches(j, n.Point[j])
		table.Body = append(table.Body, lesson.Cells(narrate.Variable(s.p, j), n.Point[j], half(down), half(up)))
	}
	return table
}
