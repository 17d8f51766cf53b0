package templates

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/gradebook"
	"pivotlab/internal/view"
)

// marksMostBars is how many mistakes are charted. The rest are folded away.
const marksMostBars = 6

// marksShare is a length in a chart.
func marksShare[N int | float64](part, whole N) string {
	return fmt.Sprintf("%v%%", min(100, gradebook.Percent(float64(part), float64(whole))))
}

func marksPercent(part, whole float64) string {
	if whole == 0 {
		return "–"
	}
	return fmt.Sprintf("%v%%", math.Round(100*course.Hundredths(part/whole)))
}

func marksStudents(n int) string { return gradebook.Count(n, "student", "students") }

func marksHandedIn(p view.Marks) string {
	verb := "have"
	if p.HandedIn == 1 {
		verb = "has"
	}
	return fmt.Sprintf("%d of %s %s handed in.", p.HandedIn, marksStudents(len(p.Rows)), verb)
}

func marksTallest(s gradebook.Spread) int { return slices.Max(s.Tenths[:]) }

// marksHistogramText is the histogram in words.
func marksHistogramText(s gradebook.Spread) string {
	var parts []string
	for k, count := range s.Tenths {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%s from %d to %d%%", marksStudents(count), 10*k, 10*k+10))
		}
	}
	return "The spread of the marks: " + strings.Join(parts, ", ") + "."
}

// marksColumn is the top of a histogram's column, in pixels, leaving room for its count.
func marksColumn(count, tallest int) int {
	return 88 - int(math.Ceil(70*float64(count)/float64(tallest)))
}

func marksFilterCount(filters []gradebook.Filter, key string) int {
	return filters[slices.IndexFunc(filters, func(f gradebook.Filter) bool { return f.Key == key })].Count
}

func marksFiltered(a course.Assignment, key string) string {
	return gradebook.Query{Show: key}.Address(view.MarksPath(a)) + "#students"
}

// marksTime is short enough for a table, whose page names the zone.
func marksTime(c course.Course, t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.In(c.Location()).Format("2 Jan, 15:04")
}

func marksOrder(q gradebook.Query) string {
	if q.Descending {
		return "descending"
	}
	return "ascending"
}

// marksFlag is the letter that stands for an entry's notes in the course's table.
func marksFlag(e gradebook.Entry) string {
	return when(e.DaysLate > 0, "L") + when(e.Waiting, "W") + when(e.Ungraded, "U")
}

func marksSomeHollow(mistakes []gradebook.Mistake) bool {
	return slices.ContainsFunc(mistakes, func(m gradebook.Mistake) bool { return m.Counted < len(m.Makers) })
}

func marksSomePenalised(rows []gradebook.Row) bool {
	return slices.ContainsFunc(rows, func(r gradebook.Row) bool { return r.Penalty > 0 })
}
