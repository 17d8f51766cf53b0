package templates

import "pivotlab/internal/view"

// framing is what the frame round every page needs.
type framing struct {
	Title string
	// Section is the path of the masthead's link that the page belongs under.
	Section string
	// Script names the page's module in static/js, if it has one.
	Script string
	// Bare leaves out the masthead, for a frame in another site's page.
	Bare bool
}

const teachPath = "/teach"

type section struct{ path, label string }

func sections() []section {
	return []section{{"/", "Solve"}, {"/learn", "Learn"}, {view.PracticePath, "Practise"}, {teachPath, "Teach"}, {"/examples", "Examples"}, {"/help", "Help"}}
}
