package document

import (
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// readJSON reads a JSON object, with the tabs and escapes that the YAML parser
// refuses. It leaves anything else, errors included, to that parser.
func readJSON(text string) (Value, bool) {
	text = withoutHeadComments(text)
	if !strings.HasPrefix(strings.TrimSpace(text), "{") || !json.Valid([]byte(text)) {
		return Value{}, false
	}
	r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1, column: 1}
	r.UseNumber()
	v := r.value(0)
	return v, !r.failed
}

// withoutHeadComments empties the lines of // comments at the top.
func withoutHeadComments(text string) string {
	emptied := 0
	for line := range strings.Lines(text) {
		if start := strings.TrimSpace(line); start != "" && !strings.HasPrefix(start, "//") {
			break
		}
		text, emptied = text[len(line):], emptied+1
	}
	return strings.Repeat("\n", emptied) + text
}

type jsonReader struct {
	*json.Decoder
	text                        string
	offset, line, column, count int
	failed                      bool
}

// place moves on to the start of the next token.
func (r *jsonReader) place() Value {
	end := len(r.text) - len(strings.TrimLeft(r.text[r.InputOffset():], " \t\n,:"))
	passed := r.text[r.offset:end]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		r.line, r.column, passed = r.line+strings.Count(passed, "\n"), 1, passed[last+1:]
	}
	r.offset, r.column = end, r.column+utf8.RuneCountInString(passed)
	return Value{Line: r.line, Column: r.column}
}

func (r *jsonReader) value(depth int) Value {
	v := r.place()
	next, err := r.Token()
	r.count++
	r.failed = r.failed || err != nil || depth > maxDepth || r.count > maxValues
	switch t := next.(type) {
	case nil:
	case json.Delim:
		v.Kind = List
		if t == '{' {
			v.Kind = Map
		}
		r.fill(&v, depth)
	case string:
		v.Kind, v.Text = Text, t
	default:
		v.Kind, v.Text = Text, r.text[r.offset:r.InputOffset()]
	}
	return v
}

func (r *jsonReader) fill(v *Value, depth int) {
	seen := map[string]bool{}
	for !r.failed && r.More() {
		var key Value
		if v.Kind == Map {
			key = r.value(depth)
			r.failed = r.failed || seen[key.Text]
			seen[key.Text] = true
		}
		item := r.value(depth + 1)
		item.Key, item.KeyLine, item.KeyColumn = key.Text, key.Line, key.Column
		v.Items = append(v.Items, item)
	}
	if _, err := r.Token(); err != nil {
		r.failed = true
	}
}
