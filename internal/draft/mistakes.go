package draft

// Mistake is something that a rubric can put a cost on: a code, or one of a code's causes.
type Mistake struct {
	Name, Label string
	// Percent is the share of its step or part that it loses, unless a rubric says otherwise.
	Percent int
}

// Topic is the mistakes of one stage of the work.
type Topic struct {
	Title    string
	Mistakes []Mistake
}

// Topics lists every mistake. Each cause follows its code.
func Topics() []Topic {
	return []Topic{
		{"Eliminating", []Mistake{
			{"arithmetic", "A slip of arithmetic", 25},
			{"rhs-forgotten", "A slip: the right-hand side forgotten", 25},
			{"row-not-scaled", "The pivot row not scaled", 50},
			{"row-operation-sign", "A row added with the wrong sign", 50},
			{"column-not-cleared", "The pivot column not cleared", 50},
			{"row-forgotten", "The pivot column not cleared: a row forgotten", 50},
			{"basis-label", "A row with the wrong label", 25},
			{"wrong-shape", "A tableau of the wrong shape", 100},
			{"does-not-follow", "A tableau that does not follow", 100},
		}},
		{"Choosing the pivot", []Mistake{
			{"entering-not-by-rule", "Entering: valid, but not the rule’s choice", 25},
			{"leaving-not-by-rule", "Leaving: valid, but not the rule’s choice", 25},
			{"entering-not-improving", "Entering: no improvement", 75},
			{"wrong-sense", "Entering: the tests for max and min confused", 75},
			{"past-optimum", "Entering: going on past the optimum", 75},
			{"ratio-not-minimum", "Not the smallest ratio", 75},
			{"zero-ratio-skipped", "Not the smallest ratio: a zero skipped", 75},
			{"largest-ratio", "Not the smallest ratio: the largest", 75},
			{"ratio-upside-down", "Not the smallest ratio: upside down", 75},
			{"pivot-not-positive", "A pivot that is not positive", 75},
			{"negative-entry", "A pivot on a negative entry", 75},
			{"unbounded-column", "A pivot in a column that shows unboundedness", 75},
			{"leaving-not-negative", "Dual simplex: the leaving value is not negative", 75},
			{"pivot-not-negative", "Dual simplex: the pivot is not negative", 75},
			{"dual-feasibility-lost", "Dual simplex: dual feasibility lost", 75},
		}},
		{"Setting up, and the phases", []Mistake{
			{"miscopied", "An entry miscopied", 25},
			{"surplus-sign", "A slack or surplus with the wrong sign", 50},
			{"inequality-not-turned", "An inequality not turned", 50},
			{"objective-sign", "The objective row with the wrong sign", 50},
			{"penalty-sign", "The penalty M with the wrong sign", 50},
			{"sign-restriction", "A variable’s sign dropped or invented", 50},
			{"not-priced-out", "A basic variable left in the objective row", 50},
			{"infeasible-basis", "Artificial variables missing", 100},
			{"phase-one-ignored", "The result of phase 1 ignored", 100},
			{"phase-ended-early", "Phase 1 ended early", 100},
			{"objective-not-restored", "The objective not restored for phase 2", 100},
		}},
		{"The answer", []Mistake{
			{"stopped-early", "Stopping early", 100},
			{"wrong-status", "The wrong verdict", 100},
			{"wrong-objective", "The wrong objective value", 100},
			{"negated", "−z given for z", 100},
			{"misread-value", "A value misread", 100},
			{"nonbasic-read", "A value read from a nonbasic column", 100},
			{"other-optima", "Wrong about other optima", 100},
			{"infeasible-point", "A point that is not feasible", 100},
			{"not-optimal", "A point that is not optimal", 100},
			{"invalid-certificate", "A proof that does not hold", 100},
			{"unanswered", "No answer", 100},
			{"unreadable", "An answer that cannot be read", 100},
			{"typo", "One row of a tableau that cannot be read", 50},
		}},
		{"Models, duals and sensitivity", []Mistake{
			{"not-equivalent", "A different problem", 100},
			{"row-direction", "A different problem: a constraint’s direction", 100},
			{"variable-sign", "A different problem: a variable’s sign", 100},
			{"sense-reversed", "A different problem: max and min exchanged", 100},
			{"not-transposed", "A different problem: the matrix not transposed", 100},
			{"not-standard-form", "Not in standard form", 100},
			{"dual-sign", "Dual values right but for their signs", 50},
			{"wrong-value", "A wrong price, reduced cost or new optimum", 100},
			{"wrong-range", "A wrong range", 100},
			{"price-beyond-range", "A shadow price used beyond its range", 100},
		}},
		{"Other methods", []Mistake{
			{"corner-missed", "A corner missed", 100},
			{"not-a-corner", "A point that is no corner", 100},
			{"infeasible-crossing", "A crossing outside the region taken for a corner", 100},
			{"wrong-side", "The wrong side of a line", 100},
			{"wrong-direction", "Interior point: the wrong direction", 100},
			{"wrong-step-length", "Interior point: the wrong step length", 100},
			{"wrong-plan", "Transportation: a wrong plan", 100},
			{"wrong-potentials", "Transportation: wrong u and v", 100},
			{"wrong-shift", "Transportation: a wrong shift", 100},
			{"wrong-branch", "A wrong branch", 100},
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
