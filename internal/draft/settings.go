package draft

import (
	"slices"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

// Shape is the kind of control that a setting has.
type Shape int

// The shapes.
const (
	Line Shape = iota
	Area
	Menu
	Tick
)

// Setting describes one field of an exercise file in a teacher's words.
type Setting struct {
	Key, Label, Help string
	Shape            Shape
	// Default is what leaving the field out means, where a text can say it.
	Default string
	Choices []lesson.Choice
}

func line(key, label, otherwise, help string) Setting {
	return Setting{Key: key, Label: label, Default: otherwise, Help: help}
}

func tick(key, label, otherwise string) Setting {
	return Setting{Key: key, Label: label, Shape: Tick, Default: otherwise}
}

// menu takes values and labels by turns. The first value is the default.
func menu(key, label string, choices ...string) Setting {
	s := Setting{Key: key, Label: label, Shape: Menu, Default: choices[0]}
	for pair := range slices.Chunk(choices, 2) {
		s.Choices = append(s.Choices, lesson.Choice{Value: pair[0], Label: pair[1]})
	}
	return s
}

func (s Setting) offers(value string) bool {
	return slices.ContainsFunc(s.Choices, func(c lesson.Choice) bool { return c.Value == value })
}

func keysOf(settings []Setting, more ...string) []string {
	for _, s := range settings {
		more = append(more, s.Key)
	}
	return more
}

func methodSetting() Setting {
	return menu("method", "Method", "", "Primal or two-phase", "primal", "Primal simplex", "two-phase", "Two-phase", "big-m", "Big-M", "dual", "Dual simplex")
}

func ruleSetting(more ...lesson.Choice) Setting {
	primal, _ := catalogue.Find("primal")
	rule, _ := catalogue.Parameter(primal, "rule")
	return Setting{Key: "rule", Label: rule.Label, Shape: Menu, Default: rule.Default, Choices: slices.Concat(rule.Choices, more)}
}

func plainSettings() []Setting {
	return []Setting{
		line("title", "Title", "", ""),
		{Key: "story", Label: "Story (optional)", Shape: Area, Help: "Write $x_1 \\le 4$ for mathematics and **stars** for emphasis. Lists and tables are as in Markdown."},
		{Key: "problem", Label: "Problem", Shape: Area},
		line("seed", "Seed", "", "Any word. With a student’s id it decides their numbers, so keep it secret, and change it each term."),
		line("tolerance", "Tolerance", "0.005", "How far a rounded decimal may be from the exact value."),
		menu("require", "Keep everyone’s problem equally hard", "", "Yes, like most draws of the numbers", "stated", "Yes, as I describe it", "nothing", "No, take any numbers"),
	}
}

func orderSettings() []Setting {
	return []Setting{
		line("variables", "Variables", "2", ""),
		line("rows", "Constraints", "3", ""),
		line("pivots", "Pivots", "2 or more", ""),
		line("denominator", "Denominators up to", "any", ""),
		methodSetting(),
		ruleSetting(),
		menu("sense", "Objective", "", "As suits the method", "max", "Maximise", "min", "Minimise"),
		line("largest", "Coefficients up to", "9", ""),
	}
}

func requireSettings() []Setting {
	return []Setting{
		line("pivots", "Pivots", "any", ""),
		line("denominator", "Denominators up to", "any", ""),
		methodSetting(),
		ruleSetting(),
		tick("fractional", "The relaxation’s optimum is not whole", "false"),
	}
}

// exactFeatures stands for “features: []”, which asks for more than leaving the features out does.
func exactFeatures() Setting {
	return tick("plain", "No tie, degeneracy or second optimum, unless it is ticked below", "false")
}

func featureSettings() []Setting {
	return []Setting{
		tick("phase-1", "Needs a phase 1", "false"),
		tick("tie", "A tie in a ratio test", "false"),
		tick("degenerate", "A degenerate tableau", "false"),
		tick("several-optima", "Several optima", "false"),
		tick("unbounded", "Unbounded", "false"),
		tick("infeasible", "Infeasible", "false"),
		tick("redundant", "A redundant constraint", "false"),
	}
}

func notationSettings() []Setting {
	// Naming the usual layout is stricter than naming none, which also accepts a minimisation written as max −z.
	layout := menu("layout", "Layout of tableaux", "", "Objective row last; min z may be written as max −z")
	layout.Choices = append(layout.Choices, catalogue.NotationParameters()[0].Choices...)
	return []Setting{
		layout,
		tick("z-column", "The objective has a column (when its row is last)", "false"),
		tick("whole", "Rows are scaled to whole numbers (when the objective row is first or last)", "false"),
		tick("negated", "The objective row is negated (in the condensed layout)", "false"),
	}
}

func nameSettings() []Setting {
	return []Setting{
		line("slack", "Slack variables", "s", ""),
		line("surplus", "Surplus variables", "as slacks", ""),
		line("artificial", "Artificial variables", "a", ""),
		line("objective", "Objective", "z", ""),
	}
}

// rubricSettings are those of the exercise or, with inherited, of one question.
func rubricSettings(inherited bool) []Setting {
	finish, follow := line("finish", "Share for finishing the pivots", "10%", ""), tick("follow-through", "Give marks for work that is right given an earlier mistake", "true")
	if inherited {
		finish.Default = "as in the exercise"
		follow = menu("follow-through", "Right work after a mistake", "", "As in the exercise", "true", "Earns marks", "false", "Earns nothing")
	}
	return []Setting{finish, follow}
}

// questionSettings are those that every kind of question has.
func questionSettings() []Setting {
	return []Setting{
		line("points", "Points", "1", ""),
		{Key: "text", Label: "Your own wording", Shape: Area, Help: "It replaces the standard wording, and is written like the story."},
		line("id", "Short name", "", "It heads this question’s column of marks. Answers already handed in are filed under it."),
	}
}
