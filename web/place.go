package web

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

const (
	stepsPath       = "/steps"
	embedPath       = "/steps/embed"
	allStepsPath    = "/steps/all"
	lessonFilePath  = "/steps/lesson"
	pictureFilePath = "/steps/picture"
	problemFilePath = "/steps/problem"
)

// place is the whole state of a workbench, as its address holds it. It is a view.Linker.
type place struct {
	path                string
	text                string
	field, packed       string // the text as problemField writes it
	escaped             string // and as a query holds it
	method              string
	options             lesson.Options
	step                int // from 1; 0 is the lesson's opening
	decimals, projector bool
	from                string // the place in a chapter that the reader came from
}

func newPlace(text, method string, options lesson.Options) place {
	p := place{path: stepsPath, method: method, options: options}
	p.setText(text)
	return p
}

func (p *place) setText(text string) {
	p.text = text
	p.field, p.packed = problemField(text)
	p.escaped = url.QueryEscape(p.packed)
}

// mostFields bounds the settings of one address.
const mostFields = 2000

// readPlace reads an address's fields. The place holds what could be read even when there is an error.
// Its options are every other field, until settle picks out those of the method.
func readPlace(path string, values url.Values) (place, error) {
	if change, err := url.ParseQuery(values.Get("go")); err == nil {
		values = maps.Clone(values)
		maps.Copy(values, change)
		maps.DeleteFunc(values, func(name string, v []string) bool { return change.Has(name) && v[0] == "" })
	}
	text, err := problemText(values)
	p := newPlace(text, values.Get(lesson.MethodKey), lesson.Options{})
	p.path, p.decimals, p.projector = path, values.Get("numbers") == "decimal", values.Get("projector") == "yes"
	p.step, _ = strconv.Atoi(values.Get(lesson.StepKey)) // what is not a number opens the lesson where it likes
	if from := values.Get(learnFromKey); learnReturn(from) != "" {
		p.from = from
	}
	if len(values) > mostFields {
		return p, badRequest("This address has more than the limit of %d fields.", mostFields)
	}
	for name := range values {
		if name != p.field && name != lesson.MethodKey && name != lesson.StepKey {
			p.options[name] = values.Get(name)
		}
	}
	return p, err
}

// settle fixes the method, and keeps only its options that are not at their defaults.
func (p *place) settle(name string) {
	p.method = name
	method, _ := catalogue.Find(name)
	p.options = maps.Clone(p.options)
	maps.DeleteFunc(p.options, func(option, value string) bool {
		parameter, known := catalogue.Parameter(method, option)
		return !known || value == "" || value == parameter.Default
	})
}

type queryField struct{ name, value string }

// fields lists the address's fields in order of name.
func (p place) fields() []queryField {
	fields := append(make([]queryField, 0, len(p.options)+3), queryField{p.field, p.packed})
	add := func(present bool, name, value string) {
		if !present {
			return
		}
		if at := slices.IndexFunc(fields, func(f queryField) bool { return f.name == name }); at >= 0 {
			fields[at].value = value
		} else {
			fields = append(fields, queryField{name, value})
		}
	}
	for name, value := range p.options {
		if value != "" && name != p.field {
			fields = append(fields, queryField{name, value})
		}
	}
	add(p.method != "", lesson.MethodKey, p.method)
	add(p.step > 0, lesson.StepKey, strconv.Itoa(p.step))
	add(p.decimals, "numbers", "decimal")
	add(p.projector, "projector", "yes")
	add(p.from != "", learnFromKey, p.from)
	slices.SortFunc(fields, byName)
	return fields
}

func byName(a, b queryField) int { return strings.Compare(a.name, b.name) }

func (p place) values() url.Values {
	values := url.Values{}
	for _, f := range p.fields() {
		values.Set(f.name, f.value)
	}
	return values
}

// encode writes a query. A page holds dozens, so the problem is escaped only once.
func (p place) encode(fields []queryField) string {
	parts := make([]string, 0, 4*len(fields))
	for _, f := range fields {
		value := p.escaped
		if f.value != p.packed {
			value = url.QueryEscape(f.value)
		}
		parts = append(parts, "&", url.QueryEscape(f.name), "=", value)
	}
	return strings.TrimPrefix(strings.Join(parts, ""), "&")
}

func (p place) address() string { return p.at(p.path) }

// at returns the address of the same state under another path.
func (p place) at(path string) string { return path + "?" + p.encode(p.fields()) }

// editor returns the address of the editor with this problem, method and notation.
func (p place) editor() string {
	p.step, p.from, p.options = 0, "", p.notation()
	return p.at("/")
}

// exercise returns the address of the builder with this problem, method and settings.
func (p place) exercise() string { return p.lessonOnly().at("/build") }

// lessonOnly leaves out all that does not change the lesson itself.
func (p place) lessonOnly() place {
	p.step, p.decimals, p.projector, p.from = 0, false, false, ""
	return p
}

func (p place) notation() lesson.Options {
	options := maps.Clone(p.options)
	maps.DeleteFunc(options, func(name, value string) bool { return value == "" || !catalogue.IsNotation(name) })
	return options
}

// follow returns where a link leads.
func (p place) follow(link lesson.Link) place {
	options := lesson.Options{}
	if link.Method != "" || link.Problem != "" {
		p.options = p.notation()
	}
	maps.Copy(options, p.options)
	maps.Copy(options, link.Set)
	p.options, p.step, p.method = options, link.Step, cmp.Or(link.Method, p.method)
	if link.Problem != "" {
		p.setText(link.Problem)
	}
	return p
}

// Href implements view.Linker.
func (p place) Href(link lesson.Link) string { return p.follow(link).address() }

// Form implements view.Linker.
func (p place) Form() (string, url.Values) { return p.path, p.values() }

// Change implements view.Linker. An empty value removes a field.
func (p place) Change(link lesson.Link) string {
	next := p.follow(link)
	now, then := p.fields(), next.fields()
	var change []queryField
	for _, f := range then {
		if !slices.Contains(now, f) {
			change = append(change, f)
		}
	}
	for _, f := range now {
		if _, stays := slices.BinarySearchFunc(then, f, byName); !stays {
			change = append(change, queryField{name: f.name})
		}
	}
	slices.SortFunc(change, byName)
	return next.encode(change)
}
