package methods

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"regexp"
	"testing"
)

func TestMethodsImportOnlyMathematics(t *testing.T) {
	foreign := regexp.MustCompile(`^(pivotlab/|net/http|database/sql|gonum.org/v1/plot)`)
	allowed := regexp.MustCompile(`^pivotlab/(solver|internal/methods|internal/seq)(/|$)`)
	err := filepath.WalkDir(".", func(folder string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || entry.Name() == "testdata" {
			return err
		}
		p, err := build.ImportDir(folder, 0)
		for _, imported := range p.Imports {
			if foreign.MatchString(imported) && !allowed.MatchString(imported) {
				t.Errorf("%s imports %s", folder, imported)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
