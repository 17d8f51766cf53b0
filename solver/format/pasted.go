package format

import (
	"strings"

	"pivotlab/solver/format/internal/jsonform"
	"pivotlab/solver/format/internal/mps"
)

// unpasted returns the MPS or JSON in a text that came through a chat or a web page, with a code
// fence, no-break spaces or // comments above it. Lines keep their numbers and characters their
// columns. The other formats' readers see past these things by themselves.
func unpasted(text string) (bare string, ok bool) {
	rest, skipped := strings.ReplaceAll(text, "\u00a0", " "), 0
	for line := range strings.Lines(rest) {
		if start := strings.TrimSpace(line); start != "" && !strings.HasPrefix(start, "```") && !strings.HasPrefix(start, "//") {
			break
		}
		rest, skipped = rest[len(line):], skipped+1
	}
	if inside, fenced := strings.CutSuffix(strings.TrimRight(rest, " \n"), "```"); fenced {
		rest = inside
	}
	bare = strings.Repeat("\n", skipped) + rest
	return bare, bare != text && (mps.Detect(bare) || jsonform.Detect(bare))
}
