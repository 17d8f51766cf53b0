package lptest

import (
	"regexp"
	"strings"
	"sync"
)

var slips = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(strings.Join([]string{
		`#\d|\$|%!|NaN|<nil>`,                           // what a pattern or a format has left behind
		`  | [,.](\s|$)|\.\.(\s|$)|\(\)|\band[,.]( |$)`, // the gap where a part is missing
		`[+−×÷] [+−]|−−`,
		`\b(the the|a a|of of|is is|and and)\b`,
		`(^|[^−] |\()1 (arc|block|cell|column|constraint|corner|cut|digit|equation|flip|hint|iteration|mistake|move|node|pattern|piece|pivot|point|reduction|roll|round|row|run|step|unit|variable)s\b`,
	}, "|"))
})

// HasSlip reports whether a line meant for students shows how it was put together, as "1 pivots" and "x + −3" do.
func HasSlip(line string) bool { return slips().MatchString(line) }
