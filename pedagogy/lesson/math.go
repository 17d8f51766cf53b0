package lesson

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pivotlab/solver/rational"
)

// Math is a formula, or a part of one: one of the types below.
type Math interface{ math() }

type (
	// Row is parts side by side.
	Row []Math
	// Exact is a number, shown as a fraction or as a decimal as the reader prefers.
	Exact struct{ Value rational.Number }
	// Digits is an unsigned number shown just as it is written.
	Digits string
	// Name is a variable or a row. See Parts for how it is set.
	Name string
	// Operator is a sign, a relation, a bracket or a punctuation mark.
	Operator string
	// Word is upright text.
	Word string
	// Fraction is one part over another.
	Fraction struct{ Top, Bottom Math }
	// Script is a part with a subscript, a superscript or both. Either may be nil.
	Script struct{ Base, Sub, Sup Math }
	// Root is a square root.
	Root struct{ Of Math }
	// Matrix is rows of entries between brackets.
	Matrix [][]Math
	// Marked is a part in the colour of its role.
	Marked struct {
		Role Role
		Of   Math
	}
)

func (Row) math()      {}
func (Exact) math()    {}
func (Digits) math()   {}
func (Name) math()     {}
func (Operator) math() {}
func (Word) math()     {}
func (Fraction) math() {}
func (Script) math()   {}
func (Root) math()     {}
func (Matrix) math()   {}
func (Marked) math()   {}

// Parts splits a name for typesetting: "x12+" is x with 12 below and + above.
// Marks holds the primes or the sign that rewriting has added.
func (n Name) Parts() (stem, index, marks string) {
	name := string(n)
	body := strings.TrimRight(name, "'+-")
	stem = strings.TrimRightFunc(body, func(r rune) bool { return r >= '0' && r <= '9' })
	if last, _ := utf8.DecodeLastRuneInString(stem); !unicode.IsLetter(last) {
		if body == "" {
			return name, "", ""
		}
		stem = body
	}
	return stem, body[len(stem):], strings.ReplaceAll(strings.ReplaceAll(name[len(body):], "'", "′"), "-", "−")
}

// Decimal writes x without a sign: in full if it is short, and otherwise cut
// off, not rounded, with an ellipsis. So an equation that holds stays true.
func (e Exact) Decimal() string {
	const places, longestInFull = 3, 6
	size := e.Value.Abs()
	if digits, ends := size.Decimal(); ends {
		if _, tail, _ := strings.Cut(digits, "."); len(tail) <= longestInFull {
			return digits
		}
	}
	shown, scale := places, rational.Int(1000)
	for size.Mul(scale).Less(rational.Int(100)) {
		shown, scale = shown+1, scale.Mul(rational.Int(10))
	}
	cut := size.Mul(scale).Floor().Div(scale)
	if cut.Equal(size) {
		return cut.Rat().FloatString(shown)
	}
	return cut.Rat().FloatString(shown) + "…"
}

// Rounded shows f to so many significant digits, with a power of ten when it is
// very large or very small.
func Rounded(f float64, digits int) Math {
	switch {
	case f < 0:
		return Row{Operator("−"), Rounded(-f, digits)}
	case math.IsInf(f, 1):
		return Name("∞")
	case f == 0:
		return Digits("0")
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(f, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	if exponent >= -4 && exponent < 7 {
		short, _ := strconv.ParseFloat(mantissa+"e"+power, 64)
		return Digits(strconv.FormatFloat(short, 'f', -1, 64))
	}
	scale := Script{Base: Digits("10"), Sup: mathOf(exponent)}
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if mantissa == "1" {
		return scale
	}
	return Row{Digits(mantissa), Operator("×"), scale}
}

// Factor is x as it is written in a product or after a sign: bracketed if negative.
func Factor(x rational.Number) Math {
	if x.Sign() < 0 {
		return Bracketed(Exact{x})
	}
	return Exact{x}
}

// Bracketed puts round brackets about m.
func Bracketed(m Math) Math { return Row{Operator("("), m, Operator(")")} }

// Tuple returns (a, b, …). The values are as for Say's arguments.
func Tuple[T any](values []T) Math { return Bracketed(Joined(values, ",")) }

// Joined puts an operator between the values, which are as for Say's arguments.
func Joined[T any](values []T, between Operator) Math {
	var row Row
	for k, value := range values {
		if k > 0 {
			row = append(row, between)
		}
		row = append(row, mathOf(value))
	}
	return row
}

// MatrixOf returns a matrix of the values, which are as for Say's arguments.
func MatrixOf[T any](rows [][]T) Matrix {
	matrix := make(Matrix, len(rows))
	for i, row := range rows {
		for _, value := range row {
			matrix[i] = append(matrix[i], mathOf(value))
		}
	}
	return matrix
}

// ColumnOf returns a column vector.
func ColumnOf[T any](values []T) Matrix {
	matrix := make(Matrix, len(values))
	for i, value := range values {
		matrix[i] = []Math{mathOf(value)}
	}
	return matrix
}

// Sum is a linear expression being written, term by term.
type Sum Row

// Plus adds coefficient·of, as a person would write it: no zero terms, no
// factor 1, and a minus in place of "+ −". A nil of makes the term a constant.
func (s Sum) Plus(coefficient rational.Number, of Math) Sum {
	if coefficient.IsZero() {
		return s
	}
	s = s[:len(s):len(s)]
	if coefficient.Sign() < 0 {
		s = append(s, Operator("−"))
	} else if len(s) > 0 {
		s = append(s, Operator("+"))
	}
	return append(s, Multiple(coefficient.Abs(), of))
}

// Math returns the sum, which is 0 if it has no terms.
func (s Sum) Math() Math {
	if len(s) == 0 {
		return Digits("0")
	}
	return Row(s)
}

// Multiple writes size·of for a positive size, leaving out a factor 1. A nil of gives the size alone.
func Multiple(size rational.Number, of Math) Math {
	switch {
	case of == nil:
		return Exact{size}
	case size.IsOne():
		return of
	}
	return Row{Exact{size}, of}
}

// NeedSpace reports whether two neighbours in a row would run together, as 3 and "wood" would.
func NeedSpace(left, right Math) bool {
	_, leftIsSign := left.(Operator)
	_, rightIsSign := right.(Operator)
	return !leftIsSign && !rightIsSign && (isWordy(left) || isWordy(right))
}

func isWordy(m Math) bool {
	switch m := m.(type) {
	case Word:
		return m != ""
	case Name:
		stem, _, _ := m.Parts()
		return utf8.RuneCountInString(stem) > 1
	case Marked:
		return isWordy(m.Of)
	}
	return false
}
