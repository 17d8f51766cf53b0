package draft

import "pivotlab/internal/mistakes"

// Mistake is something that a rubric can put a cost on: a code, or one of a code's causes.
type Mistake struct {
	Name string
	// Percent is the share of its step or part that it loses, unless a rubric says otherwise.
	Percent int
}

// Label is the mistake as students and the gradebook see it.
func (m Mistake) Label() string { return mistakes.Name(m.Name, "") }

// Topic is the mistakes of one stage of the work.
type Topic struct {
	Title    string
	Mistakes []Mistake
}

// Topics lists every mistake. Each cause follows its code.
func Topics() []Topic {
	return []Topic{
		{"Eliminating", []Mistake{
			{"arithmetic", 25}, {"rhs-forgotten", 25}, {"row-not-scaled", 50}, {"row-operation-sign", 50},
			{"column-not-cleared", 50}, {"row-forgotten", 50}, {"basis-label", 25}, {"entering-misnamed", 25}, {"leaving-misnamed", 25},
			{"wrong-shape", 100}, {"does-not-follow", 100},
		}},
		{"Choosing the pivot", []Mistake{
			{"entering-not-by-rule", 25}, {"leaving-not-by-rule", 25}, {"entering-not-improving", 75}, {"wrong-sense", 75},
			{"past-optimum", 75}, {"ratio-not-minimum", 75}, {"zero-ratio-skipped", 75}, {"largest-ratio", 75},
			{"ratio-upside-down", 75}, {"pivot-not-positive", 75}, {"negative-entry", 75}, {"unbounded-column", 75},
			{"leaving-not-negative", 75}, {"pivot-not-negative", 75}, {"dual-feasibility-lost", 75},
		}},
		{"Setting up, and the phases", []Mistake{
			{"miscopied", 25}, {"surplus-sign", 50}, {"inequality-not-turned", 50}, {"objective-sign", 50},
			{"penalty-sign", 50}, {"sign-restriction", 50}, {"not-priced-out", 50}, {"infeasible-basis", 100},
			{"phase-one-ignored", 100}, {"phase-ended-early", 100}, {"objective-not-restored", 100},
		}},
		{"The answer", []Mistake{
			{"stopped-early", 100}, {"wrong-status", 100}, {"wrong-objective", 100}, {"negated", 100},
			{"misread-value", 100}, {"nonbasic-read", 100}, {"other-optima", 100}, {"infeasible-point", 100},
			{"not-optimal", 100}, {"invalid-certificate", 100}, {"unanswered", 100}, {"unreadable", 100},
			{"typo", 50},
		}},
		{"Models, duals and sensitivity", []Mistake{
			{"not-equivalent", 100}, {"row-direction", 100}, {"variable-sign", 100}, {"sense-reversed", 100},
			{"not-transposed", 100}, {"not-standard-form", 100}, {"dual-sign", 50}, {"wrong-value", 100},
			{"wrong-range", 100}, {"price-beyond-range", 100},
		}},
		{"Other methods", []Mistake{
			{"corner-missed", 100}, {"not-a-corner", 100}, {"infeasible-crossing", 100}, {"wrong-side", 100},
			{"wrong-direction", 100}, {"wrong-step-length", 100}, {"wrong-plan", 100}, {"wrong-potentials", 100},
			{"wrong-shift", 100}, {"wrong-branch", 100},
		}},
	}
}

func mistakesByName() map[string]Mistake {
	known := map[string]Mistake{}
	for _, topic := range Topics() {
		for _, m := range topic.Mistakes {
			known[m.Name] = m
		}
	}
	return known
}
