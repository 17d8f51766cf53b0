package queue

import (
	"context"
	"fmt"
	"time"

	"pivotlab/internal/large"
	"pivotlab/internal/store"
	"pivotlab/solver/lp"
)

// Next claims a waiting solve, if there is one and this replica has room for it.
// The caller must then call run, which puts the solve back if the context ends.
func (q *Queue) Next(ctx context.Context) (run func() error, err error) {
	place, isTry := q.running, false
	if !take(place) {
		if place, isTry = q.trying, true; !take(place) {
			return nil, nil
		}
	}
	solve, file, err := q.store.ClaimSolve(ctx, !isTry)
	if err != nil || solve.ID == "" {
		<-place
		return nil, err
	}
	return func() error {
		defer func() { <-place }()
		return q.run(ctx, solve, file, isTry)
	}, nil
}

func take(place chan struct{}) bool {
	select {
	case place <- struct{}{}:
		return true
	default:
		return false
	}
}

func (q *Queue) run(life context.Context, solve store.Solve, file []byte, isTry bool) error {
	asked, err := RecordOf(solve)
	if err != nil {
		return err
	}
	limit := q.limits.RunFor
	if isTry {
		limit = q.limits.TryFor
	}
	ctx, cancel := context.WithTimeout(life, limit)
	defer cancel()
	study := large.NewStudy(asked.Name, file, asked.Settings)
	wasStopped, refusal := q.watch(ctx, solve.ID, study)
	record := study.Record()
	wasCutShort := ctx.Err() != nil && (record.Answer == nil || record.Answer.Status == lp.Limit)

	saving, done := context.WithTimeout(context.WithoutCancel(life), 10*time.Second)
	defer done()
	switch {
	case refusal != nil && (record.Answer == nil || !record.Answer.Status.IsVerdict()):
		record = record.Failed(refusal.Error())
	case wasCutShort && !wasStopped && (isTry || life.Err() != nil):
		solve.Long = solve.Long || life.Err() == nil
		return q.store.ReturnSolve(saving, solve)
	}
	data, err := record.Encode()
	if len(data) > q.limits.AnswerBytes {
		data, err = record.Failed(fmt.Sprintf("The answer is larger than the limit of %d MB, compressed. The command “pivotlab solve” can write it.", q.limits.AnswerBytes>>20)).Encode()
	}
	if err != nil {
		return err
	}
	return q.store.FinishSolve(saving, solve.ID, data, q.limits.Kept)
}

// watch runs a study to its end, and reports its progress on the way.
func (q *Queue) watch(ctx context.Context, id string, study *large.Study) (wasStopped bool, refusal error) {
	solving, stop := context.WithCancel(ctx)
	defer stop()
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		study.Run(solving)
	}()
	for {
		select {
		case <-ended:
			return wasStopped, refusal
		case <-time.After(q.limits.Report):
		}
		if refusal == nil && q.limits.Check != nil {
			refusal = q.limits.Check()
		}
		if wasStopped = q.report(ctx, id, study) || wasStopped; wasStopped || refusal != nil {
			stop()
		}
	}
}

// report leaves a failure alone: the solve goes on, and the next report may get through.
func (q *Queue) report(ctx context.Context, id string, study *large.Study) (stop bool) {
	if progress, err := study.Record().Progress().Encode(); err == nil {
		stop, _ = q.store.ReportSolve(ctx, id, progress)
	}
	return stop
}
