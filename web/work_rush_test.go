package web

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/turns"
)

func TestAHandInMayWaitLongerThanAPage(t *testing.T) {
	t.Parallel()
	succeed(t, newSite(t, Config{}).workWithin(t.Context(), handInTime, func(ctx context.Context) error {
		if deadline, _ := ctx.Deadline(); time.Until(deadline) <= workTime {
			t.Errorf("it has %v", time.Until(deadline))
		}
		return nil
	}))
}

func TestABusyServerStillSaysWhatIsStored(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, workExercise, storetest.Terms())
	stored := b.post(b.path, workForm(sheet.Fields{"best.objective": "1"}, "anyway", "yes"))
	b.s.scheduler = turns.New(turns.Limits{}) // it has no place, and no line
	b.expect(b.follow(stored), http.StatusServiceUnavailable, "Attempt 1 is handed in.")
	b.expect(b.post(b.path, workForm(sheet.Fields{"best.objective": "2"}, "anyway", "yes", "version", "1")), http.StatusServiceUnavailable, "!is handed in")
	if work := b.stored(); len(work.Submissions) != 1 || work.Draft.Fields["best.objective"] != "2" {
		t.Errorf("what was refused should be the draft: %+v", work)
	}
}

func TestAnotherServerFindsTheVariantByItsShortcut(t *testing.T) {
	t.Parallel()
	b := newWorkbook(t, "two-phases", storetest.Terms())
	key := b.key()
	b.expect(b.get(b.path), http.StatusOK)
	work := b.stored()
	if !strings.Contains(work.Shortcut, "x1") || work.Draft.Version != 0 {
		t.Fatalf("opening the form left %+v", work)
	}
	b.s.graders = &course.Graders{}
	b.expect(b.follow(b.post(b.path, workForm(key, "anyway", "yes"))), http.StatusOK, "Attempt 1 is handed in.")
	if mark, _ := b.stored().Submissions[0].Mark(); mark.Result.Score == 0 || mark.Result.Score != mark.Result.MaxScore {
		t.Errorf("the key earns %+v", mark.Result)
	}

	// Only a server that takes the shortcut can show a problem that no search would find.
	succeed(t, b.s.store.SaveShortcut(t.Context(), b.class.Students[0].Seat, b.a.ID, strings.ReplaceAll(work.Shortcut, "x1", "planted")))
	b.s.graders = &course.Graders{}
	b.expect(b.get(b.path), http.StatusOK, "planted")
}
