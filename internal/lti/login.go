package lti

import (
	"cmp"
	"crypto/rand"
	"net/url"
	"slices"
	"time"

	"pivotlab/internal/fault"
)

// LoginLife is how long a platform has to answer a login.
const LoginLife = 10 * time.Minute

const maxLogin = 16 << 10

// Login is a platform's request that we ask it who is there. Nothing in it is signed.
type Login struct {
	Issuer, ClientID, Deployment string
	Hint, MessageHint, Target    string
	// Nonce is ours, and must come back in the launch.
	Nonce string
}

// BeginLogin reads a third-party initiated login, and finds its platform among those registered.
func BeginLogin(form url.Values, registered []Platform) (Login, Platform, error) {
	l := Login{
		Issuer: form.Get("iss"), ClientID: form.Get("client_id"),
		Deployment: cmp.Or(form.Get("lti_deployment_id"), form.Get("deployment_id")), // the second is Canvas's older name
		Hint:       form.Get("login_hint"), MessageHint: form.Get("lti_message_hint"), Target: form.Get("target_link_uri"),
		Nonce: rand.Text(),
	}
	if l.Issuer == "" || l.Hint == "" {
		return l, Platform{}, fault.New(fault.Invalid, "This address is for a learning platform, and the request lacks its “iss” or “login_hint”. Open Pivotlab from a link in your course there.")
	}
	if len(l.Form().Encode()) > maxLogin {
		return l, Platform{}, fault.New(fault.Invalid, "The platform’s login request is larger than the limit of %d kB.", maxLogin>>10)
	}
	matches := slices.DeleteFunc(slices.Clone(registered), func(p Platform) bool {
		return p.Issuer != l.Issuer || l.ClientID != "" && p.ClientID != l.ClientID
	})
	if len(matches) > 1 {
		matches = slices.DeleteFunc(matches, func(p Platform) bool { return !slices.Contains(p.Deployments, l.Deployment) })
		if len(matches) != 1 {
			return l, Platform{}, fault.New(fault.Invalid, "Several platforms have the issuer “%s”, and the request has no client ID to tell them apart.", line(l.Issuer, 100))
		}
	}
	if len(matches) == 0 {
		named := "the issuer “" + line(l.Issuer, 100) + "”"
		if l.ClientID != "" {
			named += " and the client ID “" + line(l.ClientID, 100) + "”"
		}
		return l, Platform{}, fault.New(fault.Forbidden, "No platform is registered with %s. Pivotlab’s administrator can register it.", named)
	}
	return l, matches[0], nil
}

// Form is the login as the platform sent it, for beginning again in another window.
func (l Login) Form() url.Values {
	return filled(map[string]string{
		"iss": l.Issuer, "client_id": l.ClientID, "lti_deployment_id": l.Deployment,
		"login_hint": l.Hint, "lti_message_hint": l.MessageHint, "target_link_uri": l.Target,
	})
}

// AuthenticationURL asks the platform to post a launch to launchURL.
func (p Platform) AuthenticationURL(l Login, state, launchURL string) (string, error) {
	address, err := url.Parse(p.AuthURL)
	if err != nil {
		return "", err
	}
	if address.RawQuery != "" {
		address.RawQuery += "&"
	}
	address.RawQuery += filled(map[string]string{
		"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none",
		"client_id": p.ClientID, "redirect_uri": launchURL, "state": state, "nonce": l.Nonce,
		"login_hint": l.Hint, "lti_message_hint": l.MessageHint,
	}).Encode()
	return address.String(), nil
}

func filled(fields map[string]string) url.Values {
	form := url.Values{}
	for name, value := range fields {
		if value != "" {
			form.Set(name, value)
		}
	}
	return form
}
