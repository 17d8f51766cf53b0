package web

import (
	"context"
	"net/http"
	"testing"
	"time"

	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/turns"
)

func TestAHandInMayWaitLongerThanAPage(t *testing.T) {
	t.Parallel()
	succeed(t, newSite(t, Config{}).work(patiently(t.Context()), func(ctx context.Context) error {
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
