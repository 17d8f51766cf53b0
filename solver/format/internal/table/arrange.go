package table

import (
	"slices"
	"strings"

	"pivotlab/solver/format/internal/source"
)

// arrangeColumns puts the columns of a table with titles in the usual order:
// names, variables, relations, right-hand sides. It leaves alone a table in which
// any column's part is in doubt.
func (g *grid) arrangeColumns() {
	o, ok := g.outline()
	if !ok {
		return
	}
	order, ok := o.usualOrder()
	if !ok || slices.IsSorted(order) {
		return
	}
	for i, r := range g.rows {
		arranged := make(row, len(order))
		for k, from := range order {
			arranged[k] = r.cell(from)
		}
		if arranged.count(empty) < len(arranged) { // or else it is a title beside the table
			g.rows[i] = arranged
		}
	}
	first, rhs := o.constraints[0], order[len(order)-1]
	g.log.Warn(int(first[rhs].at), "The columns are not in the usual order. The one that starts with this %s is read as the right-hand sides, and each other column of numbers as a variable.", first[rhs].text)
}

// outline is the rows that show what each column is for.
type outline struct {
	header, objective row
	constraints       []row
	relations, width  int
}

func (g *grid) outline() (o outline, ok bool) {
	for _, r := range g.rows {
		o.width = max(o.width, len(r))
		_, hasSense := r.sense()
		switch at := r.find(relation); {
		case at >= 0 && (r.count(relation) > 1 || len(o.constraints) > 0 && at != o.relations):
			return o, false
		case at >= 0:
			o.constraints, o.relations = append(o.constraints, r), at
		case r.count(number) == 0 && o.objective == nil && o.constraints == nil:
			o.header = r
		case r.count(number) > 0 && hasSense && o.objective == nil:
			o.objective = r
		}
	}
	return o, o.header != nil && o.objective != nil && o.constraints != nil && o.width*len(g.rows) <= source.MaxSymbols
}

func (o outline) usualOrder() (order []int, ok bool) {
	var names, variables, sides []int
	standard := o.mayHoldRightSides(o.relations + 1)
	for k := range o.width {
		title, cost := o.header.cell(k), o.objective.cell(k)
		switch {
		case k == o.relations && cost.kind == empty:
		case title.kind == empty && cost.kind == empty && o.count(k, empty) == len(o.constraints):
		case cost.kind == text && o.count(k, number) == 0 && k != o.relations:
			names = append(names, k)
		case standard && k == o.relations+1, !standard && o.mayHoldRightSides(k) && (title.kind == empty || title.says(rightSides)):
			sides = append(sides, k)
		case o.holdsVariable(k):
			variables = append(variables, k)
		default:
			return nil, false
		}
	}
	return slices.Concat(names, variables, []int{o.relations}, sides), len(names) == 1 && len(sides) == 1
}

func (o outline) mayHoldRightSides(k int) bool {
	return o.count(k, number) == len(o.constraints) && !o.hasCost(k) && o.objective.cell(k).kind != text
}

// holdsVariable asks more of a column beyond the relations, where sheets also keep their results.
func (o outline) holdsVariable(k int) bool {
	title := o.header.cell(k)
	if title.kind != text || title.says(totals) || o.objective.cell(k).kind == text || o.count(k, number)+o.count(k, empty) < len(o.constraints) {
		return false
	}
	return k < o.relations || o.hasCost(k) && o.count(k, number) > 0 && !title.says(results+" "+rightSides+" "+gains+" "+losses)
}

func (o outline) hasCost(k int) bool {
	cost := o.objective.cell(k)
	return cost.kind == number && strings.Trim(cost.text, "0.,") != ""
}

// count returns how many constraints have a cell of this kind in the column.
func (o outline) count(column int, k kind) int { return countIn(o.constraints, column, k) }

func countIn(rows []row, column int, k kind) (count int) {
	for _, r := range rows {
		if r.cell(column).kind == k {
			count++
		}
	}
	return count
}
