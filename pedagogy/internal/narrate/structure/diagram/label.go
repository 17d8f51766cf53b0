// Package diagram draws graphs, search trees and cut rolls as scenes. Its
// coordinates are those of the page, so that it can leave room for labels.
package diagram

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// pageWidth is the width of a picture in the units that its type is measured in.
const pageWidth = 480

// canvas returns an empty scene of that size with no axes. y runs upward.
func canvas(width, height float64) scene.Scene {
	return scene.Scene{
		X: scene.Axis{Max: width, Hidden: true}, Y: scene.Axis{Max: height, Hidden: true},
		Aspect: width / (height + 26), Room: width / pageWidth,
	}
}

// Number writes x exactly, or roughly if that would be too long for a label.
func Number(x rational.Number) string {
	const longest = 8
	text := x.String()
	if decimal, ends := x.Decimal(); ends && len(text) > longest {
		text = decimal
	}
	if len(text) > longest {
		text = "≈" + strconv.FormatFloat(x.Float(), 'g', 5, 64)
	}
	return strings.ReplaceAll(text, "-", "−")
}

// Equation writes "name = x", or "name ≈ x".
func Equation(name string, x rational.Number) string {
	return strings.Replace(name+" = "+Number(x), "= ≈", "≈ ", 1)
}

// Name writes x1 as x₁, and shortens a long name.
func Name(name string) string {
	const longest = 11
	stem, index, marks := lesson.Name(name).Parts()
	if utf8.RuneCountInString(stem) == 1 {
		name = stem + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, index) + marks
	}
	if letters := []rune(name); len(letters) > longest {
		return string(letters[:longest-4]) + "…" + string(letters[len(letters)-3:])
	}
	return name
}

// halfWidth estimates half the width of a node with that label.
func halfWidth(label string) float64 {
	widest := 0
	for line := range strings.SplitSeq(label, "\n") {
		widest = max(widest, utf8.RuneCountInString(line))
	}
	return max(17, 3.5*float64(widest)+8)
}
