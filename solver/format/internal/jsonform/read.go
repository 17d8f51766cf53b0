package jsonform

import (
	"encoding/json"
	"io"
	"strings"

	"pivotlab/solver/format/internal/build"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Detect reports whether text starts as a JSON object does.
func Detect(text string) bool {
	inside, ok := strings.CutPrefix(strings.TrimSpace(text), "{")
	return ok && strings.HasPrefix(strings.TrimSpace(inside), `"`)
}

// reader walks the tokens itself, so that each refusal has its place. After the first error it only unwinds.
type reader struct {
	build.Builder
	text     string
	decoder  *json.Decoder
	at       int // of the last token
	err      error
	hasSense bool
	// undeclared has the place where a constraint first names a variable that is not yet listed.
	undeclared map[string]int
	terms      int
}

// Read reads what Write writes. Only the sense and the variables' names are required.
func Read(text string, log *source.Log) (lp.Problem, error) {
	r := reader{Builder: build.Builder{Log: log}, text: text, decoder: json.NewDecoder(strings.NewReader(text)), undeclared: make(map[string]int)}
	r.decoder.UseNumber()
	r.object(r.field)
	if _, err := r.decoder.Token(); err != io.EOF {
		r.fail("The problem ends before this, so nothing more was expected.")
	}
	for _, v := range r.Variables {
		if at, missing := r.undeclared[v.Name]; missing && r.err == nil {
			r.at = at
			r.fail("%s is not listed under “variables”.", source.Quote(v.Name))
		}
	}
	if !r.hasSense && r.err == nil {
		r.at = 0
		r.fail("The field “sense” is missing. It must be “maximize” or “minimize”.")
	}
	if r.err != nil {
		return lp.Problem{}, r.err
	}
	return r.Finish()
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = source.Errorf(r.at, format, args...)
	}
}

func (r *reader) next() json.Token {
	if r.err != nil {
		return nil
	}
	r.at = len(r.text) - len(strings.TrimLeft(r.text[r.decoder.InputOffset():], " \t\n,:"))
	t, err := r.decoder.Token()
	if err == io.EOF {
		r.fail("The JSON ends here, before all its brackets are closed.")
	} else if err != nil {
		r.fail("This is not valid JSON: %v.", err)
	}
	return t
}

func (r *reader) each(opener json.Delim, item func()) {
	if r.next() != opener {
		r.fail("%s was expected here.", source.Quote(opener.String()))
	}
	for r.err == nil && r.decoder.More() {
		item()
	}
	r.next()
}

func (r *reader) object(field func(key string)) {
	seen := make(map[string]bool)
	r.each('{', func() {
		key := r.string()
		if seen[key] {
			r.fail("%s is given twice.", source.Quote(key))
		}
		seen[key] = true
		field(key)
	})
}

func (r *reader) string() string {
	switch t := r.next().(type) {
	case string:
		return t
	case json.Number:
		return t.String()
	}
	r.fail("A string or a number was expected here.")
	return ""
}

func (r *reader) number(text string) rational.Number {
	x, err := r.Log.Number(text, r.at)
	if r.err == nil {
		r.err = err
	}
	return x
}

// limit reads the field “lower” or “upper”, and refuses any other.
func (r *reader) limit(key string, v *lp.Interval, fields string) {
	end, none := &v.Lower, "-inf"
	if key == "upper" {
		end, none = &v.Upper, "inf"
	} else if key != "lower" {
		r.fail("There is no field %s here. The fields are %s, lower and upper.", source.Quote(key), fields)
	}
	*end = lp.Bound{}
	text := strings.TrimSpace(r.string())
	if strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(text), "+"), "inity") != none {
		*end = lp.At(r.number(text))
	}
}

func (r *reader) field(key string) {
	switch key {
	case "name":
		r.Name = r.string()
	case "objective_name":
		r.ObjectiveName = r.string()
	case "constant":
		r.Constant = r.number(r.string())
	case "sense":
		word := r.string()
		r.hasSense = true
		switch strings.ToLower(strings.TrimSpace(word)) {
		case "maximize", "maximise", "max":
			r.Sense = lp.Maximize
		case "minimize", "minimise", "min":
		default:
			r.fail("“maximize” or “minimize” was expected here, but %s was found.", source.Quote(word))
		}
	case "variables":
		r.each('[', r.variable)
	case "constraints":
		r.each('[', r.constraint)
	default:
		r.fail("There is no field %s here. The fields are name, sense, objective_name, constant, variables and constraints.", source.Quote(key))
	}
}

func (r *reader) variable() {
	v := lp.Variable{Bounds: lp.Nonnegative()}
	r.object(func(key string) {
		switch key {
		case "name":
			v.Name = r.string()
		case "cost":
			v.Cost = r.number(r.string())
		case "integer":
			var ok bool
			if v.Integer, ok = r.next().(bool); !ok {
				r.fail("true or false was expected here.")
			}
		default:
			r.limit(key, &v.Bounds, "name, cost, integer")
		}
	})
	_, awaited := r.undeclared[v.Name]
	if _, met := r.Find(v.Name); v.Name == "" || met && !awaited {
		r.fail("Each variable needs a name of its own, and the one that ends here has none.")
	}
	delete(r.undeclared, v.Name)
	j := r.Variable(v.Name)
	r.Variables[j] = v
	r.count()
}

func (r *reader) count() {
	if r.terms++; (r.terms > source.MaxItems || len(r.Variables) > source.MaxNames) && r.err == nil {
		r.fail("The input has more than %d terms or %d variables, which is the limit.", source.MaxItems, source.MaxNames)
	}
}

func (r *reader) constraint() {
	var row lp.Row
	r.object(func(key string) {
		switch key {
		case "name":
			row.Name = r.string()
		case "terms":
			r.object(func(variable string) {
				if _, met := r.Find(variable); !met {
					r.undeclared[variable] = r.at
				}
				row.Terms = append(row.Terms, lp.Term{Variable: r.Variable(variable), Coefficient: r.number(r.string())})
				r.count()
			})
		default:
			r.limit(key, &row.Bounds, "name, terms")
		}
	})
	if r.err == nil {
		r.err = r.AddRow(row.Name, row.Terms, row.Bounds, r.at)
	}
}
