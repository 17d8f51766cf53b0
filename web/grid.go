package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"pivotlab/internal/view"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The largest grid. Beyond it, text is quicker to type and to read.
const mostGridColumns, mostGridRows = 12, 20

// gridOf lays a problem out in cells, or says why it cannot.
func gridOf(p lp.Problem) view.Grid {
	if len(p.Variables) > mostGridColumns || len(p.Rows) > mostGridRows {
		return view.Grid{Unfit: fmt.Sprintf("The grid holds at most %d variables and %d constraints.", mostGridColumns, mostGridRows)}
	}
	g := view.Grid{Sense: "min", Constant: cellText(p.Constant)}
	if p.Sense == lp.Maximize {
		g.Sense = "max"
	}
	relations := map[lp.Relation]string{lp.LessEqual: "<=", lp.GreaterEqual: ">=", lp.Equal: "="}
	for _, v := range p.Variables {
		sign := relations[v.Bounds.Relation()]
		if v.Bounds.Relation() == lp.Free {
			sign = "free"
		} else if sign == "" || sign == "=" || !v.Bounds.RHS().IsZero() {
			return view.Grid{Unfit: fmt.Sprintf("The grid has no place for the bounds of %s.", v.Name)}
		}
		g.Columns = append(g.Columns, view.GridColumn{Name: v.Name, Cost: cellText(v.Cost), Sign: sign, Integer: v.Integer})
	}
	for _, row := range p.Rows {
		cells := view.GridRow{Name: row.Name, Relation: relations[row.Bounds.Relation()], RHS: cellText(row.Bounds.RHS())}
		if cells.Relation == "" {
			return view.Grid{Unfit: fmt.Sprintf("The grid needs each constraint to have one right-hand side, and %s does not.", row.Name)}
		}
		for _, x := range row.Dense(len(p.Variables)) {
			cells.Cells = append(cells.Cells, cellText(x))
		}
		g.Rows = append(g.Rows, cells)
	}
	return g
}

func cellText(x rational.Number) string {
	if x.IsZero() {
		return ""
	}
	if decimal, ends := x.Decimal(); ends && len(decimal) < len(x.String()) {
		return decimal
	}
	return x.String()
}

func readGrid(form url.Values) view.Grid {
	get := func(part string, indices ...int) string { return form.Get(view.GridField(part, indices...)) }
	g := view.Grid{Sense: get("sense"), Constant: get("constant")}
	for j := 0; j < mostGridColumns && form.Has(view.GridField("variable", j)); j++ {
		g.Columns = append(g.Columns, view.GridColumn{Name: get("variable", j), Cost: get("cost", j), Sign: get("sign", j), Integer: get("integer", j) != ""})
	}
	for i := 0; i < mostGridRows && form.Has(view.GridField("row", i)); i++ {
		row := view.GridRow{Name: get("row", i), Relation: get("relation", i), RHS: get("rhs", i)}
		for j := range g.Columns {
			row.Cells = append(row.Cells, get("cell", i, j))
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// changeGrid adds or drops the last variable or constraint.
func changeGrid(g view.Grid, change string) view.Grid {
	switch columns, rows := len(g.Columns), len(g.Rows); {
	case change == "new":
		g = view.Grid{Sense: "max"}
		for _, change := range []string{"add-variable", "add-variable", "add-row", "add-row"} {
			g = changeGrid(g, change)
		}
	case change == "add-variable" && columns < mostGridColumns:
		name := freeName("x", columns, func(name string) bool {
			return slices.ContainsFunc(g.Columns, func(c view.GridColumn) bool { return c.Name == name })
		})
		g.Columns = append(g.Columns, view.GridColumn{Name: name, Sign: ">="})
		for i := range g.Rows {
			g.Rows[i].Cells = append(g.Rows[i].Cells, "")
		}
	case change == "drop-variable" && columns > 1:
		g.Columns = g.Columns[:columns-1]
		for i := range g.Rows {
			g.Rows[i].Cells = g.Rows[i].Cells[:columns-1]
		}
	case change == "add-row" && rows < mostGridRows:
		name := freeName("c", rows, func(name string) bool {
			return slices.ContainsFunc(g.Rows, func(r view.GridRow) bool { return r.Name == name })
		})
		g.Rows = append(g.Rows, view.GridRow{Name: name, Relation: "<=", Cells: make([]string, columns)})
	case change == "drop-row" && rows > 0:
		g.Rows = g.Rows[:rows-1]
	}
	return g
}

func freeName(stem string, after int, taken func(string) bool) string {
	if name := fmt.Sprint(stem, after+1); !taken(name) {
		return name
	}
	return freeName(stem, after+1, taken)
}

// gridReader turns cells into a problem, and keeps the first fault.
type gridReader struct {
	grid  *view.Grid
	fault error
}

func (r *gridReader) refuse(field, pattern string, args ...any) {
	if r.fault == nil {
		r.grid.Invalid, r.fault = field, failure{status: http.StatusUnprocessableEntity, message: fmt.Sprintf(pattern, args...)}
	}
}

func (r *gridReader) number(text, field, what string) rational.Number {
	if text = strings.TrimSpace(text); text == "" {
		return rational.Number{}
	}
	x, err := rational.Parse(strings.ReplaceAll(text, "−", "-"))
	if err != nil {
		r.refuse(field, "In the grid, %s is “%s”. It must be a number such as 3, -0.5 or 2/3.", what, text)
	}
	return x
}

func (r *gridReader) name(text, field, what string, taken map[string]bool) string {
	switch text = strings.TrimSpace(text); {
	case text == "":
		r.refuse(field, "In the grid, a %s has no name.", what)
	case taken[text]:
		r.refuse(field, "In the grid, two %ss are called %s.", what, text)
	}
	taken[text] = true
	return text
}

// gridText writes a grid as text. If it cannot, it marks the field at fault.
func gridText(g *view.Grid) (string, error) {
	r, field := gridReader{grid: g}, view.GridField
	intervals := map[string]func(rational.Number) lp.Interval{"<=": lp.AtMost, ">=": lp.AtLeast, "=": lp.Exactly}
	p := lp.Problem{Constant: r.number(g.Constant, field("constant"), "the objective’s constant")}
	if g.Sense == "max" {
		p.Sense = lp.Maximize
	}
	variables, rows := map[string]bool{}, map[string]bool{}
	for j, column := range g.Columns {
		v := lp.Variable{Name: r.name(column.Name, field("variable", j), "variable", variables), Integer: column.Integer}
		v.Cost = r.number(column.Cost, field("cost", j), "the objective coefficient of "+v.Name)
		if interval := intervals[column.Sign]; interval != nil {
			v.Bounds = interval(rational.Number{})
		}
		p.Variables = append(p.Variables, v)
	}
	for i, cells := range g.Rows {
		row, dense := lp.Row{Name: r.name(cells.Name, field("row", i), "constraint", rows)}, make([]rational.Number, len(g.Columns))
		for j, cell := range cells.Cells {
			dense[j] = r.number(cell, field("cell", i, j), fmt.Sprintf("the coefficient of %s in %s", p.Variables[j].Name, row.Name))
		}
		if row.Terms = lp.TermsOf(dense); intervals[cells.Relation] != nil {
			row.Bounds = intervals[cells.Relation](r.number(cells.RHS, field("rhs", i), "the right-hand side of "+row.Name))
		}
		p.Rows = append(p.Rows, row)
	}
	if len(p.Variables) == 0 {
		r.refuse("", "The grid has no variables.")
	}
	if r.fault != nil {
		return "", r.fault
	}
	return format.Text(p), nil
}
