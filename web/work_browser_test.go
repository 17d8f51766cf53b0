package web

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"pivotlab/internal/sheet"
	"pivotlab/internal/store"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

func TestAStudentTypesReloadsAndHandsIn(t *testing.T) {
	w := newWorkbook(t, workExercise+"notation: dictionary\n", storetest.Terms())
	var outage atomic.Int32 // the status of every post, if not 0
	b := openTabOn(t, http.HandlerFunc(func(reply http.ResponseWriter, r *http.Request) {
		if status := outage.Load(); status != 0 && r.Method == http.MethodPost {
			reply.WriteHeader(int(status))
			return
		}
		w.s.ServeHTTP(reply, r)
	}), "/help")
	b.become(w.s, w.class.Students[0].User, w.path)
	box := func(name string) string { return `[name="answer.` + name + `"]` }
	holds := func(name, text string) {
		b.until(`document.querySelector('` + box(name) + `')?.value === "` + text + `"`)
	}

	// The labels follow the choices, Enter goes from box to box, and a step is added in place.
	b.click(box("work.1.entering") + `[value="x"]`)
	b.click(box("work.1.leaving") + `[value="s1"]`)
	b.until(`document.querySelector('[aria-label="the coefficient of s1 in the x line"]')`)
	b.replace(box("work.1.tableau.r1.value"), "7919\n-1/2\n0\n891\n0\n-3\n102947\n-13/2\n2")
	b.click(`[value="set:work.2.kind=pivot"]`)
	b.until(`document.activeElement.name === "answer.work.2.entering"`)
	holds("work.1.tableau.z.c2", "2")
	b.expect("#saved", "Saved as a draft.")
	b.accessible()

	// What could not be saved survives a reload.
	outage.Store(http.StatusUnauthorized)
	b.replace(box("best.objective"), "104729")
	b.expect("#trouble", "Not saved: you are no longer signed in.")
	b.click(`[value="submit"]`)
	b.expect("#trouble", "Not handed in: you are no longer signed in.")
	b.click(`[value="set:work.3.kind=pivot"]`)
	b.expect("#question-work .answer > .notes", "You are no longer signed in")
	b.accessible()
	outage.Store(0)
	b.expect("#trouble", "Not handed in yet. Press “Hand in” again.")
	outage.Store(http.StatusBadGateway)
	b.replace(box("corners.1.x"), "0")
	b.expect("#trouble", "the server cannot be reached.")
	b.visit("/help")
	outage.Store(0)
	b.visit(w.path)
	holds("corners.1.x", "0")
	holds("best.objective", "104729")
	holds("work.1.tableau.r1.c1", "-1/2")

	// Another device saves, and this tab asks before it overwrites.
	storetest.Must(w.s.store.SaveDraft(t.Context(), w.class.Students[0].Seat, w.a.ID, sheet.Fields{"best.objective": "5"}, store.AnyDraft))(t)
	b.replace(box("best.values.x"), "7919\n891")
	b.until(`!document.querySelector("#clash").hidden`)
	b.click(`[value="overwrite"]`)
	b.expect("#saved", "Saved as a draft.")

	b.click(`[value="submit"]`)
	b.expect("#doubts", "The box for y at corner 1 is empty.")
	b.accessible()
	if work := w.stored(); len(work.Submissions) != 0 || work.Draft.Fields["best.values.y"] != "891" {
		t.Fatalf("before handing in: %+v", work)
	}
	// A computer with no network can still reach a server of its own.
	b.until(`Object.defineProperty(navigator, "onLine", {value: false})`)
	b.click(`[name="anyway"]`)
	b.expect("#receipt", "Attempt 1 is handed in.")
	b.expect("#question-best", "4 of 4 points")
	b.expect("#question-work", "Stopped too soon")

	if err := w.s.store.ReleaseSolutions(t.Context(), w.class.Instructor.Seat, w.a.ID, true); err != nil {
		t.Fatal(err)
	}
	b.visit(w.path)
	b.until(`[...document.querySelectorAll(".solution")].filter(s => s.open = true).length === 3`)
	b.accessible()
}

func TestAStudentHandsInWithoutScripts(t *testing.T) {
	w := newWorkbook(t, `version: 1
problem: "max 3 x + y; 2 x <= 4; x, y >= 0; y <= 5"
notation: dictionary
questions: [{id: work, ask: pivots, points: 6, verdict: true}]
`, storetest.Terms())
	b := openTabOn(t, w.s, "/help")
	b.become(w.s, w.class.Students[0].User, "/help")
	b.withoutScripts()
	b.visit(w.path)
	pivot := func(step, entering, leaving, entries string) {
		box := `[name="answer.work.` + step
		b.click(box + `.entering"][value="` + entering + `"]`)
		b.click(box + `.leaving"][value="` + leaving + `"]`)
		b.click(`[value="set:work.` + step + `.leaving="]`)
		b.until(`document.querySelector('[data-key="work.` + step + `"] [aria-label="the coefficient of ` + leaving + ` in the ` + entering + ` line"]')`)
		b.replace(box+`.tableau.r1.value"]`, strings.ReplaceAll(entries, " ", "\t"))
	}
	pivot("1", "x", "s1", "2 -1/2 0 5 0 -1 6 -3/2 1")
	b.click(`[value="set:work.2.kind=pivot"]`)
	b.until(`document.activeElement.dataset.key === "work.2"`)
	pivot("2", "y", "s2", "2 -1/2 0 5 0 -1 11 -3/2 -1")
	b.click(`[value="submit"]`)
	b.expect("#doubts", "Nothing is chosen for “Verdict”.")
	b.click(`[name="answer.work.status"][value="optimal"]`)
	b.click(`[value="submit"]`)
	b.expect(".attempts", "6 of 6")
}

func TestThePreviewAndOtherKindsOfFormAreAccessible(t *testing.T) {
	w := newWorkbook(t, `version: 1
problem: "max 5x + 4y; 6x + 4y <= 24; x + 2y <= 6; x, y >= 0; integer x, y"
questions: [{id: a, ask: formulation}, {id: b, ask: read-tableau}, {id: c, ask: interior-step}, {id: d, ask: branching}]
`, storetest.Terms())
	b := openTabOn(t, w.s, "/help")
	b.become(w.s, w.class.Assistant.User, w.path)
	b.click(`[value="key"]`)
	b.expect(".reading", "How it is read")
	b.accessible()
	b.visit(view.AssignmentPath(w.class.Assign(t, "deliveries", storetest.Terms())))
	b.accessible()
}
