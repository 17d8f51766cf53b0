package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
)

// ErrDeadLink is the error for any one-time link that does not work.
var ErrDeadLink = fault.New(fault.NotFound, "This link has been used, has been replaced or has lapsed. If you have set a password, sign in. Otherwise ask for a new link.")

func deadLink(err error) error {
	if errors.Is(err, fault.ErrNotFound) {
		return ErrDeadLink
	}
	return err
}

const administrators = `SELECT COUNT(*) FROM users WHERE rank = 'administrator'`

// HasAdministrator reports whether the site has been set up.
func (s *Store) HasAdministrator(ctx context.Context) (bool, error) {
	if !s.Exists() {
		return false, nil
	}
	count, err := readOne(ctx, s, single[int], administrators)
	return count > 0, err
}

// OfferSetup stores the secret of a link that makes the first administrator.
func (s *Store) OfferSetup(ctx context.Context, secret string) error {
	return s.write(ctx, func(t tx) error {
		return t.exec(`INSERT INTO account_links (secret, expires_at) VALUES ($1, $2) ON CONFLICT DO NOTHING`,
			account.Digest(secret), millis(time.Now().Add(account.LinkLife)))
	})
}

// SetupIsOffered reports whether a secret is that of a stored, live link from OfferSetup.
func (s *Store) SetupIsOffered(ctx context.Context, secret string) (bool, error) {
	count, err := readOne(ctx, s, single[int], `SELECT COUNT(*) FROM account_links WHERE secret = $1 AND user_id IS NULL AND expires_at > $2`,
		account.Digest(secret), millis(time.Now()))
	return count > 0, err
}

// SetUp makes the first administrator, and ends every link that offers to.
func (s *Store) SetUp(ctx context.Context, secret string, a account.Applicant) (user account.User, err error) {
	err = s.write(ctx, func(t tx) error {
		// Of two who do this at once, the second waits here and then deletes nothing.
		if err := t.change(ErrDeadLink, `DELETE FROM account_links WHERE user_id IS NULL
			AND EXISTS (SELECT 1 FROM account_links WHERE secret = $1 AND user_id IS NULL) AND (`+administrators+`) = 0`, account.Digest(secret)); err != nil {
			return err
		}
		user, err = t.addUser(a, account.Administrator)
		return err
	})
	return user, err
}

// Appoint makes an account an administrator's, creating it if need be, and returns the
// secret of a link that sets its password. It is for the command line, which owns the database.
func (s *Store) Appoint(ctx context.Context, login string) (secret string, err error) {
	err = s.write(ctx, func(t tx) error {
		id, err := one(t, single[string], `INSERT INTO users (id, login, name, password, rank, created_at) VALUES ($1, $2, $2, '', 'administrator', $3)
			ON CONFLICT (login) DO UPDATE SET rank = 'administrator' RETURNING id`, account.NewSecret(), login, millis(time.Now()))
		if err == nil {
			secret, err = t.addPasswordLink(id)
		}
		return err
	})
	return secret, err
}

func (t tx) addPasswordLink(userID string) (string, error) {
	secret := account.NewSecret()
	return secret, errors.Join(
		t.exec(`DELETE FROM account_links WHERE user_id = $1`, userID),
		t.exec(`INSERT INTO account_links (secret, user_id, expires_at) VALUES ($1, $2, $3)`, account.Digest(secret), userID, millis(time.Now().Add(account.LinkLife))))
}

// PasswordLink returns the secret of a link that sets an account's password. It replaces any earlier one.
func (s *Store) PasswordLink(ctx context.Context, by account.User, userID string) (secret string, err error) {
	user, err := s.User(ctx, by, userID)
	if err != nil {
		return "", err
	}
	if user.Login == "" {
		return "", fault.New(fault.Conflict, "This account signs in through a learning platform, and has no password.")
	}
	err = s.write(ctx, func(t tx) error {
		secret, err = t.addPasswordLink(userID)
		return err
	})
	return secret, err
}

// LinkedUser returns the account whose password a link sets.
func (s *Store) LinkedUser(ctx context.Context, secret string) (account.User, error) {
	user, err := readOne(ctx, s, userFields, `SELECT `+userColumns+` FROM account_links l JOIN users u ON u.id = l.user_id
		WHERE l.secret = $1 AND l.expires_at > $2`, account.Digest(secret), millis(time.Now()))
	return user, deadLink(err)
}

// UsePasswordLink sets the name and the password, and ends the link.
func (s *Store) UsePasswordLink(ctx context.Context, secret string, a account.Applicant) error {
	return s.write(ctx, func(t tx) error {
		userID, err := one(t, single[string], `DELETE FROM account_links WHERE secret = $1 AND user_id IS NOT NULL AND expires_at > $2 RETURNING user_id`,
			account.Digest(secret), millis(time.Now()))
		if err != nil {
			return deadLink(err)
		}
		return errors.Join(t.exec(`UPDATE users SET name = $2 WHERE id = $1`, userID, a.Name), t.setPassword(userID, a.PasswordHash))
	})
}
