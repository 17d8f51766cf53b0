package roster

import (
	"slices"
	"strings"
	"testing"

	"pivotlab/solver/format"
)

const (
	canvas = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n,,,,,Manual Posting\n\"    Points Possible\",,,,,10\n"
	moodle = "\ufeff\"First name\",\"Last name\",\"ID number\",Institution,Department,\"Email address\"\n"
)

func TestClassLists(t *testing.T) {
	for _, c := range []struct{ what, list, want string }{
		{"ids alone", "s001\ns002\n", "s001= s002="},
		{"typed", "s001, One\n\ns002, Two", "s001=One s002=Two"},
		{"names first", "Given One, s001\nGiven Two, s002", "s001=Given One s002=Given Two"},
		{"numbered lines", "1,One,s001\n2,Two,s002\n", "s001=One s002=Two"},
		{"usernames", "one\ntwo\nthree3\n", "one= two= three3="},
		{"semicolons", "Name;Student ID\nOne;007\n", "007=One"},
		{"a repeat", "student,name,email\ns001,One,a@example.edu\nS001,Same,b@example.edu\n", "s001=One Line 3: The id “S001” is already on line 2."},
		{"Canvas", canvas + "\"Family, Given\",31,s001,one,A,\n\"Student, Test\",32,,4c96f8,A,\n", "s001=Family, Given Line 2: The id is missing. Line 5: This is Canvas’s test student."},
		{"Canvas without a registrar", "Student,ID,SIS User ID,SIS Login ID\nOne,31,,one\nTwo,32,,two\n", "one=One two=Two"},
		{"Moodle", "Autumn term\n" + moodle[3:] + "Given,Family,s001,,,s001@example.edu\nNo,Number,,,,n@example.edu\n", "s001=Given Family Line 4: “No Number” has no id in this column."},
		{"Moodle without numbers", moodle + "Given,Family,,,,s001@example.edu\n", "s001@example.edu=Given Family"},
		{"Blackboard", "Last Name\tFirst Name\tUsername\tStudent ID\nFamily\tGiven\ts001\t\n", "s001=Given Family"},
		{"Brightspace", "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#007,#one,Family,Given,#\n", "007=Given Family"},
		{"German", "Name;Vorname;Matrikel-Nr.\nFamily;Given;1234\n", "1234=Given Family"},
		{"French", "Prénom,Nom de famille,Numéro d’identification\nGiven,Family,1234\n", "1234=Given Family"},
		{"a title with a heading in it", "Name:,Optimisation\n\nID,Name\ns001,One\n", "s001=One"},
		{"two lists, and a total", "ID,Name\ns001,One\nID,Name\ns002,Two\ns003,\nTotal,3\nPrinted on Monday\n", "s001=One s002=Two s003= Line 6: “Total” does not look like an id. Line 7: “Printed on Monday” does not look like an id."},
		{"guarded numbers", "ID\n\"=\"\"007\"\"\"\n'008\n1234.0\n#N/A\n", "007= 008= 1234= Line 5: “#N/A” does not look like an id."},
		{"a fence", "```csv\ns001\n--\n", "s001= Line 1: “```csv” does not look like an id. Line 3: “--” does not look like an id."},
		{"summed", "Name;ID\nOne;20.270.001\nTotal;20.270.001\n", "20.270.001=One Line 3: This is a total. These ids are written with marks between the thousands, and students would have to type them so. Format the column as text, and save the list again."},
		{"a rounded number", "ID,Name\n2.02701E+11,One\n", "Line 2: A spreadsheet has rounded the id to 2.02701E+11. Export the list again, and do not save it from the spreadsheet as CSV."},
		{"lost zeros", "12345\n2345\n", "12345= 2345= Some ids have fewer digits than others. A spreadsheet may have dropped zeros from their start."},
		{"unknown headings", "Nimi,Numero\nOne,s001\nTwo,s002\n", "s001=One s002=Two Line 1 is taken for headings, and “Numero” for that of the ids."},
		{"no comma", "s001 One\n", "s001 One= These ids hold spaces, as names do. Choose another column, or put a comma between each id and its name."},
		{"headings alone", "ID,Name\n", ""},
	} {
		rows, err := format.Rows(strings.NewReader(c.list))
		if err != nil {
			t.Fatal(err)
		}
		reading := Read(rows, Guess(rows))
		var got []string
		for _, m := range reading.Students {
			got = append(got, m.StudentID+"="+m.Name)
		}
		if all := strings.Join(slices.Concat(got, reading.Skipped, reading.Doubts), " "); all != c.want {
			t.Errorf("%s: %q", c.what, all)
		}
	}
}

func TestCommandsTakeTheSameIDs(t *testing.T) {
	for list, want := range map[string]string{canvas + "One,31,s001,one,A,\n": "SIS User ID", moodle + "One,Two,,,,a@example.edu\n": "Email address", "one\ns002\ns003\n": ""} {
		if rows, _ := format.Rows(strings.NewReader(list)); IDHeading(rows) != want {
			t.Errorf("the ids of %q are under %q", list, IDHeading(rows))
		}
	}
}
