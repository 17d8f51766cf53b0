package report

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/lesson"
)

// awkwardNames holds everything that means something to LaTeX, Markdown or HTML.
const awkwardNames = "NAME t\nROWS\n N co$t%\n L a_b&c|d\n G \\input{x}\nCOLUMNS\n <b>x co$t% -1 a_b&c|d 1\n <b>x \\input{x} 1\n #^~дом*[ co$t% -3 a_b&c|d 2\nRHS\n r a_b&c|d 5 \\input{x} 1\nENDATA\n"

func lessonOf(t *testing.T, problem, method string, options lesson.Options) *lesson.Lesson {
	t.Helper()
	reading, err := catalogue.Read(problem)
	if err != nil {
		t.Fatal(err)
	}
	l, err := catalogue.Teach(t.Context(), method, reading.Input, options)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func written(t *testing.T, l *lesson.Lesson, kind string) string {
	t.Helper()
	var out bytes.Buffer
	if err := Lesson(t.Context(), &out, l, kind, false, nil); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// sampler joins a step of every example, more of each method's first, and steps with awkward names in every notation.
func sampler(t *testing.T) *lesson.Lesson {
	all := lessonOf(t, awkwardNames, "big-m", nil)
	for _, sample := range catalogue.Samples() {
		all.Steps = append(all.Steps, lessonOf(t, awkwardNames, "big-m", lesson.Options{"notation": sample.Value}).Steps[6:8]...)
	}
	for k := range all.Steps {
		all.Steps[k].Minor = k != 6 // they all have much the same picture
	}
	seen, pictures := map[string]bool{}, map[string]int{}
	for _, e := range examples.All() {
		l := lessonOf(t, e.Problem, e.Method, e.Options)
		method, _ := catalogue.Find(e.Method)
		if !seen[e.Method] {
			pictures[method.Family]++
		}
		for k := range 4 {
			step := l.Steps[(k+1)*(len(l.Steps)-1)/5]
			step.Minor = k != 2 || seen[e.Method] || pictures[method.Family]%3 != 1 // pictures take pdflatex its time, so every third method draws
			if k == 2 || !seen[e.Method] {
				all.Steps = append(all.Steps, step)
			}
		}
		seen[e.Method] = true
	}
	return all
}

func TestLaTeXCompiles(t *testing.T) {
	document := written(t, sampler(t), "latex")
	if odd := regexp.MustCompile(`[^\n -~]|\\input|U\+2[0-9A-F]{3}`).FindString(document); odd != "" {
		t.Fatalf("the document holds %q", odd)
	}
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed, so the document is not compiled")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "lesson.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	compile := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-draftmode", "-interaction=nonstopmode", "-no-shell-escape", "lesson.tex")
	compile.Dir = folder
	if log, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1500):])
	}
}

func TestMarkdownKeepsItsTablesAndAddsNoMarkup(t *testing.T) {
	var page bytes.Buffer
	source := written(t, lessonOf(t, awkwardNames, "two-phase", nil), "markdown")
	if err := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithRendererOptions(html.WithUnsafe())).Convert([]byte(source), &page); err != nil {
		t.Fatal(err)
	}
	if strings.Count(page.String(), "<table>") != strings.Count(source, "\n|:-:") || !strings.Contains(page.String(), "<table>") || strings.Contains(page.String(), "<b>") {
		t.Error(page.String())
	}
}

func TestHTMLNeedsNothingElse(t *testing.T) {
	page := written(t, lessonOf(t, awkwardNames, "two-phase", nil), "html")
	if outside := regexp.MustCompile(`<script|<b>|(src|href)="[^#]|url\([^d#]`).FindString(page); outside != "" || !strings.Contains(page, "<svg") || !strings.Contains(page, "data:font/woff2") {
		t.Errorf("the page holds %q, or lacks its pictures or its font", outside)
	}
}
