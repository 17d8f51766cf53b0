package draft

import (
	_ "embed"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

func imported(t *testing.T, text string) Draft {
	t.Helper()
	d, err := Import(text)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return d
}

// posted sends a draft through a page, which turns every line end into CRLF and replaces NUL.
func posted(t *testing.T, d Draft) Draft {
	t.Helper()
	form := url.Values{}
	for name, values := range d.Values() {
		form.Set(name, strings.NewReplacer("\r\n", "\r\n", "\r", "\r\n", "\n", "\r\n", "\x00", "\uFFFD").Replace(values[0]))
	}
	back, err := Read(form)
	if err != nil {
		t.Fatal(err)
	}
	return back
}

// entries lists every value of a file with its path, in an order that ignores that of the keys.
func entries(t *testing.T, text string) []string {
	t.Helper()
	root, err := document.Read(text)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	var all []string
	var walk func(path string, v document.Value)
	walk = func(path string, v document.Value) {
		all = append(all, fmt.Sprintf("%s=%q", path, v.Text))
		for k, child := range v.Items {
			if v.Kind == document.List || v.Key == "parameters" {
				walk(fmt.Sprint(path, "/", k, child.Key), child)
			} else {
				walk(path+"/"+child.Key, child)
			}
		}
	}
	walk("", root)
	slices.Sort(all)
	return all
}

// papers writes what two students get, and their keys.
func papers(t *testing.T, text string) string {
	t.Helper()
	e, err := exercise.Parse(text)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	grader, err := grade.New(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	out := fmt.Sprint(e.Title, e.Notation, e.Tolerance, e.Points())
	for _, student := range Students(2) {
		v, err := e.Variant(t.Context(), student)
		key, keyErr := grader.Key(t.Context(), student)
		if err = errors.Join(err, keyErr); err != nil {
			t.Fatal(err)
		}
		out += v.Story + format.Text(v.Problem) + key.Submission
	}
	return out
}

//go:embed testdata/everything.yaml
var everything string

func TestAFileSurvivesTheForm(t *testing.T) {
	files := append(exercise.Shipped(), exercise.File{Name: "everything", Text: everything},
		exercise.File{Name: "bare order", Text: "version: 1\ngenerate: {}\nnotation: tableau\nquestions: [{id: a, ask: solution}]"},
		exercise.File{Name: "idle seed", Text: `{"version": 1, "seed": "x", "problem": "max x; x <= 1", "questions": [{"id": "a", "ask": "solution"}]}`})
	for _, file := range files {
		t.Run(file.Name, func(t *testing.T) {
			t.Parallel()
			written := posted(t, imported(t, file.Text)).YAML()
			if got, want := entries(t, written), entries(t, file.Text); !slices.Equal(got, want) {
				t.Errorf("the fields have changed:\n%s", written)
			}
			if papers(t, written) != papers(t, file.Text) {
				t.Errorf("the variants or their keys have changed:\n%s", written)
			}
			if again := imported(t, written).YAML(); again != written {
				t.Errorf("saving again changes the file:\n%s\n%s", written, again)
			}
		})
	}
}

func TestATidyFileComesBackByteForByte(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n"} {
		if written := posted(t, imported(t, strings.ReplaceAll(everything, "\n", lineEnd))).YAML(); written != everything {
			t.Errorf("with %q:\n%s", lineEnd, written)
		}
	}
}

func TestAwkwardTextSurvives(t *testing.T) {
	pieces := []string{
		"a", "word", "é", "日本", "😀", " ", "  ", "\n", "\n", "\n\n", "\r", "\t", "\x00", "\x1b", "\u00a0", "\u0085", "\u2028", "\ufeff", "\u200b", ":", ": ", "#", " #", "-", "- ",
		"---", "...", "?", "|", ">", "'", `"`, `\`, `\n`, ",", "[", "]", "{", "}", "&a", "*a", "!", "%", "@", "```", "<<", "~", "null", "true", "0", "007", "0x1F", "1_0", ".5", "1e3", "$x_1$", "=",
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		var text string
		for range 1 + random.IntN(6) {
			text += pieces[random.IntN(len(pieces))]
		}
		d := Draft{"source": Varied, "question-1-ask": "solution", "question-1-id": "a", "parameter-1-name": "p"}
		d["parameter-1-values"] = spoken(document.ListOf(document.TextOf(text), document.TextOf("1")))
		exact := []string{"title", "story", "seed", "problem", "question-1-text"}
		for _, name := range exact {
			d[name] = text
		}
		written := posted(t, d).YAML()
		back := imported(t, written)
		for _, name := range exact {
			if back[name] != text && (name != "problem" || back[name] != strings.ReplaceAll(text, "\u00a0", " ")) {
				t.Fatalf("the %s %q comes back as %q from:\n%s", name, text, back[name], written)
			}
		}
		if list := valuesOf(back["parameter-1-values"]).items; len(list) != 2 || list[0].text != text {
			t.Fatalf("the value %q comes back as %q from:\n%s", text, back["parameter-1-values"], written)
		}
	}
}

func TestOrdinaryTextIsWrittenLineByLine(t *testing.T) {
	for _, text := range []string{"a", "a ", "a \n", "a\nb ", "a \n \nb\n", " a\nb", "\na", "a\n\n\n", "a\n\tb", "a\n ", "\ta"} {
		if written := (Draft{"problem": text}).YAML(); !strings.Contains(written, "problem: |") {
			t.Errorf("%q is written as:\n%s", text, written)
		}
	}
}

func TestWhatTheFormCannotHoldIsRefusedWithItsPlace(t *testing.T) {
	const sound = "version: 1\nproblem: max x; x <= 1\n"
	for text, want := range map[string]string{
		"":                            "1:1: The file is empty",
		"version: 2":                  "1:10: This file has version 2",
		"student: s001\nanswers: {}":  "1:1: “student” is not a field of an exercise",
		sound + "questions: [{id: q":  "3:13: This is not valid YAML",
		sound + "title: [a]":          "3:8: “title” must be text",
		sound + "generate: {}":        "3:1: An exercise with a “generate” order",
		sound + "rubric: {sloppy: 1}": "3:10: “sloppy” is not a field of a rubric",
		sound + "questions: [{id: q, ask: solutoin}]":          "3:26: “solutoin” is not a kind of question. Did you mean “solution”?",
		sound + "questions: [{id: q, ask: solution, rule: a}]": "3:36: “rule” is not a field of a solution question",
		"generate: {features: [odd]}":                          "1:23: “odd” is not a feature",
	} {
		_, err := Import(text)
		if fault, placed := errors.AsType[*format.Error](err); !placed || !strings.HasPrefix(fault.Error(), want) {
			t.Errorf("%q gives %v, not %s", text, err, want)
		}
	}
}
