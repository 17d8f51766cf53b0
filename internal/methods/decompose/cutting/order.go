// Package cutting solves cutting-stock problems by column generation, in exact
// arithmetic: a master problem mixes the known patterns, and a knapsack over its
// prices finds the next.
package cutting

import (
	"fmt"
	"math/big"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// MaxUnits is the longest table that the knapsack fills in. See Order.Units.
const MaxUnits = 20_000

// Item is one width that is ordered, and how many pieces of it.
type Item struct{ Width, Demand rational.Number }

// Order is a list of items to cut from rolls of one width. There is at least one
// item, each width is positive and fits the roll, each demand is a positive whole
// number, and Units is at most MaxUnits.
type Order struct {
	Roll  rational.Number
	Items []Item
}

// Pattern is a way to cut one roll: the number of pieces of each item.
type Pattern []int

// Unit returns the largest length of which every item's width is a whole multiple.
func (o Order) Unit() rational.Number {
	var unit rational.Number
	for _, item := range o.Items {
		a, b := new(big.Int).Mul(unit.Num(), item.Width.Den()), new(big.Int).Mul(item.Width.Num(), unit.Den())
		unit = rational.Ratio(a.GCD(nil, nil, a, b), new(big.Int).Mul(unit.Den(), item.Width.Den()))
	}
	return unit
}

// Units returns how many times the Unit fits in a roll.
func (o Order) Units() rational.Number { return o.Roll.Div(o.Unit()).Floor() }

// times returns how often a width fits in a length that is at most a roll's.
func times(length, width rational.Number) int {
	count, _, _ := length.Div(width).Floor().Words()
	return int(count)
}

func number(count int) rational.Number { return rational.Int(int64(count)) }

// Waste returns what a pattern leaves of a roll.
func (o Order) Waste(p Pattern) rational.Number {
	rest := o.Roll
	for i, count := range p {
		rest = rest.Sub(o.Items[i].Width.Mul(number(count)))
	}
	return rest
}

// Plain returns, for each item, the pattern that cuts as many of it as fit and nothing else.
func (o Order) Plain() []Pattern {
	patterns := make([]Pattern, len(o.Items))
	for i, item := range o.Items {
		patterns[i] = make(Pattern, len(o.Items))
		patterns[i][i] = times(o.Roll, item.Width)
	}
	return patterns
}

// Full returns every pattern to which no piece can be added, or false if there
// are more than limit. No other pattern is ever needed.
func (o Order) Full(limit int) ([]Pattern, bool) {
	// The narrowest item comes last and takes all that it can, so every leaf is full.
	order := o.widestFirst()
	var patterns []Pattern
	pattern := make(Pattern, len(o.Items))
	var cut func(k int, rest rational.Number)
	cut = func(k int, rest rational.Number) {
		i := order[k]
		for pattern[i] = times(rest, o.Items[i].Width); pattern[i] >= 0 && len(patterns) <= limit; pattern[i]-- {
			if k == len(order)-1 {
				patterns = append(patterns, slices.Clone(pattern))
				return
			}
			cut(k+1, rest.Sub(o.Items[i].Width.Mul(number(pattern[i]))))
		}
	}
	cut(0, o.Roll)
	return patterns, len(patterns) <= limit
}

func (o Order) widestFirst() []int {
	order := make([]int, len(o.Items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return o.Items[b].Width.Cmp(o.Items[a].Width) })
	return order
}

// Master returns the problem of meeting the order with the fewest rolls, cut to
// the given patterns. It allows fractions of a roll. Variable k counts the rolls
// of pattern k, and row i the pieces of item i.
func (o Order) Master(patterns []Pattern) lp.Problem {
	var p lp.Problem
	for k := range patterns {
		p.Variables = append(p.Variables, lp.Variable{Name: fmt.Sprint("x", k+1), Cost: number(1), Bounds: lp.Nonnegative()})
	}
	for i, item := range o.Items {
		counts := make([]rational.Number, len(patterns))
		for k, pattern := range patterns {
			counts[k] = number(pattern[i])
		}
		p.Rows = append(p.Rows, lp.Row{Name: fmt.Sprint("item", i+1), Terms: lp.TermsOf(counts), Bounds: lp.AtLeast(item.Demand)})
	}
	return p
}
