package plots

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"pivotlab/internal/scene"
)

// ticksOf returns at most the given number of ticks, at round values.
func ticksOf(axis scene.Axis, most int) plot.ConstantTicks {
	switch {
	case axis.Hidden:
		return nil
	case axis.Log && axis.Max > 100*axis.Min:
		return decadeTicks(axis, most)
	case axis.Log && axis.Max > 8*axis.Min:
		return doublingTicks(axis)
	}
	rough := (axis.Max - axis.Min) / float64(most)
	power := int(math.Floor(math.Log10(rough)))
	step := 1
	for _, step = range []int{1, 2, 5, 10} {
		if float64(step)*math.Pow10(power) >= rough {
			break
		}
	}
	if axis.Whole && power < 0 {
		step, power = 1, 0
	}
	var ticks plot.ConstantTicks
	unit := math.Pow10(power)
	for k := int(math.Ceil(axis.Min/unit/float64(step))) * step; float64(k)*unit <= axis.Max; k += step {
		ticks = append(ticks, plot.Tick{Value: float64(k) * unit, Label: tickLabel(k, power)})
	}
	return ticks
}

func decadeTicks(axis scene.Axis, most int) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for _, tick := range ticksOf(scene.Axis{Min: math.Log10(axis.Min), Max: math.Log10(axis.Max), Whole: true}, most) {
		power := int(math.Round(tick.Value))
		label := "10" + raised(power)
		if power == 0 || power == 1 || axis.Min > 1e-4 && axis.Max < 1e5 {
			label = tickLabel(1, power)
		}
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: label})
	}
	return ticks
}

func doublingTicks(axis scene.Axis) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for power := int(math.Floor(math.Log10(axis.Min))); math.Pow10(power) <= axis.Max; power++ {
		for _, k := range []int{1, 2, 5} {
			if value := float64(k) * math.Pow10(power); value >= axis.Min && value <= axis.Max {
				ticks = append(ticks, plot.Tick{Value: value, Label: tickLabel(k, power)})
			}
		}
	}
	return ticks
}

// tickLabel writes k·10^power from its digits, so that no float noise shows.
func tickLabel(k, power int) string {
	if k == 0 {
		return "0"
	}
	value, _ := strconv.ParseFloat(strconv.Itoa(k)+"e"+strconv.Itoa(power), 64)
	text := strconv.FormatFloat(value, 'f', -1, 64)
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', -1, 64), "e")
	if len(text) > len(mantissa)+6 {
		magnitude, _ := strconv.Atoi(exponent)
		text = mantissa + "×10" + raised(magnitude)
	}
	return strings.Replace(text, "-", "−", 1)
}

func raised(power int) string {
	return strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return []rune(superscripts)[r-'0']
	}, strconv.Itoa(power))
}
