package grade

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/solver/format"
)

// AnswerSheet is the submissions in a table that a form tool has exported.
type AnswerSheet struct {
	Submissions []Submission
	// Warnings tell of questions with no column, and of students with several rows.
	Warnings []format.Warning
}

// ReadAnswerSheet reads rows of cells, as format.Rows gives them. A column's
// heading is a question's id, or a path into its answer such as best.x1 or
// work.1.entering; it may stand in square brackets among other words. If
// studentColumn is empty, the usual headings are tried. An error is a *format.Error.
func (g *Grader) ReadAnswerSheet(rows [][]string, studentColumn string) (AnswerSheet, error) {
	var sheet AnswerSheet
	top := slices.IndexFunc(rows[:min(len(rows), titleRows)], func(row []string) bool {
		return findStudent(row, studentColumn) >= 0 && slices.ContainsFunc(row, func(heading string) bool { return g.pathOf(heading) != nil })
	})
	if top < 0 {
		return sheet, &format.Error{Line: 1, Column: 1, Message: fmt.Sprintf(
			"No row of headings was found. It needs a column “%s”, and columns named after the questions, such as “%s”.", cmp.Or(studentColumn, "student"), g.exercise.Questions[0].ID)}
	}
	paths, err := g.pathsOf(rows[top], top+1)
	if err != nil {
		return sheet, err
	}
	for _, q := range g.exercise.Questions {
		if !slices.ContainsFunc(paths, func(path []string) bool { return path != nil && path[0] == q.ID }) {
			sheet.Warnings = append(sheet.Warnings, format.Warning{Line: top + 1, Column: 1, Message: fmt.Sprintf("No column holds the answers to “%s”.", q.ID)})
		}
	}
	who, firstLine := findStudent(rows[top], studentColumn), map[string]int{}
	for i := top + 1; i < len(rows); i++ {
		s := Submission{Line: i + 1}
		for k, cell := range rows[i][:min(len(rows[i]), len(paths))] {
			if k == who {
				s.Student = cell
			} else if paths[k] != nil && cell != "" {
				s.answers = placed(s.answers, paths[k], cell)
			}
		}
		if s.Student == "" && s.answers.IsBlank() || slices.Equal(rows[i], rows[top]) {
			continue
		}
		if id := strings.ToLower(s.Student); firstLine[id] > 0 && id != "" {
			sheet.Warnings = append(sheet.Warnings, format.Warning{Line: s.Line, Column: who + 1, Message: fmt.Sprintf("“%s” has answered on line %d too. Each row is graded.", s.Student, firstLine[id])})
		} else {
			firstLine[id] = s.Line
		}
		for k, answer := range s.answers.Items {
			s.answers.Items[k] = listed(answer)
		}
		sheet.Submissions = append(sheet.Submissions, s)
	}
	return sheet, nil
}

func (g *Grader) pathsOf(headings []string, line int) ([][]string, error) {
	paths := make([][]string, len(headings))
	for k, heading := range headings {
		path := g.pathOf(heading)
		if other := slices.IndexFunc(paths, func(other []string) bool {
			shared := min(len(path), len(other))
			return shared > 0 && slices.Equal(path[:shared], other[:shared])
		}); other >= 0 {
			return nil, &format.Error{Line: line, Column: k + 1, Message: fmt.Sprintf("The columns “%s” and “%s” hold the same answer. Rename one.", headings[other], heading)}
		}
		paths[k] = path
	}
	return paths, nil
}

// pathOf reads “best.x1”, “best.x1: any words”, “Any words [best.x1]” and
// “best [x1]”. It passes over the columns that form tools add for their own marking.
func (g *Grader) pathOf(heading string) []string {
	if strings.HasPrefix(heading, "Points - ") || strings.HasPrefix(heading, "Feedback - ") || strings.HasSuffix(heading, "[Score]") || strings.HasSuffix(heading, "[Feedback]") {
		return nil
	}
	lead, _, _ := strings.Cut(heading, ":")
	candidates := []string{lead}
	if open := strings.LastIndex(heading, "["); open >= 0 {
		inner, _, _ := strings.Cut(heading[open+1:], "]")
		candidates = []string{inner, strings.TrimSpace(heading[:open]) + "." + inner, lead}
	}
	const deepest = 6
	for _, candidate := range candidates {
		path := strings.Split(strings.TrimSpace(candidate), ".")
		for _, q := range g.exercise.Questions {
			if document.Fold(path[0]) == document.Fold(q.ID) && len(path) <= deepest && !slices.Contains(path, "") {
				return append([]string{q.ID}, path[1:]...)
			}
		}
	}
	return nil
}

// placed returns a tree with a cell's text at the end of a path.
func placed(tree document.Value, path []string, cell string) document.Value {
	if len(path) == 0 {
		return document.TextOf(cell)
	}
	k := slices.IndexFunc(tree.Items, func(item document.Value) bool { return item.Key == path[0] })
	if k < 0 {
		return tree.With(path[0], placed(document.Value{}, path[1:], cell))
	}
	tree.Items[k] = placed(tree.Items[k], path[1:], cell)
	return tree
}

// listed turns each part of a tree whose keys are 1, 2, 3, … into a list.
func listed(tree document.Value) document.Value {
	const longest = 200
	var list []document.Value
	numbered := tree.Kind == document.Map
	for k, item := range tree.Items {
		tree.Items[k] = listed(item)
		if place, err := strconv.Atoi(item.Key); err != nil || place < 1 || place > longest {
			numbered = false
		} else {
			list = append(list, make([]document.Value, max(0, place-len(list)))...)
			list[place-1] = tree.Items[k]
		}
	}
	if numbered {
		tree.Kind, tree.Items = document.List, list
	}
	return tree
}
