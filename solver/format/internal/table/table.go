package table

import (
	"slices"
	"strconv"
	"strings"

	"pivotlab/solver/format/internal/build"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
)

// table is a grid whose rows have been sorted by what they say.
type table struct {
	*grid
	build.Builder
	objective   row
	label       cell // of the objective
	constraints []row
	others      []row // with numbers or declarations, but no relation
	titles      []row
	header      row
	// The coefficients lie from the column first up to the column of relations, end.
	first, end int
	columns    []int // the column of each variable
	signed     bool  // some row gives lower bounds or signs
}

func readTable(g *grid) (lp.Problem, error) {
	t := table{grid: g, Builder: build.Builder{Log: g.log}}
	for _, step := range []func() error{t.sortRows, t.findObjective, t.findColumns, t.readObjective, t.readConstraints, t.readOthers} {
		if err := step(); err != nil {
			return lp.Problem{}, err
		}
	}
	if !t.signed {
		g.log.Warn(source.Nowhere, "The table gives no signs, so every variable is taken to be nonnegative. A row labelled “lower bound” would change that.")
	}
	return t.Finish()
}

func (t *table) sortRows() error {
	width := 0
	for _, r := range t.rows {
		for k, c := range r {
			if c.kind != empty {
				width = max(width, k+1)
			}
		}
		end := r.find(relation)
		_, hasSense := r.sense()
		namesObjective := end >= 0 && hasSense && r[end].relation() == lp.Equal && (r[end:].count(number) == 0 || len(r.start().text) <= len("max z")) // max, 3, 5, =, z
		switch {
		case end >= 0 && !namesObjective && (r.count(number) > 0 || r[end:].count(text) > 0 && r[:end].count(text) <= 1 && r[end].relation() != lp.Equal):
			if len(t.constraints) > 0 && end != t.end {
				return r[end].errorf("This relation is in column %d, but the one above is in column %d. Is a cell missing, or one too many?", end+1, t.end+1)
			}
			t.constraints, t.end = append(t.constraints, r), end
		case r.count(number) > 0 || r.count(text) > 1 && (r.start().says(lowerBounds+" "+upperBounds+" "+declarations) || slices.ContainsFunc(r[1:], cell.isDeclaration)) && len(t.constraints)+len(t.others) > 0:
			t.others = append(t.others, r)
		default:
			t.titles = append(t.titles, r)
		}
	}
	if len(t.constraints) == 0 {
		t.end = width
	}
	if t.end*len(t.rows) > 2*source.MaxSymbols {
		return source.TooMany(0, source.MaxSymbols, "cells")
	}
	return nil
}

// findObjective takes the row that says max or min, or else one with a label such as “profit”.
func (t *table) findObjective() error {
	k := slices.IndexFunc(t.others, func(r row) bool {
		_, found := r.sense()
		return found && r[:min(len(r), t.end)].count(number) > 0 && !isLimitLabel(r.start())
	})
	for _, words := range []string{objectives, gains + " " + losses} {
		if k < 0 {
			k = slices.IndexFunc(t.others, func(r row) bool { return r.start().says(words) && !r.start().says(totals) })
		}
	}
	if k < 0 && len(t.constraints) > 0 && slices.ContainsFunc(t.others, func(r row) bool { _, found := r.sense(); return found && r.find(number) > t.end }) {
		return t.constraints[0][t.end].errorf("The coefficients stand to the right of this relation. Put them first, then the relation, then the right-hand side.")
	}
	if k < 0 {
		return append(t.others, t.rows[0])[0].start().errorf("The table has no objective. Put “max” or “min” before the row of its coefficients.")
	}
	t.objective, t.label = t.others[k], t.others[k].start()
	t.others = slices.Delete(t.others, k, k+1)
	found := false
	for _, r := range append([]row{t.objective}, t.titles...) {
		if t.Sense, found = r.sense(); found {
			return nil
		}
	}
	label := t.label
	if label.says(gains) == label.says(losses) {
		return label.errorf("The table does not say whether to maximize or minimize. Put “max” or “min” in this cell.")
	}
	verb := "minimized"
	if label.says(gains) {
		t.Sense, verb = lp.Maximize, "maximized"
	}
	t.log.Warn(int(label.at), "The table does not say “max” or “min”, so %s is taken to be %s.", source.Quote(label.text), verb)
	return nil
}

// isLimitLabel recognises “maximum demand”, which is no objective.
func isLimitLabel(c cell) bool {
	return c.says("demand sales order orders allowed required bound limit") && !strings.Contains(c.text, " '")
}

func (t *table) findColumns() error {
	for k, c := range t.objective[:max(0, t.objective.find(number))] {
		if c.kind == text && (t.first == 0 || t.constraintsHave(k, number) == 0) {
			t.first = k + 1
		}
	}
	if t.first > 0 && len(t.constraints) > 0 && t.constraintsHave(t.first-1, number) == len(t.constraints) {
		if t.objective.count(number) == t.end { // only the objective has a label, which has pushed it to the right
			t.objective, t.first = t.objective[t.first:], 0
		} else {
			t.log.Warn(int(t.constraints[0][t.first-1].at), "The numbers in column %d are taken to label the rows, not to be coefficients.", t.first)
		}
	}
	for t.first < t.end && t.objective.cell(t.first).kind == empty && t.constraintsHave(t.first, number) == 0 && t.constraintsHave(t.first, text) > 0 {
		t.first++
	}
	named := 0
	for _, r := range t.titles {
		if count := r[min(t.first, len(r)):max(min(t.first, len(r)), min(t.end, len(r)))].count(text); count > named && (count > 1 || t.end-t.first <= 2) && r[0].at < t.lastRow()[0].at {
			t.header, named = r, count
		}
	}
	for k := t.first; k < t.end; k++ {
		if err := t.addColumn(k, named > 0); err != nil {
			return err
		}
	}
	if last := len(t.columns) - 1; last > 0 && t.objective.cell(t.columns[last]).kind == empty {
		t.log.Warn(int(t.objective.cell(t.columns[last]).at), "The last column, %s, is read as a variable with no cost. If it holds totals, give it the title “total”.", t.Variables[last].Name)
	}
	return nil
}

func (t *table) lastRow() row { return t.rows[len(t.rows)-1] }

func (t *table) constraintsHave(column int, k kind) int { return countIn(t.constraints, column, k) }

// addColumn makes a variable of a column, unless it is blank or holds the rows' totals.
func (t *table) addColumn(k int, hasHeader bool) error {
	title, cost := cell{}, t.objective.cell(k)
	if hasHeader {
		title = t.header.cell(k)
	}
	isBlank := cost.kind != number && t.constraintsHave(k, empty) == len(t.constraints)
	isLast := k == t.end-1 || len(t.constraints) == 0
	switch {
	case isBlank && (title.kind == empty || len(t.constraints) == 0), len(t.constraints) == 0 && title.kind == empty && hasHeader:
		return nil
	case len(t.columns) > 0 && (isLast || cost.kind == empty) && (hasHeader && title.kind == empty && cost.kind == empty ||
		t.holdsTotals(k)):
		if !isBlank {
			t.log.Warn(int(cost.at), "Column %d is taken to hold the rows' totals, and is left out.", k+1)
		}
		return nil
	}
	name := title.name()
	if name == "" {
		name = "x" + strconv.Itoa(len(t.columns)+1)
	}
	if _, taken := t.Find(name); taken {
		return title.errorf("Two columns are called %s. Each variable needs a name of its own.", name)
	}
	t.Variable(name)
	t.columns = append(t.columns, k)
	return nil
}

// holdsTotals judges a column by its title. A word such as “used” may also name
// a variable, so it counts only where the column has no cost or the sheet has a solution.
func (t *table) holdsTotals(k int) bool {
	doubtful := strings.Trim(t.objective.cell(k).text, "0.,") != "" && !slices.ContainsFunc(t.others, func(r row) bool { return r.start().says(solutions) })
	return slices.ContainsFunc(t.titles, func(r row) bool {
		return r.cell(k).says(totals) && (!doubtful || r.cell(k).says("total totals lhs sumproduct"))
	})
}

func (t *table) readObjective() (err error) {
	for j, k := range t.columns {
		if _, isSense := t.objective.cell(k).sense(); isSense && t.constraintsHave(k, number) == 0 {
			return t.objective[k].errorf("The column of names stands among the coefficients. Put it first, before all the numbers.")
		}
		if t.Variables[j].Cost, err = t.number(t.objective.cell(k)); err != nil {
			return err
		}
	}
	if word, rest, _ := strings.Cut(t.label.text, " "); t.label.kind == text {
		if _, isSense := classifyText(word).sense(); isSense {
			if !strings.HasPrefix(rest, "'") {
				rest = strings.Trim(rest, "=: ")
			}
			t.ObjectiveName = cell{text: rest}.name()
		}
	}
	for _, c := range t.objective[min(t.end, len(t.objective)):] {
		if c.kind == number && strings.Trim(c.text, "0.,") != "" {
			t.log.Warn(int(c.at), "The %s beside the objective is left out. To add a constant to the objective, use a row labelled “constant”.", c.text)
		}
	}
	return nil
}

func (t *table) readConstraints() error {
	for _, r := range t.constraints {
		var terms []lp.Term
		for j, k := range t.columns {
			a, err := t.number(r.cell(k))
			if err != nil {
				return err
			}
			if !a.IsZero() {
				terms = append(terms, lp.Term{Variable: j, Coefficient: a})
			}
		}
		limits, err := t.limits(r[t.end:])
		if err != nil {
			return err
		}
		name := ""
		if k := r[:min(t.first, len(r))].find(text); k >= 0 {
			name = r[k].name()
		}
		if err := t.AddRow(name, terms, limits, int(r[0].at)); err != nil {
			return err
		}
	}
	return nil
}

// limits reads a relation and its right-hand side, and perhaps a second such pair.
func (t *table) limits(r row) (limits lp.Interval, err error) {
	r = slices.DeleteFunc(slices.Clone(r), func(c cell) bool { return c.kind == empty })
	for ; len(r) > 0 && r[0].kind == relation; r = r[2:] {
		if len(r) == 1 {
			return limits, r[0].errorf("The right-hand side is missing after this relation. A row has its coefficients first, then the relation, then the right-hand side.")
		}
		if r[0].text == "<" || r[0].text == ">" {
			t.log.WarnOnce(int(r[0].at), "“%s” is read as “%[1]s=”, because a linear program has no strict inequalities.", r[0].text)
		}
		if infinite := r[1].infinity(); infinite > 0 && r[0].relation() == lp.LessEqual || infinite < 0 && r[0].relation() == lp.GreaterEqual {
			continue
		}
		b, err := t.number(r[1])
		if err != nil {
			return limits, err
		}
		limits = build.Intersect(limits, build.Interval(r[0].relation(), b))
	}
	if len(r) > 0 && r[0].kind == number {
		t.log.WarnOnce(int(r[0].at), "Numbers after the right-hand side, such as this %s, are left out.", r[0].text)
	}
	return limits, nil
}
