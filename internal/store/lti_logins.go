package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

// PendingLogin is a platform's login that waits for its launch.
type PendingLogin struct {
	lti.Login
	Platform lti.Platform
	browser  string
}

// BeganIn reports whether a cookie's secret is that of the browser which began the login.
func (l PendingLogin) BeganIn(browser string) bool { return account.Digest(browser) == l.browser }

var errLapsedLogin = fault.New(fault.Forbidden, "This way in has been used already, or has lapsed. Open the link in your course again.")

// AddLogin stores a login. state travels through the platform, and browser in a cookie.
func (s *Store) AddLogin(ctx context.Context, p lti.Platform, login lti.Login, now time.Time) (state, browser string, err error) {
	state, browser = account.NewSecret(), account.NewSecret()
	return state, browser, s.write(ctx, func(t tx) error {
		return t.exec(`INSERT INTO lti_logins (state, browser, platform_id, login, expires_at) VALUES ($1, $2, $3, $4, $5)`,
			account.Digest(state), account.Digest(browser), p.ID, asJSON{login}, millis(now.Add(lti.LoginLife)))
	})
}

// Login returns the login that a state stands for.
func (s *Store) Login(ctx context.Context, state string) (PendingLogin, error) {
	login, err := readOne(ctx, s, func(l *PendingLogin) []any { return append(platformFields(&l.Platform), asJSON{&l.Login}, &l.browser) },
		`SELECT `+platformColumns+`, l.login, l.browser FROM lti_logins l JOIN lti_platforms p ON p.id = l.platform_id
		WHERE l.state = $1 AND l.expires_at > $2 AND NOT p.removed`, account.Digest(state), millis(time.Now()))
	if errors.Is(err, fault.ErrNotFound) {
		err = errLapsedLogin
	}
	return login, err
}

// SpendLogin ends a login. Of two launches that carry its nonce, only one gets past this.
func (s *Store) SpendLogin(ctx context.Context, state string) error {
	return s.write(ctx, func(t tx) error {
		return t.change(errLapsedLogin, `DELETE FROM lti_logins WHERE state = $1`, account.Digest(state))
	})
}

// SweepLaunches deletes the logins, visits and connection codes that have lapsed.
func (s *Store) SweepLaunches(ctx context.Context, now time.Time) error {
	return s.write(ctx, func(t tx) error {
		return errors.Join(
			t.exec(`DELETE FROM lti_logins WHERE expires_at <= $1`, millis(now)),
			t.exec(`DELETE FROM lti_visits WHERE expires_at <= $1`, millis(now)),
			t.exec(`DELETE FROM lti_codes WHERE expires_at <= $1`, millis(now)))
	})
}
