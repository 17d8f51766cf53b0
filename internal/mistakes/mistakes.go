// Package mistakes gives each code and cause of a finding a short plain name.
package mistakes

import "sync"

// Name returns the name of a finding's cause or, if it has none, of its code.
// A name states no right value and no verdict, so it may be shown before the
// solutions are. One that this release does not know is returned as it is.
func Name(code, cause string) string {
	for _, key := range []string{cause, code} {
		if name, known := names()[key]; known {
			return name
		}
	}
	return code
}

var names = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"surplus-sign":          "Slack added instead of a surplus",
		"inequality-not-turned": "Inequality not turned round",
		"objective-sign":        "Objective’s signs reversed",
		"penalty-sign":          "Wrong sign on M",
		"sign-restriction":      "Sign restriction misread",
		"miscopied":             "Number miscopied",
		"wrong-shape":           "Wrong rows or columns",

		"infeasible-basis":       "First basis not feasible",
		"not-priced-out":         "Objective not priced out",
		"phase-one-ignored":      "End of phase 1 misread",
		"phase-ended-early":      "Phase 1 ended too soon",
		"objective-not-restored": "Objective not restored for phase 2",

		"entering-not-improving": "Entering choice does not improve",
		"wrong-sense":            "Tests for max and min mixed up",
		"past-optimum":           "Pivot that was not called for",
		"entering-not-by-rule":   "Entering choice breaks the rule",
		"ratio-not-minimum":      "Smallest ratio not taken",
		"zero-ratio-skipped":     "Zero ratio skipped",
		"largest-ratio":          "Largest ratio taken",
		"ratio-upside-down":      "Ratios upside down",
		"pivot-not-positive":     "Pivot on an entry that sets no limit",
		"negative-entry":         "Wrong sign in the ratio test",
		"unbounded-column":       "Pivot without a valid ratio",
		"leaving-not-by-rule":    "Leaving choice breaks the rule",
		"leaving-not-negative":   "Leaving variable not negative",
		"pivot-not-negative":     "Wrong sign in the dual ratio test",
		"dual-feasibility-lost":  "Smallest dual ratio not taken",

		"arithmetic":         "Arithmetic slip",
		"rhs-forgotten":      "Right-hand side not updated",
		"row-not-scaled":     "Pivot row not divided",
		"column-not-cleared": "Pivot column not cleared",
		"row-forgotten":      "Row not updated",
		"row-operation-sign": "Wrong sign in a row operation",
		"basis-label":        "Row beside the wrong variable",
		"entering-misnamed":  "Entering variable misnamed",
		"leaving-misnamed":   "Leaving variable misnamed",
		"does-not-follow":    "Step does not follow",

		"stopped-early":   "Stopped too soon",
		"wrong-status":    "Wrong verdict",
		"wrong-objective": "Wrong objective value",
		"negated":         "Objective value has the wrong sign",
		"misread-value":   "Value misread",
		"nonbasic-read":   "Value read from a nonbasic column",
		"other-optima":    "Other optima misjudged",

		"infeasible-point":    "Point not feasible",
		"not-optimal":         "Point not optimal",
		"invalid-certificate": "Certificate proves nothing",
		"dual-sign":           "Wrong signs on dual values",
		"wrong-value":         "Wrong value",
		"wrong-range":         "Wrong end of a range",
		"price-beyond-range":  "Shadow price used beyond its range",

		"not-equivalent":    "Problem not equivalent",
		"row-direction":     "Constraint points the wrong way",
		"variable-sign":     "Wrong sign condition on a variable",
		"sense-reversed":    "Max and min swapped",
		"not-transposed":    "Matrix not transposed",
		"not-standard-form": "Not in standard form",

		"corner-missed":       "Corner missed",
		"not-a-corner":        "Point is not a corner",
		"infeasible-crossing": "Crossing outside the region",
		"wrong-side":          "Wrong side of a constraint",

		"wrong-direction":   "Wrong Newton direction",
		"wrong-step-length": "Wrong step length",
		"wrong-plan":        "Wrong first plan",
		"wrong-potentials":  "Wrong potentials",
		"wrong-shift":       "Wrong shift round the loop",
		"wrong-branch":      "Wrong branch",

		"unreadable": "Could not be read",
		"typo":       "One row could not be read",
		"unanswered": "Not answered",
	}
})
