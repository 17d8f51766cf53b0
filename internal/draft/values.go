package draft

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"pivotlab/internal/document"
	"pivotlab/internal/story"
)

// The form writes a parameter's values as “20 to 40 by 2”, “3, 4, 5” or a
// formula. A list that commas alone cannot show stands in brackets, as in the file.

var (
	spokenRange = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?i:from\s+)?([-+]?[\d.,/]*\d)\s+to\s+([-+]?\.?\d.*)$`)
	})
	writtenRange = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([-+]?[\d./]*\d)\.\.([-+]?\d.*)$`) })
	bareComma    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d,\d`) })
)

// valuesOf reads what is typed for a parameter.
func valuesOf(typed string) node {
	typed = strings.TrimSpace(typed)
	list := node{kind: document.List}
	if strings.HasPrefix(typed, "[") {
		if v, err := document.Read(typed); err == nil && v.Kind == document.List && !slices.ContainsFunc(v.Items, func(v document.Value) bool { return v.Items != nil }) {
			for _, choice := range v.Items {
				list.items = append(list.items, node{kind: document.Text, text: choice.Text})
			}
			return list
		}
	}
	if typed = spokenRange().ReplaceAllString(typed, "$1..$2"); strings.Contains(typed, "..") || !strings.Contains(typed, ",") {
		return node{kind: document.Text, text: typed}
	}
	for choice := range strings.SplitSeq(typed, ",") {
		if choice = strings.TrimSpace(choice); choice != "" {
			list.items = append(list.items, node{kind: document.Text, text: choice})
		}
	}
	return list
}

// spoken is the text that valuesOf reads a parameter's value from.
func spoken(v document.Value) string {
	if v.Kind != document.List {
		return writtenRange().ReplaceAllString(v.Text, "$1 to $2")
	}
	list := node{kind: document.List}
	var choices []string
	for _, choice := range v.Items {
		list.items, choices = append(list.items, node{kind: document.Text, text: choice.Text}), append(choices, choice.Text)
	}
	if simple := strings.Join(choices, ", "); valuesOf(simple).flow() == list.flow() && !hasDecimalComma(simple) {
		return simple
	}
	return list.flow()
}

// hasDecimalComma finds “1,5” and “1,5, 2,5”, which would pass for two and four numbers.
func hasDecimalComma(typed string) bool {
	return !strings.HasPrefix(typed, "[") && bareComma().MatchString(typed) &&
		(strings.Count(typed, ",") == 1 || strings.Contains(typed, ", ") || strings.Contains(typed, ";"))
}

// undefined lists the names between double braces that no parameter has.
func (d Draft) undefined() []string {
	known, texts := map[string]bool{}, []string{d["problem"], d["story"]}
	for _, p := range d.items("parameter") {
		known[d.word(p+"-name")] = true
	}
	for _, q := range d.items("question") {
		texts = append(texts, d[q+"-text"], d[q+"-change"])
	}
	const most = 20
	var names []string
	for _, name := range story.NamesIn(strings.Join(texts, "\n")) {
		if !known[name] && len(names) < most {
			known[name], names = true, append(names, name)
		}
	}
	return names
}
