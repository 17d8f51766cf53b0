package lti_test

import (
	"net/url"
	"strings"
	"testing"

	"pivotlab/internal/lti"
)

func TestRegistration(t *testing.T) {
	const site = "https://example.edu/moodle/"
	p := lti.Platform{Name: "Moodle", ClientID: "abc", Deployments: []string{"3"}, Origins: []string{site}, KeysURL: "https://keys.example.edu"}
	p.Fill(lti.Moodle, site)
	p, err := p.Checked()
	if err != nil || p.Issuer != "https://example.edu/moodle" || p.TokenURL != site+"mod/lti/token.php" || p.KeysURL != "https://keys.example.edu" || p.Origins[0] != "https://example.edu" {
		t.Fatalf("got %+v, %v", p, err)
	}
	for words, spoil := range map[string]func(*lti.Platform){
		"a name":             func(p *lti.Platform) { p.Name = "" },
		"client ID":          func(p *lti.Platform) { p.ClientID = "" },
		"deployment IDs":     func(p *lti.Platform) { p.Deployments = nil },
		"issuer":             func(p *lti.Platform) { p.Issuer = "" },
		"platform’s address": func(p *lti.Platform) { p.Origins = []string{"example.edu"} },
		"token address":      func(p *lti.Platform) { p.TokenURL = "http://example.edu/token" },
	} {
		spoilt := p
		spoil(&spoilt)
		_, err := spoilt.Checked()
		wantError(t, err, words)
	}
}

func TestLoginFindsItsPlatform(t *testing.T) {
	registered := []lti.Platform{
		{ID: "first", Issuer: "shared", ClientID: "1", Deployments: []string{"d1"}},
		{ID: "second", Issuer: "shared", ClientID: "2", Deployments: []string{"d2"}},
		{ID: "third", Issuer: "own", ClientID: "1"},
	}
	for query, want := range map[string]string{
		"iss=shared&client_id=2": "second", "iss=shared&lti_deployment_id=d1": "first", "iss=shared&deployment_id=d2": "second", "iss=own": "third",
		"iss=shared": "", "iss=own&client_id=2": "", "iss=other&client_id=1": "", "client_id=1": "",
		"iss=own&lti_message_hint=" + strings.Repeat("h", 20_000): "",
	} {
		_, got, err := lti.BeginLogin(must(url.ParseQuery(query+"&login_hint=h")), registered)
		if got.ID != want || (err == nil) != (want != "") {
			t.Errorf("%.60s: got %q, %v, want %q", query, got.ID, err, want)
		}
	}
}
