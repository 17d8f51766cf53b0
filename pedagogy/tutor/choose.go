package tutor

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// choosing asks for one half of a pivot, or for the verdict. It looks the same
// whether or not the tableau is final, since telling that is part of the work.
type choosing struct {
	standing
	// At most one of row and column is chosen already. What is not is judge.Whole.
	row, column int
}

// The actions of choosing, besides the verdicts.
const (
	columnLetter, rowLetter = "c", "r"
	nextPhase               = "phase2"
	takeBack                = "back"
)

func choose(s standing) choosing { return choosing{s, judge.Whole, judge.Whole} }

func (c choosing) isHalfway() bool { return c.row != judge.Whole || c.column != judge.Whole }

// wantsRow reports whether the leaving variable is asked for, and not the entering one.
func (c choosing) wantsRow() bool { return c.at.Dual != c.isHalfway() }

// candidates lists the rows or the columns to choose among.
func (c choosing) candidates() []int {
	if c.wantsRow() {
		return upTo(c.at.Tableau.Height())
	}
	return c.at.Tableau.Nonbasic()
}

func (c choosing) pickAction(index int) string {
	if c.wantsRow() {
		return numbered(rowLetter, index)
	}
	return numbered(columnLetter, index)
}

// picked returns the row and the column with the one that an action picks, if it picks one.
func (c choosing) picked(action string) (row, column int, ok bool) {
	candidates := c.candidates()
	switch k := slices.IndexFunc(candidates, func(index int) bool { return c.pickAction(index) == action }); {
	case k < 0:
		return 0, 0, false
	case c.wantsRow():
		return candidates[k], c.column, true
	default:
		return c.row, candidates[k], true
	}
}

func (c choosing) judge(r reply) ruling {
	row, column, picks := c.picked(r.action)
	switch status := lp.Status(r.action); {
	case status.IsVerdict():
		return rule(r.action, c.referee.Verdict(c.at, judge.Claim{Status: status}).Mistakes)
	case r.action == nextPhase && c.at.Phase == 1:
		return rule(r.action, c.referee.MayChangePhase(c.at))
	case r.action == takeBack && c.isHalfway():
		return ruling{move: takeBack}
	case !picks:
		return ruling{}
	case c.isHalfway():
		return rule(r.action, c.referee.Choice(c.at, row, column, nil))
	case c.at.Dual:
		return rule(r.action, c.referee.DualLeaving(c.at, row))
	case slices.ContainsFunc(c.at.Tableau.ArtificialRows(), func(i int) bool { return len(c.referee.Choice(c.at, i, column, nil)) == 0 }):
		return ruling{move: r.action} // it may drive an artificial variable out without improving anything
	}
	return rule(r.action, c.referee.Entering(c.at, column))
}

func (c choosing) answer() reply {
	task := c.referee.Task(c.at)
	own := task.Column
	if c.wantsRow() {
		own = task.Row
	}
	switch {
	case c.isHalfway():
		// The task's own pivot goes first, because after a cycle it follows Bland's rule.
		for _, index := range append([]int{own}, c.candidates()...) {
			if r := (reply{action: c.pickAction(index)}); c.judge(r).move != "" {
				return r
			}
		}
		if final, ends := c.referee.Final(c.at); ends {
			return reply{action: string(final.Status)}
		}
		return reply{action: takeBack}
	case task.Kind == judge.Conclude:
		return reply{action: string(task.Status)}
	case task.Kind == judge.NewPhase:
		return reply{action: nextPhase}
	}
	return reply{action: c.pickAction(own)}
}

func (c choosing) after(move string) (stage, lesson.Text) {
	if c.judge(reply{action: move}).move == "" {
		return nil, nil
	}
	row, column, picks := c.picked(move)
	switch {
	case move == takeBack:
		return choose(c.standing), nil
	case move == nextPhase:
		return changePhase(c.standing), lesson.Say("Phase 1 has found a feasible point, #1.", narrate.Point(c.problem, c.point()))
	case move == string(lp.Optimal):
		return readingOff{c.standing}, c.style.Reworded(c.referee.Reason(c.at))
	case !picks:
		return c.ending(lp.Status(move)), nil
	case c.isHalfway():
		return pivot(c.standing, row, column), c.secondReason(row, column)
	}
	return choosing{c.standing, row, column}, c.firstReason(row, column)
}

func (c choosing) show(v *view) {
	t, marks, overlay := c.at.Tableau, c.marks(), c.overlay()
	c.markPivot(&marks, &overlay, c.row, c.column)
	marks.Entry = c.linkEntry
	blame(&marks, v.mistakes)
	c.ask(v)
	c.hints(v, &marks)
	if row, column, picks := c.picked(v.action); picks && v.refuses() {
		v.shown = c.stray(&overlay, row, column)
	}
	v.add(c.style.Blocks(t, marks)...)
	v.add(c.picture(overlay)...)

	label, name := "Enters", c.name
	if c.wantsRow() {
		label, name = "Leaves", c.basic
	}
	v.offer(lesson.TextOf(label), seq.Map(c.candidates(), func(index int) Button { return button(c.pickAction(index), name(index)) })...)
	others := []Button{button(string(lp.Optimal), "Optimal"), button(string(lp.Unbounded), "Unbounded"), button(string(lp.Infeasible), "Infeasible")}
	switch {
	case c.isHalfway():
		others = append(others, button(takeBack, "Choose again"))
	case c.at.Phase == 1:
		others = append(others, button(nextPhase, "Start phase 2"))
	}
	v.offer(lesson.Say("Or"), others...)
}

func (c choosing) ask(v *view) {
	t := c.at.Tableau
	aim := lesson.Say(narrate.BySense(t.Objective().Sense, "We maximise #1.", "We minimise #1."), c.objective())
	if c.at.Phase == 1 {
		aim = lesson.Say(narrate.BySense(t.Objective().Sense, "Phase 1 maximises #1.", "Phase 1 minimises #1."), c.objective())
	}
	switch {
	case c.column != judge.Whole:
		v.Title = lesson.Say("Which variable leaves?")
		v.say(lesson.Say("#1 enters. Choose the variable that it replaces, or give the verdict.", lesson.Marked{Role: lesson.Entering, Of: c.name(c.column)}))
	case c.row != judge.Whole:
		v.Title = lesson.Say("Which variable enters?")
		v.say(lesson.Say("#1 leaves. Choose the variable that replaces it, or give the verdict.", lesson.Marked{Role: lesson.Leaving, Of: c.basic(c.row)}))
	case c.at.Dual:
		v.Title = lesson.Say("Does a variable leave?")
		v.say(aim, lesson.Say("Choose the variable that leaves in a dual pivot, or say what this #1 shows.", c.words.Tableau))
	default:
		v.Title = lesson.Say("Does a variable enter?")
		v.say(aim, lesson.Say("Choose a variable to enter, or say what this #1 shows.", c.words.Tableau))
	}
}

// markPivot marks the row and the column that are chosen, in the table and the picture.
func (s standing) markPivot(marks *notation.Marks, o *scene.Overlay, row, column int) {
	if column != judge.Whole {
		marks.Columns[column] = lesson.Entering
		s.light(o, column, scene.Entering)
	}
	if row != judge.Whole {
		marks.Rows[row] = lesson.Leaving
		s.light(o, s.at.Tableau.Basic(row), scene.Leaving)
	}
}

// linkEntry lets the numbers that decide the choice be clicked.
func (c choosing) linkEntry(i, j int, cell *lesson.Cell) {
	t := c.at.Tableau
	row, column := c.row, c.column
	if !c.isHalfway() {
		row, column = t.Height(), t.Width()
	}
	switch {
	case cell.Text == nil:
	case c.wantsRow() && j == column && i < t.Height():
		cell.Link = linkTo(c.pickAction(i), lesson.Say("#1 leaves", c.basic(i)))
	case !c.wantsRow() && i == row && slices.Contains(c.candidates(), j):
		cell.Link = linkTo(c.pickAction(j), lesson.Say("#1 enters", c.name(j)))
	}
}

// stray draws where a refused choice would lead, and says so.
func (c choosing) stray(o *scene.Overlay, row, column int) lesson.Text {
	t := c.at.Tableau
	if row == judge.Whole && len(t.Blocking(column)) > 0 {
		row = t.Blocking(column)[0]
	}
	if row == judge.Whole || column == judge.Whole || t.At(row, column).IsZero() {
		return nil
	}
	wrong := c.moveTo(c.at.Pivot(row, column))
	here, there := c.point(), wrong.point()
	if slices.EqualFunc(here, there, rational.Number.Equal) {
		return nil
	}
	o.Here, o.Path = there, wrong.path
	for _, i := range wrong.at.Tableau.Violated() {
		wrong.light(o, wrong.at.Tableau.Basic(i), scene.Conflict)
	}
	if broken := narrate.Broken(c.problem, there); len(broken) > 0 {
		return lesson.Say("The point would move to #1, which breaks #2.", narrate.Point(c.problem, there), lesson.List(broken))
	}
	return lesson.Say("The point would move to #1.", narrate.Point(c.problem, there))
}
