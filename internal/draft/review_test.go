package draft

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

const joinery = "max 30x1 + 50x2\nwood: x1 + 2x2 <= 40\ntime: 3x1 + 2x2 <= 72\nx1, x2 >= 0"

// changed is a sound draft of two questions, with some "name=text" changes.
func changed(changes ...string) Draft {
	d := blank()
	maps.Copy(d, Draft{"title": "Bäume: “ü”", "problem": joinery, "question-1-id": "é", "question-1-ask": "solution", "question-2-id": "b", "question-2-ask": "pivots"})
	for _, change := range changes {
		name, text, _ := strings.Cut(change, "=")
		d[name] = text
	}
	return d
}

func glance(t *testing.T, d Draft) Review {
	t.Helper()
	r, err := d.Glance(t.Context(), "s001")
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAFaultStandsAtItsFieldInTheFormsWords(t *testing.T) {
	const varied = "source=parameters|parameter-1-name=a|parameter-1-values=1 to 3|"
	const cost = "rubric-cost-1-mistake=arithmetic|rubric-cost-1-share=0|"
	filesWords := regexp.MustCompile(`(?i)yaml|parameter|\bfile\b|\border\b|\bfield\b|“[a-z-]+(:.*)?” must|\d\.\.\d`)
	for changes, want := range map[string]string{
		"problem= ":                                       "problem: Type a problem here",
		"problem=max x\n\n  x + <= 1 ":                    "problem 3:6: A number or a variable",
		"problem=\n max x\n x\u00a0+ <= 1":                "problem 3:5: A number or a variable",
		"problem=max x\nx <=\n":                           "problem 2:5: ",
		"problem=max {{a}} x":                             "problem: Double braces",
		"tolerance=2":                                     "tolerance: This must be from 0 to 1",
		"names-slack=s1":                                  "names-slack: This must be a short name",
		"notation-layout=odd":                             "notation-layout: “odd” is not a notation. Choose from the list.",
		"notation-whole=odd":                              "notation-whole: This must be yes or no",
		"rubric-finish=10":                                "rubric-finish: This must be from 0 to 1, or from 0% to 100%",
		cost + "rubric-cost-1-share=lots":                 "rubric-cost-1-share: This must be from 0 to 1",
		cost + "rubric-cost-1-share=":                     "rubric-cost-1-share: Say what share",
		cost + "rubric-cost-2-mistake=arithmetic":         "rubric-cost-2-mistake: This mistake has a cost above",
		"question-2-rubric-finish=2":                      "question-2-rubric-finish: This must be",
		"question-1-points=ü":                             "question-1-points: This must be a number from 0 to 10000",
		"question-2-points=0":                             "question-2: This question is worth no points",
		"question-2-id=É":                                 "question-2-id: Another question has the short name",
		"question-2-id=a b":                               "question-2-id: A short name may hold letters",
		"question-2-id=":                                  "question-2-id: Give the question a short name",
		"question-2-rule=odd":                             "question-2-rule: This cannot be “odd”. Choose from the list.",
		"question-2-ask=certificate":                      "question-2: The problem has an optimum",
		"question-2-ask=certificate|question-2-text=a\nb": "question-2: The problem has an optimum",
		"question-2-ask=formulation":                      "question-2: There is no story",
		"question-2-ask=read-tableau|question-2-after=9":  "question-2-after: This must be a number of steps from 0 to 2",
		"question-2-ask=interior-step|question-2-gamma=x": "question-2-gamma: This is not a number",
		"question-2-ask=interior-step|question-2-theta=1": "question-2-theta: This must lie",
		"question-2-ask=sensitivity":                      "question-2-of: Choose a constraint of the problem: wood, time.",
		"question-2-ask=sensitivity|question-2-of=x1":     "question-2-of: Choose a constraint",
		"problem=max x; x >= 1; x + y <= 2; 2x >= 1; x, y >= 0|question-2-method=primal": "question-2-method: On this problem",
		"question-2-ask=sensitivity|question-2-of=wood|question-2-find=new-objective":    "question-2-change: Say how much",
		"source=parameters": "parameters: Nothing varies yet",
		varied + "parameter-2-name=a|parameter-2-values=2":                                          "parameter-2-name: Another number has this name",
		varied + "parameter-1-name=2a":                                                              "parameter-1-name: A name must be a letter",
		varied + "parameter-1-values=3 to 1":                                                        "parameter-1-values: A range must run upwards",
		varied + "parameter-1-values=1 to 3 in twos":                                                "parameter-1-values: A range is written like 20 to 60",
		varied + "parameter-1-values=3–9":                                                           "parameter-1-values: “3–9” would be a subtraction. Write a range as 3 to 9.",
		varied + "parameter-1-values=3 4 5":                                                         "parameter-1-values: This cannot be read. Give a range",
		"story=It costs {{a}}.":                                                                     "story: Students see the double braces",
		"source=generated|story=A story|question-2-ask=formulation":                                 "question-2: Students would see the story alone",
		varied + "problem=max {{a}} x; x <= 1; x >= 0|story=It earns 3.|question-2-ask=formulation": "question-2: Students see the story alone, and it does not give every number that varies. Write these into it: {{a}}.",
		varied + "parameter-1-values=1,5":                                                           "parameter-1-values: Write decimals with a point",
		varied + "parameter-1-values=b + 1":                                                         "parameter-1-values: The formula for a cannot be worked out: no number above it is called b.",
		varied + "story=One\nand {{b}}":                                                             "story 2:5: “{{b}}” cannot be worked out: none of the numbers that vary is called b.",
		varied + "question-2-text=A {{b}}":                                                          "question-2-text: “{{b}}” cannot be worked out",
		varied + "require=stated|require-pivots=7":                                                  "require: In 2000 draws of the numbers",
		varied + "require=stated|require-pivots=x":                                                  "require-pivots: This must be a whole number",
		"source=generated|order-rows=0":                                                             "order-rows: This must be a whole number",
		"source=generated|order-rows=9":                                                             "order: No such problem can be made: the number of constraints must be from 1 to 8",
		"source=generated|order-method=dual|order-features-unbounded=true":                          "order: No such problem can be made: a problem whose first tableau",
		"story=" + strings.Repeat("long ", 60_000):                                                  ": The exercise is larger than 256 KiB",
	} {
		faults := glance(t, changed(strings.Split(changes, "|")...)).Faults
		if len(faults) == 0 {
			t.Errorf("%.80q has no fault", changes)
			continue
		}
		f := faults[0]
		if f.Line > 0 {
			f.Field += fmt.Sprintf(" %d:%d", f.Line, f.Column)
		}
		if got := f.Field + ": " + f.Message; !strings.HasPrefix(got, want) || filesWords.MatchString(f.Message) {
			t.Errorf("%.80q gives\n%s, not\n%s", changes, got, want)
		}
	}
}

func TestAFaultyQuestionLeavesTheRestInView(t *testing.T) {
	r := glance(t, changed("question-1-ask=branching"))
	if r.Sound() || r.Sheet == nil || r.Sheet.Questions[0].Blocks != nil || r.Sheet.Questions[1].Blocks == nil {
		t.Errorf("%+v", r)
	}
}

func TestTheCheckShowsAStudentWhoseVariantFails(t *testing.T) {
	d := changed("source=parameters", "seed=b", "require=nothing", "parameter-1-name=a", "parameter-1-values=-1, 1", "problem=max x; {{a}} x <= 4; x >= 0", "question-2-ask=dual-solution")
	if !glance(t, d).Sound() {
		t.Fatal("the first student's variant should be sound")
	}
	r, err := d.Check(t.Context(), "s001")
	if err != nil || len(r.Faults) != 2 || r.Faults[0].Field != "source" || r.Faults[1].Field != "question-2" || r.Student != r.Faults[1].Students[0] {
		t.Errorf("%s: %+v %v", r.Student, r.Faults, err)
	}
}

func TestEveryLessonStartsASoundDraft(t *testing.T) {
	for _, e := range examples.All() {
		d := FromLesson(t.Context(), e.Problem, e.Method, e.Options)
		if r := glance(t, d); !r.Sound() || r.Sheet == nil {
			t.Errorf("%s: %+v", e.Title, r.Faults)
		}
	}
	d := FromLesson(t.Context(), joinery, "big-m", map[string]string{"rule": "bland", "notation": "z-first", "whole": "yes", "slack": "w"})
	if want := "notation: {layout: z-first, whole: true}\nnames: {slack: w}\nquestions:\n  - {id: work, ask: pivots, points: 10, method: big-m, rule: bland}\n  - {id: best, ask: solution, points: 4}\n"; !strings.HasSuffix(d.YAML(), want) {
		t.Error(d.YAML())
	}
}

func TestSuggestionsSuitTheProblem(t *testing.T) {
	for problem, want := range map[string]string{
		joinery:                             "vertices sensitivity dual-problem dual-solution initial-tableau",
		"max x; x - y <= 1; x, y >= 0":      "certificate vertices dual-problem initial-tableau read-tableau",
		"max x; 2x <= 3; x >= 0; x integer": "branching vertices sensitivity dual-problem dual-solution",
	} {
		d := changed("problem=" + problem)
		var asks []string
		for _, kind := range glance(t, d).Suggested {
			asks = append(asks, kind.Ask)
			d.Edit(t.Context(), "add "+kind.Ask)
		}
		if r := glance(t, d); strings.Join(asks, " ") != want || !r.Sound() {
			t.Errorf("%s: %v %+v", problem, asks, r.Faults)
		}
	}
}

// The grader names what it knows when it meets what it does not.
func TestTheFormHasEveryKindOptionAndChoiceOfTheGrader(t *testing.T) {
	offered := func(question string) []string {
		e, err := exercise.Parse("version: 1\nproblem: max x; x + y <= 1\nquestions: [{id: q, " + question + "}]")
		if err == nil {
			_, err = grade.New(t.Context(), e)
		}
		_, choices, _ := strings.Cut(fmt.Sprint(err), "The choices are ")
		return slices.Sorted(strings.SplitSeq(strings.TrimSuffix(choices, "."), ", "))
	}
	same := func(what string, form, grader []string) {
		if form = slices.DeleteFunc(form, func(s string) bool { return s == "" }); !slices.Equal(slices.Sorted(slices.Values(form)), grader) {
			t.Errorf("%s: the form has %v, and the grader %v", what, form, grader)
		}
	}
	var asks []string
	for _, kind := range Kinds() {
		asks = append(asks, kind.Ask)
		same(kind.Ask, keysOf(slices.Concat(kind.options, questionSettings()), "ask", "rubric"), offered("ask: "+kind.Ask+", zzz: 1"))
		for _, s := range kind.options {
			var values []string
			for _, choice := range s.Choices {
				values = append(values, choice.Value)
			}
			if s.Shape == Menu && s.Key != "of" {
				same(kind.Ask+" "+s.Key, values, offered("ask: "+kind.Ask+", "+s.Key+": zzz"))
			}
		}
	}
	same("the kinds", asks, offered("ask: zzz"))
}

func TestAnItemMovesWithAllThatBelongsToIt(t *testing.T) {
	d := imported(t, everything)
	for range 9 {
		d.Edit(t.Context(), "add vertices")
	}
	for _, action := range []string{"down question-1", "up question-1", "remove question-10", "remove question-3", "remove rubric-cost-1", "up parameter-2", "remove question-99", "remove title"} {
		d.Edit(t.Context(), action)
	}
	for _, want := range []string{
		"parameters:\n  # One value still takes a roll of the dice.\n  only: [3]\n  price:", "follow-through: false, largest-ratio: 1}", "title:",
		"# a fall\n  # The long one.\n  - id: work", "typo: 0}\n  - {id: corners2,", "corners7, ask: vertices, points: 6}\n  - {id: corners9,",
	} {
		if !strings.Contains(d.YAML(), want) {
			t.Errorf("no %q in:\n%s", want, d.YAML())
		}
	}
}

func TestVaryingKeepsTheTextAsItWasTyped(t *testing.T) {
	d := changed("source=parameters", "problem=Maximise z = 30x1 + 4.5*x2 - 2 x3 + 1e1 x4 # per 100 kg <= 7\nminutes: 5x1 + x3 + x4 <= 400; x2 ≤ 9\nx1, x2, x3, x4 >= 0")
	d.Edit(t.Context(), "vary")
	want := "  cost1: 24..36 by 2\n  cost2: 3.5..5.5\n  limit1: 300..500 by 10\n  limit2: 7..11\nproblem: |-\n" +
		"  Maximise z = {{cost1}}x1 + {{cost2}}*x2 - 2 x3 + 1e1 x4 # per 100 kg <= 7\n  minutes: 5x1 + x3 + x4 <= {{limit1}}; x2 ≤ {{limit2}}\n"
	if r := glance(t, d); !strings.Contains(d.YAML(), want) || !r.Sound() {
		t.Error(d.YAML(), r.Faults)
	}
}

func TestGeneratedProblemsCanImitateTheTypedOne(t *testing.T) {
	d := changed("source=generated", "problem=min 2x + 3y; x + y >= 4; x + 3y >= 6; x, y >= 0")
	d.Edit(t.Context(), "imitate")
	if want := "variables: 2, rows: 2, pivots: 2, denominator: 4, method: two-phase, sense: min, features: [phase-1]"; !strings.Contains(d.YAML(), want) || !glance(t, d).Sound() {
		t.Error(d.YAML())
	}
}

func TestAShippedExerciseWarnsUntilItHasItsOwnSeed(t *testing.T) {
	d := imported(t, exercise.Shipped()[0].Text)
	before := glance(t, d).Faults
	d.Edit(t.Context(), "reseed")
	if after := glance(t, d).Faults; len(before) != 1 || before[0].Field != "seed" || !before[0].Warning || after != nil {
		t.Error(before, after)
	}
}

func TestAStoryMayLeaveOutWhatFollowsFromIt(t *testing.T) {
	d := changed("source=parameters", "parameter-1-name=a", "parameter-1-values=1 to 9", "parameter-2-name=b", "parameter-2-values=2 * a",
		"problem=max x; x <= {{b}}; x >= 0", "story=At most twice {{a}}.", "question-1-ask=formulation")
	drafts := []Draft{d}
	for _, file := range exercise.Shipped() {
		d, _ := FromShipped(file)
		drafts = append(drafts, d)
	}
	for _, d := range drafts {
		if faults := d.gaps(); faults != nil || d.isShipped() {
			t.Errorf("%s: %v", d["title"], faults)
		}
	}
}
