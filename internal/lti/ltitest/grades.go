package ltitest

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Score is a score that the platform took.
type Score struct {
	UserID                            string
	ScoreGiven, ScoreMaximum          *float64
	ActivityProgress, GradingProgress string
	Timestamp                         time.Time
	Submission                        struct{ SubmittedAt time.Time }
	Canvas                            struct {
		New       bool      `json:"new_submission"`
		Submitted time.Time `json:"submitted_at"`
	} `json:"https://canvas.instructure.com/lti/submission"`
}

// LineItem is the address of a link's column. It has a query, as Moodle's have.
func (p *Platform) LineItem(link string) string { return p.URL + "/items/" + link + "?type_id=7" }

// Scores returns what a link's column has taken for a user, oldest first.
func (p *Platform) Scores(link, user string) []Score {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.scores[link+" "+user])
}

// SetOutage makes the gradebook answer with a status, until that is 0.
func (p *Platform) SetOutage(status int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.outage = status
}

// RevokeTokens withdraws the access tokens given so far.
func (p *Platform) RevokeTokens() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for token := range p.tokens {
		p.tokens[token] = false
	}
}

func (p *Platform) grantToken(w http.ResponseWriter, r *http.Request) error {
	claims, err := p.verify(r.PostFormValue("client_assertion"))
	if err != nil {
		return err
	}
	if err := errors.Join(
		p.once("jti", claims.text("jti")),
		expect(claims.text, map[string]string{"iss": ClientID, "sub": ClientID, "aud": p.URL + "/token"}),
		expect(r.Header.Get, map[string]string{"Content-Type": "application/x-www-form-urlencoded"}),
		expect(r.PostFormValue, map[string]string{
			"grant_type": "client_credentials", "scope": scoreScope,
			"client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
		}),
	); err != nil {
		return err
	}
	token := rand.Text()
	p.tokens[token] = true
	return json.NewEncoder(w).Encode(Claims{"access_token": token, "token_type": "Bearer", "expires_in": 3600, "scope": scoreScope})
}

func (p *Platform) takeScore(w http.ResponseWriter, r *http.Request) error {
	token, bearer := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer ")
	valid, granted := p.tokens[token]
	switch {
	case !bearer || !granted:
		return errors.New("the request has no token of ours")
	case !valid:
		http.Error(w, "The token was revoked", http.StatusUnauthorized)
		return nil
	case p.outage != 0:
		http.Error(w, "The gradebook is closed", p.outage)
		return nil
	case r.URL.RawQuery != "type_id=7":
		return errors.New("the line item's query was lost")
	}
	score, err := readScore(r)
	if err != nil {
		return err
	}
	cell := r.PathValue("item") + " " + score.UserID
	if earlier := p.scores[cell]; len(earlier) > 0 && earlier[len(earlier)-1].Timestamp.Unix() >= score.Timestamp.Unix() {
		return fmt.Errorf("the timestamp %v is not in a later second than the last", score.Timestamp)
	}
	p.scores[cell] = append(p.scores[cell], score)
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func readScore(r *http.Request) (score Score, err error) {
	var fields Claims
	if err := errors.Join(json.NewDecoder(r.Body).Decode(&fields), expect(r.Header.Get, map[string]string{"Content-Type": "application/vnd.ims.lis.v1.score+json"})); err != nil {
		return score, err
	}
	for name := range fields {
		if !strings.HasPrefix(name, "https://") && !slices.Contains(strings.Fields("userId scoreGiven scoreMaximum comment timestamp activityProgress gradingProgress submission"), name) {
			return score, fmt.Errorf("a score has no field %q", name)
		}
	}
	if err := json.Unmarshal(must(json.Marshal(fields)), &score); err != nil {
		return score, err
	}
	soon := time.Now().Add(time.Minute)
	switch {
	case score.UserID == "":
		err = errors.New("userId is missing")
	case !regexp.MustCompile(`:\d\d\.\d{3,}(Z|[+-]\d\d:\d\d)$`).MatchString(fields.text("timestamp")):
		err = errors.New("the timestamp needs fractions of a second and a zone")
	case score.Timestamp.After(soon) || score.Submission.SubmittedAt.After(soon):
		err = errors.New("a time is in the future")
	case !slices.Contains(strings.Fields("Initialized Started InProgress Submitted Completed"), score.ActivityProgress):
		err = fmt.Errorf("activityProgress is %q", score.ActivityProgress)
	case !slices.Contains(strings.Fields("FullyGraded Pending PendingManual Failed NotReady"), score.GradingProgress):
		err = fmt.Errorf("gradingProgress is %q", score.GradingProgress)
	case score.ScoreGiven != nil && (*score.ScoreGiven < 0 || score.ScoreMaximum == nil || *score.ScoreMaximum <= 0 || score.GradingProgress != "FullyGraded"):
		err = errors.New("scoreGiven needs a positive scoreMaximum and FullyGraded, and may not be negative")
	}
	return score, err
}
