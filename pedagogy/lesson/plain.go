package lesson

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns the text on one line, with fractions written as a/b.
func (t Text) String() string { return t.Plain(false) }

// Plain returns the text on one line, with exact numbers as fractions or as decimals.
func (t Text) Plain(decimals bool) string {
	var out strings.Builder
	for _, span := range t {
		out.WriteString(span.Words)
		if span.Math != nil {
			out.WriteString(plainWriter{decimals}.math(span.Math))
		}
	}
	return out.String()
}

type plainWriter struct{ decimals bool }

func (w plainWriter) math(m Math) string {
	switch m := m.(type) {
	case Row:
		return w.row(m)
	case Exact:
		if !w.decimals {
			return strings.Replace(m.Value.String(), "-", "−", 1)
		}
		if m.Value.Sign() < 0 {
			return "−" + m.Decimal()
		}
		return m.Decimal()
	case Digits:
		return string(m)
	case Name:
		stem, index, marks := m.Parts()
		if marks == "" {
			return string(m)
		}
		return stem + index + strings.ReplaceAll(strings.ReplaceAll(marks, "+", "⁺"), "−", "⁻")
	case Operator:
		return string(m)
	case Word:
		return string(m)
	case Fraction:
		return w.unit(m.Top) + "/" + w.unit(m.Bottom)
	case Script:
		return w.unit(m.Base) + w.script(m.Sub, "_", "0123456789ijk", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖ") + w.script(m.Sup, "^", "0123456789−+Tk*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵀᵏ*")
	case Root:
		return "√" + w.unit(m.Of)
	case Matrix:
		rows := make([]string, len(m))
		for i, row := range m {
			rows[i] = w.math(Joined(row, ","))
		}
		return "[" + strings.Join(rows, "; ") + "]"
	case Marked:
		return w.math(m.Of)
	}
	return ""
}

// unit brackets m unless it reads as one thing.
func (w plainWriter) unit(m Math) string {
	text := w.math(m)
	if _, isName := m.(Name); isName || !strings.ContainsAny(text, " /") || IsBracketed(m) {
		return text
	}
	return "(" + text + ")"
}

// IsBracketed reports whether m is a result of Bracketed.
func IsBracketed(m Math) bool {
	row, ok := m.(Row)
	return ok && len(row) == 3 && row[0] == Operator("(")
}

// script uses Unicode's small characters when it has them all, and else the sign.
func (w plainWriter) script(m Math, sign, normal, small string) string {
	if m == nil {
		return ""
	}
	var out strings.Builder
	for _, r := range w.math(m) {
		at := strings.IndexRune(normal, r)
		if at < 0 {
			return sign + w.unit(m)
		}
		out.WriteRune([]rune(small)[utf8.RuneCountInString(normal[:at])])
	}
	return out.String()
}

func (w plainWriter) row(row Row) string {
	var out strings.Builder
	last := ""
	for k, part := range row {
		text := w.math(part)
		op, isOperator := part.(Operator)
		switch {
		case op == "," || op == ":" || op == ";":
			text += " "
		case isOperator && op.IsInfix() && (k > 0 && !Opens(row[k-1]) || op != "−" && op != "+"):
			text = " " + text + " "
		case !isOperator && runTogether(last, text):
			text = " " + text
		}
		out.WriteString(text)
		last = text
	}
	return strings.TrimSpace(strings.ReplaceAll(out.String(), "  ", " "))
}

// IsInfix reports whether the operator has a space on each side when it stands between two parts.
func (o Operator) IsInfix() bool { return o.IsAmong("+−=≤≥<>≠≈×÷·←→⇒±∈") }

// IsAmong reports whether the operator is one of the signs.
func (o Operator) IsAmong(signs string) bool { return o != "" && strings.Contains(signs, string(o)) }

// Opens reports whether a sign after m is a prefix.
func Opens(m Math) bool {
	op, ok := m.(Operator)
	return ok && (op.IsInfix() || op.IsAmong("([{,;:"))
}

// runTogether reports whether two parts would read as one without a space.
func runTogether(left, right string) bool {
	before, _ := utf8.DecodeLastRuneInString(left)
	after, _ := utf8.DecodeRuneInString(right)
	return (unicode.In(before, unicode.Letter, unicode.Number) || before == '…') && unicode.In(after, unicode.Letter, unicode.Number)
}
