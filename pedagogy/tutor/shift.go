package tutor

import (
	"slices"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/routes"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
)

// The three stages of one improvement of a transportation plan.

// pricing asks for u and v. The first u is given as 0.
type pricing struct{ shipping }

// boxes returns the boxes of u, with the given first one, and those of v.
func (p pricing) boxes() (u, v []box) {
	w, rows, columns := p.plan.Potentials(), len(p.table.Sources), len(p.table.Destinations)
	for i, line := range p.table.Sources {
		u = append(u, box{name: boxName(i, columns), label: lesson.Say("$u$ for #1", line.Name), right: w.U[i].Polynomial(), takesM: true})
	}
	for j, line := range p.table.Destinations {
		v = append(v, box{name: boxName(rows, j), label: lesson.Say("$v$ for #1", line.Name), right: w.V[j].Polynomial(), takesM: true})
	}
	return u, v
}

func (p pricing) asked() []box {
	u, v := p.boxes()
	return slices.Concat(u[1:], v)
}

func (p pricing) answer() reply { return filledIn(p.asked()) }

func (p pricing) judge(r reply) ruling {
	if r.action != check {
		return ruling{}
	}
	read, refusal := readBoxes(r, p.asked())
	if refusal.refuses() {
		return refusal
	}
	u, v := p.boxes()
	typed := func(b box) string { return r.typed[b.name] }
	found := rule(exact, p.marker.Potentials(p.ctx, p.plan, append([]string{"0"}, seq.Map(u[1:], typed)...), seq.Map(v, typed)))
	if found.refuses() {
		found.blamed = read.differing(p.asked())
	}
	return found
}

func (p pricing) after(move string) (stage, lesson.Text) {
	if move != exact {
		return nil, nil
	}
	return entering(p), lesson.Say("In every cell in use, $u + v$ equals the #1.", p.cost)
}

func (p pricing) show(v *view) {
	table, w := routes.PricedTable(p.plan), p.plan.Potentials()
	us, vs := p.boxes()
	for i, b := range us[1:] {
		v.input(b, cellOf(table, transport.Cell{Row: i + 1, Column: len(vs)}))
	}
	for j, b := range vs {
		v.input(b, cellOf(table, transport.Cell{Row: len(us), Column: j}))
	}
	v.Title = lesson.Say("Find $u$ and $v$")
	v.say(lesson.Say("Give each row a number $u$ and each column a number $v$, to price the empty cells with. The first $u$ is 0."))
	v.add(table)
	v.add(routes.PlanPicture(p.plan, nil, false)...)
	worked := routes.Derivations(p.plan)
	v.offerHints(lesson.Say("In every cell in use, $u + v$ must equal the #1 in its corner. So a cell whose $u$ is known gives its $v$, and the other way round.", p.cost),
		lesson.Say("Start with #1: it gives #2.", p.way(w.Order[0].Cell), worked[0]),
		lesson.Say("In turn, #1.", lesson.List(worked)))
}

// entering asks for a cell that improves the plan, or for the verdict.
type entering struct{ shipping }

const noCell = "none"

func (e entering) action(c transport.Cell) string {
	return numbered(columnLetter, slices.Index(e.table.Cells(), c))
}

func (e entering) picked(action string) (transport.Cell, bool) {
	cells := e.table.Cells()
	if k, ok := indexIn(action, columnLetter, len(cells)); ok && e.plan.CanEnter(cells[k]) {
		return cells[k], true
	}
	return transport.Cell{}, false
}

func (e entering) answer() reply {
	if best := e.plan.Potentials().Entering(); len(best) > 0 {
		return reply{action: e.action(best[0])}
	}
	return reply{action: noCell}
}

func (e entering) judge(r reply) ruling {
	if cell, picks := e.picked(r.action); picks {
		return rule(r.action, e.marker.Entering(e.ctx, e.plan, cell))
	}
	if r.action == noCell {
		return rule(noCell, e.marker.Stop(e.plan))
	}
	return ruling{}
}

func (e entering) after(move string) (stage, lesson.Text) {
	if e.judge(reply{action: move}).move == "" {
		return nil, nil
	}
	if cell, picks := e.picked(move); picks {
		return shifting{e.shipping, e.plan.Loop(cell)}, e.reason(cell)
	}
	return e.ending(), nil
}

func (e entering) reason(c transport.Cell) lesson.Text {
	return lesson.Say(narrate.BySense(e.table.Problem.Sense, "#1 enters. It has #2, so each unit sent through it raises the profit.", "#1 enters. It has #2, so each unit sent through it lowers the cost."),
		e.way(c), routes.Reduction(e.plan, c))
}

func (e entering) show(v *view) {
	table, w, open := routes.PricedTable(e.plan), e.plan.Potentials(), seq.Keep(e.table.Cells(), e.plan.CanEnter)
	for _, c := range open {
		cell := cellOf(table, c)
		if cell.Link = linkTo(e.action(c), lesson.Say("#1 enters", e.way(c))); v.hint > 1 {
			cell.Text = lesson.Say("$[#1]$", judge.Show(w.Reduced(c).Polynomial()))
		}
		if v.refuses() && v.action == e.action(c) {
			cell.Role = lesson.Wrong
		}
	}
	v.Title = lesson.Say("Does a cell enter?")
	v.say(lesson.Say("Choose an empty cell that improves the plan, or say that none does."))
	v.add(table)
	v.add(routes.PlanPicture(e.plan, nil, false)...)
	v.offer(lesson.Say("Enters"), seq.Map(open, func(c transport.Cell) Button { return button(e.action(c), e.way(c)) })...)
	v.offer(lesson.Say("Or"), button(noCell, "No cell improves the plan"))

	sign := narrate.BySense(e.table.Problem.Sense, "positive", "negative")
	answer := lesson.Say("No cell improves the plan: none has a #1 $#2 - u - v$.", sign, e.cost)
	if cell, picks := e.picked(e.answer().action); picks {
		answer = e.reason(cell)
	}
	v.offerHints(lesson.Say("Each unit sent through an empty cell changes the total by its $#1 - u - v$. A #2 one improves the plan.", e.cost, sign),
		lesson.Say("Each empty cell’s $#1 - u - v$ now stands in brackets. Look for a #2 one.", e.cost, sign), answer)
}

// shifting asks for the plan after a cell has entered.
type shifting struct {
	shipping
	loop []transport.Cell
}

// results has a plan for each cell that may leave.
func (s shifting) results() []transport.Plan {
	_, emptied := s.plan.Leaving(s.loop)
	return seq.Map(emptied, func(c transport.Cell) transport.Plan { return s.plan.Shift(s.loop, c) })
}

func (s shifting) answer() reply { return s.planReply(s.results()[0]) }

func (s shifting) judge(r reply) ruling {
	return s.judgePlan(r, s.results(), func(typed func(transport.Cell) string) []judge.Mistake {
		return s.marker.Shift(s.ctx, s.plan, s.loop[0], typed)
	})
}

func (s shifting) after(move string) (stage, lesson.Text) {
	amount, emptied := s.plan.Leaving(s.loop)
	k, ok := indexIn(move, planLetter, len(emptied))
	if !ok {
		return nil, nil
	}
	next := shipping{s.depot, s.results()[k], s.number + 1}
	return pricing{next}, lesson.Sentences(lesson.Say("The shift is #1, and #2 leaves.", amount, s.way(emptied[k])), next.arrival())
}

func (s shifting) show(v *view) {
	old, showsLoop := routes.PlanTable(s.plan), v.hint > 1 || len(v.mistakes) > 0
	old.Body = old.Body[:len(s.table.Sources)] // the demands stand below the boxes
	*cellOf(old, s.loop[0]) = lesson.Cell{Text: lesson.Say("$+θ$"), Role: lesson.Entering, Corner: cellOf(old, s.loop[0]).Corner, RuleLeft: true}
	for place, c := range s.loop {
		if amount, _ := s.plan.Amount(c); place > 0 && showsLoop {
			cellOf(old, c).Text = lesson.Say([2]string{"$#1 + θ$", "$#1 - θ$"}[place%2], amount)
		}
	}
	v.Title = lesson.Say("Send all that you can through #1", tell.Mark(lesson.Entering, s.way(s.loop[0])))
	v.say(lesson.Say("Write the whole new plan below the old one. Leave the unused cells empty."))
	v.add(old, s.amountsTable(v))
	v.add(routes.PlanPicture(s.plan, s.loop, showsLoop)...)

	amount, emptied := s.plan.Leaving(s.loop)
	v.offerHints(lesson.Say("Every row and column must keep its total. Find the loop from #1 through cells in use, going along rows and columns in turn. Its cells gain and lose $θ$ in turn.", s.way(s.loop[0])),
		lesson.Say("The loop is now marked in the old plan. $θ$ is the smallest amount among the cells that lose."),
		lesson.Say("$θ = #1$, and #2 leaves.", amount, s.way(emptied[0])))
	v.extendHint(3, routes.PlanTable(s.results()[0]))
}
