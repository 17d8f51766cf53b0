package course

import "time"

// Revision is an assignment's exercise file as it stood after being set or corrected.
type Revision struct {
	// Number counts from 1.
	Number int
	Made   time.Time
	Points float64
	Text   string
}
