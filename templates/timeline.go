package templates

import (
	"fmt"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/lesson"
)

// tick is one button of the timeline.
type tick struct {
	step         int
	label, class string
	isCurrent    bool
}

// stretch is the ticks of one part of the lesson.
type stretch struct {
	name  string
	ticks []tick
	// shownName is empty if there is no room for the name, and isCramped if there is none on a phone.
	shownName string
	isCramped bool
}

// timelineOf lists the steps by part. Of a long lesson it keeps an even sample
// of the major steps, and the first of each part.
func timelineOf(b view.Bench) []stretch {
	const mostTicks = 48
	steps := b.Lesson.Steps
	major := len(seq.Keep(steps, func(step lesson.Step) bool { return !step.Minor }))
	var stretches []stretch
	stride, passed := (major+mostTicks-1)/mostTicks, 0
	for k, step := range steps {
		begins := k == 0 || step.Part != steps[k-1].Part && step.Part != ""
		if !step.Minor {
			passed++
		}
		if len(steps) > mostTicks && !begins && k < len(steps)-1 && (step.Minor || passed%stride != 0) {
			continue
		}
		if begins {
			stretches = append(stretches, stretch{name: step.Part})
		}
		last := &stretches[len(stretches)-1]
		last.ticks = append(last.ticks, tick{
			step: k + 1, label: strings.TrimPrefix(fmt.Sprintf("%s, step %d: %s", last.name, k+1, step.Title), ", "),
			class: classes(when(step.Minor && len(steps) <= mostTicks, "minor"), when(k < b.Step, "done")),
		})
	}
	markCurrent(stretches, b.Step)
	showNames(stretches)
	return stretches
}

// markCurrent marks the last tick that is not beyond the step.
func markCurrent(stretches []stretch, step int) {
	var current *tick
	for _, s := range stretches {
		for n := range s.ticks {
			if s.ticks[n].step <= step {
				current = &s.ticks[n]
			}
		}
	}
	current.isCurrent = true
}

// showNames chooses the names that the timeline has room for. A stretch grows
// to hold its name, so if they do not all fit, only the long stretches keep theirs.
func showNames(stretches []stretch) {
	const lettersOnLaptop, lettersOnPhone, gap = 64, 44, 2
	var needed, ticks float64
	for _, s := range stretches {
		needed, ticks = needed+letters(s.name)+gap, ticks+float64(len(s.ticks))
	}
	for k, s := range stretches {
		fits := func(room float64) bool {
			return needed <= room || letters(s.name)+gap <= room*float64(len(s.ticks))/ticks
		}
		stretches[k].shownName, stretches[k].isCramped = when(fits(lettersOnLaptop), s.name), !fits(lettersOnPhone)
	}
}
