package grade_test

import (
	"testing"

	"pivotlab/internal/mistakes"
	"pivotlab/pedagogy/internal/judge"
)

func TestEveryMistakeHasANameOfItsOwn(t *testing.T) {
	owners := map[string]string{}
	for _, code := range judge.CodesAndCauses() {
		name := mistakes.Name(code, "")
		if name == code || owners[name] != "" {
			t.Errorf("%s is named %q, like %q", code, name, owners[name])
		}
		owners[name] = code
	}
}
