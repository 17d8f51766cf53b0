package exercise

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/dice"
	"pivotlab/solver/rational"
)

// parameter is a value that differs from student to student: one of a list, one
// of a range, or a formula in the parameters before it.
type parameter struct {
	source     document.Value
	from, step rational.Number
	count      int // of a range's values
}

const mostValues = 1_000_000

var dashedRange = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([\d.]+) *[-–—−] *([\d.]+(?: by .+)?)$`) })

func (r *reader) parameters(v document.Value) []parameter {
	if v.Kind != document.Map && v.Kind != document.Empty {
		r.note(v.Errorf("Parameters must be written as entries such as “price: 20..60”."))
		return nil
	}
	var parameters []parameter
	for _, item := range v.Items {
		p := parameter{source: item}
		switch {
		case item.Key == "" || leadingName(item.Key) != item.Key:
			r.note(item.AtKey().Errorf("A parameter’s name must be a letter followed by letters, digits or _."))
		case item.IsBlank() || item.Kind == document.Map:
			r.note(item.AtKey().Errorf("The parameter %s needs a range such as “20..60 by 5”, a list such as “[2, 3, 5]”, or a formula.", item.Key))
		case strings.Contains(item.Text, ".."):
			r.readRange(&p)
		case dashedRange().MatchString(item.Text):
			r.note(item.Errorf("“%s” would be a subtraction. Write a range as “%s”.", item.Text, dashedRange().ReplaceAllString(item.Text, "$1..$2")))
		}
		for _, choice := range item.Items {
			choice.Key = item.Key
			r.text(choice)
		}
		parameters = append(parameters, p)
	}
	return parameters
}

func (r *reader) readRange(p *parameter) {
	first, rest, _ := strings.Cut(p.source.Text, "..")
	last, stride, stepped := strings.Cut(rest, "by")
	if !stepped {
		stride = "1"
	}
	var numbers [3]rational.Number
	for k, text := range []string{first, last, stride} {
		var err error
		if numbers[k], err = rational.Parse(strings.TrimSpace(text)); err != nil || strings.HasPrefix(text, ".") {
			r.note(p.source.Errorf("A range is written like “20..60” or “0.5..2 by 0.25”, not “%s”.", p.source.Text))
			return
		}
	}
	p.from, p.step = numbers[0], numbers[2]
	if span := numbers[1].Sub(p.from); p.step.Sign() <= 0 || span.Sign() < 0 || p.step.Mul(rational.Int(mostValues)).Less(span) {
		r.note(p.source.Errorf("A range must run upwards, in at most %d positive steps.", mostValues))
	} else {
		p.count = int(span.Div(p.step).Floor().Num().Int64()) + 1
	}
}

// values holds the parameters' texts by name.
type values map[string]string

// draw rolls once for each list or range, in the order of the file.
func draw(parameters []parameter, d *dice.Dice) (values, error) {
	drawn := values{}
	for _, p := range parameters {
		switch name := p.source.Key; {
		case p.count > 0:
			drawn[name] = written(p.from.Add(p.step.Mul(rational.Int(int64(d.Below(p.count))))))
		case p.source.Kind == document.List:
			drawn[name] = p.source.Items[d.Below(len(p.source.Items))].Text
		default:
			text, err := drawn.evaluate(p.source.Text)
			if err != nil {
				return nil, p.source.Errorf("The formula for %s cannot be worked out: %v.", name, err)
			}
			drawn[name] = text
		}
	}
	return drawn, nil
}

func written(x rational.Number) string {
	if text, ends := x.Decimal(); ends {
		return text
	}
	return x.String()
}

// fill replaces each {{formula}} in a value's text.
func (drawn values) fill(v document.Value) (string, error) {
	var out strings.Builder
	for rest := v.Text; ; {
		start := strings.Index(rest, "{{")
		if start < 0 || len(drawn) == 0 {
			return out.String() + rest, nil
		}
		start += len(rest[start:]) - len(strings.TrimLeft(rest[start:], "{")) - 2 // as in \frac{{{a}}}{2}
		formula, after, closed := strings.Cut(rest[start+2:], "}}")
		text, err := drawn.evaluate(formula)
		if err != nil || !closed {
			before := v.Text[:len(v.Text)-len(rest)+start]
			v = v.Within(strings.Count(before, "\n")+1, len([]rune(before[strings.LastIndex(before, "\n")+1:]))+1)
			if !closed {
				return "", v.Errorf("This “{{” has no “}}”.")
			}
			return "", v.Errorf("“{{%s}}” cannot be worked out: %v.", formula, err)
		}
		out.WriteString(rest[:start] + text)
		if rest = after; out.Len() > document.MaxBytes {
			return "", v.Errorf("With its parameters filled in, this text is too long.")
		}
	}
}

func leadingName(text string) string {
	for k, c := range text {
		if !unicode.IsLetter(c) && (k == 0 || !unicode.IsDigit(c) && c != '_') {
			return text[:k]
		}
	}
	return text
}
