package draft

import (
	"slices"
	"strings"
)

// storyFaults finds where the story and the numbers part ways. A student who is asked
// for a model sees the story alone, but is marked against the problem.
func (d Draft) storyFaults() []Fault {
	told, asked := d["story"], ""
	for _, q := range d.items("question") {
		if told += "\n" + d[q+"-text"]; d[q+"-ask"] == "formulation" && d.word("story") != "" {
			asked = q
		}
	}
	switch untold := d.untold(told); {
	case d["source"] != Varied && placeholders().MatchString(d["story"]):
		return []Fault{{Field: "story", Warning: true, Message: "Students see the double braces as they stand. They become numbers only with “Your problem, with different numbers”."}}
	case asked != "" && d["source"] == Generated:
		return []Fault{{Field: asked, Message: "Students would see the story alone, and it cannot describe a generated problem. Type the problem, and let its numbers vary."}}
	case asked != "" && d["source"] == Varied && len(untold) > 0:
		// A story that gives some of the numbers may let students work out the rest.
		return []Fault{{Field: asked, Warning: placeholders().MatchString(told), Message: "Students see the story alone, and it does not give every number that varies. Write these into it: {{" + strings.Join(untold, "}}, {{") + "}}."}}
	}
	return nil
}

// untold lists the problem's parameters that a text neither gives nor gives all the terms of.
func (d Draft) untold(text string) (names []string) {
	given, used := setOf(namesIn(text)), setOf(namesIn(d["problem"]))
	for _, p := range d.items("parameter") {
		name, terms := d.word(p+"-name"), parameterName().FindAllString(d[p+"-values"], -1)
		if len(terms) > 0 && !slices.ContainsFunc(terms, func(term string) bool { return !given[term] }) {
			given[name] = true
		}
		if used[name] && !given[name] {
			names = append(names, name)
		}
	}
	return names
}

func setOf(names []string) map[string]bool {
	set := map[string]bool{}
	for _, name := range names {
		set[name] = true
	}
	return set
}
