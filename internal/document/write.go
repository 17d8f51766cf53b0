package document

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// YAML writes a Map as Read reads it. Whatever fits a line is written on one.
func (v Value) YAML() string {
	var out strings.Builder
	v.write(&out, "")
	return out.String()
}

const longestLine = 90

func (v Value) write(out *strings.Builder, indent string) {
	for _, item := range v.Items {
		lead := "-"
		if v.Kind == Map {
			lead = quoted(item.Key) + ":"
		}
		out.WriteString(indent + lead)
		switch short := item.Flow(); {
		case item.Kind == Text && strings.Contains(item.Text, "\n") && !strings.HasPrefix(item.Text, " "):
			out.WriteString(" |\n")
			for line := range strings.Lines(strings.TrimRight(item.Text, "\n") + "\n") {
				out.WriteString(indent + "  " + line)
			}
		case len(short)+len(indent) <= longestLine && item.Key != "answers" || !slices.ContainsFunc(item.Items, func(v Value) bool { return v.Kind != Empty }):
			out.WriteString(" " + short + "\n")
		default:
			var inner strings.Builder
			item.write(&inner, indent+"  ")
			if v.Kind == List {
				out.WriteString(" " + inner.String()[len(indent)+2:])
			} else {
				out.WriteString("\n" + inner.String())
			}
		}
	}
}

// Flow writes the value as YAML on one line.
func (v Value) Flow() string { return v.oneLine(quoted) }

// JSON writes the value as JSON, with every text as a string. Unlike YAML, that
// gives back whatever was typed, character for character.
func (v Value) JSON() string { return v.oneLine(asString) }

func (v Value) oneLine(quote func(string) string) string {
	parts := make([]string, len(v.Items))
	for k, item := range v.Items {
		if parts[k] = item.oneLine(quote); v.Kind == Map {
			parts[k] = quote(item.Key) + ": " + parts[k]
		}
	}
	switch v.Kind {
	case List:
		return "[" + strings.Join(parts, ", ") + "]"
	case Map:
		return "{" + strings.Join(parts, ", ") + "}"
	case Text:
		return quote(v.Text)
	default:
		return "null"
	}
}

func asString(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // any string can be encoded
	return strings.TrimSuffix(out.String(), "\n")
}

func quoted(text string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-./_ …"
	if text == "" || text == "-" || strings.EqualFold(text, "null") || strings.Trim(text, safe) != "" ||
		strings.HasPrefix(text, "- ") || strings.TrimSpace(text) != text {
		return strconv.Quote(text)
	}
	return text
}
