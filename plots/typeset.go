package plots

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	stdfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
)

// Type sizes, on a page 480 wide. A phone shows them at three quarters.
const (
	labelSize = 15.5
	smallSize = 14

	lineHeight = 1.12 // of the size
	baseline   = 0.3  // below the middle of a line
	scriptSize = 0.72
)

// caption is a line of text at its place on the page.
type caption struct {
	text string
	size float64
	box  box
}

func captionOf(text string, size float64) caption {
	return caption{text, size, box{half: vec{width(text, size) / 2, size * lineHeight / 2}, along: rightward}}
}

func (c caption) at(centre vec) caption {
	c.box.centre = centre
	return c
}

// origin is the middle of the caption's baseline.
func (c caption) origin() vec { return c.box.centre.minus(c.box.along.left().times(baseline * c.size)) }

// run is a stretch of text set in one way.
type run struct {
	text string
	kind runKind
}

type runKind int

const (
	upright runKind = iota
	italic
	subscript
	superscript
)

func (k runKind) scale() float64 {
	if k == subscript || k == superscript {
		return scriptSize
	}
	return 1
}

// rise is the height of the run's baseline, as a share of the type size.
func (k runKind) rise() float64 { return [...]float64{0, 0, -0.17, 0.36}[k] }

const (
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏⁿᵀ"
	unscripted   = "0123456789+−ijknT"
)

// runsOf sets text as a book would: a letter on its own is a variable, in
// italics, and script characters become small ordinary ones, which every font has.
func runsOf(text string) []run {
	letters := []rune(text)
	kinds := make([]runKind, len(letters))
	for i, r := range letters {
		if r < unicode.MaxASCII {
			continue
		}
		if k := slices.Index([]rune(subscripts), r); k >= 0 {
			letters[i], kinds[i] = []rune(unscripted)[k], subscript
		} else if k := slices.Index([]rune(superscripts), r); k >= 0 {
			letters[i], kinds[i] = []rune(unscripted)[k], superscript
		}
	}
	isLetter := func(i int) bool {
		return i >= 0 && i < len(letters) && kinds[i] < subscript && unicode.IsLetter(letters[i])
	}
	for i, r := range letters {
		article := r == 'a' && i > 0 && letters[i-1] == ' ' && isLetter(i+2) && letters[i+1] == ' '
		hyphenated := i > 1 && letters[i-1] == '-' && isLetter(i-2)
		slants := r < unicode.MaxASCII || r >= 'α' && r <= 'ω'
		if isLetter(i) && !isLetter(i-1) && !isLetter(i+1) && slants && !article && !hyphenated {
			kinds[i] = italic
		}
	}
	var runs []run
	for start, i := 0, 1; i <= len(letters); i++ {
		if i == len(letters) || kinds[i] != kinds[start] {
			runs, start = append(runs, run{string(letters[start:i]), kinds[start]}), i
		}
	}
	return runs
}

func faceOf(kind runKind) font.Face {
	wanted := plot.DefaultFont
	if kind == italic {
		wanted.Style = stdfont.StyleItalic
	}
	return font.DefaultCache.Lookup(wanted, 1)
}

var asciiWidths = sync.OnceValue(func() (widths [unicode.MaxASCII]float64) {
	face := faceOf(upright)
	for r := range widths {
		widths[r] = float64(face.Width(string(rune(r))))
	}
	return widths
})

// width is the room that text needs. The server cannot measure the page's own
// font, so this is the printed font's width, with more for the characters that
// are wider in mathematical fonts.
func width(text string, size float64) float64 {
	total := 0.0
	for _, part := range runsOf(text) {
		for _, r := range part.text {
			total += runeWidth(r, part.kind) * part.kind.scale()
		}
	}
	return total * size
}

func runeWidth(r rune, kind runKind) float64 {
	switch {
	case strings.ContainsRune("+−=≤≥≈×<>", r):
		return 0.72
	case strings.ContainsRune("()/", r):
		return 0.38
	case r < unicode.MaxASCII && kind == italic:
		return asciiWidths()[r] + 0.08
	case r < unicode.MaxASCII:
		return asciiWidths()[r] * 1.04
	case r < 0x530 && unicode.IsLower(r): // Latin, Greek and Cyrillic
		return 0.6
	case r < 0x530:
		return 0.78
	}
	return 1.05
}

// tidy makes text one printable line.
func tidy(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, text))
}

// fitted returns a caption no wider than room, cut short if need be.
func fitted(text string, size, room float64) caption {
	letters := []rune(tidy(text))
	c := captionOf(string(letters), size)
	for keep := min(len(letters)-1, int(4*room/size)); 2*c.box.half.x > room && keep >= 0; keep-- {
		c = captionOf(string(letters[:keep])+"…", size)
	}
	return c
}
