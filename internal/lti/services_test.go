package lti_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"pivotlab/internal/lti"
	"pivotlab/internal/lti/ltitest"
)

func TestDeepLinking(t *testing.T) {
	b := newBench(t)
	visit := ltitest.Visit{User: "t1", Roles: []string{"Instructor"}, Course: "c1"}
	launch := must(b.launch(t, visit))
	due := time.Date(2027, 1, 15, 17, 0, 0, 0, time.FixedZone("", 3600))
	for _, items := range [][]lti.Item{{{Assignment: "a1", Title: "Week <1>", Points: 12.5, Due: due}}, {{Assignment: "a2", Title: "For no points"}}, nil} {
		token := must(toolKey().LinkResponse(b.registered, launch, b.tool.LaunchURL, time.Now(), items...))
		response, err := http.PostForm(launch.Picking.ReturnURL, url.Values{"JWT": {token}})
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
	}
	links := b.Links()
	if len(links) != 3 || links[1][0].LineItem != nil || len(links[2]) != 0 {
		t.Fatalf("got %+v", links)
	}
	if l := links[0][0]; l.Title != "Week <1>" || l.Custom["pivotlab_assignment"] != "a1" || l.LineItem.ScoreMaximum != 12.5 || !l.Submission.EndDateTime.Equal(due) {
		t.Errorf("got %+v", l)
	}

	for field, c := range map[string]struct {
		value any
		words string
	}{"deep_link_return_url": {b.tool.LaunchURL, "not at a registered address"}, "accept_types": {[]string{"file"}, "does not take links"}} {
		visit.Spoil = func(_, claims ltitest.Claims) {
			claims[ltitest.Linking+"deep_linking_settings"].(ltitest.Claims)[field] = c.value
		}
		_, err := b.launch(t, visit)
		wantError(t, err, c.words)
	}
}

func TestScores(t *testing.T) {
	b, start := newBench(t), time.Now().Truncate(time.Second)
	sent := 0
	send := func(lineItem string, given *float64) error {
		sent++
		return b.client.SendScore(t.Context(), b.registered, toolKey(), lineItem, lti.Score{
			Subject: "u1", Given: given, Maximum: 10, At: start.Add(time.Duration(sent) * time.Second), Submitted: start, Remarked: sent > 1,
		})
	}
	for i, given := range []*float64{new(7.5), new(0.0), nil} {
		if i == 2 {
			b.RevokeTokens()
		}
		if err := send(b.LineItem("l1"), given); err != nil {
			t.Fatal(err)
		}
	}
	got := b.Scores("l1", "u1")
	if len(got) != 3 || *got[0].ScoreGiven != 7.5 || *got[0].ScoreMaximum != 10 || *got[1].ScoreGiven != 0 || got[2].ScoreGiven != nil ||
		!got[0].Canvas.New || got[1].Canvas.New || !got[0].Submission.SubmittedAt.Equal(start) {
		t.Errorf("got %+v", got)
	}
	if n := b.Requests("/token"); n != 2 {
		t.Errorf("%d tokens were asked for, want one, and one more after it was revoked", n)
	}

	b.SetOutage(http.StatusServiceUnavailable)
	wantError(t, send(b.LineItem("l1"), new(1.0)), "503 Service Unavailable: The gradebook is closed")

	elsewhere := serve(t, func(http.ResponseWriter, *http.Request) { t.Error("a request left the platform") })
	wantError(t, send(elsewhere+"/items/l1", new(1.0)), "not a registered address")
	redirecting := serve(t, func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, elsewhere, http.StatusTemporaryRedirect)
	})
	b.registered.Origins = []string{redirecting}
	wantError(t, send(redirecting+"/items/l1", new(1.0)), "307")
}

func TestBackoff(t *testing.T) {
	for failures, want := range map[int]time.Duration{1: 30 * time.Second, 2: time.Minute, 7: 32 * time.Minute, 8: time.Hour, 5000: time.Hour} {
		if got := lti.Backoff(failures); got != want {
			t.Errorf("after %d failures: %v, want %v", failures, got, want)
		}
	}
}
