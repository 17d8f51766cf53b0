package draft

import (
	"regexp"
	"strings"
	"sync"
)

// rewording replaces part of a message. Its field, if any, takes the fault; one that starts with a dash is the question's own.
type rewording struct {
	from      *regexp.Regexp
	to, field string
}

var rewordings = sync.OnceValue(func() []rewording {
	match := regexp.MustCompile
	return []rewording{
		{match(`^To find a \S+, “of” must name a (\w+): one of (.*)`), "Choose a $1 of the problem: $2", "-of"},
		{match(`^A “change” of the right-hand side.*`), "Say how much the right-hand side rises. A fall is a negative number.", "-change"},
		{match(`^On this problem`), "$0", "-method"},
		{match(`^(\d+ students) get only 1 different problems between them`), "All $1 that were tried get the same problem", ""},
		{match(`Widen the parameters’ ranges, or ask for less`), "Allow more values, or be less strict about the difficulty", "source"},
		{match(`^In (\d+) draws of the parameters, no problem met the requirement\. Widen their ranges`), "In $1 draws of the numbers, no problem was as hard as it should be. Widen their ranges", "require"},
		{match(`Add “require: nothing”`), "Choose “No, take any numbers”", "require"},
		{match(`^The file (is larger|holds too many values)`), "The exercise $1", ""},
		{match(`^“[\w-]+” must be a number from 0 to 1,`), "This must be from 0 to 1, or from 0% to 100%,", ""},
		{match(`^“[\w-]+” must be true or false`), "This must be yes or no", ""},
		{match(`^(?:“[\w-]+”|The setting \w+) (must|cannot)`), "This $1", ""},
		{match(`^In “[\w-]+”, `), "This is not a number: ", ""},
		{match(`(cannot be “.*”|is not a notation)\. (?:Did you mean|The choices are).*`), "$1. Choose from the list.", ""},
		{match(`Ask for a dual-solution instead`), "Ask “Find the dual values” instead", ""},
		{match(`Ask for a certificate instead`), "Ask “Prove that there is no optimum” instead", ""},
		{match(`^A question’s id (.*), because.*`), "A short name $1.", ""},
		{match(`^Another question has the id`), "Another question has the short name", ""},
		{match(`^A parameter’s name`), "A name", ""},
		{match(`^The parameter \S+ needs a range.*`), "Give a range such as 20 to 60 by 5, a list such as 2, 3, 5, or a formula.", ""},
		{match(`^A range is written like.*`), "A range is written like 20 to 60, or 0.5 to 2 by 0.25.", ""},
		{match(`^(“.*”) would be a subtraction\. Write a range as “(.*)\.\.(.*)”`), "$1 would be a subtraction. Write a range as $2 to $3", ""},
		{match(`^The formula for \S+ cannot be worked out: an operator is missing.*`), "This cannot be read. Give a range such as 20 to 60 by 5, a list such as 2, 3, 5, or a formula such as 2 * cost.", ""},
		{match(`^(The formula .*)no parameter called (\S+) is defined before it`), "${1}no number above it is called $2", ""},
		{match(`no parameter called (\S+) is defined before it`), "none of the numbers that vary is called $1", ""},
		{match(`a number or a parameter is missing`), "a number or a name is missing", ""},
		{match(`^This order cannot be met: the number of rows`), "No such problem can be made: the number of constraints", ""},
		{match(`^This order cannot be met`), "No such problem can be made", ""},
		{match(`^No problem was found that meets the order in (\d+) tries; the nearest one (.*)`), "No such problem was found in $1 tries. The nearest one $2", ""},
		{match(`add the feature phase-1`), "tick “Needs a phase 1”", ""},
		{match(`use two-phase or big-m`), "use the two-phase or the Big-M method", ""},
	}
})

var questionField = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^question-\d+`) })

// reworded puts the form's words in place of the file's.
func reworded(f Fault) Fault {
	question := questionField().FindString(f.Field)
	for _, change := range rewordings() {
		if !change.from.MatchString(f.Message) {
			continue
		}
		switch f.Message = change.from.ReplaceAllString(f.Message, change.to); {
		case strings.HasPrefix(change.field, "-"):
			f.Field = question + change.field
		case change.field != "":
			f.Field = change.field
		}
	}
	for _, feature := range featureSettings() {
		f.Message = strings.ReplaceAll(f.Message, "the feature "+feature.Key, "the feature “"+feature.Label+"”")
	}
	return f
}
