package draft

import (
	"slices"

	"pivotlab/internal/story"
	"pivotlab/pedagogy/lesson"
)

// Kind is a kind of question.
type Kind struct {
	Ask, Title string
	// id and points are what a new question starts with.
	id, points string
	options    []Setting
}

// Kinds lists every kind, those that are asked most often first.
func Kinds() []Kind {
	method, rule := methodSetting(), ruleSetting(lesson.Choice{Value: "any", Label: "Any valid pivot"})
	return []Kind{
		{"formulation", "Model the story", "model", "6", nil},
		{"solution", "Find the optimum", "best", "4", nil},
		{"pivots", "Work the pivots", "work", "10", []Setting{
			method, rule,
			tick("setup", "Students set up the first tableau", "false"),
			tick("tableaux", "Students write the tableau after each pivot", "true"),
			tick("verdict", "Students say what the last tableau shows", "false"),
		}},
		{"transportation-step", "Make a transportation step", "step", "10", []Setting{
			menu("start", "First plan", "north-west", "North-west corner", "least-cost", "Least cost", "vogel", "Vogel’s method"),
			menu("rule", "Entering cell", "dantzig", "The most improving", "any", "Any that improves"),
		}},
		{"branching", "Branch once", "split", "7", []Setting{
			menu("rule", "Branch on", "any", "Any variable that is not whole", "most-fractional", "The most fractional variable"),
		}},
		{"certificate", "Prove that there is no optimum", "proof", "4", nil},
		{"vertices", "List the corners", "corners", "6", nil},
		{"sensitivity", "Analyse sensitivity", "price", "2", []Setting{
			menu("find", "Students find", "shadow-price", "A shadow price", "reduced-cost", "A reduced cost", "rhs-range", "The range of a right-hand side",
				"cost-range", "The range of a cost", "new-objective", "The optimum after a change"),
			menu("of", "Of the constraint", "", "Choose…"),
			line("change", "Its right-hand side rises by", "", ""),
		}},
		{"dual-problem", "Write the dual", "dual", "4", nil},
		{"dual-solution", "Find the dual values", "prices", "3", nil},
		{"initial-tableau", "Set up the first tableau", "start", "3", []Setting{method}},
		{"read-tableau", "Read a tableau", "reading", "4", []Setting{method, rule, line("after", "Steps before the tableau shown", "all", "")}},
		{"standard-form", "Write the standard form", "standard", "5", []Setting{
			menu("form", "Constraints", "equalities", "Equations", "inequalities", "Inequalities"),
			menu("sense", "Objective", "any", "Maximised or minimised", "max", "Maximised", "min", "Minimised"),
		}},
		{"interior-step", "Make an interior-point step", "interior", "10", []Setting{
			line("gamma", "Centring γ", "1/10", ""),
			line("theta", "Share θ of the way to the boundary", "9/10", ""),
			line("start", "First value of each x and s", "1", ""),
		}},
	}
}

// kindOf returns a kind with no options for an ask that it does not know.
func kindOf(ask string) (Kind, bool) {
	kinds := Kinds()
	if k := slices.IndexFunc(kinds, func(k Kind) bool { return k.Ask == ask }); k >= 0 {
		return kinds[k], true
	}
	return Kind{Ask: ask, Title: ask}, false
}

// isIdle reports whether a question's option means nothing under its other options.
func (d Draft) isIdle(question, option string) bool {
	find := d[question+"-find"]
	return option == "change" && find != "new-objective" && !story.HasPlaceholders(find)
}

// ofVariable reports whether a sensitivity question is about a variable rather than a constraint.
func (d Draft) ofVariable(question string) bool {
	return d[question+"-find"] == "reduced-cost" || d[question+"-find"] == "cost-range"
}
