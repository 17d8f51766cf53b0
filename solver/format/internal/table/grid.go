// Package table reads a problem laid out in cells: a table of coefficients
// with a column of relations, or a simplex tableau.
package table

import (
	"slices"
	"strings"
	"unicode"

	"pivotlab/solver/format/internal/numeral"
	"pivotlab/solver/format/internal/sheet"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/format/internal/textbook"
	"pivotlab/solver/rational"
)

// grid is the filled rows of a text, under one choice of separator.
type grid struct {
	rows      []row
	separator rune // a space for columns that are merely lined up
	style     numeral.Style
	log       *source.Log
	withCosts bool // it is a tableau with a row cj
	dash      cell // one that stands among numbers which only spaces part
}

func newGrid(input string, separator rune, log *source.Log) (*grid, error) {
	g := &grid{log: log, separator: separator, style: numeral.Style{Continental: separator == ';'}}
	lines, err := cut(input, separator)
	for _, line := range lines {
		r := make(row, 0, len(line))
		for _, c := range line {
			r = append(r, classify(c))
		}
		if r = withRelationApart(r); r.count(empty) < len(r) && !strings.HasPrefix(r[0].text, "# ") {
			g.rows = append(g.rows, r)
		}
	}
	g.spellOutRelations()
	if g.withCosts = g.hasCostRow(); g.withCosts {
		return g, err
	}
	g.placeRelations()
	g.dropRowNumbers()
	if separator == ' ' {
		g.dropRatios()
		g.lineUp()
	}
	g.transposeIfNeeded()
	if separator != ' ' {
		g.arrangeColumns()
	}
	return g, err
}

func cut(input string, separator rune) (lines [][]sheet.Cell, err error) {
	if separator != ' ' && separator != '&' {
		return sheet.Split(input, separator)
	}
	at, cells := 0, 0
	if separator == '&' {
		input = strings.ReplaceAll(input, `\\`, " \n") // of the same length, so places hold
	}
	for line := range strings.Lines(input) {
		var row []sheet.Cell
		if separator == '&' {
			row = latexCells(line, at)
		} else {
			row = wordCells(line, at)
		}
		if cells += len(row) + 1; cells > source.MaxSymbols {
			return nil, source.TooMany(at, source.MaxSymbols, "cells")
		}
		lines, at = append(lines, row), at+len(line)
	}
	return lines, nil
}

func latexCells(line string, at int) (cells []sheet.Cell) {
	if !strings.Contains(line, "&") {
		return nil
	}
	for piece := range strings.SplitSeq(line, "&") {
		cells, at = append(cells, sheet.Cell{Text: textbook.Plain(piece), At: at}), at+len(piece)+1
	}
	return cells
}

func wordCells(line string, at int) (cells []sheet.Cell) {
	rest := line
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("|│[]", r) }) {
		_, rest, _ = strings.Cut(rest, word)
		if strings.Trim(word, "-=+_─┼") != "" || len(word) <= 2 {
			cells = append(cells, sheet.Cell{Text: strings.TrimRight(word, ":;"), At: at + len(line) - len(rest) - len(word)})
		}
	}
	return cells
}

// withRelationApart makes two cells of a last one such as “<= 4”.
func withRelationApart(r row) row {
	last := len(r) - 1
	for last > 0 && r[last].kind == empty {
		last--
	}
	if last < 1 || r[last].kind != text || r.count(number) == 0 || r.count(relation) > 0 {
		return r
	}
	limit := strings.TrimLeft(r[last].text, "<>=≤≥")
	at := int(r[last].at)
	first, second := classify(sheet.Cell{Text: strings.TrimSuffix(r[last].text, limit), At: at}), classify(sheet.Cell{Text: strings.TrimSpace(limit), At: at})
	if first.kind == relation && second.kind == number {
		return append(r[:last], first, second)
	}
	return r
}

// lineUp gives rows that only spaces part the same columns: one label, then the
// numbers. A row of names is set so that its last name is over the last coefficient.
func (g *grid) lineUp() {
	coefficients := 0
	for i, r := range g.rows {
		first := r.find(number)
		if first < 0 {
			continue
		}
		label := cell{at: r[0].at}
		for _, c := range r[:first] {
			if c.kind == empty {
				c.text = "-"
			}
			label.text, label.kind = strings.TrimSpace(label.text+" "+c.text), text
			if len(label.text) > 100 {
				break
			}
		}
		g.rows[i] = append(row{label}, r[first:]...)
		if r[:first].count(relation) > 0 || r[first:].count(empty) > 0 { // “x <= 4”, or the minus of a sum
			if numbers := r[first:]; numbers.count(text) == 0 && numbers.count(empty) > 0 && numbers.count(number)+numbers.count(relation) > 2 {
				g.dash = numbers[numbers.find(empty)]
				g.dash.kind = text
			}
			g.rows[i] = row{label}
		} else if end := r.find(relation); end >= 0 {
			coefficients = max(coefficients, end-first)
		} else {
			coefficients = max(coefficients, len(r)-first-1)
		}
	}
	for i, r := range g.rows {
		if r.find(number) < 0 {
			for len(r) > coefficients && len(r) > 1 && (r[len(r)-1].says(rightSides) || r[len(r)-1].says(ratios) || r[len(r)-1].says(relationTitles)) {
				r = r[:len(r)-1]
			}
			if before := len(r) - coefficients - 1; len(r) == len(g.rows[i]) && before >= 0 && before <= 2 && r[before].says(rightSides) && (before > 0 || r[0].says("rhs")) {
				g.rows[i] = append(row{{at: r[0].at}}, r[before:]...) // the right-hand side comes first
			} else if len(r) >= coefficients && len(r) <= coefficients+2 && coefficients > 1 {
				g.rows[i] = append(row{{at: r[0].at}}, r[len(r)-coefficients:]...)
			} else {
				g.rows[i] = row{{joined(r), r[0].at, text}}
			}
		}
	}
}

func joined(r row) string {
	words := make([]string, len(r))
	for k, c := range r {
		words[k] = c.text
	}
	return strings.Join(words, " ")
}

// transposeIfNeeded turns round a table that has a row of relations, and so a row for each variable.
func (g *grid) transposeIfNeeded() {
	width, withRelations, across := 0, 0, false
	for _, r := range g.rows {
		if width = max(width, len(r)); r.count(relation) > 0 {
			withRelations, across = withRelations+1, r.count(relation) > 1 && r.count(number) == 0
		}
	}
	if withRelations != 1 || !across || width*len(g.rows) > source.MaxSymbols {
		return
	}
	columns := make([]row, width)
	for k := range columns {
		for _, r := range g.rows {
			columns[k] = append(columns[k], r.cell(k))
		}
	}
	g.rows = slices.DeleteFunc(columns, func(r row) bool { return r.count(empty) == len(r) })
}

func (g *grid) observeNumbers() {
	for _, r := range g.rows {
		for _, c := range r {
			if top, _, _ := strings.Cut(strings.TrimLeft(c.text, "+-"), "/"); c.kind == number {
				g.style.Observe(top)
			}
		}
	}
}

// number reads a cell, which counts as 0 if it is empty.
func (g *grid) number(c cell) (rational.Number, error) {
	switch {
	case c.kind == empty:
		return rational.Number{}, nil
	case c.kind != number && looksLikeDate(c.text):
		return rational.Number{}, c.errorf("%s is a date, which is what a spreadsheet makes of a typed fraction. Type it as =1/2 instead.", source.Quote(c.text))
	case c.kind != number:
		return rational.Number{}, c.errorf("A number was expected in this cell, but %s was found.", source.Quote(c.text))
	}
	top, _, _ := strings.Cut(strings.TrimLeft(c.text, "+-"), "/")
	plain, err := g.style.Plain(top, int(c.at), g.log)
	if err != nil {
		return rational.Number{}, err
	}
	return g.log.Number(strings.Replace(c.text, top, plain, 1), int(c.at))
}

func looksLikeDate(text string) bool {
	parts := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return strings.ContainsRune("-/. ", r) })
	return len(parts) == 3 && isNumeral(strings.Join(parts, ""), "0123456789") ||
		len(parts) == 2 && slices.ContainsFunc(parts, func(part string) bool {
			return slices.Contains(strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec"), part)
		})
}
