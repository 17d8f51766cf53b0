package lti

import (
	"cmp"
	"context"
	"encoding/json"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"

	"pivotlab/internal/fault"
)

// Launch is what a platform has vouched for: who is there, in which course, and what they opened.
type Launch struct {
	Deployment string
	// Subject is the platform's own id of the person, and Number the institution's, if it was sent.
	Subject, Number, Name string
	Role                  Role
	Context, ContextTitle string
	// Zone is the person's time zone, if the platform was set up to send it.
	Zone string

	// Link is the id of the link that was opened, and Assignment what we wrote in it when it was made.
	// Anyone who can edit the link can change Assignment, and a copied course inherits it.
	Link, LinkTitle, Assignment string
	// LineItem is the link's column in the platform's gradebook, if we may write to one.
	LineItem string

	// Picking is set, and the link's fields are not, when the platform asks for a link to be made.
	Picking *Picking
}

// clockSkew is how far a platform's clock may be from ours.
const clockSkew = time.Minute

func refuse(pattern string, args ...any) error {
	return fault.New(fault.Forbidden, "The platform’s message was refused: "+pattern+".", args...)
}

// Verify checks the platform's answer to a login. The caller has checked that the
// answer's state belongs to this browser, and must not use the login again.
func (c *Client) Verify(ctx context.Context, p Platform, login Login, answer url.Values) (Launch, error) {
	token, err := c.authenticate(ctx, p, login, answer)
	if err != nil {
		return Launch{}, err
	}
	return token.launch(p, login)
}

// authenticate is the OpenID Connect half of Verify.
func (c *Client) authenticate(ctx context.Context, p Platform, login Login, answer url.Values) (token claims, err error) {
	if code := answer.Get("error"); code != "" {
		return token, fault.New(fault.Forbidden, "The platform did not sign you in. It said “%s”.", line(code+" "+answer.Get("error_description"), 200))
	}
	signed, err := jose.ParseSignedCompact(answer.Get("id_token"), []jose.SignatureAlgorithm{jose.RS256})
	if err != nil {
		return token, refuse("it is not a token signed with RS256")
	}
	payload, err := c.checkSignature(ctx, p, signed)
	if err != nil {
		return token, err
	}
	if err := json.Unmarshal(payload, &token); err != nil {
		return token, refuse("its claims cannot be read (%s)", line(err.Error(), 200))
	}
	now := c.now()
	switch {
	case token.Issuer != p.Issuer:
		err = refuse("its issuer is “%s”, not “%s”", line(token.Issuer, 100), p.Issuer)
	case len(token.Audience) == 0 || slices.ContainsFunc(token.Audience, func(id string) bool { return id != p.ClientID }):
		err = refuse("its audience is not our client ID alone")
	case token.AuthorisedParty != "" && token.AuthorisedParty != p.ClientID:
		err = refuse("its authorised party is not our client ID")
	case token.Expiry == nil || token.IssuedAt == nil:
		err = refuse("it is not dated")
	case now.After(token.Expiry.Time().Add(clockSkew)) || now.After(token.IssuedAt.Time().Add(LoginLife+clockSkew)):
		err = refuse("it has expired")
	case token.IssuedAt.Time().After(now.Add(clockSkew)) || token.NotBefore.Time().After(now.Add(clockSkew)):
		err = refuse("it is dated in the future, so one server’s clock is wrong")
	case token.Nonce == "" || token.Nonce != login.Nonce:
		err = refuse("its nonce is not the one that we sent")
	}
	return token, err
}

// launch is the LTI half of Verify.
func (c claims) launch(p Platform, login Login) (Launch, error) {
	l := Launch{
		Deployment: string(c.Deployment), Subject: string(c.Subject), Role: roleOf(c.Roles),
		Name:    cmp.Or(line(c.Name, 100), line(c.GivenName+" "+c.FamilyName, 100)),
		Context: string(c.Context.ID), ContextTitle: cmp.Or(line(c.Context.Title, 100), line(c.Context.Label, 100)),
		Zone: c.custom("time_zone"),
	}
	if number := string(c.LIS.Person); isIdentifier(number) && !strings.HasPrefix(number, "$") {
		l.Number = number
	}
	switch {
	case c.Version != version:
		return l, refuse("its LTI version is “%s”, not %s", line(c.Version, 20), version)
	case !slices.Contains(p.Deployments, l.Deployment):
		return l, refuse("its deployment ID, “%s”, is not registered. Pivotlab’s administrator can add it", line(l.Deployment, maxIdentifier))
	case login.Deployment != "" && login.Deployment != l.Deployment:
		return l, refuse("its deployment ID is not that of the login")
	case !isIdentifier(l.Subject):
		return l, refuse("it does not say who you are. Sign in to the platform first")
	case c.Roles == nil:
		return l, refuse("it has no roles")
	case !isIdentifier(l.Context):
		return l, refuse("it names no course. Open Pivotlab from inside a course")
	}
	switch c.MessageType {
	case "LtiResourceLinkRequest":
		l.Link, l.LinkTitle, l.Assignment = string(c.Link.ID), line(c.Link.Title, 100), c.custom(customField)
		if !isIdentifier(l.Link) {
			return l, refuse("it names no resource link")
		}
		// An address outside the platform is kept, so that the instructor is told why no mark goes to it.
		if slices.Contains(c.Grades.Scopes, scoreScope) {
			l.LineItem = line(c.Grades.LineItem, maxAddress)
		}
		return l, nil
	case "LtiDeepLinkingRequest":
		var err error
		l.Picking, err = c.picking(p)
		return l, err
	}
	return l, refuse("Pivotlab does not take messages of the type “%s”", line(c.MessageType, 100))
}
