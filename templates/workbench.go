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
	Practice                                string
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

// tick is one button of the timeline.
type tick struct {
	step         int
	label, class string
	isCurrent    bool
}

// stretch is the ticks of one part of the lesson.
type stretch struct {
	name  string
	ticks []tick
}

// timeline lists the steps by part. Of a long lesson it keeps an even sample
// of the major steps, and the first of each part.
func (b Bench) timeline() []stretch {
	const mostTicks, ticksPerLetter = 48, 0.011
	steps := b.Lesson.Steps
	major := 0
	for _, step := range steps {
		if !step.Minor {
			major++
		}
	}
	var stretches []stretch
	stride, passed, total := (major+mostTicks-1)/mostTicks, 0, 0
	for k, step := range steps {
		begins := k == 0 || step.Part != steps[k-1].Part && step.Part != ""
		if !step.Minor {
			passed++
		}
		if len(steps) > mostTicks && !begins && k < len(steps)-1 && (step.Minor || passed%stride != 0) {
			continue
		}
		if begins {
			stretches = append(stretches, stretch{name: step.Part})
		}
		last := &stretches[len(stretches)-1]
		last.ticks = append(last.ticks, tick{
			step: k + 1, label: strings.TrimPrefix(fmt.Sprintf("%s, step %d: %s", last.name, k+1, step.Title), ", "),
			class: classes(when(step.Minor && len(steps) <= mostTicks, "minor"), when(k < b.Step, "done")),
		})
		total++
	}
	var current *tick
	for k, s := range stretches {
		// A name needs room before the next one; the last may run over the edge.
		room := float64(len(s.ticks)) / float64(total) / ticksPerLetter
		switch letters := float64(len([]rune(s.name))); {
		case room < letters*0.6 && k < len(stretches)-1:
			stretches[k].name = ""
		case room < letters*1.9:
			s.ticks[0].class = classes(s.ticks[0].class, "cramped")
		}
		for n := range s.ticks {
			if s.ticks[n].step <= b.Step {
				current = &s.ticks[n]
			}
		}
	}
	current.isCurrent = true
	return stretches
}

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
