package gradebook

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"pivotlab/internal/course"
)

// Query is the part of a table that is asked for. It is kept in the page's address.
type Query struct {
	// Search has words that a student's name or id must all hold, and Show is the key of a Filter.
	Search, Show string
	// Sort is a column's key. One that the table does not have means the order of the ids.
	Sort       string
	Descending bool
	// Page counts from 1.
	Page int
}

// The keys of the columns. That of a question or an assignment is ByColumn and its id.
const (
	ByID       = ""
	ByName     = "name"
	ByMark     = "mark"
	ByAttempts = "attempts"
	ByTime     = "time"
	ByColumn   = "of-"
)

// ReadQuery is the inverse of Query.Address.
func ReadQuery(values url.Values) Query {
	page, _ := strconv.Atoi(values.Get("page")) // anything else is the first page
	return Query{strings.TrimSpace(values.Get("search")), values.Get("show"), values.Get("sort"), values.Get("order") == "down", page}
}

// Address adds the query to a path.
func (q Query) Address(path string) string {
	values := url.Values{}
	for name, value := range map[string]string{"search": q.Search, "show": q.Show, "sort": q.Sort} {
		if value != "" {
			values.Set(name, value)
		}
	}
	if q.Descending {
		values.Set("order", "down")
	}
	if q.Page > 1 {
		values.Set("page", strconv.Itoa(q.Page))
	}
	return strings.TrimSuffix(path+"?"+values.Encode(), "?")
}

// SortedBy is the query for a click on a column's heading: a second click turns the order round.
func (q Query) SortedBy(key string) Query {
	q.Sort, q.Descending, q.Page = key, q.Sort == key && !q.Descending, 1
	return q
}

// OnPage is the query for another page.
func (q Query) OnPage(page int) Query {
	q.Page = page
	return q
}

// Paging places a page in its list. First and Last count from 1.
type Paging struct{ Page, Pages, First, Last, Total int }

// PageOf cuts a page from a list. A page beyond either end is the nearest that there is.
func PageOf[T any](list []T, page, size int) ([]T, Paging) {
	pages := max(1, (len(list)+size-1)/size)
	page = max(1, min(page, pages))
	from, to := (page-1)*size, min(page*size, len(list))
	return list[from:to], Paging{page, pages, from + 1, to, len(list)}
}

// rowsOnAPage keeps a page quick to draw, whatever the size of the class.
const rowsOnAPage = 100

// standing is what a line is searched and sorted by.
type standing struct {
	student course.Member
	// figure is in the column that is sorted by. Lines that lack one come last, in either order.
	figure float64
	lacks  bool
}

// list searches and sorts lines that are in the order of their ids, which settles ties.
func list[T any](lines []T, q Query, describe func(T) standing) ([]T, Paging) {
	type found struct {
		standing
		name string
		at   int
	}
	var all []*found
	words := strings.Fields(plain(q.Search))
	for at, line := range lines {
		f := found{standing: describe(line), at: at}
		switch q.Sort {
		case ByName:
			f.name = plain(f.student.Label())
		case ByID:
			f.figure = float64(at)
		}
		if holdsAll(f.student, words) {
			all = append(all, &f)
		}
	}
	slices.SortFunc(all, func(a, b *found) int {
		order := cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.figure, b.figure))
		switch {
		case a.lacks && b.lacks:
			order = 0
		case a.lacks:
			return 1
		case b.lacks:
			return -1
		case q.Descending:
			order = -order
		}
		return cmp.Or(order, a.at-b.at)
	})
	shown, paging := PageOf(all, q.Page, rowsOnAPage)
	page := make([]T, len(shown))
	for k, f := range shown {
		page[k] = lines[f.at]
	}
	return page, paging
}

func holdsAll(student course.Member, words []string) bool {
	if len(words) == 0 {
		return true
	}
	text := plain(student.Name + " " + student.StudentID)
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

// plain drops capitals and accents.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}
