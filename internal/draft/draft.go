// Package draft is an exercise as the builder's form holds it: possibly
// unfinished, possibly faulty, and always able to become an exercise file and
// to come back from one. Packages exercise and grade stay the only judges of
// what is valid. A draft is written as YAML for them, and their faults are
// traced back to its fields.
package draft

import (
	"crypto/rand"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Draft holds the text of each of the form's fields by name. The items of a list
// are numbered from 1, as in "question-2-rubric-cost-1-share", so that moving an
// item is renaming what starts with its name.
type Draft map[string]string

// The values of the field "source": where each student's problem comes from.
const (
	Same      = "same"
	Varied    = "parameters"
	Generated = "generated"
)

// Limits on a form. The first is that of an exercise file.
const (
	mostQuestions  = 50
	mostParameters = 2000
	mostCosts      = 500
)

// Read takes a draft from a posted form. Its error says which limit is passed.
func Read(form url.Values) (Draft, error) {
	d := Draft{}
	for name, values := range form {
		// A tick box follows a hidden field of the same name, which speaks when it is clear.
		d[name] = asPosted(values[len(values)-1])
		if exact, err := strconv.Unquote(form.Get(name + exactSuffix)); err == nil && asPosted(exact) == d[name] {
			d[name] = exact
		}
	}
	for _, list := range d.rowLists() {
		for rows := d.items(list); len(rows) > 0 && d.isBlank(rows[len(rows)-1]); rows = rows[:len(rows)-1] {
			delete(d, rows[len(rows)-1]+"-"+leadField(list))
		}
	}
	if !slices.Contains([]string{Varied, Generated}, d["source"]) {
		d["source"] = Same
	}
	if len(d.features("require").items) > 0 { // a file that lists some features rules the others out
		d["require-plain"] = "true"
	}
	return d, d.checkSize()
}

func (d Draft) checkSize() error {
	costs := 0
	for _, list := range d.rowLists()[1:] {
		costs += len(d.items(list))
	}
	if len(d.items("question")) > mostQuestions || len(d.items("parameter")) > mostParameters || costs > mostCosts {
		return fmt.Errorf("the builder takes at most %d questions, %d numbers that vary and %d changed costs of mistakes", mostQuestions, mostParameters, mostCosts)
	}
	return nil
}

// exactSuffix names the hidden field that keeps a text which browsers would
// alter. One changed byte in the seed would give every student another problem.
const exactSuffix = "-exact"

// asPosted is a text after its journey through a page, with plain line ends.
func asPosted(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", "\uFFFD"), "\uFFFD")
}

// Values returns the form that Read takes the draft from.
func (d Draft) Values() url.Values {
	form := d.carried()
	for name, text := range d {
		form.Set(name, text)
	}
	return form
}

// carried returns the fields that have no control on the page.
func (d Draft) carried() url.Values {
	form := url.Values{}
	for name, text := range d {
		if asPosted(text) != text {
			form.Set(name+exactSuffix, strconv.Quote(text))
		}
		if strings.HasSuffix(name, commentSuffix) || strings.HasSuffix(name, remarkSuffix) || name == "seed-kept" {
			form.Set(name, text)
		}
	}
	return form
}

func item(list string, k int) string { return list + "-" + strconv.Itoa(k+1) }

// leadField is the field that every item of a list has, even if empty.
func leadField(list string) string {
	switch list {
	case "question":
		return "ask"
	case "parameter":
		return "name"
	}
	return "mistake"
}

// items returns the names of a list's items.
func (d Draft) items(list string) []string {
	var names []string
	for {
		name := item(list, len(names))
		if _, found := d[name+"-"+leadField(list)]; !found {
			return names
		}
		names = append(names, name)
	}
}

// rowLists names the lists that end in a spare row on the page, the parameters first.
func (d Draft) rowLists() []string {
	lists := []string{"parameter", "rubric-cost"}
	for _, q := range d.items("question") {
		lists = append(lists, q+"-rubric-cost")
	}
	return lists
}

func (d Draft) isBlank(row string) bool {
	return d.word(row+"-name")+d.word(row+"-values")+d.word(row+"-mistake")+d.word(row+"-share") == ""
}

// word is a field's text where the spaces round it mean nothing.
func (d Draft) word(name string) string { return strings.TrimSpace(d[name]) }

// appendTo adds an item to a list and returns its name.
func (d Draft) appendTo(list string, fields map[string]string) string {
	name := item(list, len(d.items(list)))
	maps.DeleteFunc(d, func(field, _ string) bool { return strings.HasPrefix(field, name+"-") })
	for field, text := range fields {
		d[name+"-"+field] = text
	}
	return name
}

// arrange makes a list hold the given items of its own, in the given order.
func (d Draft) arrange(list string, order []string) {
	places, moved := map[string]string{}, Draft{}
	for k, name := range order {
		places[name] = item(list, k)
	}
	ofList := regexp.MustCompile(`^(` + regexp.QuoteMeta(list) + `-\d+)(-.+)$`)
	for name, text := range d {
		if parts := ofList.FindStringSubmatch(name); parts != nil {
			delete(d, name)
			if place, kept := places[parts[1]]; kept {
				moved[place+parts[2]] = text
			}
		}
	}
	maps.Copy(d, moved)
}

// blank is a draft with what the parts that are not in use start from.
func blank() Draft {
	return Draft{"source": Same, "seed": newSeed(), "order-variables": "2", "order-rows": "3", "order-pivots": "2", "order-denominator": "6"}
}

// newSeed cannot be guessed, because whoever knows an exercise and its seed can work out the keys.
func newSeed() string { return strings.ToLower(rand.Text()[:10]) }

// FileName returns a name for the draft's file, without an extension.
func (d Draft) FileName() string {
	const longest = 8
	words := regexp.MustCompile(`[\pL\pN]{1,20}`).FindAllString(strings.NewReplacer("’", "", "'", "").Replace(strings.ToLower(d["title"])), longest)
	if words == nil {
		return "exercise"
	}
	return strings.Join(words, "-")
}
