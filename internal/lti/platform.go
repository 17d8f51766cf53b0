// Package lti is the tool's side of LTI 1.3: login, launch, deep linking and
// scores. It holds the messages and their checks, and no SQL or pages.
package lti

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"pivotlab/internal/fault"
)

// Platform is one registration of Pivotlab in a learning platform.
type Platform struct {
	ID, Name string
	// Issuer and ClientID together name the registration in every message.
	Issuer, ClientID string
	Deployments      []string
	// Origins are those of the platform's pages. They alone may frame us,
	// take a deep link back, and be sent scores.
	Origins                    []string
	AuthURL, TokenURL, KeysURL string
	// Audience is what the token service calls itself, if that is not TokenURL.
	Audience string
}

// Product is a kind of platform whose endpoints are known.
type Product string

// The products.
const (
	Canvas Product = "canvas" // as Instructure hosts it
	Moodle Product = "moodle"
)

// Fill supplies the endpoints that were left blank, for a product whose front page is at site.
func (p *Platform) Fill(product Product, site string) {
	const canvas = "https://sso.canvaslms.com"
	site = strings.TrimRight(site, "/")
	usual := map[Product][4]string{
		Canvas: {"https://canvas.instructure.com", canvas + "/api/lti/authorize_redirect", canvas + "/login/oauth2/token", canvas + "/api/lti/security/jwks"},
		Moodle: {site, site + "/mod/lti/auth.php", site + "/mod/lti/token.php", site + "/mod/lti/certs.php"},
	}[product]
	for i, field := range []*string{&p.Issuer, &p.AuthURL, &p.TokenURL, &p.KeysURL} {
		if *field == "" {
			*field = usual[i]
		}
	}
}

// Checked returns the platform with its addresses cut down to origins, or says which field cannot be used.
func (p Platform) Checked() (Platform, error) {
	switch {
	case !isIdentifier(p.Name):
		return p, fault.New(fault.Invalid, "Give the platform a name, in at most %d characters.", maxIdentifier)
	case len(p.Origins) == 0:
		return p, fault.New(fault.Invalid, "Give the address at which people open the platform.")
	case !isIdentifier(p.ClientID):
		return p, fault.New(fault.Invalid, "Give the client ID that the platform made for Pivotlab.")
	case len(p.Deployments) == 0 || slices.ContainsFunc(p.Deployments, func(id string) bool { return !isIdentifier(id) }):
		return p, fault.New(fault.Invalid, "Give the deployment IDs that the platform made for Pivotlab, one on each line.")
	case !isIdentifier(p.Issuer):
		return p, fault.New(fault.Invalid, "Give the platform’s issuer. Moodle calls it the platform ID.")
	case p.Audience != "" && !isIdentifier(p.Audience):
		return p, fault.New(fault.Invalid, "The audience must be one line of at most %d characters.", maxIdentifier)
	}
	var origins []string
	for _, address := range p.Origins {
		origin := originOf(address)
		if origin == "" {
			return p, badAddress("platform’s address", address)
		}
		if !slices.Contains(origins, origin) {
			origins = append(origins, origin)
		}
	}
	for _, field := range [][2]string{{"authentication address", p.AuthURL}, {"token address", p.TokenURL}, {"key set address", p.KeysURL}} {
		if originOf(field[1]) == "" {
			return p, badAddress(field[0], field[1])
		}
	}
	p.Origins = origins
	return p, nil
}

func badAddress(field, address string) error {
	if address == "" {
		return fault.New(fault.Invalid, "Give the %s.", field)
	}
	return fault.New(fault.Invalid, "The %s must be a whole address that starts with https://, which “%s” is not.", field, address)
}

// Owns reports whether an address that came in a message lies in the platform.
func (p Platform) Owns(address string) bool {
	origin := originOf(address)
	return origin != "" && slices.Contains(p.Origins, origin)
}

// originOf returns the scheme, host and port of an address, in a form that is safe in a content
// security policy. It returns "" unless the address is https, or http on this computer.
func originOf(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.User != nil || len(address) > maxAddress || !utf8.ValidString(address) {
		return ""
	}
	host := strings.ToLower(u.Hostname())
	if host == "" || strings.Trim(host, "abcdefghijklmnopqrstuvwxyz0123456789.-") != "" {
		return ""
	}
	ip, _ := netip.ParseAddr(host) // a name gives the zero address, which is not loopback
	usualPort := "443"
	if u.Scheme == "http" && (host == "localhost" || ip.IsLoopback()) {
		usualPort = "80"
	} else if u.Scheme != "https" {
		return ""
	}
	if port := u.Port(); port != "" && port != usualPort {
		host += ":" + port
	}
	return u.Scheme + "://" + host
}

const (
	maxIdentifier = 255 // LTI's own limit
	maxAddress    = 4096
)

func isIdentifier(text string) bool {
	return text != "" && utf8.ValidString(text) && utf8.RuneCountInString(text) <= maxIdentifier && !strings.ContainsFunc(text, unicode.IsControl)
}

// line makes a platform's text into one line of at most limit characters.
func line(text string, limit int) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	letters := []rune(strings.Join(words, " "))
	if len(letters) > limit {
		letters = append(letters[:limit-1], '…')
	}
	return string(letters)
}
