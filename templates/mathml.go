package templates

import (
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/a-h/templ"

	"pivotlab/pedagogy/lesson"
)

// Words renders text with its mathematics.
func wordsOf(text lesson.Text, s showing) templ.Component { return templ.Raw(s.text(text, true)) }

// spokenAs names an element whose text holds mathematics, which browsers leave out of the name that a screen reader gets.
func spokenAs(text lesson.Text) templ.Attributes {
	if !slices.ContainsFunc(text, func(span lesson.Span) bool { return span.Math != nil }) {
		return nil
	}
	return templ.Attributes{"aria-label": text.String()}
}

// text writes HTML. Browsers never break a formula, so a long one that may wrap is written in pieces.
func (s showing) text(text lesson.Text, mayWrap bool) string {
	w := mathML{decimals: s.Decimals}
	moved := ""
	for k, span := range text {
		span.Words, moved = strings.TrimPrefix(span.Words, moved), ""
		switch {
		case span.Math != nil && mayWrap:
			// A stop after a formula goes inside it, or it could begin the next line.
			if k+1 < len(text) && strings.IndexAny(text[k+1].Words, ".,;:") == 0 {
				moved = text[k+1].Words[:1]
			}
			w.wrapping(span.Math, moved)
		case span.Math != nil:
			w.inside("math", span.Math)
		case span.Strong:
			w.leaf("dfn", span.Words)
		default:
			w.WriteString(html.EscapeString(span.Words))
		}
	}
	return w.String()
}

type mathML struct {
	strings.Builder
	decimals bool
}

// longFormula is the length, in characters, that still fits a phone's line.
const longFormula = 30

func isLong(m lesson.Math) bool {
	return utf8.RuneCountInString(lesson.Text{{Math: m}}.String()) > longFormula
}

func (w *mathML) wrapping(m lesson.Math, stop string) {
	if stop != "" {
		stop = "<mtext>" + stop + "</mtext>"
	}
	if row, isRow := m.(lesson.Row); isRow && len(row) == 1 {
		m = row[0]
	}
	if sign, isSign := m.(lesson.Operator); isSign { // it stands for a word, and the words round it have their own spaces
		w.WriteString(`<math><mo lspace="0" rspace="0">` + html.EscapeString(string(sign)) + "</mo>" + stop + "</math>")
		return
	}
	if _, isRow := m.(lesson.Row); !isRow || !isLong(m) {
		w.WriteString("<math>")
		w.write(m)
		w.WriteString(stop + "</math>")
		return
	}
	parts := flattened(m)
	w.WriteString("<span><math>")
	for k := range parts {
		w.part(parts, k)
		if op, ok := parts[k].(lesson.Operator); ok && (op == "," || op.IsInfix() && !isPrefix(parts, k)) {
			w.WriteString("<mrow></mrow></math><wbr><math>") // the empty row keeps the sign an infix
		}
	}
	w.WriteString(stop + "</math></span>")
}

// cutAtSigns cuts a row before each +, − and relation that stands outside all brackets.
func cutAtSigns(row lesson.Row) (pieces []lesson.Row) {
	if slices.ContainsFunc(row, func(m lesson.Math) bool { op, _ := m.(lesson.Operator); return op.IsAmong("([{") }) {
		return []lesson.Row{row}
	}
	for k, part := range row {
		op, _ := part.(lesson.Operator)
		if k == 0 || op.IsAmong("+−=≤≥") && !isPrefix(row, k) {
			pieces = append(pieces, nil)
		}
		inner, _ := part.(lesson.Row)
		if rest := cutAtSigns(inner); len(rest) > 1 && k == 0 && len(row) > 1 && isRelation(row[1]) {
			pieces = rest
			continue
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], part)
	}
	return pieces
}

func isRelation(m lesson.Math) bool {
	op, _ := m.(lesson.Operator)
	return op.IsAmong("=≤≥")
}

// breakable writes a formula's pieces so that a narrow cell may put them under each other.
func (s showing) breakable(pieces []lesson.Row) string {
	w := mathML{decimals: s.Decimals}
	for k, piece := range pieces {
		if k > 0 {
			w.WriteString("<wbr>")
			piece = append(lesson.Row{lesson.Row{}}, piece...) // the empty row keeps the sign an infix
		}
		w.WriteString("<math>")
		for n := range piece {
			w.part(piece, n)
		}
		w.WriteString("</math>")
	}
	return w.String()
}

func flattened(m lesson.Math) lesson.Row {
	row, isRow := m.(lesson.Row)
	if !isRow || !isLong(m) {
		return lesson.Row{m}
	}
	var parts lesson.Row
	for _, part := range row {
		parts = append(parts, flattened(part)...)
	}
	return parts
}

func (w *mathML) leaf(tag, text string) {
	w.WriteString("<" + tag + ">" + html.EscapeString(text) + "</" + tag + ">")
}

func (w *mathML) inside(tag string, parts ...lesson.Math) {
	w.WriteString("<" + tag + ">")
	for _, part := range parts {
		w.write(part)
	}
	w.WriteString("</" + tag + ">")
}

// write writes exactly one element.
func (w *mathML) write(m lesson.Math) {
	switch m := m.(type) {
	case lesson.Row:
		w.WriteString("<mrow>")
		for k := range m {
			w.part(m, k)
		}
		w.WriteString("</mrow>")
	case lesson.Exact:
		w.exact(m)
	case lesson.Digits:
		w.leaf("mn", string(m))
	case lesson.Name:
		w.name(m)
	case lesson.Operator:
		w.leaf("mo", string(m))
	case lesson.Word:
		w.leaf("mtext", strings.ReplaceAll(string(m), " ", "\u00a0"))
	case lesson.Fraction:
		w.inside("mfrac", m.Top, m.Bottom)
	case lesson.Script:
		w.script(m)
	case lesson.Root:
		w.inside("msqrt", m.Of)
	case lesson.Matrix:
		w.matrix(m)
	case lesson.Marked:
		w.WriteString(`<mrow class="` + html.EscapeString(string(m.Role)) + `">`)
		w.write(m.Of)
		w.WriteString("</mrow>")
	default:
		w.WriteString("<mrow></mrow>")
	}
}

// part writes one part of a row, with the spacing that its neighbours call for.
func (w *mathML) part(row lesson.Row, k int) {
	op, isOperator := row[k].(lesson.Operator)
	switch {
	case isOperator && isPrefix(row, k):
		w.WriteString(`<mo form="prefix">` + string(op) + "</mo>")
	case op.IsAmong("′/|‖"):
		w.WriteString(`<mo lspace="0" rspace="0" stretchy="false">` + string(op) + "</mo>")
	case op.IsAmong("(){}[]") && !isTall(row):
		w.WriteString(`<mo stretchy="false">` + string(op) + "</mo>")
	default:
		if k > 0 && lesson.NeedSpace(row[k-1], row[k]) {
			w.WriteString(`<mspace width="0.2em"></mspace>`)
		}
		w.write(row[k])
	}
}

func isPrefix(row lesson.Row, k int) bool {
	return (row[k] == lesson.Operator("−") || row[k] == lesson.Operator("+")) && (k == 0 || lesson.Opens(row[k-1]))
}

// isTall reports whether brackets in the row have a fraction or a matrix to grow round.
func isTall(m lesson.Math) bool {
	switch m := m.(type) {
	case lesson.Row:
		for _, part := range m {
			if isTall(part) {
				return true
			}
		}
	case lesson.Exact:
		return !m.Value.IsInt()
	case lesson.Fraction, lesson.Matrix:
		return true
	}
	return false
}

func (w *mathML) exact(e lesson.Exact) {
	if e.Value.Sign() < 0 {
		w.WriteString("<mrow><mo>−</mo>")
		defer w.WriteString("</mrow>")
	}
	switch top, bottom, isFraction := strings.Cut(e.Value.Abs().String(), "/"); {
	case !isFraction:
		w.leaf("mn", top)
	case w.decimals:
		w.leaf("mn", e.Decimal())
	default:
		w.inside("mfrac", lesson.Digits(top), lesson.Digits(bottom))
	}
}

func (w *mathML) name(n lesson.Name) {
	stem, index, marks := n.Parts()
	tag := scriptTag(index != "", marks != "")
	if tag == "" {
		w.stem(stem)
		return
	}
	w.WriteString("<" + tag + ">")
	w.stem(stem)
	if index != "" {
		w.leaf("mn", index)
	}
	if marks != "" {
		w.leaf("mo", marks)
	}
	w.WriteString("</" + tag + ">")
}

// stem sets a name of several letters in italics too, so that it stands out from the words round it.
func (w *mathML) stem(stem string) {
	w.WriteString("<mi" + attribute("class", when(utf8.RuneCountInString(stem) > 1, "named")) + ">" + html.EscapeString(stem) + "</mi>")
}

func scriptTag(below, above bool) string {
	switch {
	case below && above:
		return "msubsup"
	case below:
		return "msub"
	case above:
		return "msup"
	}
	return ""
}

func (w *mathML) script(s lesson.Script) {
	parts := []lesson.Math{s.Base}
	for _, script := range []lesson.Math{s.Sub, s.Sup} {
		if script != nil {
			parts = append(parts, script)
		}
	}
	if len(parts) == 1 {
		w.write(s.Base)
		return
	}
	w.inside(scriptTag(s.Sub != nil, s.Sup != nil), parts...)
}

func (w *mathML) matrix(m lesson.Matrix) {
	w.WriteString("<mrow><mo>[</mo><mtable>")
	for _, row := range m {
		w.WriteString("<mtr>")
		for _, entry := range row {
			w.inside("mtd", entry)
		}
		w.WriteString("</mtr>")
	}
	w.WriteString("</mtable><mo>]</mo></mrow>")
}
