package document

import (
	"encoding/json"
	"strings"
)

// JSON writes the value as JSON, with every text as a string. Unlike YAML, that
// gives back whatever was typed, character for character.
func (v Value) JSON() string {
	asString := func(text string) string {
		var out strings.Builder
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(text) // any string can be encoded
		return strings.TrimSuffix(out.String(), "\n")
	}
	parts := make([]string, len(v.Items))
	for k, item := range v.Items {
		if parts[k] = item.JSON(); v.Kind == Map {
			parts[k] = asString(item.Key) + ": " + parts[k]
		}
	}
	switch v.Kind {
	case List:
		return "[" + strings.Join(parts, ", ") + "]"
	case Map:
		return "{" + strings.Join(parts, ", ") + "}"
	case Text:
		return asString(v.Text)
	default:
		return "null"
	}
}
