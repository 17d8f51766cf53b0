package store

import (
	"context"
	"errors"
	"time"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
)

// SignIn returns the secret for the cookie of a user who has proved who they are.
func (s *Store) SignIn(ctx context.Context, userID, frame string) (string, error) {
	secret := account.NewSecret()
	return secret, s.write(ctx, func(t tx) error {
		return t.exec(`INSERT INTO sign_ins (secret, user_id, frame, expires_at) VALUES ($1, $2, $3, $4)`,
			account.Digest(secret), userID, frame, millis(time.Now().Add(account.SignInLife)))
	})
}

// SignedIn returns the sign-in that a cookie's secret stands for, or fault.ErrNotFound.
func (s *Store) SignedIn(ctx context.Context, secret string) (account.SignIn, error) {
	return readOne(ctx, s, func(in *account.SignIn) []any { return append(userFields(&in.User), &in.Frame) },
		`SELECT `+userColumns+`, i.frame FROM sign_ins i JOIN users u ON u.id = i.user_id WHERE i.secret = $1 AND i.expires_at > $2`,
		account.Digest(secret), millis(time.Now()))
}

// SignOut ends one sign-in.
func (s *Store) SignOut(ctx context.Context, secret string) error {
	if !s.Exists() {
		return nil
	}
	return s.write(ctx, func(t tx) error { return t.exec(`DELETE FROM sign_ins WHERE secret = $1`, account.Digest(secret)) })
}

// Allowance bounds how often something is tried within TryWindow.
type Allowance struct {
	Subject string
	Most    int
	// What completes "The limit of 10 … has been reached".
	What string
}

// TryWindow is how long tries are counted, from the first.
const TryWindow = 15 * time.Minute

// Try counts one try against each allowance, or against none if one is used up.
// It comes before the check of a password, so that guesses sent together are all counted.
func (s *Store) Try(ctx context.Context, now time.Time, allowances ...Allowance) error {
	return s.write(ctx, func(t tx) error {
		for _, a := range allowances {
			type row struct {
				count int
				until time.Time
			}
			tried, err := one(t, func(r *row) []any { return []any{&r.count, asTime{&r.until}} },
				`INSERT INTO tries (subject, count, expires_at) VALUES ($1, 1, $3) ON CONFLICT (subject) DO UPDATE SET
					count      = CASE WHEN tries.expires_at > $2 THEN tries.count + 1 ELSE 1 END,
					expires_at = CASE WHEN tries.expires_at > $2 THEN tries.expires_at ELSE $3 END
				RETURNING count, expires_at`, account.Digest(a.Subject), millis(now), millis(now.Add(TryWindow)))
			if err != nil {
				return err
			}
			if tried.count > a.Most {
				return fault.New(fault.TooOften, "The limit of %d %s in %d minutes has been reached. Try again in %d min.",
					a.Most, a.What, TryWindow/time.Minute, (tried.until.Sub(now)+time.Minute-1)/time.Minute)
			}
		}
		return nil
	})
}

// Refund takes back a try that succeeded.
func (s *Store) Refund(ctx context.Context, allowances ...Allowance) error {
	return s.write(ctx, func(t tx) error {
		for _, a := range allowances {
			if err := t.exec(`UPDATE tries SET count = count - 1 WHERE subject = $1 AND count > 0`, account.Digest(a.Subject)); err != nil {
				return err
			}
		}
		return nil
	})
}

// Sweep deletes the sign-ins, links and counts of tries that have lapsed.
func (s *Store) Sweep(ctx context.Context, now time.Time) error {
	return s.write(ctx, func(t tx) error {
		return errors.Join(
			t.exec(`DELETE FROM sign_ins WHERE expires_at <= $1`, millis(now)),
			t.exec(`DELETE FROM account_links WHERE expires_at <= $1`, millis(now)),
			t.exec(`DELETE FROM tries WHERE expires_at <= $1`, millis(now)))
	})
}
