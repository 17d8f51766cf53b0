// Package roster finds the students in a class list, as registrars and learning platforms export them.
package roster

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
)

// None stands for no row or column.
const None = -1

// Columns says where things are in a table. Rows and columns count from 0.
type Columns struct {
	// Headings is the row of headings. It and the rows above it hold no student.
	Headings int
	ID       int
	// Name and Surname are joined. Either may be None.
	Name, Surname int
}

// titleRows is how far down the headings may stand.
const titleRows = 10

// Guess finds the columns by their headings. With no headings, the id comes first and the name second.
func Guess(rows [][]string) Columns {
	for k, row := range rows[:min(len(rows), titleRows)] {
		c := Columns{
			Headings: k,
			ID: find(row, "studentid", "studentnumber", "studentno", "sisuserid", "idnumber", "matriculationnumber", "username", "sisloginid",
				"userid", "login", "id", "email", "emailaddress"),
			Name:    find(row, "name", "fullname", "studentname", "firstname", "givenname", "forename"),
			Surname: find(row, "lastname", "surname", "familyname"),
		}
		// "Student" heads the names in Canvas, and the ids in a list with nothing better.
		if student := find(row, "student"); c.ID == None {
			c.ID = student
		} else if c.Name == None {
			c.Name = student
		}
		if c.Name == find(row, "fullname") && c.Name != None {
			c.Surname = None
		}
		if c.ID != None || c.Name != None || c.Surname != None {
			c.ID = max(c.ID, 0)
			return c
		}
	}
	return Columns{Headings: None, ID: 0, Name: 1, Surname: None}
}

func find(headings []string, wanted ...string) int {
	for _, name := range wanted {
		if k := slices.IndexFunc(headings, func(heading string) bool { return letters(heading) == name }); k >= 0 {
			return k
		}
	}
	return None
}

func letters(heading string) string {
	return strings.ToLower(strings.Join(strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), ""))
}

// Reading is the students of a table.
type Reading struct {
	Students []course.Member
	// Skipped has a sentence for each row that holds something but gives no student.
	Skipped []string
}

// Read returns the students of rows of cells, as format.Rows gives them.
func Read(rows [][]string, c Columns) Reading {
	var reading Reading
	firstSeen := map[string]int{}
	for k, row := range rows {
		if k <= c.Headings || strings.Join(row, "") == "" {
			continue
		}
		m, err := student(row, c)
		switch earlier, repeated := firstSeen[course.StudentKey(m.StudentID)]; {
		case err != nil:
			reading.Skipped = append(reading.Skipped, fmt.Sprintf("Line %d: %v", k+1, err))
		case repeated:
			reading.Skipped = append(reading.Skipped, fmt.Sprintf("Line %d: The id “%s” is already on line %d.", k+1, m.StudentID, earlier))
		default:
			firstSeen[course.StudentKey(m.StudentID)] = k + 1
			reading.Students = append(reading.Students, m)
		}
	}
	return reading
}

func student(row []string, c Columns) (m course.Member, err error) {
	cell := func(column int) string {
		if column < 0 || column >= len(row) {
			return ""
		}
		return row[column]
	}
	if m.StudentID, err = account.CleanName("The id", cell(c.ID)); err != nil {
		return m, err
	}
	if name := strings.TrimSpace(cell(c.Name) + " " + cell(c.Surname)); name != "" {
		m.Name, err = account.CleanName("The name", name)
	}
	return m, err
}
