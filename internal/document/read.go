package document

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// Limits on one document, far above any exercise or submission. The YAML
// parser's work grows with the square of the nesting and of a mapping's size,
// and aliases can multiply a small file many times over.
const (
	MaxBytes  = 256 << 10
	maxTokens = 60_000
	maxValues = 60_000
	maxDepth  = 40
)

// Read reads one document of YAML or JSON. Errors are of type *format.Error.
func Read(text string) (Value, error) {
	if len(text) > MaxBytes {
		return Value{}, Value{}.Errorf("The file is larger than %d KiB.", MaxBytes>>10)
	}
	text = plain(text)
	if v, ok := readJSON(text); ok {
		return v, nil
	}
	v, err := readYAML(text)
	if err != nil && strings.Contains(text, "\n\t") { // YAML forbids tabs as indentation, but editors put them there
		for _, spaces := range []string{"  ", "    "} {
			if spaced, fault := readYAML(untabbed(text, spaces)); fault == nil {
				return spaced, nil
			}
		}
	}
	return v, err
}

func untabbed(text, spaces string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		rest := strings.TrimLeft(line, "\t")
		out.WriteString(strings.Repeat(spaces, min(maxDepth, len(line)-len(rest))) + rest)
	}
	return out.String()
}

func readYAML(text string) (Value, error) {
	tokens := lexer.Tokenize(text)
	if err := checkSize(tokens); err != nil {
		return Value{}, err
	}
	file, err := parser.Parse(tokens, 0)
	if err != nil {
		return Value{}, syntaxError(err)
	}
	r := reader{lines: strings.Split(text, "\n")}
	var root Value
	for _, doc := range file.Docs {
		if _, directive := doc.Body.(*ast.DirectiveNode); doc.Body == nil || directive {
			continue
		}
		if root.Kind != Empty {
			return Value{}, at(doc.Body.GetToken()).Errorf("A second document starts here, and a file may hold only one.")
		}
		root = r.value(doc.Body)
	}
	return root, r.err
}

// plain undoes what editors and chat programs do to a file, without moving any character.
func plain(text string) string {
	text = strings.TrimLeft(text, "\ufeff")
	for _, change := range [][2]string{{"\r\n", "\n"}, {"\r", "\n"}, {"\u00a0", " "}} {
		text = strings.ReplaceAll(text, change[0], change[1])
	}
	if before, fenced, found := strings.Cut(text, "```"); found && strings.TrimSpace(before) == "" {
		_, inside, _ := strings.Cut(fenced, "\n")
		return before + "\n" + strings.TrimSuffix(strings.TrimRight(inside, " \n"), "```")
	}
	return text
}

func checkSize(tokens token.Tokens) error {
	if len(tokens) > maxTokens {
		return at(tokens[maxTokens]).Errorf("The file holds too many values: the limit is %d, brackets and commas included.", maxTokens)
	}
	depth, onLine, line := 0, 0, 0
	for _, t := range tokens {
		if t.Position.Line != line {
			line, onLine = t.Position.Line, 0
		}
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		case token.SequenceEntryType, token.MappingKeyType:
			onLine++
		default:
		}
		if depth+onLine > maxDepth {
			return at(t).Errorf("Lists are nested more than %d deep here.", maxDepth)
		}
	}
	return nil
}

func at(t *token.Token) Value {
	if t == nil || t.Position == nil {
		return Value{}
	}
	return Value{Line: t.Position.Line, Column: t.Position.Column}
}

func syntaxError(err error) error {
	cause, placed := errors.AsType[yaml.Error](err)
	if !placed {
		return Value{}.Errorf("This is not valid YAML: %v.", err)
	}
	message, advice := strings.TrimSuffix(cause.GetMessage(), "."), ""
	switch {
	case strings.Contains(message, "\t") || strings.Contains(message, "tab character"):
		message, advice = "a tab stands where YAML needs spaces", ""
	case strings.Contains(message, "not allowed in this context"):
		advice = " Check the indentation, and put text that holds “: ” in quotation marks."
	}
	return at(cause.GetToken()).Errorf("This is not valid YAML: %s.%s", message, advice)
}

type reader struct {
	lines   []string
	anchors map[string]anchor
	count   int
	err     error
}

type anchor struct {
	value Value
	size  int
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) value(node ast.Node) Value {
	if node == nil || r.err != nil {
		return Value{}
	}
	v := at(node.GetToken())
	if r.count++; r.count > maxValues {
		r.fail(v.Errorf("The file holds too many values: the limit is %d.", maxValues))
	}
	switch n := node.(type) {
	case *ast.NullNode, *ast.CommentGroupNode:
	case *ast.MappingNode:
		return r.mapping(v, n.IsFlowStyle, n.Values)
	case *ast.MappingValueNode:
		return r.mapping(v, false, []*ast.MappingValueNode{n})
	case *ast.MappingKeyNode:
		return r.value(n.Value)
	case *ast.SequenceNode:
		v.Kind, v.Items = List, make([]Value, len(n.Values))
		for k, item := range n.Values {
			v.Items[k] = r.value(item)
		}
	case *ast.TagNode:
		return r.value(n.Value)
	case *ast.AnchorNode:
		before := r.count
		v = r.value(n.Value)
		if r.anchors == nil {
			r.anchors = map[string]anchor{}
		}
		r.anchors[n.Name.GetToken().Value] = anchor{v, r.count - before}
	case *ast.AliasNode:
		found, known := r.anchors[n.Value.GetToken().Value]
		if r.count += found.size; !known {
			r.fail(v.Errorf("*%s refers to no anchor. If it is text, put it in quotation marks.", n.Value.GetToken().Value))
		} else if r.count > maxValues {
			r.fail(v.Errorf("The file holds too many values: the limit is %d.", maxValues))
		}
		return found.value
	case *ast.LiteralNode:
		return r.block(v, n)
	case *ast.StringNode:
		v.Kind, v.Text = Text, n.Value
		v.Verbatim = n.Token.Type == token.StringType && v.Line <= len(r.lines) && strings.Contains(r.lines[v.Line-1], v.Text)
	default:
		v.Kind, v.Text = Text, node.GetToken().Value
	}
	return v
}

// block places a | block at its first line's text.
func (r *reader) block(v Value, n *ast.LiteralNode) Value {
	v.Kind, v.Text = Text, n.Value.Value
	for k, text := range strings.Split(v.Text, "\n") {
		if text != "" && v.Line+k < len(r.lines) && strings.HasPrefix(n.Start.Value, "|") {
			if indent := strings.Index(r.lines[v.Line+k], text); indent >= 0 {
				v.Line, v.Column, v.Verbatim = v.Line+1, indent+1, true
				if strings.Contains(n.Start.Value, "-") {
					v.Text = r.withLastSpaces(v)
				}
			}
			break
		}
	}
	return v
}

// withLastSpaces gives a |- block back the spaces at its end, which YAML keeps and the parser drops.
func (r *reader) withLastSpaces(block Value) string {
	var whole strings.Builder
	for _, line := range r.lines[block.Line-1:] {
		text, indented := strings.CutPrefix(line, strings.Repeat(" ", block.Column-1))
		if !indented && strings.TrimSpace(line) != "" {
			break
		} else if indented {
			whole.WriteString(text)
		}
		whole.WriteString("\n")
	}
	if text := strings.TrimRight(whole.String(), "\n"); strings.TrimRight(text, " \n") == strings.TrimRight(block.Text, " \n") {
		return text
	}
	return block.Text
}

func (r *reader) mapping(v Value, flow bool, entries []*ast.MappingValueNode) Value {
	v.Kind = Map
	var merged []Value
	for _, entry := range entries {
		item := r.value(entry.Value)
		if entry.Key.IsMergeKey() {
			merged = append(merged, item.Items...)
			continue
		}
		key := r.value(entry.Key)
		item.Key, item.KeyLine, item.KeyColumn = key.Text, key.Line, key.Column
		// YAML cuts {x: 0,5} at the comma.
		if last := len(v.Items) - 1; flow && last >= 0 && item.Kind == Empty && isDigits(key.Text) && v.Items[last].Kind == Text {
			v.Items[last].Text += "," + key.Text
			continue
		}
		v.Items = append(v.Items, item)
	}
	for _, item := range merged {
		if v.Get(item.Key).Kind == Empty {
			v.Items = append(v.Items, item)
		}
	}
	if !flow && len(v.Items) > 0 {
		v.Line, v.Column = v.Items[0].KeyLine, v.Items[0].KeyColumn
	}
	return v
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// WithDecimalCommas returns a list's items with those joined again that YAML
// has cut at a comma with no space after it, as in [0,5, 1].
func (v Value) WithDecimalCommas() []Value {
	var items []Value
	for _, item := range v.Items {
		if last := len(items) - 1; last >= 0 && isDigits(item.Text) && item.Line == items[last].Line && !strings.Contains(items[last].Text, ",") &&
			item.Column == items[last].Column+utf8.RuneCountInString(items[last].Text)+1 {
			items[last].Text += "," + item.Text
			continue
		}
		items = append(items, item)
	}
	return items
}
