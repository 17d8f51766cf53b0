package grade

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/solver/format"
)

// titleRows is how far down a table its headings are looked for.
const titleRows = 20

// ReadRoster returns the students' ids in rows of cells: those under a heading
// as for ReadAnswerSheet or, with no heading, one to a row. An error is a *format.Error.
func ReadRoster(rows [][]string, studentColumn string) ([]string, error) {
	column := 0
	if top := slices.IndexFunc(rows[:min(len(rows), titleRows)], func(row []string) bool { return findStudent(row, studentColumn) >= 0 }); top >= 0 {
		column, rows = findStudent(rows[top], studentColumn), rows[top+1:]
	} else if studentColumn != "" || slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 1 }) {
		return nil, &format.Error{Line: 1, Column: 1, Message: fmt.Sprintf("No column is headed “%s”.", cmp.Or(studentColumn, "student"))}
	}
	var students []string
	seen := map[string]bool{"": true}
	for _, row := range rows {
		if column < len(row) && !seen[strings.ToLower(row[column])] {
			students, seen[strings.ToLower(row[column])] = append(students, row[column]), true
		}
	}
	if students == nil {
		return nil, &format.Error{Line: 1, Column: 1, Message: "The roster names no student."}
	}
	return students, nil
}

func findStudent(headings []string, wanted string) int {
	usual := []string{"student", "student-id", "student-number", "username", "user-id", "email", "email-address", "e-mail", "id", "name"}
	if wanted != "" {
		usual = []string{document.Fold(wanted)}
	}
	for _, name := range usual {
		if k := slices.IndexFunc(headings, func(heading string) bool {
			return document.Fold(heading) == name || strings.Contains(document.Fold(heading), "["+name+"]")
		}); k >= 0 {
			return k
		}
	}
	return -1
}
