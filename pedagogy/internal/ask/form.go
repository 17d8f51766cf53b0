package ask

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
)

// A question lays out its form and reads it in one pass: each control that it
// adds returns what stands in it. So what is shown is what is handed in.

// Lay returns a question's form, filled in from the fields.
func Lay(s Setting, t Task, fields forms.Fields) forms.Answer {
	f := &form{id: s.ID, fields: fields, Answer: forms.Answer{Used: forms.Fields{}}}
	f.open("", nil)
	if answer := t.lay(f); !answer.IsBlank() {
		f.JSON = json.RawMessage(answer.JSON())
	}
	f.Groups = slices.DeleteFunc(f.Groups, func(g *forms.Group) bool { return g.Title == nil && len(g.Items) == 0 })
	return f.Answer
}

// KeyFields returns the fields of a right answer.
func KeyFields(s Setting, t Task) forms.Fields {
	key := t.Key()
	if own, differs := t.(interface{ typedKey() value }); differs {
		key = own.typedKey()
	}
	fields := forms.Fields{}
	flatten(fields, s.ID, key)
	return fields
}

func flatten(fields forms.Fields, name string, v value) {
	if v.Kind == document.Text {
		fields[name] = v.Text
	}
	for k, item := range v.Items {
		if v.Kind == document.List {
			item.Key = strconv.Itoa(k + 1)
		}
		flatten(fields, name+"."+item.Key, item)
	}
}

// form is an answer's form while it is laid out.
type form struct {
	forms.Answer
	id     string
	fields forms.Fields
	group  *forms.Group
	// step stands between the id and a part in the names of a step's fields.
	step string
}

func path(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ".")
}

func (f *form) name(part string) string { return path(f.id, f.step, part) }

func (f *form) typed(part string) string { return strings.TrimSpace(f.fields[f.name(part)]) }

// open starts the group that the next controls belong to.
func (f *form) open(part string, title lesson.Text) *forms.Group {
	f.group = &forms.Group{Name: f.name(part), Part: part, Title: title, Kept: forms.Fields{}}
	f.Groups = append(f.Groups, f.group)
	return f.group
}

func (f *form) add(item forms.Item) { f.group.Items = append(f.group.Items, item) }

func (f *form) help(sentences ...lesson.Text) {
	f.add(forms.Item{Help: []lesson.Block{lesson.Toned(lesson.Aside, sentences...)}})
}

// keep carries a field that has no control.
func (f *form) keep(part string) {
	if text := f.typed(part); text != "" {
		f.group.Kept[f.name(part)], f.Used[f.name(part)] = text, text
	}
}

// reader returns the error, if any, of reading a box.
type reader func(value) error

func plainNumber(v value) error { _, err := readNumber(v); return err }

func numberWithM(v value) error { _, err := judge.ReadNumber(v.Text); return err }

func anyText(value) error { return nil }

// slot makes a control that must be filled in. The label has no capital.
func (f *form) slot(part string, label lesson.Text, read reader) *forms.Slot {
	name := f.name(part)
	s := &forms.Slot{Box: &lesson.Box{Name: forms.Prefix + name, Label: label.String()}, Called: label, Part: part, Needed: true}
	if f.typed(part) != "" {
		s.Value, f.Used[name] = f.fields[name], f.fields[name]
		if err := read(entered(s)); err != nil {
			s.Fault = err.Error()
		}
	}
	f.group.Slots = append(f.group.Slots, s)
	return s
}

func entered(s *forms.Slot) value { return document.TextOf(s.Value) }

func (f *form) line(part string, line forms.Line, read reader) value {
	s := f.slot(part, lesson.Say("“#1”", line.Caption), read)
	line.Box = s.Box
	f.add(forms.Item{Line: &line})
	return entered(s)
}

func (f *form) number(part string, caption lesson.Text) value {
	return f.line(part, forms.Line{Caption: caption}, plainNumber)
}

// choose adds a choice. A value that is no longer among the options stays, so that nothing chosen is lost.
func (f *form) choose(part string, choice forms.Choice) *forms.Slot {
	s := f.slot(part, lesson.Say("“#1”", choice.Caption), anyText)
	if s.Value != "" && !slices.ContainsFunc(choice.Options, func(o forms.Option) bool { return o.Value == s.Value }) {
		choice.Options, s.Fault = append(choice.Options, named(s.Value)...), "“"+s.Value+"” is no longer one of the choices"
	}
	choice.Box, s.IsChoice = s.Box, true
	f.add(forms.Item{Choice: &choice})
	return s
}

func named(names ...string) []forms.Option {
	return each(names, func(name string) forms.Option {
		return forms.Option{Value: name, Label: lesson.TextOf(lesson.Name(name))}
	})
}

// worded has an option for each word, such as not-final.
func worded(words ...string) []forms.Option {
	return each(words, func(word string) forms.Option {
		return forms.Option{Value: word, Label: lesson.TextOf(document.Capital(strings.ReplaceAll(word, "-", " ")))}
	})
}

func (f *form) verdict(part string, words ...string) value {
	return entered(f.choose(part, forms.Choice{Caption: lesson.TextOf("Verdict"), Options: worded(words...)}))
}

// row adds a row of boxes under their headings. Each key ends a field's name.
func (f *form) row(part string, caption lesson.Text, keys []string, headings []lesson.Text, read reader) []value {
	var head, cells []lesson.Cell
	var values []value
	for k, key := range keys {
		s := f.slot(path(part, key), lesson.Say("#1 in “#2”", headings[k], caption), read)
		head, cells, values = append(head, lesson.Cell{Text: headings[k], Header: true}), append(cells, lesson.Cell{Box: s.Box}), append(values, entered(s))
	}
	f.add(forms.Item{Grid: &forms.Grid{Caption: caption, Table: lesson.Table{Caption: caption, Head: []lesson.TableRow{{Cells: head}}, Body: []lesson.TableRow{{Cells: cells}}}}})
	return values
}

func nameTexts(names []string) []lesson.Text {
	return each(names, func(name string) lesson.Text { return lesson.TextOf(lesson.Name(name)) })
}

// inOrder is a row whose fields are numbered.
func (f *form) inOrder(part string, caption lesson.Text, headings []lesson.Text, read reader) value {
	keys := make([]string, len(headings))
	for k := range keys {
		keys[k] = strconv.Itoa(k + 1)
	}
	return document.ListOf(f.row(part, caption, keys, headings, read)...)
}

// byName is a row whose fields have the names of variables or constraints.
func (f *form) byName(part, caption string, names []string) value {
	var vector value
	for k, v := range f.row(part, lesson.TextOf(caption), names, nameTexts(names), plainNumber) {
		vector = vector.With(names[k], v)
	}
	return vector
}

// given returns a Map less its blank entries.
func given(v value) value {
	v.Items = slices.DeleteFunc(slices.Clone(v.Items), value.IsBlank)
	return v
}

// spare marks the controls that have been added to the group since it had so many as not needed.
func (f *form) spare(since int) {
	for _, s := range f.group.Slots[since:] {
		s.Needed = false
	}
}
