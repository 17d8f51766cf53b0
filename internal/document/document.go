// Package document reads YAML and JSON into a tree that keeps every value's
// text and place. So 0.1 stays one tenth, a student called 007 keeps their
// zeros, and an error can name its line and column.
package document

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/solver/format"
)

// Kind is the shape of a value.
type Kind int

// The kinds. The zero Value is Empty.
const (
	Empty Kind = iota
	Text
	List
	Map
)

// Value is one node of a document.
type Value struct {
	Kind  Kind
	Text  string
	Items []Value // of a List or a Map, in their written order
	Key   string  // under which a Map holds this value
	// Line and Column are where the value starts, and KeyLine and KeyColumn where
	// its key does. They are 0 for a value that comes from no file.
	Line, Column, KeyLine, KeyColumn int
	// Verbatim means that the text's lines stand in the file as they are, from Line and Column on.
	Verbatim bool
	// Fault, if not nil, says why this part of a file could not be read.
	Fault error
}

// TextOf returns a Text.
func TextOf(text string) Value { return Value{Kind: Text, Text: text} }

// ListOf returns a List.
func ListOf(items ...Value) Value { return Value{Kind: List, Items: items} }

// With returns the Map v, which may be Empty, with one more entry.
func (v Value) With(key string, item Value) Value {
	item.Key = key
	v.Kind, v.Items = Map, append(slices.Clip(v.Items), item)
	return v
}

// Get returns the entry of a Map under the first of the keys that it has, or
// else an Empty value. Capitals, and the choice of space, - or _, do not count.
func (v Value) Get(keys ...string) Value {
	for _, key := range keys {
		for _, item := range v.Items {
			if v.Kind == Map && (item.Key == key || Fold(item.Key) == key) {
				return item
			}
		}
	}
	return Value{Line: v.Line, Column: v.Column}
}

// Fold returns a key or a word in lower case, with - between its parts.
func Fold(key string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' { // as an East Asian keyboard types it
			r += '!' - '！'
		}
		if r == '_' || r == ' ' {
			return '-'
		}
		return r
	}, strings.ToLower(strings.TrimSpace(key)))
}

// IsBlank reports whether the value holds nothing but empty values and spaces.
func (v Value) IsBlank() bool {
	return strings.TrimSpace(v.Text) == "" && !slices.ContainsFunc(v.Items, func(item Value) bool { return !item.IsBlank() })
}

// Errorf returns a *format.Error at the value.
func (v Value) Errorf(pattern string, args ...any) error {
	return &format.Error{Line: max(v.Line, 1), Column: max(v.Column, 1), Message: fmt.Sprintf(pattern, args...)}
}

// AtKey returns the value placed where its key stands.
func (v Value) AtKey() Value {
	v.Line, v.Column = v.KeyLine, v.KeyColumn
	return v
}

// Within returns the value placed at a line and column of its own text, as nearly as that is known.
func (v Value) Within(line, column int) Value {
	if v.Verbatim && line > 0 {
		v.Line, v.Column = v.Line+line-1, v.Column+column-1
	}
	return v
}

// Only returns an error unless v is a Map, or Empty, with none but the given keys.
func (v Value) Only(what string, keys ...string) error {
	if v.Kind != Map && v.Kind != Empty {
		return v.Errorf("%s must be written as “name: value” entries, such as “%s: …”.", Capital(what), keys[0])
	}
	for k, item := range v.Items {
		if !slices.Contains(keys, Fold(item.Key)) {
			return item.AtKey().Errorf("“%s” is not a field of %s. %s", item.Key, what, Offer(item.Key, keys))
		}
		if slices.ContainsFunc(v.Items[:k], func(other Value) bool { return Fold(other.Key) == Fold(item.Key) }) {
			return item.AtKey().Errorf("“%s” is given twice.", item.Key)
		}
	}
	return nil
}

// Capital starts a phrase with a capital letter.
func Capital(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// Offer is a sentence that suggests the choice nearest to a mistyped word, or else lists them all.
func Offer(word string, choices []string) string {
	word = Fold(word)
	for _, choice := range choices {
		if len(word) > 3 && nearlyEqual(word, choice) {
			return fmt.Sprintf("Did you mean “%s”?", choice)
		}
	}
	return "The choices are " + strings.Join(choices, ", ") + "."
}

// nearlyEqual reports whether two words differ in one stretch of at most two letters.
func nearlyEqual(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 2 && len(b) <= 2
}

// Yes reads true, false, yes or no.
func (v Value) Yes() (answer, ok bool) {
	word := Fold(v.Text)
	return word == "true" || word == "yes", word == "true" || word == "yes" || word == "false" || word == "no"
}

// CheckVersion returns an error unless v is Empty or a version up to the latest.
func (v Value) CheckVersion(latest int) error {
	switch version, err := strconv.Atoi(strings.TrimSuffix(v.Text, ".0")); {
	case v.Kind == Empty:
	case err != nil || version < 1:
		return v.Errorf("The version must be a whole number, such as %d.", latest)
	case version > latest:
		return v.Errorf("This file has version %d, and this release of Pivotlab reads up to version %d. Use a newer release.", version, latest)
	}
	return nil
}
