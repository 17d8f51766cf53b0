package grade

import (
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
)

// Submission is one student's answers. Each answer is read when it is graded,
// so one that cannot be read costs only itself.
type Submission struct {
	Student string
	// Line is where it stands in an answer sheet, and 0 for a file of its own.
	Line    int
	answers document.Value
}

// ReadSubmission reads YAML or JSON. Its error is a *format.Error; the
// submission then still has its student, if that line could be read.
func ReadSubmission(text string) (Submission, error) {
	root, err := document.Read(text)
	if err != nil {
		return salvaged(text, err)
	}
	student, answers := root.Get("student"), root.Get("answers")
	s := Submission{Student: strings.TrimSpace(student.Text), answers: answers}
	switch {
	case root.Kind == document.Empty:
		return s, root.Errorf("The file is empty.")
	case root.Get("questions").Kind != document.Empty:
		return s, root.Errorf("This is an exercise, not a submission.")
	case answers.Key == "":
		return s, root.Errorf("A submission needs “answers”, with an entry for each question.")
	case answers.Kind != document.Map && !answers.IsBlank():
		return s, answers.Errorf("The answers must be entries such as “best: {objective: 36}”, each under its question’s id.")
	case student.Kind == document.List || student.Kind == document.Map:
		return s, student.Errorf("The student’s id must be text.")
	}
	return s, root.Get("version").CheckVersion(exercise.Version)
}

// salvaged reads a file that is not valid YAML one answer at a time, so that a
// bracket left open in one answer does not lose the others.
func salvaged(text string, fault error) (Submission, error) {
	var s Submission
	if len(text) > document.MaxBytes {
		return s, fault
	}
	lines := strings.Split(strings.ReplaceAll(strings.TrimLeft(text, "\ufeff"), "\r\n", "\n"), "\n")
	for _, line := range lines[:min(len(lines), mostSalvagedLines)] {
		if strings.HasPrefix(line, "student:") || strings.HasPrefix(line, "version:") {
			head, _ := document.Read(line) // a line that cannot be read names nobody
			s.Student += strings.TrimSpace(head.Get("student").Text)
			if err := head.Get("version").CheckVersion(exercise.Version); err != nil {
				return s, fault
			}
		}
	}
	start := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(strings.Split(line, "#")[0]) == "answers:" })
	if start < 0 || len(lines) > mostSalvagedLines {
		return s, fault
	}
	readable := 0
	for _, piece := range pieces(lines, start+1) {
		// Blank lines keep the places in an error true.
		entry, err := document.Read(strings.Repeat("\n", piece[0]) + strings.Join(lines[piece[0]:piece[1]], "\n"))
		id, _, _ := strings.Cut(strings.TrimSpace(lines[piece[0]]), ":")
		if s.answers.Get(id).Key != "" {
			return s, fault
		}
		if err == nil && len(entry.Items) == 1 {
			s.answers, readable = s.answers.With(entry.Items[0].Key, entry.Items[0]), readable+1
		} else {
			s.answers = s.answers.With(id, document.Value{Kind: document.Text, Text: id, Fault: firstOf(err, fault)})
		}
	}
	if readable == 0 || readable == len(s.answers.Items) {
		return s, fault
	}
	return s, nil
}

const mostSalvagedLines = 2000

func firstOf(err, otherwise error) error {
	if err != nil {
		return err
	}
	return otherwise
}

// pieces returns the first line and the end of each entry of the indented block that starts at a line.
func pieces(lines []string, start int) [][2]int {
	var found [][2]int
	depth := 0
	for k := start; k < len(lines); k++ {
		text := strings.TrimLeft(lines[k], " ")
		switch indent := len(lines[k]) - len(text); {
		case strings.TrimSpace(text) == "" || text[0] == '#':
		case indent == 0 && text[0] != '\t':
			return found
		case found == nil || indent <= depth && strings.Contains(text, ":") && !strings.ContainsRune("-[{\t", rune(text[0])):
			found, depth = append(found, [2]int{k, k + 1}), indent
		default:
			found[len(found)-1][1] = k + 1
		}
	}
	return found
}
