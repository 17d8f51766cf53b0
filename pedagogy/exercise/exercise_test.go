package exercise

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"pivotlab/pedagogy/generate"
	"pivotlab/solver/format"
)

// testdata/variants.txt records what released exercises gave their students.
// If this test fails, stored submissions would be graded against other
// problems: mend the code, not the file.
func TestVariantsNeverChange(t *testing.T) {
	pinned, err := os.ReadFile("testdata/variants.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(pinned)) {
		file, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
		e, err := Parse("{version: 1, questions: [{id: q, ask: solution}], " + file + "}")
		if err != nil {
			t.Fatal(file, err)
		}
		v, err := e.Variant(t.Context(), " S001")
		var got strings.Builder
		for _, variable := range v.Problem.Variables {
			fmt.Fprint(&got, variable.Cost, " ")
		}
		for _, row := range v.Problem.Rows {
			fmt.Fprint(&got, row.Dense(len(v.Problem.Variables)), []string{"", "<=", ">=", "="}[row.Bounds.Relation()], row.Bounds.RHS(), ";")
		}
		if err != nil || got.String() != want {
			t.Errorf("%s => %s %v", file, got.String(), err)
		}
	}
}

func TestVariantsDifferAndAreEquallyHard(t *testing.T) {
	e, err := Parse(Shipped()[1].Text)
	if err != nil {
		t.Fatal(err)
	}
	problems, pivots := map[string]bool{}, map[int]bool{}
	for k := range 20 {
		v, err := e.Variant(t.Context(), fmt.Sprint("s", k))
		order, _ := generate.Measure(t.Context(), v.Problem, "", "")
		if err != nil || strings.Contains(v.Story, "{{") {
			t.Fatal(v.Story, err)
		}
		problems[format.Text(v.Problem)], pivots[order.Pivots] = true, true
	}
	if len(problems) < 18 || len(pivots) != 1 {
		t.Errorf("%d problems, with these numbers of pivots: %v", len(problems), pivots)
	}
}

func TestNumbersAreReadFromTheirText(t *testing.T) {
	e, err := Parse("version: 1\ntolerance: 0.1\nparameters: {a: 0.1..0.1, b: (a + 1) / 3}\nrequire: nothing\nproblem: max {{b}} x; x <= {{-a * -3}}\nquestions: [{id: 007, ask: solution, points: 1.1}]")
	if err != nil {
		t.Fatal(err)
	}
	v, _ := e.Variant(t.Context(), "")
	if got := fmt.Sprintf("%v %v %s %v %v", e.Tolerance, e.Points(), e.Questions[0].ID, v.Problem.Costs(), v.Problem.Rows[0].Bounds.RHS()); got != "1/10 11/10 007 [11/30] 3/10" {
		t.Error(got)
	}
}

func TestErrorsNameTheirPlace(t *testing.T) {
	const rest = "\nquestions: [{id: q, ask: solution}]"
	const sound = "version: 1\nproblem: max x; x <= 1"
	bomb := "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]"
	for k := range 9 {
		bomb += fmt.Sprintf("\na%d: &a%[1]d [%s]", k+1, strings.Repeat(fmt.Sprintf("*a%d, ", k), 10))
	}
	for text, want := range map[string]string{
		"title: x":                                 "1:1: An exercise must say “version: 1”",
		"version: 2":                               "1:10: This file has version 2",
		sound + "\ntolerancy: 1" + rest:            "3:1: “tolerancy” is not a field of an exercise. Did you mean “tolerance”?",
		sound + "\nnotation: dictionery" + rest:    "3:11: “dictionery” is not a notation",
		sound + "\nrubric: {arithmetic: 2}" + rest: "3:22: “arithmetic” must be a number from 0 to 1",
		sound + "\nquestions:\n  - {id: a, ask: solution}\n  - {id: A, ask: solution}": "5:10: Another question has the id",
		sound + "\nquestions: [{id: q":                                                           "3:13: This is not valid YAML",
		"version: 1\nproblem: |\n  max x\n  x + <= 1" + rest:                                     "4:6: A number or a variable",
		"version: 1\nparameters: {a: 1..3}\nproblem: |\n  max x\n  x <= {{b}}" + rest:            "5:8: “{{b}}” cannot be worked out: no parameter called b",
		"version: 1\nparameters: {a: 3..1}\nproblem: max x" + rest:                               "2:17: A range must run upwards",
		"version: 1\nparameters: {a: 20-40}\nproblem: max x" + rest:                              "2:17: “20-40” would be a subtraction. Write a range as “20..40”",
		"version: 1\ngenerate: {features: [unbounded, infeasible]}" + rest:                       "2:1: This order cannot be met",
		"{\n\t\"version\": 1,\n\t\"problem\": \"max x\",\n\t\"questions\": [{\"id\": \"q\"}]\n}": "4:16: A question needs",
		strings.Repeat("[", 5000):                                                                "1:41: Lists are nested",
		bomb:                                                                                     "5:25: The file holds too many values",
	} {
		_, err := Parse(text)
		if fault, placed := errors.AsType[*format.Error](err); !placed || !strings.HasPrefix(fault.Error(), want) {
			t.Errorf("%.60q gives %v, not %s", text, err, want)
		}
	}
}
