package draft

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"pivotlab/internal/document"
)

// node is a value of the file, with the fields of the form that it comes from.
type node struct {
	kind      document.Kind
	key, text string
	items     []node
	// field takes the faults at the value, and those at the key too unless there is a keyField.
	field, keyField string
	// anchor is the name under which the draft keeps comments on this entry.
	anchor string
	// open gives each item a line, and kept has the node written even if it is empty.
	open, kept bool
}

func (n *node) add(child node) {
	if child.text != "" || len(child.items) > 0 || child.kept {
		n.items = append(n.items, child)
	}
}

// A file's comments stand above an entry, and its remarks after one.
const (
	commentSuffix = "-comment"
	remarkSuffix  = "-remark"
	endOfFile     = "end"
)

const longestLine = 110

func (d Draft) write(root node) string {
	var out strings.Builder
	d.writeItems(&out, root, "")
	writeComment(&out, "", d[endOfFile+commentSuffix])
	return out.String()
}

func (d Draft) writeItems(out *strings.Builder, parent node, indent string) {
	for _, n := range parent.items {
		lead, value := "-", d.value(n, indent)
		if parent.kind == document.Map {
			lead = scalar(n.key, true) + ":"
		} else if strings.HasPrefix(value, "\n") {
			value = " " + strings.TrimLeft(value, "\n ")
		}
		if n.anchor != "" {
			writeComment(out, indent, d[n.anchor+commentSuffix])
			if remark := d[n.anchor+remarkSuffix]; strings.Count(value, "\n") > 1 {
				writeComment(out, indent, remark)
			} else if remark != "" {
				value = strings.TrimSuffix(value, "\n") + " " + commentLine(remark)
			}
		}
		out.WriteString(indent + lead + value)
	}
}

// value returns all that follows a node's key or dash.
func (d Draft) value(n node, indent string) string {
	if n.kind == document.Text {
		if n.key == "problem" || n.key == "story" || strings.Contains(n.text, "\n") {
			if block, ok := literal(n.text, indent+"  "); ok {
				return block
			}
		}
		return " " + scalar(n.text, false) + "\n"
	}
	multiline := slices.ContainsFunc(n.items, func(n node) bool { return strings.Contains(n.text, "\n") })
	if short := n.flow(); len(n.items) == 0 || n.kind == document.List && !n.open || !n.open && !multiline && utf8.RuneCountInString(indent+n.key+short) <= longestLine {
		return " " + short + "\n"
	}
	var out strings.Builder
	d.writeItems(&out, n, indent+"  ")
	return "\n" + out.String()
}

func (n node) flow() string {
	parts := make([]string, len(n.items))
	for k, child := range n.items {
		if parts[k] = child.flow(); n.kind == document.Map {
			parts[k] = scalar(child.key, true) + ": " + parts[k]
		}
	}
	switch n.kind {
	case document.List:
		return "[" + strings.Join(parts, ", ") + "]"
	case document.Map:
		return "{" + strings.Join(parts, ", ") + "}"
	default:
		return scalar(n.text, true)
	}
}

var needsNoQuotes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?[\pL\pN(][\pL\pN ()+*/.,;%?!=<>$^'’_-]*$`)
})

// scalar writes a text on one line, between brackets if inFlow.
func scalar(text string, inFlow bool) string {
	if !needsNoQuotes().MatchString(text) || strings.HasSuffix(text, " ") || strings.EqualFold(text, "null") ||
		strings.Contains(text, "<<") || inFlow && strings.ContainsAny(text, ",?") {
		return strconv.Quote(text)
	}
	return text
}

// literal writes a text line by line below a “|”, if the reader gives it back unchanged from there.
func literal(text, indent string) (string, bool) {
	body := strings.TrimRight(text, "\n")
	if strings.TrimSpace(body) == "" || strings.ContainsFunc(body, needsEscape) {
		return "", false
	}
	head := " |"
	if first := strings.TrimLeft(body, "\n")[0]; first == ' ' || first == '\t' {
		head += "2"
	}
	head += []string{"-", "", "+"}[min(len(text)-len(body), 2)]
	at := func(indent string) string {
		var out strings.Builder
		out.WriteString(head + "\n")
		for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
			if line != "" {
				out.WriteString(indent + line)
			}
			out.WriteString("\n")
		}
		return out.String()
	}
	for _, next := range []string{"", "b: c\n"} {
		if v, err := document.Read("a:" + at("  ") + next); err != nil || v.Get("a").Text != text {
			return "", false
		}
	}
	return at(indent), true
}

// needsEscape spares the joiners, which some scripts use in ordinary words.
func needsEscape(c rune) bool {
	return !unicode.IsGraphic(c) && !strings.ContainsRune("\n\t\u200c\u200d", c)
}

func writeComment(out *strings.Builder, indent, comment string) {
	for line := range strings.Lines(comment) {
		out.WriteString(indent + commentLine(line))
	}
}

// commentLine lets nothing in a text end the comment that it becomes.
func commentLine(text string) string {
	return strings.TrimSpace("#"+strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return ' '
		}
		return c
	}, strings.TrimPrefix(text, "#"))) + "\n"
}
