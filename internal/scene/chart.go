package scene

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Series is one line of a chart.
type Series struct {
	Label string
	Style Style
	// Values go by iteration, from 0. NaN leaves a gap, as does a value that
	// is not positive on a logarithmic axis.
	Values []float64
}

// mostDotted is the longest series that still gets a dot at every iteration.
const mostDotted = 30

// Chart plots series against the iteration. The axes fit all the values, so
// they stay fixed while current, the marked iteration, moves. A negative current
// marks none.
func Chart(xLabel, yLabel string, log bool, current int, series ...Series) Scene {
	var lines, marked []Mark
	var values []float64
	var legend []Entry
	last := 1
	sentences := []string{fmt.Sprintf("A chart of %s against %s.", cmp.Or(yLabel, "values"), cmp.Or(xLabel, "the iteration"))}
	for k, one := range series {
		style := cmp.Or(one.Style, Compared(k))
		points := one.points(log)
		shown := slices.DeleteFunc(slices.Clone(points), isGap)
		if len(shown) == 0 {
			continue
		}
		last = max(last, len(points)-1)
		for _, p := range shown {
			values = append(values, p.Y)
		}
		lines = append(lines, Mark{Shape: Line, Style: style, Points: points})
		if style != Guide || len(shown) == 1 {
			lines = append(lines, Mark{Shape: Dots, Style: style, Points: dotted(points)})
		}
		if one.Label != "" && (len(series) > 1 || !strings.EqualFold(one.Label, yLabel)) {
			legend = append(legend, Entry{one.Label, style})
		}
		sentence := fmt.Sprintf("The line of %s goes from %s to %s", cmp.Or(one.Label, yLabel, "values"), rounded(shown[0].Y), rounded(shown[len(shown)-1].Y))
		if current >= 0 && current < len(points) && !isGap(points[current]) && style != Guide {
			value := rounded(points[current].Y)
			if !slices.ContainsFunc(marked, func(m Mark) bool { return m.Points[0] == points[current] }) {
				marked = append(marked, Mark{Shape: Dots, Style: Current, Points: points[current : current+1], Label: nearly(points[current].Y), Passing: true})
			}
			sentence += ", and is now at " + value
		}
		sentences = append(sentences, sentence+".")
	}
	y := fitted(yLabel, log, values)
	if current >= 0 && current <= last {
		at := float64(current)
		lines = slices.Insert(lines, 0, Mark{Shape: Line, Style: Guide, Points: []Point{{X: at, Y: y.Min}, {X: at, Y: y.Max}}, Passing: true})
	}
	margin := 0.04 * float64(last)
	return Scene{
		Description: strings.Join(sentences, " "),
		X:           Axis{Label: xLabel, Min: -margin, Max: float64(last) + margin, Whole: true},
		Y:           y,
		Marks:       append(lines, marked...),
		Legend:      legend,
	}
}

func (s Series) points(log bool) []Point {
	points := make([]Point, len(s.Values))
	for k, value := range s.Values {
		if math.Abs(value) > 1e290 || log && value < 1e-290 {
			value = math.NaN()
		}
		points[k] = Point{X: float64(k), Y: value}
	}
	return points
}

func isGap(p Point) bool { return math.IsNaN(p.Y) }

// dotted returns the points that get a dot: all of a short series, and of a
// long one those that no line reaches.
func dotted(points []Point) []Point {
	var dots []Point
	for k, p := range points {
		alone := (k == 0 || isGap(points[k-1])) && (k == len(points)-1 || isGap(points[k+1]))
		if !isGap(p) && (alone || len(points) <= mostDotted) {
			dots = append(dots, p)
		}
	}
	return dots
}

// fitted returns an axis that holds the values with a little room to spare.
func fitted(label string, log bool, values []float64) Axis {
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if log {
		room := max(math.Pow(10, min(0.06*(math.Log10(high)-math.Log10(low)), 10)), 2)
		return Axis{Label: label, Min: low / room, Max: high * room, Log: true}
	}
	room := 0.08 * (high - low)
	if room <= 1e-10*math.Abs(high) {
		room = cmp.Or(math.Abs(high)/4, 1)
	}
	return Axis{Label: label, Min: low - room, Max: high + room}
}
