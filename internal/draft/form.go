package draft

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"pivotlab/pedagogy/lesson"
)

// Form is a draft with its review, as controls for a page.
type Form struct {
	Draft
	Review
	// Focus names the control that has the focus when the page opens.
	Focus string
}

// Control is a setting with its present value.
type Control struct {
	Setting
	Name, Value string
	// On and Off are what a Tick posts. It is ticked if its Value is On.
	On, Off string
	Faults  []Fault
	Focused bool
}

// Question is the controls of one question.
type Question struct {
	Name, Title      string
	Points, Text, ID Control
	Options          []Control
}

// Row is a parameter, or the cost of a mistake. The last of a list is Spare, and blank.
type Row struct {
	Name       string
	Key, Value Control
	Spare      bool
}

// FaultsAt returns the faults at one field.
func (f Form) FaultsAt(name string) []Fault {
	var faults []Fault
	for _, fault := range f.Faults {
		if fault.Field == name {
			faults = append(faults, fault)
		}
	}
	return faults
}

// Shows reports whether a folded part should open, because a field whose name
// starts in one of these ways has a fault or the focus.
func (f Form) Shows(prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool {
		return strings.HasPrefix(f.Focus, prefix) || slices.ContainsFunc(f.Faults, func(fault Fault) bool { return strings.HasPrefix(fault.Field, prefix) })
	})
}

// Changed reports whether a field whose name starts in one of these ways is filled in.
func (f Form) Changed(prefixes ...string) bool {
	for name, text := range f.Draft {
		if text != "" && slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			return true
		}
	}
	return false
}

// Hidden returns the fields that the page must carry unseen.
func (f Form) Hidden() url.Values { return f.carried() }

// Undefined lists the names between double braces that no parameter has.
func (f Form) Undefined() []string { return f.undefined() }

// control keeps a default that a file spells out, and a value that no choice
// offers, so that saving changes only what was changed.
func (f Form) control(name string, s Setting) Control {
	c := Control{Setting: s, Name: name, Value: f.Draft[name], Faults: f.FaultsAt(name), Focused: name == f.Focus}
	if c.Shape == Tick && !slices.Contains([]string{"", "true", "false"}, c.Value) {
		c.Shape, c.Choices = Menu, []lesson.Choice{{Value: "true", Label: "Yes"}, {Value: "false", Label: "No"}}
	}
	posted := func(value string) string {
		if value == s.Default && c.Value != value {
			return ""
		}
		return value
	}
	switch c.Shape {
	case Tick:
		c.On, c.Off = posted("true"), posted("false")
	case Menu:
		c.Choices = slices.Clone(c.Choices)
		for k := range c.Choices {
			c.Choices[k].Value = posted(c.Choices[k].Value)
		}
		if !c.offers(c.Value) {
			c.Choices = append(c.Choices, lesson.Choice{Value: c.Value, Label: c.Value})
		}
	default:
		if strings.ContainsAny(c.Value, "\r\n") { // which a one-line field would drop
			c.Shape = Area
		}
	}
	return c
}

func (f Form) controls(group string, settings []Setting) []Control {
	controls := make([]Control, len(settings))
	for k, s := range settings {
		controls[k] = f.control(group+"-"+s.Key, s)
	}
	return controls
}

// Field returns the control of the title, story, problem, seed, tolerance or require.
func (f Form) Field(name string) Control {
	settings := plainSettings()
	return f.control(name, settings[slices.IndexFunc(settings, func(s Setting) bool { return s.Key == name })])
}

// Order returns the controls of the generator's order, without its features.
func (f Form) Order() []Control { return f.controls("order", orderSettings()) }

// Requirement returns the controls of a stated difficulty, without its features.
func (f Form) Requirement() []Control {
	return f.controls("require", append(requireSettings(), exactFeatures()))
}

// Features returns those of "order" or "require".
func (f Form) Features(group string) []Control {
	return f.controls(group+"-features", featureSettings())
}

// Notation returns the controls of the layout and the names.
func (f Form) Notation() []Control {
	return append(f.controls("notation", notationSettings()), f.controls("names", nameSettings())...)
}

// Rubric returns the controls of the rubric with a name, without its Costs.
func (f Form) Rubric(name string) []Control {
	controls := f.controls(name, rubricSettings(name != "rubric"))
	if q, own := strings.CutSuffix(name, "-rubric"); own && f.Draft[q+"-ask"] != "pivots" && controls[0].Value == "" {
		return controls[1:] // only a run of pivots is finished
	}
	return controls
}

// Costs returns the rows of the rubric with a name. A row's Key chooses among the Topics.
func (f Form) Costs(rubric string) []Row {
	rows, byName := f.rows(rubric+"-cost", line("mistake", "Mistake", "", ""), line("share", "Loses", "", "")), mistakesByName()
	for k, row := range rows {
		if m, known := byName[row.Key.Value]; known {
			rows[k].Value.Default = strconv.Itoa(m.Percent) + "%"
		}
	}
	return rows
}

// Parameters returns their rows.
func (f Form) Parameters() []Row {
	return f.rows("parameter", line("name", "Name", "", ""), line("values", "Values", "", ""))
}

func (f Form) rows(list string, key, value Setting) []Row {
	rows := make([]Row, len(f.items(list))+1)
	for k := range rows {
		name := item(list, k)
		rows[k] = Row{name, f.control(name+"-"+key.Key, key), f.control(name+"-"+value.Key, value), k == len(rows)-1}
	}
	return rows
}

// Questions returns their controls.
func (f Form) Questions() []Question {
	var questions []Question
	for _, name := range f.items("question") {
		kind, _ := kindOf(f.Draft[name+"-ask"])
		common := f.controls(name, questionSettings())
		q := Question{Name: name, Title: kind.Title, Points: common[0], Text: common[1], ID: common[2]}
		for _, s := range kind.options {
			if s.Key == "of" {
				s = f.subjects(name, s)
			}
			if !f.isIdle(name, s.Key) {
				q.Options = append(q.Options, f.control(name+"-"+s.Key, s))
			}
		}
		questions = append(questions, q)
	}
	return questions
}

// subjects offers the problem's own constraints or variables to a sensitivity question.
func (f Form) subjects(question string, s Setting) Setting {
	var names []string
	for _, row := range f.problem.Rows {
		names = append(names, row.Name)
	}
	if f.ofVariable(question) {
		s.Label, names = "Of the variable", f.problem.VariableNames()
	}
	for _, name := range names {
		s.Choices = append(s.Choices, lesson.Choice{Value: name, Label: name})
	}
	return s
}
