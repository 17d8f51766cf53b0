package web

import (
	"errors"
	"net/http"
	"regexp"
	"strconv"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

func TestNothingHoldsASolutionUntilItIsReleased(t *testing.T) {
	t.Parallel()
	for _, exercise := range []string{workExercise, "story: A secret.\n" + workExercise + "  - {id: model, ask: formulation}\n"} {
		b := newWorkbook(t, exercise, storetest.Terms())
		wrong := sheet.Fields{"best.status": "optimal", "best.objective": "1", "work.1.kind": "pivot", "work.1.entering": "x", "work.1.leaving": "s2",
			"work.status": "optimal", "corners.1.x": "0", "corners.1.y": "0", "corners.text": "(0, 0)", "best.values": "q = 1", "model.text": "max q; q <= 1"}
		secrets := []string{"!7919", "!104729", "!Worked solution", "!<figure"}
		if exercise != workExercise {
			secrets = append(secrets, "!15838", "!.values.x", "!is not one of")
		}
		b.expect(b.get(b.path), 200, secrets...)
		b.expect(b.get(b.path+"?student=s001&do=key"), 200, secrets...)
		for _, press := range [][]string{{"do", "key"}, {"do", "mark"}, {"sheet", "set:work.2.kind=pivot"}, {"do", "submit"}} {
			b.expect(b.post(b.path, workForm(wrong, append(press, "version", strconv.FormatInt(b.stored().Draft.Version, 10))...)), 200, secrets...)
		}
		b.expect(b.post(b.path+"/draft", workForm(wrong)), 200, secrets...)
		b.expect(b.follow(b.post(b.path, workForm(wrong, "anyway", "yes"))), 200, append(secrets, "Corner missed", "of 4 points")...)
		b.expect(b.get(b.path+"/draft"), 200, secrets...)
		if err := b.s.store.ReleaseSolutions(t.Context(), b.class.Instructor.Seat, b.a.ID, true); err != nil {
			t.Fatal(err)
		}
		b.expect(b.get(b.path), 200, "7919<", "104729", "Worked solution", "<figure", "!Hand in")
		b.expect(as(t, b.s, b.class.Students[1].User).get(b.path), 200, "104729", "You have handed nothing in")
	}
}

func TestMarksAndCommentsWaitForTheirRelease(t *testing.T) {
	t.Parallel()
	terms := storetest.Terms()
	terms.Feedback, terms.Due, terms.LateDays, terms.LatePenalty = course.ByHand, time.Now().Add(-time.Hour).Truncate(time.Minute), 2, 25
	b := newWorkbook(t, workExercise, terms)
	b.expect(b.get(b.path), 200, "It is late, so it loses 25% of its marks.", b.class.Instructor.Seat.Course.When(terms.Due))
	fields := b.key()
	fields["best.objective"] = "-104729"
	b.post(b.path, workForm(fields, "do", "submit"))
	if err := b.s.store.Override(t.Context(), b.class.Assistant.Seat, b.a.ID, b.class.Students[0].Seat.ID, 1, course.Override{Question: "corners", Score: new(1.0), Comment: "See <me>"}); err != nil {
		t.Fatal(err)
	}
	b.expect(b.get(b.path+"/attempts/1"), 200, "Not released yet", "1 day late", "!See <me>", "!wrong sign", "!of 4 points", "!of 2 points", "!✗")
	if err := b.s.store.ReleaseFeedback(t.Context(), b.class.Instructor.Seat, b.a.ID, true); err != nil {
		t.Fatal(err)
	}
	b.expect(b.get(b.path+"/attempts/1"), 200, "7.5 of 12 (10, less 25%)", "See <me>", "1 of 2 points", "Objective value has the wrong sign", "!You have reported")
	b.expect(b.get(b.path+"/attempts/2"), 404)
	b.expect(as(t, b.s, b.class.Students[1].User).get(b.path+"/attempts/1"), 404)
}

// circumstances are all that decides what a student may see.
type circumstances struct {
	feedback, solutions course.Release
	time                string // open, late or closed
	extension           string // whose is still running: nobody's, own or another's
	byHand              string // what has been released: nothing, marks or solutions
}

func allCircumstances() (all []circumstances) {
	for _, feedback := range []course.Release{course.AtOnce, course.AfterClose, course.ByHand} {
		for _, solutions := range []course.Release{course.AfterClose, course.ByHand} {
			for _, when := range []string{"open", "late", "closed"} {
				for _, extension := range []string{"nobody's", "own", "another's"} {
					for _, byHand := range []string{"nothing", "marks", "solutions"} {
						all = append(all, circumstances{feedback, solutions, when, extension, byHand})
					}
				}
			}
		}
	}
	return all
}

// allow restates the manual's rules, apart from the code that applies them.
func (c circumstances) allow() (marks, solutions bool) {
	closed := c.time == "closed" && c.extension != "own"
	solutions = c.byHand == "solutions" && c.extension != "own" || c.solutions == course.AfterClose && closed && c.extension == "nobody's"
	return solutions || c.byHand == "marks" || c.feedback == course.AtOnce || c.feedback == course.AfterClose && closed, solutions
}

func (b workbook) arrange(c circumstances) {
	b.t.Helper()
	ctx, s, by, a, now := b.t.Context(), b.s.store, b.class.Instructor.Seat, b.a, time.Now().Truncate(time.Minute)
	a.Feedback, a.Solutions, a.LateDays = c.feedback, c.solutions, 1
	a.Due = now.Add(map[string]time.Duration{"open": time.Hour, "late": -time.Hour, "closed": -48 * time.Hour}[c.time])
	err := errors.Join(s.ChangeAssignment(ctx, by, a), s.ReleaseFeedback(ctx, by, a.ID, c.byHand == "marks"), s.ReleaseSolutions(ctx, by, a.ID, c.byHand == "solutions"))
	for k, whose := range []string{"own", "another's"} {
		var e course.Extension
		if c.extension == whose {
			e.Due = now.Add(2 * time.Hour)
		}
		err = errors.Join(err, s.Extend(ctx, by, a.ID, b.class.Students[k].Seat.ID, e))
	}
	if err != nil {
		b.t.Fatal(err)
	}
}

func TestWhatAStudentSeesUnderEveryCombinationOfTerms(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, workExercise, storetest.Terms())
	student := b.class.Students[0].Seat
	b.post(b.path, workForm(sheet.Fields{"best.status": "optimal", "best.objective": "1", "corners.1.x": "0", "corners.1.y": "0"}, "anyway", "yes"))
	if err := b.s.store.Override(t.Context(), b.class.Assistant.Seat, b.a.ID, student.ID, 1, course.Override{Question: "work", Score: new(4.37), Comment: "See me"}); err != nil {
		t.Fatal(err)
	}
	marks := regexp.MustCompile(`\b4\.[38]7\b|See me|Corner missed|✗|"score"|of 12`)
	solutions := regexp.MustCompile(`\b(7919|104729|102947)\b|Worked solution|<figure|"(message|code)":`)
	home := view.CoursePath(student.Course)
	// Pages that hold an attempt must also show what is allowed, so these patterns are known to find a leak.
	holdsAttempt := map[string]bool{b.path + "/attempts/1": true, home + "/people/" + student.ID + "/export": true, b.path: false, b.path + "/draft": false, home: false}
	for _, c := range allCircumstances() {
		b.arrange(c)
		seesMarks, seesSolutions := c.allow()
		for path, isWhole := range holdsAttempt {
			if seesSolutions && !isWhole {
				continue
			}
			reply := b.get(path)
			for pattern, allowed := range map[*regexp.Regexp]bool{marks: seesMarks, solutions: seesSolutions} {
				if found := pattern.FindString(reply.Body.String()); reply.Code != http.StatusOK || found != "" && !allowed || found == "" && allowed && isWhole {
					t.Fatalf("%+v: %s has status %d, and holds %q of %s", c, path, reply.Code, found, pattern)
				}
			}
		}
	}
	b.arrange(circumstances{course.ByHand, course.ByHand, "closed", "own", "solutions"})
	b.expect(b.get(b.path+"/attempts/1"), http.StatusOK, "will show here once your extension has ended")
}
