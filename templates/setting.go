// Package templates turns values into HTML. After changing a .templ file, run
// "go tool templ generate" and commit what it writes.
package templates

import (
	"maps"
	"slices"
	"strconv"

	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
)

// showing is a view.Setting, with the ways of writing blocks under it.
type showing view.Setting

// markHref turns the link of a picture's mark into an address.
func (s showing) markHref(set map[string]string) string {
	if s.Links == nil {
		return ""
	}
	link := lesson.Link{Method: set[lesson.MethodKey], Set: maps.Clone(set)}
	link.Step, _ = strconv.Atoi(set[lesson.StepKey]) // none means 0, the lesson's opening
	delete(link.Set, lesson.MethodKey)
	delete(link.Set, lesson.StepKey)
	return s.Links.Href(link)
}

func (s showing) action() string {
	action, _ := s.Links.Form()
	return action
}

type field struct{ name, value string }

// hidden lists the form's fields, apart from those named.
func (s showing) hidden(except ...string) []field {
	_, values := s.Links.Form()
	var fields []field
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(except, name) {
			fields = append(fields, field{name, values.Get(name)})
		}
	}
	return fields
}
