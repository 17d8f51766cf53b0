// Package story turns an instructor's Markdown into a lesson's blocks, so that
// every renderer can show it and none of it can become markup. It knows
// paragraphs, headings, lists, pipe tables, emphasis and $mathematics$.
package story

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"pivotlab/pedagogy/lesson"
)

// Blocks reads Markdown. Whatever it does not know stays as it is written.
func Blocks(markdown string) []lesson.Block {
	if strings.Contains(markdown, `\`) {
		markdown = regexp.MustCompile(`\\\( *(.+?) *\\\)`).ReplaceAllString(markdown, "$$${1}$$") // LaTeX's own signs
		markdown = regexp.MustCompile(`(?ms)^ *\\\[(.+?)\\\] *$`).ReplaceAllString(markdown, "\n$$$$${1}$$$$\n")
	}
	var blocks []lesson.Block
	var words, table []string
	flush := func() {
		text := strings.Join(words, " ")
		if inner, opens := strings.CutPrefix(text, "$$"); opens && strings.Index(inner, "$$") == len(inner)-2 && len(inner) > 2 {
			blocks = append(blocks, lesson.Display(mathematics(inner[:len(inner)-2])))
		} else if text != "" {
			blocks = append(blocks, lesson.Paragraph(inline(text)))
		}
		if table != nil {
			blocks = append(blocks, pipeTable(table))
		}
		words, table = nil, nil
	}
	for line := range strings.SplitSeq(markdown, "\n") {
		line = strings.TrimSpace(line)
		mark, rest, _ := strings.Cut(line, " ")
		switch {
		case line == "":
			flush()
		case strings.HasPrefix(line, "|"):
			if words != nil {
				flush()
			}
			table = append(table, line)
		case strings.Trim(mark, "#") == "":
			flush()
			words = []string{"**" + rest + "**"}
			flush()
		case mark == "-" || mark == "*":
			flush()
			words = []string{"• " + rest}
		case table != nil || strings.TrimLeft(mark, "0123456789") == "." && (words == nil || mark == "1." || unicode.IsDigit(rune(words[0][0]))):
			flush()
			words = []string{line}
		default:
			words = append(words, line)
		}
	}
	flush()
	return blocks
}

func pipeTable(lines []string) lesson.Table {
	table := lesson.Table{Caption: lesson.Say("The story’s figures")}
	var rows [][]any
	width := 0
	for _, line := range lines {
		if strings.Trim(line, "|-: ") == "" && strings.Contains(line, "-") && len(rows) == 1 {
			continue
		}
		var cells []any
		for cell := range strings.SplitSeq(strings.TrimSuffix(line[1:], "|"), "|") {
			cells = append(cells, inline(strings.TrimSpace(cell)))
		}
		rows, width = append(rows, cells), max(width, len(cells))
	}
	for k, cells := range rows {
		if cells = append(cells, make([]any, width-len(cells))...); k == 0 {
			table.Head = lesson.Headings(cells...)
		} else {
			table.Body = append(table.Body, lesson.Cells(cells...))
		}
	}
	return table
}

func inline(text string) lesson.Text {
	var spans lesson.Text
	var words strings.Builder
	strong := false
	flush := func() {
		if words.Len() > 0 {
			spans = append(spans, lesson.Span{Words: words.String(), Strong: strong})
			words.Reset()
		}
	}
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		stars := len(text) - len(strings.TrimLeft(text, "*"))
		formula, isFormula := leadingFormula(text)
		switch {
		case text[0] == '\\' && len(text) > 1 && strings.ContainsRune(`\$*|#_`, rune(text[1])):
			words.WriteByte(text[1])
			size = 2
		case isFormula:
			flush()
			spans, size = append(spans, lesson.Span{Math: mathematics(formula)}), len(formula)+2
		case stars > 0 && (strong || strings.Contains(text[stars:], "*") && text[stars] != ' '):
			flush()
			strong, size = !strong, stars
		default:
			words.WriteString(text[:size])
		}
		text = text[size:]
	}
	flush()
	return spans
}

// leadingFormula tells $x_1$ from prices such as $40 and $30: a formula has no
// space just inside its signs, and no digit after them. Nor does it run from a
// price to the start of a real one, as in “$40 a chair ($x_1$)” or “40$/kg and 30$/kg”.
func leadingFormula(text string) (string, bool) {
	if text[0] != '$' {
		return "", false
	}
	formula, after, closed := strings.Cut(text[1:], "$")
	if closed && formula != "" && (strings.ContainsAny(formula[:1], ",/)") || unicode.IsDigit(rune(formula[0])) && strings.Contains(formula, " ") && strings.IndexFunc(after, opensFormula) == 0) {
		return "", false
	}
	return formula, closed && formula != "" && strings.TrimSpace(formula) == formula && !strings.HasSuffix(formula, `\`) && (after == "" || !unicode.IsDigit(rune(after[0])))
}

func opensFormula(r rune) bool { return unicode.IsLetter(r) || r == '\\' }
