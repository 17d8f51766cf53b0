package web

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/lti"
	"pivotlab/internal/store"
)

// How many marks are looked up at a time, and how many requests to platforms are under way at once.
const (
	ltiBatch   = 500
	ltiSenders = 4
)

// ltiRound is one pass over the marks that are owed.
type ltiRound struct {
	*ltiTool
	key lti.Key
	now func() time.Time
	// down holds the error of each platform that gave no answer, so that its other marks do not each wait for a timeout.
	down sync.Map
}

// deliverMarks sends what is owed to platforms. Any number of replicas may do so at once.
func (t *ltiTool) deliverMarks(ctx context.Context, now func() time.Time) error {
	round := &ltiRound{ltiTool: t, now: now}
	for {
		owed, err := t.store.OwedDeliveries(ctx, now(), ltiBatch)
		if err != nil || len(owed) == 0 {
			return err
		}
		if round.key, err = t.store.SigningKey(ctx); err != nil {
			return err
		}
		// Shuffled, so that replicas seldom reach for the same mark, and no mark always waits behind another.
		rand.Shuffle(len(owed), func(i, j int) { owed[i], owed[j] = owed[j], owed[i] })
		var (
			senders  sync.WaitGroup
			failures [ltiSenders]error
		)
		for sender := range ltiSenders {
			senders.Go(func() {
				for k := sender; k < len(owed) && failures[sender] == nil; k += ltiSenders {
					failures[sender] = round.deliver(ctx, owed[k])
				}
			})
		}
		senders.Wait()
		if err := errors.Join(failures[:]...); err != nil || len(owed) < ltiBatch {
			return err
		}
	}
}

// deliver returns only our own errors. A platform's are stored, for the instructor to see.
func (round *ltiRound) deliver(ctx context.Context, key store.DeliveryKey) error {
	d, leased, err := round.store.LeaseDelivery(ctx, key, round.now())
	if !leased {
		return err
	}
	score := ltiScore(d)
	if d.Tries > 1 || !score.Repeats(d.Last) {
		if err := round.send(ctx, d, score); err != nil {
			return round.store.Undelivered(ctx, d, err.Error())
		}
	} else {
		score = d.Last
	}
	return round.store.Delivered(ctx, d, score, ltiRelease(d.Assignment, d.Work, d.Last.At))
}

func (round *ltiRound) send(ctx context.Context, d store.Delivery, score lti.Score) error {
	if err, isDown := round.down.Load(d.Platform.ID); isDown {
		return err.(error)
	}
	ctx, cancel := context.WithTimeout(ctx, store.DeliveryLease/2)
	defer cancel()
	err := round.client.SendScore(ctx, d.Platform, round.key, d.LineItem, score)
	if errors.Is(err, lti.ErrUnreachable) {
		round.down.Store(d.Platform.ID, err)
	}
	return err
}

// ltiScore is what the platform should hold: the standing mark, if the student may see it.
func ltiScore(d store.Delivery) lti.Score {
	score := lti.Score{Subject: d.Last.Subject, At: d.Last.At, Submitted: d.Last.Submitted}
	counted, mark, stands := d.Assignment.Standing(d.Work)
	if stands && mark.Max > 0 && d.Assignment.ShowsFeedback(d.Work.Extension, score.At) {
		score.Given, score.Maximum, score.Submitted = &mark.Final, mark.Max, counted.Received
	}
	score.Remarked = score.Submitted.Equal(d.Last.Submitted)
	return score
}

// ltiRelease is when the clock alone may release a mark that is held back. It is zero if it will not.
func ltiRelease(a course.Assignment, w course.Work, now time.Time) (first time.Time) {
	if len(w.Submissions) == 0 || a.ShowsFeedback(w.Extension, now) {
		return first
	}
	for _, deadline := range []time.Time{a.Opens, w.Extension.Due, a.ClosesFor(w.Extension), a.ClosesForAll()} {
		at := deadline.Add(time.Minute) // a deadline includes its minute
		if at.After(now) && a.ShowsFeedback(w.Extension, at) && (first.IsZero() || at.Before(first)) {
			first = at
		}
	}
	// Another student's extension may be cut short, and that does not touch this work.
	if soon := now.Add(time.Hour); a.Feedback == course.ByHand && a.LastExtension.After(a.Due) && first.After(soon) {
		return soon
	}
	return first
}
