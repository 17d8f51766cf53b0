package large

import (
	"cmp"
	"encoding/csv"
	"io"
	"iter"
	"strings"

	"pivotlab/internal/answer"
	"pivotlab/internal/spreadsheet"
)

// Line is a variable or a constraint of the answer. A field is empty where the answer has no such number.
type Line struct {
	IsConstraint bool
	Name         string
	Value        string   // or activity
	Price        string   // reduced cost or dual
	Range        []string // of the cost or the right-hand side
	Proof        string   // its part of the ray, or its Farkas weight
}

func (r Record) lines() iter.Seq[Line] {
	return func(yield func(Line) bool) {
		a := r.Answer
		if a == nil {
			return
		}
		for _, v := range a.Variables {
			if !yield(Line{false, v.Name, v.Value, v.ReducedCost, v.CostRange, a.Ray[v.Name]}) {
				return
			}
		}
		for _, c := range a.Constraints {
			if !yield(Line{true, c.Name, c.Activity, c.Dual, c.RHSRange, a.Farkas[c.Name]}) {
				return
			}
		}
	}
}

// matters reports whether a variable is in use, or a constraint has a price or a weight.
func (l Line) matters() bool {
	isSet := func(number string) bool { return number != "" && number != "0" }
	if l.IsConstraint && cmp.Or(l.Price, l.Proof) != "" {
		return isSet(l.Price) || isSet(l.Proof)
	}
	return isSet(l.Value) || isSet(l.Proof)
}

// Search asks for one page of the answer.
type Search struct {
	Constraints bool   // rather than variables
	Text        string // that the name must hold, in either case
	Nonzero     bool
	Page        int // from 1
}

// PageSize is how many lines a page holds.
const PageSize = 25

// Found is a page of the lines that match a search.
type Found struct {
	Search         // with Page moved to one that exists
	Lines          []Line
	Matches, Pages int
}

// Find returns the page that was asked for, or the nearest.
func (r Record) Find(s Search) Found {
	f, text := Found{Search: s}, strings.ToLower(strings.TrimSpace(s.Text))
	for line := range r.lines() {
		if line.IsConstraint != s.Constraints || s.Nonzero && !line.matters() || text != "" && !strings.Contains(strings.ToLower(line.Name), text) {
			continue
		}
		if f.Matches%PageSize == 0 {
			if f.Pages++; f.Pages <= max(1, s.Page) {
				f.Lines, f.Page = f.Lines[:0], f.Pages
			}
		}
		if f.Matches++; f.Page == f.Pages {
			f.Lines = append(f.Lines, line)
		}
	}
	return f
}

// WriteCSV writes the whole answer for a spreadsheet. Its numbers are decimals,
// since a spreadsheet takes a fraction for a date.
func (r Record) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"kind", "name", "value", "reduced cost or dual", "range from", "range to", "ray or weight"}) // Error reports a failure
	for line := range r.lines() {
		cells := []string{"variable", spreadsheet.Inert(line.Name), line.Value, line.Price, "", "", line.Proof}
		if copy(cells[4:6], line.Range); line.IsConstraint {
			cells[0] = "constraint"
		}
		for k := 2; k < len(cells); k++ {
			if strings.Contains(cells[k], "/") {
				cells[k] = answer.Rounded(cells[k])
			} else if cells[k] == "-inf" {
				cells[k] = "−inf" // a hyphen would start a formula
			}
		}
		_ = out.Write(cells)
	}
	out.Flush()
	return out.Error()
}
