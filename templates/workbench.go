package templates

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"pivotlab/internal/view"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

func benchTitle(b view.Bench) string {
	return fmt.Sprintf("%s · %s", b.Lesson.Steps[b.Step-1].Title, b.Lesson.Title)
}

// announcement is what a screen reader says on arriving at the step.
func announcement(b view.Bench) string {
	parts := []string{fmt.Sprintf("Step %d of %d: %s.", b.Step, len(b.Lesson.Steps), b.Lesson.Steps[b.Step-1].Title)}
	for _, block := range b.Blocks {
		if words, ok := block.(lesson.Words); ok && words.Tone != lesson.Hint {
			parts = append(parts, words.Text.Plain(b.Decimals))
		}
	}
	return strings.Join(parts, " ")
}

// stepHref returns the address of a step, or "" if the lesson has no such step.
func stepHref(b view.Bench, step int) string {
	if step < 1 || step > len(b.Lesson.Steps) {
		return ""
	}
	return b.Links.Href(lesson.Link{Step: step})
}

// benchSettings lists the options that the reader can set, as fields.
func benchSettings(b view.Bench, parameters []lesson.Parameter) []setting {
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

func notationSettings(b view.Bench) []setting {
	if !b.Method.Tableaux {
		return nil
	}
	return benchSettings(b, catalogue.NotationParameters())
}

// settingsFields lists the hidden fields of a settings form. A change to the
// method's own settings starts the lesson again, without the reader's moves.
func settingsFields(b view.Bench, settings []setting, restarts bool) []field {
	var except []string
	for _, s := range settings {
		except = append(except, s.field.Option)
	}
	return slices.DeleteFunc(showing(b.Setting).hidden(except...), func(f field) bool {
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
		_ = tableBlock(sample.Table, showing{}).Render(context.Background(), &table) // a builder does not fail
		list = append(list, layoutSample{sample.Choice, table.String()})
	}
	return list
})

var methodFamilies = sync.OnceValue(catalogue.Families)
