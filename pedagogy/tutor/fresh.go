package tutor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/internal/dice"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// size is the shape of a fresh problem, and of a fresh transportation table.
type size struct {
	name                                   string
	variables, rows, sources, destinations int
}

func sizes() []size {
	return []size{{"small", 2, 2, 2, 3}, {"medium", 2, 3, 3, 3}, {"large", 3, 3, 3, 4}, {"largest", 4, 4, 4, 5}}
}

// Sizes lists the sizes that Fresh takes.
func Sizes() []lesson.Choice {
	return seq.Map(sizes(), func(s size) lesson.Choice {
		return lesson.Choice{Value: s.name, Label: fmt.Sprintf("%d variables, %d rows (table %d×%d)", s.variables, s.rows, s.sources, s.destinations)}
	})
}

// Fresh returns the text of a new problem for a method. The same seed gives the same one.
func Fresh(ctx context.Context, method, sizeName, seed string) (string, error) {
	if _, err := findMethod(method); err != nil {
		return "", err
	}
	k := slices.IndexFunc(sizes(), func(s size) bool { return s.name == sizeName })
	if k < 0 {
		return "", &lesson.Refusal{Reason: lesson.Say("There is no size called “#1”. The sizes are #2.", sizeName, lesson.List(seq.Map(sizes(), func(s size) string { return s.name })))}
	}
	s := sizes()[k]
	order := generate.Order{Variables: s.variables, Rows: s.rows, Method: method, Largest: 6, Denominator: 3 * s.variables}
	switch method {
	case transportation:
		return freshTable(s.sources, s.destinations, seed), nil
	case branching:
		return freshFork(ctx, order, seed)
	}
	p, err := generated(ctx, order, seed)
	return textOf(p, err)
}

// Another returns the text of a new problem like the input: of its size and,
// for a tableau method, where the generator can, with as many pivots and the same features.
func Another(ctx context.Context, method string, in lesson.Input, seed string) (string, error) {
	const most, mostPivots, mostDenominator = 8, 12, 1000
	if _, err := findMethod(method); err != nil {
		return "", err
	}
	if method == transportation {
		table, err := tableOf(in)
		if err != nil {
			return "", err
		}
		return freshTable(max(2, len(table.Sources)), max(2, len(table.Destinations)), seed), nil
	}
	p := in.Problem
	if refusal := tooLarge(p); refusal != nil {
		return "", refusal
	}
	variables, rows := min(most, len(p.Variables)), min(most, max(1, len(p.Rows)))
	if method == branching {
		return freshFork(ctx, generate.Order{Variables: max(2, variables), Rows: max(2, rows)}, seed)
	}
	order, err := generate.Measure(ctx, p, method, simplex.Dantzig)
	if errors.Is(err, judge.ErrNoStart) {
		return "", cannotStart(p)
	}
	order.Variables, order.Rows, order.Pivots = variables, rows, min(order.Pivots, mostPivots)
	if order.Denominator > mostDenominator {
		order.Denominator = 0
	}
	return textOf(generated(ctx, order, seed))
}

func textOf(p lp.Problem, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return format.Text(p), nil
}

// generated meets as much of an order as it can without keeping the student waiting.
func generated(ctx context.Context, order generate.Order, seed string) (lp.Problem, error) {
	const patience = 1500 * time.Millisecond
	looser := order
	looser.Pivots, looser.Denominator = 0, 0
	for _, o := range []generate.Order{order, looser} {
		brief, cancel := context.WithTimeout(ctx, patience)
		p, err := generate.Problem(brief, o, seed)
		if cancel(); err == nil {
			return p, nil
		}
	}
	return generate.Problem(ctx, generate.Order{Variables: order.Variables, Rows: order.Rows, Method: order.Method}, seed)
}

// freshFork draws problems until one has a fractional optimum.
func freshFork(ctx context.Context, order generate.Order, seed string) (string, error) {
	order.Method = string(judge.Primal)
	for try := 0; ; try++ {
		p, err := generated(ctx, order, fmt.Sprint(seed, "/", try))
		if err != nil {
			return "", err
		}
		for j := range p.Variables {
			p.Variables[j].Integer = true
		}
		if _, splits := rootOf(ctx, p); splits {
			return format.Text(p), nil
		}
	}
}

// freshTable draws balanced tables until the north-west corner rule leaves a step to take.
func freshTable(sources, destinations int, seed string) string {
	d := dice.New("practice table", seed)
	for {
		text := drawTable(d, sources, destinations)
		reading, err := format.Parse(text)
		table, isTable := reading.Structure.(transport.Table)
		if err != nil || !isTable {
			return text // Practise says what is wrong with it
		}
		draft := transport.NewDraft(table)
		for !draft.Done() {
			draft = draft.Fill(draft.Choices(transport.NorthWest)[0])
		}
		if len(draft.Plan().Potentials().Improving()) > 0 {
			return text
		}
	}
}

func drawTable(d *dice.Dice, sources, destinations int) string {
	var out strings.Builder
	cell := func(value any) { fmt.Fprintf(&out, "%-8v", value) }
	cell("")
	for j := range destinations {
		cell(string(rune('P' + j)))
	}
	out.WriteString("Supply\n")
	demands := make([]int, destinations)
	for i := range sources {
		cell(string(rune('A' + i)))
		supply := 0
		for j := range demands {
			cell(d.Between(2, 9))
			amount := 5 * d.Between(1, 4)
			supply, demands[j] = supply+amount, demands[j]+amount
		}
		fmt.Fprintln(&out, supply)
	}
	cell("Demand")
	for _, demand := range demands {
		cell(demand)
	}
	return strings.TrimRight(out.String(), " ") + "\n"
}
