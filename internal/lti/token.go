package lti

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"
)

type accessToken struct {
	value  string
	expiry time.Time
}

func (p Platform) tokenOwner() [2]string { return [2]string{p.TokenURL, p.ClientID} }

// token returns an access token for sending scores, by the client credentials grant.
func (c *Client) token(ctx context.Context, p Platform, key Key) (string, error) {
	now := c.now()
	if kept, ok := c.tokens.Load(p.tokenOwner()); ok && now.Before(kept.(accessToken).expiry) {
		return kept.(accessToken).value, nil
	}
	assertion, err := key.sign(map[string]any{"iss": p.ClientID, "sub": p.ClientID, "aud": cmp.Or(p.Audience, p.TokenURL), "jti": rand.Text()}, now)
	if err != nil {
		return "", err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, p.TokenURL, strings.NewReader(url.Values{
		"grant_type": {"client_credentials"}, "scope": {scoreScope},
		"client_assertion_type": {"urn:ietf:params:oauth:client-assertion-type:jwt-bearer"}, "client_assertion": {assertion},
	}.Encode()))
	if err != nil {
		return "", err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.Header.Set("Accept", "application/json")
	body, err := fetch(request)
	if err != nil {
		return "", err
	}
	var granted struct {
		Token   string      `json:"access_token"`
		Type    string      `json:"token_type"`
		Seconds json.Number `json:"expires_in"`
	}
	if json.Unmarshal(body, &granted) != nil || granted.Token == "" || !strings.EqualFold(granted.Type, "bearer") {
		return "", errors.New("its answer holds no bearer token")
	}
	seconds, _ := granted.Seconds.Float64() // a token of unknown life is used once
	life := time.Duration(min(seconds, 3600))*time.Second - clockSkew
	c.tokens.Store(p.tokenOwner(), accessToken{granted.Token, now.Add(life)})
	return granted.Token, nil
}
