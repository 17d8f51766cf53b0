package catalogue

import (
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func numberIn(t *testing.T, text lesson.Text) rational.Number {
	t.Helper()
	x, err := rational.Parse(strings.ReplaceAll(text.String(), "−", "-"))
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// basisShown returns the matrix B among a step's blocks and the tableau above it, or nil.
func basisShown(blocks []lesson.Block) (lesson.Matrix, lesson.Table) {
	for k, block := range blocks {
		if f, ok := block.(lesson.Formula); ok && strings.HasPrefix(lesson.TextOf(f.Lines[0].Cells[0]).String(), "B =") {
			parts := f.Lines[0].Cells[0].(lesson.Row)
			at := slices.IndexFunc(parts, func(m lesson.Math) bool { _, ok := m.(lesson.Matrix); return ok })
			return parts[at].(lesson.Matrix), blocks[k-1].(lesson.Table)
		}
	}
	return nil, lesson.Table{}
}

// The tableau's body is B⁻¹A, so B times its column of x must be the problem's own column, up to the sign of each row.
func TestTheMatrixLayoutTakesBFromTheProblem(t *testing.T) {
	const rows = "2x + y <= 14; 3x + 4y <= 33; x, y >= 0"
	for _, c := range []struct {
		problem, method string
		options         lesson.Options
		column          []int64
	}{
		{"max 5x + 4y;" + rows, "primal", lesson.Options{}, []int64{2, 3}},
		{"max 5x + 4y;" + rows, "primal", lesson.Options{"corner": "7,0"}, []int64{2, 3}},
		{"max 5x + 4y;" + rows, "reoptimise", lesson.Options{"row": "5x <= 4"}, []int64{2, 3, 5}},
		{"max x + 4y; y <= 5;" + rows, "bounded", lesson.Options{}, []int64{2, 3}},
		{"max 5x + 4y; 5x + y >= 4;" + rows, "auxiliary", lesson.Options{}, []int64{5, 2, 3}},
		{"min 5x + 4y; 5x + y >= 4;" + rows, "dual", lesson.Options{}, []int64{5, 2, 3}},
		{"max x + 4y; 3x + 2y = 6; 3x + 2y = 6; 7x - y >= -1", "two-phase", lesson.Options{}, []int64{3}},
		{"max 5x + 4y; x, y integer;" + rows, "branch-and-bound", lesson.Options{"open": "all"}, []int64{2, 3}},
		{"max 5x + 4y; x, y integer;" + rows, "gomory", lesson.Options{"open": "all"}, []int64{2, 3}},
		{"min 5x + 4y; 3x + 2y >= 7; 2x + 7y >= 9; x, y integer; x, y >= 0", "branch-and-bound", lesson.Options{"open": "all"}, []int64{3, 2}},
		{"min 5x + 4y; 3x + 2y >= 7; 2x + 7y >= 9; x, y integer; x, y >= 0", "gomory", lesson.Options{"open": "all"}, []int64{3, 2}},
		{"min x + 4y; 3x + 2y = 6; 7x - y <= 5; x, y >= 0", "dual", lesson.Options{}, []int64{3, 7, 3}},
	} {
		c.options["notation"] = "matrix"
		v, checked := visit{c.problem, c.problem, c.method, c.options}, 0
		l, _ := v.open(t)
		for _, step := range l.Steps {
			b, table := basisShown(step.Blocks())
			if b == nil {
				continue
			}
			checked++
			body := seq.Map(table.Body[:len(b)], func(row lesson.TableRow) rational.Number { return numberIn(t, row.Cells[1].Text) })
			for i, want := range c.column {
				row := seq.Map(b[i], func(m lesson.Math) rational.Number { return numberIn(t, lesson.TextOf(m)) })
				if got := rational.Dot(row, body); !got.Abs().Equal(rational.Int(want)) {
					t.Errorf("%v, %s: B gives x the coefficient %v in row %d", v, step.Title, got, i+1)
				}
			}
		}
		if checked < 3 {
			t.Errorf("%v shows B only %d times", v, checked)
		}
	}
}
