package ask

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// An answer comes as YAML, or as text typed into a form. So each reader takes
// its value in either shape.

func plain(x number) simplex.Polynomial { return simplex.Polynomial{x} }

func readNumber(v value) (judge.Number, error) {
	if v.Kind == document.List && len(v.Items) == 1 || v.Kind == document.Map && len(v.Items) == 1 {
		v = v.Items[0]
	}
	if v.Kind == document.List || v.Kind == document.Map {
		return judge.Number{}, errors.New("one number is expected, not a list")
	}
	text := v.Text[strings.LastIndex(v.Text, "=")+1:] // as in z = 36
	n, err := judge.ReadNumber(text)
	if err == nil && !n.Value.IsPlain() {
		err = fmt.Errorf("“%s” holds M, and a plain number is expected", v.Text)
	}
	return n, err
}

// structured reads text that is itself YAML or JSON, and leaves any other value as it is.
func structured(v value) value {
	text := strings.TrimSpace(v.Text)
	if !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") && !strings.HasPrefix(text, "- ") && (!strings.Contains(text, "\n") || !strings.Contains(text, ":")) {
		return v
	}
	if inner, err := document.Read(v.Text); err == nil && inner.Kind != document.Text {
		return inner
	}
	return v
}

// split cuts a typed list at the most deliberate kind of mark that it has, so
// that 0,5 and 1 1/2 survive wherever they can.
func split(text string) []string {
	text = strings.TrimSpace(text)
	if inner := strings.TrimRight(strings.TrimLeft(text, "([{"), ")]}"); !strings.ContainsAny(inner, "()[]{}") {
		text = inner
	}
	var fields []string
	switch {
	case strings.ContainsAny(text, ";\n\t&"):
		fields = strings.FieldsFunc(strings.ReplaceAll(text, ", ", ";"), func(r rune) bool { return strings.ContainsRune(";\n\t&|", r) })
	case strings.Contains(text, ", "):
		fields = strings.Split(strings.ReplaceAll(text, "|", ", "), ", ")
	case strings.Contains(text, "=") || !strings.Contains(text, " "):
		fields = splitAtCommas(text)
	default:
		fields = strings.Fields(strings.ReplaceAll(text, "|", " "))
	}
	return slices.DeleteFunc(each(fields, strings.TrimSpace), func(field string) bool { return field == "" })
}

// splitAtCommas cuts 1,2,3 and x=0,5,y=1.
func splitAtCommas(text string) []string {
	var fields []string
	for field := range strings.SplitSeq(text, ",") {
		if last := len(fields) - 1; last >= 0 && strings.Contains(fields[last], "=") && !strings.Contains(field, "=") {
			fields[last] += "," + field
		} else {
			fields = append(fields, field)
		}
	}
	return fields
}

// items returns the entries of a list, which is expected to have so many.
func items(v value, expected int) []value {
	switch v = structured(v); {
	case v.Kind == document.Text && expected == 1 && !strings.ContainsAny(v.Text, "(;"):
		return []value{v}
	case v.Kind == document.Text:
		return each(split(v.Text), document.TextOf)
	case len(v.Items) > expected && len(v.WithDecimalCommas()) <= expected:
		return v.WithDecimalCommas()
	}
	return v.Items
}

// entries turns “x1 = 2, x2 = 6” and “(x1, x2) = (2, 6)” into a Map, and leaves any other value as it is.
func entries(v value) value {
	v = structured(v)
	var fields []string
	switch v.Kind {
	case document.Text:
		text := strings.ReplaceAll(v.Text, " and ", ", ")
		if left, right, _ := strings.Cut(text, "="); strings.Contains(left, "(") && len(split(left)) == len(split(right)) {
			for k, name := range split(left) {
				fields = append(fields, name+"="+split(right)[k])
			}
		} else {
			fields = split(strings.ReplaceAll(text, ":", "="))
		}
	case document.List:
		fields = each(v.Items, func(item value) string { return item.Text })
	default:
	}
	var found value
	for _, field := range fields {
		name, text, named := strings.Cut(field, "=")
		if _, err := readStatus(document.TextOf(field)); !named && err == nil {
			name, text = "status", field
		} else if !named {
			return v
		}
		found = found.With(strings.TrimSpace(name), document.TextOf(strings.TrimSpace(text)))
	}
	if found.Kind == document.Empty {
		return v
	}
	return found
}

// without returns a Map less some keys.
func without(v value, keys ...string) value {
	if v.Kind == document.Map {
		v.Items = slices.DeleteFunc(slices.Clone(v.Items), func(item value) bool { return slices.Contains(keys, document.Fold(item.Key)) })
	}
	return v
}

// readVector reads numbers in the order of the names, or by name. A name that
// is not mentioned has the value 0. Each further list gives the entries other names.
func readVector(v value, names []string, otherNames ...[]string) ([]judge.Number, error) {
	vector := make([]judge.Number, len(names))
	if v = entries(v); v.Kind != document.Map {
		list := items(v, len(names))
		if len(list) != len(names) {
			return nil, fmt.Errorf("it should have a number for each of %s, and it has %d", strings.Join(names, ", "), len(list))
		}
		v = value{}
		for k, item := range list {
			v = v.With(names[k], item)
		}
	}
	given := make([]bool, len(names))
	for _, item := range v.Items {
		k, found := judge.FindName(names, item.Key)
		for _, others := range otherNames {
			if !found {
				k, found = judge.FindName(others, item.Key)
			}
		}
		switch {
		case !found || k >= len(names):
			return nil, fmt.Errorf("“%s” is not one of %s", item.Key, strings.Join(names, ", "))
		case item.IsBlank():
			continue
		case given[k]:
			return nil, fmt.Errorf("it gives %s twice", names[k])
		}
		n, err := readNumber(item)
		if err != nil {
			return nil, fmt.Errorf("for %s, %w", names[k], err)
		}
		vector[k], given[k] = n, true
	}
	return vector, nil
}

// notFinal is the status of a tableau that shows no verdict.
const notFinal lp.Status = "not-final"

func readStatus(v value) (lp.Status, error) {
	switch strings.TrimSuffix(document.Fold(v.Text), ".") {
	case "optimal", "optimum", "optimal-solution":
		return lp.Optimal, nil
	case "infeasible", "not-feasible", "no-feasible-solution", "no-feasible-point":
		return lp.Infeasible, nil
	case "unbounded":
		return lp.Unbounded, nil
	case "cycling":
		return lp.Cycling, nil
	case "not-final", "not-optimal":
		return notFinal, nil
	}
	return "", fmt.Errorf("the status must be optimal, infeasible or unbounded, not “%s”", v.Text)
}

func exact(vector []judge.Number) []number {
	return each(vector, func(n judge.Number) number { return n.Value[0] })
}

func text(x number) value { return document.TextOf(x.String()) }

func list(vector []number) value { return document.ListOf(each(vector, text)...) }

func byName(names []string, vector []number) value {
	v := value{Kind: document.Map}
	for k, name := range names {
		v = v.With(name, text(vector[k]))
	}
	return v
}

// blanks is the form of numbers by name.
func blanks(names []string) string {
	v := value{Kind: document.Map}
	for _, name := range names {
		v = v.With(name, document.TextOf("…"))
	}
	return v.Flow()
}

func rowNames(p lp.Problem) []string { return each(p.Rows, func(r lp.Row) string { return r.Name }) }
