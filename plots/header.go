package plots

import "pivotlab/internal/scene"

const (
	sampleLength = 30 // of the line in a legend
	headerGap    = 14
)

// header sets the y axis's title, the note and the legend in rows above the
// drawing area. It returns the number of rows, and a function that puts them in
// place once the area is known.
func (f *figure) header() (settle func(), rows int) {
	s := f.scene
	full := f.size.x - 2*pageMargin
	var title caption
	if !s.Y.Hidden && s.Y.Label != "" {
		title, rows = fitted(s.Y.Label, labelSize, full), 1
	}
	type entry struct {
		words caption
		style scene.Style // empty for the note
		from  vec         // its left end, from the right end of the lowest row
	}
	var entries []entry
	for _, e := range s.Legend {
		entries = append(entries, entry{words: fitted(e.Label, smallSize, full-sampleLength-6), style: known(e.Style)})
	}
	if s.Note != "" {
		entries = append(entries, entry{words: fitted(s.Note, smallSize, full)})
	}
	// Rows fill from the right; the lowest shares its room with the title.
	const titleIndent = 70
	row, used, room := 0, 0.0, full-2*title.box.half.x-titleIndent
	for k := len(entries) - 1; k >= 0; k-- {
		needed := 2 * entries[k].words.box.half.x
		if entries[k].style != "" {
			needed += sampleLength + 6
		}
		if used+needed > room && (used > 0 || rows > 0) {
			row, used, room = row+1, 0, full
		}
		entries[k].from = vec{-used - needed, float64(row * rowHeight)}
		used, rows = used+needed+headerGap, row+1
	}
	return func() {
		end := vec{f.size.x - pageMargin, f.outer.max.y + rowHeight/2 + 1}
		if title.text != "" {
			f.titles = append(f.titles, title.at(vec{f.titleCentre(title, titleIndent-headerGap), end.y}))
		}
		for _, e := range entries {
			from := end.plus(e.from)
			if e.style != "" {
				f.legend = append(f.legend, f.sample(e.style, from))
				from.x += sampleLength + 6
			}
			f.titles = append(f.titles, e.words.at(from.plus(vec{e.words.box.half.x, 0})))
		}
	}, rows
}

// titleCentre puts the y axis's title over that axis, or as near as it may go.
func (f *figure) titleCentre(title caption, mostIndent float64) float64 {
	half := title.box.half.x
	indent := min(max(f.area.min.x-half, 0), mostIndent, f.size.x-2*pageMargin-2*half)
	return pageMargin + indent + half
}

// sample draws a style for the legend, as the scene's own marks use it.
func (f *figure) sample(style scene.Style, from vec) *item {
	it := &item{Mark: scene.Mark{Style: style}, look: looks[style]}
	to := from.plus(vec{sampleLength, 0})
	for _, mark := range f.scene.Marks {
		switch {
		case mark.Style != style:
		case mark.Shape == scene.Dots:
			it.dots = []vec{from.to(to, 0.5)}
		case mark.Shape == scene.Area || mark.Shape == scene.Box:
			it.fill = rect{from.minus(vec{0, 6}), to.plus(vec{0, 6})}.corners()
		default:
			it.lines = [][]vec{{from, to}}
		}
	}
	if it.dots == nil && it.fill == nil {
		it.lines = [][]vec{{from, to}}
	}
	return it
}
