package cutting

import "pivotlab/solver/rational"

// Rise is a width at which the best value of a piece of roll goes up.
type Rise struct {
	Width, Value rational.Number
	// Item is the last piece of the best way to cut that width, and Rest the best
	// value of what is left beside it.
	Item int
	Rest rational.Number
}

// Knapsack is the most valuable way to cut a roll at given prices.
type Knapsack struct {
	// Rises is the table of best values, without the widths at which it stays level.
	Rises   []Rise
	Pattern Pattern
	Value   rational.Number
}

// knapsack fills in F(w) = max over the items of price + F(w − width), from the
// narrowest w up to the roll, and reads the best pattern back from the table.
func (o Order) knapsack(prices []rational.Number) Knapsack {
	const trim = -1 // the best cut of this width leaves its last unit unused
	unit := o.Unit()
	units, widths := times(o.Roll, unit), make([]int, len(o.Items))
	for i, item := range o.Items {
		widths[i] = times(item.Width, unit)
	}
	k := Knapsack{Pattern: make(Pattern, len(o.Items))}
	best, last := make([]rational.Number, units+1), make([]int, units+1)
	for w := 1; w <= units; w++ {
		best[w], last[w] = best[w-1], trim
		for i, width := range widths {
			// A value can only rise here by building on a width at which it rose.
			if width > w || width < w && last[w-width] == trim {
				continue
			}
			if value := prices[i].Add(best[w-width]); best[w].Less(value) {
				best[w], last[w] = value, i
			}
		}
		if i := last[w]; i != trim {
			k.Rises = append(k.Rises, Rise{unit.Mul(number(w)), best[w], i, best[w-widths[i]]})
		}
	}
	for w := units; w > 0; {
		if i := last[w]; i == trim {
			w--
		} else {
			k.Pattern[i]++
			w -= widths[i]
		}
	}
	k.Value = best[units]
	return k
}
