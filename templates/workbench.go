package templates

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

// Bench is one step of a lesson, with all that the workbench shows round it.
type Bench struct {
	Setting
	Lesson  *lesson.Lesson
	Method  lesson.Method
	Options lesson.Options // those that the address holds
	Step    int            // counting from 1
	Blocks  []lesson.Block
	// Statement is the problem, typeset.
	Statement []lesson.Block
	// Notices stand above the step, and Assumptions are the reader's warnings.
	Notices     []lesson.Text
	Assumptions []string

	Projector, Embedded bool

	// The addresses of this step, of the same step with one switch turned, and of its other forms.
	Address, OtherNumbers, OtherSize, Editor, AllSteps, Whole string
	Link, EmbedCode, Exercise                                 string
	// Practice is where the reader can work this problem by this method, if anywhere.
	Practice string
	// Chapter is the place in Learn that the reader came from, if any.
	Chapter                                 string
	LessonFiles, PictureFiles, ProblemFiles []Download
}

// Download is a file on offer.
type Download struct{ Label, Href string }

func (b Bench) title() string {
	return fmt.Sprintf("%s · %s", b.Lesson.Steps[b.Step-1].Title, b.Lesson.Title)
}

// announcement is what a screen reader says on arriving at the step.
func (b Bench) announcement() string {
	parts := []string{fmt.Sprintf("Step %d of %d: %s.", b.Step, len(b.Lesson.Steps), b.Lesson.Steps[b.Step-1].Title)}
	for _, block := range b.Blocks {
		if words, ok := block.(lesson.Words); ok && words.Tone != lesson.Hint {
			parts = append(parts, words.Text.Plain(b.Decimals))
		}
	}
	return strings.Join(parts, " ")
}

func (b Bench) stepHref(step int) string { return b.Links.Href(lesson.Link{Step: step}) }

// settings lists the options that the reader can set, as fields.
func (b Bench) settings(parameters []lesson.Parameter) []setting {
	var settings []setting
	for _, p := range parameters {
		if p.Unlisted || p.Name == "notation" || strings.HasSuffix(p.Name, ".") {
			continue
		}
		f := lesson.Field{Option: p.Name, Value: b.Options[p.Name], Placeholder: p.Default, Choices: p.Choices}
		if p.Choices != nil {
			f.Value = cmp.Or(f.Value, p.Default)
		}
		settings = append(settings, setting{f, cmp.Or(p.Label, p.Name), p.Help})
	}
	return settings
}

type setting struct {
	field       lesson.Field
	label, help string
}

func (b Bench) notationSettings() []setting {
	if !b.Method.Tableaux {
		return nil
	}
	return b.settings(catalogue.NotationParameters())
}

// settingsFields lists the hidden fields of a settings form. A change to the
// method's own settings starts the lesson again, without the reader's moves.
func (b Bench) settingsFields(settings []setting, restarts bool) []field {
	var except []string
	for _, s := range settings {
		except = append(except, s.field.Option)
	}
	return slices.DeleteFunc(b.hidden(except...), func(f field) bool {
		p, isOption := catalogue.Parameter(b.Method, f.name)
		return restarts && (f.name == lesson.StepKey || isOption && p.Unlisted)
	})
}

var samples = sync.OnceValue(func() []catalogue.Sample {
	list := catalogue.Samples()
	for k := range list {
		list[k].Table.Caption = nil // it stands inside a link, where nothing else may take the focus
	}
	return list
})

// layoutSample is a layout with its little table, which is the same on every page.
type layoutSample struct {
	lesson.Choice
	table string
}

var layoutSamples = sync.OnceValue(func() (list []layoutSample) {
	for _, sample := range samples() {
		var table strings.Builder
		_ = Table(sample.Table, Setting{}).Render(context.Background(), &table) // a builder does not fail
		list = append(list, layoutSample{sample.Choice, table.String()})
	}
	return list
})

var methodFamilies = sync.OnceValue(catalogue.Families)
