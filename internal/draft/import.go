package draft

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
)

// Import reads an exercise file. Faults that the form can show come with it, to
// be mended there. Any other is returned, as a *format.Error.
func Import(text string) (Draft, error) {
	root, err := document.Read(text)
	if err != nil {
		return nil, err
	}
	if root.Kind == document.Empty {
		return nil, root.Errorf("The file is empty.")
	}
	r := importer{Draft: blank()}
	r.note(root.Get("version").CheckVersion(exercise.Version))
	r.note(root.Only("an exercise", "version", "title", "story", "problem", "parameters", "require", "generate", "seed",
		"notation", "names", "tolerance", "rubric", "questions"))
	for _, key := range []string{"title", "story", "problem", "tolerance"} {
		r.Draft[key] = r.text(root.Get(key))
	}
	r.source(root)
	if notation := root.Get("notation"); notation.Kind == document.Map {
		r.group(notation, "the notation", "notation", notationSettings())
	} else {
		r.setting(notation, "notation", notationSettings()[0])
	}
	r.group(root.Get("names"), "the names", "names", nameSettings())
	r.rubric(root.Get("rubric"), "rubric")
	r.questions(root.Get("questions"))
	if err := r.checkSize(); err != nil {
		r.note(root.Errorf("%s.", document.Capital(err.Error())))
	}
	if r.err != nil {
		return nil, r.err
	}
	r.comments(root, document.Comments(text))
	return r.Draft, nil
}

// importer remembers the first error, so that reading a field takes one line.
type importer struct {
	Draft
	err error
}

func (r *importer) note(err error) { r.err = cmp.Or(r.err, err) }

func (r *importer) text(v document.Value) string {
	if v.Kind == document.List || v.Kind == document.Map {
		r.note(v.Errorf("“%s” must be text. Put it in quotation marks, or on the lines below a “|”.", v.Key))
	}
	return v.Text
}

func (r *importer) setting(v document.Value, group string, s Setting) {
	text := r.text(v)
	if yes, ok := v.Yes(); ok && (s.Shape == Tick || s.offers("true")) {
		text = strconv.FormatBool(yes)
	} else if s.offers(document.Fold(text)) {
		text = document.Fold(text)
	}
	r.Draft[group+"-"+s.Key] = text
}

// group reads a map that may hold the settings and some more keys.
func (r *importer) group(v document.Value, what, field string, settings []Setting, more ...string) {
	r.note(v.Only(what, slices.Concat(keysOf(settings), more)...))
	for _, s := range settings {
		r.setting(v.Get(s.Key), field, s)
	}
}

func (r *importer) source(root document.Value) {
	order, parameters, require := root.Get("generate"), root.Get("parameters"), root.Get("require")
	switch varied := parameters.Text != "" || len(parameters.Items) > 0 || require.Key != ""; {
	case order.Key != "" && (varied || r.word("problem") != ""):
		r.note(order.AtKey().Errorf("An exercise with a “generate” order has no “problem”, “parameters” or “require”. Remove the order, or those."))
	case order.Key != "":
		r.Draft["source"] = Generated
		r.group(order, "a generator order", "order", orderSettings(), "features")
		r.features(order.Get("features"), "order")
	case varied:
		r.Draft["source"] = Varied
		r.parameters(parameters)
		r.requirement(require)
	case root.Get("seed").Text != "":
		r.Draft["seed-kept"] = "true"
	default:
		return // the fresh seed waits until the problem is made to vary
	}
	r.Draft["seed"] = r.text(root.Get("seed"))
}

func (r *importer) parameters(v document.Value) {
	if v.Kind != document.Map && v.Kind != document.Empty {
		r.note(v.Errorf("Parameters must be written as entries such as “price: 20..60”."))
	}
	for k, p := range v.Items {
		if p.Kind == document.Map {
			r.note(p.AtKey().Errorf("The parameter %s needs a range such as “20..60 by 5”, a list such as “[2, 3, 5]”, or a formula.", p.Key))
		}
		for _, choice := range p.Items {
			choice.Key = p.Key
			r.text(choice)
		}
		r.Draft[item("parameter", k)+"-name"], r.Draft[item("parameter", k)+"-values"] = p.Key, spoken(p)
	}
}

func (r *importer) requirement(v document.Value) {
	switch {
	case v.Key == "":
	case document.Fold(v.Text) == "nothing":
		r.Draft["require"] = "nothing"
	default:
		r.Draft["require"] = "stated"
		r.group(v, "a requirement", "require", requireSettings(), "features")
		if r.features(v.Get("features"), "require"); v.Get("features").Key != "" {
			r.Draft["require-plain"] = "true"
		}
	}
}

func (r *importer) features(v document.Value, field string) {
	if v.Kind == document.Text {
		v = document.ListOf(v)
	}
	known := keysOf(featureSettings())
	for _, feature := range v.Items {
		name := document.Fold(feature.Text)
		if r.Draft[field+"-features-"+name] = "true"; !slices.Contains(known, name) {
			r.note(feature.Errorf("“%s” is not a feature. %s", feature.Text, document.Offer(name, known)))
		}
	}
}

func (r *importer) rubric(v document.Value, field string) {
	mistakes, row := mistakesByName(), 0
	r.group(v, "a rubric", field, rubricSettings(false), slices.Sorted(maps.Keys(mistakes))...)
	for _, cost := range v.Items {
		if m, known := mistakes[document.Fold(cost.Key)]; known {
			name := item(field+"-cost", row)
			r.Draft[name+"-mistake"], r.Draft[name+"-share"] = m.Name, r.text(cost)
			row++
		}
	}
}

func (r *importer) questions(list document.Value) {
	if list.Kind != document.List && list.Kind != document.Empty || len(list.Items) > mostQuestions {
		r.note(list.Errorf("An exercise needs a list of 1 to %d “questions”, such as “- {id: best, ask: solution, points: 4}”.", mostQuestions))
		return
	}
	var asks []string
	for _, kind := range Kinds() {
		asks = append(asks, kind.Ask)
	}
	for k, v := range list.Items {
		q, ask := item("question", k), v.Get("ask")
		kind, known := kindOf(document.Fold(r.text(ask)))
		if ask.Text == "" {
			r.note(v.Errorf("A question needs an “ask”, as in “{id: best, ask: solution, points: 4}”."))
		} else if !known {
			r.note(ask.Errorf("“%s” is not a kind of question. %s", ask.Text, document.Offer(ask.Text, asks)))
		}
		r.Draft[q+"-ask"] = kind.Ask
		r.group(v, "a "+kind.Ask+" question", q, slices.Concat(questionSettings(), kind.options), "ask", "rubric")
		if change := v.Get("change"); change.Text != "" && r.isIdle(q, "change") {
			r.note(change.Errorf("A “change” of the right-hand side goes with “find: new-objective”."))
		}
		r.rubric(v.Get("rubric"), q+"-rubric")
	}
}

// comments keeps each with an entry of the file, a parameter or a question: the
// one whose line it shares, or else the next.
func (r *importer) comments(root document.Value, comments []document.Comment) {
	type anchor struct {
		name string
		line int
	}
	var anchors []anchor
	for _, entry := range root.Items {
		key := document.Fold(entry.Key)
		anchors = append(anchors, anchor{key, entry.KeyLine})
		if list := map[string]string{"parameters": "parameter", "questions": "question"}[key]; list != "" {
			for k, v := range entry.Items {
				anchors = append(anchors, anchor{item(list, k), cmp.Or(v.KeyLine, v.Line)})
			}
		}
	}
	anchors = append(anchors, anchor{endOfFile, document.MaxBytes + 1})
	for _, c := range comments {
		k := slices.IndexFunc(anchors, func(a anchor) bool { return a.line >= c.Line })
		switch {
		case anchors[k].line == c.Line:
			r.Draft[anchors[k].name+remarkSuffix] = c.Text
		case c.Trailing && k > 0:
			r.Draft[anchors[k-1].name+commentSuffix] += c.Text + "\n"
		default:
			r.Draft[anchors[k].name+commentSuffix] += c.Text + "\n"
		}
	}
}
