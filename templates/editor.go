package templates

import (
	"strings"

	"pivotlab/internal/view"
)

// faultExcerpt returns the fault's line about its place: what is before it, the character there, and what follows.
func faultExcerpt(e view.Editing) (before, at, after string) {
	const context = 60
	lines := strings.Split(e.Text, "\n")
	if e.Fault.Line > len(lines) {
		return "", " ", ""
	}
	line := append([]rune(lines[e.Fault.Line-1]), ' ')
	place := min(max(e.Fault.Column-1, 0), len(line)-1)
	return string(line[max(0, place-context):place]), string(line[place]), string(line[place+1 : min(len(line), place+1+context)])
}
