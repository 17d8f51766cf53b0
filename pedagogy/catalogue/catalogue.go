// Package catalogue lists every method, and is the one way to get a lesson: it
// checks the options and the problem's size before a method runs, and the
// proof of its verdict afterwards.
package catalogue

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"pivotlab/pedagogy/internal/narrate/analysis"
	"pivotlab/pedagogy/internal/narrate/interior"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/narrate/structure"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

var methods = sync.OnceValue(func() []lesson.Method {
	return slices.Concat(pivots.Methods(), analysis.Methods(), interior.Methods(), structure.Methods())
})

// Methods returns every method.
func Methods() []lesson.Method { return slices.Clone(methods()) }

// Family is the methods that are listed under one heading.
type Family struct {
	Name    string
	Methods []lesson.Method
}

// Families returns every method, by family.
func Families() []Family {
	var families []Family
	for _, m := range methods() {
		at := slices.IndexFunc(families, func(f Family) bool { return f.Name == m.Family })
		if at < 0 {
			at, families = len(families), append(families, Family{Name: m.Family})
		}
		families[at].Methods = append(families[at].Methods, m)
	}
	return families
}

// Find returns the method with that name.
func Find(name string) (lesson.Method, bool) {
	for _, m := range methods() {
		if m.Name == name {
			return m, true
		}
	}
	return lesson.Method{}, false
}

// Suggest returns the name of the method that suits the input.
func Suggest(r Reading) string {
	switch {
	case r.method != "":
		return r.method
	case tooLarge(r.Problem) != nil:
		return "two-phase"
	case r.Problem.HasIntegers():
		return "branch-and-bound"
	}
	return pivots.Suggest(r.Problem)
}

// Teach works the input by the named method. If there can be no such lesson,
// the error is a *lesson.Refusal.
func Teach(ctx context.Context, name string, in lesson.Input, given lesson.Options) (*lesson.Lesson, error) {
	method, found := Find(name)
	if !found {
		return nil, unknownMethod(name)
	}
	options, err := complete(method, given)
	if err != nil {
		return nil, err
	}
	if refusal := tooLarge(in.Problem); refusal != nil && !method.OwnLimits {
		return nil, refusal
	}
	l, err := method.Teach(ctx, in, options)
	if refusal, ok := errors.AsType[*lesson.Refusal](err); ok && tooLarge(in.Problem) != nil {
		// The general methods would refuse this problem too.
		refusal.TooLarge = true
		refusal.Offers = slices.DeleteFunc(refusal.Offers, func(offer lesson.Link) bool {
			other, found := Find(offer.Method)
			return found && !other.OwnLimits && offer.Problem == ""
		})
	}
	if err != nil {
		return nil, err
	}
	l.Method = name
	if l.Title == "" {
		l.Title = method.Title
	}
	if l.Problem.Variables == nil {
		l.Problem = in.Problem
	}
	if err := verify(l); err != nil {
		return nil, fmt.Errorf("the %s method's answer failed its check, and is withheld: %w", name, err)
	}
	return l, nil
}

func unknownMethod(name string) *lesson.Refusal {
	var names []string
	for _, m := range methods() {
		names = append(names, m.Name)
	}
	return &lesson.Refusal{
		Reason: lesson.Say("There is no method called “#1”. The methods are #2.", name, lesson.List(names)),
		Offers: lesson.Links{{Label: lesson.Say("Use the two-phase method"), Method: "two-phase"}},
		Option: lesson.MethodKey,
	}
}

func verify(l *lesson.Lesson) error {
	s := l.Solution
	switch {
	case !s.Status.IsVerdict(), l.Whole && s.Status != lp.Optimal:
		return nil
	case !l.Whole:
		return lp.Check(l.Problem, s)
	}
	if err := lp.CheckPoint(l.Problem, s.Point); err != nil {
		return err
	}
	for j, v := range l.Problem.Variables {
		if v.Integer && !s.Point[j].IsInt() {
			return errors.New(v.Name + " is not a whole number")
		}
	}
	return nil
}
