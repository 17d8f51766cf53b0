package sheet

import (
	"maps"
	"net/url"
	"strings"

	"pivotlab/internal/sheet/forms"
)

// ButtonName is the name of the form's own buttons, such as "Add a pivot".
const ButtonName = "sheet"

// Posted is a form as it came back.
type Posted struct {
	// Fields are those that are not empty, after the button has done its work.
	Fields Fields
	// Reshaped means that one of the form's own buttons was pressed, or Enter in a
	// box. The form is then to be shown again, and nothing handed in.
	Reshaped bool
	// InPlace means that the page's script asks for the new shape, and stays on its page.
	InPlace bool
	// Focus names the field that the button has set, or the group that it has removed.
	Focus string
}

// Read picks a sheet's fields out of a posted form, which may have others too.
func Read(values url.Values) Posted {
	p := Posted{Fields: Fields{}, Reshaped: values.Has(ButtonName), InPlace: values.Has("in-place")}
	set := func(name, text string) {
		if strings.TrimSpace(text) != "" {
			p.Fields[storable(name)] = storable(text)
		}
	}
	for key := range values {
		if name, own := strings.CutPrefix(key, forms.Prefix); own {
			set(name, values.Get(key))
		}
	}
	switch verb, rest, _ := strings.Cut(values.Get(ButtonName), ":"); verb {
	case "set":
		name, text, _ := strings.Cut(rest, "=")
		set(name, text)
		p.Focus = name
	case "drop":
		maps.DeleteFunc(p.Fields, func(name, _ string) bool { return isWithin(name, rest) })
		p.Focus = rest
	}
	return p
}

// storable undoes a browser's line ends, and replaces what no database holds as text.
func storable(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.ToValidUTF8(text, "\ufffd"), "\x00", "\ufffd"), "\r\n", "\n")
}

// isWithin reports whether a dotted path is the other, or starts with it.
func isWithin(path, start string) bool { return path == start || strings.HasPrefix(path, start+".") }
