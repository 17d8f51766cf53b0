package draft

import (
	"regexp"
	"strconv"
	"strings"
)

// vary turns the objective's coefficients and the right-hand sides into
// parameters, within the text as it was typed. Numbers below 3 stay, since they
// tend to be structure rather than data.
func (d Draft) vary() Change {
	const most = 40 // of each, as an exercise has no more variables or rows
	var (
		objective = regexp.MustCompile(`(?i)^\s*(max|min)[a-z]*\b`)
		cost      = regexp.MustCompile(`([\s:=+−-])(\d+(?:\.\d+)?)(\s*\*?\s*(?:[^\PLeE]|[eE](?:[^\d+-]|$)))`)
		limit     = regexp.MustCompile(`([<>=≤≥]\s*)(\d+(?:\.\d+)?)(\s*;?\s*)$`)
		counts    = map[string]int{}
	)
	replace := func(text string, number *regexp.Regexp, stem string) string {
		return number.ReplaceAllStringFunc(text, func(found string) string {
			parts := number.FindStringSubmatch(found)
			values, ok := rangeAbout(parts[2])
			if !ok || counts[stem] == most {
				return found
			}
			counts[stem]++
			name := stem + strconv.Itoa(counts[stem])
			d.appendTo("parameter", fields{"name": name, "values": values})
			return parts[1] + "{{" + name + "}}" + parts[3]
		})
	}
	if len(d.items("parameter")) > 0 {
		return Change{}
	}
	d["problem"] = regexp.MustCompile(`#.*|[^#;\n]+`).ReplaceAllStringFunc(d["problem"], func(statement string) string {
		switch {
		case strings.HasPrefix(statement, "#"):
			return statement
		case objective.MatchString(statement) && !strings.ContainsAny(statement, "<>≤≥"):
			return replace(statement, cost, "cost")
		}
		return replace(statement, limit, "limit")
	})
	if len(counts) == 0 {
		return Change{Focus: "problem", Notice: "No cost or right-hand side was found to vary. In the problem, write a name such as {{price}} in place of a number."}
	}
	change := Change{Focus: "parameter-1-values", Notice: "The costs and right-hand sides now vary.", Loses: true}
	if strings.ContainsAny(d["story"], "0123456789") {
		change.Notice += " Where the story gives one of them, write its name in double braces there too."
	}
	return change
}

// rangeAbout returns round values within about a quarter of a number.
func rangeAbout(number string) (string, bool) {
	x, err := strconv.ParseFloat(number, 64)
	if err != nil || x < 3 || x > 1e9 {
		return "", false
	}
	step := 1.0
	for _, size := range []float64{2, 5, 10, 50, 100, 500, 1e3, 1e4, 1e5, 1e6} {
		if 10*size <= x {
			step = size
		}
	}
	_, decimals, _ := strings.Cut(number, ".")
	reach := step * float64(max(1, int(x/4/step)))
	values := strconv.FormatFloat(x-reach, 'f', len(decimals), 64) + " to " + strconv.FormatFloat(x+reach, 'f', len(decimals), 64)
	if step > 1 {
		values += " by " + strconv.FormatFloat(step, 'f', 0, 64)
	}
	return values, true
}
