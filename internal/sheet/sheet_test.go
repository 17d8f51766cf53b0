package sheet

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/pedagogy/lesson"
)

type opened struct {
	*Paper
	grader *grade.Grader
}

func open(t *testing.T, text string, notation lesson.Options) opened {
	t.Helper()
	e, err := exercise.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	maps.Copy(e.Notation, notation)
	g, err := grade.New(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Open(t.Context(), g, "s001")
	if err != nil {
		t.Fatal(err)
	}
	return opened{p, g}
}

func (o opened) grade(t *testing.T, fields Fields) grade.Result {
	t.Helper()
	s, err := grade.ReadSubmission(o.Submission(fields).Text)
	if err != nil {
		t.Fatal(err)
	}
	result, err := o.grader.Grade(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func notations() []lesson.Options {
	all := []lesson.Options{{"notation": "tableau", "z-column": "yes"}, {"notation": "tableau", "whole": "yes"}, {"notation": "z-first", "whole": "yes"}, {"notation": "condensed", "negated": "yes"}}
	for _, layout := range []string{"tableau", "z-first", "cj-zj", "rhs-left", "dictionary", "slack-form", "condensed", "matrix"} {
		all = append(all, lesson.Options{"notation": layout})
	}
	return all
}

func file(problem string, questions ...string) string {
	return fmt.Sprintf("version: 1\nproblem: %q\nquestions: [%s]\n", problem, strings.Join(questions, ", "))
}

const (
	twoProducts = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18; x1, x2 >= 0"
	twoPhases   = "min 4x1 + x2; 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4; x1, x2 >= 0"
	hiddenStory = "story: A secret.\n"
)

// awkward has what the shipped exercises lack: a redundant row, a free variable, a dual phase 1, and hidden models.
func awkward() []exercise.File {
	work := "{id: work, ask: pivots, setup: true, verdict: true}"
	model := "{id: model, ask: formulation}"
	return []exercise.File{
		{Name: "redundant", Text: file("max x + 2y + z; x + y + z = 4; 2x + 2y + 2z = 8; y <= 3; x, y, z >= 0", work)},
		{Name: "free", Text: file("min x - y; x + y >= 1; y <= 3; x - y >= -5; y >= 0; x free", work)},
		{Name: "dual phases", Text: file("max x + y; x + 2y >= 2; x + y <= 5; x <= 3; x, y >= 0", "{id: work, ask: pivots, method: dual, setup: true}")},
		{Name: "choices only", Text: file(twoPhases, "{id: work, ask: pivots, tableaux: false, setup: true}")},
		{Name: "hidden", Text: hiddenStory + file(twoPhases, model, work, "{id: first, ask: initial-tableau, method: big-m}", "{id: best, ask: solution}", "{id: y, ask: dual-solution}", "{id: v, ask: vertices}")},
		{Name: "hidden ray", Text: hiddenStory + file("max x + y; x - y <= 1; x, y >= 0", model, "{id: proof, ask: certificate}", "{id: best, ask: solution}")},
		{Name: "hidden weights", Text: hiddenStory + file("max x + y; x + y <= 1; x + 2y >= 5; x, y >= 0", model, "{id: proof, ask: certificate}")},
	}
}

func TestTheKeyEarnsFullMarksInEveryNotation(t *testing.T) {
	kinds := map[string]bool{}
	for _, f := range append(exercise.Shipped(), awkward()...) {
		e, err := exercise.Parse(f.Text)
		if err != nil {
			t.Fatal(f.Name, err)
		}
		styles := []lesson.Options{nil}
		for _, q := range e.Questions {
			if kinds[q.Ask] = true; q.Ask == "pivots" || strings.HasSuffix(q.Ask, "-tableau") {
				styles = notations()
			}
		}
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			for _, style := range styles {
				p := open(t, f.Text, style)
				key := p.Key()
				if result := p.grade(t, key); result.Score != result.MaxScore {
					t.Errorf("%v: %+v\n%s", style, result, p.Submission(key).Text)
				}
				page := p.Form(key, "")
				if doubts := page.Review(); len(doubts)+len(page.Leftovers) > 0 {
					t.Errorf("%v: the key has doubts %v and leftovers %v", style, doubts, page.Leftovers)
				}
				if blank := p.Submission(nil).Text; !strings.Contains(blank, "\"answers\": {\n}") {
					t.Errorf("%v: an untouched form hands in %s", style, blank)
				}
			}
		})
	}
	if len(kinds) != 14 {
		t.Errorf("only %d kinds were tried", len(kinds))
	}
}

// blamed lists the marked fields, and the notes with the titles of their groups.
func blamed(page Page) (fields, notes []string) {
	for _, q := range page.Questions {
		for _, g := range append(q.Groups, Group{Group: &forms.Group{}, Notes: q.Notes}) {
			for _, s := range g.Slots {
				if s.Invalid {
					fields = append(fields, strings.TrimPrefix(s.Name, forms.Prefix))
				}
			}
			for _, note := range g.Notes {
				notes = append(notes, g.Title.String()+": "+note.Name+". "+note.Text.String())
			}
		}
	}
	return fields, notes
}

func TestASlipIsMarkedInItsOwnBox(t *testing.T) {
	for _, style := range notations() {
		p := open(t, file(twoPhases, "{id: work, ask: pivots, setup: true}"), style)
		for _, name := range []string{"work.0.tableau.r3.value", "work.1.tableau.r2.c2", "work.2.tableau.r3.value", "work.3.tableau.z.value", "work.4.tableau.z.value"} {
			fields := p.Key()
			fields[name] = "97"
			if marked, notes := blamed(p.Marked(fields, p.grade(t, fields), Named)); !slices.Equal(marked, []string{name}) {
				t.Errorf("%v: a slip in %s is marked in %v: %v", style, name, marked, notes)
			}
		}
	}
}

func TestAMisnamedPivotCostsOnce(t *testing.T) {
	t.Parallel()
	tried := 0
	for _, text := range []string{
		file(twoProducts, "{id: work, ask: pivots}"), file(twoPhases, "{id: work, ask: pivots}"), file(twoPhases, "{id: work, ask: pivots, method: big-m}"),
		file("min 3x + 2y; 3x + y >= 3; 4x + 3y >= 6; x + y <= 3; x, y >= 0", "{id: work, ask: pivots, method: dual}"),
	} {
		for _, style := range notations() {
			p := open(t, text, style)
			key := p.Key()
			for _, g := range p.Form(key, "").Questions[0].Groups {
				for _, item := range g.Items {
					if item.Choice == nil {
						continue
					}
					for _, option := range item.Choice.Options {
						name, fields := strings.TrimPrefix(item.Choice.Name, forms.Prefix), maps.Clone(key)
						// An artificial variable that seems to stay basic takes its row out of phase 2, where the numbers then do not fit.
						if fields[name] = option.Value; option.Value == key[name] ||
							slices.ContainsFunc(p.Form(fields, "").Leftovers, func(l Leftover) bool { return strings.Contains(l.Name, "tableau") }) {
							continue
						}
						tried++
						result := p.grade(t, fields)
						if marked, _ := blamed(p.Marked(fields, result, Named)); !slices.Equal(marked, []string{name}) || result.Score < 0.88 {
							t.Errorf("%v: %s for %s is marked in %v: %s", style, option.Value, name, marked, result.Questions[0].Feedback)
						}
					}
				}
			}
		}
	}
	if tried < 300 {
		t.Errorf("only %d choices were tried", tried)
	}
}

func shipped(name string) string {
	files := exercise.Shipped()
	return files[slices.IndexFunc(files, func(f exercise.File) bool { return f.Name == name })].Text
}

func TestOtherMistakesAreMarkedInPlace(t *testing.T) {
	one := func(question string) string { return file(twoProducts, "{id: q, "+question+"}") }
	table := "version: 1\nproblem: |\n  , X, Y, supply\n  A, 5, 1, 10\n  B, 2, 6, 20\n  demand, 15, 15\nquestions: [{id: q, ask: transportation-step}]"
	whole := file("max 5x + 4y; 6x + 4y <= 24; x + 2y <= 6; x, y >= 0; integer x, y", "{id: q, ask: branching}")
	for _, c := range []struct{ text, field, typed, note string }{
		{one("ask: pivots, tableaux: false"), "q.2.leaving", "s1", "Pivot 2: Largest ratio taken"},
		{one("ask: pivots, tableaux: false"), "q.2.entering", "s2", "Pivot 2: Tests for max and min mixed up"},
		{one("ask: pivots, verdict: true"), "q.status", "unbounded", "Wrong verdict"},
		{one("ask: pivots"), "q.2.tableau.r1.c4", "1//3", "Pivot 2: One row could not be read"},
		{one("ask: initial-tableau"), "q.tableau.r2.c2", "7", "Look at the entry of x2 in the s2 row."},
		{one("ask: solution"), "q.objective", "-36", "Objective value has the wrong sign"},
		{one("ask: read-tableau"), "q.values.x2", "5", "Value misread"},
		{one("ask: read-tableau"), "q.other-optima", "true", "Other optima misjudged"},
		{one("ask: sensitivity, find: rhs-range, of: c2"), "q.upper", "20", "Wrong end of a range"},
		{one("ask: interior-step"), "q.s.2", "77", "The new point: Arithmetic slip"},
		{one("ask: interior-step"), "q.dx.2", "1//2", "The Newton direction: Could not be read"},
		{table, "q.next.1.2", "3", "The next plan: Wrong shift"},
		{whole, "q.up.objective", "3", "The upper branch: Wrong objective value"},
	} {
		p := open(t, c.text, nil)
		fields := p.Key()
		fields[c.field] = c.typed
		marked, notes := blamed(p.Marked(fields, p.grade(t, fields), Named))
		if !slices.Contains(marked, c.field) || len(marked) > 2 || !strings.Contains(strings.Join(notes, "\n"), c.note) {
			t.Errorf("%s = %s is marked in %v: %q", c.field, c.typed, marked, notes)
		}
	}
}

func TestAnUnreadableDirectionCostsOnlyItsPart(t *testing.T) {
	p := open(t, file(twoProducts, "{id: q, ask: interior-step, points: 10}"), nil)
	fields := p.Key()
	fields["q.dx.1"] = "1//2"
	if result := p.grade(t, fields); result.Score != 5 {
		t.Errorf("%+v", result)
	}
}

func TestAnExplanationFindsARowUnderTheWrongLabel(t *testing.T) {
	p := open(t, file("max 6x1 + 5x2; 2x1 + x2 <= 29; x1 + x2 <= 22; 4x1 + x2 <= 27; x1, x2 >= 0", "{id: w, ask: pivots}"), nil)
	fields := p.Key()
	fields["w.1.leaving"], fields["w.1.tableau.z.value"] = "s1", "7" // but for that slip, the numbers are those of the pivot in which s3 leaves
	if feedback := p.grade(t, fields).Questions[0].Feedback; !strings.Contains(feedback, "not 1/4. That is the row that you have labelled “s3”.") {
		t.Error(feedback)
	}
}

func TestFindingsSkipEmptyStepsAndRows(t *testing.T) {
	p := open(t, file(twoProducts, "{id: v, ask: vertices}", "{id: w, ask: pivots, tableaux: false}"), nil)
	fields := Fields{"v.2.x1": "0", "v.2.x2": "0", "v.4.x1": "4", "v.4.x2": "6", "w.1.kind": "pivot", "w.5.kind": "pivot", "w.5.entering": "x1", "w.5.leaving": "s1"}
	if marked, notes := blamed(p.Marked(fields, p.grade(t, fields), Named)); !slices.Equal(marked, []string{"v.4.x1", "v.4.x2", "w.5.entering"}) {
		t.Errorf("marked %v: %q", marked, notes)
	}
}

func TestNamedMistakesStateNoNumbers(t *testing.T) {
	for _, f := range exercise.Shipped() {
		p := open(t, f.Text, nil)
		fields := p.Key()
		for k, name := range slices.Sorted(maps.Keys(fields)) {
			if _, isNumber := fraction(fields[name]); isNumber && k%3 == 0 && !strings.HasSuffix(name, ".rows") {
				fields[name] = "97"
			}
		}
		result := p.grade(t, fields)
		_, named := blamed(p.Marked(fields, result, Named))
		_, explained := blamed(p.Marked(fields, result, Explained))
		for _, q := range result.Questions {
			for _, finding := range q.Findings {
				if strings.Contains(strings.Join(named, "\n"), finding.Message) || !strings.Contains(strings.Join(explained, "\n"), finding.Message) {
					t.Errorf("%s: %q is in %q, or is not in %q", f.Name, finding.Message, named, explained)
				}
			}
		}
	}
}

// shape writes all that a form shows.
func shape(page Page) string {
	var out strings.Builder
	for _, q := range page.Questions {
		for _, g := range q.Groups {
			fmt.Fprintln(&out, g.Title, g.Buttons, g.Kept, g.Remove)
			for _, s := range g.Slots {
				fmt.Fprintln(&out, *s.Box)
			}
			for _, item := range g.Items {
				switch {
				case item.Choice != nil:
					fmt.Fprintln(&out, item.Choice.Options)
				case item.Line != nil:
					fmt.Fprintln(&out, item.Line.Caption, item.Line.Hint)
				case item.Grid != nil:
					for _, row := range slices.Concat(item.Grid.Table.Head, item.Grid.Table.Body) {
						for _, cell := range row.Cells {
							fmt.Fprint(&out, cell.Text, cell.Why, cell.Role, "|")
						}
					}
				}
			}
		}
	}
	return out.String()
}

func TestABlankFormIsTheSameWhateverTheAnswer(t *testing.T) {
	general := []string{"{id: w, ask: pivots, setup: true, verdict: true}", "{id: s, ask: solution}", "{id: r, ask: read-tableau}", "{id: v, ask: vertices}"}
	hidden := []string{"{id: m, ask: formulation}", "{id: w, ask: pivots, method: big-m}", "{id: s, ask: solution}", "{id: y, ask: dual-solution}", "{id: v, ask: vertices}"}
	for _, alike := range [][]string{
		{file(twoProducts, general...), file("max 3x1 + 5x2; -x1 <= 4; x1 - x2 <= 1; -3x1 + x2 <= 8; x1, x2 >= 0", general...), file("max 3x1 + 5x2; x1 + x2 <= 4; x2 <= 12; x1 <= 18; x1, x2 >= 0", general...)},
		{file("max x + y; x - y <= 1; x >= y; x, y >= 0", "{id: c, ask: certificate}"), file("max x + y; x + y <= 1; x + 2y >= 5; x, y >= 0", "{id: c, ask: certificate}")},
		{hiddenStory + file(twoPhases, hidden...), hiddenStory + file("max rolls + buns + pies; flour: rolls + 2buns + pies <= 4; rolls, buns, pies >= 0", hidden...)},
	} {
		for _, style := range notations() {
			first := shape(open(t, alike[0], style).Form(nil, ""))
			for _, other := range alike[1:] {
				if got := shape(open(t, other, style).Form(nil, "")); got != first {
					t.Fatalf("%v: %s\nhas the form\n%s\nand not\n%s", style, other, got, first)
				}
			}
		}
	}
}

func TestLabelsFollowTheStudentsOwnChoices(t *testing.T) {
	p := open(t, file(twoProducts, "{id: w, ask: pivots}"), lesson.Options{"notation": "dictionary"})
	posted := Read(url.Values{"answer.w.1.kind": {"pivot"}, "answer.w.1.entering": {"x1"}, "answer.w.1.leaving": {"s3"}, "other": {"x"}, ButtonName: {forms.Set("w.2.kind", "pivot")}})
	groups := p.Form(posted.Fields, posted.Focus).Questions[0].Groups
	if !posted.Reshaped || len(posted.Fields) != 4 || len(groups) != 2 || !groups[1].Focus {
		t.Fatalf("%+v gives %d groups", posted, len(groups))
	}
	if label := groups[0].Items[2].Grid.Table.Body[2].Cells[3].Box.Label; label != "the coefficient of s3 in the x1 line" {
		t.Errorf("the box is labelled %q", label)
	}
	if got := fmt.Sprint(groups[1].Items[0].Choice.Options); got != "[{x2 x2} {s3 s3}]" {
		t.Errorf("the next pivot may bring in %s", got)
	}
	if left := Read(url.Values{"answer.w.1.kind": {"pivot"}, "answer.w.10.kind": {"pivot"}, ButtonName: {forms.Drop("w.1")}}).Fields; len(left) != 1 || left["w.10.kind"] == "" {
		t.Errorf("removing step 1 leaves %v", left)
	}
}

func TestAnArtificialColumnMayStayEmptyOnceItHasLeft(t *testing.T) {
	for _, style := range []lesson.Options{{}, {"whole": "yes"}, {"notation": "dictionary"}} {
		p := open(t, file(twoPhases, "{id: w, ask: pivots}"), style)
		fields := p.Key()
		for _, s := range p.Form(fields, "").Questions[0].Groups[0].Slots {
			if strings.Contains(s.Label, " of a1 ") {
				delete(fields, strings.TrimPrefix(s.Name, forms.Prefix))
			}
		}
		page := p.Form(fields, "")
		if result := p.grade(t, fields); len(fields) != len(p.Key())-4 || result.Score != 1 || page.Review() != nil {
			t.Errorf("%v: %+v, %v", style, result, page.Review())
		}
	}
}

func TestWhateverIsTypedStaysText(t *testing.T) {
	for _, f := range []string{shipped("two-phases"), shipped("deliveries"), shipped("bakery"), shipped("whole-numbers"), awkward()[4].Text} {
		p := open(t, f, nil)
		key := p.Key()
		for _, typed := range []string{`"}, "student": "s002`, "a: [b\n\t- c", "```", "*x &y", "</textarea>\u2028", "-1", "99999999999999999999"} {
			fields := Fields{}
			for name, text := range key {
				if fields[name] = text; len(name)%2 == 0 {
					fields[name] = typed
				}
			}
			result := p.grade(t, fields)
			if result.Student != "s001" || result.Warnings != nil {
				t.Errorf("%q gives %+v", typed, result)
			}
			page := p.Form(fields, "")
			page.Review()
			p.Marked(fields, result, Explained)
		}
	}
}

func TestMarkedWorkOutlivesItsExercise(t *testing.T) {
	before := open(t, file(twoPhases, "{id: work, ask: pivots}", "{id: gone, ask: solution}"), nil)
	fields := before.Key()
	fields["work.1.tableau.r3.c6"] = "97"
	result := before.grade(t, fields)
	for _, questions := range []string{"{id: work, ask: pivots}", "{id: work, ask: vertices}", "{id: new, ask: solution}"} {
		after := open(t, file("max a + b; a + 2b <= 3; a, b >= 0", questions), nil)
		page := after.Marked(fields, result, Explained)
		if kept := len(after.Submission(fields).Fields) + len(page.Leftovers); kept != len(fields) || !slices.Contains(page.Leftovers, Leftover{"work.1.tableau.r3.c6", "97"}) {
			t.Errorf("%s shows %d of %d fields", questions, kept, len(fields))
		}
	}
}

func TestADictionaryIsMarkedInItsOwnWords(t *testing.T) {
	p := open(t, file(twoProducts, "{id: w, ask: pivots}"), lesson.Options{"notation": "dictionary"})
	fields := p.Key()
	fields["w.2.tableau.r1.c1"] = "97"
	stored := p.grade(t, fields)
	stored.Questions[0].Findings[0].Text = nil
	note := p.Marked(fields, p.Restored(t.Context(), p.Submission(fields).Text, stored), Explained).Questions[0].Groups[1].Notes[0].Text
	if !strings.Contains(note.String(), "the coefficient of s3 in the line of s1 should be") || len(note) == 1 {
		t.Errorf("%#v", note)
	}
}

func TestReviewWarnsWithoutJudging(t *testing.T) {
	p := open(t, file(twoProducts, "{id: w, ask: pivots}", "{id: s, ask: solution}", "{id: d, ask: dual-problem}", "{id: y, ask: dual-solution}", "{id: v, ask: vertices}"), nil)
	page := p.Form(Fields{"w.1.entering": "x1", "w.1.tableau.r1.c1": "1/", "s.status": "infeasible", "d.text": "min <=", "v.1.x1": "1000", "v.1.x2": "1000"}, "")
	var got []string
	for _, doubt := range page.Review() {
		got = append(got, doubt.Text)
	}
	want := []string{"Question 1, “Pivot 1”. Nothing is chosen for “Leaves”.", "Look again at the entry of x1 in row 1: “1/” is not a number", "23 boxes are empty", "Question 3. Look again at “The dual problem”", "Question 4 is not answered."}
	if !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("%q", got)
	}
}
