package web

import (
	"net/http"
	"sync/atomic"
	"testing"

	"pivotlab/internal/sheet"
	"pivotlab/internal/store"
	"pivotlab/internal/store/storetest"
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
	outage.Store(http.StatusBadGateway)
	b.expect("#trouble", "Not saved: the server cannot be reached.")
	b.visit("/help")
	outage.Store(0)
	b.visit(w.path)
	holds("best.objective", "104729")
	holds("work.1.tableau.r1.c1", "-1/2")

	// Another device saves, and this tab asks before it overwrites.
	storetest.Must(w.s.store.SaveDraft(t.Context(), w.class.Students[0].Seat, w.a.ID, sheet.Fields{"best.objective": "5"}, store.AnyDraft))(t)
	b.replace(box("best.values.x"), "7919\n891")
	b.until(`!document.querySelector("#clash").hidden`)
	b.click(`[value="overwrite"]`)
	b.expect("#saved", "Saved as a draft.")

	b.click(`[value="submit"]`)
	b.expect("#doubts", "Question 3 is not answered.")
	if work := w.stored(); len(work.Submissions) != 0 || work.Draft.Fields["best.values.y"] != "891" {
		t.Fatalf("before handing in: %+v", work)
	}
	b.click(`[name="anyway"]`)
	b.expect("#receipt", "Attempt 1 is handed in.")
	b.expect("#question-best", "4 of 4 points")
	b.expect("#question-work", "Stopped too soon")
	b.accessible()
}
