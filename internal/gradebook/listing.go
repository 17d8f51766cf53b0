package gradebook

import (
	"slices"

	"pivotlab/internal/course"
)

// Filter picks some of the rows of an assignment's table.
type Filter struct {
	Key, Label string
	// Count is how many rows it picks.
	Count int
	picks func(Row) bool
}

// The keys of the filters that pages link to.
const (
	ShowUngraded = "ungraded"
	ShowRegraded = "regraded"
	ShowByHand   = "by-hand"
)

func filters() []Filter {
	return []Filter{
		{Key: "", Label: "Everyone", picks: func(Row) bool { return true }},
		{Key: "handed-in", Label: "Handed in", picks: func(r Row) bool { return r.Attempts > 0 }},
		{Key: "missing", Label: "Not handed in", picks: func(r Row) bool { return r.Attempts == 0 }},
		{Key: "late", Label: "Late", picks: func(r Row) bool { return r.DaysLate > 0 }},
		{Key: "extended", Label: "With an extension", picks: Row.isExtended},
		{Key: "waiting", Label: "Waiting to be marked", picks: func(r Row) bool { return r.Waiting }},
		{Key: ShowUngraded, Label: "Could not be graded", picks: func(r Row) bool { return r.Ungraded }},
		{Key: ShowByHand, Label: "Changed by hand", picks: func(r Row) bool {
			return slices.ContainsFunc(r.Questions, func(q QuestionMark) bool { return q.ByHand })
		}},
		{Key: ShowRegraded, Label: "Changed by the regrade", picks: func(r Row) bool { return r.Before != "" }},
	}
}

// Filters returns every filter, with its count.
func (m Marks) Filters() []Filter {
	all := filters()
	for k, f := range all {
		for _, row := range m.Rows {
			if f.picks(row) {
				all[k].Count++
			}
		}
	}
	return all
}

// List returns the page of rows that a query asks for.
func (m Marks) List(q Query) ([]Row, Paging) {
	rows := m.Rows
	for _, f := range filters() {
		if f.Key == q.Show && f.Key != "" {
			rows = slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return !f.picks(r) })
		}
	}
	column := slices.IndexFunc(m.Questions, func(c Question) bool { return ByColumn+c.ID == q.Sort })
	return list(rows, q, func(r Row) standing {
		switch {
		case column >= 0:
			return standing{r.Student, r.Questions[column].Points, !r.Questions[column].Marked}
		case q.Sort == ByMark:
			return standing{r.Student, r.Final, !r.HasMark()}
		case q.Sort == ByAttempts:
			return standing{r.Student, float64(r.Attempts), false}
		case q.Sort == ByTime:
			return standing{r.Student, float64(r.Received.UnixMilli()), r.Attempts == 0}
		}
		return standing{student: r.Student}
	})
}

// List returns the page of lines that a query asks for. ByMark sorts by the total.
func (b Book) List(q Query) ([]Line, Paging) {
	column := slices.IndexFunc(b.Columns, func(c Column) bool { return ByColumn+c.ID == q.Sort })
	return list(b.Lines, q, func(l Line) standing {
		switch {
		case column >= 0:
			return standing{l.Student, l.Entries[column].Final, !l.Entries[column].HasMark()}
		case q.Sort == ByMark:
			return standing{l.Student, l.Total, false}
		}
		return standing{student: l.Student}
	})
}

// Neighbours returns the students before and after one, among members in the order of Store.Members. Either may be the zero Member.
func Neighbours(members []course.Member, memberID string) (previous, next course.Member) {
	at := slices.IndexFunc(members, func(m course.Member) bool { return m.ID == memberID })
	if at > 0 && members[at-1].Role == course.Student {
		previous = members[at-1]
	}
	if at >= 0 && at+1 < len(members) {
		next = members[at+1]
	}
	return previous, next
}
