package ask

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// amounts is a plan as a student wrote it. An empty cell is absent.
type amounts map[transport.Cell]judge.Number

func (t transportStep) readPlan(v value) (amounts, error) {
	rows, width := rowsOf(v), len(t.table.Destinations)
	if len(rows) != len(t.table.Sources) {
		return nil, fmt.Errorf("it should have %d rows, and it has %d", len(t.table.Sources), len(rows))
	}
	plan := amounts{}
	for i, row := range rows {
		cells := items(row, width)
		if len(cells) != width {
			return nil, fmt.Errorf("row %d should have %d cells, and it has %d", i+1, width, len(cells))
		}
		for j, cell := range cells {
			if isEmptyCell(cell) && cell.Kind != document.Map && (cell.Kind != document.List || cell.IsBlank()) {
				continue
			}
			n, err := readNumber(cell)
			if err != nil {
				return nil, fmt.Errorf("in row %d, %w", i+1, err)
			}
			plan[transport.Cell{Row: i, Column: j}] = n
		}
	}
	return plan, nil
}

// firstDifference returns a cell in which the amounts are not the plan's.
func (t transportStep) firstDifference(m *Marks, given amounts, plan transport.Plan) (at transport.Cell, why lesson.Text, differs bool) {
	for _, c := range t.table.Cells() {
		if amount, _ := plan.Amount(c); !m.agrees(given[c], amount) {
			return c, lesson.Say("#1 should carry #2, not #3.", t.route(c), amount, given[c].Math()), true
		}
	}
	return at, nil, false
}

// asPlan makes a basic plan of the amounts, if they meet every supply and demand
// and hold no loop. Where zeros must join the lines, the earlier of the candidates do.
func (t transportStep) asPlan(given amounts, candidates []transport.Cell) (transport.Plan, bool) {
	lines := slices.Concat(t.table.Sources, t.table.Destinations)
	group, moved := make([]int, len(lines)), make([]number, len(lines))
	for k := range group {
		group[k] = k
	}
	plan := transport.Plan{Table: t.table}
	join := func(c transport.Cell) bool {
		from, to := group[c.Row], group[len(t.table.Sources)+c.Column]
		for k := range group {
			if group[k] == from {
				group[k] = to
			}
		}
		if from != to {
			plan.Shipments = append(plan.Shipments, transport.Shipment{Cell: c, Amount: given[c].Value[0]})
		}
		return from != to
	}
	for _, c := range t.table.Cells() {
		amount, column := given[c].Value[0], len(t.table.Sources)+c.Column
		if amount.Sign() < 0 || amount.Sign() > 0 && !join(c) {
			return plan, false
		}
		moved[c.Row], moved[column] = moved[c.Row].Add(amount), moved[column].Add(amount)
	}
	for _, c := range slices.Concat(candidates, t.table.Cells()) {
		join(c)
	}
	return plan, slices.EqualFunc(lines, moved, func(line transport.Line, sum number) bool { return line.Amount.Equal(sum) })
}

// prices is u and v as a student wrote them.
type prices struct{ u, v []judge.Number }

func (t transportStep) readPrices(answer value) (p prices, err error) {
	read := func(key string, count int) []judge.Number {
		list := items(entries(answer.Get(key)), count)
		if len(list) != count {
			err = firstError(err, fmt.Errorf("%s should have %d numbers, and it has %d", key, count, len(list)))
		}
		return each(list, func(v value) judge.Number {
			n, fault := judge.ReadNumber(v.Text)
			err = firstError(err, fault)
			return n
		})
	}
	p = prices{read("u", len(t.table.Sources)), read("v", len(t.table.Destinations))}
	return p, err
}

func (p prices) sum(c transport.Cell) judge.Number {
	return judge.Number{Value: p.u[c.Row].Value.Add(p.v[c.Column].Value), Decimal: p.u[c.Row].Decimal || p.v[c.Column].Decimal}
}

func (t transportStep) fits(p prices, c transport.Cell) bool {
	return p.sum(c).Agrees(t.table.Cost(c).Polynomial(), t.Tolerance.Add(t.Tolerance))
}

func (t transportStep) mark(m *Marks, answer value) error {
	if answer = structured(answer); answer.Kind != document.Map {
		return errors.New("it should be written as " + t.Prompt().Form)
	}
	own, pricesErr := t.readPrices(answer)
	var zeros []transport.Cell
	if pricesErr == nil {
		zeros = slices.DeleteFunc(t.table.Cells(), func(c transport.Cell) bool { return !t.fits(own, c) })
	}
	plan := t.markFirstPlan(m.part(share(3, 10)).at("plan"), answer.Get("plan"), zeros)

	w := plan.Potentials()
	reduced := []func(transport.Cell) simplex.Polynomial{func(c transport.Cell) simplex.Polynomial { return w.Reduced(c).Polynomial() }}
	if part := m.part(share(1, 4)).at("potentials"); part.read("the list of u and v", answer.Get("u"), func(value) error { return pricesErr }) {
		wrong := slices.DeleteFunc(slices.Clone(plan.Shipments), func(s transport.Shipment) bool { return t.fits(own, s.Cell) })
		if len(wrong) > 0 {
			c := wrong[0].Cell
			part.fault(judge.WrongPotentials, lesson.Say("#1 is in use, so $u + v$ must equal its cost, #2. Yours add up to #3.", t.route(c), judge.Show(t.table.Cost(c).Polynomial()), own.sum(c).Math()))
		}
		if len(wrong) > 0 && len(wrong) <= 2 && t.Rubric.FollowThrough {
			reduced = append(reduced, func(c transport.Cell) simplex.Polynomial {
				return t.table.Cost(c).Polynomial().Add(own.sum(c).Value.Neg())
			})
		}
	}
	if len(w.Improving()) == 0 && (answer.Get("entering").IsBlank() || document.Fold(answer.Get("entering").Text) == "none") {
		return nil // another right first plan, which happens to be optimal
	}
	cell := t.markEntering(m.part(share(1, 5)).at("entering"), answer.Get("entering"), plan, reduced)
	var next amounts
	if part := m.part(share(1, 4)).at("next"); part.read("the next plan", answer.Get("next"), func(v value) (err error) { next, err = t.readPlan(v); return err }) {
		if !plan.CanEnter(cell) {
			part.forfeit(lesson.Say("Without an empty cell to enter, there is no next plan to judge."))
			return nil
		}
		_, _, want := shifted(plan, cell)
		if at, why, differs := t.firstDifference(m, next, want); differs {
			part.at(cellPart("next", at)).fault(judge.WrongShift, t.loopWords(plan, cell), why)
		}
	}
	return nil
}

// markFirstPlan returns the plan that the rest is judged from: the student's own, if it is a basic plan that leaves a step to take.
func (t transportStep) markFirstPlan(part *part, answer value, zeros []transport.Cell) transport.Plan {
	var given amounts
	if !part.read("the first plan", answer, func(v value) (err error) { given, err = t.readPlan(v); return err }) {
		return t.plans[0]
	}
	if len(given) < len(t.table.Cells()) { // then a written zero is a cell in use
		zeros = slices.Concat(slices.DeleteFunc(t.table.Cells(), func(c transport.Cell) bool { _, there := given[c]; return !there }), zeros)
	}
	own, basic := t.asPlan(given, zeros)
	for _, plan := range t.plans {
		if _, _, differs := t.firstDifference(part.Marks, given, plan); !differs && basic {
			return own
		} else if !differs {
			return plan
		}
	}
	at, why, _ := t.firstDifference(part.Marks, given, t.plans[0])
	part.at(cellPart("plan", at)).fault(judge.WrongPlan, lesson.Say("This is not the plan that #1 gives.", t.ruleName()), why)
	if basic && t.Rubric.FollowThrough && len(own.Potentials().Improving()) > 0 {
		return own
	}
	return t.plans[0]
}

func (t transportStep) readCell(v value) (transport.Cell, error) {
	v.Text = strings.NewReplacer("→", "; ", "->", "; ", " to ", "; ").Replace(v.Text)
	pair := items(v, 2)
	var found [2]int
	for k, lines := range [][]transport.Line{t.table.Sources, t.table.Destinations} {
		if len(pair) != 2 {
			return transport.Cell{}, errors.New("a cell is its row and its column, by name or counted from 1")
		}
		index, named := judge.FindName(lineNames(lines), pair[k].Text)
		if count, err := strconv.Atoi(pair[k].Text); err == nil && count >= 1 && count <= len(lines) {
			index = count - 1
		} else if !named {
			return transport.Cell{}, fmt.Errorf("“%s” is not one of %s", pair[k].Text, strings.Join(lineNames(lines), ", "))
		}
		found[k] = index
	}
	return transport.Cell{Row: found[0], Column: found[1]}, nil
}

// markEntering accepts a cell that is right by any of the ways to price it, and returns the student's cell.
func (t transportStep) markEntering(part *part, answer value, plan transport.Plan, ways []func(transport.Cell) simplex.Polynomial) transport.Cell {
	cell := plan.Shipments[0].Cell
	if document.Fold(answer.Text) == "none" {
		part.blame(Shipping{t}.Stop(plan)...)
		return cell
	}
	if !part.read("the entering cell", answer, func(v value) error {
		given, err := t.readCell(v)
		if err == nil {
			cell = given
		}
		return err
	}) {
		return cell
	}
	if !plan.CanEnter(cell) {
		part.fault(judge.EnteringNotImproving, lesson.Say("#1 cannot enter: it is in use already, or it is forbidden.", t.route(cell)))
		return cell
	}
	var found judge.Mistake
	for _, reduced := range ways {
		gain := func(c transport.Cell) simplex.Polynomial { return reduced(c).Scale(share(t.Problem.Sense.Sign(), 1)) }
		open := slices.DeleteFunc(t.table.Cells(), func(c transport.Cell) bool { return !plan.CanEnter(c) })
		switch best := slices.MaxFunc(open, func(a, b transport.Cell) int { return gain(a).Cmp(gain(b)) }); {
		case gain(cell).Sign() <= 0:
			found = judge.Mistake{Code: judge.EnteringNotImproving, Text: lesson.Say("#1 does not improve the plan: its $c - u - v$ is #2.", t.route(cell), judge.Show(reduced(cell)))}
		case !t.anyCell && gain(cell).Cmp(gain(best)) < 0:
			found = judge.Mistake{Code: judge.EnteringNotByRule, Text: lesson.Say("#1 gains #2 per unit, but #3 gains #4.", t.route(cell), judge.Show(gain(cell)), t.route(best), judge.Show(gain(best)))}
		default:
			return cell
		}
	}
	part.blame(found)
	return cell
}
