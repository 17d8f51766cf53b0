package learn

// The problems that run through several chapters.
const (
	dairyRows = `subject to
  milk:  2 x1 + x2 <= 14
  vat:   x1 + x2 <= 9
  shops: x2 <= 6
  x1, x2 >= 0
`
	dairy = "maximise 50 x1 + 30 x2\n" + dairyRows

	feedRows = `minimise 20 x1 + 30 x2
subject to
  energy: x1 + 3 x2 >= 24
  fibre:  2 x1 + x2 >= 13
`
	feed  = feedRows + signs
	signs = "  x1, x2 >= 0\n"

	// firstPractice is solved by pivots in one chapter, and studied in a later one.
	firstPractice = `maximise 3 x1 + 4 x2
subject to
  x1 + 2 x2 <= 10
  x1 + x2 <= 7
` + signs
)
