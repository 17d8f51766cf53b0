package templates

import (
	"html"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"pivotlab/pedagogy/lesson"
)

// Tables are written here rather than in templ, because a tableau has many
// cells and each has many optional parts.

// changeForm is the id of the form that the buttons in tables submit. See ChangeForm.
const changeForm = "change"

// Table renders a table.
func tableBlock(table lesson.Table, s showing) templ.Component {
	var out strings.Builder
	out.WriteString(`<div class="frame"><div class="scroller"` + scrollerAttributes(table) + `><table class="` + classes(tableClass(table), widthClass(s.tableWidth(table)+roomForBoxes(table))) + `">`)
	if table.Caption != nil {
		out.WriteString(`<caption class="unseen">` + html.EscapeString(table.Caption.String()) + "</caption>")
	}
	for _, section := range []struct {
		tag, scope string
		rows       []lesson.TableRow
	}{{"thead", "col", table.Head}, {"tbody", "row", table.Body}} {
		if len(section.rows) == 0 {
			continue
		}
		out.WriteString("<" + section.tag + ">")
		for _, row := range section.rows {
			out.WriteString("<tr" + attribute("class", when(row.RuleAbove, "above")) + attribute("data-key", row.Key) + ">")
			for _, cell := range row.Cells {
				s.writeCell(&out, cell, section.scope, table.Equations)
			}
			out.WriteString("</tr>")
		}
		out.WriteString("</" + section.tag + ">")
	}
	return templ.Raw(out.String() + "</table></div></div>")
}

// scrollerAttributes lets the keyboard reach a table that may have to scroll.
func scrollerAttributes(table lesson.Table) string {
	if table.Caption == nil {
		return ""
	}
	return ` tabindex="0" role="group"` + attribute("aria-label", table.Caption.String())
}

func tableClass(table lesson.Table) string {
	const manyRows = 6
	isRuled := slices.ContainsFunc(slices.Concat(table.Head, table.Body), func(row lesson.TableRow) bool {
		return slices.ContainsFunc(row.Cells, func(c lesson.Cell) bool { return c.RuleLeft })
	})
	return classes("grid", when(table.Equations, "equations"), when(!table.Equations && !isRuled, "list"), when(len(table.Body) > manyRows, "tall"))
}

func (s showing) writeCell(out *strings.Builder, cell lesson.Cell, scope string, inEquation bool) {
	tag, extra := "td", ""
	isButton, explains := cell.Link != nil && s.Links != nil, cell.Why != nil && s.Links != nil
	switch {
	case cell.Header && len(cell.Text) > 0:
		tag, extra = "th", attribute("scope", scope)
	case explains && !isButton:
		extra = ` tabindex="0"`
	}
	terms := termsOf(cell)
	if inEquation && !cell.Margin {
		terms = nil
	}
	class := classes(string(cell.Role), when(terms != nil, "sum"), when(cell.RuleLeft, "ruled"), when(cell.Margin, "margin"), when(cell.Prose, "prose"), when(cell.Corner != nil, "cornered"))
	out.WriteString("<" + tag + attribute("class", class) + extra + ">")
	var content string
	if terms != nil {
		content = s.breakable(terms)
	} else {
		content = s.text(cell.Text, cell.Prose && !cell.Margin)
	}
	if cell.Box != nil {
		content = inputBox(*cell.Box) + content
	}
	if cell.Corner != nil {
		content = `<span class="corner">` + s.text(cell.Corner, false) + "</span> " + content
	}
	if isButton {
		content = `<button form="` + changeForm + `" name="go"` + attribute("value", s.Links.Change(*cell.Link)) +
			attribute("title", cell.Link.Label.String()) + ">" + content + "</button>"
	}
	out.WriteString(content)
	if cell.Role == lesson.Pivot || cell.Role != lesson.NoRole && tag == "th" {
		out.WriteString(`<span class="unseen"> (` + spokenRole(cell.Role) + ")</span>")
	}
	if explains {
		out.WriteString(`<span class="why">` + s.text(cell.Why, true) + "</span>")
	}
	out.WriteString("</" + tag + ">")
}

// termsOf cuts a cell's formula before each sign between its terms. It returns nil unless that makes two pieces or more.
func termsOf(cell lesson.Cell) []lesson.Row {
	if len(cell.Text) != 1 || cell.Header || cell.Prose && !cell.Margin {
		return nil
	}
	row, _ := cell.Text[0].Math.(lesson.Row)
	if terms := cutAtSigns(row); len(terms) > 1 {
		return terms
	}
	return nil
}

func inputBox(in lesson.Box) string {
	return `<input type="text" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="next"` +
		attribute("name", in.Name) + attribute("value", in.Value) + attribute("aria-label", in.Label) +
		when(in.Invalid, ` aria-invalid="true"`) + when(in.Focus, ` autofocus aria-describedby="remarks prompt"`) + ">"
}

// roomForBoxes is how many ems a table's boxes add to the width of its text.
func roomForBoxes(table lesson.Table) (ems float64) {
	each := 1.0
	if table.Equations {
		each = 4
	}
	for _, row := range table.Body {
		boxes := slices.DeleteFunc(slices.Clone(row.Cells), func(c lesson.Cell) bool { return c.Box == nil })
		ems = max(ems, each*float64(len(boxes)))
	}
	return ems
}

func spokenRole(role lesson.Role) string {
	switch role {
	case lesson.Good:
		return "marked"
	case lesson.Wrong:
		return "at fault"
	default:
		return html.EscapeString(string(role))
	}
}

// formula renders displayed mathematics, lined up by a table that is only for layout.
func formula(f lesson.Formula, ems float64, s showing) templ.Component {
	var out strings.Builder
	out.WriteString(`<div class="frame"><div class="scroller" tabindex="0" role="group" aria-label="Formula"><table class="formula ` + widthClass(ems) + `" role="presentation">`)
	for _, line := range f.Lines {
		out.WriteString("<tr" + attribute("data-key", line.Key) + ">")
		for k, cell := range line.Cells {
			align := ""
			if k < len(f.Align) {
				align = f.Align[k : k+1]
			}
			_, isWord := cell.(lesson.Word)
			isLabel := k > 2 && k == len(line.Cells)-1 && line.Key != "" && lesson.IsBracketed(cell)
			out.WriteString("<td" + attribute("class", classes(align, when(isWord, "word"), when(isLabel, "label"))) + ">")
			out.WriteString(s.text(lesson.Text{{Math: cell}}, false) + "</td>")
		}
		out.WriteString("</tr>")
	}
	return templ.Raw(out.String() + "</table></div></div>")
}

func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + html.EscapeString(value) + `"`
}

func when(condition bool, class string) string {
	if condition {
		return class
	}
	return ""
}

func classes(names ...string) string {
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), " ")
}
