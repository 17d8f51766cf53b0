package lptest

import "testing"

func TestHasSlip(t *testing.T) {
	for line, want := range map[string]bool{
		"1 pivots are left.": true, "It takes 1 pivots.": true, "x + −3": true, "Only  is basic.": true, "%!d(string=x)": true, "Take #2.": true,
		"It takes 21 pivots.": false, "It takes 1 pivot.": false, "x + (−3)": false, "x1 points up.": false,
	} {
		if HasSlip(line) != want {
			t.Errorf("HasSlip(%q) is not %v", line, want)
		}
	}
}
