package roster

import (
	"strings"
	"testing"

	"pivotlab/solver/format"
)

func TestClassLists(t *testing.T) {
	for list, want := range map[string]string{
		"s001\ns002\n":                        "s001= s002=",
		"s001, One\n\ns002, Two":              "s001=One s002=Two",
		"Name;Student ID\nOne;007\n":          "007=One",
		"student,name\ns001,One\nS001,Same\n": "s001=One Line 3: The id “S001” is already on line 2.",
		"Autumn term\nFirst name,Last name,ID number,Email address\nGiven,Family,s001,s001@example.edu\n": "s001=Given Family",
		"Student,ID,SIS User ID\n\"    Points Possible\",,\n\"Family, Given\",31,s001\n":                  "s001=Family, Given Line 2: The id is missing.",
		"Last Name\tFirst Name\tUsername\nFamily\tGiven\ts001\n":                                          "s001=Given Family",
	} {
		rows, err := format.Rows(strings.NewReader(list))
		if err != nil {
			t.Fatal(err)
		}
		reading := Read(rows, Guess(rows))
		var got []string
		for _, m := range reading.Students {
			got = append(got, m.StudentID+"="+m.Name)
		}
		if all := strings.Join(append(got, reading.Skipped...), " "); all != want {
			t.Errorf("%q is read as %q", list, all)
		}
	}
}
