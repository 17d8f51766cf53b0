package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/story"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

// Fault is something wrong, or doubtful, in a draft.
type Fault struct {
	// Field is a control, an item or a section of the form. It is empty for the draft as a whole.
	Field   string
	Message string
	// Line and Column, unless they are 0, are a place in the field's own text.
	Line, Column int
	Warning      bool
	// Students lists those whose variants show it, unless all do.
	Students []string
}

func isError(f Fault) bool { return !f.Warning }

// gaps finds what is not filled in, or is so written that the file would not show where the fault lies.
func (d Draft) gaps() []Fault {
	var faults []Fault
	check := func(broken bool, field, message string) {
		if broken {
			faults = append(faults, Fault{Field: field, Message: message})
		}
	}
	check(d["source"] != Generated && d.word("problem") == "", "problem", "Type a problem here, or have one generated for each student.")
	check(d["source"] == Same && story.HasPlaceholders(d["problem"]), "problem", "Double braces stand for numbers that vary. Choose “Your problem, with different numbers”, or put numbers in their place.")
	if rows, seen := slices.DeleteFunc(d.items("parameter"), d.isBlank), map[string]bool{}; d["source"] == Varied {
		check(len(rows) == 0, "parameters", "Nothing varies yet.")
		for _, p := range rows {
			name, values := d.word(p+"-name"), d.word(p+"-values")
			check(name == "", p+"-name", "Give this number a name.")
			check(name != "" && seen[name], p+"-name", "Another number has this name already.")
			check(values == "", p+"-values", "Give a range such as 20 to 60 by 5, a list such as 2, 3, 5, or a formula.")
			check(hasDecimalComma(values), p+"-values", "Write decimals with a point, and put a space after each comma of a list.")
			seen[name] = true
		}
	}
	for _, list := range d.rowLists()[1:] {
		seen := map[string]bool{}
		for _, row := range slices.DeleteFunc(d.items(list), d.isBlank) {
			mistake := d[row+"-mistake"]
			check(mistake == "", row+"-mistake", "Choose the mistake that costs this much.")
			check(mistake != "" && seen[mistake], row+"-mistake", "This mistake has a cost above already.")
			check(d.word(row+"-share") == "", row+"-share", "Say what share the mistake loses, such as 10%.")
			seen[mistake] = true
		}
	}
	check(len(d.items("question")) == 0, "questions", "Add at least one question.")
	for _, q := range d.items("question") {
		check(d.word(q+"-id") == "", q+"-id", "Give the question a short name.")
	}
	if d["source"] != Varied && story.HasPlaceholders(d["story"]) {
		faults = append(faults, Fault{Field: "story", Warning: true,
			Message: "Students see the double braces as they stand. They become numbers only with “Your problem, with different numbers”."})
	}
	return faults
}

// file is a draft's YAML, with the way back from its places to the form.
type file struct {
	text  string
	marks []mark
}

type mark struct {
	document.Value
	field string
}

func (d Draft) file() file {
	root := d.tree()
	f := file{text: d.write(root)}
	if read, err := document.Read(f.text); err == nil { // exercise.Parse reports the error
		f.mark(root, read)
	}
	return f
}

func (f *file) mark(n node, v document.Value) {
	for k, child := range n.items[:min(len(n.items), len(v.Items))] {
		child.field = cmp.Or(child.field, n.field)
		key := v.Items[k].AtKey()
		key.Verbatim = false
		f.marks = append(f.marks, mark{key, cmp.Or(child.keyField, child.field)}, mark{v.Items[k], child.field})
		f.mark(child, v.Items[k])
	}
}

// fault turns an error in the file into one in the form.
func (f file) fault(err error) Fault {
	placed, ok := errors.AsType[*format.Error](err)
	if !ok {
		placed = &format.Error{Message: document.Capital(err.Error()) + "."}
	}
	return f.trace(grade.Fault{Line: placed.Line, Column: placed.Column, Message: placed.Message})
}

func (f file) trace(found grade.Fault) Fault {
	fault := Fault{Message: found.Message, Warning: found.Warning, Students: found.Students}
	for _, m := range slices.Backward(f.marks) {
		if m.Line == found.Line && m.Column == found.Column {
			fault.Field = m.field
			return reworded(fault)
		}
	}
	for _, m := range slices.Backward(f.marks) {
		if line, column := found.Line-m.Line+1, found.Column-m.Column+1; m.Verbatim && line >= 1 && column >= 1 && line <= strings.Count(m.Text, "\n")+1 {
			fault.Field, fault.Line, fault.Column = m.field, line, column
			break
		}
	}
	return reworded(fault)
}

// Where names the part of the form that a fault is in.
func (f Fault) Where() string {
	var number int
	if _, err := fmt.Sscanf(f.Field, "question-%d", &number); err == nil {
		return fmt.Sprint("Question ", number)
	}
	part, _, _ := strings.Cut(f.Field, "-")
	return cmp.Or(map[string]string{
		"title": "Title", "story": "Story", "problem": "Problem", "order": "Problem", "seed": "Seed", "source": "Variants", "require": "Difficulty",
		"parameters": "Numbers that vary", "parameter": "Numbers that vary", "questions": "Questions",
		"notation": "Notation", "names": "Notation", "tolerance": "Marking", "rubric": "Marking",
	}[part], "Exercise")
}
