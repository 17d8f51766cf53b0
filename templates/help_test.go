package templates

import (
	"testing"

	"pivotlab/pedagogy/catalogue"
)

func TestTheHelpShowsOnlyWhatCanBeRead(t *testing.T) {
	texts := []string{syntaxSample}
	for _, rule := range syntaxRules() {
		texts = append(texts, "max x + y\nx + 2y <= 9\n"+rule.Typed)
	}
	for _, text := range texts {
		if _, err := catalogue.Read(text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}
