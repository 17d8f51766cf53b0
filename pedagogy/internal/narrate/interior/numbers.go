package interior

import (
	"math"
	"slices"
	"strconv"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

type number = rational.Number

// value is a number of a method that works in fractions, or of one that works in floats.
type value interface{ rational.Number | float64 }

const (
	// shownDigits is the longest numerator that is written out, and the number of
	// significant digits in a decimal.
	shownDigits = 4
	// Fractions with a larger denominator than this cannot be compared by eye.
	largestDenominator = 100
)

func floatOf[T value](v T) float64 {
	if x, ok := any(v).(rational.Number); ok {
		return x.Float()
	}
	return any(v).(float64)
}

func isShortFraction[T value](v T) bool {
	x, ok := any(v).(rational.Number)
	return ok && x.Digits() <= shownDigits && x.Den().Int64() <= largestDenominator
}

// losesDigits reports whether showing v leaves something out.
func losesDigits[T value](v T) bool {
	f := floatOf(v)
	short, _ := strconv.ParseFloat(strconv.FormatFloat(f, 'g', shownDigits, 64), 64)
	return !isShortFraction(v) && math.Abs(short-f) > 1e-12*math.Abs(f)
}

// shown writes v as a fraction if that is short, and otherwise as a rounded decimal.
func shown[T value](v T) lesson.Math { return allShown([]T{v})[0] }

// allShown writes values alike: as fractions only if all are short.
func allShown[T value](values []T) []lesson.Math {
	exact := !slices.ContainsFunc(values, func(v T) bool { return !isShortFraction(v) })
	return seq.Map(values, func(v T) lesson.Math {
		if exact {
			return lesson.Exact{Value: any(v).(rational.Number)}
		}
		return lesson.Rounded(floatOf(v), shownDigits)
	})
}

// equals writes "= v", or "≈ v" if digits are left out.
func equals[T value](v T) lesson.Math { return lesson.Row{relation(v), shown(v)} }

// equalsSetting is equals for an option's value: a decimal if that is exact, as
// on its slider, and otherwise a fraction such as 1/3.
func equalsSetting(v number) lesson.Math {
	if losesDigits(v.Float()) {
		return equals(v)
	}
	return equals(v.Float())
}

// say is lesson.Say for patterns such as "$μ #1$", whose argument comes from equals.
func say(pattern string, args ...any) lesson.Text {
	text := lesson.Say(pattern, args...)
	for k := range text {
		text[k].Math = spliced(text[k].Math)
	}
	return text
}

// spliced opens up each part that begins with a relation, so that it is spaced as one.
func spliced(m lesson.Math) lesson.Math {
	row, ok := m.(lesson.Row)
	if !ok {
		return m
	}
	var flat lesson.Row
	for _, part := range row {
		if tail, ok := part.(lesson.Row); ok && len(tail) == 2 {
			if sign, _ := tail[0].(lesson.Operator); sign == "=" || sign == "≈" {
				flat = append(flat, tail...)
				continue
			}
		}
		flat = append(flat, part)
	}
	return flat
}

// equalsAll is equals for a vector.
func equalsAll[T value](values []T) lesson.Math {
	if len(values) == 1 {
		return equals(values[0])
	}
	return lesson.Row{relation(values...), lesson.Tuple(allShown(values))}
}

func relation[T value](values ...T) lesson.Operator {
	asFractions := !slices.ContainsFunc(values, func(v T) bool { return !isShortFraction(v) })
	if !asFractions && slices.ContainsFunc(values, func(v T) bool { return losesDigits(floatOf(v)) }) {
		return "≈"
	}
	return "="
}

// written is v for programs: exact, or to twelve digits.
func written[T value](v T) string {
	if x, ok := any(v).(rational.Number); ok {
		return x.String()
	}
	return strconv.FormatFloat(floatOf(v)+0, 'g', 12, 64)
}

func products[T value](x, s []T) []T {
	return seq.Of(len(x), func(j int) T {
		if exact, ok := any(x[j]).(rational.Number); ok {
			return any(exact.Mul(any(s[j]).(rational.Number))).(T)
		}
		return any(floatOf(x[j]) * floatOf(s[j])).(T)
	})
}

// along returns x + t·d.
func along(x []float64, t float64, d []float64) []float64 {
	return seq.Of(len(x), func(j int) float64 { return x[j] + t*d[j] })
}

// plain is a short decimal for a picture's labels.
func plain(f float64) string { return lesson.TextOf(lesson.Rounded(f, 3)).String() }
