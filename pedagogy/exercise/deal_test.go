package exercise

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pivotlab/internal/sheet/forms"
)

func parsed(t *testing.T, text string) *Exercise {
	t.Helper()
	e, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestAShortcutGivesTheSameVariantWithoutASearch(t *testing.T) {
	noSearch, cancel := context.WithCancel(t.Context())
	cancel()
	files, kinds := Shipped(), map[bool]int{}
	for _, order := range []string{"{variables: 1, rows: 1}", "{variables: 4, rows: 3, method: dual}", "{features: [unbounded]}", "{sense: min, features: [infeasible]}"} {
		files = append(files, File{Name: order, Text: "{version: 1, questions: [{id: q, ask: solution}], generate: " + order + "}"})
	}
	for _, file := range files {
		first, second := parsed(t, file.Text), parsed(t, strings.Replace(file.Text, "title: ", "title: A", 1))
		for k := range 4 {
			student := fmt.Sprint("s", k)
			want, shortcut, err := first.Deal(t.Context(), forms.Request{Student: student})
			if err != nil {
				t.Fatal(file.Name, err)
			}
			if shortcut == "" {
				continue
			}
			kinds[first.order != nil]++
			got, again, err := second.Deal(noSearch, forms.Request{Student: strings.ToUpper(student), Shortcut: shortcut})
			if err != nil || again != shortcut || !reflect.DeepEqual(got, want) {
				t.Errorf("%s, %s: %v\ngot  %+v\nwant %+v", file.Name, student, err, got.Problem, want.Problem)
			}
		}
	}
	if kinds[true] == 0 || kinds[false] == 0 {
		t.Errorf("generated or not, these had shortcuts: %v", kinds)
	}
}

func TestAShortcutThatDoesNotFitIsIgnored(t *testing.T) {
	const text = "version: 1\ngenerate: {pivots: 2}\nquestions: [{id: q, ask: solution}]\n"
	_, shortcut, _ := parsed(t, text).Deal(t.Context(), forms.Request{Student: "s001"})
	for _, c := range []struct{ text, student, shortcut string }{
		{text, "s002", shortcut}, {text + "seed: other", "s001", shortcut}, {text, "s001", shortcut + " <= <="}, {text, "s001", "nonsense"},
		{strings.Replace(text, "pivots: 2", "pivots: 3", 1), "s001", shortcut},
	} {
		want, _ := parsed(t, c.text).Variant(t.Context(), c.student)
		got, fresh, err := parsed(t, c.text).Deal(t.Context(), forms.Request{Student: c.student, Shortcut: c.shortcut})
		if err != nil || fresh == c.shortcut || !reflect.DeepEqual(got, want) {
			t.Errorf("%+v gives %+v, %v", c, got.Problem, err)
		}
	}
}
