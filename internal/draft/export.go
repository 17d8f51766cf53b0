package draft

import (
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
)

// YAML returns the draft's exercise file, whether or not it has faults.
func (d Draft) YAML() string { return d.write(d.tree()) }

// tree lays the draft out as a file. What is empty or not in use is left out.
func (d Draft) tree() node {
	root := node{kind: document.Map}
	root.add(node{key: "version", kind: document.Text, text: strconv.Itoa(exercise.Version)})
	root.add(d.exact("title", "title"))
	root.add(d.exact("story", "story"))
	if d["source"] != Same || d["seed-kept"] != "" {
		root.add(d.exact("seed", "seed"))
	}
	if d["source"] == Varied {
		root.add(d.parameters())
		root.add(d.requirement())
	}
	if d["source"] == Generated {
		order := d.group("generate", "order", orderSettings())
		order.add(d.features("order"))
		root.items = append(root.items, order)
	} else {
		// A pasted problem often holds no-break spaces, which a file can keep only between quotation marks.
		root.add(node{key: "problem", field: "problem", kind: document.Text, text: strings.ReplaceAll(d["problem"], "\u00a0", " ")})
	}
	if notation := d.group("notation", "notation", notationSettings()); len(notation.items) == 1 && notation.items[0].key == "layout" {
		root.add(d.trimmed("notation", "notation-layout"))
	} else {
		root.add(notation)
	}
	root.add(d.group("names", "names", nameSettings()))
	root.add(d.trimmed("tolerance", "tolerance"))
	root.add(d.rubric("rubric"))
	questions := node{key: "questions", field: "questions", kind: document.List, open: true}
	for _, q := range d.items("question") {
		questions.items = append(questions.items, d.question(q))
	}
	root.add(questions)
	for k := range root.items {
		root.items[k].anchor = root.items[k].key
	}
	return root
}

func (d Draft) exact(key, field string) node {
	return node{key: key, field: field, kind: document.Text, text: d[field]}
}

func (d Draft) trimmed(key, field string) node {
	return node{key: key, field: field, kind: document.Text, text: d.word(field)}
}

func (d Draft) group(key, field string, settings []Setting) node {
	n := node{key: key, field: field, kind: document.Map}
	for _, s := range settings {
		n.add(d.trimmed(s.Key, field+"-"+s.Key))
	}
	return n
}

func (d Draft) features(field string) node {
	list := node{key: "features", field: field, kind: document.List}
	for _, s := range featureSettings() {
		if d[field+"-features-"+s.Key] != "" {
			list.add(node{field: field, kind: document.Text, text: s.Key})
		}
	}
	return list
}

func (d Draft) parameters() node {
	n := node{key: "parameters", field: "parameters", kind: document.Map, open: true}
	for _, p := range slices.DeleteFunc(d.items("parameter"), d.isBlank) {
		values := valuesOf(d[p+"-values"])
		values.key, values.keyField, values.field, values.anchor = d.word(p+"-name"), p+"-name", p+"-values", p
		n.items = append(n.items, values)
	}
	return n
}

func (d Draft) requirement() node {
	if d["require"] != "stated" {
		return d.trimmed("require", "require")
	}
	n, features := d.group("require", "require", requireSettings()), d.features("require")
	n.kept, features.kept = true, d["require-plain"] != ""
	n.add(features)
	return n
}

func (d Draft) rubric(field string) node {
	n := d.group("rubric", field, rubricSettings(false))
	for _, row := range slices.DeleteFunc(d.items(field+"-cost"), d.isBlank) {
		cost := d.trimmed(d[row+"-mistake"], row+"-share")
		cost.keyField = row + "-mistake"
		n.items = append(n.items, cost)
	}
	return n
}

func (d Draft) question(q string) node {
	n := node{field: q, anchor: q, kind: document.Map}
	id, ask := d.trimmed("id", q+"-id"), d.trimmed("ask", q+"-ask")
	id.keyField, ask.field = q, q // a question that takes several lines is placed at its first key
	n.add(id)
	n.add(ask)
	n.add(d.trimmed("points", q+"-points"))
	kind, _ := kindOf(ask.text)
	for _, s := range kind.options {
		if !d.isIdle(q, s.Key) {
			n.add(d.trimmed(s.Key, q+"-"+s.Key))
		}
	}
	n.add(d.exact("text", q+"-text"))
	n.add(d.rubric(q + "-rubric"))
	return n
}
