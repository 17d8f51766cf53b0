package lti

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// Score is one student's mark in one column of the platform's gradebook.
type Score struct {
	Subject string
	// Given is nil to take back a mark that was sent.
	Given   *float64
	Maximum float64
	// At orders the scores: a platform refuses one that is not later than the last. Moodle compares whole seconds.
	At time.Time
	// Submitted, if there is a submission, keeps Canvas from calling it late because its mark was.
	Submitted time.Time
	// Remarked says that the platform already has a score for this submission.
	Remarked bool
}

// Repeats reports whether a platform that holds another score would learn nothing from this one.
func (s Score) Repeats(other Score) bool {
	if s.Given == nil || other.Given == nil {
		return s.Given == other.Given
	}
	return *s.Given == *other.Given && s.Maximum == other.Maximum && s.Submitted.Equal(other.Submitted)
}

const timestampLayout = "2006-01-02T15:04:05.000-07:00"

func (s Score) message() map[string]any {
	message := map[string]any{
		"userId": s.Subject, "timestamp": s.At.UTC().Format(timestampLayout),
		"activityProgress": "Initialized", "gradingProgress": "NotReady",
	}
	canvas := map[string]any{"new_submission": !s.Remarked && !s.Submitted.IsZero()}
	if !s.Submitted.IsZero() {
		submitted := s.Submitted.UTC().Format(timestampLayout)
		message["submission"], canvas["submitted_at"] = map[string]string{"submittedAt": submitted}, submitted
		message["activityProgress"], message["gradingProgress"] = "Submitted", "Pending"
	}
	if s.Given != nil {
		message["activityProgress"], message["gradingProgress"] = "Completed", "FullyGraded"
		message["scoreGiven"], message["scoreMaximum"] = *s.Given, s.Maximum
	}
	message["https://canvas.instructure.com/lti/submission"] = canvas
	return message
}

// SendScore posts a score to a line item. Its error is fit for an instructor to read.
func (c *Client) SendScore(ctx context.Context, p Platform, key Key, lineItem string, score Score) error {
	address, err := url.Parse(lineItem)
	if err != nil || !p.Owns(lineItem) {
		return fmt.Errorf("the column is at %s, which is not a registered address of the platform", cmp.Or(originOf(lineItem), line(lineItem, 100)))
	}
	// Moodle's line items have a query, which stays at the end.
	address = address.JoinPath("scores")
	body, err := json.Marshal(score.message())
	if err != nil {
		return err
	}
	for retried := false; ; retried = true {
		token, err := c.token(ctx, p, key)
		if err != nil {
			return fmt.Errorf("the platform gave no access token: %w", err)
		}
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, address.String(), bytes.NewReader(body))
		if err != nil {
			return err
		}
		request.Header.Set("Content-Type", "application/vnd.ims.lis.v1.score+json")
		request.Header.Set("Authorization", "Bearer "+token)
		if _, err = fetch(request); err == nil {
			return nil
		}
		if refused, ok := errors.AsType[*refusal](err); retried || !ok || refused.status != http.StatusUnauthorized {
			return fmt.Errorf("the platform did not take the mark: %w", err)
		}
		c.tokens.Delete(p.tokenOwner()) // it was withdrawn before its time
	}
}

// Backoff is the wait after a number of failures in a row: half a minute, doubling up to an hour.
func Backoff(failures int) time.Duration {
	return min(30*time.Second<<min(max(failures-1, 0), 7), time.Hour)
}
