// Package story finds where an exercise's story and its numbers part ways. A student
// who is asked for a model sees the story alone, but is marked against the problem.
package story

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/grade"
)

var (
	parameterName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\pL[\pL\p{Nd}_]*`) })
	placeholders  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\{([^{}]*)\}\}`) })
)

// Faults returns those of an exercise file, placed at the question that asks for a model.
// A file that cannot be read has none, since its reader says why.
func Faults(exerciseText string) []grade.Fault {
	root, _ := document.Read(exerciseText)
	told, asked := root.Get("story").Text, document.Value{}
	for _, q := range root.Get("questions").Items {
		if told += "\n" + q.Get("text").Text; document.Fold(q.Get("ask").Text) == "formulation" {
			asked = q.Get("ask")
		}
	}
	fault := grade.Fault{Line: asked.Line, Column: asked.Column}
	switch untold := untold(root, told); {
	case asked.IsBlank() || root.Get("story").IsBlank():
		return nil
	case root.Get("generate").Key != "":
		fault.Message = "Students would see the story alone, and it cannot describe a generated problem. Type the problem, and let its numbers vary."
	case len(untold) > 0:
		fault.Warning = HasPlaceholders(told) // a story that gives some of the numbers may let students work out the rest
		fault.Message = "Students see the story alone, and it does not give every number that varies. Write these into it: {{" + strings.Join(untold, "}}, {{") + "}}."
	default:
		return nil
	}
	return []grade.Fault{fault}
}

// untold lists the problem's parameters that a text neither gives nor gives all the terms of.
func untold(root document.Value, text string) (names []string) {
	given, used := NamesIn(text), NamesIn(root.Get("problem").Text)
	for _, p := range root.Get("parameters").Items {
		terms := parameterName().FindAllString(p.Text, -1)
		if len(terms) > 0 && !slices.ContainsFunc(terms, func(term string) bool { return !slices.Contains(given, term) }) {
			given = append(given, p.Key)
		}
		if slices.Contains(used, p.Key) && !slices.Contains(given, p.Key) {
			names = append(names, p.Key)
		}
	}
	return names
}

// HasPlaceholders reports whether a text has anything between double braces.
func HasPlaceholders(text string) bool { return placeholders().MatchString(text) }

// NamesIn lists the names between a text's double braces.
func NamesIn(text string) (names []string) {
	for _, formula := range placeholders().FindAllStringSubmatch(text, -1) {
		names = append(names, parameterName().FindAllString(formula[1], -1)...)
	}
	return names
}
