package story

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"pivotlab/pedagogy/lesson"
)

// mathematics reads the TeX that a story needs: scripts, fractions, roots, text
// and the common symbols. An unknown command is shown by its name.
func mathematics(tex string) lesson.Math {
	r := texReader{rest: strings.NewReplacer("<=", "≤", ">=", "≥").Replace(tex)}
	var row lesson.Row
	for r.rest != "" {
		row = append(row, r.row())
	}
	return row
}

type texReader struct {
	rest  string
	depth int
}

const deepest = 12

func (r *texReader) skip(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimLeft(r.rest, " "), prefix)
	return found
}

func (r *texReader) row() lesson.Math {
	row := lesson.Row{}
	for !r.skip("}") && r.rest != "" {
		script := lesson.Script{Base: r.atom()}
		for range 2 {
			if r.skip("_") {
				script.Sub = r.atom()
			} else if r.skip("^") {
				script.Sup = r.atom()
			}
		}
		if script.Sub == nil && script.Sup == nil {
			row = append(row, script.Base)
		} else {
			row = append(row, script)
		}
	}
	return row
}

func (r *texReader) atom() lesson.Math {
	r.depth++
	defer func() { r.depth-- }()
	switch {
	case r.depth < deepest && r.skip("{"):
		return r.row()
	case r.depth < deepest && r.skip(`\`):
		return r.command()
	case r.skip("-"):
		return lesson.Operator("−")
	case r.rest == "":
		return lesson.Word("")
	}
	if digits := r.leading("0123456789."); digits != "" {
		return lesson.Digits(digits)
	}
	symbol, size := utf8.DecodeRuneInString(r.rest)
	if r.rest = r.rest[size:]; unicode.IsLetter(symbol) {
		return lesson.Name(string(symbol) + r.leading("0123456789"))
	}
	return lesson.Operator(symbol)
}

func (r *texReader) leading(set string) string {
	before := r.rest
	r.rest = strings.TrimLeft(r.rest, set)
	return before[:len(before)-len(r.rest)]
}

func (r *texReader) command() lesson.Math {
	name := r.leading("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	switch name {
	case "frac", "dfrac", "tfrac":
		return lesson.Fraction{Top: r.atom(), Bottom: r.atom()}
	case "sqrt":
		return lesson.Root{Of: r.atom()}
	case "text", "mathrm":
		var words string
		if r.skip("{") {
			words, r.rest, _ = strings.Cut(r.rest, "}")
		}
		return lesson.Word(words)
	case "mathbf", "boldsymbol", "mathit", "mathcal", "mathbb", "operatorname": // the letters, in the usual face
		return r.atom()
	case "left", "right", "quad", "qquad":
		return lesson.Word("")
	case "": // an escaped sign, or a space
		symbol, size := utf8.DecodeRuneInString(r.rest)
		if r.rest = r.rest[size:]; size == 0 || strings.ContainsRune(",;:! ", symbol) {
			return lesson.Word("")
		}
		return lesson.Operator(symbol)
	}
	const symbols = " le≤ leq≤ ge≥ geq≥ ne≠ neq≠ times× cdot· pm± to→ in∈ sum∑ dots… ldots… infty∞ alphaα betaβ gammaγ deltaδ DeltaΔ epsilonε thetaθ lambdaλ muμ piπ sigmaσ tauτ zetaζ cdots⋯ forall∀ approx≈ lt< gt> top⊤ leqslant≤ geqslant≥ rightarrow→"
	for entry := range strings.FieldsSeq(symbols) {
		if symbol, size := utf8.DecodeLastRuneInString(entry); entry[:len(entry)-size] != name {
			continue
		} else if unicode.IsLetter(symbol) || symbol == '∞' {
			return lesson.Name(symbol)
		}
		return lesson.Operator(entry[len(name):])
	}
	return lesson.Word(name)
}
