package natural

import (
	"slices"
	"strings"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const (
	mostItems = 40
	// mostPatterns is how many patterns the ordinary problem lists. With more, it is stated as a flow.
	mostPatterns = 1000
	mostPlaces   = 100_000
)

var (
	rollWords    = strings.Fields("roll rolls stock raw bar board")
	orderColumns = []column{
		{"width", strings.Fields("width widths length lengths size")},
		{"quantity", strings.Fields("quantity quantities qty demand pieces count number ordered order")},
	}
)

func isRollLine(l line) bool {
	return slices.Contains(rollWords, l.words[0]) && strings.ContainsAny(l.text, "0123456789")
}

func isOrderHeading(l line) bool {
	return l.has(orderColumns[0].words) && l.has(orderColumns[1].words) && !strings.ContainsAny(l.text, "0123456789")
}

func showsOrder(lines []line) bool {
	onlyNumbers := func(l line) bool { return strings.Trim(strings.Join(l.words, ""), "0123456789") == "" }
	return slices.ContainsFunc(lines, func(l line) bool { return isOrderHeading(l) && len(l.words) <= 6 }) ||
		len(lines) > 0 && isRollLine(lines[0]) && len(lines[0].words) <= 4 && (len(lines) == 1 || slices.ContainsFunc(lines[1:min(len(lines), 3)], onlyNumbers))
}

func readOrder(s *sheet) (lp.Problem, any, error) {
	order, at, err := s.roll()
	if err != nil {
		return lp.Problem{}, nil, err
	}
	h, rows := heading{map[string]int{"width": 0, "quantity": 1}, 2}, s.rows
	if top := slices.IndexFunc(rows, func(r row) bool { return isOrderHeading(r.line) }); top >= 0 {
		var unknown []cell
		h, unknown = headingOf(rows[top], orderColumns)
		s.ignore(unknown)
		s.skip(rows[:top])
		rows = rows[top+1:]
	}
	for _, r := range rows {
		e, err := under(h, r)
		if err == nil {
			err = s.addItem(&order, e)
		}
		if err != nil {
			return lp.Problem{}, nil, err
		}
	}
	if len(order.Items) == 0 {
		return lp.Problem{}, nil, source.Errorf(at, "Nothing is ordered. Give each width a line with the number of pieces, such as “45 97”.")
	}
	if rational.Int(cutting.MaxUnits).Less(order.Units()) {
		return lp.Problem{}, nil, source.Errorf(at, "The widths are too fine for this roll: they are measured in steps of %v, and a roll may be at most %d steps wide. Round them.", order.Unit(), cutting.MaxUnits)
	}
	if patterns, few := order.Full(mostPatterns); few {
		return order.Master(patterns), order, nil
	}
	p, few := order.Flow(mostPlaces)
	if !few {
		return p, nil, source.Errorf(at, "The pieces can lie on this roll in more than %d places, which is the limit. Round the widths.", mostPlaces)
	}
	return p, order, nil
}

// roll takes the line that gives the roll's width out of the sheet.
func (s *sheet) roll() (order cutting.Order, at int, err error) {
	isRoll := func(r row) bool { return isRollLine(r.line) }
	k := slices.IndexFunc(s.rows, isRoll)
	if k < 0 {
		return order, 0, source.Errorf(s.start(), "The width of a roll is missing. Give it on a line of its own, such as “roll 100”.")
	}
	r := s.rows[k]
	if s.rows = slices.Delete(s.rows, k, k+1); slices.ContainsFunc(s.rows, isRoll) {
		return order, 0, source.Errorf(s.rows[slices.IndexFunc(s.rows, isRoll)].at, "The width of a roll is given twice. All rolls must have the same width.")
	}
	width := r.cells[slices.IndexFunc(r.cells, func(c cell) bool { return strings.ContainsAny(c.text, "0123456789") })]
	label := strings.LastIndexAny(width.text[:strings.IndexAny(width.text, "0123456789")], " :=") + 1
	width.text, width.at = width.text[label:], width.at+label
	order.Roll, err = s.positive(width, "The width of a roll")
	return order, width.at, err
}

func (s *sheet) positive(c cell, what string) (rational.Number, error) {
	x, err := s.number(c, what)
	if err == nil && x.Sign() <= 0 {
		err = source.Errorf(c.at, "%s must be more than zero, but it is %s.", what, c.text)
	}
	return x, err
}

func (s *sheet) addItem(order *cutting.Order, e entry) error {
	w, q := e.get("width"), e.get("quantity")
	width, err := s.positive(w, "The width of a piece")
	if err != nil {
		return err
	}
	demand, err := s.amount(q, "The number of pieces of width "+w.text)
	twin := slices.IndexFunc(order.Items, func(item cutting.Item) bool { return item.Width.Equal(width) })
	switch {
	case err != nil:
		return err
	case order.Roll.Less(width):
		return source.Errorf(w.at, "A piece of width %s does not fit on a roll of width %v.", w.text, order.Roll)
	case !demand.IsInt():
		return source.Errorf(q.at, "The number of pieces of width %s must be whole, but it is %s.", w.text, q.text)
	case demand.IsZero():
		s.log.Warn(q.at, "No piece of width %s is ordered, so that line is left out.", w.text)
	case twin >= 0:
		s.log.Warn(w.at, "The width %s is ordered twice, and the two numbers are added.", w.text)
		order.Items[twin].Demand = order.Items[twin].Demand.Add(demand)
	case len(order.Items) == mostItems:
		return source.TooMany(w.at, mostItems, "widths")
	default:
		order.Items = append(order.Items, cutting.Item{Width: width, Demand: demand})
	}
	return nil
}
