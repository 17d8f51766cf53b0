package store

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
)

const userColumns = `u.id, COALESCE(u.login, ''), u.name, u.rank`

func userFields(u *account.User) []any { return []any{&u.ID, &u.Login, &u.Name, &u.Rank} }

// orNull keeps empty text out of a unique column.
func orNull(text string) sql.NullString { return sql.NullString{String: text, Valid: text != ""} }

func (t tx) addUser(a account.Applicant, rank account.Rank) (account.User, error) {
	user := account.User{ID: account.NewSecret(), Login: a.Login, Name: a.Name, Rank: rank}
	return user, t.change(fault.New(fault.Conflict, "The username “%s” is taken. If it is yours, sign in instead.", a.Login),
		`INSERT INTO users (id, login, name, password, rank, created_at) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`,
		user.ID, orNull(a.Login), a.Name, a.PasswordHash, rank, millis(time.Now()))
}

// setPassword ends every sign-in and link of the account.
func (t tx) setPassword(userID, hash string) error {
	return errors.Join(
		t.exec(`UPDATE users SET password = $2 WHERE id = $1`, userID, hash),
		t.exec(`DELETE FROM sign_ins WHERE user_id = $1`, userID),
		t.exec(`DELETE FROM account_links WHERE user_id = $1`, userID))
}

// Credentials returns the account with a username, and the hash of its password. Both are empty if there is none.
func (s *Store) Credentials(ctx context.Context, login string) (account.User, string, error) {
	type row struct {
		account.User
		hash string
	}
	found, err := readOne(ctx, s, func(r *row) []any { return append(userFields(&r.User), &r.hash) },
		`SELECT `+userColumns+`, u.password FROM users u WHERE u.login = $1`, login)
	if errors.Is(err, fault.ErrNotFound) {
		err = nil
	}
	return found.User, found.hash, err
}

// SetPassword changes a user's own password, and signs them out everywhere.
func (s *Store) SetPassword(ctx context.Context, user account.User, hash string) error {
	return s.write(ctx, func(t tx) error { return t.setPassword(user.ID, hash) })
}

// MustAdminister refuses all but an administrator.
func MustAdminister(by account.User) error {
	if !by.Administers() {
		return fault.New(fault.Forbidden, "Only an administrator can do this.")
	}
	return nil
}

// ShownUsers is the most that Users returns.
const ShownUsers = 100

// Users returns the accounts whose username or name holds some text, those of higher rank first.
func (s *Store) Users(ctx context.Context, by account.User, search string) ([]account.User, error) {
	if err := MustAdminister(by); err != nil {
		return nil, err
	}
	return readAll(ctx, s, userFields, `SELECT `+userColumns+` FROM users u
		WHERE $1 = '' OR replace(COALESCE(u.login, ''), lower($1), '') <> COALESCE(u.login, '') OR replace(lower(u.name), lower($1), '') <> lower(u.name)
		ORDER BY u.rank, u.name, u.id LIMIT $2`, search, ShownUsers)
}

// User returns an account to an administrator.
func (s *Store) User(ctx context.Context, by account.User, userID string) (account.User, error) {
	if err := MustAdminister(by); err != nil {
		return account.User{}, err
	}
	return readOne(ctx, s, userFields, `SELECT `+userColumns+` FROM users u WHERE u.id = $1`, userID)
}

// AddUser makes an account with no password, and returns the secret of the link that sets one.
func (s *Store) AddUser(ctx context.Context, by account.User, a account.Applicant, rank account.Rank) (user account.User, secret string, err error) {
	if err := MustAdminister(by); err != nil {
		return user, "", err
	}
	err = s.write(ctx, func(t tx) error {
		if user, err = t.addUser(a, rank); err == nil {
			secret, err = t.addPasswordLink(user.ID)
		}
		return err
	})
	return user, secret, err
}

// SetRank changes another account's rank. Nobody changes their own, so an administrator remains.
func (s *Store) SetRank(ctx context.Context, by account.User, userID string, rank account.Rank) error {
	if err := MustAdminister(by); err != nil {
		return err
	}
	if userID == by.ID {
		return fault.New(fault.Conflict, "You cannot change what your own account may do. Ask another administrator.")
	}
	return s.write(ctx, func(t tx) error {
		return t.change(fault.ErrNotFound, `UPDATE users SET rank = $2 WHERE id = $1`, userID, rank)
	})
}

// DeleteUser deletes one's own account or, for an administrator, another's. Its places in courses stay, with their work.
func (s *Store) DeleteUser(ctx context.Context, by account.User, userID string) error {
	switch {
	case userID != by.ID && !by.Administers():
		return MustAdminister(by)
	case userID == by.ID && by.Administers():
		return fault.New(fault.Conflict, "An administrator's account can be deleted only by another administrator.")
	}
	return s.write(ctx, func(t tx) error {
		alone, err := all(t, single[string], `SELECT c.title FROM members m JOIN courses c ON c.id = m.course_id
			WHERE m.user_id = $1 AND m.role = 'instructor' AND NOT EXISTS (
				SELECT 1 FROM members o WHERE o.course_id = m.course_id AND o.role = 'instructor' AND o.user_id <> $1)`, userID)
		if err != nil {
			return err
		}
		if len(alone) > 0 {
			return fault.New(fault.Conflict, "This account is the only instructor of “%s”. Delete that course first, or give it another instructor.", alone[0])
		}
		return t.change(fault.ErrNotFound, `DELETE FROM users WHERE id = $1`, userID)
	})
}
