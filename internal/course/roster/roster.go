// Package roster finds the students in a class list, as registrars and learning platforms export them.
package roster

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/fault"
)

// Reading is the students of a table.
type Reading struct {
	Students []course.Member
	// Skipped has a sentence for each row that holds something but gives no student.
	Skipped []string
	// Doubts are reasons to look twice at the ids, which can never be changed.
	Doubts []string
}

// Read returns the students of rows of cells, as format.Rows gives them.
func Read(rows [][]string, c Columns) Reading {
	var (
		reading  Reading
		headings []string
	)
	if c.Headings != None && c.Headings < len(rows) {
		headings = rows[c.Headings]
	}
	ids := column(rows[min(c.Headings+1, len(rows)):], c.ID)
	spaced := mostly(ids, hasSpace)
	firstSeen := map[string]int{}
	for k, row := range rows {
		if k <= c.Headings || strings.Join(row, "") == "" || slices.Equal(row, headings) {
			continue
		}
		m, err := student(row, c, spaced)
		switch earlier, repeated := firstSeen[course.StudentKey(m.StudentID)]; {
		case fold(cell(row, c.Name)) == "pointspossible": // a line of Canvas's own
		case err != nil:
			reading.Skipped = append(reading.Skipped, fmt.Sprintf("Line %d: %v", k+1, err))
		case repeated:
			reading.Skipped = append(reading.Skipped, fmt.Sprintf("Line %d: The id “%s” is already on line %d.", k+1, m.StudentID, earlier))
		default:
			firstSeen[course.StudentKey(m.StudentID)] = k + 1
			reading.Students = append(reading.Students, m)
		}
	}
	if heading := cell(headings, c.ID); heading != "" && find(headings, idHeadings+" "+studentHeading) == nil {
		reading.Doubts = append(reading.Doubts, fmt.Sprintf("Line %d is taken for headings, and “%.30s” for that of the ids.", c.Headings+1, heading))
	}
	if mostly(ids, grouped().MatchString) {
		reading.Doubts = append(reading.Doubts, "These ids are written with marks between the thousands, and students would have to type them so. Format the column as text, and save the list again.")
	} else if spaced {
		reading.Doubts = append(reading.Doubts, "These ids hold spaces, as names do. Choose another column, or put a comma between each id and its name.")
	}
	if lostZeros(reading.Students) {
		reading.Doubts = append(reading.Doubts, "Some ids have fewer digits than others. A spreadsheet may have dropped zeros from their start.")
	}
	return reading
}

var (
	// wrapped matches an id that is guarded from spreadsheets, as ="007", '007 or Brightspace's #007, or was written as a decimal.
	wrapped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:="(.+)"|['#](.+)|(\d+)[.,]00?)$`) })
	grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d{1,3}([,.'’\pZ]\d{3})+$`) })
	rounded = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d([.,]\d+)?[Ee]\+\d+$`) })
)

// student reads one row. Unless most ids are spaced, one that is so is a note or a total.
func student(row []string, c Columns, spaced bool) (m course.Member, err error) {
	name, id := strings.TrimSpace(cell(row, c.Name)+" "+cell(row, c.Surname)), wrapped().ReplaceAllString(cell(row, c.ID), "$1$2$3")
	switch {
	case name == "Student, Test":
		return m, fault.New(fault.Invalid, "This is Canvas’s test student.")
	case strings.EqualFold(name, "total"):
		return m, fault.New(fault.Invalid, "This is a total.")
	case id == "" && name != "":
		return m, fault.New(fault.Invalid, "“%.60s” has no id in this column.", name)
	case rounded().MatchString(id):
		return m, fault.New(fault.Invalid, "A spreadsheet has rounded the id to %.30s. Export the list again, and do not save it from the spreadsheet as CSV.", id)
	case hasSpace(id) && !spaced, strings.HasPrefix(id, "`"), id != "" && slices.Contains([]string{"", "total"}, fold(id)),
		slices.Contains([]string{"N/A", "#N/A", "#REF!"}, strings.ToUpper(cell(row, c.ID))):
		return m, fault.New(fault.Invalid, "“%.60s” does not look like an id.", cell(row, c.ID))
	}
	if m.StudentID, err = account.CleanName("The id", id); err == nil && name != "" {
		m.Name, err = account.CleanName("The name", name)
	}
	return m, err
}

// lostZeros reports whether the ids are long numbers, but not all equally long.
func lostZeros(students []course.Member) bool {
	const long = 5
	shortest, longest := account.LongestName, 0
	for _, m := range students {
		if m.StudentID[0] == '0' || strings.Trim(m.StudentID, "0123456789") != "" {
			return false
		}
		shortest, longest = min(shortest, len(m.StudentID)), max(longest, len(m.StudentID))
	}
	return longest >= long && shortest < longest
}
