package story

import (
	"strings"
	"testing"

	"pivotlab/pedagogy/export"
)

func TestMarkdown(t *testing.T) {
	for markdown, want := range map[string]string{
		"A desk earns $40 and\na chair $30.":               "A desk earns $40 and a chair $30.",
		`Keep $x_1 + \frac{1}{2} y \le 3$, **always**.`:    "Keep x₁ + 1/2 y ≤ 3, always.",
		"$40 a chair ($x_1$), $2 x_2$, 4$/kg or 3$/kg":     "$40 a chair (x₁), 2 x₂, 4$/kg or 3$/kg",
		`Let \( \mathbf{x}_1 \) be` + "\n\\[ y \\le 4 \\]": "Let x₁ be y ≤ 4",
		"2 * 3 <b>#1</b> \\$x$":                            "2 * 3 <b>#1</b> $x$",
		"# Head\n- one\n- two":                             "Head • one • two",
		"| a | b |\n|---|---|\n| 1 |":                      "a b ──── 1",
		`$}\frac{x^$ $\$ *`:                                "x/ $$ *",
	} {
		if got := strings.Join(strings.Fields(export.TextBlocks(Blocks(markdown), export.Options{})), " "); got != want {
			t.Errorf("%q gives %q, not %q", markdown, got, want)
		}
	}
}
