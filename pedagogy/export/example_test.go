package export_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/export"
)

func ExampleMarkdown() {
	reading, err := catalogue.Read("max 3x + 2y; x + y <= 4; x <= 3; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	l, err := catalogue.Teach(context.Background(), "primal", reading.Input, nil)
	if err != nil {
		log.Fatal(err)
	}
	l.Steps = l.Steps[3:6] // the first pivot
	for line := range strings.Lines(export.Markdown(l, export.Options{})) {
		if strings.HasPrefix(line, "#") {
			fmt.Print(line)
		}
	}
	// Output:
	// # Primal simplex
	// ## 1. $x$ enters
	// ## 2. Ratio test: $s_{2}$ leaves
	// ## 3. Pivot: $x$ replaces $s_{2}$
}
