package plots

import (
	"math"
	"slices"
	"strings"

	"pivotlab/internal/scene"
)

// Labels are placed one at a time, each at the cheapest of its spots. It may
// never leave the area, or touch another label, a node or a dot; it pays for
// crossing a line or lying on the region.
//
// The lasting labels go first and see only the lasting marks, so they land in
// the same places at every step, unless a passing mark would make one unreadable.
// Then come the passing ones. A label that finds no room takes that of labels of
// lower rank, which move or are dropped.

const (
	crossingCost = 10
	axisCost     = 36 // dearer than a short label, since an axis is drawn as dark as the words
	mistakenCost = 12
	grazingCost  = 2
	regionCost   = 2.5
	evictionCost = 40
	labelGap     = 1.5
	dotClearance = 7 // the same for all dots that a step can restyle
)

type placer struct {
	area    rect
	lines   []obstacle
	solids  []obstacle
	regions [][]vec
	placed  []*item
}

type obstacle struct {
	box   box
	owner *item
}

// strikesOut reports whether a straight line runs along a label, rather than across it.
func (o obstacle) strikesOut(label box) bool {
	return o.owner != nil && o.owner.Shape == scene.Boundary && math.Abs(o.box.along.dot(label.along)) > 0.85 && o.box.meets(label.grown(-2))
}

// garbles reports whether a line crosses a point's label whose decimal point or slash it could hide or mimic.
func (o obstacle) garbles(it *item) bool {
	label := it.captions[0]
	return o.owner != nil && it.Shape == scene.Dots && strings.ContainsAny(label.text, "./") && o.box.meets(label.box.grown(-2))
}

func placeLabels(items []*item, area rect) {
	p := &placer{area: area}
	var lasting, waiting []*item
	for _, it := range items {
		if !it.Passing {
			p.avoid(it)
		}
		switch {
		case it.Shape == scene.Node || tidy(it.Label) == "" || len(it.points) == 0:
		case it.Passing || it.back:
			waiting = append(waiting, it)
		default:
			lasting = append(lasting, it)
		}
	}
	slices.SortStableFunc(lasting, func(a, b *item) int { return freedom(a) - freedom(b) })
	for _, it := range lasting {
		if p.place(it, 0); it.captions == nil {
			waiting = append(waiting, it)
		}
	}
	fixed, fixedLines := len(p.solids), len(p.lines)
	for _, it := range items {
		if it.Passing {
			p.avoid(it)
		}
	}
	waiting = append(waiting, p.remove(func(it *item) bool {
		label := it.captions[0].box
		return slices.ContainsFunc(p.solids[fixed:], func(o obstacle) bool { return o.box.meets(label) }) ||
			slices.ContainsFunc(p.lines[fixedLines:], func(o obstacle) bool { return o.strikesOut(label) || o.garbles(it) })
	})...)
	for len(waiting) > 0 {
		slices.SortStableFunc(waiting, func(a, b *item) int { return b.look.rank - a.look.rank })
		waiting = append(waiting[1:], p.place(waiting[0], waiting[0].look.rank)...)
	}
}

// freedom orders labels so that those with the fewest good spots choose first.
func freedom(it *item) int {
	switch {
	case it.Shape == scene.Text || it.Shape == scene.Box || it.solid && it.Shape == scene.Arrows:
		return 0
	case it.Shape == scene.Dots:
		return 1
	}
	return 2
}

func (p *placer) avoid(it *item) {
	if it.Shape == scene.Node && len(it.points) > 0 {
		p.solids = append(p.solids, obstacle{box{it.points[0], it.rim, rightward}, it})
		return
	}
	if it.Shape == scene.Area && !it.back {
		p.regions = append(p.regions, it.fill)
	}
	for _, dot := range it.dots {
		switch it.Style {
		case scene.Lattice, scene.Excluded, scene.Guide, scene.Region: // too many, or too faint, to forbid
			p.lines = append(p.lines, obstacle{box{dot, vec{2, 2}, rightward}, nil})
		default:
			p.solids = append(p.solids, obstacle{box{dot, vec{dotClearance - 1, dotClearance - 1}, rightward}, it})
		}
	}
	if it.Style == scene.Contour || it.Shape == scene.Box {
		return
	}
	for _, line := range it.lines {
		// A finely drawn curve is as well avoided by its chords.
		for from, k := line[0], 1; k < len(line); k++ {
			if d := line[k].minus(from).length(); d > 14 || k == len(line)-1 && d > 0 {
				p.lines, from = append(p.lines, obstacle{segmentBox(from, line[k]), it}), line[k]
			}
		}
	}
	for _, head := range it.heads {
		p.lines = append(p.lines, obstacle{box{centroid(head), vec{4, 4}, rightward}, nil})
	}
}

// place gives the item its cheapest spot, if it has one. It may take the room
// of labels below the given rank, and returns their items.
func (p *placer) place(it *item, rank int) (evicted []*item) {
	var best caption
	least := math.Inf(1)
	for spot, cost := range it.spots() {
		if cost < least && spot.box.within(p.area) {
			if cost = p.cost(it, spot.box, rank, cost, least); cost < least {
				best, least = spot, cost
			}
		}
	}
	if math.IsInf(least, 1) {
		return nil
	}
	evicted = p.remove(func(other *item) bool { return other.captions[0].box.meets(best.box.grown(labelGap)) })
	it.captions, p.placed = []caption{best}, append(p.placed, it)
	return evicted
}

// cost adds what the surroundings cost, giving up once that reaches enough.
func (p *placer) cost(it *item, b box, rank int, cost, enough float64) float64 {
	spaced, wide := b.grown(labelGap), b.grown(6)
	for _, other := range p.placed {
		switch taken := other.captions[0].box; {
		case !taken.meets(wide):
		case !taken.meets(spaced):
			cost += grazingCost
		case other.look.rank < rank:
			cost += evictionCost
		default:
			return math.Inf(1)
		}
	}
	for _, o := range p.solids {
		switch {
		case !o.box.meets(wide):
		case o.box.meets(b):
			return math.Inf(1)
		case o.owner == it:
		case len(it.dots) > 0 && b.gapTo(o.box.centre) < b.gapTo(it.dots[len(it.dots)-1]):
			cost += mistakenCost // it would be taken for that dot's label
		default:
			cost += 2 * grazingCost
		}
	}
	for _, region := range p.regions {
		if it.Shape != scene.Area && encloses(region, b.centre) {
			cost += regionCost
			break
		}
	}
	for _, o := range p.lines {
		switch {
		case cost >= enough:
			return cost
		case !wide.meets(o.box):
		case b.meets(o.box) && o.owner != nil && o.owner.onAxis:
			cost += axisCost
		case b.meets(o.box):
			cost += crossingCost
		case o.owner != it && it.Shape != scene.Dots:
			cost += grazingCost
		}
	}
	return cost
}

func (p *placer) remove(unwanted func(*item) bool) (removed []*item) {
	p.placed = slices.DeleteFunc(p.placed, func(it *item) bool {
		if !unwanted(it) {
			return false
		}
		it.captions, removed = nil, append(removed, it)
		return true
	})
	return removed
}
