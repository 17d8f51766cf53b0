package scene

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pivotlab/solver/rational"
)

// Labels longer than these, in characters, crowd a picture.
const (
	longestLabel  = 24
	longestNumber = 11
)

func length(text string) int { return utf8.RuneCountInString(text) }

// symbol writes a name's final digits as a subscript: x1 and x_1 become x₁.
func symbol(name string) string {
	digits := strings.TrimRight(name, "'")
	stem := strings.TrimRight(digits, "0123456789")
	digits, primes := digits[len(stem):], name[len(digits):]
	stem = strings.TrimSuffix(stem, "_")
	if letter, _ := utf8.DecodeRuneInString(stem); digits == "" || length(stem) != 1 || !unicode.IsLetter(letter) {
		return name
	}
	return stem + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, digits) + primes
}

func signed(number string) string { return strings.ReplaceAll(number, "-", "−") }

// exact writes x as a fraction, or as a decimal when that is plainly shorter.
func exact(x rational.Number) string {
	text := x.String()
	if decimal, ok := x.Decimal(); ok && len(decimal) < len(text)-1 {
		text = decimal
	}
	return signed(text)
}

// rounded writes x to four significant digits, or as a whole number below a million.
func rounded(x float64) string {
	if size := math.Abs(x); size >= 1e4 && size < 1e6 || x == 0 {
		return signed(strconv.Itoa(int(math.Round(x))))
	}
	mantissa, exponent, found := strings.Cut(strconv.FormatFloat(x, 'g', 4, 64), "e")
	if !found {
		return signed(mantissa)
	}
	power, _ := strconv.Atoi(exponent)
	raised := strings.Map(func(r rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", r)]
	}, strconv.Itoa(power))
	return signed(mantissa) + "×10" + raised
}

// nearly is rounded, marked with ≈ when digits are lost.
func nearly(x float64) string {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
	if short == x || x == math.Round(x) && math.Abs(x) < 1e6 {
		return rounded(x)
	}
	return "≈ " + rounded(x)
}

// equation writes "name = x", or "name ≈ 1.234" when x is too long to read.
func equation(name string, x rational.Number) string {
	if text := exact(x); length(text) <= longestNumber {
		return name + " = " + text
	}
	return name + " ≈ " + rounded(x.Float())
}

func tuple(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// coordinates writes a point exactly, unless that is too long to read.
func coordinates(x []rational.Number) string {
	parts := make([]string, len(x))
	for j := range x {
		if parts[j] = exact(x[j]); length(parts[j]) > longestNumber {
			return "≈ " + roundedCoordinates(floats(x))
		}
	}
	return tuple(parts)
}

func roundedCoordinates(x []float64) string {
	parts := make([]string, len(x))
	for j := range x {
		parts[j] = rounded(x[j])
	}
	return tuple(parts)
}

// sum writes Σ a·name, as in 2x₁ − (1/3)x₂.
func sum(a []rational.Number, names []string) string {
	var text strings.Builder
	for j, coefficient := range a {
		switch first := text.Len() == 0; {
		case coefficient.IsZero():
			continue
		case first && coefficient.Sign() < 0:
			text.WriteString("−")
		case coefficient.Sign() < 0:
			text.WriteString(" − ")
		case !first:
			text.WriteString(" + ")
		}
		switch size := exact(coefficient.Abs()); {
		case size == "1":
		case strings.Contains(size, "/"):
			text.WriteString("(" + size + ")")
		case length(strings.TrimRight(names[j], "₀₁₂₃₄₅₆₇₈₉'")) > 1:
			text.WriteString(size + " ")
		default:
			text.WriteString(size)
		}
		text.WriteString(names[j])
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

// list joins items as a sentence does.
func list(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
