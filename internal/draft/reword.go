package draft

import (
	"cmp"
	"regexp"
	"strings"
)

// reworded puts the form's words in place of the file's.
func reworded(f Fault) Fault {
	question := regexp.MustCompile(`^question-\d+`).FindString(f.Field)
	for _, change := range []struct{ from, to, field string }{
		{`^To find a \S+, “of” must name a (\w+): one of (.*)`, "Choose a $1 of the problem: $2", question + "-of"},
		{`^A “change” of the right-hand side.*`, "Say how much the right-hand side rises. A fall is a negative number.", question + "-change"},
		{`^On this problem`, "$0", question + "-method"},
		{`^(\d+ students) get only 1 different problems between them`, "All $1 that were tried get the same problem", ""},
		{`Widen the parameters’ ranges, or ask for less`, "Allow more values, or be less strict about the difficulty", "source"},
		{`^In (\d+) draws of the parameters, no problem met the requirement\. Widen their ranges`, "In $1 draws of the numbers, no problem was as hard as it should be. Widen their ranges", "require"},
		{`Add “require: nothing”`, "Choose “No, take any numbers”", "require"},
		{`^The file (is larger|holds too many values)`, "The exercise $1", ""},
		{`^“[\w-]+” must be a number from 0 to 1,`, "This must be from 0 to 1, or from 0% to 100%,", ""},
		{`^“[\w-]+” must be true or false`, "This must be yes or no", ""},
		{`^(?:“[\w-]+”|The setting \w+) (must|cannot)`, "This $1", ""},
		{`^In “[\w-]+”, `, "This is not a number: ", ""},
		{`(cannot be “.*”|is not a notation)\. (?:Did you mean|The choices are).*`, "$1. Choose from the list.", ""},
		{`Ask for a dual-solution instead`, "Ask “Find the dual values” instead", ""},
		{`Ask for a certificate instead`, "Ask “Prove that there is no optimum” instead", ""},
		{`^A question’s id (.*), because.*`, "A short name $1.", ""},
		{`^Another question has the id`, "Another question has the short name", ""},
		{`^A parameter’s name`, "A name", ""},
		{`^The parameter \S+ needs a range.*`, "Give a range such as 20 to 60 by 5, a list such as 2, 3, 5, or a formula.", ""},
		{`^A range is written like.*`, "A range is written like 20 to 60, or 0.5 to 2 by 0.25.", ""},
		{`^(“.*”) would be a subtraction\. Write a range as “(.*)\.\.(.*)”`, "$1 would be a subtraction. Write a range as $2 to $3", ""},
		{`^The formula for \S+ cannot be worked out: an operator is missing.*`, "This cannot be read. Give a range such as 20 to 60 by 5, a list such as 2, 3, 5, or a formula such as 2 * cost.", ""},
		{`^(The formula .*)no parameter called (\S+) is defined before it`, "${1}no number above it is called $2", ""},
		{`no parameter called (\S+) is defined before it`, "none of the numbers that vary is called $1", ""},
		{`a number or a parameter is missing`, "a number or a name is missing", ""},
		{`^This order cannot be met: the number of rows`, "No such problem can be made: the number of constraints", ""},
		{`^This order cannot be met`, "No such problem can be made", ""},
		{`^No problem was found that meets the order in (\d+) tries; the nearest one (.*)`, "No such problem was found in $1 tries. The nearest one $2", ""},
		{`add the feature phase-1`, "tick “Needs a phase 1”", ""},
		{`use two-phase or big-m`, "use the two-phase or the Big-M method", ""},
	} {
		if from := regexp.MustCompile(change.from); from.MatchString(f.Message) {
			f.Message, f.Field = from.ReplaceAllString(f.Message, change.to), cmp.Or(change.field, f.Field)
		}
	}
	for _, feature := range featureSettings() {
		f.Message = strings.ReplaceAll(f.Message, "the feature "+feature.Key, "the feature “"+feature.Label+"”")
	}
	return f
}
