package sheet

import (
	"strconv"
	"strings"
	"time"
)

// style is what a cell's number format says about the meaning of its number.
type style struct {
	// isDate matters because a spreadsheet turns a typed 1/2 into a date and
	// stores it as a number near 45000, which must not pass for a coefficient.
	isDate bool
	// digits is the width of a format such as 00000, which keeps the zeros of an id.
	digits int
}

func styleOf(code string) style {
	const mostDigits = 30
	if len(code) <= mostDigits && strings.Trim(code, "0") == "" {
		return style{digits: len(code)}
	}
	code = strings.ToLower(code)
	afterBrackets := code[strings.LastIndexByte(code, ']')+1:]
	return style{isDate: strings.ContainsAny(code, "dy") && strings.Contains(code, "m") && !strings.ContainsAny(afterBrackets, "0#?")}
}

func (w *workbook) readStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	err := w.decode(part, &styles)
	date := style{isDate: true}
	byID := map[int]style{14: date, 15: date, 16: date, 17: date, 22: date}
	for _, custom := range styles.Custom {
		byID[custom.ID] = styleOf(custom.Code)
	}
	for _, cell := range styles.Cells {
		w.styles = append(w.styles, byID[cell.ID])
	}
	return err
}

func (s style) show(x float64) string {
	if s.isDate {
		return time.Date(1899, 12, 30+int(x), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	const shown = 15 // digits, as a spreadsheet shows them: the rest is binary rounding
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', shown, 64), 64)
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if strings.Trim(text, "0123456789") != "" {
		return text
	}
	return strings.Repeat("0", max(0, s.digits-len(text))) + text
}
