package scene

import (
	"slices"
	"strconv"

	"pivotlab/internal/methods/geometry"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// RowKey is the key of the marks that show row i.
func RowKey(i int) string { return "row-" + strconv.Itoa(i) }

// BoundKey is the key of the marks that show a variable's bounds. For x ≥ 0
// that is the line x = 0.
func BoundKey(variable int) string { return "bound-" + strconv.Itoa(variable) }

// limit is one side of a row or of a variable's bounds.
type limit struct {
	geometry.HalfSpace
	key          string
	text         string // the inequality
	label, short string
	title        string
	equality     bool // one of the two sides of an equality
	twin         bool // the second of them, which needs no line of its own
	onAxis       bool // a bound at zero
}

// limitsOf lists the variables' bounds, then the rows.
func limitsOf(p lp.Problem, names []string) []limit {
	var limits []limit
	n := len(names)
	for j, v := range p.Variables {
		for _, l := range sidesOf(geometry.Unit(n, j), v.Bounds, names, BoundKey(j)) {
			l.onAxis = l.Limit.IsZero()
			limits = append(limits, l)
		}
	}
	for i, row := range p.Rows {
		name := symbol(row.Name)
		named := row.Name != "" && row.Name != "c"+strconv.Itoa(i+1)
		if !named {
			name = symbol("c" + strconv.Itoa(i+1))
		}
		for _, l := range sidesOf(row.Dense(n), row.Bounds, names, RowKey(i)) {
			l.title, l.short = name+": "+l.text, shortened(name, longestLabel/2)
			if l.label = l.title; named || n == 3 || length(l.text) > longestLabel {
				l.label = shortened(name, longestLabel)
			}
			limits = append(limits, l)
		}
	}
	return limits
}

func sidesOf(a []rational.Number, bounds lp.Interval, names []string, key string) []limit {
	var ends []string
	if bounds.Lower.Finite {
		ends = append(ends, " ≥ "+exact(bounds.Lower.Value))
	}
	if bounds.Upper.Finite {
		ends = append(ends, " ≤ "+exact(bounds.Upper.Value))
	}
	equality := bounds.Relation() == lp.Equal
	var limits []limit
	for k, side := range geometry.Between(a, bounds) {
		if equality {
			ends[k] = " = " + exact(bounds.RHS())
		}
		text := sum(a, names) + ends[k]
		limits = append(limits, limit{HalfSpace: side, key: key, text: text, label: text, title: text, equality: equality, twin: equality && k == 1})
	}
	return limits
}

func shortened(text string, most int) string {
	if length(text) <= most {
		return text
	}
	return string([]rune(text)[:most-1]) + "…"
}

// hasBoundary is false for a row such as 0x ≤ 3, which holds everywhere or nowhere.
func (l limit) hasBoundary() bool {
	return slices.ContainsFunc(l.Normal, func(a rational.Number) bool { return !a.IsZero() })
}

// boundary returns the half-spaces whose intersection is the limit's line or plane.
func (l limit) boundary() []geometry.HalfSpace {
	return []geometry.HalfSpace{l.HalfSpace, l.Opposite()}
}

// mark returns the limit's line or face, labelled and keyed.
func (l limit) mark(shape Shape, style Style, points []Point) Mark {
	return Mark{Shape: shape, Style: style, Points: points, Label: l.label, Short: l.short, Title: l.title, Key: l.key}
}

func halfSpaces(limits []limit) []geometry.HalfSpace {
	sides := make([]geometry.HalfSpace, len(limits))
	for k, l := range limits {
		sides[k] = l.HalfSpace
	}
	return sides
}
