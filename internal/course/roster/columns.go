package roster

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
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

// How far down the headings may stand, and how far right the columns.
const (
	TitleRows   = 20
	MostColumns = 100
)

// Headings as fold writes them, the likeliest first.
const (
	idHeadings = "studentid studentnumber studentno studentnr sisuserid idnumber orgdefinedid sid matriculationnumber matricno registrationnumber rollnumber rollno " +
		"matrikelnummer matrikelnr idnummer studentnummer numeroetudiant numerodidentification numerodeid matricula matricola " +
		"username sisloginid loginid netid userid login id email emailaddress emailadresse adressedecourriel direcciondecorreo"
	fullNameHeadings  = "fullname studentname name naam nom"
	givenNameHeadings = "firstname givenname givennames forename forenames vorname prenom nombre nome voornaam"
	surnameHeadings   = "lastname surname familyname nachname nomdefamille apellidos apellido cognome sobrenome achternaam"
	// Canvas heads the names with this word, and Pivotlab's own files the ids.
	studentHeading = "student"
)

// Guess finds the columns by their headings or, failing that, by what they hold.
func Guess(rows [][]string) Columns {
	top := headingRow(rows)
	if top == None {
		return guessUnheaded(rows)
	}
	headings, body := rows[top], rows[top+1:]
	c := Columns{Headings: top, ID: None}
	c.Name, c.Surname = nameColumns(headings)
	candidates := find(headings, idHeadings)
	if student := first(find(headings, studentHeading)); student != None && (c.Name != None || holdsIDs(body, student)) {
		candidates = slices.Insert(candidates, 0, student)
	} else if c.Name == None {
		c.Name = student
	}
	// Platforms export a column for the registrar's number even where they know nobody's.
	most := 0
	for _, k := range candidates {
		if filled := distinct(body, k); filled > 2*most {
			c.ID, most = k, filled
		}
	}
	if c.ID == None {
		c.ID = idColumn(body, max(c.Name, 0))
	}
	return c
}

// IDHeading returns the heading of the column that Guess takes the ids from, if that heading is a known one.
func IDHeading(rows [][]string) string {
	if c := Guess(rows); c.Headings != None && slices.Contains(find(rows[c.Headings], idHeadings+" "+studentHeading), c.ID) {
		return rows[c.Headings][c.ID]
	}
	return ""
}

// headingRow is the row with the most headings that are known. A title above it may hold one too.
func headingRow(rows [][]string) int {
	const known = idHeadings + " " + fullNameHeadings + " " + givenNameHeadings + " " + surnameHeadings + " " + studentHeading
	top, most := None, 0
	for k, row := range rows[:min(len(rows), TitleRows)] {
		if found := len(find(row, known)); found > most {
			top, most = k, found
		}
	}
	return top
}

func nameColumns(headings []string) (name, surname int) {
	given := first(find(headings, givenNameHeadings))
	if surname = first(find(headings, surnameHeadings+" name nom")); given != None && surname != None {
		return given, surname // beside a given name, “Name” and “Nom” are the surname
	}
	if full := first(find(headings, "fullname studentname")); full != None {
		return full, None
	}
	return first(find(headings, fullNameHeadings+" "+givenNameHeadings)), first(find(headings, surnameHeadings))
}

// guessUnheaded takes a first line for headings if it alone holds no id.
func guessUnheaded(rows [][]string) Columns {
	c := Columns{Headings: None, ID: idColumn(rows, 0), Name: None, Surname: None}
	top := slices.IndexFunc(rows, func(row []string) bool { return cell(row, c.ID) != "" })
	if ids := column(rows, c.ID); len(ids) > 2 && top < TitleRows && !isID(ids[0]) && count(ids, isID) == len(ids)-1 {
		c.Headings = top
	}
	for k := range MostColumns {
		if k != c.ID && len(column(rows, k)) > 0 && !holdsIDs(rows, k) {
			c.Name = k
			break
		}
	}
	return c
}

// idColumn is the first that holds ids, and does more than number the lines.
func idColumn(rows [][]string, otherwise int) int {
	for k := range MostColumns {
		if cells := column(rows, k); holdsIDs(rows, k) && !slices.Contains([]string{strconv.Itoa(len(cells)), strconv.Itoa(len(cells) - 1)}, cells[len(cells)-1]) {
			return k
		}
	}
	return otherwise
}

// isID tells a number, a code or an e-mail address from a name.
func isID(text string) bool {
	return strings.ContainsAny(text, "0123456789@") && !hasSpace(text)
}

func hasSpace(text string) bool { return strings.ContainsFunc(text, unicode.IsSpace) }

func holdsIDs(rows [][]string, k int) bool { return mostly(column(rows, k), isID) }

func mostly(cells []string, are func(string) bool) bool { return 2*count(cells, are) > len(cells) }

func count(cells []string, are func(string) bool) (n int) {
	for _, text := range cells {
		if are(text) {
			n++
		}
	}
	return n
}

func distinct(rows [][]string, k int) int {
	return len(slices.Compact(slices.Sorted(slices.Values(column(rows, k)))))
}

// column returns the cells that are filled.
func column(rows [][]string, k int) (cells []string) {
	for _, row := range rows {
		if text := cell(row, k); text != "" {
			cells = append(cells, text)
		}
	}
	return cells
}

func cell(row []string, k int) string {
	if k < 0 || k >= len(row) {
		return ""
	}
	return row[k]
}

// find returns the columns that have the wanted headings, in the order of those.
func find(headings []string, wanted string) (columns []int) {
	folded := make([]string, min(len(headings), MostColumns))
	for k := range folded {
		folded[k] = fold(headings[k])
	}
	for heading := range strings.FieldsSeq(wanted) {
		if k := slices.Index(folded, heading); k >= 0 {
			columns = append(columns, k)
		}
	}
	return columns
}

func first(columns []int) int { return append(columns, None)[0] }

// fold leaves small letters without their accents, and digits.
func fold(heading string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(heading))
}
