package table

import (
	"slices"
	"strings"
	"unicode"

	"pivotlab/solver/format/internal/textbook"
	"pivotlab/solver/lp"
)

// What the labels of rows and the titles of columns may say, in lower case and without accents.
const (
	rightSides     = "rhs b bi xb solution sol value values quantity qty const constant limit limits available capacity rs ld"
	ratios         = "ratio ratios theta θ"
	relationTitles = "relation sign sense type op operator"
	totals         = "total totals lhs used usage sum sumproduct actual achieved consumed left summe verbrauch"
	results        = "slack surplus unused remaining dual shadow price"
	gains          = "profit profits revenue revenues income margin contribution return gewinn deckungsbeitrag beneficio ganancia utilidad lucro profitto winst"
	losses         = "cost costs kosten cout couts costo coste custo"
	objectives     = "objective obj z c cj f zielfunktion objetivo objectif obiettivo"
	solutions      = "solution value values decision decisions variables quantity quantities amount amounts units number produced produce changing menge"
	lowerBounds    = "lower lowerbound lb untergrenze"
	upperBounds    = "upper upperbound ub obergrenze"
	declarations   = "integer integers int binary sign signs type variabletype ganzzahlig"
)

// words returns the words of a text cell. One marked as a name with an apostrophe has none.
func (c cell) words() []string {
	const longest = 100
	if c.kind != text || strings.HasPrefix(c.text, "'") || len(c.text) > longest {
		return nil
	}
	return strings.FieldsFunc(textbook.Fold(c.text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
}

// says reports whether the cell has one of the words in a list.
func (c cell) says(list string) bool {
	return slices.ContainsFunc(c.words(), func(word string) bool { return textbook.IsAmong(word, list) })
}

// sense finds a word such as “maximize” in the cell.
func (c cell) sense() (sense lp.Sense, found bool) {
	before, _, _ := strings.Cut(c.text, " '") // the objective's own name may follow
	for _, word := range (cell{text: before, kind: c.kind}).words() {
		switch textbook.SenseOf(word) {
		case "max":
			return lp.Maximize, true
		case "min":
			return lp.Minimize, true
		}
	}
	return sense, false
}

func (r row) sense() (sense lp.Sense, found bool) {
	for _, c := range r {
		if sense, found = c.sense(); found {
			break
		}
	}
	return sense, found
}

// HasMeaning reports whether a cell with this name would be read as something other than the name.
func HasMeaning(name string) bool {
	c := classifyText(name)
	_, isSense := c.sense()
	return c.kind != text || c.isAlgebra() || c.isDeclaration() || c.name() != name || isSense || c.says(totals) || strings.HasPrefix(name, "#") || strings.HasPrefix(name, "sep=")
}
