package web

import (
	"context"
	"crypto/rand"
	"net/http"
	"net/netip"
	"slices"
	"strings"
)

const requestIDHeader = "X-Request-Id"

// visit is what is known of where a request comes from.
type visit struct {
	id      string
	address netip.Addr
	secure  bool
}

type visitKey struct{}

func visitOf(ctx context.Context) visit {
	v, _ := ctx.Value(visitKey{}).(visit)
	return v
}

// isSecure reports whether the browser reached the site over TLS.
func isSecure(r *http.Request) bool { return visitOf(r.Context()).secure }

// clientAddress is what every limit for one address counts a request under.
func clientAddress(r *http.Request) string { return visitOf(r.Context()).client() }

// client names whoever takes turns. One subscriber has a whole /64 of IPv6 addresses.
func (v visit) client() string {
	if network, err := v.address.Prefix(64); err == nil {
		return network.String()
	}
	return v.address.String()
}

// identify believes the headers of a trusted proxy, and nobody else's.
func (s *server) identify(r *http.Request) visit {
	const idLength = 12
	v := visit{id: rand.Text()[:idLength], address: parseAddress(r.RemoteAddr), secure: r.TLS != nil || strings.HasPrefix(s.config.URL, "https://")}
	if !s.trusts(v.address) {
		return v
	}
	if id := r.Header.Get(requestIDHeader); isRequestID(id) {
		v.id = id
	}
	scheme, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Proto"), ",")
	v.secure = v.secure || strings.EqualFold(strings.TrimSpace(scheme), "https")
	// Each proxy appends its own peer. What stands before the last untrusted one may be forged.
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		address := parseAddress(strings.TrimSpace(hop))
		if !address.IsValid() || !s.trusts(v.address) {
			break
		}
		v.address = address
	}
	return v
}

func (s *server) trusts(address netip.Addr) bool {
	return slices.ContainsFunc(s.config.TrustedProxies, func(p netip.Prefix) bool { return p.Contains(address) })
}

// parseAddress reads an IP address, with or without a port.
func parseAddress(text string) netip.Addr {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap().WithZone("")
	}
	address, _ := netip.ParseAddr(text) // the zero address says that it is none
	return address.Unmap().WithZone("")
}

func isRequestID(id string) bool {
	const longest, letters = 64, "-_.0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	return id != "" && len(id) <= longest && strings.Trim(id, letters) == ""
}
