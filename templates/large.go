package templates

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"pivotlab/internal/answer"
	"pivotlab/internal/large"
	"pivotlab/internal/view"
	"pivotlab/solver"
)

// largeStudy adds the sentences to a study.
type largeStudy struct{ view.LargeStudy }

// state is one sentence that changes only when the solve enters a new part.
func (s largeStudy) state() string {
	switch {
	case s.Turn > 0 && s.Long:
		return fmt.Sprintf("Waiting. A short try was not enough, so this problem will start again with more time. It is number %d in the queue.", s.Turn)
	case s.Turn == 1:
		return "Waiting. This problem is next."
	case s.Turn > 1:
		return fmt.Sprintf("Waiting. This problem is number %d in the queue.", s.Turn)
	case len(s.Runs) == 0:
		return "Reading the file."
	case len(s.Runs) == 1:
		return "Solving."
	}
	return fmt.Sprintf("Solved. Now the other engine has up to %.0f seconds, for comparison. Stopping it keeps the answer.", large.CompareFor.Seconds())
}

// longNumber is the length above which the page shows a fraction as a decimal.
const longNumber = 24

func (s largeStudy) headline() string {
	line := s.Answer.Headline()
	for _, number := range []string{s.Answer.Objective, s.Answer.Bound} {
		if top, bottom, isFraction := strings.Cut(number, "/"); isFraction && len(number) > longNumber {
			line = strings.Replace(line, number, "a fraction of "+counted(len(strings.TrimPrefix(top+bottom, "-")), "digit"), 1)
		}
	}
	return line
}

// number writes one number of the answer, or a range, for a table.
func (s largeStudy) number(numbers ...string) string {
	parts := slices.Clone(numbers)
	for k, exact := range parts {
		if s.Answer.Arithmetic == solver.Float {
			parts[k] = answer.Rounded(exact)
		} else if len(exact) > longNumber {
			parts[k] = "≈ " + answer.Rounded(exact)
		}
	}
	return typeset(strings.Join(parts, " to "))
}

func typeset(number string) string {
	return strings.NewReplacer("-", "−", "inf", "∞").Replace(number)
}

func (s largeStudy) hasValues() bool {
	a := s.Answer
	return a.Farkas != nil || len(a.Variables) > 0 && a.Variables[0].Value != ""
}

// solutionColumn is a column of the solution's table.
type solutionColumn struct {
	heading string
	numbers func(large.Line) []string
}

// solutionColumns returns those that the answer fills.
func solutionColumns(f large.Found) []solutionColumn {
	headings := [4]string{"Value", "Reduced cost", "Cost range", "Ray"}
	if f.Constraints {
		headings = [4]string{"Activity", "Dual value", "Right-hand side range", "Weight"}
	}
	return slices.DeleteFunc([]solutionColumn{
		{headings[0], func(l large.Line) []string { return []string{l.Value} }},
		{headings[1], func(l large.Line) []string { return []string{l.Price} }},
		{headings[2], func(l large.Line) []string { return l.Range }},
		{headings[3], func(l large.Line) []string { return []string{l.Proof} }},
	}, func(c solutionColumn) bool { return cmp.Or(c.numbers(f.Lines[0])...) == "" })
}

func listName(f large.Found) string {
	if f.Constraints {
		return "constraints"
	}
	return "variables"
}

func (s largeStudy) pageLink(f large.Found, page int) string {
	query := url.Values{"of": {listName(f)}, "q": {f.Text}, "page": {strconv.Itoa(page)}}
	if f.Nonzero {
		query.Set("nonzero", "on")
	}
	return s.Path + "?" + query.Encode() + "#solution"
}

func (s largeStudy) sizeInWords() string {
	words := fmt.Sprintf("%s, %s and %s", counted(s.Size.Rows, "constraint"), counted(s.Size.Variables, "variable"), counted(s.Size.Nonzeros, "nonzero coefficient"))
	if s.Size.Integers > 0 {
		words += fmt.Sprintf("; %s of the variables must be whole", grouped(s.Size.Integers))
	}
	return words + "."
}

func (s largeStudy) densityInWords() string {
	share := 100 * float64(s.Size.Nonzeros) / float64(s.Size.Rows) / float64(s.Size.Variables)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(share, 'g', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "% of the coefficients are nonzero."
}

// patternAspect follows the matrix's own shape, within what fits a page.
func (s largeStudy) patternAspect() float64 {
	return max(1, min(float64(s.Size.Variables)/float64(s.Size.Rows), 3))
}

// reductionKinds returns the kinds of reduction that were made, the commonest first.
func reductionKinds(p *solver.Presolved) []string {
	return slices.SortedFunc(maps.Keys(p.Reductions), func(a, b string) int {
		return cmp.Or(p.Reductions[b]-p.Reductions[a], strings.Compare(a, b))
	})
}

func reductionReason(kind string) string {
	return map[string]string{
		"empty row":        "No variable is left in it.",
		"redundant row":    "The variables’ bounds already make it hold.",
		"singleton row":    "It has one variable, so it becomes a bound.",
		"forcing row":      "It holds only with all its variables at their bounds.",
		"parallel row":     "It is a multiple of another row.",
		"tight row":        "Its dual value cannot be zero, so it becomes an equation.",
		"fixed column":     "Its bounds allow one value.",
		"empty column":     "It is in no row, so only its cost and bounds matter.",
		"dominated column": "Moving it to a bound harms no row and costs nothing more.",
		"priced column":    "Limits on the dual values settle the sign of its reduced cost.",
		"dearer column":    "A parallel column does the same for less.",
		"parallel column":  "It is a multiple of another column, so the two are merged.",
		"slack column":     "It is in one row only, where it acts as a slack.",
		"loose column":     "It costs nothing and can always satisfy a row, so that row goes.",
		"free column":      "The rows imply its bounds, so one of them is solved for it.",
		"doubleton row":    "An equation in two variables is solved for one of them.",
	}[kind]
}

func engineName(engine solver.Engine) string {
	if engine == solver.Interior {
		return "Interior point"
	}
	return "Simplex"
}

// simplexFirst keeps the two engines on the same sides, whichever ran first.
func (s largeStudy) simplexFirst() []large.Run {
	return slices.SortedStableFunc(slices.Values(s.Runs), func(a, b large.Run) int { return cmp.Compare(b.Engine, a.Engine) })
}

func runInWords(r large.Run) string {
	took := fmt.Sprintf("%.1f s", r.Time.Seconds())
	if r.Time < time.Second {
		took = fmt.Sprintf("%d ms", max(1, r.Time.Milliseconds()))
	}
	switch {
	case r.Objective != "":
		return fmt.Sprintf("Optimal at %s, in %s.", typeset(r.Objective), took)
	case r.Branched:
		return fmt.Sprintf("The first relaxation took %s.", took)
	}
	return fmt.Sprintf("%s after %s.", capitalised(r.Outcome), took)
}

func iterationsInWords(r large.Run) string {
	switch rest := r.Iterations - r.InteriorIterations; {
	case r.Iterations == 0:
		return ""
	case r.InteriorIterations == 0 || rest == 0:
		return "It takes " + counted(r.Iterations, "iteration") + "."
	case r.Objective != "":
		return fmt.Sprintf("It takes %s, and %s to a vertex.", counted(r.InteriorIterations, "iteration"), counted(rest, "further step"))
	default:
		return fmt.Sprintf("It takes %s, and %s to the proof.", counted(r.InteriorIterations, "iteration"), counted(rest, "further step"))
	}
}

func capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

// grouped writes a count with commas between the thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func counted(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return grouped(n) + " " + thing
}
