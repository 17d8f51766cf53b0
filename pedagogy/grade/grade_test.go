package grade_test

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

const (
	products = `max 3 x1 + 5 x2; x1 <= 4; 2 x2 <= 12; 3 x1 + 2 x2 <= 18; x1, x2 >= 0`
	first    = `{entering: x2, leaving: s2, tableau: [[1,0,1,0,0,4], [0,1,0,1/2,0,6], [3,0,0,-1,1,6], [-3,0,0,5/2,0,30]]}`
	second   = `{entering: x1, leaving: s3, tableau: [[0,0,1,1/3,-1/3,2], [0,1,0,1/2,0,6], [1,0,0,-1/3,1/3,2], [0,0,0,3/2,1,36]]}`
	// slipped has 9 for 6 in its third row, and carries that on.
	slipped = `[{entering: x2, leaving: s2, tableau: [[1,0,1,0,0,4], [0,1,0,1/2,0,6], [3,0,0,-1,1,9], [-3,0,0,5/2,0,30]]},
	  {entering: x1, leaving: s3, tableau: [[0,0,1,1/3,-1/3,1], [0,1,0,1/2,0,6], [1,0,0,-1/3,1/3,3], [0,0,0,3/2,1,39]]}]`
	beale   = `max 3/4 x1 - 20 x2 + 1/2 x3 - 6 x4; 1/4 x1 - 8 x2 - x3 + 9 x4 <= 0; 1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0; x3 <= 1; x1, x2, x3, x4 >= 0`
	mills   = "From West Centre East Supply\nNorth 7 6 3 35\nSouth 4 5 7 55\nDemand 20 40 30"
	lattice = `max 5 x1 + 6 x2; x1 + x2 <= 6; 5 x1 + 9 x2 <= 39; x1, x2 >= 0; x1, x2 integer`
	newton  = `dx: [-2/3, 1/3, -5/3], dy: [-53/30], ds: [-7/30, -37/30, 23/30]`
)

// Each question is worth 100. A result is written as its score and its mistakes.
func TestAnswers(t *testing.T) {
	for _, c := range []struct{ name, problem, head, questions, answers, want, says string }{
		{name: "a slip costs once, also in later questions", questions: "ask: pivots | ask: solution | ask: sensitivity, find: rhs-range, of: c3",
			answers: slipped + " | {objective: 39, values: [3, 6]} | [9, 21]", want: "88.75 arithmetic | 100 | 100", says: "should be 18 − 2 × 6 = 6, not 9"},
		{name: "the rubric can turn follow-through off", head: "rubric: {follow-through: false, arithmetic: 10%}", questions: "ask: pivots | ask: solution",
			answers: slipped + " | {objective: 39, values: [3, 6]}", want: "91 arithmetic arithmetic | 0 infeasible-point"},
		{name: "a slip that ends the work earns no follow-through", questions: "ask: pivots | ask: solution",
			answers: "[" + strings.Replace(first, "[-3,", "[3,", 1) + "] | {objective: 30, values: [0, 6]}", want: "33.75 arithmetic | 0 not-optimal", says: "needs one more step"},
		{name: "a slip in the copying alone", questions: "ask: pivots", answers: "[" + strings.Replace(first, "-1,1,6", "-1,1,60", 1) + "," + second + "]", want: "88.75 arithmetic"},
		{name: "a wrong name on the right numbers", questions: "ask: pivots | ask: pivots | ask: pivots | ask: pivots",
			answers: "[" + strings.Replace(first, "s2", "s3", 1) + "," + second + "] | [" + first + "," + strings.Replace(second, "x1", "y1", 1) + "] | [" +
				strings.Replace(first, "entering: x2, leaving: s2", "entering: s2, leaving: x2", 1) + "," + second + "] | [" + strings.Replace(first, "entering: x2, leaving: s2", "leaving: s1", 1) + "," + second + "]",
			want: "88.75 basis-label | 88.75 basis-label | 88.75 basis-label | 88.75 basis-label", says: "You named s3 as leaving, but your numbers are those of the pivot in which x2 enters and s2 leaves."},
		{name: "the right name on the numbers of a wrong pivot", questions: "ask: pivots",
			answers: "[{entering: x2, leaving: s2, tableau: [[1,0,1,0,0,4], [-3,0,0,1,-1,-6], [3/2,1,0,0,1/2,9], [9/2,0,0,0,5/2,45]]}]", want: "0 ratio-not-minimum basis-label"},
		{name: "entries that have no place", questions: "ask: solution | ask: solution | ask: solution | ask: solution | ask: solution",
			answers: "{objective: 36, values: [2, 6], note: by hand} | {objectve: 36, values: [2, 6]} | {objective: 36, values: {x1: 2}, x2: 6} | {objective: 36, x1: 2, x2: 6, note: by hand} | {stauts: unbounded}",
			want:    "100 | 75 unanswered | 100 | 100 | 0 unreadable unanswered", says: "Did you mean “objective”?"},
		{name: "a copied final tableau", questions: "ask: pivots", answers: "[" + strings.Replace(second, "entering: x1, leaving: s3, ", "", 1) + "]", want: "0 does-not-follow"},
		{name: "a copied final tableau after nonsense", questions: "ask: pivots",
			answers: "[{entering: x2, leaving: s2, tableau: [[7,7,7,7,7,7], [8,8,8,8,8,8], [9,9,9,9,9,9], [5,5,5,5,5,5]]}," + second + "]", want: "0 does-not-follow"},
		{name: "a copied final tableau after bare choices", questions: "ask: pivots", answers: "[{entering: x2, leaving: s2}," + second + "]", want: "11.25 unanswered"},
		{name: "bare choices where they are all that is asked", questions: "ask: pivots, tableaux: no", answers: "[{entering: x₂, leaving: S2}, {entering: x_1, leaving: s3}]", want: "100"},
		{name: "a number left out of one row", questions: "ask: pivots", answers: "[" + strings.Replace(first, "-1,1,6", "-1,6", 1) + "," + second + "]", want: "77.5 unreadable"},
		{name: "a miscopied first tableau is carried into the pivots", questions: "ask: initial-tableau | ask: pivots",
			answers: "[[1,0,1,0,0,4], [0,2,0,1,0,12], [3,2,0,0,1,21], [-3,-5,0,0,0,0]] | " + slipped, want: "75 miscopied | 100"},
		{name: "a point with its slacks", questions: "ask: solution | ask: solution", answers: "{objective: 36, values: [2, 6, 2, 0, 0]} | {objective: 36, x1: 2, x2: 6, s1: 3}", want: "100 | 87.5 misread-value"},
		{name: "a cycle made by a mistake is no end", problem: "max 2 x + y - w; x - y + w <= 0; x + y <= 4; x, y, w >= 0", questions: "ask: pivots, tableaux: no",
			answers: "[{entering: w, leaving: s1}, {entering: s1, leaving: w}]", want: "15 entering-not-improving entering-not-by-rule"},
		{name: "two slips in rows that are out of order", questions: "ask: pivots",
			answers: "[" + first + ", {entering: x1, leaving: s3, tableau: [[1,0,0,-1/3,1/3,2], [0,1,0,1/4,0,7], [0,0,1,2/3,-1/3,2], [0,0,0,3/2,1,36]]}]", want: "66.25 arithmetic arithmetic arithmetic"},
		{name: "a slip that is written rounded and carried exactly", questions: "ask: pivots", answers: "[" + strings.Replace(first, "[3,0", "[0.33,0", 1) +
			", {entering: x1, leaving: s1, tableau: [[1,0,1,0,0,4], [0,1,0,1/2,0,6], [0,0,-1/3,-1,1,14/3], [0,0,3,5/2,0,42]]}]", want: "88.75 arithmetic"},
		{name: "decimal commas", questions: "ask: dual-solution | ask: dual-solution", answers: "{c1: 0, c2: 1,5, c3: 1} | [0, 1,5, 1]", want: "100 | 100"},
		{name: "typed text", questions: "ask: solution | ask: solution | ask: vertices",
			answers: `"x1 = 2, x2 = 6, z = 36" | {objective: z = 36, values: "(x1, x2) = (2, 6)"} | "(0,0), (4,0), (4,3), (2,6), (0,6)"`, want: "100 | 100 | 100"},
		{name: "rounded decimals", problem: "max x + y; 3 x <= 1; 3 y <= 2; x, y >= 0", questions: "ask: solution | ask: solution | ask: solution",
			answers: "{objective: 1, values: [0.33, 0.67]} | {objective: 1, values: [0.3, 0.7]} | {objective: 1, values: [33/100, 2/3]}",
			want:    "100 | 25 infeasible-point | 25 not-optimal", says: "within 0.005"},
		{name: "a wider tolerance", problem: "max x + y; 3 x <= 1; 3 y <= 2; x, y >= 0", head: "tolerance: 0.05", questions: "ask: solution", answers: "{objective: 1, values: [0.3, 0.7]}", want: "100"},
		{name: "a model in other names carries on", head: "story: Words.", questions: "ask: formulation | ask: solution",
			answers: `"min -5 b - 3 a; b <= 6; a <= 4; 3 a + 2 b <= 18; a, b >= 0" | {objective: -36, values: {a: 2, b: 6}}`, want: "100 | 100"},
		{name: "a model with one fault carries on", head: "story: Words.", questions: "ask: formulation | ask: solution",
			answers: `"max 5 b + 3 a; b <= 6; a <= 4; 3 a + 2 b <= 21; a, b >= 0" | {objective: 39, values: {a: 3, b: 6}}`, want: "77.78 not-equivalent | 100", says: "which the story rules out"},
		{name: "a model made trivial does not", head: "story: Words.", questions: "ask: formulation | ask: solution",
			answers: `"max 3 a + 5 b; b <= 6; a <= 4; 3 a + 2 b <= 0; a, b >= 0" | {objective: 0, values: {a: 0, b: 0}}`, want: "77.78 not-equivalent | 0 not-optimal"},
		{name: "the right point after a bad model", head: "story: Words.", questions: "ask: formulation | ask: solution",
			answers: `"max 5 b + 3 a; b <= 6; a, b >= 0" | {objective: 36, values: {b: 6, a: 2}}`, want: "55.56 not-equivalent | 100"},
		{name: "a model with its own slack", questions: "ask: formulation", answers: `"max 3 x1 + 5 x2; x1 + u = 4; x2 <= 6; 3 x1 + 2 x2 <= 18; x1, x2, u >= 0"`, want: "100"},
		{name: "whole numbers forgotten", problem: lattice, questions: "ask: formulation", answers: `"` + strings.TrimSuffix(lattice, "; x1, x2 integer") + `"`, want: "66.67 not-equivalent", says: "be a fraction"},
		{name: "a copied problem is not its standard form", questions: "ask: standard-form", answers: `"` + products + `"`, want: "0 not-standard-form not-standard-form not-standard-form"},
		{name: "a surplus for a slack", questions: "ask: standard-form",
			answers: `"max 3x1 + 5x2; x1 - u = 4; 2x2 + v = 12; 3x1 + 2x2 + w = 18; x1, x2, u, v, w >= 0"`, want: "77.78 not-equivalent"},
		{name: "either price at a degenerate optimum", problem: "max 2 x + 2 y; x <= 1; y <= 1; x + y <= 2; x, y >= 0",
			questions: "ask: sensitivity, of: c3 | ask: sensitivity, of: c3 | ask: sensitivity, of: c3 | ask: sensitivity, find: rhs-range, of: c3 | ask: sensitivity, find: rhs-range, of: c3",
			answers:   "0 | 2 | 3 | [2, inf] | [1, 2]", want: "100 | 100 | 0 wrong-value | 100 | 100"},
		{name: "ranges", questions: "ask: sensitivity, find: cost-range, of: x2 | ask: sensitivity, find: cost-range, of: x1 | ask: sensitivity, find: rhs-range, of: c2",
			answers: "2 to ∞ | {decrease: 3, increase: 4.5} | [6, 20]", want: "100 | 100 | 50 wrong-range", says: "Above 18"},
		{name: "Farkas weights", problem: "max x; 3 x + 3 y <= 1; x + y >= 2; x, y >= 0", questions: strings.Repeat("ask: certificate | ", 4) + "ask: certificate",
			answers: "{farkas: [-1, 3]} | {farkas: {c1: 5, c2: -15}} | [0.333, -1] | [0.001, 0.001] | {point: [0, 0], ray: [1, 0]}", want: "100 | 100 | 100 | 0 invalid-certificate | 0 wrong-status"},
		{name: "rays", problem: "max x + y; x - 3 y = 1; x, y >= 0", questions: "ask: certificate | ask: certificate | ask: certificate",
			answers: "{point: [4, 1], ray: [1, 0.333]} | {point: [1, 0], ray: [0.0, 0.0]} | {point: [0, 0], ray: [3, 1]}", want: "100 | 25 invalid-certificate | 75 infeasible-point"},
		{name: "cycling may be the end", problem: beale, questions: "ask: pivots, tableaux: no",
			answers: "[{entering: x1, leaving: s1}, {entering: x2, leaving: s2}, {entering: x3, leaving: x1}, {entering: x4, leaving: x2}, {entering: s1, leaving: x3}, {entering: s2, leaving: x4}, cycling]", want: "100"},
		{name: "an interior step", problem: "min -x1 - 2 x2; x1 + x2 <= 1; x1, x2 >= 0", questions: "ask: interior-step | ask: interior-step | ask: interior-step",
			answers: "{" + newton + ", alpha: 27/50, x: [16/25, 59/50, 1/10], y: [-0.954], s: [0.874, 0.334, 1.414]} | " +
				"{" + newton + ", alpha: 3/5, x: [3/5, 6/5, 0], y: [-1.06], s: [0.86, 0.26, 1.46]} | " +
				"{dx: [0, 0, 0], dy: [0], ds: [0, 0, 0], alpha: 1, x: [1, 1, 1], y: [0], s: [1, 1, 1]}",
			want: "100 | 75 wrong-step-length | 0 wrong-direction wrong-direction wrong-direction wrong-step-length" + strings.Repeat(" arithmetic", 7)},
		{name: "a transportation step", problem: mills, questions: "ask: transportation-step | ask: transportation-step | ask: transportation-step",
			answers: "{plan: [[20, 15, 0], [0, 25, 30]], u: [7, 6], v: [0, -1, 1], entering: North to East, next: [[20, -, 15], [-, 40, 15]]} | " +
				"{plan: [[20, 15, -], [-, 25, 30]], u: [0, -1], v: [7, 6, 8], entering: [2, 1], next: [[0, 35, -], [20, 5, 30]]} | " +
				"{plan: [[20, 15, -], [-, 25, 30]], u: [0, -1], v: [7, 6, 9], entering: [1, 3], next: [[20, -15, 30], [-, 55, 0]]}",
			want: "100 | 95 entering-not-by-rule | 50 wrong-potentials wrong-shift"},
		{name: "a branching", problem: lattice, questions: "ask: branching | ask: branching | ask: solution",
			answers: "{variable: x2, down: {bound: 2, objective: 32, values: [4, 2]}, up: {bound: 3, objective: 30, values: [2.4, 3]}} | " +
				"{variable: x1, down: {bound: 2, objective: 88/3, values: [2, 29/9]}, up: {bound: 4, status: infeasible}} | {objective: 32.25, values: [3.75, 2.25]}",
			want: "100 | 50 wrong-branch wrong-status | 0 infeasible-point", says: "is not a whole number"},
		{name: "an answer that is not YAML costs only itself", questions: "ask: solution | ask: dual-solution", answers: "{objective: 36 | [0, 3/2, 1]", want: "0 unreadable | 100", says: "line 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.problem == "" {
				c.problem = products
			}
			file, submission := fmt.Sprintf("version: 1\nproblem: %q\n%s\nquestions:\n", c.problem, c.head), "answers:\n"
			for k, question := range strings.Split(c.questions, " | ") {
				file += fmt.Sprintf("  - {id: q%d, points: 100, %s}\n", k, question)
				submission += fmt.Sprintf("  q%d: %s\n", k, strings.ReplaceAll(strings.Split(c.answers, " | ")[k], "\n\t", ""))
			}
			var got []string
			feedback := ""
			for _, q := range graded(t, graderOf(t, file), submission).Questions {
				got, feedback = append(got, strings.Join(append([]string{fmt.Sprint(q.Score)}, q.Mistakes...), " ")), feedback+q.Feedback+"\n"
			}
			if strings.Join(got, " | ") != c.want || !strings.Contains(feedback, c.says) {
				t.Errorf("got  %s\nwant %s, saying %q\n%s", strings.Join(got, " | "), c.want, c.says, feedback)
			}
		})
	}
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestASubmissionSurvivesEditorsAndChat(t *testing.T) {
	g, text := graderOf(t, readFile(t, "exercise.yaml")), readFile(t, "s001.yaml")
	for _, changed := range []string{"```yaml\n" + text + "```\n", strings.NewReplacer("\n      ", "\n\t\t\t", "\n    ", "\n\t\t", "\n  ", "\n\t").Replace(text), "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, " ", "\u00a0")} {
		if result := graded(t, g, changed); result.Score != 14.5 {
			t.Errorf("%q earns %v", changed, result.Score)
		}
	}
}

func TestAnAnswerSheetGradesLikeAFile(t *testing.T) {
	g := graderOf(t, readFile(t, "exercise.yaml"))
	rows, err := format.Rows(strings.NewReader(readFile(t, "responses.csv")))
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := g.ReadAnswerSheet(rows, "")
	if err != nil || len(sheet.Submissions) != 2 || len(sheet.Warnings) > 0 {
		t.Fatal(sheet, err)
	}
	got, err := g.Grade(t.Context(), sheet.Submissions[0])
	if want := graded(t, g, readFile(t, "s001.yaml")); err != nil || want.Score != 14.5 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
	if _, err := g.ReadAnswerSheet([][]string{{"student", "best", "Optimum [best.x1]"}}, ""); !errors.As(err, new(*format.Error)) {
		t.Errorf("two columns for one answer give %v", err)
	}
}

func TestCheckFindsFaultsInSomeVariants(t *testing.T) {
	e, err := exercise.Parse(`version: 1
parameters: {a: -2..6}
require: nothing
problem: max x + y; x + {{a}} y <= 4; x, y >= 0
questions:
  - {id: a, ask: dual-solution}
  - {id: b, ask: pivots, rule: blant}
`)
	if err != nil {
		t.Fatal(err)
	}
	report, err := grade.Check(t.Context(), e, strings.Fields("a b c d e f g h i j k l"))
	if err != nil || len(report.Faults) != 2 {
		t.Fatalf("%+v, %v", report, err)
	}
	if f := report.Faults[0]; f.Line != 6 || len(f.Students) == 0 || !strings.Contains(f.Message, "unbounded") {
		t.Errorf("%+v", f)
	}
	if f := report.Faults[1]; f.Line != 7 || f.Column != 32 || f.Students != nil || !strings.Contains(f.Message, "Did you mean “bland”?") {
		t.Errorf("%+v", f)
	}
}

func TestShippedExercisesPassTheirCheck(t *testing.T) {
	for _, file := range exercise.Shipped() {
		e, err := exercise.Parse(file.Text)
		if err != nil {
			t.Fatal(file.Name, err)
		}
		if report, err := grade.Check(t.Context(), e, []string{"s001", "s002"}[:max(1, scaled(2))]); err != nil || len(report.Faults) > 0 {
			t.Errorf("%s: %+v, %v", file.Name, report, err)
		}
	}
}
