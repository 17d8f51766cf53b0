// Package tutor lets a student work a problem one move at a time. It asks the
// judge about each move, gives hints, and ends with the proof.
//
// It keeps nothing between calls. The whole state is a set of options: the
// notation, the record of the work so far, and what stands in the boxes.
package tutor

import (
	"context"
	"slices"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/narrate/structure/routes"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The options that hold the state, apart from the notation and the boxes.
const (
	// ActionKey holds the action of the button that has just been pressed.
	ActionKey = "do"
	// WorkKey holds the record of moves, mistakes and hints.
	WorkKey = "work"
	// triedKey holds the last action if it was not accepted, so that a reload shows why.
	triedKey = "tried"
)

const (
	transportation = "transportation"
	branching      = "branch-and-bound"
)

// Methods lists what can be practised, under the catalogue's names.
func Methods() []lesson.Choice {
	return []lesson.Choice{
		{Value: string(judge.Primal), Label: "Primal simplex"},
		{Value: string(judge.TwoPhase), Label: "Two-phase simplex"},
		{Value: string(judge.BigM), Label: "Big-M"},
		{Value: string(judge.Dual), Label: "Dual simplex"},
		{Value: transportation, Label: "Transportation"},
		{Value: branching, Label: "Branching"},
	}
}

// Screen is one stage of the work, as the student sees it.
type Screen struct {
	Method   lesson.Choice
	Tableaux bool // the method honours the notation
	// State is what every button sends along. Pending is the rest of the
	// address: what stands in the boxes, and the action that was not accepted.
	State, Pending lesson.Options
	// Trail leads back to the start of each part of the work. The last is the present one.
	Trail   lesson.Links
	Title   lesson.Text
	Remarks []Remark
	// Blocks may hold boxes to type in, and links that set ActionKey.
	Blocks   []lesson.Block
	Buttons  []Buttons
	Finished bool
}

// Remark is what the tutor says about the work.
type Remark struct {
	// Role is Good for a move that is accepted, Wrong for one that is not, and otherwise none.
	Role    lesson.Role
	Heading string
	Blocks  []lesson.Block
}

// Buttons is a row of buttons.
type Buttons struct {
	Label   lesson.Text
	Buttons []Button
}

// Button sends its action with what stands in the boxes.
type Button struct {
	Label              lesson.Text
	Action             string
	Main, Wrong, Focus bool
}

// Practise returns the screen that the options lead to, after the action among
// them if there is one. An empty method means the one that suits the input. If
// the input cannot be practised so, the error is a *lesson.Refusal.
func Practise(ctx context.Context, method string, in lesson.Input, o lesson.Options) (*Screen, error) {
	if method == "" {
		method = suggest(ctx, in)
	}
	chosen, err := findMethod(method)
	if err != nil {
		return nil, err
	}
	settings, err := readSettings(method, o)
	if err != nil {
		return nil, err
	}
	s, err := begin(ctx, method, in, settings)
	if err != nil {
		return nil, err
	}
	if err := s.resume(ctx, o); err != nil {
		return nil, err
	}
	screen, err := s.screen(settings)
	if err != nil {
		return nil, err
	}
	screen.Method, screen.Tableaux = chosen, slices.Contains(judge.Methods(), method)
	return screen, ctx.Err()
}

func suggest(ctx context.Context, in lesson.Input) string {
	if _, isTable := in.Structure.(transport.Table); isTable {
		return transportation
	}
	if tooLarge(in.Problem) != nil {
		return string(judge.TwoPhase)
	}
	if _, splits := rootOf(ctx, in.Problem); splits {
		return branching
	}
	return pivots.Suggest(in.Problem)
}

func findMethod(name string) (lesson.Choice, error) {
	var names []string
	for _, m := range Methods() {
		if m.Value == name {
			return m, nil
		}
		names = append(names, m.Value)
	}
	return lesson.Choice{}, &lesson.Refusal{
		Reason: lesson.Say("There is no practice for a method called “#1”. There is for #2.", name, lesson.List(names)),
		Offers: lesson.Links{offerTwoPhase()},
	}
}

func offerTwoPhase() lesson.Link {
	return lesson.Link{Label: lesson.Say("Practise the two-phase method"), Method: string(judge.TwoPhase)}
}

// readSettings keeps the options that shape the method's stages and are not at their defaults.
func readSettings(method string, o lesson.Options) (lesson.Options, error) {
	parameters, settings := notation.Parameters(), lesson.Options{}
	if method == transportation {
		parameters = append(parameters, StartingRule())
	}
	for _, p := range parameters {
		switch value := o[p.Name]; {
		case value == "" || value == p.Default:
		case !p.Allows(value):
			allowed := seq.Map(p.Choices, func(c lesson.Choice) string { return c.Value })
			return nil, lesson.BadOption(p.Name, lesson.Say("The setting #1 cannot be “#2”. Its values are #3.", p.Name, value, lesson.List(allowed)))
		default:
			settings[p.Name] = value
		}
	}
	return settings, nil
}

// StartingRule is the option that says how a transportation table gets its first plan.
func StartingRule() lesson.Parameter { return routes.Method().Parameters[0] }

// begin returns the session in which nothing has been done yet.
func begin(ctx context.Context, method string, in lesson.Input, settings lesson.Options) (*session, error) {
	s := &session{}
	var first stage
	var err error
	switch refusal := tooLarge(in.Problem); {
	case method == transportation:
		first, err = beginShipping(ctx, in, transport.Rule(settings[StartingRule().Name]))
	case refusal != nil:
		err = refusal
	case method == branching:
		first, err = beginBranching(ctx, in.Problem)
	default:
		if s.style, err = notation.From(settings); err == nil {
			first, err = beginTableaux(ctx, in.Problem, judge.Method(method), s.style)
		}
	}
	if err != nil {
		return nil, err
	}
	s.open(first)
	return s, nil
}

// tooLarge refuses a problem that nobody would work by hand.
func tooLarge(p lp.Problem) *lesson.Refusal {
	const most, mostDigits = 20, 20
	if len(p.Variables) > most || len(p.Rows) > most {
		return &lesson.Refusal{Reason: lesson.Say("Practice takes at most #1 variables and #1 constraints, and this problem has #2 and #3.", most, len(p.Variables), len(p.Rows))}
	}
	numbers := append(p.Costs(), p.Constant)
	for _, v := range p.Variables {
		numbers = append(numbers, v.Bounds.Lower.Value, v.Bounds.Upper.Value)
	}
	for _, row := range p.Rows {
		numbers = append(append(numbers, row.Dense(len(p.Variables))...), row.Bounds.Lower.Value, row.Bounds.Upper.Value)
	}
	if longest := slices.Max(seq.Map(numbers, rational.Number.Digits)); longest > mostDigits {
		return &lesson.Refusal{Reason: lesson.Say("Practice takes numbers of at most #1 digits, and this problem has one of #2.", mostDigits, longest)}
	}
	return nil
}

// upTo returns 0, 1, …, n − 1.
func upTo(n int) []int { return seq.Of(n, func(k int) int { return k }) }
