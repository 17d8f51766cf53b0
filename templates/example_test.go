package templates_test

import (
	"context"
	"fmt"
	"strings"

	"pivotlab/templates"
)

func ExampleHelp() {
	var page strings.Builder
	err := templates.Help().Render(context.Background(), &page)
	fmt.Println(page.String()[:len("<!doctype html>")], err)
	// Output: <!doctype html> <nil>
}
